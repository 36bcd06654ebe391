//! Ordered trees with n internal nodes and m leaves, as the E-sequences of Seyedi-Tabari (2006).
//!
//! An [`ESequence`] gives the number of leaves below each node, in preorder. Their lexicographic
//! order is A-order. By Waterman's bijection these trees are the RNA secondary structures with
//! `n − 1` pairs and `m` unpaired bases.
//!
//! ```
//! use arborank_eseq::{ESequences, Family};
//!
//! let trees = ESequences::new(2, 3)?;
//! assert_eq!(trees.count::<u64>()?, 6);
//! assert_eq!(trees.rank::<u64>(&"30200".parse()?)?, 2);
//! # Ok::<(), arborank_eseq::Error>(())
//! ```
//!
//! A step costs about as much as the numbers that it changes, and a sample takes linear time. The
//! thesis ranks in polynomial time only after building a table of exponential size. Here an A-order
//! rank takes `O(n²m)` big-integer additions at worst, and far fewer for a typical tree. B-order ranks
//! need no table.
//! With the core's feature `rayon`, a large A-order rank uses as many threads as the current pool has.

mod b_order;
mod code;
mod rank;
mod residues;
mod step;
mod table;

use arborank_core::engine::{Rng, Sampling, Stepped};
use arborank_core::into_iterator;
use arborank_methods::Either;
use arborank_methods::degrees::Size;
use arborank_methods::lex::Lex;

use crate::b_order::ByDegrees;
use crate::step::ByLeaves;

pub use arborank_core::{Error, Family, TreeOrder};
pub use code::ESequence;

/// The E-sequences of the trees with given numbers of internal nodes and leaves, in A-order unless
/// [`with_order`](Self::with_order) says otherwise.
///
/// A Narayana number counts them. The only tree without internal nodes is the single leaf, `0`.
/// A-order ranks are limited to `n · m · (n + m) ≤ 10^11`, which is about `n = m = 3700`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ESequences {
    size: Size,
    order: Either<Lex<ByLeaves>, ByDegrees>,
}

impl ESequences {
    /// The trees with `internal` nodes that have children, and `leaves` that have none.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(internal: usize, leaves: usize) -> Result<Self, Error> {
        let size = Size::new(internal, leaves)?;
        Ok(Self { size, order: Either::A(Lex(ByLeaves(size))) })
    }

    /// The number of nodes with children.
    pub fn internal_count(&self) -> usize {
        self.size.internal as usize
    }

    /// The number of leaves.
    pub fn leaf_count(&self) -> usize {
        self.size.leaves as usize
    }

    /// The same trees in another order.
    #[must_use]
    pub fn with_order(self, order: TreeOrder) -> Self {
        let order = match order {
            TreeOrder::A => Either::A(Lex(ByLeaves(self.size))),
            TreeOrder::B => Either::B(ByDegrees(self.size)),
        };
        Self { order, ..self }
    }
}

impl Family for ESequences {
    type Code = ESequence;

    fn check(&self, sequence: &ESequence) -> Result<(), Error> {
        self.size.check(Size::of(&sequence.0))
    }
}

into_iterator!(ESequences);

impl Stepped for ESequences {
    type Member = ESequence;
    type Stepper = Either<Lex<ByLeaves>, ByDegrees>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.order
    }
}

impl Sampling<ESequence> for ESequences {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        Lex(self.size).draw_tables()
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> ESequence {
        ESequence(code::from_degrees(self.size.draw(1, rng)))
    }
}
