//! Subtree sizes.

use arborank_objects::{Error, Tree};
use arborank_sizes::SizeSequence;

use super::of_tree;
use crate::TreeCode;

/// Only full k-ary trees have a code.
impl TreeCode for SizeSequence {
    fn to_tree(&self) -> Tree {
        let arity = self.arity().unwrap_or(0);
        Tree::from_degrees(self.as_slice().iter().map(|&size| if size > 0 { arity } else { 0 }))
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        tree.arity()?;
        of_tree(tree.preorder().map(|node| node.internal_count() as u32))
    }
}
