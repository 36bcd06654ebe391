//! Z-sequences.

use arborank_core::engine::invalid_code;
use arborank_core::{Error, Family, code, delegate, into_iterator};
use arborank_methods::bits::{Positions, Words, positions_of, word_of};

use crate::XSequence;

code! {
    /// The positions, from 1, of the internal nodes of a k-ary tree in preorder: of the ones of its
    /// [`XSequence`].
    ///
    /// They rise from 1, and the i-th is at most `k(i − 1) + 1`. The numbers do not tell k, so that
    /// bound is checked where the arity is known.
    ZSequence(u32), validate
}

fn validate(positions: &[u32]) -> Result<(), Error> {
    if positions.first().is_some_and(|&root| root != 1) {
        return Err(invalid_code(0, "the root is at position 1"));
    }
    Positions::check_rising(positions)
}

impl ZSequence {
    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        self.0.len()
    }

    /// The x-sequence of the tree of this arity, if the positions are those of one.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidCode`] at the first position that is too late for the arity, and those of
    /// [`ZSequences::new`].
    pub fn to_x(&self, arity: usize) -> Result<XSequence, Error> {
        let family = ZSequences::new(self.internal_count(), arity)?;
        family.check(self)?;
        let Positions(words) = family.0;
        Ok(XSequence(word_of(&self.0, words.length())))
    }
}

impl From<&XSequence> for ZSequence {
    fn from(x: &XSequence) -> Self {
        Self(positions_of(&x.0))
    }
}

/// The z-sequences of the k-ary trees of one size, in B-order, which is reverse lexicographic: from
/// `1 k+1 2k+1 …` to `1 2 3 …`.
///
/// A Fuss-Catalan number counts them. The tree without internal nodes has the empty sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ZSequences(Positions);

impl ZSequences {
    /// The trees with `internal` nodes of `arity` children each. The arity is at least 2.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if the arity is below 2, and [`Error::TooLarge`] if the codes
    /// would be past the [limit](arborank_core::limits) on length.
    pub fn new(internal: usize, arity: usize) -> Result<Self, Error> {
        Ok(Self(Positions(Words::trees(internal, arity)?)))
    }

    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        let Positions(words) = self.0;
        words.ones()
    }

    /// The number of children of each internal node.
    pub fn arity(&self) -> usize {
        let Positions(words) = self.0;
        words.stride()
    }
}

impl Family for ZSequences {
    type Code = ZSequence;

    fn check(&self, z: &ZSequence) -> Result<(), Error> {
        self.0.check("internal nodes", &z.0)
    }
}

into_iterator!(ZSequences);

delegate!(ZSequences, ZSequence, Positions);
