//! Combinations, with and without repetition.

use arborank_core::engine::{Digits, Recoded, check_length, invalid_code, same_size};
use arborank_core::{Error, Family, Order, code, delegate, into_iterator};
use arborank_methods::bits::{Positions, count_ones, positions_of, word_of};

use crate::picks::{Follower, Following, Picks};
use crate::{Subset, apply};

code! {
    /// Distinct numbers from 1 up, in rising order.
    Combination(u32), Positions::check_rising
}

impl Combination {
    /// The items with these numbers.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there are too few items.
    #[inline]
    pub fn select<'a, T>(
        &self,
        items: &'a [T],
    ) -> Result<impl DoubleEndedIterator<Item = &'a T> + ExactSizeIterator, Error> {
        apply::select(&self.0, self.0.last().copied().unwrap_or(0), items)
    }
}

/// The `binom(n, k)` choices of k elements of `1..=n`, from `1 2 … k` on. There is none for `k > n`.
///
/// A step takes constant amortised time for every k. n is limited to 4·10^9, and above 2·10^8, ranks
/// are limited to `k ≤ 2000`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Combinations(Picks);

impl Combinations {
    /// The choices of `k` elements of `1..=n`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `n` is above 4,000,000,000, or the codes would be past the
    /// [limit](arborank_core::limits) on length.
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        Picks::new(n, k, false).map(Self)
    }

    /// The number of items to choose from, `n`.
    pub fn item_count(&self) -> usize {
        self.0.n as usize
    }

    /// The number of items chosen, `k`.
    pub fn choice_count(&self) -> usize {
        self.0.k
    }

    /// The same choices in another order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self(self.0.with_order(order))
    }
}

impl Family for Combinations {
    type Code = Combination;

    fn check(&self, combination: &Combination) -> Result<(), Error> {
        self.0.check(&combination.0)
    }
}

into_iterator!(Combinations);

delegate!(Combinations, Combination, Picks);

/// The same choices as [`Combinations`], in the same orders, written as bits: from `11100` on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BitCombinations(Following<Bits>);

impl BitCombinations {
    /// The words of `n` bits with `k` ones.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        check_length(n as u128)?;
        Ok(Self(Following(Bits(Picks::new(n, k, false)?))))
    }

    /// The number of items to choose from, `n`.
    pub fn item_count(&self) -> usize {
        self.0.engine().n as usize
    }

    /// The number of items chosen, `k`.
    pub fn choice_count(&self) -> usize {
        self.0.engine().k
    }

    /// The same choices in another order on their elements.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self(Following(Bits(self.0.engine().with_order(order))))
    }
}

impl Family for BitCombinations {
    type Code = Subset;

    fn check(&self, subset: &Subset) -> Result<(), Error> {
        let picks = self.0.engine();
        same_size("length", subset.0.len(), picks.n as usize)?;
        same_size("ones", count_ones(&subset.0), picks.k)
    }
}

into_iterator!(BitCombinations);

delegate!(BitCombinations, Subset, Following<Bits>);

/// Writes picks as bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bits(Picks);

impl Follower for Bits {
    type Symbol = bool;

    fn picks(&self) -> &Picks {
        &self.0
    }

    fn read(&self, bits: &[bool]) -> Vec<u32> {
        positions_of(bits)
    }

    fn write(&self, picks: &[u32]) -> Vec<bool> {
        word_of(picks, self.0.n as usize)
    }

    #[inline]
    fn follow(bits: &mut [bool], _: usize, old: u32, new: u32) {
        bits[old as usize - 1] ^= true;
        bits[new as usize - 1] ^= true;
    }

    fn digits(&self) -> Digits {
        Digits { symbols: self.0.n as usize, largest: 1 }
    }

    fn fixed(&self, elements: u32, _: usize, _: u32) -> (usize, u32) {
        (elements as usize, 0)
    }
}

code! {
    /// A combination with repetition: numbers from 1 up that never fall.
    Multicombination(u32), validate_sorted
}

fn validate_sorted(numbers: &[u32]) -> Result<(), Error> {
    let floors = [1].iter().chain(numbers);
    numbers.iter().zip(floors).enumerate().try_for_each(|(position, (number, floor))| {
        let rule = || format!("numbers start at 1 and never fall, but {number} is below {floor}");
        if number < floor { Err(invalid_code(position, rule())) } else { Ok(()) }
    })
}

impl Multicombination {
    /// The items with these numbers.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there are too few items.
    #[inline]
    pub fn select<'a, T>(
        &self,
        items: &'a [T],
    ) -> Result<impl DoubleEndedIterator<Item = &'a T> + ExactSizeIterator, Error> {
        apply::select(&self.0, self.0.last().copied().unwrap_or(0), items)
    }
}

/// The `binom(n + k − 1, k)` choices of k elements of `1..=n` with repetition, from `1 1 … 1` on.
///
/// The costs and limits are those of [`Combinations`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Multicombinations(Picks);

impl Multicombinations {
    /// The choices of `k` elements of `1..=n`, with repetition.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `n` is above 4,000,000,000, or the codes would be past the
    /// [limit](arborank_core::limits) on length.
    pub fn new(n: usize, k: usize) -> Result<Self, Error> {
        Picks::new(n, k, true).map(Self)
    }

    /// The number of items to choose from, `n`.
    pub fn item_count(&self) -> usize {
        self.0.n as usize
    }

    /// The number of items chosen, `k`.
    pub fn choice_count(&self) -> usize {
        self.0.k
    }

    /// The same choices in another order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self(self.0.with_order(order))
    }
}

impl Family for Multicombinations {
    type Code = Multicombination;

    fn check(&self, combination: &Multicombination) -> Result<(), Error> {
        self.0.check(&combination.0)
    }
}

into_iterator!(Multicombinations);

delegate!(Multicombinations, Multicombination, Picks);

impl Subset {
    /// The subset of `1..=n` with these elements, none of which may be above n.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidCode`] if an element is above `n`, and [`Error::TooLarge`] if `n` is past
    /// the [limit](arborank_core::limits) on length.
    pub fn from_elements(elements: &Combination, n: usize) -> Result<Self, Error> {
        check_length(n as u128)?;
        Combinations::new(n, elements.0.len())?.check(elements)?;
        Ok(Self(word_of(&elements.0, n)))
    }

    /// The elements.
    pub fn elements(&self) -> Combination {
        Combination(positions_of(&self.0))
    }
}
