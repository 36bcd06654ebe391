//! The core's engine of unordered trees, with each tree as the parents of its nodes in preorder.

use std::borrow::Cow;

use arborank_core::engine::{Digits, Direction, Recoded, Stepping, Variation};
use arborank_methods::unordered::{Node, Outline, Subtree, Trees};

/// Gives the children of one node their parent.
#[inline]
fn adopt(parents: &mut [u32], Node { size, right, children }: Node<'_>) {
    let parent = parents.len() as u32 - right - size + 1;
    if parent == 1 && children.len() == 2 && children[0] + children[1] == size {
        // The second half of a pair hangs from the root of the first.
        parents[children[0] as usize] = 1;
        return;
    }
    let mut child = parent as usize;
    for &size in children {
        parents[child] = parent;
        child += size as usize;
    }
}

/// The parents of the tree that the engine writes as `sizes`.
pub(crate) fn to_parents(trees: &Trees, sizes: &[u32]) -> Vec<u32> {
    let mut parents = vec![0; trees.size()];
    trees.nodes(sizes).for_each(|node| adopt(&mut parents, node));
    parents
}

/// The inverse of [`to_parents`].
fn to_sizes(trees: &Trees, parents: &[u32]) -> Vec<u32> {
    let mut subtrees = vec![1; parents.len()];
    for node in (1..parents.len()).rev() {
        subtrees[parents[node] as usize - 1] += subtrees[node];
    }
    let mut sizes = Vec::with_capacity(parents.len() + 1);
    sizes.push(subtrees[0]);
    if let Some(half) = trees.half(subtrees[0]).filter(|&half| subtrees[half as usize] == half) {
        sizes.extend([half, half]);
        subtrees[0] = half;
    }
    for (node, &size) in subtrees.iter().enumerate() {
        let mut child = node + 1;
        while child < node + size as usize {
            sizes.push(subtrees[child]);
            child += subtrees[child] as usize;
        }
    }
    sizes
}

/// What both families are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Preorder {
    pub(crate) trees: Trees,
}

impl Recoded for Preorder {
    type Member = Vec<u32>;
    type Plain = Vec<u32>;
    type Engine = Trees;

    fn engine(&self) -> &Trees {
        &self.trees
    }

    fn decode<'a>(&self, parents: &'a Vec<u32>) -> Cow<'a, Vec<u32>> {
        Cow::Owned(to_sizes(&self.trees, parents))
    }

    fn encode(&self, sizes: Vec<u32>) -> Vec<u32> {
        to_parents(&self.trees, &sizes)
    }
}

/// The engine's own form of the current tree.
#[derive(Clone, Debug)]
pub struct State {
    sizes: Vec<u32>,
    outline: Outline,
}

impl Stepping<Vec<u32>> for Preorder {
    type State = State;

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        self.trees.origin(way).map(|sizes| self.encode(sizes))
    }

    fn state(&self, parents: &Vec<u32>) -> State {
        let sizes = to_sizes(&self.trees, parents);
        State { outline: Outline::new(self.trees, &sizes), sizes }
    }

    fn step(&self, parents: &mut Vec<u32>, state: &mut State, way: Direction) -> bool {
        state.outline.step(&mut state.sizes, way, |node| adopt(parents, node))
    }

    fn digits(&self) -> Option<Digits> {
        let nodes = self.trees.size();
        Some(Digits { symbols: nodes, largest: nodes.saturating_sub(1) as u32 })
    }

    /// The nodes below the root of the last subtree.
    fn variation(&self, parents: &Vec<u32>, state: &State) -> Option<Variation> {
        let key = state.outline.block(&state.sizes).key;
        Some(Variation::suffix(parents.len() + 1 - Subtree::size_in(key) as usize, key))
    }

    fn rewind(
        &self,
        parents: &mut Vec<u32>,
        state: &mut State,
        variation: Variation,
        way: Direction,
    ) {
        let State { sizes, outline } = state;
        outline.rewind(sizes, variation.key, way, |node| adopt(parents, node));
    }

    fn leap(
        &self,
        parents: &mut Vec<u32>,
        state: &mut State,
        variation: Variation,
        way: Direction,
    ) -> bool {
        let State { sizes, outline } = state;
        outline.leap(sizes, variation.key, way, |node| adopt(parents, node))
    }
}
