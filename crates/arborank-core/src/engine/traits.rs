//! The three traits that a family supplies. Their methods may assume that a code is a member and
//! that a rank is in range.

use std::ops::Range;

use rand::Rng;

use super::{Arithmetic, Big};
use crate::Error;

/// Which way to move through an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Towards higher ranks.
    Forward,
    /// Towards lower ranks.
    Backward,
}

impl Direction {
    /// The opposite direction.
    #[inline]
    #[must_use]
    pub fn reversed(self) -> Self {
        self.reversed_if(true)
    }

    /// The opposite direction if `reverse` is set.
    #[inline]
    #[must_use]
    pub fn reversed_if(self, reverse: bool) -> Self {
        if (self == Self::Forward) == reverse { Self::Backward } else { Self::Forward }
    }
}

/// The varying part of a block: a run of consecutive members that agree on all other symbols.
///
/// Every member of a block has the same variation. Blocks with the same key have the same varying parts,
/// in the same order; if one starts at index 0, they all do. A block should have hundreds of
/// members or more, and all keys together not much over a hundred thousand.
#[derive(Clone, Copy, Debug)]
pub struct Variation {
    /// The number of fixed symbols at the front.
    pub before: usize,
    /// The number of fixed symbols at the back: 0 but in colexicographic orders.
    pub after: usize,
    /// All that the varying part depends on.
    pub key: u64,
}

impl Variation {
    /// The symbols from `start` on.
    #[inline]
    pub fn suffix(start: usize, key: u64) -> Self {
        Self { before: start, after: 0, key }
    }

    /// All symbols but the last `fixed`.
    #[inline]
    pub fn prefix(fixed: usize, key: u64) -> Self {
        Self { before: 0, after: fixed, key }
    }

    /// The indices that vary in a code of this length.
    #[inline]
    pub fn range(self, length: usize) -> Range<usize> {
        self.before..length - self.after
    }

    /// The varying part of a code.
    #[inline]
    pub fn of<S>(self, symbols: &[S]) -> &[S] {
        &symbols[self.range(symbols.len())]
    }
}

/// The extent of a family's codes, for packing them into words.
#[derive(Clone, Copy, Debug)]
pub struct Digits {
    /// The most symbols in a code.
    pub symbols: usize,
    /// The largest digit of a symbol.
    pub largest: u32,
}

/// Moving from one member to its neighbour.
#[doc(hidden)]
pub trait Stepping<C> {
    /// What a cursor keeps beside the code, so that a step need not rebuild it.
    type State: Clone + Send + Sync;

    /// The member where a walk in this direction starts, unless the family is empty.
    fn origin(&self, way: Direction) -> Option<C>;

    /// The state of a member.
    fn state(&self, code: &C) -> Self::State;

    /// Moves to the neighbour. At the end, leaves the code as it is and returns `false`.
    fn step(&self, code: &mut C, state: &mut Self::State, way: Direction) -> bool;

    /// The way that forwards goes in the order of the family underneath, if this one wraps another.
    fn orientation(&self) -> Direction {
        Direction::Forward
    }

    /// The extent of the codes, if they can be packed.
    fn digits(&self) -> Option<Digits> {
        None
    }

    /// The block of this member, if it is in one. The bulk paths step through those that are not.
    ///
    /// A family with blocks also implements [`rewind`](Self::rewind). If the text of its code is not
    /// just the symbols, the code supplies its own `line_format`.
    fn variation(&self, _code: &C, _state: &Self::State) -> Option<Variation> {
        None
    }

    /// Moves to the member of the block where a walk in this direction enters it.
    fn rewind(&self, _: &mut C, _: &mut Self::State, _: Variation, _: Direction) {}

    /// Moves to the first member past the block, or returns `false`.
    #[inline]
    fn leap(
        &self,
        code: &mut C,
        state: &mut Self::State,
        variation: Variation,
        way: Direction,
    ) -> bool {
        self.rewind(code, state, variation, way.reversed());
        self.step(code, state, way)
    }
}

/// Counting, ranking and unranking.
///
/// A ranker picks the narrowest `A` that holds the count with [`headroom`](Self::headroom) bits to
/// spare.
#[doc(hidden)]
pub trait Ranking<C> {
    /// What is computed once for all calls.
    type Tables<A: Arithmetic>: Send + Sync;

    /// The number of members.
    fn total(&self) -> Result<Big, Error>;

    /// By how many bits an intermediate value can exceed the count. It is called before any other
    /// work, so it also refuses a family that is past the limit of its ranks.
    fn headroom(&self) -> Result<u64, Error> {
        Ok(0)
    }

    /// About the bytes that the tables take, unless that is little more than the count does. The family
    /// is within the limit of its ranks.
    fn table_bytes(&self) -> u64 {
        0
    }

    /// Whether clones of the family share their tables. [`headroom`](Self::headroom) then builds
    /// those, once it has checked that there is room.
    fn keeps_tables(&self) -> bool {
        false
    }

    /// Whether an unranking takes well under a millisecond, if the code is short. Threads share a listing only then.
    fn is_quick_to_unrank(&self) -> bool {
        true
    }

    /// Builds the tables. The family may be empty.
    fn tables<A: Arithmetic>(&self) -> Result<Self::Tables<A>, Error>;

    /// The count with the tables over big integers, if counting is as much work as building those.
    /// A ranker then does that work once.
    fn counted_tables(&self) -> Option<(Big, Self::Tables<Big>)> {
        None
    }

    /// The rank of a member.
    fn rank_of<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, code: &C) -> A;

    /// The member of a rank.
    fn code_at<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, rank: A) -> C;
}

/// Uniform sampling. Users store seeds, so the way that a released family turns random words into
/// a member never changes.
#[doc(hidden)]
pub trait Sampling<C> {
    /// What is computed once for all draws.
    type DrawTables: Send + Sync;

    /// Prepares to draw, or returns [`Error::Empty`].
    fn draw_tables(&self) -> Result<Self::DrawTables, Error>;

    /// Draws a member, using only the functions of [`random`](super::random).
    fn draw<R: Rng + ?Sized>(&self, tables: &Self::DrawTables, rng: &mut R) -> C;
}
