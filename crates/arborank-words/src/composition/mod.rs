//! Compositions into positive parts, as the cuts between the parts.

mod restricted;

use arborank_core::engine::{Digits, invalid_code, same_size};
use arborank_core::{Error, Family, Order, code, delegate, into_iterator};

use crate::apply;
use crate::picks::{Follower, Following, Picks};

pub use self::restricted::RestrictedCompositions;

code! {
    /// Positive numbers in a given order: the parts of their sum.
    Composition(u32), validate
}

fn validate(parts: &[u32]) -> Result<(), Error> {
    let zero = parts.iter().position(|&part| part == 0);
    zero.map_or(Ok(()), |position| Err(invalid_code(position, "a part is at least 1, not 0")))
}

impl Composition {
    /// The sum of the parts.
    pub fn sum(&self) -> u64 {
        apply::sum(&self.0)
    }

    /// Consecutive runs of the items, as long as the parts.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there are too few items.
    #[inline]
    pub fn split<'a, T>(
        &self,
        items: &'a [T],
    ) -> Result<impl ExactSizeIterator<Item = &'a [T]>, Error> {
        apply::split(&self.0, items)
    }
}

/// The `binom(n − 1, k − 1)` ways to write n as a sum of k positive parts, from `1 … 1 n−k+1` on.
///
/// 0 has one composition, with no parts. The costs and limits are those of
/// [`Combinations`](crate::Combinations).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Compositions(Following<Parts>);

impl Compositions {
    /// The compositions of `sum` into this many `parts`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `sum - 1` is above 4,000,000,000, or the codes would be past the
    /// [limit](arborank_core::limits) on length.
    pub fn new(sum: usize, parts: usize) -> Result<Self, Error> {
        let cuts = match (sum, parts) {
            (0, 0) => Picks::new(0, 0, false),
            (0, _) | (_, 0) => Picks::new(0, 1, false),
            _ => Picks::new(sum - 1, parts - 1, false),
        }?;
        Ok(Self(Following(Parts { sum, parts, cuts, order: Order::Lex })))
    }

    /// The sum of the parts.
    pub fn sum(&self) -> usize {
        let Following(parts) = self.0;
        parts.sum
    }

    /// The number of parts.
    pub fn part_count(&self) -> usize {
        let Following(parts) = self.0;
        parts.parts
    }

    /// The same compositions in another order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        let Following(parts) = self.0;
        Self(Following(Parts { cuts: parts.cuts.with_order(order), order, ..parts }))
    }
}

impl Family for Compositions {
    type Code = Composition;

    fn check(&self, composition: &Composition) -> Result<(), Error> {
        let Following(Parts { sum, parts, .. }) = self.0;
        same_size("length", composition.0.len(), parts)?;
        same_size("sum", composition.sum().try_into().unwrap_or(usize::MAX), sum)
    }
}

into_iterator!(Compositions);

delegate!(Compositions, Composition, Following<Parts>);

/// Writes cuts as the parts between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parts {
    sum: usize,
    parts: usize,
    cuts: Picks,
    order: Order,
}

impl Follower for Parts {
    type Symbol = u32;

    fn picks(&self) -> &Picks {
        &self.cuts
    }

    fn read(&self, parts: &[u32]) -> Vec<u32> {
        let mut cut = 0;
        let add = |part: &u32| {
            cut += part;
            cut
        };
        parts[..self.cuts.k].iter().map(add).collect()
    }

    fn write(&self, cuts: &[u32]) -> Vec<u32> {
        let ends = cuts.iter().copied().chain([self.sum as u32]);
        ends.zip([0].iter().chain(cuts)).map(|(end, start)| end - start).take(self.parts).collect()
    }

    #[inline]
    fn follow(parts: &mut [u32], index: usize, old: u32, new: u32) {
        parts[index] = parts[index].wrapping_add(new.wrapping_sub(old));
        parts[index + 1] = parts[index + 1].wrapping_sub(new.wrapping_sub(old));
    }

    fn digits(&self) -> Digits {
        Digits {
            symbols: self.parts,
            largest: (self.sum as u32).saturating_sub(self.cuts.k as u32),
        }
    }

    fn fixed(&self, _: u32, cuts: usize, last: u32) -> (usize, u32) {
        (cuts, last)
    }

    /// A lower last part is a higher last cut.
    fn is_reversed(&self) -> bool {
        self.order == Order::Colex
    }
}
