//! The arithmetic of a range of ranks. It needs no family's type, so it is compiled once.

use num_bigint::BigUint;

use crate::Error;
use crate::engine::{invalid_argument, out_of_range};

/// What a range needs to know of its family.
#[doc(hidden)]
pub trait Counted {
    /// The number of members, by the cheapest way.
    fn total(&self) -> Result<BigUint, Error>;

    /// The same, after the tables behind ranks have been built.
    fn ranked_total(&self) -> Result<&BigUint, Error>;
}

/// Consecutive ranks of a family. Unless they start at 0, the tables behind its ranks are built.
#[derive(Clone, Debug, Default)]
pub struct RankRange {
    start: BigUint,
    /// The range ends here or at the family's count, whichever is lower.
    end: Option<BigUint>,
}

impl RankRange {
    /// The first rank.
    pub fn start(&self) -> &BigUint {
        &self.start
    }

    pub(super) fn end(&self) -> Option<&BigUint> {
        self.end.as_ref()
    }

    /// The ranks from `offset` into this range on, and at most `length` of them.
    pub(super) fn slice(&self, offset: BigUint, length: Option<BigUint>) -> Self {
        let start = &self.start + offset;
        let end = length.map(|length| &start + length).into_iter().chain(self.end.clone()).min();
        Self { start, end }
    }

    /// See [`Listing::start_at`](super::Listing::start_at).
    pub fn start_at(&self, rank: &BigUint, family: &dyn Counted) -> Result<Self, Error> {
        if *rank <= self.start {
            return Ok(self.clone());
        }
        let count = family.ranked_total()?;
        if rank >= count {
            return Err(out_of_range(rank.into(), count.into()));
        }
        Ok(self.slice(rank - &self.start, None))
    }

    /// At most the first `members` ranks.
    #[must_use]
    pub fn limit(&self, members: u64) -> Self {
        self.slice(BigUint::ZERO, Some(members.into()))
    }

    /// See [`Listing::shard`](super::Listing::shard).
    pub fn shard(&self, index: u64, shards: u64, family: &dyn Counted) -> Result<Self, Error> {
        if index >= shards {
            return Err(invalid_argument("shard", format!("{index} is not below {shards}")));
        }
        family.ranked_total()?;
        Ok(self.part(&self.count(family)?, index, shards))
    }

    /// The same for a range that is known to have `count` members.
    pub(super) fn part(&self, count: &BigUint, index: u64, shards: u64) -> Self {
        let [from, to] = [index, index + 1].map(|bound| count * bound / shards);
        let length = to - &from;
        self.slice(from, Some(length))
    }

    /// The number of members in the range.
    pub fn count(&self, family: &dyn Counted) -> Result<BigUint, Error> {
        let total = family.total()?;
        let end = self.end.as_ref().map_or(&total, |end| end.min(&total));
        Ok(end.max(&self.start) - &self.start)
    }

    /// The most members that the range can have, whatever the family's count.
    pub(super) fn span(&self) -> Option<BigUint> {
        self.end.as_ref().map(|end| end.max(&self.start) - &self.start)
    }

    /// The same in a word. Stepping through 2^64 members takes centuries, so that many are as good as
    /// all.
    pub fn most_members(&self) -> u64 {
        self.span().and_then(|span| span.try_into().ok()).unwrap_or(u64::MAX)
    }
}
