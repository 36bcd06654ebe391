//! Neuronal (Schröder) trees as the three-letter codes of Amani, Nowzari-Dalini and Ahrabian (2014).
//!
//! A neuronal tree is an ordered tree in which no node has exactly one child. Its [`LmrCode`] gives,
//! for each node in preorder, whether it is a leftmost (`l`), middle (`m`) or rightmost (`r`) child.
//! A [`SchroederPath`] is the same tree as a lattice path.
//!
//! ```
//! use arborank_lmr::{Family, LmrCodes};
//!
//! let trees: Vec<String> = LmrCodes::new(3)?.iter().map(|code| code.to_string()).collect();
//! assert_eq!(trees, ["mlmr", "mlrlr", "mllrr"]);
//! # Ok::<(), arborank_lmr::Error>(())
//! ```
//!
//! A step takes constant amortised time, and a sample linear expected time. An A-order rank takes
//! `O(n log n)` products from the table of S_n; a B-order rank takes `O(n)` big-integer additions and
//! no table. Ranks start at 0, where the paper's start at 1.

mod a_order;
mod a_step;
mod a_table;
mod b_order;
mod code;
mod path;

use arborank_core::engine::{
    Arithmetic, Big, Ranking, Rng, Sampling, Stepped, check_length, numbers, random, same_size,
    within,
};
use arborank_core::into_iterator;
use arborank_methods::degrees::Size;
use arborank_methods::lex::Lex;
use arborank_methods::spelled::Spelled;
use arborank_methods::{Earned, Either};

use crate::a_order::Trees;
use crate::a_step::ByLeaves;
use crate::a_table::Table;
use crate::b_order::{ByDegrees, Sides};

pub use arborank_core::{Error, Family, TreeOrder};
pub use code::{LmrCode, Side};
pub use path::{PathLines, SchroederPath, SchroederStep};

/// The codes of the neuronal trees with one number of leaves, in A-order unless
/// [`with_order`](Self::with_order) says otherwise.
///
/// A little Schröder number counts them. One leaf is the tree `m`, and no tree has none. Ranks are
/// limited to 50,000 leaves in A-order and 200,000 in B-order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LmrCodes {
    leaves: u32,
    order: Either<ByLeaves, Spelled<Sides>>,
}

impl LmrCodes {
    /// The trees with this many leaves.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(leaves: usize) -> Result<Self, Error> {
        check_length(2 * leaves as u128)?;
        let leaves = leaves as u32;
        Ok(Self { leaves, order: Either::A(ByLeaves(leaves)) })
    }

    /// The number of leaves.
    pub fn leaf_count(&self) -> usize {
        self.leaves as usize
    }

    /// The same trees in another order.
    #[must_use]
    pub fn with_order(self, order: TreeOrder) -> Self {
        let order = match order {
            TreeOrder::A => Either::A(ByLeaves(self.leaves)),
            TreeOrder::B => Either::B(Spelled(Sides(Lex(ByDegrees(self.leaves))))),
        };
        Self { order, ..self }
    }
}

impl Family for LmrCodes {
    type Code = LmrCode;

    fn check(&self, code: &LmrCode) -> Result<(), Error> {
        same_size("leaves", code.leaf_count(), self.leaves as usize)
    }
}

into_iterator!(LmrCodes);

impl Stepped for LmrCodes {
    type Member = LmrCode;
    type Stepper = Either<ByLeaves, Spelled<Sides>>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.order
    }
}

/// The table for A-order, which is small only while the count fits in a word.
fn earn<A: Arithmetic>((trees, table): &(Trees<A>, Earned<Table<A>>)) -> Option<&Table<A>> {
    A::IS_WORD.then(|| table.get(|| Table::new(&trees.0)))?
}

impl Ranking<LmrCode> for LmrCodes {
    /// S_1 to S_n for A-order, and S_(n−1) alone for B-order.
    type Tables<A: Arithmetic> = (Trees<A>, Earned<Table<A>>);

    fn total(&self) -> Result<Big, Error> {
        numbers::schroeder(self.leaves.into())
    }

    fn headroom(&self) -> Result<u64, Error> {
        let (quantity, limit, bits) = match self.order {
            Either::A(_) => ("the leaves (for A-order ranks)", 50_000, 0),
            Either::B(_) => {
                ("the leaves (for B-order ranks)", 200_000, b_order::headroom(self.leaves))
            }
        };
        within(quantity, self.leaves.into(), limit).map(|()| bits)
    }

    fn table_bytes(&self) -> u64 {
        // Each leaf adds 2.54 bits to a Schröder number.
        let leaves = u64::from(self.leaves);
        match self.order {
            Either::A(_) => Big::bytes_of(leaves, leaves * 127 / 100),
            Either::B(_) => 0,
        }
    }

    fn tables<A: Arithmetic>(&self) -> Result<Self::Tables<A>, Error> {
        let trees = Trees(match self.order {
            Either::A(_) => numbers::schroeder_numbers()
                .take(self.leaves as usize)
                .map(|s| A::narrow(&s))
                .collect(),
            Either::B(_) => {
                vec![A::narrow(&numbers::schroeder(self.leaves.saturating_sub(1).into())?)]
            }
        });
        Ok((trees, Earned::default()))
    }

    fn rank_of<A: Arithmetic>(
        &self,
        tables @ (trees, _): &Self::Tables<A>,
        count: &A,
        code: &LmrCode,
    ) -> A {
        match &self.order {
            Either::A(_) if let Some(table) = earn(tables) => table.rank(&code.0),
            Either::A(_) => a_order::rank(trees, &code.0),
            Either::B(_) => {
                b_order::rank(self.leaves, [&trees.0[0], count], &code::to_degrees(&code.0))
            }
        }
    }

    fn code_at<A: Arithmetic>(
        &self,
        tables @ (trees, _): &Self::Tables<A>,
        count: &A,
        rank: A,
    ) -> LmrCode {
        LmrCode(match &self.order {
            Either::A(_) if let Some(table) = earn(tables) => table.unrank(rank),
            Either::A(_) => a_order::unrank(trees, rank),
            Either::B(_) => {
                code::from_degrees(&b_order::unrank(self.leaves, [&trees.0[0], count], rank))
            }
        })
    }
}

impl Sampling<LmrCode> for LmrCodes {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        if self.leaves == 0 { Err(Error::Empty) } else { Ok(()) }
    }

    /// Draws the number of internal nodes with its exact probability, and then a tree with that many.
    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> LmrCode {
        let leaves = self.leaves;
        let ratio = |internal| numbers::schroeder_ratio(leaves.into(), internal);
        let internal = random::log_concave(u32::from(leaves > 1)..=leaves - 1, ratio, rng);
        LmrCode(code::from_degrees(&Size { internal, leaves }.draw(2, rng)))
    }
}
