//! One alignment, joined over its blocks.

use std::collections::HashMap;

use arborank_objects::Structure;
use arborank_text::stockholm;
use arborank_text::stockholm::Line::{ColumnMarks, FileNote, ResidueMarks, Sequence, SequenceNote};

use super::further::Further;
use crate::read::lines::Line;
use crate::read::title::{Title, first_word, strip_label, whole};
use crate::read::wrapped::Wrapped;
use crate::{ReadError, ReadErrorKind, Record};

const GAPS: [char; 4] = ['.', '-', '_', '~'];

/// One sequence of an alignment, joined over the blocks.
#[derive(Default)]
pub(super) struct Aligned {
    pub(super) name: String,
    description: String,
    /// The first and the last line that hold a part of it, or 0 if it is only annotated.
    pub(super) lines: (u64, u64),
    /// Left empty where no record will need it.
    pub(super) text: String,
    pub(super) width: usize,
    /// From `#=GR name SS`.
    pub(super) own: Wrapped,
}

#[derive(Default)]
pub(super) struct Alignment {
    pub(super) rows: Vec<Aligned>,
    by_name: HashMap<String, usize>,
    pub(super) sequences: usize,
    pub(super) title: Title,
    accession: String,
    reference: String,
    pub(super) consensus: Wrapped,
    pub(super) further: Further,
}

impl Alignment {
    fn row(&mut self, name: &str) -> &mut Aligned {
        let index = self.by_name.get(name).copied().unwrap_or_else(|| {
            self.by_name.insert(name.to_owned(), self.rows.len());
            self.rows.push(Aligned { name: name.to_owned(), ..Aligned::default() });
            self.rows.len() - 1
        });
        &mut self.rows[index]
    }

    pub(super) fn add(
        &mut self,
        line: &Line,
        kind: stockholm::Line,
        per_sequence: bool,
    ) -> Result<(), ReadError> {
        let (mark, rest) = first_word(line.text());
        let (second, value) = first_word(rest);
        let (third, row_value) = first_word(value);
        let is = |word: &str, keyword| word.eq_ignore_ascii_case(keyword);
        if kind == Sequence {
            if second.is_empty() || !value.is_empty() {
                let found = Some(value).filter(|value| !value.is_empty());
                return Err(line.expected("a name and its aligned sequence, and no more", found));
            }
            self.sequences += usize::from(self.row(mark).width == 0);
            let needed = per_sequence || self.sequences == 1;
            let row = self.row(mark);
            row.lines = (if row.width == 0 { line.number } else { row.lines.0 }, line.number);
            row.width += second.chars().count();
            row.text.push_str(if needed { second } else { "" });
        } else if kind == ColumnMarks && is(second, "SS_cons") {
            self.consensus.push(line, value)?;
        } else if kind == ColumnMarks && strip_label(second, "SS_cons").is_some() {
            self.further.push(second, line, value)?;
        } else if kind == ColumnMarks && is(second, "RF") {
            self.reference.push_str(value);
        } else if kind == ResidueMarks && is(third, "SS") {
            self.row(second).own.push(line, row_value)?;
        } else if kind == SequenceNote && is(third, "DE") {
            self.row(second).description.extend([" ", row_value]);
        } else if kind == FileNote && is(second, "ID") {
            self.title.name = value.to_owned();
        } else if kind == FileNote && is(second, "AC") {
            self.accession = value.to_owned();
        } else if kind == FileNote && is(second, "CC") {
            self.title.energy = self.title.energy.or(Title::parse(value).energy);
        }
        Ok(())
    }

    /// The consensus, with the only sequence, or else with a reference line that spells bases.
    pub(super) fn consensus_record(mut self, structure: Structure) -> Result<Record, ReadError> {
        let is_base = |c: char| "ACGUTRYSWKMBDHVN".contains(c.to_ascii_uppercase());
        let reference = self.reference.replace(GAPS, "-");
        let spelled =
            reference.len() == structure.len() && reference.chars().all(|c| c == '-' || is_base(c));
        let only = self.rows.pop().filter(|_| self.rows.is_empty());
        let id = &self.title.name;
        let is_named = !id.is_empty() && only.as_ref().is_none_or(|only| !only.gave(id));
        let (name, sequence) = match only {
            Some(only) => (only.name + &only.description, Some(only.text)),
            None => (self.accession, spelled.then_some(reference)),
        };
        if !is_named {
            self.title.name = name;
        }
        let record = self.title.record(structure);
        let Some(sequence) = sequence else { return Ok(record) };
        record.with_sequence(sequence).map_err(|error| self.consensus.locate(error))
    }
}

impl Aligned {
    /// Whether `id` is the row's name, perhaps with the count that a writer adds to a repeated one.
    fn gave(&self, id: &str) -> bool {
        let is_count = |rest: &str| rest.strip_prefix('#').and_then(whole).is_some();
        id.strip_prefix(&self.name).is_some_and(|rest| rest.is_empty() || is_count(rest))
    }

    pub(super) fn check_width(&self, structure: &Structure) -> Result<(), ReadError> {
        let (expected, found) = (structure.len(), self.width);
        if found == expected {
            return Ok(());
        }
        let name = self.name.clone();
        Err(ReadError::new(self.lines.1, ReadErrorKind::Width { name, expected, found }))
    }

    /// The row without its gaps, and the pairs of `aligned` that have both their bases in it.
    pub(super) fn project(
        &self,
        aligned: &Structure,
        energy: Option<f64>,
    ) -> Result<Record, ReadError> {
        self.check_width(aligned)?;
        let mut bases = 0..;
        let base_at = |c| if GAPS.contains(&c) { None } else { bases.next() };
        let base_at: Vec<Option<usize>> = self.text.chars().map(base_at).collect();
        let pairs = aligned.pairs().filter_map(|(i, j)| base_at[i].zip(base_at[j]));
        let title = Title { name: self.name.clone() + &self.description, energy };
        Structure::from_pairs(bases.start, pairs)
            .and_then(|structure| {
                title.record(structure).with_sequence(self.text.replace(GAPS, ""))
            })
            .map_err(|error| ReadError::new(self.lines.0, error))
    }
}
