//! The histories of n taxa: their ranks and their samples.

use arborank_core::engine::random::below;
use arborank_core::engine::{
    Arithmetic, Big, Ranking, Rng, Sampling, Stepped, numbers, same_size, within,
};
use arborank_core::{Error, Family, into_iterator};
use arborank_methods::multiset::Fenwick;
use arborank_methods::radix::Radices;
use arborank_methods::sequences::Sequences;
use arborank_work::checkpoint_at;

use super::History;
use super::step::Merging;
use crate::check_leaves;

/// The `n!(n − 1)!/2^(n − 1)` histories of n taxa, in the lexicographic order of their merges.
///
/// A uniform one merges a uniform pair of lineages at each step. That is the tree of the coalescent (Kingman, 1982), and
/// of the Yule process. A sample takes linear time. Ranks are limited to 90,000 taxa, and there is no history of none.
///
/// ```
/// use arborank_phylo::{Family, Histories};
///
/// let all: Vec<String> = Histories::new(3)?.iter().map(|code| code.to_string()).collect();
/// assert_eq!(all, ["1 2 1 3", "1 3 1 2", "2 3 1 2"]);
/// # Ok::<(), arborank_phylo::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Histories(Sequences<Merging>);

impl Histories {
    /// The histories of the taxa 1 to `leaves`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] past [`MAX_LEAVES`](crate::MAX_LEAVES).
    pub fn new(leaves: usize) -> Result<Self, Error> {
        check_leaves(leaves).map(|()| Self(Sequences::new(Merging { leaves: leaves as u32 })))
    }

    /// The number of taxa.
    pub fn leaf_count(&self) -> usize {
        self.0.machine().leaves as usize
    }

    /// The number of lineages before each merge.
    fn lineages(&self) -> impl Iterator<Item = u32> + use<> {
        (2..=self.0.machine().leaves).rev()
    }
}

impl Family for Histories {
    type Code = History;

    fn check(&self, history: &History) -> Result<(), Error> {
        same_size("leaf count", history.leaf_count(), self.leaf_count())
    }
}

into_iterator!(Histories);

impl Stepped for Histories {
    type Member = History;
    type Stepper = Sequences<Merging>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.0
    }
}

fn pairs(lineages: u32) -> u64 {
    u64::from(lineages) * u64::from(lineages - 1) / 2
}

/// Each merge is one digit: the place of its pair among all pairs of lineages.
impl Ranking<History> for Histories {
    type Tables<A: Arithmetic> = Radices<A>;

    fn total(&self) -> Result<Big, Error> {
        numbers::check_bits(self.lineages().map(|lineages| (pairs(lineages) as f64).log2()).sum())?;
        Ok(if self.leaf_count() == 0 {
            Big::default()
        } else {
            Big::product(self.lineages().map(pairs))
        })
    }

    fn headroom(&self) -> Result<u64, Error> {
        within("the number of taxa (for ranks)", self.leaf_count() as u128, 90_000).map(|()| 0)
    }

    fn tables<A: Arithmetic>(&self) -> Result<Radices<A>, Error> {
        Ok(Radices::new(self.lineages().map(|lineages| pairs(lineages) as u32)))
    }

    fn rank_of<A: Arithmetic>(&self, radices: &Radices<A>, _: &A, history: &History) -> A {
        let mut alive = Fenwick::new(vec![1; self.leaf_count()]);
        let digit = |(lineages, &[kept, ended]): (u32, &[u32; 2])| {
            let [first, second] = [kept, ended].map(|taxon| alive.below(taxon));
            alive.remove(ended);
            (pairs(lineages) - pairs(lineages - first)) as u32 + (second - first - 1)
        };
        radices.value(&Vec::from_iter(self.lineages().zip(history.merges()).map(digit)))
    }

    fn code_at<A: Arithmetic>(&self, radices: &Radices<A>, _: &A, rank: A) -> History {
        let mut alive = Fenwick::new(vec![1; self.leaf_count()]);
        let merge = |(lineages, digit): (u32, u32)| {
            // The later pairs fill a triangle, and then a part of one more row.
            let later = pairs(lineages) - 1 - u64::from(digit);
            let above = (8 * later + 1).isqrt().div_ceil(2) as u32;
            let merge =
                [above, (later - pairs(above)) as u32].map(|above| alive.nth(lineages - 1 - above));
            alive.remove(merge[1]);
            merge
        };
        History(self.lineages().zip(radices.digits(rank)).flat_map(merge).collect())
    }
}

impl Sampling<History> for Histories {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        if self.leaf_count() == 0 { Err(Error::Empty) } else { Ok(()) }
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> History {
        let mut alive = Vec::from_iter(1..=self.leaf_count() as u32);
        let merge = |lineages: u32| {
            checkpoint_at(lineages as usize);
            let one = alive.swap_remove(below(lineages, rng) as usize);
            let other = &mut alive[below(lineages - 1, rng) as usize];
            let merge = [one.min(*other), one.max(*other)];
            *other = merge[0];
            merge
        };
        History(self.lineages().flat_map(merge).collect())
    }
}
