//! Reading RNA files.

mod aligned;
mod bpseq;
pub(super) mod classify;
mod ct;
mod detect;
mod dialect;
mod error;
mod limits;
mod lines;
mod marks;
pub(super) mod pair_list;
mod pair_table;
mod ranges;
mod rows;
mod seq;
mod table;
pub(super) mod title;
mod trnascan;
mod vienna;
mod wrapped;

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;

use crate::warning::Warnings;
use crate::{Format, Record, Warning};
use dialect::Dialect;
use lines::Lines;

pub use error::{ReadError, ReadErrorKind};

/// The next record with its line, or `None` at the end of the input.
type Found = Result<Option<(u64, Record)>, ReadError>;

#[derive(Clone, Default, Debug)]
struct Options {
    per_sequence: bool,
    own_structures: bool,
    merged_layers: bool,
    local_sequences: bool,
    shared_sequence: bool,
    removed_multiplets: bool,
    bare_sequences: bool,
    column: Option<String>,
}

/// What the reader of every dialect works with.
struct Input<R> {
    lines: Lines<R>,
    options: Options,
    warnings: Warnings,
}

/// An iterator over the records of an RNA file.
///
/// The text goes through a [`Decoder`](arborank_text::Decoder), so the source needs no buffer, and
/// its encoding and line ends do not matter. Blank lines mean nothing. A name or a sequence without a
/// structure is an error, and the first error ends the iteration. A blank source has no records,
/// and any other has at least one or an error. Whatever a record cannot hold, and whatever had to
/// be guessed, is left for [`take_warnings`](Self::take_warnings).
///
/// ```
/// use arborank_rna_files::Reader;
///
/// let alignment = "# STOCKHOLM 1.0\na GGAAACC\nb G-AAA-C\n#=GC SS_cons <<___>>\n//\n";
/// let mut reader = Reader::new(alignment.as_bytes()).with_per_sequence(true);
/// let b = reader.nth(1).unwrap()?;
/// assert_eq!((b.name(), b.sequence()), (Some("b"), Some("GAAAC")));
/// assert_eq!(b.structure().to_dot_bracket()?, "(...)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Reader<R> {
    input: Input<R>,
    format: Option<Format>,
    /// Chosen when the first record is asked for.
    dialect: Option<Dialect>,
    line: u64,
    finished: bool,
}

impl<R: Read> Reader<R> {
    /// A reader that recognises the format by the first lines of `source`.
    pub fn new(source: R) -> Self {
        let (options, warnings) = Default::default();
        let input = Input { lines: Lines::new(source), options, warnings };
        Self { input, format: None, dialect: None, line: 0, finished: false }
    }

    /// Reads this format, whatever the source looks like. Dot-bracket and Vienna are read alike,
    /// and stand for every dialect that has brackets: CSV, TSV, Clustal and tRNAscan-SE too.
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        Self { format: Some(format), dialect: None, ..self }
    }

    /// Whether an alignment gives one record for each sequence, in place of its consensus.
    ///
    /// Each has the sequence without its gaps, and the consensus pairs of which it has both bases.
    /// Without a consensus, it has the pairs of the sequence's own `#=GR SS` line.
    #[must_use]
    pub fn with_per_sequence(mut self, per_sequence: bool) -> Self {
        self.input.options.per_sequence = per_sequence;
        self
    }

    /// Whether each sequence of an alignment gives a record, with the pairs of its own `#=GR SS`
    /// line if it has one, and else with those of the consensus.
    #[must_use]
    pub fn with_own_structures(mut self, own_structures: bool) -> Self {
        self.input.options.own_structures = own_structures;
        self
    }

    /// Whether a structure that is written in several layers gives one record with all their pairs.
    ///
    /// The layers are an alignment's `SS_cons` and its further `SS_cons_*` lines, or structure
    /// lines of one length that follow each other, as SimRNA has them. Alternatives are never
    /// merged: a line with `alt` in its tag, or with an energy.
    ///
    /// ```
    /// use arborank_rna_files::Reader;
    ///
    /// let mut reader = Reader::new(&b"((...))...\n...((...))\n"[..]).with_merged_layers(true);
    /// assert_eq!(reader.next().unwrap()?.structure().to_dot_bracket()?, "((.[[)).]]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_merged_layers(mut self, merged_layers: bool) -> Self {
        self.input.options.merged_layers = merged_layers;
        self
    }

    /// Whether each local structure of RNALfold or RNALalifold gets its part of the sequence. That
    /// comes last, so the structures of one sequence are then held in memory together.
    #[must_use]
    pub fn with_local_sequences(mut self, local_sequences: bool) -> Self {
        self.input.options.local_sequences = local_sequences;
        self
    }

    /// Whether a structure that has a name but no sequence gets the last sequence above it.
    #[must_use]
    pub fn with_shared_sequence(mut self, shared_sequence: bool) -> Self {
        self.input.options.shared_sequence = shared_sequence;
        self
    }

    /// Whether a base with several partners loses all but one, with a warning, in place of an error.
    ///
    /// In CT and BPSEQ, a pair stays if its two rows name each other. Elsewhere the first stays.
    #[must_use]
    pub fn with_removed_multiplets(mut self, removed_multiplets: bool) -> Self {
        self.input.options.removed_multiplets = removed_multiplets;
        self
    }

    /// Takes the structures of a CSV or TSV file from the column with this heading, or with this
    /// number counted from 1.
    #[must_use]
    pub fn with_structure_column(mut self, column: impl Into<String>) -> Self {
        self.input.options.column = Some(column.into());
        self
    }

    /// Whether a sequence with no structure, as in a FASTA file, gives a record with no pairs in
    /// place of an error.
    #[must_use]
    pub fn with_bare_sequences(mut self, bare_sequences: bool) -> Self {
        self.input.options.bare_sequences = bare_sequences;
        self
    }

    /// The line on which the structure of the last record begins, or 0 before the first.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// What was dropped or guessed since the last call. Each cause is reported once, where it first
    /// occurs. Some come to light only at the end, so call this after the last record too.
    ///
    /// ```
    /// use arborank_rna_files::{Reader, WarningKind};
    ///
    /// let mut reader = Reader::new(&b"GGAGGAGGAGG\n++.++.++.+~ (-1.00)\n"[..]);
    /// assert_eq!(reader.next().unwrap()?.energy(), None);
    /// assert_eq!(reader.take_warnings()[0].kind(), &WarningKind::Quadruplex);
    /// # Ok::<(), arborank_rna_files::ReadError>(())
    /// ```
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        self.input.warnings.take()
    }

    fn read(&mut self) -> Found {
        if let Some(dialect) = &mut self.dialect {
            return dialect.read(&mut self.input);
        }
        let Some(first) = self.input.lines.peek(0)?.map(|line| line.number) else {
            return Ok(None);
        };
        let dialect = self.dialect.insert(Dialect::choose(self.format, &mut self.input)?);
        match dialect.read(&mut self.input)? {
            None if self.line == 0 => {
                Err(ReadError::new(first, ReadErrorKind::NoStructure { what: "the input" }))
            }
            found => Ok(found),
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
