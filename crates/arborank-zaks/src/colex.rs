//! K-ary trees in colexicographic order.

use arborank_core::{Error, Family, delegate, into_iterator};
use arborank_methods::bits::{ColexPositions, ColexWords, Positions, Words};

use crate::{XSequence, ZSequence};

/// The z-sequences of the k-ary trees of one size, by their last number, then by the one before it,
/// and so on: from `1 2 3 …` to `1 k+1 2k+1 …`.
///
/// This is the third order of Trojanowski (1977, §VI). A step takes constant amortised time, and a
/// sample linear time. The ranks of binary trees cost as much as in B-order. For k > 2 a rank takes
/// `O(kn²)` subtractions at most, and is limited to `kn² ≤ 10^8`.
///
/// ```
/// use arborank_zaks::{ColexZSequences, Family};
///
/// let trees: Vec<String> = ColexZSequences::new(3, 2)?.iter().map(|z| z.to_string()).collect();
/// assert_eq!(trees, ["1 2 3", "1 2 4", "1 3 4", "1 2 5", "1 3 5"]);
/// # Ok::<(), arborank_zaks::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ColexZSequences(ColexPositions);

impl ColexZSequences {
    /// The trees with `internal` nodes of `arity` children each.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] for an arity below 2, and [`Error::TooLarge`] for too many nodes.
    pub fn new(internal: usize, arity: usize) -> Result<Self, Error> {
        Ok(Self(ColexPositions::new(Words::trees(internal, arity)?)))
    }

    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        self.0.trees().ones()
    }

    /// The number of children of each internal node.
    pub fn arity(&self) -> usize {
        self.0.trees().stride()
    }
}

impl Family for ColexZSequences {
    type Code = ZSequence;

    fn check(&self, z: &ZSequence) -> Result<(), Error> {
        Positions(*self.0.trees()).check("internal nodes", &z.0)
    }
}

into_iterator!(ColexZSequences);

delegate!(ColexZSequences, ZSequence, ColexPositions);

/// The trees of [`ColexZSequences`] in the same order, as x-sequences.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ColexXSequences(ColexWords);

impl ColexXSequences {
    /// The trees with `internal` nodes of `arity` children each.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] for an arity below 2, and [`Error::TooLarge`] for too many nodes.
    pub fn new(internal: usize, arity: usize) -> Result<Self, Error> {
        Ok(Self(ColexWords::new(Words::trees(internal, arity)?)))
    }

    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        self.0.trees().ones()
    }

    /// The number of children of each internal node.
    pub fn arity(&self) -> usize {
        self.0.trees().stride()
    }
}

impl Family for ColexXSequences {
    type Code = XSequence;

    fn check(&self, x: &XSequence) -> Result<(), Error> {
        self.0.trees().check_trees(x.internal_count(), x.arity())
    }
}

into_iterator!(ColexXSequences);

delegate!(ColexXSequences, XSequence, ColexWords);
