//! What can be wrong with a file.

use std::fmt::{self, Display};
use std::io;

use arborank_objects::StructureError;

use super::limits::MAX_LINE;

/// A fault in an RNA file, with its [line, column and cause](arborank_text::ReadError).
pub type ReadError = arborank_text::ReadError<ReadErrorKind>;

/// The cause of a [`ReadError`].
#[derive(Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum ReadErrorKind {
    /// The source failed, or its text encoding is damaged.
    Io(io::Error),
    /// The pairs, brackets or bases do not make a structure.
    Structure(StructureError),
    /// The content fits no format.
    UnknownFormat,
    /// A line is longer than 256 MiB.
    LineTooLong,
    /// Something else stands where the format needs what is `expected`.
    #[non_exhaustive]
    Unexpected { expected: &'static str, found: String },
    /// A name, a sequence or a whole file comes without a structure.
    #[non_exhaustive]
    NoStructure { what: &'static str },
    /// An alignment has structures for single sequences only, which
    /// [`Reader::with_per_sequence`](super::Reader::with_per_sequence) reads.
    NoConsensus,
    /// A table has more or fewer bases than it declares.
    #[non_exhaustive]
    Count { header: u64, declared: usize, found: usize },
    /// The rows of a table are not numbered in steps of 1.
    #[non_exhaustive]
    Numbering { expected: usize, found: usize },
    /// A row of an alignment is not as wide as its structure.
    #[non_exhaustive]
    Width { name: String, expected: usize, found: usize },
    /// An alignment is of amino acids, as those of Pfam are.
    Protein,
    /// A row of a CSV or TSV file has more fields than the first.
    #[non_exhaustive]
    Fields { expected: usize, found: usize },
    /// A table lacks the column that [`Reader::with_structure_column`](super::Reader::with_structure_column) names.
    #[non_exhaustive]
    NoColumn { name: String, columns: Vec<String> },
}

impl Display for ReadErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
Self::Io(error) => error.fmt(f),
Self::Structure(error) => error.fmt(f),
Self::UnknownFormat => f.write_str("this is not a dot-bracket, Vienna, CT, BPSEQ, Stockholm, Clustal, pairs or pair-table file"),
Self::LineTooLong => write!(f, "a line may have at most {MAX_LINE} bytes"),
Self::Unexpected { expected, found } => write!(f, "expected {expected}, found {found}"),
Self::NoStructure { what } => write!(f, "{what} has no structure"),
Self::NoConsensus => f.write_str("the alignment has no consensus structure (#=GC SS_cons), only those of single sequences"),
Self::Count { header, declared, found } => write!(f, "line {header} declares {declared} bases, but {found} follow"),
Self::Numbering { expected, found } => write!(f, "the row is numbered {found}, but base {expected} comes next"),
Self::Width { name, expected, found } => write!(f, "{name} has {found} columns, but the structure has {expected}"),
Self::Protein => f.write_str("this is an alignment of proteins, which have no base pairs"),
Self::Fields { expected, found } => write!(f, "the row has {found} fields, but the table has {expected} columns"),
Self::NoColumn { name, columns } => write!(f, "the table has no column {name}, only {}", columns.join(", ")),
}
    }
}

impl std::error::Error for ReadErrorKind {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Io(error) => error.source(),
            Self::Structure(error) => error.source(),
            _ => None,
        }
    }
}

impl From<io::Error> for ReadErrorKind {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<StructureError> for ReadErrorKind {
    fn from(error: StructureError) -> Self {
        Self::Structure(error)
    }
}
