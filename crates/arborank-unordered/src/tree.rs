//! The two kinds of tree, each in its canonical numbering.

use arborank_convert::TreeCode;
use arborank_core::{Error, code};
use arborank_objects::{Tree, TreeBuilder};

use crate::rooted::Rooted;

code! {
    /// A rooted tree whose children have no order.
    ///
    /// Its symbols are the parent of each node, with nodes numbered from 1 and 0 for the root's
    /// parent. [`new`](Self::new) and `FromStr` take any numbering, and renumber the nodes in
    /// preorder with siblings in ascending order: by their number of nodes, and then by their rank.
    ///
    /// ```
    /// use arborank_unordered::UnorderedTree;
    ///
    /// let tree = UnorderedTree::new([2, 4, 4, 0])?;
    /// assert_eq!(tree.as_slice(), [0, 1, 1, 3]);
    /// assert_eq!(tree, "0 1 2 1".parse()?);
    /// # Ok::<(), arborank_unordered::Error>(())
    /// ```
    UnorderedTree(u32) = |parents: Vec<u32>| Rooted::from_parents(&parents).map(Rooted::into_unordered)
}

code! {
    /// A tree without a root, which is a connected graph without cycles.
    ///
    /// Its symbols are those of the [`UnorderedTree`] that is rooted at its *centroid*: the node
    /// whose subtrees all have at most half of the nodes. If there are two centroids, the root is
    /// the one whose half has the lower rank. [`new`](Self::new) and `FromStr` take the parents in
    /// any rooting and any numbering.
    ///
    /// ```
    /// use arborank_unordered::FreeTree;
    ///
    /// let path = FreeTree::new([0, 1, 2, 3])?;
    /// assert_eq!(path.as_slice(), [0, 1, 1, 3]);
    /// assert_eq!(path, FreeTree::from_edges(&[(7, 0), (5, 7), (0, 20)])?);
    /// # Ok::<(), arborank_unordered::Error>(())
    /// ```
    FreeTree(u32) = |parents: Vec<u32>| Rooted::from_parents(&parents).map(Rooted::into_free)
}

impl UnorderedTree {
    /// The number of nodes, which is at least 1.
    pub fn node_count(&self) -> usize {
        self.0.len()
    }
}

impl FreeTree {
    /// The tree with these edges, whose nodes may have any numbers. No edges make the tree of one
    /// node.
    ///
    /// # Errors
    ///
    /// If the edges have a cycle, are not connected, or have more than
    /// [`MAX_NODES`](crate::MAX_NODES) nodes.
    pub fn from_edges(edges: &[(u32, u32)]) -> Result<Self, Error> {
        let mut labels: Vec<u32> = edges.iter().flat_map(|&(a, b)| [a, b]).collect();
        labels.sort_unstable();
        labels.dedup();
        let node = |label| labels.partition_point(|&lower| lower < label) as u32;
        let edges: Vec<(u32, u32)> = edges.iter().map(|&(a, b)| (node(a), node(b))).collect();
        Ok(Self(Rooted::from_edges(labels.len().max(1), &edges, |node| labels[node])?.into_free()))
    }

    /// The number of nodes, which is at least 1.
    pub fn node_count(&self) -> usize {
        self.0.len()
    }

    /// The edge from its parent to each of the nodes 2 to n in turn.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (u32, u32)> {
        self.0[1..].iter().copied().zip(2..self.0.len() as u32 + 1)
    }
}

fn to_tree(parents: &[u32]) -> Tree {
    let mut builder = TreeBuilder::with_capacity(parents.len());
    for &parent in &parents[1..] {
        while builder.current() >= parent as usize {
            builder.close();
        }
        builder.open();
    }
    builder.finish()
}

/// `from_tree` forgets the order of children, in O(n log n) time.
impl TreeCode for UnorderedTree {
    fn to_tree(&self) -> Tree {
        to_tree(&self.0)
    }

    fn from_tree(tree: &Tree) -> Result<Self, arborank_objects::Error> {
        Ok(Self(Rooted::from_tree(tree)?.into_unordered()))
    }
}

/// `from_tree` forgets the order of children and which node is the root, in O(n log n) time. The
/// root stays as a node, even if it has two children.
impl TreeCode for FreeTree {
    fn to_tree(&self) -> Tree {
        to_tree(&self.0)
    }

    fn from_tree(tree: &Tree) -> Result<Self, arborank_objects::Error> {
        Ok(Self(Rooted::from_tree(tree)?.into_free()))
    }
}
