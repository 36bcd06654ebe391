//! Listing a range of ranks.

mod blocks;
#[cfg(feature = "rayon")]
mod chunks;
mod cursor;
mod endings;
mod iter;
mod packed;
#[cfg(feature = "rayon")]
mod parallel;
mod range;
mod text;

use std::fmt;
use std::sync::Arc;

use arborank_work::Once;
use num_bigint::BigUint;

use self::blocks::Position;
use crate::engine::Big;
use crate::{Error, Family, Rank, Ranker};

#[cfg(feature = "rayon")]
pub use chunks::write_in_chunks;
pub use cursor::Cursor;
pub use iter::Iter;
pub use packed::{Packed, PackedWord};
pub use range::{Counted, RankRange};
pub use text::{Flush, Printer, RangePrinter, Templates};

/// The members of a family whose ranks lie in a range. See [`Family::listing`].
///
/// Narrow the range with [`shard`](Self::shard), [`start_at`](Self::start_at) and
/// [`limit`](Self::limit), then list it at one of three levels:
///
/// | level | gives | cost of a member |
/// |---|---|---|
/// | `into_iter` | owned codes | an allocation |
/// | [`cursor`](Self::cursor) | codes on loan | a successor, or a copy from a table of endings |
/// | [`packed`](Self::packed), [`write_text`](Self::write_text) | integers, or lines of text | a copy from a table of endings |
///
/// A listing from rank 0 neither counts nor ranks, so the limits on those do not hold for it. Clones and
/// shards share one ranker.
#[derive(Clone)]
pub struct Listing<F: Family> {
    family: F,
    range: RankRange,
    ranker: Arc<Once<Ranker<F, BigUint>>>,
}

impl<F: Family> Listing<F> {
    pub(crate) fn new(family: F) -> Self {
        Self { family, range: RankRange::default(), ranker: Arc::default() }
    }

    /// The family.
    pub fn family(&self) -> &F {
        &self.family
    }

    fn ranker(&self) -> Result<&Ranker<F, BigUint>, Error> {
        self.ranker.get_or_try_init(|| self.family.ranker())
    }

    fn narrowed(&self, range: RankRange) -> Self {
        Self { range, family: self.family.clone(), ranker: self.ranker.clone() }
    }

    /// Drops the members before `rank`.
    ///
    /// # Errors
    ///
    /// Unless `rank` is 0: if it is not below the family's count, or if the family is past the limit
    /// of its ranks.
    pub fn start_at<I: Rank>(self, rank: &I) -> Result<Self, Error> {
        Ok(Self { range: self.range.start_at(&rank.to_big()?.into(), &self)?, ..self })
    }

    /// Keeps at most the first `members` members.
    #[must_use]
    pub fn limit(self, members: u64) -> Self {
        Self { range: self.range.limit(members), ..self }
    }

    /// Part `index`, from 0, of `shards` consecutive parts whose lengths differ by at most one.
    ///
    /// Of `n` members, it starts `⌊index · n / shards⌋` into the range.
    ///
    /// # Errors
    ///
    /// If `index` is not below `shards`, or if the family is past the limit of its ranks.
    pub fn shard(&self, index: u64, shards: u64) -> Result<Self, Error> {
        Ok(self.narrowed(self.range.shard(index, shards, self)?))
    }

    /// The number of members in the range.
    ///
    /// # Errors
    ///
    /// If `I` cannot hold it, or if the family is past the limit of its count.
    pub fn count<I: Rank>(&self) -> Result<I, Error> {
        I::from_big(Big::from(&self.range.count(self)?))
    }

    /// Lists the range as codes on loan.
    pub fn cursor(&self) -> Cursor<F> {
        Cursor::at(self.position())
    }

    /// The position before the first member.
    fn position(&self) -> Position<F> {
        Position::new(self.family.clone(), self.first_of(&self.range), self.range.most_members())
    }

    /// The first member of this range, or of a part of it.
    fn first_of(&self, range: &RankRange) -> Option<F::Code> {
        if range.most_members() == 0 {
            None
        } else if *range.start() == BigUint::ZERO {
            self.family.first()
        } else {
            self.ranker().and_then(|ranker| ranker.unrank(range.start())).ok()
        }
    }
}

impl<F: Family> Counted for Listing<F> {
    fn total(&self) -> Result<BigUint, Error> {
        self.ranker.get().map_or_else(|| self.family.count(), |ranker| Ok(ranker.count().clone()))
    }

    fn ranked_total(&self) -> Result<&BigUint, Error> {
        self.ranker().map(Ranker::count)
    }
}

impl<F: Family> fmt::Debug for Listing<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Listing").field("family", &self.family).field("range", &self.range).finish()
    }
}
