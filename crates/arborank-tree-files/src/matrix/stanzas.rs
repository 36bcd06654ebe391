//! Rows that come in pieces, each after the row's name, in stanzas that blank lines set apart.

use std::collections::HashMap;

use super::ReadError;
use super::alphabet::{Alphabet, Alphabets, DataType, GAP, Meaning};
use super::draft::Draft;
use super::row::{Row, column_of, word_end};

pub(crate) struct Stanzas<'t> {
    alphabets: Alphabets,
    rows: Vec<Row>,
    /// By name, the index of a row and the line of its latest piece.
    places: HashMap<&'t [u8], (usize, u64)>,
    /// The first line of the current stanza, and its last so far.
    start: u64,
    end: u64,
}

impl<'t> Stanzas<'t> {
    /// No rows yet. The symbols in `gaps` are gaps too.
    pub(crate) fn new(data: DataType, gaps: &[u8]) -> Self {
        let mut alphabet = Alphabet::new(data);
        gaps.iter().for_each(|&gap| alphabet.define(gap, Meaning::States(GAP)));
        let (rows, places) = (Vec::new(), HashMap::new());
        Self { alphabets: alphabet.into(), rows, places, start: 0, end: 0 }
    }

    /// Adds a line of a name and cells.
    pub(crate) fn push(&mut self, number: u64, line: &'t [u8]) -> Result<(), ReadError> {
        self.skip(number);
        let (name, cells) = line.split_at(word_end(line));
        let (index, latest) = self.places.entry(name.trim_ascii()).or_insert((self.rows.len(), 0));
        if *index == self.rows.len() {
            self.rows.push(Row::new(name, number, *index)?);
        }
        let row = &mut self.rows[*index];
        if std::mem::replace(latest, number) >= self.start {
            return Err(row.repeated(number));
        }
        row.extend(cells, (number, column_of(line, name.len())), &self.alphabets)
    }

    /// Passes a line that belongs to a stanza but holds no cells.
    pub(crate) fn skip(&mut self, number: u64) {
        if self.start == 0 || number > self.end + 1 {
            self.start = number;
        }
        self.end = number;
    }

    pub(crate) fn finish(self) -> Result<Draft, ReadError> {
        Draft::new(self.rows, self.alphabets)
    }
}
