//! Unordered trees without labels.

mod family;
mod newick;
mod small;

use std::fmt;
use std::str::FromStr;

use arborank_core::engine::LineFormat;
use arborank_core::{Code, Error, serde_as_text};
use arborank_methods::unordered::{Canonical, NONE};
use arborank_objects::{Node, Tree, TreeBuilder};

use crate::text::check_branching;
use crate::{check_leaves, text};
use newick::Newick;

pub use family::Shapes;

/// A rooted, unordered tree without labels. No node has only one child.
///
/// It parses from Newick with any order of children, whose labels it ignores. It prints with
/// siblings in ascending order: by leaf count, and then by rank.
///
/// ```
/// use arborank_phylo::Shape;
///
/// let shape: Shape = "((Pan,Homo),Gorilla);".parse()?;
/// assert_eq!(shape.to_string(), "(,(,));");
/// # Ok::<(), arborank_phylo::Error>(())
/// ```
///
/// # Symbols
///
/// [`as_slice`](Code::as_slice) gives the number of leaves and then, for each internal node in
/// preorder, the leaf counts of its children: `3 1 2 1 1` for the shape above.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    pub(crate) sizes: Vec<u32>,
}

impl Shape {
    /// Forgets the order of children.
    ///
    /// # Errors
    ///
    /// If a node has only one child, or there are more than [`MAX_LEAVES`](crate::MAX_LEAVES) leaves.
    pub fn from_tree(tree: &Tree) -> Result<Self, Error> {
        check_leaves(tree.leaf_count())?;
        check_branching(tree)?;
        Ok(Self::of(tree))
    }

    /// The shape of a tree that is known to have one.
    pub(crate) fn of(tree: &Tree) -> Self {
        let is_small = tree.leaf_count() <= small::MAX_LEAVES;
        Self { sizes: if is_small { small::symbols(tree) } else { sorted(tree).to_sizes() } }
    }

    /// The number of leaves, which is at least 1.
    pub fn leaf_count(&self) -> usize {
        self.sizes[0] as usize
    }

    /// The ordered tree that is printed.
    pub fn to_tree(&self) -> Tree {
        let mut builder = TreeBuilder::with_capacity(self.sizes.len());
        let mut text = Vec::new();
        self.write_text(&mut text);
        for mark in text {
            match mark {
                b'(' => builder.open(),
                b',' => builder.close().open(),
                _ => builder.close(),
            };
        }
        builder.finish()
    }
}

/// The children of each node in the order of their shapes. Nodes keep their indices.
pub(crate) fn sorted(tree: &Tree) -> Canonical {
    let parent = |node: Node<'_>| node.parent().map_or(NONE, |parent| parent.index() as u32);
    let parents: Vec<u32> = tree.preorder().map(parent).collect();
    Canonical::new(&parents, tree.preorder().map(|node| node.leaf_count() as u32).collect())
}

impl Code for Shape {
    type Symbol = u32;

    fn as_slice(&self) -> &[u32] {
        &self.sizes
    }

    fn write_text(&self, out: &mut Vec<u8>) {
        Newick::default().write_shape(self, out);
    }

    fn line_format() -> Box<dyn LineFormat<Self>> {
        Box::new(Newick::default())
    }

    #[inline]
    fn raw_symbols(&mut self) -> Option<&mut Vec<u32>> {
        Some(&mut self.sizes)
    }
}

impl FromStr for Shape {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_tree(text::parse(text)?.tree())
    }
}

serde_as_text!(Shape);

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::display(self, f)
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Shape").field(&format_args!("{self}")).finish()
    }
}
