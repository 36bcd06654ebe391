//! A handle on one node.

use std::{fmt, iter, ptr};

use super::{Links, NONE, Tree};

/// A node of a [`Tree`]. Every link and count takes constant time.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree,
    index: u32,
}

impl<'a> Node<'a> {
    #[inline]
    pub(super) fn new(tree: &'a Tree, index: u32) -> Self {
        Self { tree, index }
    }

    #[inline]
    fn links(self) -> &'a Links {
        &self.tree.links[self.index as usize]
    }

    #[inline]
    fn follow(self, link: u32) -> Option<Self> {
        (link != NONE).then_some(Self { index: link, ..self })
    }

    /// The node's place in preorder, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.index as usize
    }

    /// The parent, unless this is the root.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        self.follow(self.links().parent)
    }

    /// The leftmost child.
    #[inline]
    pub fn first_child(self) -> Option<Self> {
        (!self.is_leaf()).then_some(Self { index: self.index + 1, ..self })
    }

    /// The rightmost child.
    #[inline]
    pub fn last_child(self) -> Option<Self> {
        self.follow(self.links().last_child)
    }

    /// The sibling to the right.
    #[inline]
    pub fn next_sibling(self) -> Option<Self> {
        let end = self.links().end;
        (end < self.parent()?.links().end).then_some(Self { index: end, ..self })
    }

    /// The sibling to the left.
    #[inline]
    pub fn previous_sibling(self) -> Option<Self> {
        self.follow(self.links().previous_sibling)
    }

    /// The children, from left to right.
    pub fn children(self) -> impl Iterator<Item = Node<'a>> + Clone {
        iter::successors(self.first_child(), |child| child.next_sibling())
    }

    /// The number of children.
    #[inline]
    pub fn degree(self) -> usize {
        self.links().degree as usize
    }

    /// Whether the node has no children.
    #[inline]
    pub fn is_leaf(self) -> bool {
        self.links().degree == 0
    }

    /// The number of nodes in the subtree, this one included.
    #[inline]
    pub fn node_count(self) -> usize {
        (self.links().end - self.index) as usize
    }

    /// The number of leaves in the subtree: 1 for a leaf.
    #[inline]
    pub fn leaf_count(self) -> usize {
        self.links().leaves as usize
    }

    /// The number of nodes with children in the subtree: 0 for a leaf.
    #[inline]
    pub fn internal_count(self) -> usize {
        self.node_count() - self.leaf_count()
    }
}

/// Two handles are equal if they stand for the same node of the same [`Tree`] value.
impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl Eq for Node<'_> {}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Node").field(&self.index).finish()
    }
}
