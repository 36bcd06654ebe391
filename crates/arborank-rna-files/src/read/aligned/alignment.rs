//! One alignment, joined over its blocks.

use std::collections::HashMap;

use arborank_objects::Structure;

use super::further::Further;
use crate::read::lines::Line;
use crate::read::title::{Title, whole};
use crate::read::wrapped::Wrapped;
use crate::{ReadError, ReadErrorKind, Record};

const GAPS: [char; 4] = ['.', '-', '_', '~'];

/// One sequence of an alignment, joined over the blocks.
#[derive(Default)]
pub(super) struct Aligned {
    pub(super) name: String,
    pub(super) description: String,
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
    pub(super) accession: String,
    pub(super) reference: String,
    per_sequence: bool,
    consensus_tag: Option<String>,
    pub(super) consensus: Wrapped,
    pub(super) further: Further,
}

impl Alignment {
    /// Unless `per_sequence` is set, it keeps the bases of the first row alone.
    pub(super) fn new(per_sequence: bool) -> Self {
        Self { per_sequence, ..Self::default() }
    }

    /// The index of the row with this name, if there is one.
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    /// Adds an empty row, and gives its index.
    pub(super) fn push_row(&mut self, name: &str) -> usize {
        self.by_name.insert(name.to_owned(), self.rows.len());
        self.rows.push(Aligned { name: name.to_owned(), ..Aligned::default() });
        self.rows.len() - 1
    }

    /// The index of the row with this name, which may be new.
    pub(super) fn row(&mut self, name: &str) -> usize {
        self.find(name).unwrap_or_else(|| self.push_row(name))
    }

    /// Appends some columns of `line` to a row.
    pub(super) fn extend_row(&mut self, index: usize, line: &Line, columns: &str) {
        let row = &mut self.rows[index];
        self.sequences += usize::from(row.width == 0);
        row.lines = (if row.width == 0 { line.number } else { row.lines.0 }, line.number);
        row.width += columns.chars().count();
        row.text.push_str(if self.per_sequence || self.sequences == 1 { columns } else { "" });
    }

    /// Appends some `marks` of `line` to the structure with this tag. The first is the consensus.
    pub(super) fn extend_structure(
        &mut self,
        tag: &str,
        line: &Line,
        marks: &str,
    ) -> Result<(), ReadError> {
        if self.consensus_tag.get_or_insert_with(|| tag.to_owned()) == tag {
            self.consensus.push(line, marks)
        } else {
            self.further.push(tag, line, marks)
        }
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
