//! E-sequences.

use arborank_eseq::ESequence;
use arborank_objects::{Error, Tree};

use super::of_tree;
use crate::TreeCode;

impl TreeCode for ESequence {
    fn to_tree(&self) -> Tree {
        Tree::from_needs(
            self.as_slice().iter().map(|&leaves| (leaves.max(1) as usize, leaves as usize)),
        )
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        of_tree(tree.preorder().map(|node| node.leaf_count() as u32 * u32::from(!node.is_leaf())))
    }
}
