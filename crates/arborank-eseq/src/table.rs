//! A-order ranks of small trees, from a table of the sums that [`rank`](crate::rank) works out anew
//! at each node. Its series `F` and `G` are those of that module.

use arborank_core::engine::Arithmetic;
use arborank_methods::degrees::Size;

/// The most entries of a table.
const MAX_ENTRIES: u128 = 1 << 16;

/// For a row that needs `w` leaves, and each `e` up to `w + 1`, the series of its fillings whose first
/// node has a number below `e`. The last is `F_w`.
#[derive(Debug)]
pub struct Table<A> {
    size: Size,
    below: Vec<Vec<Vec<A>>>,
}

/// The last coefficient of the product of `outside` and a series that is no shorter.
#[inline]
fn completions<A: Arithmetic>(outside: &[A], series: &[A]) -> A {
    let mut sum = A::default();
    outside.iter().rev().zip(series).for_each(|(a, b)| sum.add_product(a, b));
    sum
}

impl<A: Arithmetic> Table<A> {
    /// Whether trees of this size get a table.
    #[inline]
    pub(crate) fn suits(Size { internal, leaves }: Size) -> bool {
        A::IS_WORD
            && internal > 0
            && u128::from(internal) * u128::from(leaves).pow(2) <= MAX_ENTRIES
    }

    pub(crate) fn new(size: Size) -> Self {
        let zero = vec![A::default(); size.internal as usize];
        let mut one = zero.clone();
        one[0] = A::small(1);
        let mut table = Self { size, below: vec![vec![zero.clone(), one]] };
        for needed in 1..=size.leaves {
            let mut sum = table.all(needed - 1).to_vec();
            let mut row = vec![zero.clone(), sum.clone()];
            for number in 1..needed {
                let (inside, rest) = (table.all(number), table.all(needed - number));
                (1..sum.len()).for_each(|r| sum[r] += &completions(&inside[..r], rest));
                row.push(sum.clone());
            }
            // A first node with all the leaves adds x·F_w, so F_w is the sum so far over 1 − x.
            let mut total = A::default();
            let running = sum.iter().map(|coefficient| {
                total += coefficient;
                total.clone()
            });
            row.push(running.collect());
            table.below.push(row);
        }
        table
    }

    fn all(&self, leaves: u32) -> &[A] {
        &self.below[leaves as usize][leaves as usize + 1]
    }

    /// Lets `choose` give each node its number, until only leaves are left. It is shown `G` and the
    /// table's series for the node's row.
    #[inline]
    fn walk(&self, mut choose: impl FnMut(&[A], &[Vec<A>]) -> u32) {
        // The leaves that each open row needs, and for each a `G` of `stride` coefficients.
        let stride = self.size.internal as usize;
        let (mut rows, mut series) =
            (Vec::with_capacity(stride), vec![A::default(); stride * stride]);
        rows.push(self.size.leaves);
        series[0] = A::small(1);
        let mut to_come = stride - 1;
        while let Some(needed) = rows.pop().filter(|_| to_come > 0) {
            let (outside, later) = series[rows.len() * stride..].split_at_mut(stride);
            let number = choose(&outside[..=to_come], &self.below[needed as usize]);
            let rest = needed - number.max(1);
            rows.extend((rest > 0).then_some(rest));
            if number > 0 {
                rows.push(number);
                if rest > 0 {
                    let rest = self.all(rest);
                    (0..to_come).for_each(|r| later[r] = completions(&outside[..=r], rest));
                }
                to_come -= 1;
            }
        }
    }

    pub(crate) fn rank(&self, numbers: &[u32]) -> A {
        let (mut rank, mut node) = (A::default(), 0);
        self.walk(|outside, below| {
            node += 1;
            if numbers[node] > 0 {
                rank += &completions(outside, &below[numbers[node] as usize]);
            }
            numbers[node]
        });
        rank
    }

    pub(crate) fn unrank(&self, mut rank: A) -> Vec<u32> {
        let mut numbers = Vec::with_capacity(self.size.nodes());
        numbers.push(self.size.leaves);
        self.walk(|outside, below| {
            let is_passed = |series: &Vec<A>| completions(outside, series) <= rank;
            let mut number = 0;
            if is_passed(&below[1]) {
                number = 1 + below[2..below.len() - 1].partition_point(is_passed);
                rank -= &completions(outside, &below[number]);
            }
            numbers.push(number as u32);
            number as u32
        });
        numbers.resize(self.size.nodes(), 0);
        numbers
    }
}

#[cfg(test)]
mod tests {
    use arborank_core::engine::{Big, Word64, Word128};
    use arborank_core::{BigUint, Family};

    use super::*;
    use crate::ESequences;
    use crate::rank::a_order_unrank;

    fn agrees_with_the_series<A: Arithmetic>(internal: usize, leaves: usize) {
        let family = ESequences::new(internal, leaves).unwrap();
        let (table, last) =
            (Table::<A>::new(family.size), family.count::<BigUint>().unwrap() - 1_u32);
        for rank in (0..=40_u32).map(|part| Big::from(&(&last * part / 40_u32))) {
            let numbers = a_order_unrank(&family, rank.clone());
            assert_eq!(table.unrank(A::narrow(&rank)), numbers);
            assert_eq!(table.rank(&numbers).widen(), rank);
        }
    }

    #[test]
    fn the_table_ranks_as_the_series_do() {
        for (internal, leaves) in [(1, 1), (1, 5), (6, 1), (15, 15), (18, 18), (4, 128), (200, 5)] {
            agrees_with_the_series::<Word64>(internal, leaves);
        }
        agrees_with_the_series::<Word128>(34, 34);
    }
}
