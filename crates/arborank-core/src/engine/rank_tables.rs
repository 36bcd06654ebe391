//! A family's count and tables, on the narrowest integers that its arithmetic fits.

use std::fmt;

use arborank_work::memory;

use super::random::below_big;
use super::{Arithmetic, Big, Ranking, Rng, Word64, Word128};
use crate::{Error, Rank};

/// A rank and the work on it take up to this many times the bytes of the count.
const WORK_PER_COUNT: u64 = 64;

/// All that the ranks of a family `F` with the codes `C` need. It also serves a family that samples by
/// unranking a uniform rank. Which integers it is on makes no difference to a rank or a draw.
pub struct RankTables<C, F: Ranking<C>> {
    count: Big,
    width: Width<C, F>,
}

enum Width<C, F: Ranking<C>> {
    Narrow(Word64, F::Tables<Word64>),
    Wide(Word128, F::Tables<Word128>),
    Big(F::Tables<Big>),
}

/// Evaluates `$call` with the count and the tables, whatever their width.
macro_rules! at_own_width {
    ($own:expr, $count:ident, $tables:ident => $call:expr) => {
        match (&$own.width, &$own.count) {
            (Width::Narrow($count, $tables), _) => $call,
            (Width::Wide($count, $tables), _) => $call,
            (Width::Big($tables), $count) => $call,
        }
    };
}

impl<C, F: Ranking<C>> RankTables<C, F> {
    /// Builds the tables. `accept` may refuse the count before the long work.
    pub fn new(
        family: &F,
        accept: &mut dyn FnMut(&Big) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let headroom = family.headroom()?;
        if !family.keeps_tables() {
            memory::check_room(family.table_bytes())?;
        }
        let (count, tables) = match family.counted_tables() {
            Some((count, tables)) => (count, Some(tables)),
            None => (family.total()?, None),
        };
        let width = match (accepted_bits(&count, accept)?.saturating_add(headroom), tables) {
            (..=64, _) => Width::Narrow(Arithmetic::narrow(&count), family.tables()?),
            (65..=128, _) => Width::Wide(Arithmetic::narrow(&count), family.tables()?),
            (_, Some(tables)) => Width::Big(tables),
            (_, None) => Width::Big(family.tables()?),
        };
        Ok(Self { count, width })
    }

    /// The tables of a family that is to be sampled, or [`Error::Empty`].
    pub fn for_draws(family: &F) -> Result<Self, Error> {
        Self::new(family, &mut |count| if count.is_zero() { Err(Error::Empty) } else { Ok(()) })
    }

    /// The number of members.
    pub fn count(&self) -> &Big {
        &self.count
    }

    /// The most bytes that a rank takes while it is worked out, beside the tables and the code.
    pub fn work_bytes(&self) -> u64 {
        work_bytes(&self.count)
    }

    /// The rank of a member, which `I` must hold.
    #[inline]
    pub fn rank<I: Rank>(&self, family: &F, code: &C) -> Result<I, Error> {
        at_own_width!(self, count, tables => family.rank_of(tables, count, code).export())
    }

    /// The member of a rank, if that is below the count.
    #[inline]
    pub fn unrank<I: Rank>(&self, family: &F, rank: &I) -> Option<C> {
        at_own_width!(self, count, tables => Some(family.code_at(tables, count, below(rank, count)?)))
    }

    /// A uniform member. There must be one.
    pub fn draw<R: Rng + ?Sized>(&self, family: &F, rng: &mut R) -> C {
        let rank = below_big(&self.count, rng);
        at_own_width!(self, count, tables => family.code_at(tables, count, Arithmetic::narrow(&rank)))
    }
}

impl<C, F: Ranking<C>> fmt::Debug for RankTables<C, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RankTables").field("count", &self.count).finish_non_exhaustive()
    }
}

/// The bits of a count that the caller accepts, and whose ranks there is room to work out.
fn accepted_bits(
    count: &Big,
    accept: &mut dyn FnMut(&Big) -> Result<(), Error>,
) -> Result<u64, Error> {
    accept(count)?;
    memory::check_room_for_up_to(work_bytes(count))?;
    Ok(count.bits())
}

fn work_bytes(count: &Big) -> u64 {
    WORK_PER_COUNT * (count.bits() / 8)
}

/// The rank on the integers of the count, if it is below that.
#[inline]
fn below<A: Arithmetic, I: Rank>(rank: &I, count: &A) -> Option<A> {
    A::import(rank).filter(|rank| rank < count)
}

/// The error of a rank that is not below the count.
#[cold]
pub fn out_of_range(rank: Big, count: Big) -> Error {
    Error::RankOutOfRange { rank: rank.into(), count: count.into() }
}
