//! What can be wrong with a Newick or NEXUS file.
//!
//! It stands here and not beside the readers, because [`Error`](crate::Error) can hold it and the
//! methods of [`Tree`](crate::Tree) return that.

use std::fmt::{self, Display};
use std::io;

/// The most nodes that a tree may have when it is read.
pub const MAX_NODES: usize = 10_000_000;

/// The most bytes of labels, lengths and comments that a tree may have when it is read.
pub const MAX_TEXT_BYTES: usize = 1 << 27;

/// A fault in Newick or NEXUS text, with its [line, column and cause](arborank_text::ReadError).
pub type ReadError = arborank_text::ReadError<ReadErrorKind>;

/// The rule that Newick or NEXUS text breaks.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The input could not be read.
    Io(io::Error),
    /// A label or comment is not UTF-8.
    NotUtf8,
    /// Something stands where the grammar allows something else.
    #[non_exhaustive]
    Unexpected {
        /// What the grammar allows here.
        expected: &'static str,
        /// What stands here, ready to print.
        found: String,
    },
    /// A quote or comment runs to the end of the input. The place is where it opens.
    Unclosed(char),
    /// A tree ends with this many parentheses open.
    OpenParentheses(usize),
    /// What follows a colon is not a number.
    BadLength(String),
    /// A TRANSLATE table has two entries for one key.
    RepeatedKey(String),
    /// A leaf is a number that the TRANSLATE table does not have.
    Untranslated(String),
    /// A NEXUS file has no tree.
    NoTrees,
    /// A tree has more than [`MAX_NODES`] nodes.
    TooManyNodes,
    /// A tree or a table of taxa has more than [`MAX_TEXT_BYTES`] bytes of text.
    TooMuchText,
    /// The text is a network, in Rich Newick or in a NEXUS block of networks.
    Network,
    /// A second `:` follows the length of a branch in a tree.
    SecondColon,
    /// A leaf is a number, and the list of taxa is not as long as the file says.
    #[non_exhaustive]
    TaxonCount {
        /// The value of NTAX.
        declared: usize,
        /// The number of names.
        found: usize,
    },
    /// A file has several lists of taxa, and `LINK` gives this title, which none has.
    UnknownLink(String),
}

impl Display for ReadErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::NotUtf8 => f.write_str("the text is not valid UTF-8"),
            Self::Unexpected { expected, found } => write!(f, "expected {expected}, found {found}"),
            Self::Unclosed(mark) => write!(f, "this {mark} is never closed"),
            Self::OpenParentheses(count) => write!(f, "the tree ends with {count} '(' still open"),
            Self::BadLength(text) => write!(
                f,
                "the branch length {text:?} is not a number (a label that holds ':' needs quotes)"
            ),
            Self::RepeatedKey(key) => write!(f, "TRANSLATE gives {key:?} twice"),
            Self::Untranslated(leaf) => write!(f, "leaf {leaf} is not in the TRANSLATE table"),
            Self::NoTrees => f.write_str("the NEXUS file has no TREE in a TREES block"),
            Self::TooManyNodes => {
                write!(f, "the tree has more than {MAX_NODES} nodes, which is the limit")
            }
            Self::TooMuchText => write!(
                f,
                "labels and comments take more than {} MiB, which is the limit",
                MAX_TEXT_BYTES >> 20
            ),
            Self::Network => f.write_str("this is a network, and only trees are read"),
            Self::SecondColon => {
                f.write_str("a branch has a second ':' (a label that holds ':' needs quotes)")
            }
            Self::TaxonCount { declared, found } => write!(
                f,
                "NTAX is {declared}, but {found} taxa are found, so they cannot be numbered"
            ),
            Self::UnknownLink(title) => {
                write!(f, "no TAXA block has the title {title:?} that LINK gives")
            }
        }
    }
}

impl std::error::Error for ReadErrorKind {}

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
