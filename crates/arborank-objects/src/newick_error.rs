//! What can be wrong with a Newick or NEXUS file.
//!
//! It stands here and not beside the readers, because [`Error`](crate::Error) can hold it and the
//! methods of [`Tree`](crate::Tree) return that.

use std::io;

/// The most nodes that a tree may have when it is read.
pub const MAX_NODES: usize = 10_000_000;

/// The most bytes of labels, lengths and comments that a tree may have when it is read.
pub const MAX_TEXT_BYTES: usize = 1 << 27;

/// A fault in Newick or NEXUS text, with its [line, column and cause](arborank_text::ReadError).
pub type ReadError = arborank_text::ReadError<ReadErrorKind>;

/// The rule that Newick or NEXUS text breaks.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The input could not be read.
    #[error("{0}")]
    Io(io::Error),
    /// A label or comment is not UTF-8.
    #[error("the text is not valid UTF-8")]
    NotUtf8,
    /// Something stands where the grammar allows something else.
    #[error("expected {expected}, found {found}")]
    #[non_exhaustive]
    Unexpected {
        /// What the grammar allows here.
        expected: &'static str,
        /// What stands here, ready to print.
        found: String,
    },
    /// A quote or comment runs to the end of the input. The place is where it opens.
    #[error("this {0} is never closed")]
    Unclosed(char),
    /// A tree ends with this many parentheses open.
    #[error("the tree ends with {0} '(' still open")]
    OpenParentheses(usize),
    /// What follows a colon is not a number.
    #[error("the branch length {0:?} is not a number (a label that holds ':' needs quotes)")]
    BadLength(String),
    /// A TRANSLATE table has two entries for one key.
    #[error("TRANSLATE gives {0:?} twice")]
    RepeatedKey(String),
    /// A leaf is a number that the TRANSLATE table does not have.
    #[error("leaf {0} is not in the TRANSLATE table")]
    Untranslated(String),
    /// A NEXUS file has no tree.
    #[error("the NEXUS file has no TREE in a TREES block")]
    NoTrees,
    /// A tree has more than [`MAX_NODES`] nodes.
    #[error("the tree has more than {MAX_NODES} nodes, which is the limit")]
    TooManyNodes,
    /// A tree or a table of taxa has more than [`MAX_TEXT_BYTES`] bytes of text.
    #[error("labels and comments take more than {} MiB, which is the limit", MAX_TEXT_BYTES >> 20)]
    TooMuchText,
    /// The text is a network, in Rich Newick or in a NEXUS block of networks.
    #[error("this is a network, and only trees are read")]
    Network,
    /// A second `:` follows the length of a branch in a tree.
    #[error("a branch has a second ':' (a label that holds ':' needs quotes)")]
    SecondColon,
    /// A leaf is a number, and the list of taxa is not as long as the file says.
    #[error("NTAX is {declared}, but {found} taxa are found, so they cannot be numbered")]
    #[non_exhaustive]
    TaxonCount {
        /// The value of NTAX.
        declared: usize,
        /// The number of names.
        found: usize,
    },
    /// A file has several lists of taxa, and `LINK` gives this title, which none has.
    #[error("no TAXA block has the title {0:?} that LINK gives")]
    UnknownLink(String),
}

// The readers make these variants, whose fields may grow, from another crate.
#[doc(hidden)]
impl ReadErrorKind {
    pub fn unexpected(expected: &'static str, found: String) -> Self {
        Self::Unexpected { expected, found }
    }

    pub fn taxon_count(declared: usize, found: usize) -> Self {
        Self::TaxonCount { declared, found }
    }
}
