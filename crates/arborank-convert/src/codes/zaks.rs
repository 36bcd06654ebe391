//! X-sequences.

use arborank_objects::{Error, Tree};
use arborank_zaks::XSequence;

use super::of_tree;
use crate::TreeCode;

/// Only full k-ary trees have a code.
impl TreeCode for XSequence {
    fn to_tree(&self) -> Tree {
        let arity = self.arity().unwrap_or(0);
        Tree::from_degrees(
            self.as_slice().iter().map(|&internal| usize::from(internal) * arity).chain([0]),
        )
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        tree.arity()?;
        let nodes = tree.preorder().take(tree.node_count() - 1);
        of_tree(nodes.map(|node| !node.is_leaf()))
    }
}
