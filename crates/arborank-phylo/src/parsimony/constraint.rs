//! The splits that every tree of a search must have.
//!
//! Each becomes a *guard*: a character of two states, one for each side, that is missing in the taxa outside the
//! constraint. It takes one step on a tree with the split, and more on any other. With a weight that no tree can
//! make up for, the searches and their bounds then keep the constraint without knowing of it.

use std::ops::Range;

use arborank_core::Error;
use arborank_tree_files::NewickTree;

use super::patterns::Patterns;
use crate::Taxa;

#[derive(Clone, Debug, Default)]
pub(super) struct Constraint {
    /// The taxa of the constraint, from left to right.
    taxa: Vec<usize>,
    /// One side of each split, as places among those.
    sides: Vec<Range<usize>>,
}

impl Constraint {
    pub(super) fn new(tree: &NewickTree, taxa: &Taxa) -> Result<Self, Error> {
        let leaves = taxa.taxa_of_leaves(tree)?;
        let place = |node: usize| leaves.partition_point(|&(leaf, _)| (leaf as usize) < node);
        let sides = tree
            .tree()
            .preorder()
            .map(|node| place(node.index())..place(node.index() + node.node_count()));
        let mut sides =
            Vec::from_iter(sides.filter(|side| side.len() > 1 && side.len() + 1 < leaves.len()));
        sides.dedup();
        Ok(Self { taxa: leaves.iter().map(|&(_, taxon)| taxon).collect(), sides })
    }

    /// The number of guards.
    pub(super) fn len(&self) -> usize {
        self.sides.len()
    }

    pub(super) fn add_guards(&self, patterns: &mut Patterns, weight: u32) {
        let mut column = vec![0b11; patterns.order.len()];
        for side in &self.sides {
            for (place, &taxon) in self.taxa.iter().enumerate() {
                column[taxon] = 1 << u32::from(side.contains(&place));
            }
            patterns.push(&column, [1, 2].into_iter(), weight);
        }
    }
}
