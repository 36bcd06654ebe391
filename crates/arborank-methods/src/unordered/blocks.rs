//! Blocks: the runs of trees that differ only in one small subtree at their end.

use arborank_core::engine::Direction;

use super::step::Internal;
use super::{Kind, Node, Outline};

/// The bits that a size takes in a key.
const SIZE_BITS: u32 = 4;

/// The subtree that varies within a block. It runs through all trees of its size, or from its twin
/// on if it has one.
#[derive(Clone, Copy, Debug)]
pub struct Subtree {
    /// Where the sizes of its root's children start.
    pub start: usize,
    /// All that the block depends on: the sizes of the twin, and in the lowest bits its own size.
    pub key: u64,
}

impl Subtree {
    /// The size of the subtree with this key.
    #[inline]
    pub fn size_in(key: u64) -> u32 {
        key as u32 & ((1 << SIZE_BITS) - 1)
    }
}

impl Outline {
    /// The nodes from the root down through each last child, with their indices.
    #[inline]
    fn rightmost_path(&self) -> impl Iterator<Item = (u32, &Internal)> {
        std::iter::successors(self.nodes.first().map(|root| (0, root)), |(_, node)| {
            let last = node.children_end - 1;
            (node.children <= last).then(|| (last, &self.nodes[last as usize]))
        })
    }

    /// The subtree of this tree's block: the largest one at its end that is small enough to
    /// tabulate, and that no twin of an ancestor holds back. It may be the last leaf alone.
    #[inline]
    pub fn block(&self, sizes: &[u32]) -> Subtree {
        // Those have under 10,000 trees, and under 50,000 pairs of twins.
        let (largest, largest_twin) =
            if self.trees.kind == Kind::Shape { (11, 8) } else { (12, 9) };
        // From here on, the sizes cannot take an ancestor below its twin.
        let mut unconstrained = 0;
        for (index, node) in self.rightmost_path() {
            let start = node.start as usize;
            if start >= unconstrained
                && node.size <= if node.has_twin { largest_twin } else { largest }
            {
                let twin =
                    if node.has_twin { self.nodes[index as usize - 1].start } else { node.start };
                let parts = sizes[twin as usize..start].iter().chain([&node.size]);
                return Subtree {
                    start,
                    key: parts.fold(0, |key, &size| key << SIZE_BITS | u64::from(size)),
                };
            }
            if node.has_twin {
                let Some(at) = self.first_difference(sizes, index) else { break };
                unconstrained = unconstrained.max(at + 1);
            }
        }
        Subtree { start: sizes.len(), key: 1 }
    }

    /// The root of the subtree of the block with this key, unless it is a leaf.
    #[inline]
    fn block_root(&self, key: u64) -> Option<(u32, &Internal)> {
        self.rightmost_path().find(|(_, node)| node.size == Subtree::size_in(key))
    }

    /// Moves to where a walk in this direction enters the block, which has this key.
    pub fn rewind(
        &mut self,
        sizes: &mut Vec<u32>,
        key: u64,
        way: Direction,
        visit: impl FnMut(Node<'_>),
    ) {
        if let Some((index, root)) = self.block_root(key) {
            sizes.truncate(root.start as usize);
            self.complete(sizes, index, way, visit);
        }
    }

    /// Moves to the first tree past the block, which has this key, or returns `false`.
    #[inline]
    pub fn leap(
        &mut self,
        sizes: &mut Vec<u32>,
        key: u64,
        way: Direction,
        visit: impl FnMut(Node<'_>),
    ) -> bool {
        let before = self.block_root(key).map_or(self.last, |(_, root)| root.before);
        self.step_from(before, sizes, way, visit)
    }
}
