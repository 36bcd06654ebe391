//! Degrees, and Pallo's sequences.

use arborank_objects::{Error, Tree};
use arborank_phat::{DegreeSequence, PHatSequence, RsSequence};

use super::of_tree;
use crate::TreeCode;

impl TreeCode for DegreeSequence {
    fn to_tree(&self) -> Tree {
        Tree::from_degrees(self.as_slice().iter().map(|&degree| degree as usize))
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        of_tree(tree.preorder().map(|node| node.degree() as u32))
    }
}

/// The empty sequence is the single leaf, so a taller tree with one leaf has none.
impl TreeCode for PHatSequence {
    fn to_tree(&self) -> Tree {
        DegreeSequence::from(self).to_tree()
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        if tree.leaf_count() == 1 && tree.node_count() > 1 {
            return Err(Error::unfit(
                tree.root(),
                "has only one leaf below it, and phat cannot tell such trees apart",
            ));
        }
        Ok(Self::try_from(&DegreeSequence::from_tree(tree)?)?)
    }
}

impl TreeCode for RsSequence {
    fn to_tree(&self) -> Tree {
        DegreeSequence::from(self).to_tree()
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        Ok(Self::from(&DegreeSequence::from_tree(tree)?))
    }
}
