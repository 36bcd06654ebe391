//! The place of a fault in a file.

use std::error::Error;
use std::fmt::{self, Display};

/// A fault in a file, with its place. Each kind of file has its own causes `K`.
#[derive(Debug)]
pub struct ReadError<K> {
    line: u64,
    column: Option<usize>,
    kind: K,
}

impl<K> ReadError<K> {
    #[doc(hidden)]
    pub fn new(line: u64, kind: impl Into<K>) -> Self {
        Self { line, column: None, kind: kind.into() }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn at_column(self, column: usize) -> Self {
        Self { column: Some(column), ..self }
    }

    /// The line of the fault, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The column of the fault in characters, from 1, unless it concerns the whole line.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// The cause.
    pub fn kind(&self) -> &K {
        &self.kind
    }
}

impl<K: Display> Display for ReadError<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        self.column.map_or(Ok(()), |column| write!(f, ", column {column}"))?;
        write!(f, ": {}", self.kind)
    }
}

impl<K: Error> Error for ReadError<K> {}
