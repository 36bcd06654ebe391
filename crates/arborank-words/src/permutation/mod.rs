//! Permutations of a set and of a multiset.

mod alternating;
mod derangement;
mod multiset;
mod restricted;

pub use alternating::AlternatingPermutations;
use arborank_core::engine::{
    Arithmetic, Big, Ranking, Rng, Sampling, Stepped, check_length, check_permutation,
    invalid_code, numbers, same_size,
};
use arborank_core::{Error, Family, Order, code, into_iterator};
use arborank_methods::multiset::{Fenwick, Multiset};
use arborank_methods::radix::Radices;
use arborank_work::checkpoint_at;

use crate::apply;

pub use derangement::Derangements;
pub use multiset::{MultisetPermutation, MultisetPermutations};

code! {
    /// The numbers 1 to n in some order.
    Permutation(u32), check_permutation
}

impl Permutation {
    /// The permutation with this [inversion sequence](Self::inversions), in `O(n log n)` time.
    ///
    /// ```
    /// use arborank_words::Permutation;
    ///
    /// let permutation = Permutation::from_inversions(&[2, 5, 2, 1, 0, 0, 0, 1, 0])?;
    /// assert_eq!(permutation.to_string(), "3 7 4 2 1 5 6 9 8");
    /// # Ok::<(), arborank_words::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::InvalidCode`] at the first entry that is too large for its position.
    pub fn from_inversions(inversions: &[u32]) -> Result<Self, Error> {
        check_length(inversions.len() as u128)?;
        for (position, &smaller) in inversions.iter().enumerate() {
            let later = inversions.len() - 1 - position;
            if smaller as usize > later {
                return Err(invalid_code(
                    position,
                    format!("{smaller} is more than the {later} numbers after it"),
                ));
            }
        }
        Ok(Self(from_inversions(inversions.to_vec())))
    }

    /// For each position, how many smaller numbers come after it. It takes `O(n log n)` time.
    pub fn inversions(&self) -> Vec<u32> {
        inversions(self.0.clone())
    }

    /// The permutation that undoes this one.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut inverse = vec![0; self.0.len()];
        self.0
            .iter()
            .zip(1..)
            .for_each(|(&number, position)| inverse[number as usize - 1] = position);
        Self(inverse)
    }

    /// 1 for an even number of inversions, and −1 for an odd one. It takes linear time.
    pub fn sign(&self) -> i8 {
        let (mut numbers, mut sign) = (self.0.clone(), 1);
        for index in 0..numbers.len() {
            while let home = numbers[index] as usize - 1
                && home != index
            {
                checkpoint_at(home);
                numbers.swap(index, home);
                sign = -sign;
            }
        }
        sign
    }

    /// The items in this order.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there are too few items.
    #[inline]
    pub fn select<'a, T>(
        &self,
        items: &'a [T],
    ) -> Result<impl DoubleEndedIterator<Item = &'a T> + ExactSizeIterator, Error> {
        apply::select(&self.0, self.0.len() as u32, items)
    }
}

fn inversions(mut numbers: Vec<u32>) -> Vec<u32> {
    let mut unused = Fenwick::new(vec![1; numbers.len()]);
    for number in &mut numbers {
        unused.remove(*number);
        *number = unused.below(*number);
    }
    numbers
}

fn from_inversions(mut inversions: Vec<u32>) -> Vec<u32> {
    let mut unused = Fenwick::new(vec![1; inversions.len()]);
    for entry in &mut inversions {
        *entry = unused.nth(*entry);
        unused.remove(*entry);
    }
    inversions
}

/// The `n!` permutations of `1..=n`. Lexicographic order starts with `1 2 … n`, and colexicographic
/// order with `n … 2 1`. A step takes constant amortised time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Permutations {
    n: u32,
    arrangements: Multiset,
}

impl Permutations {
    /// The permutations of `1..=n`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(n: usize) -> Result<Self, Error> {
        check_length(n as u128)?;
        Ok(Self { n: n as u32, arrangements: Multiset::of_set(n as u32) })
    }

    /// The number of items, `n`.
    pub fn item_count(&self) -> usize {
        self.n as usize
    }

    /// The same permutations in another order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { arrangements: self.arrangements.with_order(order), ..self }
    }
}

impl Family for Permutations {
    type Code = Permutation;

    fn check(&self, permutation: &Permutation) -> Result<(), Error> {
        same_size("length", permutation.0.len(), self.n as usize)
    }
}

into_iterator!(Permutations);

impl Stepped for Permutations {
    type Member = Permutation;
    type Stepper = Multiset;

    #[inline]
    fn stepper(&self) -> &Multiset {
        &self.arrangements
    }
}

/// The inversion sequence is the rank in the factorial number system.
impl Ranking<Permutation> for Permutations {
    type Tables<A: Arithmetic> = Radices<A>;

    fn total(&self) -> Result<Big, Error> {
        numbers::factorial(self.n.into())
    }

    fn tables<A: Arithmetic>(&self) -> Result<Radices<A>, Error> {
        Ok(Radices::new((1..=self.n).rev()))
    }

    fn rank_of<A: Arithmetic>(&self, radices: &Radices<A>, _: &A, permutation: &Permutation) -> A {
        radices.value(&inversions(self.arrangements.turned(permutation.0.clone())))
    }

    fn code_at<A: Arithmetic>(&self, radices: &Radices<A>, _: &A, rank: A) -> Permutation {
        Permutation(self.arrangements.turned(from_inversions(radices.digits(rank))))
    }
}

impl Sampling<Permutation> for Permutations {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        Ok(())
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Permutation {
        Permutation(self.arrangements.shuffled(rng))
    }
}
