//! What can be wrong with a structure.

use std::fmt::{self, Display};

/// The limit that `Structure::MAX_BASES` publishes.
pub(super) const MAX_BASES: usize = 100_000_000;

/// Why a [`Structure`](super::Structure) or a record of a file cannot be built or converted.
///
/// Bases and columns in an error count from 1, as they do in files.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum StructureError {
    /// Dot-bracket text holds a character with no meaning there.
    #[non_exhaustive]
    Character { column: usize, found: char },
    /// A bracket or a capital letter is never closed.
    #[non_exhaustive]
    Unclosed { column: usize, bracket: char },
    /// A bracket or a small letter closes nothing.
    #[non_exhaustive]
    Unopened { column: usize, bracket: char },
    /// An `&` lacks a base on one side.
    #[non_exhaustive]
    EmptyStrand { column: usize },
    /// The lengths given for the strands do not divide the structure.
    #[non_exhaustive]
    StrandLengths { len: usize },
    /// A pair reaches past the last base.
    #[non_exhaustive]
    OutOfRange { base: usize, partner: usize, len: usize },
    /// A base is its own partner.
    #[non_exhaustive]
    SelfPair { base: usize },
    /// A base is in two pairs.
    #[non_exhaustive]
    TwoPartners { base: usize, partners: (usize, usize) },
    /// Only one base of a pair names the other.
    #[non_exhaustive]
    OneSided { base: usize, partner: usize, answer: usize },
    /// A sequence and its structure differ in length.
    #[non_exhaustive]
    SequenceLength { sequence: usize, structure: usize },
    /// A sequence holds white space or a control character.
    #[non_exhaustive]
    Base { base: usize, found: char },
    /// Two pairs cross where only nested pairs will do.
    #[non_exhaustive]
    Crossing { first: (usize, usize), second: (usize, usize) },
    /// A pair of neighbours has no image in a tree, where an inner node needs a child.
    #[non_exhaustive]
    EmptyPair { base: usize },
    /// There are more than [`Structure::MAX_BASES`](super::Structure::MAX_BASES) bases.
    TooLong,
    /// The pseudoknots are past the limit of
    /// [`Structure::without_pseudoknots`](super::Structure::without_pseudoknots).
    #[non_exhaustive]
    TooKnotted { pairs: usize },
    /// A pair crosses a pair of each kind of bracket.
    #[non_exhaustive]
    OutOfBrackets { pair: (usize, usize) },
    /// A numbering and its structure differ in length.
    #[non_exhaustive]
    NumberingLength { numbers: usize, structure: usize },
}

impl Display for StructureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Character { found, .. } => {
                write!(f, "{found:?} is not a bracket, a letter or a mark for an unpaired base")
            }
            Self::Unclosed { bracket, .. } => write!(f, "{bracket:?} is never closed"),
            Self::Unopened { bracket, .. } => write!(f, "{bracket:?} closes nothing"),
            Self::EmptyStrand { .. } => f.write_str("'&' must stand between two bases"),
            Self::StrandLengths { len } => {
                write!(f, "strands need at least one base each, and {len} in all")
            }
            Self::OutOfRange { base, partner, len } => {
                write!(f, "base {base} pairs with {partner}, but there are only {len} bases")
            }
            Self::SelfPair { base } => write!(f, "base {base} pairs with itself"),
            Self::TwoPartners { base, partners } => {
                write!(f, "base {base} pairs with both {} and {}", partners.0, partners.1)
            }
            Self::OneSided { base, partner, answer } => write!(
                f,
                "one-sided pair: base {base} names {partner} as its partner, but {partner} names {answer}"
            ),
            Self::SequenceLength { sequence, structure } => {
                write!(f, "the sequence has {sequence} bases, but the structure has {structure}")
            }
            Self::Base { base, found } => {
                write!(f, "base {base} is {found:?}, which is not a printing character")
            }
            Self::Crossing { first, second } => write!(
                f,
                "pseudoknot: pair {}-{} crosses pair {}-{}",
                first.0, first.1, second.0, second.1
            ),
            Self::EmptyPair { base } => {
                write!(f, "pair {base}-{} encloses no base, so it has no place in a tree", base + 1)
            }
            Self::TooLong => write!(f, "a structure may have at most {MAX_BASES} bases"),
            Self::TooKnotted { pairs } => write!(
                f,
                "{pairs} pairs in pseudoknots lie too deep in each other; the limit is 50000"
            ),
            Self::OutOfBrackets { pair } => write!(
                f,
                "pair {}-{} crosses pairs of every kind of bracket; ct, bpseq and pair-table can hold it",
                pair.0, pair.1
            ),
            Self::NumberingLength { numbers, structure } => write!(
                f,
                "the numbering has {numbers} numbers, but the structure has {structure} bases"
            ),
        }
    }
}

impl std::error::Error for StructureError {}

impl StructureError {
    // The readers of files make these variants, whose fields may grow, from another crate.

    #[doc(hidden)]
    pub fn character(column: usize, found: char) -> Self {
        Self::Character { column, found }
    }

    #[doc(hidden)]
    pub fn base(base: usize, found: char) -> Self {
        Self::Base { base, found }
    }

    #[doc(hidden)]
    pub fn sequence_length(sequence: usize, structure: usize) -> Self {
        Self::SequenceLength { sequence, structure }
    }

    #[doc(hidden)]
    pub fn numbering_length(numbers: usize, structure: usize) -> Self {
        Self::NumberingLength { numbers, structure }
    }

    /// The place of the fault in dot-bracket text, for the errors of parsing.
    pub fn column(&self) -> Option<usize> {
        match *self {
            Self::Character { column, .. }
            | Self::Unclosed { column, .. }
            | Self::Unopened { column, .. }
            | Self::EmptyStrand { column } => Some(column),
            _ => None,
        }
    }
}
