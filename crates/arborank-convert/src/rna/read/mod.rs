//! Reading RNA files.

mod bpseq;
pub(super) mod classify;
mod ct;
mod detect;
mod error;
mod lines;
mod pair_table;
mod rows;
mod stockholm;
pub(super) mod title;
mod vienna;
mod wrapped;

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;

pub use error::{ReadError, ReadErrorKind};

use super::{Format, Record};
use lines::Lines;

/// The next record with its line, or `None` at the end of the input.
type Found = Result<Option<(u64, Record)>, ReadError>;

#[derive(Clone, Copy, Default, Debug)]
struct Options {
    per_sequence: bool,
    bare_sequences: bool,
}

/// An iterator over the records of an RNA file.
///
/// The text goes through a [`Decoder`](crate::text::Decoder), so the source needs no buffer, and
/// its encoding and line ends do not matter. Blank lines mean nothing. No record is skipped: a
/// name or a sequence without a structure is an error, and the first error ends the iteration.
/// A blank source has no records, and any other has at least one or an error.
///
/// ```
/// use arborank_convert::rna::Reader;
///
/// let alignment = "# STOCKHOLM 1.0\na GGAAACC\nb G-AAA-C\n#=GC SS_cons <<___>>\n//\n";
/// let mut reader = Reader::new(alignment.as_bytes()).with_per_sequence(true);
/// let b = reader.nth(1).unwrap()?;
/// assert_eq!((b.name(), b.sequence()), (Some("b"), Some("GAAAC")));
/// assert_eq!(b.structure().to_dot_bracket()?, "(...)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Reader<R> {
    lines: Lines<R>,
    format: Option<Format>,
    options: Options,
    line: u64,
    finished: bool,
    vienna: vienna::Vienna,
    bpseq: bpseq::Bpseq,
    stockholm: stockholm::Stockholm,
}

impl<R: Read> Reader<R> {
    /// A reader that recognises the format by the first lines of `source`.
    pub fn new(source: R) -> Self {
        Self {
            lines: Lines::new(source),
            format: None,
            options: Options::default(),
            line: 0,
            finished: false,
            vienna: Default::default(),
            bpseq: Default::default(),
            stockholm: Default::default(),
        }
    }

    /// Reads this format, whatever the source looks like. Dot-bracket and Vienna are read alike.
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Whether an alignment gives one record for each sequence, in place of its consensus.
    ///
    /// Each has the sequence without its gaps, and the consensus pairs of which it has both bases.
    /// Without a consensus, it has the pairs of the sequence's own `#=GR SS` line.
    #[must_use]
    pub fn with_per_sequence(mut self, per_sequence: bool) -> Self {
        self.options.per_sequence = per_sequence;
        self
    }

    /// Whether a sequence with no structure, as in a FASTA file, gives a record with no pairs in
    /// place of an error.
    #[must_use]
    pub fn with_bare_sequences(mut self, bare_sequences: bool) -> Self {
        self.options.bare_sequences = bare_sequences;
        self
    }

    /// The line on which the structure of the last record begins, or 0 before the first.
    pub fn line(&self) -> u64 {
        self.line
    }

    fn read(&mut self) -> Found {
        if self.format.is_none() {
            self.format = detect::detect(&mut self.lines)?;
        }
        let (lines, options) = (&mut self.lines, self.options);
        let first_line = if self.line == 0 { lines.peek(0)?.map(|line| line.number) } else { None };
        let found = match self.format {
            None => None,
            Some(Format::DotBracket | Format::Vienna) => self.vienna.read(lines, options)?,
            Some(Format::Ct) => ct::read(lines)?,
            Some(Format::Bpseq) => self.bpseq.read(lines)?,
            Some(Format::Stockholm) => self.stockholm.read(lines, options)?,
            Some(Format::PairTable) => pair_table::read(lines)?,
        };
        match (found, first_line) {
            (None, Some(line)) => {
                Err(ReadError::new(line, ReadErrorKind::NoStructure { what: "the input" }))
            }
            (found, _) => Ok(found),
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Record, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.finished {
            return None;
        }
        let found = self.read().transpose();
        self.finished = !matches!(found, Some(Ok(_)));
        Some(found?.map(|(line, record)| {
            self.line = line;
            record
        }))
    }
}

impl<R: Read> FusedIterator for Reader<R> {}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut reader = f.debug_struct("Reader");
        reader.field("format", &self.format).field("line", &self.line).finish_non_exhaustive()
    }
}
