//! The edit distance of ordered trees.

use std::collections::HashMap;
use std::hash::Hash;

use super::{Node, Tree};
use crate::DistanceError;
use crate::edit::{Forest, Scores};

impl Tree {
    /// The fewest nodes to add and remove that turn this tree into another. The children of a node
    /// that is removed take its place.
    ///
    /// ```
    /// use arborank_objects::TreeBuilder;
    ///
    /// let (mut flat, mut deep) = (TreeBuilder::new(), TreeBuilder::new());
    /// flat.leaf().leaf().leaf();
    /// deep.leaf().open().leaf().leaf();
    /// assert_eq!(flat.finish().edit_distance(&deep.finish())?, 1);
    /// # Ok::<(), arborank_objects::DistanceError>(())
    /// ```
    ///
    /// The time grows with the product of the two sizes, each times the depth to which its tree
    /// branches. Two ribosomal RNAs take some hundredths of a second.
    ///
    /// # Errors
    ///
    /// At once, if both trees have over 16,383 nodes, or if it would take over 2^40 steps (some
    /// minutes) or 2 GiB.
    pub fn edit_distance(&self, other: &Self) -> Result<usize, DistanceError> {
        self.labelled_edit_distance(|_| (), other, |_| ())
    }

    /// The same for trees with a label on each node, where changing a label costs 1 too.
    ///
    /// # Errors
    ///
    /// Those of [`edit_distance`](Self::edit_distance).
    pub fn labelled_edit_distance<L: Eq + Hash>(
        &self,
        label: impl Fn(Node<'_>) -> L,
        other: &Self,
        other_label: impl Fn(Node<'_>) -> L,
    ) -> Result<usize, DistanceError> {
        let mut numbers = HashMap::new();
        let mut number = |label| {
            let next = numbers.len() as u32 + 1;
            *numbers.entry(label).or_insert(next)
        };
        let own = self.forest(&mut |node| number(label(node)));
        let forests = [own, other.forest(&mut |node| number(other_label(node)))];
        // Matching two nodes saves removing one and adding the other, less any change of label.
        let (any, bonus) = if numbers.len() == 1 { (2, 0) } else { (1, 1) };
        let (own, theirs) = (self.node_count(), other.node_count());
        Ok(own + theirs - Scores { any, bonus, most: 2 * own.min(theirs) }.best_match(forests)?)
    }

    fn forest(&self, label: &mut dyn FnMut(Node<'_>) -> u32) -> Forest {
        let mut forest = Forest::with_capacity(self.node_count());
        for node in self.postorder() {
            forest.push(forest.len() + 1 - node.node_count(), label(node));
        }
        forest
    }
}
