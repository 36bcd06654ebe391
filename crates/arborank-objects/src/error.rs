//! What can go wrong between a tree and its codes.

use std::fmt::{self, Display};

use crate::Node;

/// Why a tree could not be read, or has no code of some kind.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The tree is outside what the code or format can hold. The message counts nodes from 1.
    #[non_exhaustive]
    Unfit {
        /// The [`index`](Node::index) of the first node at fault.
        node: usize,
        /// What is wrong with it.
        rule: String,
    },

    /// A code is invalid, or would be too long.
    #[cfg(feature = "_codes")]
    Code(arborank_core::Error),

    /// Text in the format `z` was read without an arity.
    #[cfg(feature = "_formats")]
    ArityNeeded,

    /// Newick text is malformed.
    #[cfg(feature = "_formats")]
    Newick(crate::newick_error::ReadError),

    /// Dot-bracket text is malformed, or its structure is no tree.
    #[cfg(feature = "_formats")]
    DotBracket(crate::StructureError),
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unfit { node, rule } => write!(f, "node {} (in preorder) {rule}", node + 1),
            #[cfg(feature = "_codes")]
            Self::Code(error) => error.fmt(f),
            #[cfg(feature = "_formats")]
            Self::ArityNeeded => f.write_str("a z-sequence does not tell the arity of its tree"),
            #[cfg(feature = "_formats")]
            Self::Newick(error) => write!(f, "{}{}", column(error.column()), error.kind()),
            #[cfg(feature = "_formats")]
            Self::DotBracket(error) => write!(f, "{}{error}", column(error.column())),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            #[cfg(feature = "_codes")]
            Self::Code(error) => error.source(),
            _ => None,
        }
    }
}

#[cfg(feature = "_codes")]
impl From<arborank_core::Error> for Error {
    fn from(error: arborank_core::Error) -> Self {
        Self::Code(error)
    }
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
