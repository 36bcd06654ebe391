//! Permutations that rise and fall in turn.
//!
//! After a prefix, r numbers are left, and j of them lie on the side where the next step goes. The
//! completions are Entringer's number E(r, j): the sum of `E(r − 1, r − 1 − i)` for all `i < j`.

use arborank_core::engine::{
    Arithmetic, Big, Ranking, Stepped, check_length, invalid_code, same_size, within,
};
use arborank_core::{Error, Family, into_iterator, sampled_by_rank};

use super::restricted::{Restricted, Restriction};
use super::{Permutation, from_inversions};
use crate::triangle;
use crate::triangle::{Triangle, take_differences};

/// The permutations of `1..=n` with `p1 < p2 > p3 < …`, in lexicographic order: from `1 3 2 5 4 …` on.
///
/// An Euler zigzag number counts them, and n = 0 has the empty one. A step costs the length of the
/// part that changes. A rank or a sample takes `O(n²)` subtractions at most. Counts, ranks and samples
/// are limited to n = 5,000.
///
/// ```
/// use arborank_words::{AlternatingPermutations, Family};
///
/// let zigzags = AlternatingPermutations::new(4)?;
/// assert_eq!(zigzags.count::<u64>()?, 5);
/// assert_eq!(zigzags.unrank(&2_u64)?.to_string(), "2 3 1 4");
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AlternatingPermutations(Restricted<Zigzag>);

impl AlternatingPermutations {
    /// The alternating permutations of `1..=n`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be too long.
    pub fn new(n: usize) -> Result<Self, Error> {
        check_length(n as u128)?;
        Ok(Self(Restricted { n, restriction: Zigzag }))
    }

    /// The number of elements, n.
    pub fn item_count(&self) -> usize {
        self.0.n
    }

    /// E(n, n) down to E(n, 0).
    fn top_row<A: Arithmetic>(&self) -> Result<Vec<A>, Error> {
        self.check_limit()?;
        let mut row = vec![A::small(1)];
        for _ in 0..self.0.n {
            row.reverse();
            for index in (1..row.len()).rev() {
                let (before, after) = row.split_at_mut(index);
                before[index - 1] += &after[0];
            }
            row.push(A::default());
        }
        Ok(row)
    }

    fn check_limit(&self) -> Result<(), Error> {
        within("the elements", self.0.n as u128, 5_000)
    }
}

/// Whether the number at this index is above its neighbours.
#[inline]
fn is_peak(index: usize) -> bool {
    index % 2 == 1
}

impl Family for AlternatingPermutations {
    type Code = Permutation;

    fn check(&self, permutation: &Permutation) -> Result<(), Error> {
        same_size("length", permutation.0.len(), self.0.n)?;
        for (index, &[before, number]) in (1..).zip(permutation.0.array_windows()) {
            if (number > before) != is_peak(index) {
                let side = if is_peak(index) { "above" } else { "below" };
                let rule =
                    format!("{number} must be {side} {before}: the numbers rise and fall in turn");
                return Err(invalid_code(index, rule));
            }
        }
        Ok(())
    }
}

into_iterator!(AlternatingPermutations);

/// The rule of an alternating permutation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Zigzag;

impl Restriction for Zigzag {
    const TAIL: usize = 6;

    /// A peak needs a lower number for the next position, and a valley a higher one.
    #[inline]
    fn allows(prefix: &[u32], pool: &[u32], index: usize) -> bool {
        let (number, first, last) = (pool[index], pool[0], pool[pool.len() - 1]);
        let before = prefix.last().copied().unwrap_or(u32::MAX);
        if is_peak(prefix.len()) {
            number > before && (pool.len() == 1 || number > first.min(last))
        } else {
            number < before && (pool.len() == 1 || number < first.max(last))
        }
    }

    #[inline]
    fn context(prefix: &[u32], pool: &[u32]) -> u64 {
        pool.iter().filter(|&number| Some(number) < prefix.last()).count() as u64
    }
}

impl Stepped for AlternatingPermutations {
    type Member = Permutation;
    type Stepper = Restricted<Zigzag>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.0
    }
}

/// A number is taken as its index among the unused ones. A peak's index is at least that of the number
/// before it, and a valley's is less.
///
/// In a row that falls from E(r, r) to 0, entry i counts the completions whose peak has an index of i
/// or more, and entry r − i those whose valley has an index below i.
impl Ranking<Permutation> for AlternatingPermutations {
    type Tables<A: Arithmetic> = Triangle<A>;

    fn total(&self) -> Result<Big, Error> {
        Ok(self.top_row()?.swap_remove(0))
    }

    fn headroom(&self) -> Result<u64, Error> {
        self.check_limit().map(|()| 0)
    }

    fn table_bytes(&self) -> u64 {
        triangle::bytes(self.0.n, self.0.n)
    }

    fn tables<A: Arithmetic>(&self) -> Result<Triangle<A>, Error> {
        Ok(Triangle::new(self.top_row()?, self.0.n, |row, _| {
            take_differences(row);
            row.reverse();
        }))
    }

    fn rank_of<A: Arithmetic>(&self, table: &Triangle<A>, _: &A, permutation: &Permutation) -> A {
        let (mut rows, mut rank, mut before) = (table.rows(), A::default(), 0);
        for (position, index) in permutation.inversions().into_iter().enumerate() {
            let (row, index) = (rows.advance(), index as usize);
            if is_peak(position) {
                rank += &row[before];
                rank -= &row[index];
            } else {
                rank += &row[row.len() - 1 - index];
            }
            before = index;
        }
        rank
    }

    fn code_at<A: Arithmetic>(&self, table: &Triangle<A>, _: &A, mut rank: A) -> Permutation {
        let (mut rows, mut index) = (table.rows(), 0);
        let mut indices = Vec::with_capacity(self.0.n);
        for position in 0..self.0.n {
            let row = rows.advance();
            if is_peak(position) {
                let from_last = rank.mirrored(&row[index]);
                index = row.partition_point(|later| *later > from_last) - 1;
                rank = from_last.mirrored(&row[index]);
            } else {
                let entry = row.partition_point(|skipped| *skipped > rank);
                rank -= &row[entry];
                index = row.len() - 1 - entry;
            }
            indices.push(index as u32);
        }
        Permutation(from_inversions(indices))
    }
}

sampled_by_rank!(AlternatingPermutations, Permutation);
