//! The A- and B-orders.
//!
//! Each is defined by recursion: compare a key of the roots, then the children from left to right.
//! The keys in preorder determine a tree, so that is the lexicographic order on them.

use std::cmp::Ordering;

use super::{Node, Tree};

impl Tree {
    /// Compares in B-order: by the root's degree, then by the children from left to right.
    pub fn cmp_b_order(&self, other: &Self) -> Ordering {
        self.preorder().map(Node::degree).cmp(other.preorder().map(Node::degree))
    }

    /// Compares in the A-order of ordered and neuronal trees: by the number of leaves below the
    /// root (0 for a leaf), then by the children from left to right.
    pub fn cmp_a_order_by_leaves(&self, other: &Self) -> Ordering {
        let key = |node: Node<'_>| if node.is_leaf() { 0 } else { node.leaf_count() };
        self.preorder().map(key).cmp(other.preorder().map(key))
    }

    /// Compares in the A-order of k-ary trees: by the number of internal nodes, then by the
    /// children from left to right. A node whose children run out first is the smaller.
    pub fn cmp_a_order_by_internal(&self, other: &Self) -> Ordering {
        // Without a fixed arity the sizes alone do not say where a node's children end.
        let key = |visit| match visit {
            super::Visit::Enter(node) => Some(node.internal_count()),
            super::Visit::Leave(_) => None,
        };
        self.walk().map(key).cmp(other.walk().map(key))
    }
}
