//! What can be wrong with a file.

use std::io;

use arborank_objects::StructureError;
use thiserror::Error;

use super::limits::MAX_LINE;

/// A fault in an RNA file, with its [line, column and cause](arborank_text::ReadError).
pub type ReadError = arborank_text::ReadError<ReadErrorKind>;

/// The cause of a [`ReadError`].
#[derive(Debug, Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum ReadErrorKind {
    /// The source failed, or its text encoding is damaged.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The pairs, brackets or bases do not make a structure.
    #[error(transparent)]
    Structure(#[from] StructureError),
    /// The content fits no format.
    #[error("this is not a dot-bracket, Vienna, CT, BPSEQ, Stockholm or pair-table file")]
    UnknownFormat,
    /// A line is longer than 256 MiB.
    #[error("a line may have at most {MAX_LINE} bytes")]
    LineTooLong,
    /// Something else stands where the format needs what is `expected`.
    #[error("expected {expected}, found {found}")]
    #[non_exhaustive]
    Unexpected { expected: &'static str, found: String },
    /// A name, a sequence or a whole file comes without a structure.
    #[error("{what} has no structure")]
    #[non_exhaustive]
    NoStructure { what: &'static str },
    /// An alignment has structures for single sequences only, which
    /// [`Reader::with_per_sequence`](super::Reader::with_per_sequence) reads.
    #[error(
        "the alignment has no consensus structure (#=GC SS_cons), only those of single sequences"
    )]
    NoConsensus,
    /// A table has more or fewer bases than it declares.
    #[error("line {header} declares {declared} bases, but {found} follow")]
    #[non_exhaustive]
    Count { header: u64, declared: usize, found: usize },
    /// The rows of a table are not numbered in steps of 1.
    #[error("the row is numbered {found}, but base {expected} comes next")]
    #[non_exhaustive]
    Numbering { expected: usize, found: usize },
    /// A row of an alignment is not as wide as its structure.
    #[error("{name} has {found} columns, but the structure has {expected}")]
    #[non_exhaustive]
    Width { name: String, expected: usize, found: usize },
    /// An alignment is of amino acids, as those of Pfam are.
    #[error("this is an alignment of proteins, which have no base pairs")]
    Protein,
    /// A row of a CSV or TSV file has more fields than the first.
    #[error("the row has {found} fields, but the table has {expected} columns")]
    #[non_exhaustive]
    Fields { expected: usize, found: usize },
    /// A table lacks the column that [`Reader::with_structure_column`](super::Reader::with_structure_column) names.
    #[error("the table has no column {name}, only {}", columns.join(", "))]
    #[non_exhaustive]
    NoColumn { name: String, columns: Vec<String> },
}
