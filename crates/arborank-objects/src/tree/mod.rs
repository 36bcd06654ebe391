//! The pointer tree, which every conversion goes through.

mod builder;
mod distance;
mod kary;
#[cfg(feature = "prufer")]
mod labelled;
mod node;
mod order;
mod sequences;
mod traverse;

use std::fmt;

pub use builder::TreeBuilder;
pub use kary::KaryTree;
pub use node::Node;
pub use sequences::{push_if, with_zeros};
pub use traverse::Visit;

/// Stands in a link for a node that does not exist.
const NONE: u32 = u32::MAX;

/// The links of one node that its preorder index does not give away.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Links {
    parent: u32,
    previous_sibling: u32,
    last_child: u32,
    /// One past the last node of the subtree.
    end: u32,
    degree: u32,
    leaves: u32,
}

/// An ordered, rooted tree with parent, child and sibling links.
///
/// Nodes are numbered from 0 in preorder, so data about them lives in a `Vec` indexed by
/// [`Node::index`]. No operation recurses: a tree of any depth can be built, walked, compared,
/// cloned and dropped on a small stack. A node takes 24 bytes.
///
/// ```
/// use arborank_objects::TreeBuilder;
///
/// let mut builder = TreeBuilder::new();
/// builder.leaf().open().leaf().leaf().close();
/// let tree = builder.finish();
///
/// let degrees: Vec<usize> = tree.preorder().map(|node| node.degree()).collect();
/// assert_eq!(degrees, [2, 0, 2, 0, 0]);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tree {
    links: Vec<Links>,
}

impl Tree {
    /// The tree of one node.
    pub fn leaf() -> Self {
        TreeBuilder::new().finish()
    }

    /// Copies the shape of a caller's own tree, given its root and the children of each node.
    ///
    /// `children` is called once for each node, in preorder, so it can also collect labels.
    ///
    /// ```
    /// use arborank_objects::Tree;
    ///
    /// struct Mine(Vec<Box<Mine>>);
    /// let mine = Mine(vec![Box::new(Mine(vec![])), Box::new(Mine(vec![]))]);
    /// let tree = Tree::from_nodes(&mine, |node| node.0.iter().map(Box::as_ref));
    /// assert_eq!(tree.leaf_count(), 2);
    /// ```
    pub fn from_nodes<N, C>(root: N, mut children: impl FnMut(N) -> C) -> Self
    where
        C: IntoIterator<Item = N>,
    {
        let mut builder = TreeBuilder::new();
        let mut pending = vec![children(root).into_iter()];
        while let Some(siblings) = pending.last_mut() {
            if let Some(node) = siblings.next() {
                builder.open();
                pending.push(children(node).into_iter());
            } else {
                builder.close();
                pending.pop();
            }
        }
        builder.finish()
    }

    /// Builds a value for each node from those of its children, and returns the root's.
    ///
    /// ```
    /// use std::rc::Rc;
    /// use arborank_objects::TreeBuilder;
    ///
    /// struct Mine(Vec<Rc<Mine>>);
    /// let mut builder = TreeBuilder::new();
    /// builder.leaf().leaf();
    /// let mine = builder.finish().fold(|_, children| Rc::new(Mine(children)));
    /// assert_eq!(mine.0.len(), 2);
    /// ```
    pub fn fold<T>(&self, mut combine: impl FnMut(Node<'_>, Vec<T>) -> T) -> T {
        let mut finished = Vec::new();
        for node in self.postorder().take(self.node_count() - 1) {
            let children = finished.split_off(finished.len() - node.degree());
            finished.push(combine(node, children));
        }
        combine(self.root(), finished)
    }

    /// The root, whose index is 0.
    #[inline]
    pub fn root(&self) -> Node<'_> {
        Node::new(self, 0)
    }

    /// The node with this preorder index.
    #[inline]
    pub fn node(&self, index: usize) -> Option<Node<'_>> {
        (index < self.links.len()).then(|| Node::new(self, index as u32))
    }

    /// The number of nodes, which is at least 1.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.links.len()
    }

    /// The number of nodes without children.
    #[inline]
    pub fn leaf_count(&self) -> usize {
        self.root().leaf_count()
    }

    /// The number of nodes with children.
    pub fn internal_count(&self) -> usize {
        self.root().internal_count()
    }
}

/// Shows the tree as nested parentheses, the root's included.
impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Tree")?;
        self.walk().try_for_each(|visit| match visit {
            Visit::Enter(_) => f.write_str("("),
            Visit::Leave(_) => f.write_str(")"),
        })
    }
}
