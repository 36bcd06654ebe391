//! The strict consensus of the best trees, without a look at each of them.
//!
//! The consensus is the set of splits that all trees so far have. A partial tree is *settled* if no
//! tree short enough that grows from it can lack one of them, and the search then skips it.
//!
//! Take a split that the partial tree has on some branch. A finished tree lacks it only if a later
//! taxon enters on the wrong side of that branch, or two enter on the branch itself in the wrong
//! order. Removing leaves never lengthens a tree, so it is enough to price those one or two.

use std::ops::Range;

use arborank_objects::Tree;

use super::bounds::Bounds;
use super::fitch::Prices;
use super::monitor::Monitor;
use super::topology::{Branch, Topology};
use crate::Phylogeny;
use crate::phylogeny::Parents;

/// The splits that some trees share, kept as by Day (1985). With the taxa in the order of the first
/// tree's leaves, the side of each split that lacks the first taxon is a range.
#[derive(Clone)]
pub(super) struct Consensus {
    /// The first tree, and the node of each taxon in it.
    tree: Tree,
    leaves: Vec<u32>,
    /// The place of each taxon among the leaves.
    places: Vec<usize>,
    /// Each split, with its node in the first tree.
    splits: Vec<(Range<usize>, usize)>,
}

impl Consensus {
    /// The consensus of one or more trees.
    pub(super) fn of(trees: &[Phylogeny]) -> Self {
        let (tree, leaves) = hung(&trees[0]);
        let mut sorted = leaves.clone();
        sorted.sort_unstable();
        let places: Vec<_> =
            leaves.iter().map(|leaf| sorted.partition_point(|other| other < leaf)).collect();
        let splits = ranges(&tree, &leaves, &places);
        let mut consensus = Self { tree, leaves, places, splits };
        trees[1..].iter().for_each(|tree| consensus.add(tree));
        consensus
    }

    /// Drops the splits that a tree lacks.
    pub(super) fn add(&mut self, tree: &Phylogeny) {
        if !self.splits.is_empty() {
            let (tree, leaves) = hung(tree);
            let mut own: Vec<_> = ranges(&tree, &leaves, &self.places)
                .into_iter()
                .map(|(range, _)| (range.start, range.end))
                .collect();
            own.sort_unstable();
            self.splits.retain(|(range, _)| own.binary_search(&(range.start, range.end)).is_ok());
        }
    }

    pub(super) fn to_phylogeny(&self) -> Phylogeny {
        let is_kept = |node| self.splits.binary_search_by_key(&node, |split| split.1).is_ok();
        Parents::contracted(&self.tree, &self.leaves, is_kept).encode().unrooted()
    }

    /// Whether every tree that grows from this one, by at most `slack` steps, has all the splits.
    pub(super) fn settles(
        &self,
        tree: &Topology,
        slack: u32,
        bounds: &Bounds,
        monitor: &Monitor<'_>,
    ) -> bool {
        let mut prices = Prices::new(bounds.simd);
        let table = &bounds.table;
        prices.fitch.load(table, tree);
        let later = tree.taxa()..bounds.taxa;
        let costs: Vec<_> =
            later.clone().map(|row| prices.of(table.row(row), table).to_vec()).collect();
        self.splits.iter().all(|(range, _)| {
            let is_inside = |row: usize| range.contains(&self.places[bounds.order[row]]);
            let is_far = |row| is_inside(row) != is_inside(0);
            let Some((branch, is_below)) = separating_branch(tree, is_far) else { return false };
            // The later rows of each side that can enter on the branch, with what that costs.
            let (mut far, mut near) = (Vec::new(), Vec::new());
            for (row, costs) in later.clone().zip(&costs) {
                let mut wrong = (0..tree.branches())
                    .filter(|&other| other != branch && is_below[other] != is_far(row));
                if wrong.any(|other| costs[other] <= slack) {
                    return false;
                }
                if costs[branch] <= slack {
                    (if is_far(row) { &mut far } else { &mut near }).push((row, costs[branch]));
                }
            }
            let mut grown = tree.clone();
            grown.grow(branch as Branch);
            near.is_empty()
                || far.iter().all(|&(row, cost)| {
                    let rows: Vec<_> = (0..tree.taxa()).chain([row]).collect();
                    prices.fitch.load(&table.select(&rows), &grown);
                    // The part of the branch below the new row, and the row's own branch.
                    let wrong = [branch, grown.branches() - 1];
                    !monitor.should_stop()
                        && near.iter().all(|&(second, _)| {
                            let costs = prices.of(table.row(second), table);
                            wrong.iter().all(|&other| cost + costs[other] > slack)
                        })
                })
        })
    }
}

/// The tree rooted next to its first taxon, and the node of each taxon in it.
fn hung(tree: &Phylogeny) -> (Tree, Vec<u32>) {
    tree.rooted_beside(0).expect("a tree has a first taxon").ordered()
}

/// Each internal node but the root whose leaves have consecutive places, after that range.
fn ranges(tree: &Tree, leaves: &[u32], places: &[usize]) -> Vec<(Range<usize>, usize)> {
    // For each node, its first place, the place after its last, and its leaves.
    let mut spans = vec![(usize::MAX, 0, 0); tree.node_count()];
    leaves.iter().zip(places).for_each(|(&leaf, &at)| spans[leaf as usize] = (at, at + 1, 1));
    for node in (1..tree.node_count()).rev().filter_map(|node| tree.node(node)) {
        let (start, end, count) = spans[node.index()];
        let span = &mut spans[node.parent().map_or(0, |parent| parent.index())];
        *span = (span.0.min(start), span.1.max(end), span.2 + count);
    }
    let range = |(node, (start, end, count))| {
        (count > 1 && end - start == count).then_some((start..end, node))
    };
    spans.into_iter().enumerate().skip(1).filter_map(range).collect()
}

/// The branch that has exactly the far rows below it, and which branches are below that one.
fn separating_branch(
    tree: &Topology,
    is_far: impl Fn(usize) -> bool,
) -> Option<(usize, Vec<bool>)> {
    // Whether all rows below each branch are far.
    let mut is_below = vec![false; tree.branches()];
    (1..tree.taxa()).for_each(|row| is_below[2 * row - 2] = is_far(row));
    let mut tops = Vec::new();
    for fork in tree.forks() {
        let (node, a, b) = fork.indices();
        is_below[node] = is_below[a] && is_below[b];
        tops.extend([a, b].into_iter().filter(|&child| is_below[child] && !is_below[node]));
    }
    tops.extend([usize::from(tree.top())].into_iter().filter(|&top| is_below[top]));
    if let [top] = tops[..] { Some((top, is_below)) } else { None }
}
