//! The records of a file of any kind.

use std::fmt;
use std::iter::FusedIterator;

use arborank_convert::Format;

use super::detect::unknown_format;
use super::flags::ANY_FILES;
use super::records::needs_arity;
use super::{FileFormat, MAX_LINE, Parsing, Reading, Records, Remarks, Tally, detect};
use crate::options::Settings;
use crate::{Flag, Input, Observer, Options, Place, Record, Result};

/// An iterator over the trees or structures of a file, one in memory at a time. It ends after the
/// first error.
///
/// The files of trees and of RNA structures are recognised by their content. The formats of one tree a line
/// look too much alike for that, so the option `from` names them.
pub struct Reader {
    records: Records,
    reading: Reading,
    /// Whether the next record may be slow to come.
    pub(crate) may_wait: bool,
    has_failed: bool,
}

impl Reader {
    /// The options that it takes.
    pub const FLAGS: &[Flag] = ANY_FILES;

    /// Starts to read.
    ///
    /// # Errors
    ///
    /// If an option is wrong, or the input cannot be read or is of no known kind.
    pub fn new(input: Input, options: &Options, observer: &Observer) -> Result<Self> {
        let settings = Settings::new(options, &[Self::FLAGS])?;
        Self::start(
            input,
            Reading::new(&settings)?,
            &Parsing::new(settings.chosen()),
            MAX_LINE,
            observer,
        )
    }

    /// A tree without labels may take `max_line` bytes.
    pub(crate) fn start(
        input: Input,
        reading: Reading,
        parsing: &Parsing,
        max_line: usize,
        observer: &Observer,
    ) -> Result<Self> {
        if reading.from == Some(FileFormat::Plain(Format::Z)) && reading.arity.is_none() {
            return Err(needs_arity("from"));
        }
        let mut stream = input.start_list(observer)?;
        let may_wait = stream.may_wait;
        let records = match reading.from {
            Some(FileFormat::Plain(format)) => {
                Records::plain(stream, format, reading.arity, max_line, observer)
            }
            Some(FileFormat::Rna(format)) => {
                Records::structures(stream, Some(format), parsing, observer)
            }
            Some(FileFormat::Newick | FileFormat::Nexus) => Records::trees(stream, observer),
            None | Some(FileFormat::Elements) => match detect(&mut stream)? {
                Some(guess) => Records::of_kind(stream, guess.kind, parsing, observer),
                None => return Err(unknown_format().at(stream.place)),
            },
        };
        Ok(Self { records, reading, may_wait, has_failed: false })
    }

    /// The file and the line of the record that was read last.
    pub fn place(&self) -> Place {
        self.records.place.at_line(self.records.line)
    }

    /// Hands over each record. An error gains its place, and the remarks become warnings.
    pub(crate) fn each(
        mut self,
        observer: &Observer,
        mut handle: impl FnMut(Record, &mut Remarks) -> Result<()>,
    ) -> Result<()> {
        let mut tally = Tally::new(Some(self.records.place.clone()), observer);
        let mut remarks = Remarks::default();
        while let Some(record) = self.next() {
            remarks.line = self.records.line;
            handle(record?, &mut remarks).map_err(|error| error.at(self.place()))?;
            tally.take(&mut remarks);
        }
        Ok(())
    }
}

impl Iterator for Reader {
    type Item = Result<Record>;

    fn next(&mut self) -> Option<Result<Record>> {
        if self.has_failed {
            return None;
        }
        let record = self.records.next()?.and_then(|(_, record)| self.reading.repair(record));
        self.has_failed = record.is_err();
        Some(record.map_err(|error| error.at(self.place())))
    }
}

impl FusedIterator for Reader {}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("place", &self.place()).finish_non_exhaustive()
    }
}
