//! The place of a fault in a file.

use std::error::Error;
use std::fmt::{self, Display};

/// A fault in a file, with its place. Each kind of file has its own causes `K`.
#[derive(Debug)]
pub struct ReadError<K>(Box<Fault<K>>);

/// Boxed, so that a parser's results fit in registers.
#[derive(Debug)]
struct Fault<K> {
    line: u64,
    column: Option<usize>,
    kind: K,
}

impl<K> ReadError<K> {
    #[doc(hidden)]
    #[cold]
    pub fn new(line: u64, kind: impl Into<K>) -> Self {
        Self(Box::new(Fault { line, column: None, kind: kind.into() }))
    }

    #[doc(hidden)]
    #[must_use]
    pub fn at_column(mut self, column: usize) -> Self {
        self.0.column = Some(column);
        self
    }

    /// The line of the fault, from 1.
    pub fn line(&self) -> u64 {
        self.0.line
    }

    /// The column of the fault in characters, from 1, unless it concerns the whole line.
    pub fn column(&self) -> Option<usize> {
        self.0.column
    }

    /// The cause.
    pub fn kind(&self) -> &K {
        &self.0.kind
    }
}

impl<K: Display> Display for ReadError<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.0.line)?;
        self.0.column.map_or(Ok(()), |column| write!(f, ", column {column}"))?;
        write!(f, ": {}", self.0.kind)
    }
}

impl<K: Error> Error for ReadError<K> {}
