//! The number of ways to finish a tree that need not be binary (Felsenstein 1978).
//!
//! It depends on the taxa and the internal nodes that the tree has so far. A *row* holds it for one
//! number of taxa and consecutive numbers of internal nodes, and follows from the row for one more
//! taxon.

use arborank_core::engine::limbs::combine;
use arborank_core::engine::{Arithmetic, Big};
use arborank_work::checkpoint;

use super::Phylogenies;

/// The rows that a ranker keeps.
///
/// All rows would take O(n³ log n) bits, so large families keep only every `stride`-th, counted
/// back from the last. A walk rebuilds the small triangle that it can reach before the next one.
#[derive(Debug)]
pub struct Completions<A> {
    stride: u32,
    /// `rows[i][m - 1]` is for `m` internal nodes and `i · stride` taxa still to come.
    rows: Vec<Vec<A>>,
}

/// The rebuilt rows of one walk, the next one last. Each starts at `internal` internal nodes.
#[derive(Default)]
pub(super) struct Triangle<A> {
    internal: u32,
    rows: Vec<Vec<A>>,
}

/// The most 64-bit digits of an entry, with one to spare. Within the limit, a taxon has fewer than
/// 2^14 places.
const DIGITS: usize = Phylogenies::MAX_RANKED_LEAVES * 14 / 64 + 2;

/// A whole row, from one internal node on. Its entries stand a fixed distance apart, so that a loop
/// over several of them needs only one pointer.
struct WideEntries<'a> {
    /// The digits of each entry, the lowest first.
    entries: &'a mut [[u64; DIGITS]],
    /// The digits in use: those of the last entry, which is the largest.
    width: usize,
}

impl WideEntries<'_> {
    fn values<A: Arithmetic>(&self) -> Vec<A> {
        self.entries
            .iter()
            .map(|digits| A::narrow(&Big::from_limbs(&digits[..self.width])))
            .collect()
    }
}

impl Phylogenies {
    /// Every `stride`-th row, and the count.
    pub(super) fn completions<A: Arithmetic>(&self, stride: u32) -> (Completions<A>, A) {
        let (first, mut taxa) = (self.fixed().len() as u32, self.leaves);
        let mut digits = vec![0; DIGITS * ((taxa - first) as usize + 1)];
        let (mut row, mut rows) =
            (WideEntries { entries: digits.as_chunks_mut().0, width: 1 }, Vec::new());
        row.entries.iter_mut().for_each(|digits| digits[0] = 1);
        while taxa > first {
            rows.push(row.values());
            let stop = taxa.saturating_sub(stride).max(first);
            while taxa > stop {
                // A taxon has fewer than three places for each before it, and the ways to place
                // the taxa of one pass must fit in a word.
                let fitting = u64::MAX.ilog(3 * u64::from(taxa));
                taxa = match fitting.min(taxa - stop) {
                    5.. => self.go_back::<6>(taxa, &mut row),
                    4 => self.go_back::<5>(taxa, &mut row),
                    2 | 3 => self.go_back::<3>(taxa, &mut row),
                    _ => self.go_back::<2>(taxa, &mut row),
                };
            }
        }
        (Completions { stride, rows }, row.values().swap_remove(0))
    }

    /// Turns the row for `taxa` taxa into that for `TERMS - 1` fewer, and returns how many those are.
    ///
    /// Each new entry is a sum of `TERMS` old ones times single words. Taking several taxa at once
    /// saves multiplications, and carries each digit only once.
    fn go_back<const TERMS: usize>(&self, taxa: u32, row: &mut WideEntries<'_>) -> u32 {
        checkpoint(TERMS * row.width * row.entries.len());
        let (fewer, mut done) = (taxa + 1 - TERMS as u32, 0);
        while let Some(entries) = row.entries[done..].first_chunk_mut() {
            done += 1;
            combine(entries, self.ways::<TERMS>(fewer, done as u32), row.width);
        }
        row.entries = &mut std::mem::take(&mut row.entries)[..done];
        row.width += usize::from(row.entries[done - 1][row.width] > 0);
        fewer
    }

    /// The ways to place the next `TERMS - 1` taxa in a tree of this size, by how many of them split
    /// a branch.
    fn ways<const TERMS: usize>(&self, taxa: u32, internal: u32) -> [u64; TERMS] {
        let mut ways = [0; TERMS];
        ways[0] = 1;
        for placed in 0..TERMS - 1 {
            for splits in (0..=placed).rev() {
                let choices = self.choices(taxa + placed as u32, internal + splits as u32);
                ways[splits + 1] += ways[splits] * u64::from(choices.splits);
                ways[splits] *= u64::from(choices.joins);
            }
        }
        ways
    }

    /// The completions before `taxon` enters, from those after it. Both rows start at `internal`.
    pub(super) fn earlier_row<A: Arithmetic>(
        &self,
        taxon: u32,
        internal: u32,
        later: &[A],
    ) -> Vec<A> {
        let entry = |([joined, split], internal): (&[A; 2], u32)| {
            let choices = self.choices(taxon, internal);
            let mut total = split.scaled(choices.splits.into(), 1);
            total += &joined.scaled(choices.joins.into(), 1);
            total
        };
        later.array_windows().zip(internal..).map(entry).collect()
    }

    /// The completions after `taxon` joins a node, and after it splits a branch. A walk asks for
    /// each taxon in turn.
    #[inline]
    pub(super) fn after<'a, A: Arithmetic>(
        &self,
        table: &'a Completions<A>,
        triangle: &'a mut Triangle<A>,
        taxon: u32,
        internal: u32,
    ) -> (&'a A, &'a A) {
        let to_come = self.leaves - 1 - taxon;
        let (kept, gap) = (&table.rows[(to_come / table.stride) as usize], to_come % table.stride);
        let kept = &kept[internal as usize - 1..];
        triangle.rows.pop();
        if gap == 0 {
            return (&kept[0], &kept[1]);
        }
        if triangle.rows.is_empty() {
            triangle.internal = internal;
            for later in (taxon + 1..=taxon + gap).rev() {
                let row = triangle.rows.last().map_or(&kept[..gap as usize + 2], Vec::as_slice);
                let row = self.earlier_row(later, internal, row);
                triangle.rows.push(row);
            }
        }
        let row = &triangle.rows[gap as usize - 1][(internal - triangle.internal) as usize..];
        (&row[0], &row[1])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn several_taxa_at_once_give_the_rows_of_one_at_a_time() {
        for family in [Phylogenies::rooted(90).unwrap(), Phylogenies::unrooted(90).unwrap()] {
            let free = family.fixed().len() as u32..family.leaves;
            let mut plain = vec![vec![Big::small(1); free.len() + 1]];
            for taxon in free.rev() {
                plain.push(family.earlier_row(taxon, 1, &plain[plain.len() - 1]));
            }
            let count = plain.pop().unwrap().remove(0);
            for stride in [1, 3, 4, 5, 12, u32::MAX] {
                let (table, total) = family.completions::<Big>(stride);
                assert!(table.rows.iter().eq(plain.iter().step_by(stride as usize)), "{stride}");
                assert_eq!(total, count);
            }
        }
    }
}
