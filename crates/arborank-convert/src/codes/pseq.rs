//! P-sequences.

use std::iter;

use arborank_objects::{Error, Tree};
use arborank_pseq::PSequence;

use crate::TreeCode;

/// Only full k-ary trees have a code.
impl TreeCode for PSequence {
    fn to_tree(&self) -> Tree {
        let (arity, levels) = (self.arity().unwrap_or(0), self.as_slice());
        let rises = levels
            .iter()
            .zip([0].iter().chain(levels))
            .map(|(level, before)| (level - before) as usize);
        Tree::from_degrees(
            rises.flat_map(|internal| iter::repeat_n(arity, internal).chain([0])).chain([0]),
        )
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        tree.arity()?;
        let leaves = tree.preorder().filter(|node| node.is_leaf()).take(tree.leaf_count() - 1);
        Ok(Self::new(
            leaves
                .enumerate()
                .map(|(before, leaf)| (leaf.index() - before) as u32)
                .collect::<Vec<_>>(),
        )?)
    }
}
