//! Permutations of a multiset.

use arborank_core::engine::{check_length, invalid_code, same_size, within};
use arborank_core::{Error, Family, Order, code, delegate, into_iterator};
use arborank_methods::multiset::Multiset;

use crate::apply;

code! {
    /// Numbers from 1 up in some order, which may repeat.
    MultisetPermutation(u32), validate
}

fn validate(numbers: &[u32]) -> Result<(), Error> {
    let zero = numbers.iter().position(|&number| number == 0);
    zero.map_or(Ok(()), |position| Err(invalid_code(position, "numbers start at 1, not 0")))
}

impl MultisetPermutation {
    fn largest(&self) -> u32 {
        self.0.iter().fold(0, |largest, &number| largest.max(number))
    }

    /// The copies of 1, 2 and so on, up to the largest number.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if a number is above 10,000,000.
    pub fn counts(&self) -> Result<Vec<usize>, Error> {
        within("the largest number", self.largest().into(), 10_000_000)?;
        let mut counts = vec![0; self.largest() as usize];
        self.0.iter().for_each(|&number| counts[number as usize - 1] += 1);
        Ok(counts)
    }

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
        apply::select(&self.0, self.largest(), items)
    }
}

/// The distinct arrangements of a multiset. Lexicographic order starts with the numbers rising, and
/// colexicographic order with them falling.
///
/// A multinomial coefficient counts them. A step costs the length of the part that changes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultisetPermutations(Multiset);

impl MultisetPermutations {
    /// The arrangements of `counts[0]` ones, `counts[1]` twos, and so on.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(counts: &[usize]) -> Result<Self, Error> {
        check_length(
            counts.iter().map(|&count| count as u128).sum::<u128>().max(counts.len() as u128),
        )?;
        Ok(Self(Multiset::with_counts(counts.iter().map(|&count| count as u32).collect())))
    }

    /// The number of items, with all their copies.
    pub fn length(&self) -> usize {
        self.0.length()
    }

    /// The same arrangements in another order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self(self.0.with_order(order))
    }
}

impl Family for MultisetPermutations {
    type Code = MultisetPermutation;

    fn check(&self, permutation: &MultisetPermutation) -> Result<(), Error> {
        if let Some(position) = self.0.first_excess(&permutation.0) {
            let number = permutation.0[position];
            let copies = self.0.counts().get(number as usize - 1).copied().unwrap_or(0);
            let rule = format!("{number} occurs more than {copies} time(s)");
            return Err(invalid_code(position, rule));
        }
        same_size("length", permutation.0.len(), self.0.length())
    }
}

into_iterator!(MultisetPermutations);

delegate!(MultisetPermutations, MultisetPermutation, Multiset);
