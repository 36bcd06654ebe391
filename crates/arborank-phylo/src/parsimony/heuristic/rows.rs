//! What is known of a subtree, as one row of vectors, and the two operations on rows.
//!
//! A row has Fitch's sets for the patterns, and then Sankoff's costs for the irregular characters. Those are, for
//! each state, how much more the subtree costs under a parent in that state than under the best. With no detour
//! cheaper than a change, both follow the same algebra: the length of a tree is that of the subtrees at the two
//! ends of any branch, plus the [`cost`](Rows::cost) between their rows.

use std::array::from_fn;
use std::ops::Range;

use crate::parsimony::bits::{BLOCK_SITES, Bits, LANES};
use crate::parsimony::irregular::Irregular;
use crate::parsimony::patterns::{Patterns, members};
use crate::parsimony::simd::Simd;
use crate::parsimony::table::{Column, columns, segments};

/// The irregular characters in a vector.
const CHARACTERS: usize = 2 * LANES;

/// The layout of a row, and the row of each taxon.
pub(super) struct Rows {
    /// The vectors in a row.
    pub(super) width: usize,
    blocks: Vec<Block>,
    groups: Vec<Group>,
    pub(super) leaves: Vec<Bits>,
}

/// Up to 256 columns. They are sorted by their states, so that most blocks take few vectors.
struct Block {
    place: Range<usize>,
    /// Columns that have one weight in each word. Most blocks need only the first.
    layer: Layer,
    more_layers: Vec<Layer>,
}

#[derive(Clone, Copy, Default)]
struct Layer {
    masks: [u64; LANES],
    weights: [u32; LANES],
}

/// Some irregular characters, one in each half of a word.
struct Group {
    place: Range<usize>,
    /// From each state to each.
    steps: Vec<Bits>,
}

impl Rows {
    pub(super) fn new(patterns: &Patterns) -> Self {
        let mut columns = columns(patterns);
        columns.sort_by_key(|column| (patterns.states_of(column.pattern as usize), column.weight));
        let mut irregular = Vec::from_iter(&patterns.irregular);
        irregular.sort_by_key(|site| site.costs.states.count_ones());

        let mut width = 0;
        let mut place = |states: usize| {
            width += states;
            width - states..width
        };
        let block = |own: &[Column]| {
            Block::new(own, place(patterns.states_of(own[own.len() - 1].pattern as usize)))
        };
        let blocks = Vec::from_iter(columns.chunks(BLOCK_SITES).map(block));
        let group = |own: &[&Irregular]| {
            Group::new(own, place(own[own.len() - 1].costs.states.count_ones() as usize))
        };
        let groups = Vec::from_iter(irregular.chunks(CHARACTERS).map(group));

        let mut leaves = vec![Bits::NONE; width * patterns.order.len()];
        for (taxon, row) in leaves.chunks_mut(width.max(1)).enumerate() {
            for (block, own) in blocks.iter().zip(columns.chunks(BLOCK_SITES)) {
                for (at, column) in own.iter().enumerate() {
                    let cells = row[block.place.clone()]
                        .iter_mut()
                        .zip(patterns.cell(column.pattern as usize, taxon));
                    cells.for_each(|(state, has)| state.0[at / 64] |= has << (at % 64));
                }
            }
            for (group, own) in groups.iter().zip(irregular.chunks(CHARACTERS)) {
                group.write_leaf(own, taxon, &mut row[group.place.clone()]);
            }
        }
        Self { width, blocks, groups, leaves }
    }

    /// Makes the row of the parent of two subtrees. With `PRICED`, it gives the cost between them.
    #[inline(always)]
    pub(super) fn join<const PRICED: bool>(
        &self,
        simd: Simd,
        a: &[Bits],
        b: &[Bits],
        parent: &mut [Bits],
    ) -> u64 {
        let mut cost = 0;
        for block in &self.blocks {
            let changes = unrolled(
                &block.place,
                #[inline(always)]
                |place| simd.join_into(&a[place.clone()], &b[place.clone()], &mut parent[place]),
            );
            cost += if PRICED { block.weigh(changes) } else { 0 };
        }
        for Group { place, steps } in &self.groups {
            let least = unrolled(
                place,
                #[inline(always)]
                |place| {
                    let (a, b, parent) = (&a[place.clone()], &b[place.clone()], &mut parent[place]);
                    let least = cheapest(simd, a, b);
                    for ((&a, &b), own) in a.iter().zip(b).zip(&mut *parent) {
                        *own = simd.excess(a, b, least);
                    }
                    // No detour is cheaper, so a state that has been lowered already gives nothing too low.
                    for state in 0..parent.len() {
                        parent[state] =
                            cheapest(simd, parent, &steps[state * parent.len()..][..parent.len()]);
                    }
                    least
                },
            );
            cost += if PRICED { total(least) } else { 0 };
        }
        cost
    }

