//! Subsets, as bits.

use arborank_core::engine::{
    Arithmetic, Big, Digits, Direction, Ranking, Rng, Sampling, Stepping, Variation, check_length,
    numbers, same_size,
};
use arborank_core::{Error, Family, code, delegate, into_iterator};

use crate::apply::check_items;

code! {
    /// A subset of `1..=n` as n bits, the first of which stands for 1: `01011` is {2, 4, 5}.
    Subset(bool), |_: &[bool]| Ok::<(), Error>(())
}

impl Subset {
    /// The items whose bits are set. It is an error if there are fewer items than bits.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there are too few items.
    pub fn select<'a, T>(
        &self,
        items: &'a [T],
    ) -> Result<impl DoubleEndedIterator<Item = &'a T>, Error> {
        check_items(self.0.len() as u64, items.len())?;
        Ok(items.iter().zip(&self.0).filter_map(|(item, &chosen)| chosen.then_some(item)))
    }
}

/// An order on the bits of subsets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SubsetOrder {
    /// Counting in binary, with the last bit lowest.
    Lex,
    /// Counting in binary, with the first bit lowest.
    Colex,
    /// The reflected Gray code, with the last bit lowest: each step changes one bit.
    Gray,
}

/// The `2^n` subsets of `1..=n`, from the empty one on. A step takes constant amortised time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Subsets(Counter);

impl Subsets {
    /// The subsets of `1..=n`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(n: usize) -> Result<Self, Error> {
        check_length(n as u128)?;
        Ok(Self(Counter { length: n, order: SubsetOrder::Lex }))
    }

    /// The number of items to choose from, `n`.
    pub fn item_count(&self) -> usize {
        self.0.length
    }

    /// The same subsets in another order.
    #[must_use]
    pub fn with_order(self, order: SubsetOrder) -> Self {
        Self(Counter { order, ..self.0 })
    }
}

impl Family for Subsets {
    type Code = Subset;

    fn check(&self, subset: &Subset) -> Result<(), Error> {
        same_size("length", subset.0.len(), self.0.length)
    }
}

into_iterator!(Subsets);

delegate!(Subsets, Subset, Counter);

/// The bits that vary within a block.
const TAIL: usize = 12;

/// A binary or Gray counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Counter {
    length: usize,
    order: SubsetOrder,
}

fn parity(bits: &[bool]) -> bool {
    bits.iter().fold(false, |odd, &bit| odd ^ bit)
}

impl Counter {
    /// The index of the bit that stands for `2^power`.
    #[inline]
    fn index(&self, power: usize) -> usize {
        if self.order == SubsetOrder::Colex { power } else { self.length - 1 - power }
    }

    /// Sets the lowest bits as a walk in this direction first meets them.
    fn arrange(&self, bits: &mut [bool], lowest: usize, way: Direction) {
        let high = way == Direction::Backward;
        (0..lowest)
            .for_each(|power| bits[self.index(power)] = high && self.order != SubsetOrder::Gray);
        if self.order == SubsetOrder::Gray && lowest > 0 {
            bits[self.length - lowest] = high ^ parity(bits);
        }
    }
}

impl Stepping<Vec<bool>> for Counter {
    /// The parity of the bits, which is that of the rank in Gray order.
    type State = bool;

    fn origin(&self, way: Direction) -> Option<Vec<bool>> {
        let mut bits = vec![false; self.length];
        self.arrange(&mut bits, self.length, way);
        Some(bits)
    }

    fn state(&self, bits: &Vec<bool>) -> bool {
        parity(bits)
    }

    #[inline]
    fn step(&self, bits: &mut Vec<bool>, odd: &mut bool, way: Direction) -> bool {
        let backward = way == Direction::Backward;
        let lowest = |bit: bool| (0..self.length).find(|&power| bits[self.index(power)] == bit);
        let flipped = match self.order {
            SubsetOrder::Gray if *odd == backward => Some(0..1),
            SubsetOrder::Gray => lowest(true).map(|power| power + 1..power + 2),
            _ => lowest(backward).map(|power| 0..power + 1),
        };
        let Some(flipped) = flipped.filter(|powers| powers.end <= self.length) else {
            return false;
        };
        flipped.for_each(|power| bits[self.index(power)] ^= true);
        *odd ^= true;
        true
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.length, largest: 1 })
    }

    fn variation(&self, bits: &Vec<bool>, _: &bool) -> Option<Variation> {
        let fixed = self.length.saturating_sub(TAIL);
        Some(match self.order {
            SubsetOrder::Lex => Variation::suffix(fixed, 0),
            SubsetOrder::Colex => Variation::prefix(fixed, 0),
            SubsetOrder::Gray => Variation::suffix(fixed, parity(&bits[..fixed]).into()),
        })
    }

    fn rewind(&self, bits: &mut Vec<bool>, odd: &mut bool, _: Variation, way: Direction) {
        self.arrange(bits, self.length.min(TAIL), way);
        *odd = parity(bits);
    }
}

impl Ranking<Vec<bool>> for Counter {
    type Tables<A: Arithmetic> = ();

    fn total(&self) -> Result<Big, Error> {
        numbers::power(2, self.length as u64)
    }

    fn tables<A: Arithmetic>(&self) -> Result<(), Error> {
        Ok(())
    }

    fn rank_of<A: Arithmetic>(&self, (): &(), _: &A, bits: &Vec<bool>) -> A {
        let (mut limbs, mut digit) = (vec![0; self.length.div_ceil(64)], false);
        for power in (0..self.length).rev() {
            digit = bits[self.index(power)] ^ (digit && self.order == SubsetOrder::Gray);
            limbs[power / 64] |= u64::from(digit) << (power % 64);
        }
        A::narrow(&Big::from_limbs(&limbs))
    }

    fn code_at<A: Arithmetic>(&self, (): &(), _: &A, rank: A) -> Vec<bool> {
        let (limbs, mut bits) = (rank.widen().to_limbs(), vec![false; self.length]);
        let digit =
            |power: usize| limbs.get(power / 64).is_some_and(|limb| limb >> (power % 64) & 1 == 1);
        for power in 0..self.length {
            bits[self.index(power)] =
                digit(power) ^ (self.order == SubsetOrder::Gray && digit(power + 1));
        }
        bits
    }
}

impl Sampling<Vec<bool>> for Counter {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        Ok(())
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Vec<bool> {
        let words = std::iter::repeat_with(|| rng.next_u32());
        words
            .flat_map(|word| (0..32).map(move |bit| word >> bit & 1 == 1))
            .take(self.length)
            .collect()
    }
}
