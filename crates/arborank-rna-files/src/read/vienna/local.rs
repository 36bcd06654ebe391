//! The local structures of RNALfold and RNALalifold, which come before their sequence.
//!
//! ```text
//! >name
//! .((((...)))). ( -3.10)   12
//! ((((...)))) ( -2.40)    1
//! GGGGAAACCCCAGGGGAAACCCCA
//!  ( -5.50)
//! ```
//!
//! RNALalifold gives the last position too, as `1 - 11`, and no total. With `--csv` its lines are
//! `structure,energy,first,last`, or have the parts of the energy in the place of their sum.

use std::collections::VecDeque;
use std::io::Read;

use super::entry::Entry;
use crate::read::classify::{Kind, classify, is_structure, split_structure, trailing_energy};
use crate::read::lines::Line;
use crate::read::title::{energy, first_word};
use crate::read::wrapped::Wrapped;
use crate::read::{Found, Input, marks};
use crate::warning::Warnings;
use crate::{ReadError, Record, WarningKind};

/// The line of one local structure.
struct Hit<'a> {
    brackets: &'a str,
    energy: f64,
    /// The position of its first base, from 1.
    start: u32,
}

impl<'a> Hit<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        if !text.ends_with(|c: char| c.is_ascii_digit()) || text.starts_with(['>', '#']) {
            return None;
        }
        let hit = Self::with_spaces(text).or_else(|| Self::with_commas(text))?;
        (hit.start > 0 && is_structure(hit.brackets)).then_some(hit)
    }

    fn with_spaces(text: &'a str) -> Option<Self> {
        let (brackets, trailer) = split_structure(text);
        let (_, place) = trailer.strip_prefix('(')?.split_once(')')?;
        let (start, rest) = first_word(place);
        let start =
            start.parse().ok().filter(|_| rest.is_empty() || rest.starts_with(['-', 'z']))?;
        Some(Self { brackets, energy: trailing_energy(trailer)?, start })
    }

    fn with_commas(text: &'a str) -> Option<Self> {
        let (brackets, rest) = text.split_once(',')?;
        let mut fields = rest.rsplitn(3, ',').map(str::trim_ascii);
        let (end, start): (u32, u32) = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
        let parts = fields.next()?.split(',').map(|part| energy(part.trim_ascii()));
        // The parts have two decimals, and so has their sum.
        let energy = (parts.sum::<Option<f64>>()? * 100.0).round() / 100.0;
        let fits = end.checked_sub(start)? as usize + 1 == brackets.len();
        fits.then_some(Self { brackets, energy, start })
    }
}

pub(in crate::read) fn is_local_structure(text: &str) -> bool {
    Hit::parse(text).is_some()
}

/// Makes `entry` that of the local structures to come. Any sequence in it is that of the one before.
pub(super) fn begin_entry(entry: &mut Entry, warnings: &mut Warnings) {
    if entry.is_waiting() {
        warnings.add(entry.sequence_line, WarningKind::EmptyEntry);
    }
    if !entry.sequence.is_empty() {
        *entry = Entry::default();
    }
    entry.structures = 1;
}

/// Reads the local structures of one entry, and then its sequence.
#[derive(Default)]
pub(super) struct Local {
    is_open: bool,
    /// Records that are not yet handed out, with their lines and the positions where they start.
    held: VecDeque<(u64, Record, u32)>,
}

impl Local {
    pub(super) fn open(&mut self) {
        self.is_open = true;
    }

    /// The next record, or `None` if no entry is open.
    #[inline]
    pub(super) fn next<R: Read>(&mut self, entry: &mut Entry, input: &mut Input<R>) -> Found {
        while self.is_open && (self.held.is_empty() || input.options.local_sequences) {
            self.is_open = self.read_line(entry, input)?;
        }
        Ok(self.held.pop_front().map(|(line, record, _)| (line, record)))
    }

    /// Returns whether the entry may go on.
    fn read_line<R: Read>(
        &mut self,
        entry: &mut Entry,
        input: &mut Input<R>,
    ) -> Result<bool, ReadError> {
        let Input { lines, options, warnings } = input;
        let Some(line) = lines.next()? else { return Ok(false) };
        if let Some(Hit { brackets, energy, start }) = Hit::parse(line.text()) {
            let mut text = Wrapped::default();
            text.push(line, brackets)?;
            let record = marks::record(&entry.title, "", &text, Some(energy), warnings)?;
            let record = record.numbered_from(start.into());
            self.held.push_back((line.number, record, start));
            return Ok(true);
        }
        match classify(line.text()) {
            Kind::Comment => return Ok(true),
            Kind::Sequence => {
                // With `--backtrack-global`, a structure of the whole sequence follows.
                entry.add_sequence(line, line.text())?;
                if options.local_sequences {
                    self.hand_out(line, &entry.sequence)?;
                } else {
                    warnings.add(line.number, WarningKind::LocalSequence);
                }
            }
            _ => lines.repeat(),
        }
        Ok(false)
    }

    /// Gives each held record its part of the sequence on `line`.
    fn hand_out(&mut self, line: &Line, sequence: &str) -> Result<(), ReadError> {
        for (number, record, start) in std::mem::take(&mut self.held) {
            let first = start as usize - 1;
            let Some(part) = sequence.get(first..first + record.structure().len()) else {
                return Err(
                    line.expected("a sequence that reaches to the end of each structure", None)
                );
            };
            let record = record.with_sequence(part).map_err(|error| line.error(error))?;
            self.held.push_back((number, record, start));
        }
        Ok(())
    }
}
