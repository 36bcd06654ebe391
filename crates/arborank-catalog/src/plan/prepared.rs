//! Families with their tables, shared among threads and among codes of mixed sizes.

use std::sync::Arc;

use arborank_core::engine::{Counted, out_of_range};
use arborank_core::{BigUint, Error};
use arborank_work::{Exclusive, Once, memory};

use super::instance::{AnyRanker, Draw, Instance};
use super::slot::Slot;

/// The most families that are kept for codes of mixed sizes, and the most bytes of their tables. The
/// table that is being built comes on top.
const KEPT: usize = 64;
const KEPT_BYTES: u64 = 512 << 20;

/// A family, and each of its tables once a thread has needed it.
pub(crate) struct Prepared {
    pub(super) family: Box<dyn Instance>,
    /// The most bytes that one member takes on its way from or to text.
    pub(super) member_bytes: u64,
    ranks: Once<Ranks>,
    sampler: Once<Draw>,
}

struct Ranks {
    ranker: Box<dyn AnyRanker>,
    count: BigUint,
    /// What the tables take, and what one rank takes beside them.
    table_bytes: u64,
    work_bytes: u64,
}

impl Prepared {
    pub(super) fn new(family: Box<dyn Instance>, member_bytes: u64) -> Arc<Self> {
        Arc::new(Self { family, member_bytes, ranks: Once::new(), sampler: Once::new() })
    }

    /// The tables, if there is room for one more rank beside them.
    #[inline]
    fn ranks(&self) -> Result<&Ranks, Error> {
        let ranks = self.ranks.get_or_try_init(|| {
            let ranker = self.family.ranker()?;
            let (count, work_bytes) = (ranker.count().clone().into(), ranker.work_bytes());
            // Some tables are products of the count's own size, which no family reports.
            let table_bytes = ranker.table_bytes() + work_bytes / 4;
            Ok::<_, Error>(Ranks { ranker, count, table_bytes, work_bytes })
        })?;
        memory::check_room_for_up_to(self.member_bytes + ranks.work_bytes)?;
        Ok(ranks)
    }

    /// With `reverse`, ranks count from the last member.
    #[inline]
    pub(super) fn rank(&self, code: &Slot, reverse: bool) -> Result<BigUint, Error> {
        // A table can take minutes, so a code that is no member is refused first.
        if self.ranks.get().is_none() {
            self.family.check(code)?;
        }
        let Ranks { ranker, count, .. } = self.ranks()?;
        let rank = ranker.rank(code)?;
        Ok(if reverse { count - 1_u32 - rank } else { rank })
    }

    #[inline]
    pub(super) fn unrank(
        &self,
        rank: &BigUint,
        reverse: bool,
        code: &mut Slot,
    ) -> Result<(), Error> {
        let Ranks { ranker, count, .. } = self.ranks()?;
        let is_member = match reverse {
            true => rank < count && ranker.unrank(&(count - 1_u32 - rank), code),
            false => ranker.unrank(rank, code),
        };
        if is_member { Ok(()) } else { Err(out_of_range(rank.into(), count.into())) }
    }

    /// The way to draw, if there is room for one more member.
    #[inline]
    pub(super) fn sampler(&self) -> Result<&Draw, Error> {
        let draw = self.sampler.get_or_try_init(|| self.family.sampler())?;
        memory::check_room_for_up_to(self.member_bytes)?;
        Ok(draw)
    }
}

impl Counted for Prepared {
    fn total(&self) -> Result<BigUint, Error> {
        match self.ranks.get() {
            Some(ranks) => Ok(ranks.count.clone()),
            None => self.family.total().map(BigUint::from),
        }
    }

    fn ranked_total(&self) -> Result<&BigUint, Error> {
        self.ranks().map(|ranks| &ranks.count)
    }
}

/// The families that were used last, the latest first.
#[derive(Default)]
pub(super) struct Recent(Exclusive<Vec<Arc<Prepared>>>);

impl Recent {
    /// The kept family that `is_same` picks, or else `new`, which is kept from now on.
    pub(super) fn get(
        &self,
        new: Arc<Prepared>,
        is_same: fn(&dyn Instance, &dyn Instance) -> bool,
    ) -> Arc<Prepared> {
        self.0.with(|kept| {
            match kept.iter().position(|known| is_same(&*known.family, &*new.family)) {
                Some(found) => kept[..=found].rotate_right(1),
                None => {
                    keep_within(kept, KEPT_BYTES);
                    kept.insert(0, new);
                }
            }
            kept[0].clone()
        })
    }

    /// Does `work`. If memory is short, it drops all tables that are not in use and tries once more.
    #[inline]
    pub(super) fn with_room<T>(
        &self,
        mut work: impl FnMut() -> Result<T, Error>,
    ) -> Result<T, Error> {
        match work() {
            Err(Error::OutOfMemory { .. }) => {
                self.0.with(|kept| keep_within(kept, 0));
                work()
            }
            outcome => outcome,
        }
    }
}

/// Keeps the families that are in use, and the latest others whose tables fit in `bytes`.
fn keep_within(kept: &mut Vec<Arc<Prepared>>, mut bytes: u64) {
    kept.truncate(KEPT - 1);
    kept.retain(|known| {
        let left = known.ranks.get().and_then(|ranks| bytes.checked_sub(ranks.table_bytes));
        bytes = left.unwrap_or(bytes);
        left.is_some() || Arc::strong_count(known) > 1
    });
}

#[cfg(test)]
mod tests {
    use arborank_core::TreeOrder;
    use arborank_dyck::DyckTrees;

    use super::*;

    #[test]
    fn the_latest_tables_that_fit_are_kept() {
        let prepared = |edges| {
            let family = DyckTrees::new(edges).unwrap().with_order(TreeOrder::A);
            let prepared = Prepared::new(Box::new(family), 0);
            prepared.ranks().unwrap();
            prepared
        };
        let bytes = |known: &Arc<Prepared>| known.ranks().unwrap().table_bytes;
        let mut kept = Vec::from([2000, 3000, 2001, 10].map(prepared));
        let sizes: Vec<u64> = kept.iter().map(bytes).collect();
        assert!((500_000..700_000).contains(&sizes[0]), "2000 numbers of 2000 bits: {sizes:?}");

        keep_within(&mut kept, sizes[0] + sizes[2]);
        assert!(kept.iter().map(bytes).eq([sizes[0], sizes[2]]));
        let in_use = kept[1].clone();
        keep_within(&mut kept, 0);
        assert!(kept.iter().map(bytes).eq([bytes(&in_use)]));
    }
}
