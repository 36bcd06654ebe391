//! Dyck words.

use arborank_dyck::{DyckStep, DyckWord, UpStepSequence};
use arborank_objects::{Error, Tree};

use super::of_tree;
use crate::TreeCode;

/// A walk round the tree, with `u` for each edge away from the root and `d` for each edge back.
impl TreeCode for DyckWord {
    fn to_tree(&self) -> Tree {
        Tree::from_steps(self.as_slice().iter().map(|&step| step == DyckStep::Up))
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        of_tree(tree.steps([DyckStep::Down, DyckStep::Up]).into_iter())
    }
}

/// The tree of the Dyck word.
impl TreeCode for UpStepSequence {
    fn to_tree(&self) -> Tree {
        DyckWord::from(self).to_tree()
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        Ok(Self::from(&DyckWord::from_tree(tree)?))
    }
}
