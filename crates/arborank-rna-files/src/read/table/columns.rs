//! Telling what the columns of a table hold, by their headings and by its first row.

use arborank_objects::Structure;
use arborank_text::csv::Row;

use super::is_missing;
use crate::read::classify::{is_bases, is_structure, split_structure};
use crate::read::lines::Line;
use crate::read::title::{energy, whole};
use crate::read::wrapped::count_bases;
use crate::warning::Warnings;
use crate::{ReadError, ReadErrorKind, WarningKind};

/// Headings in small letters and digits alone, the most telling first.
const STRUCTURE: &[&str] = &["structure", "secondarystructure", "dotbracket", "dbn", "ss"];
const SEQUENCE: &[&str] = &["sequence", "seq"];
const NAME: &[&str] =
    &["name", "id", "seqid", "sequenceid", "seqname", "identifier", "accession", "title"];
const ENERGY: &[&str] = &["energy", "mfe", "freeenergy", "dg", "deltag", "δg"];

/// The headings under which IntaRNA gives the first and the last position of each strand.
const RANGES: [&[&str]; 4] = [&["start1"], &["end1"], &["start2"], &["end2"]];

/// The index of each column that a record is made of.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub(super) len: usize,
    pub(super) structure: Option<usize>,
    pub(super) sequence: Option<usize>,
    pub(super) name: Option<usize>,
    pub(super) energy: Option<usize>,
    /// The name of the second strand.
    pub(super) second_name: Option<usize>,
    pub(super) ranges: Option<[usize; 4]>,
}

/// The line in fields, if it could be the headings or the first row of a table.
pub(super) fn first_row(line: &Line) -> Option<Row> {
    let text = line.indented();
    // A line that starts with a structure, and has no bases to go with it, is dot-bracket text.
    let is_dot_bracket = |row: &Row| {
        let first = row.get(0).map_or("", |field| field.text);
        let has_bases = !text.contains('\t') && row.fields().any(|field| spells(field.text, first));
        is_structure(split_structure(first).0) && !has_bases
    };
    if text.contains(['\t', ',', ';']) {
        return Row::first(line.number, text).filter(|row| !is_dot_bracket(row));
    }
    let mut only = Row::new(',');
    let is_heading = text.len() < 30 && STRUCTURE.contains(&&*simplify(text));
    (is_heading && only.push_line(line.number, text).is_ok() && !only.is_open()).then_some(only)
}

/// The headings and the first row of a table.
pub(super) struct Sample {
    /// One for each column, or none at all.
    headings: Vec<String>,
    row: Row,
}

impl Sample {
    /// `None` unless these two rows begin a table of structures or sequences.
    pub(super) fn new(first: Row, second: Option<Row>) -> Option<Self> {
        let structure = first.fields().position(|field| holds_structure(field.text));
        if let Some(index) = structure {
            let agrees = |row: Row| row.get(index).is_some_and(|field| is_structure(field.text));
            return second.is_none_or(agrees).then(|| Self { headings: Vec::new(), row: first });
        }
        let row = second?;
        let mut headings: Vec<String> = first.fields().map(|field| field.text.to_owned()).collect();
        // R gives no heading to the names of its rows.
        if row.len() == headings.len() + 1 && !row.get(headings.len())?.text.is_empty() {
            headings.insert(0, String::new());
        }
        let sample = Self { headings, row };
        let is_row = sample.row.fields().skip(sample.len()).all(|field| field.text.is_empty())
            && (sample.len() == 1 || !sample.row.fields().all(|field| is_structure(field.text)));
        let has_sequence = sample
            .headed(SEQUENCE)
            .any(|index| sample.field(index).len() > 1 && is_bases(sample.field(index)));
        (is_row && (has_sequence || sample.structures().next().is_some())).then_some(sample)
    }

    /// The line of the first row.
    pub(super) fn line(&self) -> u64 {
        self.row.get(0).map_or(0, |field| field.line)
    }

    /// The number of columns.
    pub(super) fn len(&self) -> usize {
        if self.headings.is_empty() { self.row.len() } else { self.headings.len() }
    }

    pub(super) fn is_headings(&self, row: &Row) -> bool {
        row.fields().map(|field| field.text).eq(&self.headings)
    }

