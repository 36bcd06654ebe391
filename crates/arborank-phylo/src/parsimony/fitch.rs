//! What it costs to add a taxon on each branch of a tree.
//!
//! Rooting a tree on a branch gives that branch a set of states at each site. A new leaf there adds
//! a change exactly where its own set is disjoint from it, since the length does not depend on the
//! root. Two passes give the sets of all branches, and each insertion is then one comparison.

use super::bits::{Bits, Block, LANES, with_states};
use super::simd::Simd;
use super::table::{Segment, Table};
use super::topology::Topology;

/// The state sets of the branches of one tree.
pub(super) struct Fitch {
    simd: Simd,
    /// The states of the table that was loaded.
    states: usize,
    /// The branches, rounded up to whole vectors.
    stride: usize,
    /// Block by block, the sets of each branch. Past the last they are empty, so any row changes.
    sets: Vec<Bits>,
    /// For the current block, the sets of the subtree below each branch,
    below: Vec<Bits>,
    /// and those of the rest of the tree above it.
    above: Vec<Bits>,
}

/// For each branch, the columns at which one row would change there.
///
/// A vector holds one word of four branches, so that counting needs no sums across lanes.
#[derive(Clone)]
pub(super) struct Changes {
    simd: Simd,
    blocks: usize,
    quartets: usize,
    /// For each quartet of branches, the words of each block.
    vectors: Vec<[Bits; LANES]>,
}

impl Fitch {
    pub(super) fn new(simd: Simd) -> Self {
        Self { simd, states: 0, stride: 0, sets: Vec::new(), below: Vec::new(), above: Vec::new() }
    }

    /// Finds the sets of a tree.
    pub(super) fn load(&mut self, table: &Table, tree: &Topology) {
        self.states = table.states;
        with_states!(self.states, |S| self.load_with::<S>(table, tree));
    }

    fn load_with<const S: usize>(&mut self, table: &Table, tree: &Topology) {
        let (forks, top) = (tree.forks(), usize::from(tree.top()));
        let (branches, stride) = (tree.branches(), tree.branches().next_multiple_of(LANES));
        self.stride = stride;
        let sets = blocks::<S>(&mut self.sets, table.blocks * stride);
        let below = blocks::<S>(&mut self.below, branches);
        let above = blocks::<S>(&mut self.above, branches);
        self.simd.run(
            #[inline(always)]
            move |simd| {
                for block in 0..table.blocks {
                    let (sets, padding) = sets[block * stride..][..stride].split_at_mut(branches);
                    padding.fill([Bits::NONE; S]);

                    for row in 1..=branches.div_ceil(2) {
                        below[2 * row - 2] = *table.cell(row, block);
                    }
                    for fork in forks {
                        let (node, a, b) = fork.indices();
                        below[node] = simd.join(&below[a], &below[b]);
                    }
                    above[top] = *table.cell(0, block);
                    sets[top] = simd.join(&above[top], &below[top]);
                    for fork in forks.iter().rev() {
                        let (node, a, b) = fork.indices();
                        let rest = above[node];
                        let (left, right) = (&below[a], &below[b]);
                        let outside = simd.join(&rest, right);
                        (sets[a], above[a]) = (simd.join(&outside, left), outside);
                        let outside = simd.join(&rest, left);
                        (sets[b], above[b]) = (simd.join(&outside, right), outside);
                    }
                }
            },
        );
    }

    /// Compares a row with each branch.
    pub(super) fn compare(&self, row: &[Bits], changes: &mut Changes) {
        with_states!(self.states, |S| self.compare_with::<S>(row.as_chunks().0, changes));
    }

    fn compare_with<const S: usize>(&self, row: &[Block<S>], changes: &mut Changes) {
        (changes.blocks, changes.quartets) = (row.len(), self.stride / LANES);
        grow(&mut changes.vectors, row.len() * changes.quartets, [Bits::NONE; LANES]);
        let (sets, quartets) =
            (self.sets.as_chunks::<S>().0.as_chunks::<LANES>().0, changes.quartets);
        let vectors = &mut changes.vectors[..];
        self.simd.run(
            #[inline(always)]
            move |simd| {
                for (block, &leaf) in row.iter().enumerate() {
                    for (quartet, [a, b, c, d]) in
                        sets[block * quartets..][..quartets].iter().enumerate()
                    {
                        let rows = [
                            simd.disjoint(a, &leaf),
                            simd.disjoint(b, &leaf),
                            simd.disjoint(c, &leaf),
                            simd.disjoint(d, &leaf),
                        ];
                        vectors[quartet * row.len() + block] = simd.transpose(rows);
                    }
                }
            },
        );
    }
}

