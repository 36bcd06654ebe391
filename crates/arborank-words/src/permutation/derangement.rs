//! Permutations without a fixed point.
//!
//! After a prefix, r numbers are left, and m of them could still land on their own position. The
//! completions D(r, m) form Euler's difference table: `D(r, 0) = r!`, and
//! `D(r, m) = D(r, m − 1) − D(r − 1, m − 1)`.

use arborank_core::engine::{
    Arithmetic, Big, Ranking, Rng, Sampling, Stepped, check_length, invalid_code, numbers,
    same_size, within,
};
use arborank_core::{Error, Family, into_iterator};
use arborank_methods::multiset::{Fenwick, Multiset};
use arborank_methods::radix::Radices;

use super::Permutation;
use super::restricted::{Restricted, Restriction};
use crate::triangle;
use crate::triangle::{Triangle, take_differences};

/// The permutations of `1..=n` in which no number is at its own position, in lexicographic order:
/// from `2 1 4 3 …` on.
///
/// They number `n!/e`, rounded. There is none for n = 1, and the empty one for n = 0. A step takes
/// constant amortised time, and a sample linear expected time. A rank takes `O(n²)` subtractions at
/// most, and ranks are limited to n = 5,000.
///
/// ```
/// use arborank_words::{Derangements, Family};
///
/// let all: Vec<String> = Derangements::new(3)?.iter().map(|code| code.to_string()).collect();
/// assert_eq!(all, ["2 3 1", "3 1 2"]);
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Derangements(Restricted<NoFixedPoint>);

impl Derangements {
    /// The derangements of `1..=n`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be too long.
    pub fn new(n: usize) -> Result<Self, Error> {
        check_length(n as u128)?;
        Ok(Self(Restricted { n, restriction: NoFixedPoint }))
    }

    /// The number of elements, n.
    pub fn item_count(&self) -> usize {
        self.0.n
    }
}

/// The index of the first number that is at its own position.
fn fixed_point(numbers: &[u32]) -> Option<usize> {
    numbers.iter().zip(1..).position(|(&number, position)| number == position)
}

impl Family for Derangements {
    type Code = Permutation;

    fn check(&self, permutation: &Permutation) -> Result<(), Error> {
        same_size("length", permutation.0.len(), self.0.n)?;
        match fixed_point(&permutation.0) {
            Some(index) => {
                Err(invalid_code(index, format!("{} is at its own position", index + 1)))
            }
            None => Ok(()),
        }
    }
}

into_iterator!(Derangements);

/// The rule of a derangement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NoFixedPoint;

impl Restriction for NoFixedPoint {
    const TAIL: usize = 5;

    /// The only dead end is to leave n for the last position.
    #[inline]
    fn allows(prefix: &[u32], pool: &[u32], index: usize) -> bool {
        let position = prefix.len() as u32 + 1;
        pool[index] != position && (pool.len() != 2 || pool[1 - index] != position + 1)
    }
}

impl Stepped for Derangements {
    type Member = Permutation;
    type Stepper = Restricted<NoFixedPoint>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.0
    }
}

/// The unused numbers that a position can take: first those below it, then those above it.
struct Choices<A> {
    low_count: u32,
    /// The unused numbers up to the position's own, which it cannot take.
    high_start: u32,
    /// The completions after each low number, and after each high one.
    after_low: A,
    after_high: A,
}

impl<A: Arithmetic> Choices<A> {
    /// `row` is D(r, ·) for the r positions after this one.
    fn new(position: u32, unused: &Fenwick, row: &[A]) -> Self {
        let (low_count, high_start) = (unused.below(position), unused.below(position + 1));
        let high_count = row.len() - high_start as usize;
        let entry = |m: usize| row.get(m).cloned().unwrap_or_default();
        let (after_low, after_high) = (entry(high_count), entry(high_count.wrapping_sub(1)));
        Self { low_count, high_start, after_low, after_high }
    }

    /// The completions after all choices before the unused number of this index.
    fn skipped(&self, index: u32) -> A {
        let mut skipped = self.after_low.scaled(index.min(self.low_count).into(), 1);
        skipped += &self.after_high.scaled(index.saturating_sub(self.high_start).into(), 1);
        skipped
    }

    /// The index of the unused number that has this rank, and the rank among its completions.
    fn locate(&self, mut rank: A) -> (u32, A) {
        let all_low = self.skipped(self.high_start);
        let (start, each) = if rank < all_low {
            (0, &self.after_low)
        } else {
            rank -= &all_low;
            (self.high_start, &self.after_high)
        };
        let (offset, rank) = rank.div_rem(each);
        (start + offset.low_bits() as u32, rank)
    }
}

impl Ranking<Permutation> for Derangements {
    /// D(n − 1, ·) down to D(0, ·).
    type Tables<A: Arithmetic> = Triangle<A>;

    /// In `n! · Σ (−1)^i / i!`, each even term and the next add up to `i · n!/(i + 1)!`. These are the
    /// digits of a number with the radices 1 to n.
    fn total(&self) -> Result<Big, Error> {
        let n = self.0.n as u32;
        numbers::check_factorial(n.into())?;
        let digits: Vec<u32> = (0..n).map(|i| if i % 2 == 0 { i } else { 0 }).collect();
        let mut total: Big = Radices::new(1..=n).value(&digits);
        total += u64::from(n.is_multiple_of(2));
        Ok(total)
    }

    fn headroom(&self) -> Result<u64, Error> {
        within("the elements (for ranks)", self.0.n as u128, 5_000).map(|()| 0)
    }

    fn table_bytes(&self) -> u64 {
        triangle::bytes(self.0.n, self.0.n)
    }

    fn tables<A: Arithmetic>(&self) -> Result<Triangle<A>, Error> {
        let mut row = vec![A::small(1)];
        for r in 1..self.0.n as u128 {
            let mut entry = row[0].scaled(r, 1);
            for above in &mut row {
                let mut next = entry.clone();
                next -= above;
                *above = std::mem::replace(&mut entry, next);
            }
            row.push(entry);
        }
        Ok(Triangle::new(row, self.0.n, |row, _| take_differences(row)))
    }

    fn rank_of<A: Arithmetic>(&self, table: &Triangle<A>, _: &A, permutation: &Permutation) -> A {
        let (mut rows, mut unused) = (table.rows(), Fenwick::new(vec![1; self.0.n]));
        let mut rank = A::default();
        for (position, &number) in (1..).zip(&permutation.0) {
            rank += &Choices::new(position, &unused, rows.advance()).skipped(unused.below(number));
            unused.remove(number);
        }
        rank
    }

    fn code_at<A: Arithmetic>(&self, table: &Triangle<A>, _: &A, mut rank: A) -> Permutation {
        let (mut rows, mut unused) = (table.rows(), Fenwick::new(vec![1; self.0.n]));
        let mut numbers = Vec::with_capacity(self.0.n);
        for position in 1..=self.0.n as u32 {
            let index;
            (index, rank) = Choices::new(position, &unused, rows.advance()).locate(rank);
            let number = unused.nth(index);
            unused.remove(number);
            numbers.push(number);
        }
        Permutation(numbers)
    }
}

impl Sampling<Permutation> for Derangements {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        if self.0.n == 1 { Err(Error::Empty) } else { Ok(()) }
    }

    /// Shuffles until no number is at its own position, which takes e tries on average.
    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Permutation {
        loop {
            let numbers = Multiset::of_set(self.0.n as u32).shuffled(rng);
            if fixed_point(&numbers).is_none() {
                return Permutation(numbers);
            }
        }
    }
}
