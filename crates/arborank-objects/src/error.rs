//! What can go wrong between a tree and its codes.

use crate::Node;

/// Why a tree could not be read, or has no code of some kind.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The tree is outside what the code or format can hold. The message counts nodes from 1.
    #[error("node {} (in preorder) {rule}", node + 1)]
    #[non_exhaustive]
    Unfit {
        /// The [`index`](Node::index) of the first node at fault.
        node: usize,
        /// What is wrong with it.
        rule: String,
    },

    /// A code is invalid, or would be too long.
    #[cfg(feature = "_codes")]
    #[error(transparent)]
    Code(#[from] arborank_core::Error),

    /// Text in the format `z` was read without an arity.
    #[cfg(feature = "_formats")]
    #[error("a z-sequence does not tell the arity of its tree")]
    ArityNeeded,

    /// Newick text is malformed.
    #[cfg(feature = "_formats")]
    #[error("{}{}", column(.0.column()), .0.kind())]
    Newick(crate::newick_error::ReadError),

    /// Dot-bracket text is malformed, or its structure is no tree.
    #[cfg(feature = "_formats")]
    #[error("{}{}", column(.0.column()), .0)]
    DotBracket(crate::StructureError),
}

#[cfg(feature = "_formats")]
fn column(column: Option<usize>) -> String {
    column.map(|column| format!("column {column}: ")).unwrap_or_default()
}

impl Error {
    #[doc(hidden)]
    pub fn unfit(node: Node<'_>, rule: impl Into<String>) -> Self {
        Self::Unfit { node: node.index(), rule: rule.into() }
    }

    /// The node has a number of children that `demand` forbids.
    #[doc(hidden)]
    pub fn degree(node: Node<'_>, demand: &str) -> Self {
        let children = if node.degree() == 1 { "child" } else { "children" };
        Self::unfit(node, format!("has {} {children}, but {demand}", node.degree()))
    }
}