    /// The columns, with the structures in the one that is `chosen` or else in the likeliest.
    pub(super) fn columns(
        &self,
        chosen: Option<&str>,
        warnings: &mut Warnings,
    ) -> Result<Columns, ReadError> {
        let structure = match chosen {
            Some(name) => Some(self.named(name)?),
            None => self.structures().next(),
        };
        let other = self.structures().find(|&index| Some(index) != structure);
        if let (Some(read), Some(unread), None) = (structure, other, chosen) {
            let (read, unread) = (self.label(read), self.label(unread));
            warnings.add(self.line(), WarningKind::UnreadColumn { read, unread });
        }
        let brackets = structure.map_or("", |index| split_structure(self.field(index)).0);
        let spelled = (0..self.len()).filter(|&index| spells(self.field(index), brackets));
        let sequence = self.headed(SEQUENCE).chain(spelled).next();
        // The energy could belong to either of two structures.
        let energy = self.headed(ENERGY).next().filter(|_| other.is_none());
        let is_name = ![structure, sequence].contains(&Some(0)) && self.first_is_text();
        let column = |names| self.headed(names).next();
        let name = column(NAME).or(column(&["id1"])).or(is_name.then_some(0));
        let ranges = || {
            Some([column(RANGES[0])?, column(RANGES[1])?, column(RANGES[2])?, column(RANGES[3])?])
        };
        // Elsewhere than in IntaRNA's table, E is more likely an E-value.
        let energy = energy.or(column(&["hybriddp", "hybriddpfull"]).and(column(&["e"])));
        Ok(Columns {
            len: self.len(),
            structure,
            sequence,
            name,
            energy,
            second_name: column(&["id2"]),
            ranges: ranges(),
        })
    }

    fn first_is_text(&self) -> bool {
        energy(self.field(0)).is_none() && !holds_structure(self.field(0))
    }

    fn field(&self, index: usize) -> &str {
        self.row.get(index).map_or("", |field| field.text)
    }

    /// The columns that have one of these headings, perhaps with a unit after it.
    fn headed(&self, names: &'static [&str]) -> impl Iterator<Item = usize> {
        let position = |name| self.headings.iter().position(|own| simplify(own) == name);
        names.iter().copied().filter_map(position)
    }

    /// The columns of structures, the likeliest first.
    fn structures(&self) -> impl Iterator<Item = usize> {
        let fits = |&index: &usize| {
            let field = self.field(index);
            is_structure(split_structure(field).0) && !field.ends_with(';')
                || is_missing(field) && self.row.len() > 1
        };
        let by_content = (0..self.len()).filter(|&index| holds_structure(self.field(index)));
        self.headed(STRUCTURE).filter(fits).chain(by_content)
    }

    /// The heading of a column, or else its number.
    fn label(&self, index: usize) -> String {
        let heading = self.headings.get(index).filter(|heading| !heading.is_empty());
        heading.cloned().unwrap_or_else(|| (index + 1).to_string())
    }

    fn named(&self, name: &str) -> Result<usize, ReadError> {
        let numbered = || whole(name)?.checked_sub(1).filter(|&index| index < self.len());
        let headed = self.headings.iter().position(|own| own.eq_ignore_ascii_case(name));
        headed.or_else(numbered).ok_or_else(|| {
            let columns = (0..self.len()).map(|index| self.label(index)).collect();
            ReadError::new(self.line(), ReadErrorKind::NoColumn { name: name.to_owned(), columns })
        })
    }
}

/// A heading in small letters and digits, without a unit such as `(kcal/mol)`.
fn simplify(heading: &str) -> String {
    let name = heading.split(['(', '[']).next().unwrap_or(heading);
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether `field` is a structure by itself, and neither a missing value nor an ellipsis.
fn holds_structure(field: &str) -> bool {
    let word = split_structure(field).0;
    word.len() > 2 && word != "..." && is_structure(word) && word.parse::<Structure>().is_ok()
}

/// Whether `field` is a sequence for `structure`.
fn spells(field: &str, structure: &str) -> bool {
    !field.is_empty() && is_bases(field) && count_bases(field) == count_bases(structure)
}
