//! Ordered choices of distinct numbers.

mod step;
mod taken;

use std::collections::{HashMap, HashSet};

use arborank_core::engine::{
    Arithmetic, Big, Ranking, Rng, Sampling, Stepped, check_length, invalid_code, numbers, random,
    same_size, within,
};
use arborank_core::{Error, Family, code, into_iterator};
use arborank_methods::radix::Radices;
use arborank_work::checkpoint_at;

use self::step::Distinct;
use self::taken::Taken;
use crate::apply;

code! {
    /// Distinct numbers from 1 up, in a given order.
    Arrangement(u32), validate
}

fn validate(numbers: &[u32]) -> Result<(), Error> {
    let mut seen = HashSet::with_capacity(numbers.len());
    for (position, &number) in numbers.iter().enumerate() {
        if number == 0 {
            return Err(invalid_code(position, "numbers start at 1, not 0"));
        }
        if !seen.insert(number) {
            return Err(invalid_code(position, format!("{number} is repeated")));
        }
    }
    Ok(())
}

impl Arrangement {
    /// The items with these numbers, in this order.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there are too few items.
    #[inline]
    pub fn select<'a, T>(
        &self,
        items: &'a [T],
    ) -> Result<impl DoubleEndedIterator<Item = &'a T> + ExactSizeIterator, Error> {
        apply::select(&self.0, self.0.iter().copied().max().unwrap_or(0), items)
    }
}

/// The `n!/(n − k)!` ways to choose k of `1..=n` in order, lexicographically: from `1 2 … k` on.
///
/// There is none for k > n, and the empty one for k = 0. No cost depends on n but through the length
/// of a rank. A sample takes linear time. Ranks are limited to k = 200,000.
///
/// ```
/// use arborank_words::{Arrangements, Family};
///
/// let podiums = Arrangements::new(8, 3)?;
/// assert_eq!(podiums.count::<u64>()?, 336);
/// assert_eq!(podiums.unrank(&42_u64)?.to_string(), "2 1 3");
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arrangements(Distinct);

impl Arrangements {
    /// The arrangements of k of `1..=n`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if n is above 4·10^9, or the codes would be too long.
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        within("the number of elements", n as u128, 4_000_000_000)?;
        check_length(k as u128)?;
        Ok(Self(Distinct::new(n as u32, k as u32)))
    }

    /// The number of elements to choose from, n.
    pub fn item_count(&self) -> usize {
        self.0.n as usize
    }

    /// The number chosen, k.
    pub fn choice_count(&self) -> usize {
        self.0.k as usize
    }

    /// For each position, how many numbers it can take.
    fn radices(&self) -> impl Iterator<Item = u32> {
        (1..=self.0.n).rev().take(self.0.k as usize)
    }
}

impl Family for Arrangements {
    type Code = Arrangement;

    fn check(&self, arrangement: &Arrangement) -> Result<(), Error> {
        let (numbers, n) = (&arrangement.0, self.0.n);
        same_size("length", numbers.len(), self.0.k as usize)?;
        match numbers.iter().position(|&number| number > n) {
            Some(at) => Err(invalid_code(at, format!("{} is not between 1 and {n}", numbers[at]))),
            None => Ok(()),
        }
    }
}

into_iterator!(Arrangements);

impl Stepped for Arrangements {
    type Member = Arrangement;
    type Stepper = Distinct;

    #[inline]
    fn stepper(&self) -> &Distinct {
        &self.0
    }
}

/// Each number's index among the free ones is a digit of the rank, with the radices n, n − 1, ….
impl Ranking<Arrangement> for Arrangements {
    type Tables<A: Arithmetic> = Radices<A>;

    fn total(&self) -> Result<Big, Error> {
        if self.0.is_empty() { Ok(Big::default()) } else { numbers::product(|| self.radices()) }
    }

    fn headroom(&self) -> Result<u64, Error> {
        within("the number chosen (for ranks)", self.0.k.into(), 200_000).map(|()| 0)
    }

    fn tables<A: Arithmetic>(&self) -> Result<Radices<A>, Error> {
        Ok(Radices::new(self.radices()))
    }

    fn rank_of<A: Arithmetic>(&self, radices: &Radices<A>, _: &A, arrangement: &Arrangement) -> A {
        let mut taken = Taken::default();
        radices.value(&arrangement.0.iter().map(|&number| taken.insert(number)).collect::<Vec<_>>())
    }

    fn code_at<A: Arithmetic>(&self, radices: &Radices<A>, _: &A, rank: A) -> Arrangement {
        let mut taken = Taken::default();
        Arrangement(radices.digits(rank).into_iter().map(|index| taken.insert_nth(index)).collect())
    }
}

impl Sampling<Arrangement> for Arrangements {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        if self.0.is_empty() { Err(Error::Empty) } else { Ok(()) }
    }

    /// The first k steps of a shuffle of `1..=n`, which records only the numbers that have moved.
    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Arrangement {
        let mut moved = HashMap::with_capacity(self.0.k as usize);
        let take = |last: u32| {
            checkpoint_at(last as usize);
            let place = 1 + random::below(last, rng);
            let at_last = moved.get(&last).copied().unwrap_or(last);
            moved.insert(place, at_last).unwrap_or(place)
        };
        Arrangement(self.radices().map(take).collect())
    }
}
