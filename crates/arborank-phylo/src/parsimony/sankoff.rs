//! One character on one tree, by the recurrence of Sankoff (1975).
//!
//! It is slower than Fitch's sets, but it scores any ordered character, and it gives ancestors.

use arborank_objects::Tree;

use super::patterns::{Irregular, members, range};
use crate::Phylogeny;
use crate::alignment::States;

/// The cost of a state that a leaf does not have. Two may be added.
const BARRED: u32 = u32::MAX / 4;

/// A tree, with the costs of the character that was last loaded. Nodes are in preorder.
pub(super) struct Sankoff {
    /// The parent of each node, and 0 for the root.
    parents: Vec<usize>,
    /// The node of each taxon.
    leaves: Vec<u32>,
    /// The states that a node may take.
    states: Vec<u32>,
    is_ordered: bool,
    /// For each node and state, the fewest steps below the node if it has that state.
    below: Vec<u32>,
}

impl Sankoff {
    pub(super) fn new(tree: &Tree, leaves: Vec<u32>) -> Self {
        let parents = tree.preorder().map(|node| node.parent().map_or(0, |parent| parent.index()));
        let (states, below) = (Vec::new(), Vec::new());
        Self { parents: parents.collect(), leaves, states, is_ordered: false, below }
    }

    pub(super) fn of(tree: &Phylogeny) -> Self {
        let (tree, leaves) = tree.ordered();
        Self::new(&tree, leaves)
    }

    /// The fewest steps of a column, if nodes may take `states`, of which each cell has one.
    pub(super) fn load(&mut self, column: &[States], states: States, is_ordered: bool) -> u32 {
        self.states.clear();
        self.states.extend(members(states));
        self.is_ordered = is_ordered;
        let width = self.states.len();
        self.below.clear();
        self.below.resize(self.parents.len() * width, 0);
        for (&leaf, cell) in self.leaves.iter().zip(column) {
            let costs = self.below[leaf as usize * width..].iter_mut().zip(&self.states);
            costs.for_each(|(cost, state)| *cost = if cell >> state & 1 == 1 { 0 } else { BARRED });
        }
        for node in (1..self.parents.len()).rev() {
            for state in 0..width {
                let (cost, _) = self.nearest(self.costs(node), state);
                self.below[self.parents[node] * width + state] += cost;
            }
        }
        self.cheapest_root().0
    }

    /// The weighted length of an irregular character.
    pub(super) fn load_irregular(&mut self, site: &Irregular) -> u64 {
        u64::from(site.weight) * u64::from(self.load(&site.column, site.states(), true))
    }

    /// How much longer the tree is than it would be if every cell were a range.
    pub(super) fn excess(&mut self, sites: &[Irregular]) -> u64 {
        let excess = |site: &Irregular| {
            let widened = site.column.iter().copied().map(range).collect();
            let widened = Irregular { column: widened, weight: site.weight };
            self.load_irregular(site) - self.load_irregular(&widened)
        };
        sites.iter().map(excess).sum()
    }

    /// Fills `chosen` with the state of each node in one shortest reconstruction. A node keeps its
    /// parent's state where it can, so changes come as late as they may.
    pub(super) fn reconstruct(&self, chosen: &mut Vec<usize>) {
        chosen.clear();
        chosen.push(self.cheapest_root().1);
        for node in 1..self.parents.len() {
            chosen.push(self.nearest(self.costs(node), chosen[self.parents[node]]).1);
        }
        chosen.iter_mut().for_each(|state| *state = self.states[*state] as usize);
    }

    /// Marks each node whose branch has a change in some shortest reconstruction.
    pub(super) fn mark_changes(&self, has_change: &mut [bool]) {
        let (width, least) = (self.states.len(), self.cheapest_root().0);
        // For each node and state, the fewest steps in the whole tree.
        let mut whole = self.below.clone();
        for node in 1..self.parents.len() {
            let (costs, parent) = (self.costs(node), &whole[self.parents[node] * width..]);
            let rest: Vec<_> =
                (0..width).map(|state| parent[state] - self.nearest(costs, state).0).collect();
            for (state, cost) in costs.iter().enumerate() {
                let mut others = (0..width).filter(|&other| other != state);
                has_change[node] |=
                    others.any(|other| rest[other] + self.steps(other, state) + cost == least);
                whole[node * width + state] = cost + self.nearest(&rest, state).0;
            }
        }
    }

    fn costs(&self, node: usize) -> &[u32] {
        &self.below[node * self.states.len()..][..self.states.len()]
    }

    fn cheapest_root(&self) -> (u32, usize) {
        self.costs(0).iter().copied().zip(0..).min().unwrap_or_default()
    }

    fn steps(&self, a: usize, b: usize) -> u32 {
        if self.is_ordered { self.states[a].abs_diff(self.states[b]) } else { u32::from(a != b) }
    }

    /// The least that a neighbour with these costs adds to a node in `state`, and its state then.
    fn nearest(&self, costs: &[u32], state: usize) -> (u32, usize) {
        let mut best = (costs[state], state);
        for (other, cost) in costs.iter().enumerate() {
            let cost = cost + self.steps(state, other);
            best = if cost < best.0 { (cost, other) } else { best };
        }
        best
    }
}
