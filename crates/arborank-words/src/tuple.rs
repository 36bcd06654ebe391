//! Tuples of digits, each with a radix of its own.

use std::sync::Arc;

use arborank_core::engine::{
    Arithmetic, Big, Digits, Ranking, Rng, Sampling, Stepped, Variation, check_length,
    invalid_code, numbers, random, same_size, within,
};
use arborank_core::{Error, Family, code, into_iterator};
use arborank_methods::lex::{Lex, Rules};
use arborank_methods::radix::Radices;
use arborank_work::checkpoint_at;

/// The most members of a block.
const BLOCK_LIMIT: u64 = 1 << 17;

/// A block takes in no further digit once it has this many members.
const BLOCK_ENOUGH: u64 = 1 << 10;

code! {
    /// Digits from 0 up: one element from each of several lists.
    Tuple(u32), |_: &[u32]| Ok::<(), Error>(())
}

/// The tuples whose digits each go from 0 to below a radix of their own, in lexicographic order. A
/// tuple is its rank, written in that mixed radix.
///
/// The product of the radices counts them. A radix of 0 leaves none, and no radices give the empty
/// tuple. A step costs the length of the part that changes, and a sample takes linear time.
///
/// ```
/// use arborank_words::{Family, Tuples};
///
/// let times = Tuples::new(&[24, 60, 60])?;
/// assert_eq!(times.unrank(&45_296_u64)?.to_string(), "12 34 56");
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tuples(Lex<Odometer>);

impl Tuples {
    /// The tuples whose i-th digit is below `radices[i]`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if a radix is above 4·10^9, or the codes would be too long.
    pub fn new(radices: &[usize]) -> Result<Self, Error> {
        check_length(radices.len() as u128)?;
        within("a radix", radices.iter().copied().max().unwrap_or(0) as u128, 4_000_000_000)?;
        let mut members = 1;
        let fits = |&&radix: &&usize| {
            let wanted = members < BLOCK_ENOUGH;
            members *= radix as u64;
            wanted && members <= BLOCK_LIMIT
        };
        let tail_start = radices.len() - radices.iter().rev().take_while(fits).count();
        let radices = radices.iter().map(|&radix| radix as u32).collect();
        Ok(Self(Lex(Odometer { radices, tail_start })))
    }

    /// The radices.
    pub fn radices(&self) -> impl ExactSizeIterator<Item = usize> {
        self.rules().radices.iter().map(|&radix| radix as usize)
    }

    fn rules(&self) -> &Odometer {
        let Self(Lex(rules)) = self;
        rules
    }
}

impl Family for Tuples {
    type Code = Tuple;

    fn check(&self, tuple: &Tuple) -> Result<(), Error> {
        let radices = &self.rules().radices;
        same_size("length", tuple.0.len(), radices.len())?;
        for (position, (digit, radix)) in tuple.0.iter().zip(radices.iter()).enumerate() {
            if digit >= radix {
                let rule = format!("{digit} is not below its radix, {radix}; digits start at 0");
                return Err(invalid_code(position, rule));
            }
        }
        Ok(())
    }
}

into_iterator!(Tuples);

/// The rules of the digits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Odometer {
    radices: Arc<[u32]>,
    /// The index of the first digit that varies within a block.
    tail_start: usize,
}

impl Rules for Odometer {
    /// The radix.
    type Place = u32;

    fn is_empty(&self) -> bool {
        self.radices.contains(&0)
    }

    fn start(&self) -> Option<u32> {
        self.radices.first().copied()
    }

    #[inline]
    fn bounds(&self, radix: &u32) -> (u32, u32) {
        (0, radix - 1)
    }

    #[inline]
    fn after(&self, _: &u32, _: u32, earlier: &[u32]) -> Option<u32> {
        self.radices.get(earlier.len() + 1).copied()
    }

    fn digits(&self) -> Option<Digits> {
        let largest = self.radices.iter().max().map_or(0, |radix| radix.saturating_sub(1));
        Some(Digits { symbols: self.radices.len(), largest })
    }

    fn variation(&self, places: &[u32]) -> Option<Variation> {
        (self.tail_start < places.len()).then(|| Variation::suffix(self.tail_start, 0))
    }
}

impl Stepped for Tuples {
    type Member = Tuple;
    type Stepper = Lex<Odometer>;

    #[inline]
    fn stepper(&self) -> &Lex<Odometer> {
        &self.0
    }
}

impl Ranking<Tuple> for Tuples {
    type Tables<A: Arithmetic> = Radices<A>;

    fn total(&self) -> Result<Big, Error> {
        numbers::product(|| self.rules().radices.iter().copied())
    }

    fn tables<A: Arithmetic>(&self) -> Result<Radices<A>, Error> {
        let radices = if self.rules().is_empty() { &[] } else { &*self.rules().radices };
        Ok(Radices::new(radices.iter().copied()))
    }

    fn rank_of<A: Arithmetic>(&self, radices: &Radices<A>, _: &A, tuple: &Tuple) -> A {
        radices.value(&tuple.0)
    }

    fn code_at<A: Arithmetic>(&self, radices: &Radices<A>, _: &A, rank: A) -> Tuple {
        Tuple(radices.digits(rank))
    }
}

impl Sampling<Tuple> for Tuples {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        if self.rules().is_empty() { Err(Error::Empty) } else { Ok(()) }
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Tuple {
        let digit = |(at, &radix)| {
            checkpoint_at(at);
            random::below(radix, rng)
        };
        Tuple(self.rules().radices.iter().enumerate().map(digit).collect())
    }
}
