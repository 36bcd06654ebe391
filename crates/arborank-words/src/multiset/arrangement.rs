//! Ordered choices from a multiset.

use arborank_core::engine::{Arithmetic, Big, Ranking, Stepped, within};
use arborank_core::{Error, Family, into_iterator, sampled_by_rank};
use arborank_methods::sequences::{Completions, Sequences};

use super::taking::{Slope, Stock, Taking};
use crate::MultisetPermutation;
use crate::series::Series;

/// The distinct ways to choose k items of a multiset in order, lexicographically.
///
/// There is none if it has fewer than k items. Counts, ranks and samples are limited to `k² · n ≤ 2·10^8`, where n counts
/// the items, but no more than k copies of any.
///
/// ```
/// use arborank_words::{Family, MultisetArrangements};
///
/// let words = MultisetArrangements::new(&[1, 3, 2], 3)?; // from the b, a and n of "banana"
/// assert_eq!(words.count::<u64>()?, 19);
/// assert_eq!(words.unrank(&2_u64)?.select(&['b', 'a', 'n'])?.collect::<String>(), "bna");
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultisetArrangements(Sequences<Taking>);

impl MultisetArrangements {
    /// The arrangements of `k` out of `counts[0]` ones, `counts[1]` twos, and so on.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be too long.
    pub fn new(counts: &[usize], k: usize) -> Result<Self, Error> {
        Ok(Self(Sequences::new(Taking::new(counts, k, Slope::Any)?)))
    }

    /// The number chosen, k.
    pub fn choice_count(&self) -> usize {
        self.0.machine().length as usize
    }

    fn completions(&self, all: &Series) -> Positions<'_> {
        Positions { taking: self.0.machine(), all: all.clone(), tried: Vec::new() }
    }
}

impl Family for MultisetArrangements {
    type Code = MultisetPermutation;

    fn check(&self, arrangement: &MultisetPermutation) -> Result<(), Error> {
        self.0.machine().check(&arrangement.0)
    }
}

into_iterator!(MultisetArrangements);

impl Stepped for MultisetArrangements {
    type Member = MultisetPermutation;
    type Stepper = Sequences<Taking>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.0
    }
}

/// A number takes any positions up to its copies.
fn factor(copies: u32) -> Vec<u32> {
    (0..=copies).collect()
}

/// The positions that are left are dealt out to the numbers.
struct Positions<'a> {
    taking: &'a Taking,
    all: Series,
    /// The choices for the position at hand that have been worked out.
    tried: Vec<Tried>,
}

/// What follows a number of which so many copies are left.
struct Tried {
    copies: u32,
    /// The series without that number.
    others: Series,
    completions: Big,
}

impl Positions<'_> {
    fn tried(&mut self, stock: &Stock, number: u32) -> &Tried {
        let left = self.taking.left(stock);
        let copies = stock.copies[number as usize - 1].min(left);
        let index =
            self.tried.iter().position(|known| known.copies == copies).unwrap_or_else(|| {
                let others = self.all.over(&factor(copies));
                self.tried.push(Tried {
                    copies,
                    completions: others.ways_with(&factor(copies - 1), left - 1),
                    others,
                });
                self.tried.len() - 1
            });
        &self.tried[index]
    }
}

impl Completions<Taking, Big> for Positions<'_> {
    fn after(&mut self, stock: &Stock, number: u32) -> &Big {
        &self.tried(stock, number).completions
    }

    fn take(&mut self, stock: &Stock, number: u32) {
        let left = self.taking.left(stock);
        let Tried { copies, others, .. } = self.tried(stock, number);
        self.all = others.times(&factor(copies - 1), left - 1);
        self.tried.clear();
    }
}

impl Ranking<MultisetPermutation> for MultisetArrangements {
    type Tables<A: Arithmetic> = Series;

    fn total(&self) -> Result<Big, Error> {
        self.headroom()?;
        Ok(self.tables::<Big>()?.ways_with(&factor(0), self.0.machine().length))
    }

    fn headroom(&self) -> Result<u64, Error> {
        let taking = self.0.machine();
        let work = if taking.supply() < u64::from(taking.length) {
            0
        } else {
            u128::from(taking.length).pow(2)
        };
        within("the number chosen² × the items", work * u128::from(taking.supply()), 200_000_000)
            .map(|()| 0)
    }

    fn is_quick_to_unrank(&self) -> bool {
        self.choice_count() <= 24
    }

    fn tables<A: Arithmetic>(&self) -> Result<Series, Error> {
        let taking = self.0.machine();
        let copies = if taking.supply() < u64::from(taking.length) { &[] } else { &*taking.copies };
        Ok(copies
            .iter()
            .fold(Series::one(), |all, &copies| all.times(&factor(copies), taking.length)))
    }

    fn rank_of<A: Arithmetic>(&self, all: &Series, _: &A, arrangement: &MultisetPermutation) -> A {
        A::narrow(&self.0.rank(self.completions(all), &arrangement.0))
    }

    fn code_at<A: Arithmetic>(&self, all: &Series, _: &A, rank: A) -> MultisetPermutation {
        MultisetPermutation(self.0.unrank(self.completions(all), rank.widen()))
    }
}

sampled_by_rank!(MultisetArrangements, MultisetPermutation);
