//! What a caller says about a file beyond what the file says itself.

use std::num::NonZeroUsize;

use super::DataType;

/// How to read a matrix.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The type of every site, whatever the file declares or looks like.
    pub data: Option<DataType>,
    /// Whether the file's exclusions, weights, character types and gap mode are applied.
    pub assumptions: bool,
    /// Whether a FASTA sequence is named by its first word, in place of the whole line.
    pub ids_only: bool,
    /// Which of several matrices is read, from 1. Without it, a file must have only one.
    pub matrix: Option<NonZeroUsize>,
}

impl Default for Options {
    fn default() -> Self {
        Self { data: None, assumptions: true, ids_only: false, matrix: None }
    }
}
