//! Stockholm alignments with structures in WUSS notation.

use std::collections::HashMap;
use std::io::Read;
use std::vec;

use super::lines::{Line, Lines};
use super::title::{Title, first_word, strip_label};
use super::wrapped::Wrapped;
use super::{Found, ReadError, ReadErrorKind};
use crate::rna::{Record, Structure, StructureError};

const GAPS: [char; 4] = ['.', '-', '_', '~'];

/// One sequence of an alignment, joined over the blocks.
#[derive(Default)]
struct Row {
    name: String,
    description: String,
    /// The first and the last line that hold a part of it, or 0 if it is only annotated.
    lines: (u64, u64),
    /// Left empty where no record will need it.
    text: String,
    width: usize,
    /// From `#=GR name SS`.
    own: Wrapped,
}

#[derive(Default)]
struct Alignment {
    rows: Vec<Row>,
    by_name: HashMap<String, usize>,
    sequences: usize,
    title: Title,
    accession: String,
    reference: String,
    consensus: Wrapped,
}

impl Alignment {
    fn row(&mut self, name: &str) -> &mut Row {
        let index = self.by_name.get(name).copied().unwrap_or_else(|| {
            self.by_name.insert(name.to_owned(), self.rows.len());
            self.rows.push(Row { name: name.to_owned(), ..Row::default() });
            self.rows.len() - 1
        });
        &mut self.rows[index]
    }

    fn add(&mut self, line: &Line, per_sequence: bool) -> Result<(), ReadError> {
        let (mark, rest) = first_word(line.text());
        let (second, value) = first_word(rest);
        let (third, row_value) = first_word(value);
        let is = |word: &str, keyword| word.eq_ignore_ascii_case(keyword);
        if !mark.starts_with('#') {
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
        } else if is(mark, "#=GC") && is(second, "SS_cons") {
            self.consensus.push(line, value)?;
        } else if is(mark, "#=GC") && is(second, "RF") {
            self.reference.push_str(value);
        } else if is(mark, "#=GR") && is(third, "SS") {
            self.row(second).own.push(line, row_value)?;
        } else if is(mark, "#=GS") && is(third, "DE") {
            self.row(second).description.extend([" ", row_value]);
        } else if is(mark, "#=GF") && is(second, "ID") {
            self.title.name = value.to_owned();
        } else if is(mark, "#=GF") && is(second, "AC") {
            self.accession = value.to_owned();
        } else if is(mark, "#=GF") && is(second, "CC") {
            self.title.energy = self.title.energy.or(Title::parse(value).energy);
        }
        Ok(())
    }

    /// The consensus, with the only sequence, or else with a reference line that spells bases.
    fn consensus_record(mut self, structure: Structure) -> Result<Record, ReadError> {
        let is_base = |c: char| "ACGUTRYSWKMBDHVN".contains(c.to_ascii_uppercase());
        let reference = self.reference.replace(GAPS, "-");
        let spelled =
            reference.len() == structure.len() && reference.chars().all(|c| c == '-' || is_base(c));
        let (name, sequence) = match self.rows.pop().filter(|_| self.rows.is_empty()) {
            Some(only) => (only.name + &only.description, Some(only.text)),
            None => (self.accession, spelled.then_some(reference)),
        };
        if self.title.name.is_empty() {
            self.title.name = name;
        }
        let record = self.title.record(structure);
        let Some(sequence) = sequence else { return Ok(record) };
        record.with_sequence(sequence).map_err(|error| self.consensus.locate(error))
    }
}

impl Row {
    fn check_width(&self, structure: &Structure) -> Result<(), ReadError> {
        let (expected, found) = (structure.len(), self.width);
        if found == expected {
            return Ok(());
        }
        let name = self.name.clone();
        Err(ReadError::new(self.lines.1, ReadErrorKind::Width { name, expected, found }))
    }