    /// The cost between two subtrees, or enough of it to pass `limit`.
    #[inline(always)]
    pub(super) fn cost(&self, simd: Simd, a: &[Bits], b: &[Bits], limit: u64) -> u64 {
        let mut cost = 0;
        // Those with most states come first, as they are likely to cost most.
        for block in self.blocks.iter().rev() {
            cost += block.weigh(unrolled(
                &block.place,
                #[inline(always)]
                |place| simd.disjoint_in(&a[place.clone()], &b[place]),
            ));
            if cost > limit {
                return cost;
            }
        }
        for Group { place, .. } in &self.groups {
            cost += total(cheapest(simd, &a[place.clone()], &b[place.clone()]));
            if cost > limit {
                break;
            }
        }
        cost
    }
}

impl Block {
    fn new(columns: &[Column], place: Range<usize>) -> Self {
        let (mut layers, mut used) = (vec![Layer::default()], [0; LANES]);
        let mut by_weight = Vec::from_iter(0..columns.len());
        by_weight.sort_by_key(|&at| (at / 64, columns[at].weight));
        for segment in segments(columns, by_weight.into_iter()) {
            let word = segment.word as usize;
            layers.resize(layers.len().max(used[word] + 1), Layer::default());
            (layers[used[word]].masks[word], layers[used[word]].weights[word]) =
                (segment.mask, segment.weight);
            used[word] += 1;
        }
        Self { place, layer: layers.remove(0), more_layers: layers }
    }

    #[inline(always)]
    fn weigh(&self, changes: Bits) -> u64 {
        let mut weight = self.layer.weigh(changes);
        for layer in &self.more_layers {
            weight += layer.weigh(changes);
        }
        weight
    }
}

impl Layer {
    #[inline(always)]
    fn weigh(&self, Bits(changes): Bits) -> u64 {
        let word = |at: usize| {
            u64::from((changes[at] & self.masks[at]).count_ones()) * u64::from(self.weights[at])
        };
        word(0) + word(1) + word(2) + word(3)
    }
}

impl Group {
    fn new(sites: &[&Irregular], place: Range<usize>) -> Self {
        let step = |from: usize, to: usize, site: &Irregular| {
            // A character with fewer states repeats its last.
            let count = site.costs.states.count_ones() as usize;
            site.costs.costs[from.min(count - 1) * count + to.min(count - 1)]
        };
        let pairs = (0..place.len()).flat_map(|from| (0..place.len()).map(move |to| (from, to)));
        let steps = pairs.map(|(from, to)| {
            halves(|lane| sites.get(lane).map_or(0, |site| step(from, to, site)))
        });
        Self { steps: steps.collect(), place }
    }

    fn write_leaf(&self, sites: &[&Irregular], taxon: usize, row: &mut [Bits]) {
        for (out, steps) in row.iter_mut().zip(self.steps.chunks(self.place.len())) {
            *out = halves(|lane| {
                let Some(Irregular { column, costs, .. }) = sites.get(lane) else { return 0 };
                let allowed = members(costs.states)
                    .zip(steps)
                    .filter(|(state, _)| column[taxon] >> state & 1 == 1);
                allowed
                    .map(|(_, step)| (step.0[lane / 2] >> (lane % 2 * 32)) as u32)
                    .min()
                    .unwrap_or(0)
            });
        }
    }
}

/// Does `work` on some vectors of a row. For the usual numbers of states, the compiler knows how many they are.
#[inline(always)]
fn unrolled<T>(place: &Range<usize>, mut work: impl FnMut(Range<usize>) -> T) -> T {
    let start = place.start;
    match place.len() {
        2 => work(start..start + 2),
        3 => work(start..start + 3),
        4 => work(start..start + 4),
        _ => work(place.clone()),
    }
}

/// The least sum of the two costs of any one state.
#[inline(always)]
fn cheapest(simd: Simd, a: &[Bits], b: &[Bits]) -> Bits {
    let mut least = Bits::ALL;
    for (&a, &b) in a.iter().zip(b) {
        least = simd.least_sum(least, a, b);
    }
    least
}

fn halves(half: impl Fn(usize) -> u32) -> Bits {
    Bits(from_fn(|word| u64::from(half(2 * word)) | u64::from(half(2 * word + 1)) << 32))
}

/// The sum of all halves, which must fit in one.
#[inline(always)]
fn total(Bits([a, b, c, d]): Bits) -> u64 {
    let sums = a + b + c + d;
    (sums >> 32) + u64::from(sums as u32)
}
