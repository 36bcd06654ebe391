//! Three-letter codes.

use arborank_lmr::{LmrCode, SchroederPath, Side};
use arborank_objects::{Error, Node, Tree, push_if};

use super::of_tree;
use crate::TreeCode;

/// Only trees without a node of one child have a code.
impl TreeCode for LmrCode {
    fn to_tree(&self) -> Tree {
        // A first child opens the node before it, and a last child closes its parent.
        let (mut open, mut parents) = (Vec::new(), Vec::with_capacity(self.as_slice().len()));
        parents.push(0);
        for (before, &side) in (0..).zip(&self.as_slice()[1..]) {
            push_if(side == Side::Left, &mut open, before);
            parents.push(open[open.len() - 1]);
            open.truncate(open.len() - usize::from(side == Side::Right));
        }
        Tree::from_parents(&parents)
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        if let Some(node) = tree.preorder().find(|node| node.degree() == 1) {
            return Err(Error::degree(node, "a neuronal tree has no such node"));
        }
        // The root is neither a first child nor a last one.
        let side = |node: Node<'_>| {
            let is_first = node.previous_sibling().is_none();
            let is_last = node.parent().is_none_or(|parent| parent.last_child() == Some(node));
            [Side::Left, Side::Middle, Side::Right]
                [1 + usize::from(is_last) - usize::from(is_first)]
        };
        of_tree(tree.preorder().map(side))
    }
}

/// The tree of the three-letter code.
impl TreeCode for SchroederPath {
    fn to_tree(&self) -> Tree {
        LmrCode::from(self).to_tree()
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        Ok(Self::from(&LmrCode::from_tree(tree)?))
    }
}
