//! Trees whose children have no order, so that the children of a node are a multiset of smaller
//! trees. Shapes, rooted trees and free trees differ only in the sizes that children may have.
//!
//! A tree is written as its *sizes*: its own, and then the ascending sizes of the children of each
//! node that has any, in preorder. Siblings of one size stand in ascending order too. Trees are in
//! the lexicographic order of their sizes.

mod blocks;
mod canonical;
mod count;
mod multisets;
mod partitions;
mod rank;
mod sample;
mod step;

use arborank_core::Error;
use arborank_core::engine::within;
pub use blocks::Subtree;
pub use canonical::Canonical;

use count::Forests;
use partitions::Partitions;

pub use step::Outline;

/// Stands for a node that does not exist, such as the parent of a root.
pub const NONE: u32 = u32::MAX;

/// The largest size of trees that are counted, ranked and sampled.
pub const MAX_RANKED_SIZE: usize = 2000;

/// The most that the cube of that size times a bound on the degree may be.
const MAX_BOUNDED_WORK: u64 = 32_000_000_000;

/// What the size of a tree counts, and where its root is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Rooted trees by their leaves. No node has only one child.
    Shape,
    /// Rooted trees by their nodes.
    Rooted,
    /// Trees without a root, by their nodes (Otter 1948). Such a tree is written from its centroid,
    /// whose subtrees all have less than half of the nodes, or else as a *pair* of halves: the two
    /// children of a root that is no node of the tree. Pairs come last.
    Free,
}

/// A node with children.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    /// The size of its subtree.
    pub size: u32,
    /// The total size of the subtrees that come after its own.
    pub right: u32,
    /// The sizes of its children.
    pub children: &'a [u32],
}

/// The trees of one kind and size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Trees {
    kind: Kind,
    size: u32,
    /// The most children of the root, if that excludes any tree. Other nodes of a free tree have
    /// one less.
    bound: Option<u32>,
}

impl Trees {
    /// All trees of this kind and size.
    pub fn new(kind: Kind, size: u32) -> Self {
        Self { kind, size, bound: None }
    }

    /// Only those with at most `bound` children at each node, or neighbours if they are free.
    #[must_use]
    pub fn with_bound(self, bound: usize) -> Self {
        debug_assert_ne!(self.kind, Kind::Shape);
        let bound = u32::try_from(bound).ok().filter(|&bound| bound < self.size.saturating_sub(1));
        Self { bound, ..self }
    }

    /// The size of each tree.
    pub fn size(&self) -> usize {
        self.size as usize
    }

    /// The bound, unless every tree keeps to it.
    pub fn bound(&self) -> Option<usize> {
        self.bound.map(|bound| bound as usize)
    }

    fn is_empty(&self) -> bool {
        // Any size has a path, and the sizes that need no path have no bound.
        let path_degree = if self.kind == Kind::Free { 2 } else { 1 };
        self.size == 0 || self.bound.is_some_and(|bound| bound < path_degree)
    }

    /// The sizes that the children of a node of this size may have, apart from a pair.
    #[inline]
    fn children(&self, size: u32) -> Partitions {
        let (total, parts) = (size - 1, self.bound.unwrap_or(u32::MAX));
        match self.kind {
            Kind::Shape => Partitions { total: size, parts, largest: size - 1 },
            Kind::Rooted => Partitions { total, parts, largest: total },
            Kind::Free if size == self.size => Partitions { total, parts, largest: total / 2 },
            Kind::Free => Partitions { total, parts: parts.saturating_sub(1), largest: total },
        }
    }

    /// The size of each half, if a node of this size can be a pair.
    #[inline]
    pub fn half(&self, size: u32) -> Option<u32> {
        (self.kind == Kind::Free && size == self.size && size.is_multiple_of(2)).then_some(size / 2)
    }

    /// The first of `sizes`: those of the children of a node of this size, which is not a leaf.
    #[inline]
    fn child_sizes<'a>(&self, size: u32, sizes: &'a [u32]) -> &'a [u32] {
        if self.half(size) == Some(sizes[0]) {
            return &sizes[..2];
        }
        let (mut left, mut parts) = (self.children(size).total, 0);
        while left > 0 {
            left -= sizes[parts];
            parts += 1;
        }
        &sizes[..parts]
    }

    /// The nodes with children, in preorder, of the tree that is written as `sizes`.
    pub fn nodes<'a>(&self, mut sizes: &'a [u32]) -> impl Iterator<Item = Node<'a>> {
        sizes = &sizes[1..];
        let mut pending = vec![(self.size, 0)];
        std::iter::from_fn(move || {
            let (size, right) = pending.pop().filter(|&(size, _)| size > 1)?;
            let children = self.child_sizes(size, sizes);
            sizes = &sizes[children.len()..];
            let mut passed = right;
            for &child in children.iter().rev().take_while(|&&child| child > 1) {
                pending.push((child, passed));
                passed += child;
            }
            Some(Node { size, right, children })
        })
    }

    fn check_limit(&self) -> Result<(), Error> {
        let quantity = match self.kind {
            Kind::Shape => "the number of leaves of shapes to count, rank or sample",
            _ => "the number of nodes of trees to count, rank or sample",
        };
        within(quantity, self.size.into(), MAX_RANKED_SIZE as u64)?;
        let Some(bound) = self.bound else { return Ok(()) };
        let quantity = "the bound on the degree, to count, rank or sample trees of this size";
        within(quantity, bound.into(), MAX_BOUNDED_WORK / u64::from(self.size).pow(3))
    }
}
