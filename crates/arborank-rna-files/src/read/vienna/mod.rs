//! Dot-bracket lines, with or without names and sequences before them.
//!
//! This file follows the names, sequences and structures that all such files have. What one program
//! adds to them is in a module of its own.

mod bprna;
mod constraint;
mod duplex;
mod ensemble;
mod entry;
mod local;
mod numbered;
mod rnapdbee;
mod shared;
mod simrna;
mod spaces;
mod stray;
mod structure;
mod unsequenced;
mod window;

use std::io::Read;

use super::classify::{Kind, classify, is_bases};
use super::title::strip_label;
use super::wrapped::Wrapped;
use super::{Found, Input, ReadError, ReadErrorKind, marks};
use crate::warning::Warnings;
use crate::{Record, WarningKind};
use entry::Entry;
use local::Local;
use structure::Trailer;

pub(super) use local::is_local_structure;
pub(super) use numbered::is_numbered_row;
pub(super) use window::is_window;

/// What comes after the names and sequences.
enum Next {
    /// A structure, which is now in `text`.
    Structure(Trailer),
    /// The first local structure of an entry, which is still to be read.
    Local,
    End,
}

/// Reads dot-bracket and Vienna records.
#[derive(Default)]
pub(super) struct Vienna {
    entry: Entry,
    text: Wrapped,
    /// The text of the structure before.
    previous: Wrapped,
    local: Local,
    /// Whether the file is from a program that searches, and so may find nothing for an entry.
    searched: bool,
}

impl Vienna {
    pub(super) fn read<R: Read>(&mut self, input: &mut Input<R>) -> Found {
        let trailer = loop {
            if let Some(found) = self.local.next(&mut self.entry, input)? {
                return Ok(Some(found));
            }
            match self.advance(input)? {
                Next::Structure(trailer) => break trailer,
                Next::Local => self.local.open(),
                Next::End => return Ok(None),
            }
        };
        let line = self.text.line();
        let record = if rnapdbee::is_open_strand(self) {
            return rnapdbee::join(self, input);
        } else if let Some(ranges) = trailer.ranges {
            duplex::record(self, ranges, trailer.energy, input)?
        } else if trailer.is_empty {
            self.bare_record(input)?
        } else {
            self.record(trailer.energy, &mut input.warnings)?
        };
        Ok(Some((line, record)))
    }

    fn record(&self, energy: Option<f64>, warnings: &mut Warnings) -> Result<Record, ReadError> {
        let Entry { title, sequence, headers, name_line, first_position, above, .. } = &self.entry;
        let record = marks::record(title, sequence, &self.text, energy, warnings)?;
        if sequence.is_empty() && above.fits(self.text.bases()) {
            warnings.add(self.text.line(), WarningKind::UnsharedSequence);
        }
        match name_line {
            Some(line) if *headers > record.structure.cut_count() + 1 => {
                Err(ReadError::new(*line, ReadErrorKind::NoStructure { what: "the name" }))
            }
            _ => Ok(record.numbered_from(first_position.map_or(1, i64::from))),
        }
    }

    /// The record of a line with nothing after its marks, which may be a part of a structure, a
    /// layer of one, or a constraint.
    fn bare_record<R: Read>(&mut self, input: &mut Input<R>) -> Result<Record, ReadError> {
        let mut record = self.record(None, &mut input.warnings);
        if self.entry.sequence.is_empty() {
            if let Some(trailer) = unsequenced::join(self, record.is_ok(), input)? {
                record = self.record(trailer.energy, &mut input.warnings);
            }
        } else if record.is_err() && constraint::keep_pairs(&mut self.text, &mut input.warnings) {
            record = self.record(None, &mut input.warnings);
        }
        simrna::with_layers(self, record?, input)
    }