/// The first `count` blocks of a buffer, which grows to hold them.
#[inline(always)]
fn blocks<const S: usize>(buffer: &mut Vec<Bits>, count: usize) -> &mut [Block<S>] {
    grow(buffer, count * S, Bits::NONE);
    &mut buffer.as_chunks_mut().0[..count]
}

fn grow<T: Clone>(items: &mut Vec<T>, length: usize, filler: T) {
    if items.len() < length {
        items.resize(length, filler);
    }
}

impl Changes {
    pub(super) fn new(simd: Simd) -> Self {
        Self { simd, blocks: 0, quartets: 0, vectors: Vec::new() }
    }

    /// The words of four branches.
    #[inline(always)]
    fn quartet(&self, quartet: usize) -> &[Bits] {
        self.vectors[quartet * self.blocks..][..self.blocks].as_flattened()
    }

    /// The words of one branch.
    #[inline(always)]
    pub(super) fn of(&self, branch: usize) -> impl Fn(u32) -> u64 {
        let words = self.quartet(branch / LANES);
        move |word| words[word as usize].0[branch % LANES]
    }

    /// The weight of the changes in some segments, for each branch and some lanes past the last.
    pub(super) fn costs(&self, segments: &[Segment], costs: &mut Vec<u32>) {
        costs.resize(self.quartets * LANES, 0);
        self.simd.run(
            #[inline(always)]
            |simd| {
                for (quartet, costs) in costs.as_chunks_mut().0.iter_mut().enumerate() {
                    let [a, b, c, d] = self.sums(simd, quartet, segments, |_| 0).0;
                    *costs = [a as u32, b as u32, c as u32, d as u32];
                }
            },
        );
    }

    /// The least of the [`costs`](Self::costs), without the columns in each word that are `exempt`.
    #[inline(always)]
    pub(super) fn least_cost(&self, segments: &[Segment], exempt: impl Fn(u32) -> u64) -> u32 {
        self.simd.run(
            #[inline(always)]
            |simd| {
                let mut least = Bits([u32::MAX.into(); LANES]);
                for quartet in 0..self.quartets {
                    // AVX2 compares only signed words.
                    let sums = self.sums(simd, quartet, segments, &exempt);
                    least = least.zip(sums, |a, b| (a as i64).min(b as i64) as u64);
                }
                let [a, b, c, d] = least.0;
                (a as u32).min(b as u32).min((c as u32).min(d as u32))
            },
        )
    }

    #[inline(always)]
    fn sums(
        &self,
        simd: Simd,
        quartet: usize,
        segments: &[Segment],
        exempt: impl Fn(u32) -> u64,
    ) -> Bits {
        let (words, mut sums) = (self.quartet(quartet), Bits::NONE);
        for &Segment { mask, word, weight } in segments {
            let counted = Bits([mask; LANES]) & !Bits([exempt(word); LANES]);
            sums = simd.add_weighted(sums, words[word as usize] & counted, weight);
        }
        sums
    }
}

/// Prices whole rows on the branches of one tree.
pub(super) struct Prices {
    pub(super) fitch: Fitch,
    changes: Changes,
    costs: Vec<u32>,
}

impl Prices {
    pub(super) fn new(simd: Simd) -> Self {
        Self { fitch: Fitch::new(simd), changes: Changes::new(simd), costs: Vec::new() }
    }

    /// What a row over the columns of `table` costs on each branch of the loaded tree.
    pub(super) fn of(&mut self, row: &[Bits], table: &Table) -> &[u32] {
        self.fitch.compare(row, &mut self.changes);
        self.changes.costs(&table.segments, &mut self.costs);
        &self.costs
    }
}
