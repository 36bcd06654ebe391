//! Trojanowski's permutations.

use std::iter;

use arborank_objects::{Error, Tree};
use arborank_treeperm::{BinaryTreePermutation, KaryTreePermutation};

use crate::TreeCode;

/// The preorder numbers of the nodes below the root, in postorder. Every tree has a code, and the
/// binary tree of the paper is its [`to_binary`](Tree::to_binary).
impl TreeCode for BinaryTreePermutation {
    fn to_tree(&self) -> Tree {
        let mut entered = 0;
        Tree::from_steps(self.as_slice().iter().flat_map(|&number| {
            let new = number.saturating_sub(entered);
            entered += new;
            iter::repeat_n(true, new as usize).chain([false])
        }))
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        let below_root = tree.postorder().take(tree.node_count() - 1);
        Ok(Self::new(below_root.map(|node| node.index() as u32).collect::<Vec<_>>())?)
    }
}

/// Only full k-ary trees have a code.
impl TreeCode for KaryTreePermutation {
    fn to_tree(&self) -> Tree {
        // A node is internal if the label after it is higher than all before.
        let (arity, mut highest) = (self.arity().unwrap_or(0), 1);
        let degree = |&next: &u32| {
            let is_internal = next > highest;
            highest = highest.max(next);
            if is_internal { arity } else { 0 }
        };
        Tree::from_degrees(self.as_slice()[1..].iter().map(degree).chain([0]))
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        tree.arity()?;
        let (mut labels, mut used) = (vec![1; tree.node_count()], 1);
        for node in tree.preorder() {
            used += node.degree() as u32;
            node.children()
                .zip(0..)
                .for_each(|(child, before)| labels[child.index()] = used - before);
        }
        Ok(Self::new(labels)?)
    }
}
