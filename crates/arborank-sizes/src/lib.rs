//! K-ary trees in A-order, as the sizes of their subtrees.
//!
//! A k-ary tree here is full: each node is a leaf or has exactly k children. A-order compares two
//! trees by their numbers of internal nodes, then by their children from left to right
//! (Trojanowski 1977: §II for binary trees, §III for any k). That is the lexicographic order of their
//! [`SizeSequence`]s.
//!
//! ```
//! use arborank_sizes::{Family, SizeSequences};
//!
//! let trees = SizeSequences::new(5, 2)?;
//! assert_eq!(trees.unrank(&19_u64)?.to_string(), "5 2 0 1 0 0 2 0 1 0 0");
//! # Ok::<(), arborank_sizes::Error>(())
//! ```
//!
//! A step takes `O(k)` amortised time, and a sample linear time. The paper ranks in `O(n^k)` time;
//! here a rank takes `O(kn log n)` products, from a table of `O(n)` big integers.

mod code;
mod rank;
mod step;

use arborank_core::engine::{Rng, Sampling, Stepped};
use arborank_core::into_iterator;
use arborank_methods::bits::Words;
use arborank_methods::degrees::bottom_up;
use arborank_methods::lex::Lex;

use crate::step::Trees;

pub use arborank_core::{Error, Family};
pub use code::SizeSequence;

/// The size sequences of the k-ary trees of one size, in A-order, which is lexicographic.
///
/// A Fuss-Catalan number counts them. The tree without internal nodes has the sequence `0`.
/// Ranks are limited to 50,000 internal nodes and 2,000,000 nodes in all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SizeSequences(Lex<Trees>);

impl SizeSequences {
    /// The trees with `internal` nodes of `arity` children each. The arity is at least 2.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if the arity is below 2, and [`Error::TooLarge`] if the codes
    /// would be past the [limit](arborank_core::limits) on length.
    pub fn new(internal: usize, arity: usize) -> Result<Self, Error> {
        Ok(Self(Lex(Trees(Words::trees(internal, arity)?))))
    }

    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        let Trees(words) = self.trees();
        words.ones()
    }

    /// The number of children of each internal node.
    pub fn arity(&self) -> usize {
        let Trees(words) = self.trees();
        words.stride()
    }

    fn trees(&self) -> &Trees {
        let Lex(trees) = &self.0;
        trees
    }
}

impl Family for SizeSequences {
    type Code = SizeSequence;

    fn check(&self, sizes: &SizeSequence) -> Result<(), Error> {
        self.trees().0.check_trees(sizes.internal_count(), sizes.arity())
    }
}

into_iterator!(SizeSequences);

impl Stepped for SizeSequences {
    type Member = SizeSequence;
    type Stepper = Lex<Trees>;

    #[inline]
    fn stepper(&self) -> &Lex<Trees> {
        &self.0
    }
}

impl Sampling<SizeSequence> for SizeSequences {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        Ok(())
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> SizeSequence {
        let Trees(words) = self.trees();
        let word: Vec<bool> = words.draw(&(), rng);
        let degrees = word.iter().map(|&internal| u32::from(internal) * words.stride() as u32);
        SizeSequence(bottom_up(degrees.chain([0]).collect(), |degree, below| degree.min(1) + below))
    }
}