    /// The row without its gaps, and the pairs of `aligned` that have both their bases in it.
    fn project(&self, aligned: &Structure, energy: Option<f64>) -> Result<Record, ReadError> {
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

/// In an alignment every character is a column, so an `&` cannot stand between strands.
fn parse_wuss(text: &Wrapped) -> Result<Structure, ReadError> {
    let structure = text.parse()?;
    match text.text().find('&') {
        Some(at) => Err(text.locate(StructureError::Character { column: at + 1, found: '&' })),
        None => Ok(structure),
    }
}

/// Reads the records of Stockholm alignments.
#[derive(Default)]
pub(super) struct Stockholm {
    /// The sequences of the last alignment that are still to be projected.
    rows: vec::IntoIter<Row>,
    consensus: Option<Structure>,
    energy: Option<f64>,
}

impl Stockholm {
    pub(super) fn read<R: Read>(&mut self, lines: &mut Lines<R>, options: super::Options) -> Found {
        loop {
            if let Some(row) = self.rows.next() {
                let record = match &self.consensus {
                    Some(consensus) => row.project(consensus, self.energy),
                    None if row.own.bases() > 0 => row.project(&parse_wuss(&row.own)?, self.energy),
                    None if options.bare_sequences => Structure::from_pairs(row.width, [])
                        .map_err(|error| ReadError::new(row.lines.0, error))
                        .and_then(|unpaired| row.project(&unpaired, None)),
                    None => {
                        let kind = ReadErrorKind::NoStructure { what: "the sequence" };
                        Err(ReadError::new(row.lines.0, kind))
                    }
                };
                return Ok(Some((row.lines.0, record?)));
            }
            let Some((end, alignment)) = read_alignment(lines, options.per_sequence)? else {
                return Ok(None);
            };
            let has_consensus = alignment.consensus.bases() > 0;
            let has_own = alignment.rows.iter().any(|row| row.own.bases() > 0);
            let consensus = has_consensus.then(|| parse_wuss(&alignment.consensus)).transpose()?;
            if options.per_sequence
                && !alignment.rows.is_empty()
                && (has_consensus || has_own || options.bare_sequences)
            {
                let energy = alignment.title.energy.filter(|_| alignment.rows.len() == 1);
                *self = Self { rows: alignment.rows.into_iter(), consensus, energy };
                continue;
            }
            let Some(consensus) = consensus else {
                let what = "the alignment lacks a #=GC SS_cons line, so it";
                let kind = if has_own {
                    ReadErrorKind::NoConsensus
                } else {
                    ReadErrorKind::NoStructure { what }
                };
                return Err(ReadError::new(end, kind));
            };
            alignment.rows.iter().try_for_each(|row| row.check_width(&consensus))?;
            return Ok(Some((alignment.consensus.line(), alignment.consensus_record(consensus)?)));
        }
    }
}

/// The next alignment, with the line of its `//`.
fn read_alignment<R: Read>(
    lines: &mut Lines<R>,
    per_sequence: bool,
) -> Result<Option<(u64, Alignment)>, ReadError> {
    const END: &str = "the // that ends the alignment";
    let (mut alignment, mut begun) = (Alignment::default(), false);
    while let Some(line) = lines.next()? {
        let text = line.text();
        if text == "//" {
            alignment.rows.retain(|row| row.width > 0);
            alignment.rows.sort_by_key(|row| row.lines.0);
            return Ok(Some((line.number, alignment)));
        }
        if is_signature(text) && (alignment.sequences > 0 || alignment.consensus.bases() > 0) {
            return Err(line.expected(END, Some(text)));
        }
        begun |= is_signature(text) || text.starts_with("#=") || !text.starts_with('#');
        alignment.add(line, per_sequence)?;
    }
    let kind =
        ReadErrorKind::Unexpected { expected: END, found: "the end of the input".to_owned() };
    if begun { Err(ReadError::new(lines.last_number(), kind)) } else { Ok(None) }
}

/// Whether `text` is the `# STOCKHOLM 1.0` that opens an alignment.
pub(super) fn is_signature(text: &str) -> bool {
    let version = strip_label(text, "#").and_then(|rest| strip_label(rest, "stockholm"));
    version.is_some_and(|version| version.starts_with(|c: char| c.is_ascii_digit()))
}
