//! Partitions of a set, within bounds.

use arborank_core::engine::random::below_big;
use arborank_core::engine::{Arithmetic, Big, Ranking, Rng, Sampling, Stepped, same_size, within};
use arborank_core::{Error, Family, into_iterator};
use arborank_methods::sequences::{Completions, Sequences};
use arborank_work::memory;

use super::filling::{Filled, Filling};
use super::{SetPartition, SetPartitionsWithSizes};
use crate::Bounds;
use crate::bounds::Parts;
use crate::series::{Series, for_each_binomial};

/// The [`SetPartitions`](crate::SetPartitions) whose blocks keep some [`Bounds`], in the same order.
///
/// Let s be the number of sizes allowed, and r the most blocks, or without such a bound the fewest, plus 1. Counts and
/// samples use a table, and are limited to `n² · s · r ≤ 10^10`. Ranks also need `n³ · s ≤ 3·10^10`. With one size, a
/// formula gives the count.
///
/// ```
/// use arborank_words::{Bounds, Family, RestrictedSetPartitions};
///
/// let pairings = RestrictedSetPartitions::new(4, &Bounds::new().with_sizes([2]))?;
/// let all: Vec<String> = pairings.iter().map(|code| code.to_string()).collect();
/// assert_eq!(all, ["1 1 2 2", "1 2 1 2", "1 2 2 1"]);
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RestrictedSetPartitions(Sequences<Filling>);

/// For each row, the partitions of each number of elements into new blocks.
type Rows = Vec<Vec<Big>>;

impl RestrictedSetPartitions {
    /// The partitions of `1..=n` within the bounds.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if n is above 100,000, and those of
    /// [`RestrictedPartitions::new`](crate::RestrictedPartitions::new).
    pub fn new(n: usize, bounds: &Bounds) -> Result<Self, Error> {
        super::check_bounded(n as u128)?;
        Ok(Self(Sequences::new(Filling(Parts::new(n, bounds, false)?))))
    }

    /// The number of elements, n.
    pub fn item_count(&self) -> usize {
        self.parts().sum as usize
    }

    fn parts(&self) -> &Parts {
        &self.0.machine().0
    }

    /// Shows each size that the block of the first of some elements can have, with the ways to choose the others in it.
    fn for_each_block(&self, elements: u32, mut visit: impl FnMut(u32, &Big)) {
        let others = self.parts().sizes.within(1..elements + 1).map(|size| size - 1);
        for_each_binomial(elements - 1, others, |others, choices| visit(others + 1, choices));
    }

    fn rows(&self) -> Result<Rows, Error> {
        let parts = self.parts();
        let work = parts.cells() * u128::from(parts.sum) * parts.size_count();
        within("the elements² × the sizes × the numbers of blocks", work, 10_000_000_000)?;
        memory::check_room(self.table_bytes())?;
        let mut rows = vec![vec![Big::default(); self.item_count() + 1]; parts.rows()];
        rows.iter_mut().skip(parts.fewest as usize).for_each(|row| row[0] = Big::small(1));
        for (row, next) in parts.steps() {
            for elements in 1..=parts.sum {
                let mut ways = Big::default();
                self.for_each_block(elements, |size, choices| {
                    ways.add_product(choices, &rows[next][(elements - size) as usize]);
                });
                rows[row][elements as usize] = ways;
            }
        }
        Ok(rows)
    }

    fn completions<'a>(&'a self, rows: &'a Rows) -> Dealing<'a> {
        Dealing { filling: self.0.machine(), rows, blocks: Series::one(), grown: Vec::new() }
    }
}

impl Family for RestrictedSetPartitions {
    type Code = SetPartition;

    fn check(&self, partition: &SetPartition) -> Result<(), Error> {
        same_size("length", partition.0.len(), self.item_count())?;
        self.parts().check("block", partition.starts_and_sizes().into_iter())
    }
}

into_iterator!(RestrictedSetPartitions);

impl Stepped for RestrictedSetPartitions {
    type Member = SetPartition;
    type Stepper = Sequences<Filling>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.0
    }
}

/// The elements that are left are dealt out to the blocks so far, and the others make new blocks.
struct Dealing<'a> {
    filling: &'a Filling,
    rows: &'a Rows,
    blocks: Series,
    /// The choices for the element at hand that have been worked out.
    grown: Vec<Grown>,
}

