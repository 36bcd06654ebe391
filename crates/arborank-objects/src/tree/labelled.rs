//! Labelled trees.

use arborank_prufer::LabelledTree;

use crate::{Error, Tree};

impl Tree {
    /// A labelled tree rooted at the node 1, with children in rising order, and the label of each node
    /// in preorder.
    pub fn from_labelled(labelled: &LabelledTree) -> (Self, Vec<u32>) {
        // The edges are sorted, so each node meets its neighbours in rising order.
        let mut neighbours = vec![Vec::new(); labelled.node_count() + 1];
        for (node, other) in labelled.edges().iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            neighbours[node as usize].push(other);
        }
        let mut labels = Vec::with_capacity(labelled.node_count());
        let tree = Self::from_nodes((1, 0), |(node, parent)| {
            labels.push(node);
            let children = neighbours[node as usize].iter().filter(move |&&other| other != parent);
            children.map(move |&child| (child, node))
        });
        (tree, labels)
    }

    /// The tree whose nodes, in preorder, have these labels.
    ///
    /// # Errors
    ///
    /// [`Error::Code`] unless the labels are 1 to n in some order.
    pub fn to_labelled(&self, labels: &[u32]) -> Result<LabelledTree, Error> {
        arborank_core::engine::same_size("labels", labels.len(), self.node_count())?;
        arborank_core::engine::check_permutation(labels)?;
        let edges = self
            .preorder()
            .filter_map(|node| Some((labels[node.parent()?.index()], labels[node.index()])));
        Ok(LabelledTree::new(edges.collect::<Vec<_>>())?)
    }
}
