//! A free tree as a graph on one line.

mod graph6;
mod sparse6;

use std::fmt;
use std::str::FromStr;

use arborank_core::Error;
use arborank_core::engine::{syntax, write_number};
use arborank_text::UnknownFormat;

use crate::rooted::Rooted;
use crate::{FreeTree, check_nodes};

/// A way to write a [`FreeTree`] as a graph. Each example is the star of four nodes.
///
/// Nodes are written in their canonical order, so isomorphic trees have the same text. Any numbering
/// is read.
///
/// ```
/// use arborank_unordered::GraphFormat;
///
/// let star = GraphFormat::Edges.parse("3-0 3-1 3-2")?;
/// assert_eq!(GraphFormat::Graph6.render(&star)?, "Cs");
/// # Ok::<(), arborank_unordered::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GraphFormat {
    /// `1-2 1-3 1-4`: the [edges](FreeTree::edges).
    Edges,
    /// `Cs`: the upper half of the adjacency matrix, six bits a character (McKay). It grows with
    /// the square of the nodes, and is written for up to 48,990 of them.
    Graph6,
    /// `:Ccf`: the edges, six bits a character (McKay).
    Sparse6,
}

impl GraphFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Edges, Self::Graph6, Self::Sparse6];

    /// The format's name on the command line, such as `graph6`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Edges => "edges",
            Self::Graph6 => "graph6",
            Self::Sparse6 => "sparse6",
        }
    }

    /// Reads a tree. As in nauty, [`Graph6`](Self::Graph6) and [`Sparse6`](Self::Sparse6) each read
    /// both, with or without a header such as `>>graph6<<`.
    ///
    /// # Errors
    ///
    /// If the text is malformed, or its graph is no tree or has more than
    /// [`MAX_NODES`](crate::MAX_NODES) nodes.
    pub fn parse(self, text: &str) -> Result<FreeTree, Error> {
        if self == Self::Edges {
            return syntax::read_edges(text, |edges| FreeTree::from_edges(&edges));
        }
        // One edge more than a tree has shows that the graph is none.
        let (nodes, edges) = arborank_methods::graph6::read(text, |nodes| {
            check_nodes(nodes.into()).map(|()| nodes as usize)
        })?;
        Ok(FreeTree(Rooted::from_edges(nodes as usize, &edges, |node| node as u32)?.into_free()))
    }

    /// Appends a tree's text to `out`.
    ///
    /// # Errors
    ///
    /// If the tree is too large for [`Graph6`](Self::Graph6). Nothing is appended then.
    pub fn write_text(self, tree: &FreeTree, out: &mut Vec<u8>) -> Result<(), Error> {
        match self {
            Self::Edges => write_edges(tree, out),
            Self::Graph6 => graph6::write(tree, out)?,
            Self::Sparse6 => sparse6::write(tree, out),
        }
        Ok(())
    }

    /// A tree's text.
    ///
    /// # Errors
    ///
    /// If the tree is too large for [`Graph6`](Self::Graph6).
    pub fn render(self, tree: &FreeTree) -> Result<String, Error> {
        let mut text = Vec::new();
        self.write_text(tree, &mut text)?;
        Ok(text.into_iter().map(char::from).collect())
    }
}

fn write_edges(tree: &FreeTree, out: &mut Vec<u8>) {
    for (parent, child) in tree.edges() {
        if child > 2 {
            out.push(b' ');
        }
        write_number(parent, out);
        out.push(b'-');
        write_number(child, out);
    }
}

impl fmt::Display for GraphFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for GraphFormat {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        UnknownFormat::find(name, Self::ALL, Self::name)
    }
}
