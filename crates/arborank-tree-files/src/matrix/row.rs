//! One taxon's cells, as they are read.

use super::alphabet::{Alphabet, Alphabets, DataType, Meaning, States};
use super::error::syntax_error;
use super::{MAX_TAXA, ReadError, ReadErrorKind};

/// In place of a symbol: the cell is that of the first row.
pub(crate) const MATCH: u8 = 0x80;
/// In place of a symbol: the cell is a set such as `{01}`.
const SET: u8 = 0x81;

/// The lines that are not blank, with their numbers.
pub(crate) fn lines(text: &[u8]) -> impl Iterator<Item = (u64, &[u8])> + Clone {
    (1..).zip(text.split(|&byte| byte == b'\n')).filter(|(_, line)| !line.trim_ascii().is_empty())
}

/// The place after the first word of a line.
pub(crate) fn word_end(line: &[u8]) -> usize {
    let word = line.trim_ascii_start();
    line.len() - word.len() + word.iter().take_while(|byte| !byte.is_ascii_whitespace()).count()
}

/// The column of a byte of a line.
pub(crate) fn column_of(line: &[u8], at: usize) -> usize {
    String::from_utf8_lossy(&line[..at]).chars().count() + 1
}

/// Cells keep their symbols, so that the type of the data can be settled once all are read.
#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) name: String,
    /// The line of the name.
    pub(crate) line: u64,
    /// An ASCII symbol for each site, or `MATCH`, or `SET`.
    pub(crate) cells: Vec<u8>,
    /// The site of each `SET` in ascending order, with one bit for each ASCII symbol in it.
    sets: Vec<(usize, u128)>,
}

