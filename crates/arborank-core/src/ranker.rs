//! Ranking and unranking.

use std::fmt;

use crate::engine::{RankTables, out_of_range};
use crate::{Error, Family, Rank};

/// Ranks and unranks the members of one family. It holds the tables, so make it once and reuse it,
/// from as many threads as you like.
pub struct Ranker<F: Family, I> {
    family: F,
    count: I,
    tables: RankTables<F::Code, F>,
}

impl<F: Family, I: Rank> Ranker<F, I> {
    pub(crate) fn new(family: F) -> Result<Self, Error> {
        let mut count = I::default();
        let tables = RankTables::new(&family, &mut |total| {
            I::from_big(total.clone()).map(|total| count = total)
        })?;
        Ok(Self { family, count, tables })
    }

    /// The family.
    pub fn family(&self) -> &F {
        &self.family
    }

    /// The number of members.
    pub fn count(&self) -> &I {
        &self.count
    }

    /// The 0-based place of a member.
    ///
    /// # Errors
    ///
    /// Those of [`Family::check`].
    #[inline]
    pub fn rank(&self, code: &F::Code) -> Result<I, Error> {
        self.family.check(code)?;
        self.tables.rank(&self.family, code)
    }

    /// The member at a 0-based place.
    ///
    /// # Errors
    ///
    /// [`Error::RankOutOfRange`] unless the rank is below the count.
    #[inline]
    pub fn unrank(&self, rank: &I) -> Result<F::Code, Error> {
        match self.tables.unrank(&self.family, rank) {
            Some(code) => Ok(code),
            None => Err(out_of_range(rank.to_big()?, self.tables.count().clone())),
        }
    }
}

impl<F: Family, I> fmt::Debug for Ranker<F, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ranker").field("family", &self.family).finish_non_exhaustive()
    }
}
