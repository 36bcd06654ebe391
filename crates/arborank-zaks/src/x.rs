//! X-sequences.

use arborank_core::engine::invalid_code;
use arborank_core::{Error, Family, code, delegate, into_iterator};
use arborank_methods::bits::{Words, check_ballot, count_ones};

code! {
    /// The nodes of a k-ary tree in preorder, 1 for an internal node and 0 for a leaf, without the
    /// last leaf. It has k letters for each internal node.
    XSequence(bool), validate
}

fn validate(letters: &[bool]) -> Result<(), Error> {
    let (length, ones) = (letters.len(), count_ones(letters));
    if !length.is_multiple_of(ones) || length < 2 * ones {
        let rule = format!("{length} letters are not k for each of {ones} ones, with k ≥ 2");
        return Err(invalid_code(length, rule));
    }
    let rules = ["this 0 completes the tree before its end", "the tree is incomplete"];
    check_ballot(letters, length / ones.max(1), rules)
}

impl XSequence {
    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        count_ones(&self.0)
    }

    /// The number of children of each internal node, unless there is none.
    pub fn arity(&self) -> Option<usize> {
        self.0.len().checked_div(self.internal_count())
    }
}

/// The x-sequences of the k-ary trees of one size, in B-order, which is lexicographic.
///
/// A Fuss-Catalan number counts them. The tree without internal nodes has the empty sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct XSequences(Words);

impl XSequences {
    /// The trees with `internal` nodes of `arity` children each. The arity is at least 2.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if the arity is below 2, and [`Error::TooLarge`] if the codes
    /// would be past the [limit](arborank_core::limits) on length.
    pub fn new(internal: usize, arity: usize) -> Result<Self, Error> {
        Words::trees(internal, arity).map(Self)
    }

    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        self.0.ones()
    }

    /// The number of children of each internal node.
    pub fn arity(&self) -> usize {
        self.0.stride()
    }
}

impl Family for XSequences {
    type Code = XSequence;

    fn check(&self, x: &XSequence) -> Result<(), Error> {
        self.0.check_trees(x.internal_count(), x.arity())
    }
}

into_iterator!(XSequences);

delegate!(XSequences, XSequence, Words);
