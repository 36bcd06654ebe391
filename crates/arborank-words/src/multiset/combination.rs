//! Unordered choices from a multiset.

use std::borrow::Cow;

use arborank_core::engine::{Recoded, Stepped};
use arborank_core::{Error, Family, Order, into_iterator};
use arborank_methods::sequences::Sequences;

use super::taking::{Slope, Taking};
use crate::{BoundedComposition, BoundedCompositions, Multicombination};

/// The distinct choices of k items of a multiset, each as numbers that never fall, in lexicographic order.
///
/// The copies that a choice takes of each number are one of the [`BoundedCompositions`] of k. It has their limits.
///
/// ```
/// use arborank_words::{Family, MultisetCombinations};
///
/// let pairs = MultisetCombinations::new(&[1, 3, 2], 2)?;
/// let all: Vec<String> = pairs.iter().map(|code| code.to_string()).collect();
/// assert_eq!(all, ["1 2", "1 3", "2 2", "2 3", "3 3"]);
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultisetCombinations {
    numbers: Sequences<Taking>,
    copies: BoundedCompositions,
}

impl MultisetCombinations {
    /// The choices of `k` out of `counts[0]` ones, `counts[1]` twos, and so on.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be too long.
    pub fn new(counts: &[usize], k: usize) -> Result<Self, Error> {
        let numbers = Sequences::new(Taking::new(counts, k, Slope::Rising)?);
        Ok(Self { numbers, copies: BoundedCompositions::new(k, counts)? })
    }

    /// The number chosen, k.
    pub fn choice_count(&self) -> usize {
        self.copies.sum()
    }

    /// The same choices in another order. Only lexicographic order has packed words.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        let mut taking = self.numbers.machine().clone();
        taking.slope = if order == Order::Lex { Slope::Rising } else { Slope::Falling };
        let numbers = Sequences::new(taking).written_backwards(order == Order::Colex);
        Self { numbers, copies: self.copies.with_order(order) }
    }
}

impl Family for MultisetCombinations {
    type Code = Multicombination;

    fn check(&self, combination: &Multicombination) -> Result<(), Error> {
        self.numbers.machine().check(&combination.0)
    }
}

into_iterator!(MultisetCombinations);

impl Stepped for MultisetCombinations {
    type Member = Multicombination;
    type Stepper = Sequences<Taking>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.numbers
    }
}

impl Recoded for MultisetCombinations {
    type Member = Multicombination;
    type Plain = BoundedComposition;
    type Engine = BoundedCompositions;

    fn engine(&self) -> &BoundedCompositions {
        &self.copies
    }

    fn decode<'a>(&self, combination: &'a Multicombination) -> Cow<'a, BoundedComposition> {
        let mut copies = vec![0; self.copies.part_count()];
        combination.0.iter().for_each(|&number| copies[number as usize - 1] += 1);
        Cow::Owned(BoundedComposition(copies))
    }

    fn encode(&self, copies: BoundedComposition) -> Multicombination {
        let runs = (1..)
            .zip(copies.0)
            .flat_map(|(number, copies)| std::iter::repeat_n(number, copies as usize));
        Multicombination(runs.collect())
    }

    /// More copies of the lowest number come first.
    fn is_mirrored(&self) -> bool {
        self.numbers.machine().slope == Slope::Rising
    }
}
