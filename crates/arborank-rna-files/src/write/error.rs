//! What can keep a record from being written.

use std::fmt::{self, Display};
use std::io;

use arborank_objects::StructureError;

use crate::Format;

/// Why a record was not written.
#[derive(Debug)]
#[non_exhaustive]
pub enum WriteError {
    /// The destination failed.
    Io(io::Error),
    /// The pairs cannot be written as brackets.
    Structure(StructureError),
    /// The format would not show that there is a record.
    Empty(Format),
    /// The sequence has so many marks in the place of bases that it would read back as a comment,
    /// a name or a structure.
    Sequence,
    /// The name starts like an energy, as `dG = 1` does, and would not read back whole.
    Name(Format),
}

impl Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
Self::Io(error) => error.fmt(f),
Self::Structure(error) => error.fmt(f),
Self::Empty(format) => write!(f, "a structure of no bases cannot be written as {format}"),
Self::Sequence => f.write_str("the sequence would not be told from the other lines of a Vienna file; ct or bpseq can hold it"),
Self::Name(format) => write!(f, "in a {format} header the name would be taken for an energy; bpseq can hold it"),
}
    }
}

impl std::error::Error for WriteError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Io(error) => error.source(),
            Self::Structure(error) => error.source(),
            _ => None,
        }
    }
}

impl From<io::Error> for WriteError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<StructureError> for WriteError {
    fn from(error: StructureError) -> Self {
        Self::Structure(error)
    }
}
