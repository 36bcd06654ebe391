//! Compositions within bounds, and with any number of parts.

use arborank_core::engine::{
    Arithmetic, Big, Digits, Direction, Ranking, Stepped, numbers, same_size, within,
};
use arborank_core::{Error, Family, Order, into_iterator, sampled_by_rank};
use arborank_methods::sequences::{Completions, Key, Machine, Sequences, first, untried};
use arborank_work::{checkpoint, memory};

use super::Composition;
use crate::Bounds;
use crate::bounds::Parts;

/// With more numbers of parts than this, a table gives the count sooner than a binomial coefficient for each.
const MOST_BINOMIALS: u32 = 64;

/// The ways to write n as a sum of positive parts that keep some [`Bounds`], in lexicographic order. Without any
/// bounds they are all `2^(n − 1)` compositions.
///
/// Let r be the most parts allowed, or without such a bound the fewest, plus 1. Ranks and samples use a table of
/// `n · r` numbers, and are limited to `n² · r ≤ 10^10`. So is a count, unless a formula gives it.
///
/// ```
/// use arborank_words::{Bounds, Family, RestrictedCompositions};
///
/// let stairs = RestrictedCompositions::new(4, &Bounds::new().with_sizes(1..=2))?;
/// let all: Vec<String> = stairs.iter().map(|code| code.to_string()).collect();
/// assert_eq!(all, ["1 1 1 1", "1 1 2", "1 2 1", "2 1 1", "2 2"]);
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RestrictedCompositions(Sequences<InTurn>);

impl RestrictedCompositions {
    /// The compositions of `sum` within the bounds.
    ///
    /// # Errors
    ///
    /// Those of [`RestrictedPartitions::new`](crate::RestrictedPartitions::new).
    pub fn new(sum: usize, bounds: &Bounds) -> Result<Self, Error> {
        Ok(Self(Sequences::new(InTurn(Parts::new(sum, bounds, false)?))))
    }

    /// The sum of the parts.
    pub fn sum(&self) -> usize {
        self.parts().sum as usize
    }

    /// No member has more parts than this.
    pub fn most_parts(&self) -> usize {
        self.parts().digits().symbols
    }

    /// The same compositions in another order. Only lexicographic order has packed words.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self(self.0.written_backwards(order == Order::Colex))
    }

    fn parts(&self) -> &Parts {
        &self.0.machine().0
    }

    /// The count, if no part is too large and there are few numbers of parts, or no bound at all.
    fn by_formula(&self) -> Option<Result<Big, Error>> {
        let parts @ &Parts { sum, smallest, fewest, .. } = self.parts();
        let most = (parts.is_interval() && parts.largest == sum && sum > 0)
            .then(|| parts.most_after(0, sum))?;
        if smallest == 1 && parts.rows() == 1 && most > 0 {
            return Some(numbers::power(2, (sum - 1).into()));
        }
        (most <= fewest + MOST_BINOMIALS).then(|| {
            (fewest.max(1)..=most).map(u64::from).try_fold(Big::default(), |mut total, count| {
                total += &numbers::binomial(
                    u64::from(sum) - count * u64::from(smallest - 1) - 1,
                    count - 1,
                )?;
                Ok(total)
            })
        })
    }
}

impl Family for RestrictedCompositions {
    type Code = Composition;

    fn check(&self, composition: &Composition) -> Result<(), Error> {
        same_size("sum", composition.sum().try_into().unwrap_or(usize::MAX), self.sum())?;
        self.parts().check("part", composition.0.iter().copied().enumerate())
    }
}

into_iterator!(RestrictedCompositions);

impl Stepped for RestrictedCompositions {
    type Member = Composition;
    type Stepper = Sequences<InTurn>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.0
    }
}

/// Chooses the parts one after the other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct InTurn(Parts);

/// The number of parts so far, and what they leave of the sum.
#[derive(Clone, Copy, Debug)]
pub struct Remainder {
    used: u32,
    rest: u32,
}