    /// Reads names and sequences into `entry`, as far as the end of the next structure.
    fn advance<R: Read>(&mut self, input: &mut Input<R>) -> Result<Next, ReadError> {
        std::mem::swap(&mut self.text, &mut self.previous);
        self.text.clear();
        loop {
            let Input { lines, options, warnings } = input;
            let Some(line) = lines.next()? else {
                return Ok(self.end_entry(input)?.unwrap_or(Next::End));
            };
            let (entry, text) = (&mut self.entry, line.text());
            if (entry.sequence.is_empty() || self.searched) && is_local_structure(text) {
                lines.repeat();
                self.searched = true;
                local::begin_entry(entry, warnings);
                return Ok(Next::Local);
            }
            match kind_in(entry, text) {
                Kind::Header(_) | Kind::Label(_) if entry.is_waiting() => {
                    lines.repeat();
                    if !self.searched && shared::begins(entry, input)? {
                        continue;
                    }
                }
                Kind::Remark if is_window(text) && entry.is_waiting() => lines.repeat(),
                Kind::Remark if is_window(text) => {
                    self.searched = true;
                    window::read(entry, line, warnings)?;
                    continue;
                }
                Kind::Sequence if stray::may_be(entry, text) => {
                    lines.repeat();
                    stray::read(entry, input)?;
                    continue;
                }
                Kind::Label(_) if !entry.is_used() && entry.labelled => lines.repeat(),
                Kind::Total if entry.is_waiting() => self.searched = true,
                Kind::Structure if ensemble::is_probabilities(entry, text) => continue,
                Kind::Structure => {
                    lines.repeat();
                    shared::share(entry, options.shared_sequence);
                    return structure::read(entry, &mut self.text, input).map(Next::Structure);
                }
                Kind::Misplaced(_) | Kind::Remark if is_numbered_row(text) => {
                    shared::share(entry, options.shared_sequence);
                    return numbered::read(entry, &mut self.text, line, warnings)
                        .map(Next::Structure);
                }
                kind => {
                    entry.add(line, kind, warnings)?;
                    continue;
                }
            }
            if let Some(next) = self.end_entry(input)? {
                return Ok(next);
            }
        }
    }

    /// Deals with an entry that ends before any structure. A bare sequence may count as one.
    fn end_entry<R>(&mut self, input: &mut Input<R>) -> Result<Option<Next>, ReadError> {
        let entry = &mut self.entry;
        let Some(error) = entry.unfinished() else { return Ok(None) };
        let is_bare = entry.is_waiting() && input.options.bare_sequences;
        entry.structures = 1;
        if is_bare {
            self.text = Wrapped::unpaired(entry.sequence_line, entry.bases);
            Ok(Some(Next::Structure(Trailer::default())))
        } else if self.searched {
            input.warnings.add(error.line(), WarningKind::EmptyEntry);
            Ok(None)
        } else {
            Err(error)
        }
    }
}

/// What a line is, now that `entry` has come before it.
fn kind_in<'a>(entry: &Entry, text: &'a str) -> Kind<'a> {
    let waiting = entry.is_waiting();
    match classify(text) {
        // CONTRAfold gives the structure a header of its own.
        Kind::Header(name)
            if waiting && strip_label(name.trim_ascii(), "structure") == Some("") =>
        {
            Kind::Comment
        }
        // RNAalishapes pads the energy in brackets that starts a row.
        Kind::Structure if text.starts_with("( ") && is_numbered_row(text) => Kind::Remark,
        // RNAshapes heads each group of rows with its shape, which is made of brackets too.
        Kind::Misplaced(_) if text.contains("Shape:") => Kind::Comment,
        Kind::Comment if waiting && continues_sequence(text) => Kind::Sequence,
        Kind::Sequence if bprna::is_annotation(entry, text) => Kind::Comment,
        Kind::Sequence if waiting && rnapdbee::is_missing_strand(entry, text) => Kind::Structure,
        Kind::Sequence if waiting && constraint::fits(entry, text) => Kind::Structure,
        kind => kind,
    }
}

/// Whether a line that starts like a comment goes on with a wrapped sequence.
fn continues_sequence(text: &str) -> bool {
    text.len() > 3 && !text.contains([' ', '\t']) && is_bases(text)
}
