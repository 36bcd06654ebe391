//! One character on one tree, by the recurrence of Sankoff (1975).
//!
//! It is slower than Fitch's sets, but it scores any character, and it gives ancestors.

use arborank_objects::Tree;

use super::patterns::members;
use crate::Phylogeny;
use crate::alignment::{States, StepCosts};

/// The cost of a state that a leaf does not have. Two may be added.
const BARRED: u64 = u64::MAX / 4;

/// A tree, with the costs of the character that was last loaded. Nodes are in preorder.
pub(super) struct Sankoff {
    /// The parent of each node, and 0 for the root.
    parents: Vec<usize>,
    /// The node of each taxon.
    leaves: Vec<u32>,
    /// The states that a node may take.
    states: Vec<u32>,
    /// From each of those to each.
    steps: Vec<u32>,
    /// For each node and state, the fewest steps below the node if it has that state.
    below: Vec<u64>,
}

impl Sankoff {
    pub(super) fn new(tree: &Tree, leaves: Vec<u32>) -> Self {
        let parents = tree.preorder().map(|node| node.parent().map_or(0, |parent| parent.index()));
        let (states, steps, below) = Default::default();
        Self { parents: parents.collect(), leaves, states, steps, below }
    }

    pub(super) fn of(tree: &Phylogeny) -> Self {
        let (tree, leaves) = tree.ordered();
        Self::new(&tree, leaves)
    }

    /// The fewest steps of a column, each of whose cells has one of the states of `costs`.
    pub(super) fn load(&mut self, column: &[States], costs: &StepCosts) -> u64 {
        self.states.clear();
        self.states.extend(members(costs.states));
        self.steps.clone_from(&costs.costs);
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

    /// Fills `chosen` with the state of each node, and the steps to it, in one shortest reconstruction. A node keeps its
    /// parent's state where it can, so changes come as late as they may.
    pub(super) fn reconstruct(&self, chosen: &mut Vec<(usize, u64)>) {
        chosen.clear();
        chosen.push((self.cheapest_root().1, 0));
        for node in 1..self.parents.len() {
            let (above, _) = chosen[self.parents[node]];
            let (_, state) = self.nearest(self.costs(node), above);
            chosen.push((state, self.steps(above, state)));
        }
        chosen.iter_mut().for_each(|(state, _)| *state = self.states[*state] as usize);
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
                let mut others = (0..width).filter(|&other| self.steps(other, state) > 0);
                has_change[node] |=
                    others.any(|other| rest[other] + self.steps(other, state) + cost == least);
                whole[node * width + state] = cost + self.nearest(&rest, state).0;
            }
        }
    }

    fn costs(&self, node: usize) -> &[u64] {
        &self.below[node * self.states.len()..][..self.states.len()]
    }

    fn cheapest_root(&self) -> (u64, usize) {
        self.costs(0).iter().copied().zip(0..).min().unwrap_or_default()
    }

    fn steps(&self, a: usize, b: usize) -> u64 {
        self.steps[a * self.states.len() + b].into()
    }

    /// The least that a neighbour with these costs adds to a node in `state`, and its state then.
    fn nearest(&self, costs: &[u64], state: usize) -> (u64, usize) {
        let mut best = (costs[state], state);
        for (other, cost) in costs.iter().enumerate() {
            let cost = cost + self.steps(state, other);
            best = if cost < best.0 { (cost, other) } else { best };
        }
        best
    }
}