impl Machine for InTurn {
    type State = Remainder;

    const MOST_ENDINGS: u32 = 1000;

    fn start(&self) -> Option<Remainder> {
        (!self.0.is_empty()).then_some(Remainder { used: 0, rest: self.0.sum })
    }

    #[inline]
    fn is_whole(&self, remainder: &Remainder) -> bool {
        remainder.rest == 0
    }

    #[inline]
    fn next(
        &self,
        &mut Remainder { used, rest }: &mut Remainder,
        passed: Option<u32>,
        way: Direction,
    ) -> Option<u32> {
        let sizes = self.0.sizes.within(untried(self.0.next_part(used, rest), passed, way));
        first(sizes, way, |part| self.0.least_top(used + 1, rest - part).is_some())
    }

    #[inline]
    fn push(&self, Remainder { used, rest }: &mut Remainder, part: u32) {
        (*used, *rest) = (*used + 1, *rest - part);
    }

    #[inline]
    fn pop(&self, Remainder { used, rest }: &mut Remainder, part: u32) {
        (*used, *rest) = (*used - 1, *rest + part);
    }

    #[inline]
    fn key(&self, remainder: &mut Remainder) -> Option<Key> {
        self.0.key(remainder.used, remainder.rest)
    }

    fn digits(&self) -> Digits {
        self.0.digits()
    }
}

/// For each row, the ways to make each rest.
impl<A> Completions<InTurn, A> for &Vec<Vec<A>> {
    #[inline]
    fn after(&mut self, &Remainder { used, rest }: &Remainder, part: u32) -> &A {
        &self[(self.len() - 1).min(used as usize + 1)][(rest - part) as usize]
    }
}

impl Ranking<Composition> for RestrictedCompositions {
    type Tables<A: Arithmetic> = Vec<Vec<A>>;

    fn total(&self) -> Result<Big, Error> {
        self.by_formula().unwrap_or_else(|| {
            self.headroom()?;
            memory::check_room(self.table_bytes())?;
            Ok(self.tables::<Big>()?.swap_remove(0).swap_remove(self.sum()))
        })
    }

    fn headroom(&self) -> Result<u64, Error> {
        let quantity = "the sum² × the numbers of parts";
        within(quantity, self.parts().cells() * self.sum() as u128, 10_000_000_000).map(|()| 0)
    }

    fn table_bytes(&self) -> u64 {
        let parts = self.parts();
        let bits = (parts.sum / 2).min(parts.most_after(0, parts.sum).saturating_mul(16));
        Big::bytes_of(parts.cells() as u64, bits.into())
    }

    fn tables<A: Arithmetic>(&self) -> Result<Vec<Vec<A>>, Error> {
        let parts = self.parts();
        let mut rows = vec![vec![A::default(); self.sum() + 1]; parts.rows()];
        rows.iter_mut().skip(parts.fewest as usize).for_each(|row| row[0] = A::small(1));
        for (row, next) in parts.steps() {
            // From one rest to the next, each range of sizes reaches one more entry of the next row, and one less.
            let mut ways = A::default();
            for rest in 1..=self.sum() {
                checkpoint(parts.sizes.ranges().len());
                for range in parts.sizes.ranges().iter().take_while(|range| *range.start() <= rest)
                {
                    ways += &rows[next][rest - range.start()];
                    if let Some(left) = rest.checked_sub(range.end() + 1) {
                        ways -= &rows[next][left];
                    }
                }
                rows[row][rest] = ways.clone();
            }
        }
        Ok(rows)
    }

    fn rank_of<A: Arithmetic>(&self, rows: &Vec<Vec<A>>, _: &A, composition: &Composition) -> A {
        self.0.rank(rows, &composition.0)
    }

    fn code_at<A: Arithmetic>(&self, rows: &Vec<Vec<A>>, _: &A, rank: A) -> Composition {
        Composition(self.0.unrank(rows, rank))
    }
}

sampled_by_rank!(RestrictedCompositions, Composition);