impl Row {
    /// An empty row that follows `earlier` others.
    pub(crate) fn new(name: &[u8], line: u64, earlier: usize) -> Result<Self, ReadError> {
        if earlier >= MAX_TAXA {
            return Err(ReadError::new(line, ReadErrorKind::TooManyTaxa));
        }
        match str::from_utf8(name.trim_ascii()) {
            Ok("") => Err(syntax_error(line, "the sequence has no name")),
            Ok(name) if name.contains(|c: char| c.is_control() && c != '\t') => {
                Err(syntax_error(line, "the name holds a control character"))
            }
            Ok(name) => {
                Ok(Self { name: name.to_owned(), line, cells: Vec::new(), sets: Vec::new() })
            }
            Err(_) => Err(syntax_error(line, "the name is not valid UTF-8")),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.cells.len()
    }

    /// Adds the cells of `text`, which starts at this line and column and may hold white space.
    pub(crate) fn extend(
        &mut self,
        text: &[u8],
        (line, column): (u64, usize),
        alphabets: &Alphabets,
    ) -> Result<(), ReadError> {
        self.cells.reserve(text.len());
        let (mut alphabet, mut end) = alphabets.run_at(self.len());
        let mut at = 0;
        while let Some(&byte) = text.get(at) {
            if self.len() == end {
                (alphabet, end) = alphabets.run_at(end);
            }
            match alphabet.meaning(byte) {
                Meaning::States(_) => self.cells.push(byte),
                Meaning::Match => self.cells.push(MATCH),
                Meaning::Blank => {}
                Meaning::Stranger => {
                    let length =
                        self.push_set(&text[at..], alphabet).map_err(|(offset, kind)| {
                            ReadError::new(line, kind).at_column(column + at + offset)
                        })?;
                    at += length - 1;
                }
            }
            at += 1;
        }
        Ok(())
    }

    /// Adds the set that starts `text`, such as `{0 1}`, `(A,G)`, `[01]` or `{0~3}`. Returns its
    /// length, or the offset and the cause of a fault.
    fn push_set(
        &mut self,
        text: &[u8],
        alphabet: &Alphabet,
    ) -> Result<usize, (usize, ReadErrorKind)> {
        if !b"{([".contains(&text[0]) {
            return Err((0, self.stranger(text, alphabet)));
        }
        let malformed = || {
            let rule = "expected a set of states, such as {AG} or {01}";
            (0, ReadErrorKind::Syntax(rule.into()))
        };
        let close = text.iter().position(|byte| b"})]".contains(byte)).ok_or_else(malformed)?;
        let (mut members, mut previous, mut is_range) = (0u128, None, false);
        for (at, &byte) in text[..close].iter().enumerate().skip(1) {
            match byte {
                b'~' if previous.is_some() => is_range = true,
                _ if alphabet.states(byte) != 0 => {
                    let first = previous.filter(|_| is_range).unwrap_or(byte).min(byte);
                    let symbols = (first..=byte).filter(|&symbol| {
                        symbol == byte || alphabet.states(symbol).is_power_of_two()
                    });
                    members = symbols.fold(members, |members, symbol| members | 1 << symbol);
                    (previous, is_range) = (Some(byte), false);
                }
                b' ' | b'\t' | b',' | b'/' | b'&' => {}
                _ => return Err((at, self.stranger(&text[at..], alphabet))),
            }
        }
        if members == 0 || is_range {
            return Err(malformed());
        }
        self.sets.push((self.len(), members));
        self.cells.push(SET);
        Ok(close + 1)
    }

    /// What is wrong with the first character of `text`.
    fn stranger(&self, text: &[u8], alphabet: &Alphabet) -> ReadErrorKind {
        let start = String::from_utf8_lossy(&text[..text.len().min(4)]);
        let (taxon, found) = (self.short_name(), start.chars().next().unwrap_or_default());
        let is_amino_acid = "EFILPQ*".contains(found.to_ascii_uppercase());
        match alphabet.data {
            DataType::Dna if is_amino_acid => ReadErrorKind::Protein { taxon, found },
            DataType::Dna => ReadErrorKind::Character { taxon, found },
            _ => {
                let states = alphabet.symbols(alphabet.all()).collect();
                ReadErrorKind::State { taxon, found, states }
            }
        }
    }

    /// Adds a cell of another row.
    pub(crate) fn push_from(&mut self, other: &Self, site: usize) {
        if other.cells[site] == SET {
            self.sets.push((self.len(), other.members(site)));
        }
        self.cells.push(other.cells[site]);
    }

    pub(crate) fn truncate(&mut self, sites: usize) {
        self.cells.truncate(sites);
        self.sets.truncate(self.sets.partition_point(|&(site, _)| site < sites));
    }

    /// The symbols of a cell that is no `MATCH`, as bits.
    pub(crate) fn members(&self, site: usize) -> u128 {
        match self.cells[site] {
            SET => self.sets[self.sets.partition_point(|&(earlier, _)| earlier < site)].1,
            symbol => 1 << symbol,
        }
    }

    /// The states of a cell that is no `MATCH`.
    #[inline]
    pub(crate) fn states(&self, site: usize, alphabet: &Alphabet) -> States {
        match self.cells[site] {
            SET => {
                let members = self.members(site);
                alphabet.union((0..128).filter(|symbol| members >> symbol & 1 == 1)).unwrap_or(0)
            }
            symbol => alphabet.states(symbol),
        }
    }

    /// Replaces each `MATCH` by the cell of `first`, which is as long.
    pub(crate) fn fill_matches(&mut self, first: &Self) {
        if self.cells.contains(&MATCH) {
            let mut filled = Self { cells: Vec::new(), sets: Vec::new(), ..self.clone() };
            for (site, &cell) in self.cells.iter().enumerate() {
                filled.push_from(if cell == MATCH { first } else { self }, site);
            }
            *self = filled;
        }
    }

    pub(crate) fn check_length(&self, declared: usize) -> Result<(), ReadError> {
        if self.len() == declared {
            return Ok(());
        }
        let (taxon, sites) = (self.short_name(), self.len());
        Err(ReadError::new(self.line, ReadErrorKind::SiteCount { taxon, sites, declared }))
    }

    /// The error for this name on a later line.
    pub(crate) fn repeated(&self, line: u64) -> ReadError {
        let (taxon, first_line) = (self.short_name(), self.line);
        ReadError::new(line, ReadErrorKind::Duplicate { taxon, first_line })
    }

    /// As much of the name as a message can hold.
    pub(crate) fn short_name(&self) -> String {
        match self.name.char_indices().nth(80) {
            Some((end, _)) => format!("{}...", &self.name[..end]),
            None => self.name.clone(),
        }
    }
}