/// What becomes of the blocks when one of some size takes the element.
struct Grown {
    /// None stands for all sizes from which a block takes any number of elements.
    size: Option<u32>,
    blocks: Series,
    completions: Big,
}

impl Dealing<'_> {
    fn grow(&mut self, filled: &Filled, block: u32) -> usize {
        let size =
            Some(filled.size(block)).filter(|&size| !self.filling.is_free(size, filled.left));
        self.grown.iter().position(|known| known.size == size).unwrap_or_else(|| {
            let factor = |size: u32| {
                Vec::from_iter(
                    self.filling.0.sizes.within(size..size + filled.left + 1).map(|end| end - size),
                )
            };
            let blocks = match size {
                None => self.blocks.clone(),
                Some(0) => self.blocks.times(&factor(1), filled.left - 1),
                Some(size) => {
                    self.blocks.over(&factor(size)).times(&factor(size + 1), filled.left - 1)
                }
            };
            let row = filled.sizes.len().max(block as usize).min(self.rows.len() - 1);
            self.grown.push(Grown {
                size,
                completions: blocks.ways_beside(&self.rows[row], filled.left - 1),
                blocks,
            });
            self.grown.len() - 1
        })
    }
}

impl Completions<Filling, Big> for Dealing<'_> {
    fn after(&mut self, filled: &Filled, block: u32) -> &Big {
        let index = self.grow(filled, block);
        &self.grown[index].completions
    }

    fn take(&mut self, filled: &Filled, block: u32) {
        let index = self.grow(filled, block);
        self.blocks = self.grown.swap_remove(index).blocks;
        self.grown.clear();
    }
}

/// The series are divided, which words that wrap cannot be. So ranks are always worked out on big integers.
impl Ranking<SetPartition> for RestrictedSetPartitions {
    type Tables<A: Arithmetic> = Rows;

    fn total(&self) -> Result<Big, Error> {
        let parts = self.parts();
        if parts.is_empty() {
            Ok(Big::default())
        } else if parts.smallest == parts.largest {
            SetPartitionsWithSizes::new(&vec![
                parts.largest as usize;
                (parts.sum / parts.largest) as usize
            ])?
            .total()
        } else {
            Ok(self.rows()?.swap_remove(0).swap_remove(self.item_count()))
        }
    }

    fn headroom(&self) -> Result<u64, Error> {
        let work = (self.item_count() as u128).pow(3) * self.parts().size_count();
        within("the elements³ × the sizes (for ranks)", work, 30_000_000_000).map(|()| 0)
    }

    fn table_bytes(&self) -> u64 {
        let n = self.item_count() as u64;
        Big::bytes_of(self.parts().cells() as u64 + 4 * n, n * u64::from(n.max(2).ilog2()) / 2)
    }

    fn is_quick_to_unrank(&self) -> bool {
        self.item_count() <= 24
    }

    fn tables<A: Arithmetic>(&self) -> Result<Rows, Error> {
        self.rows()
    }

    fn rank_of<A: Arithmetic>(&self, rows: &Rows, _: &A, partition: &SetPartition) -> A {
        A::narrow(&self.0.rank(self.completions(rows), &partition.0))
    }

    fn code_at<A: Arithmetic>(&self, rows: &Rows, _: &A, rank: A) -> SetPartition {
        SetPartition(self.0.unrank(self.completions(rows), rank.widen()))
    }
}

impl Sampling<SetPartition> for RestrictedSetPartitions {
    type DrawTables = Rows;

    fn draw_tables(&self) -> Result<Rows, Error> {
        if self.parts().is_empty() { Err(Error::Empty) } else { self.rows() }
    }

    /// Draws the sizes, each as often as the partitions that have it, and then the elements.
    fn draw<R: Rng + ?Sized>(&self, rows: &Rows, rng: &mut R) -> SetPartition {
        let (mut sizes, mut left) = (Vec::new(), self.item_count());
        while left > 0 {
            let [own, next] = [0, 1].map(|more| &rows[(sizes.len() + more).min(rows.len() - 1)]);
            let (point, mut passed, mut chosen) = (below_big(&own[left], rng), Big::default(), 0);
            self.for_each_block(left as u32, |size, choices| {
                if passed <= point {
                    chosen = size as usize;
                    passed.add_product(choices, &next[left - chosen]);
                }
            });
            sizes.push(chosen);
            left -= chosen;
        }
        SetPartition::dealt(&sizes, rng)
    }
}
