//! Trees without labels whose children have no order: one member for each class of isomorphic trees.
//!
//! | family | members | optional bound |
//! |---|---|---|
//! | [`UnorderedTrees`] | rooted trees with n nodes | the children of a node |
//! | [`FreeTrees`] | trees with n nodes and no root | the neighbours of a node |
//!
//! Both are a [`Family`], so they count, list, rank, unrank and sample. A tree is read in any
//! numbering and put in a canonical one, so two trees are isomorphic exactly when they are equal.
//! [`GraphFormat`] reads and writes free trees as nauty and NetworkX do, and [`TreeCode`] leads to
//! every other format of a tree.
//!
//! ```
//! use arborank_unordered::{Family, FreeTree, FreeTrees, GraphFormat};
//!
//! // One path of five nodes, rooted at an end and as nauty prints it.
//! let path: FreeTree = "0 1 2 3 4".parse()?;
//! assert_eq!(GraphFormat::Sparse6.parse(":DaWn")?, path);
//! assert_eq!(path.to_string(), "0 1 2 1 4");
//! assert_eq!(FreeTrees::new(5)?.rank::<u64>(&path)?, 2);
//! # Ok::<(), arborank_unordered::Error>(())
//! ```

mod family;
mod graph;
#[cfg(feature = "_lines")]
mod lines;
mod preorder;
mod rooted;
mod tree;

pub use arborank_convert::TreeCode;
pub use arborank_core::{Error, Family};
pub use family::{FreeTrees, UnorderedTrees};
pub use graph::GraphFormat;
pub use tree::{FreeTree, UnorderedTree};

/// The most nodes of a tree.
pub const MAX_NODES: usize = 5_000_000;

/// The most nodes for which trees are counted, ranked and sampled.
///
/// With a bound `d` on the degree that excludes some tree, `d · n³` must also be at most 32 · 10⁹.
/// That allows a bound of up to 4 on 2000 nodes, up to 32 on 1000, and any bound on 423.
pub const MAX_RANKED_NODES: usize = arborank_methods::unordered::MAX_RANKED_SIZE;

fn check_nodes(nodes: u128) -> Result<(), Error> {
    arborank_core::engine::within("the number of nodes", nodes, MAX_NODES as u64)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
