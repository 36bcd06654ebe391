//! The spanning trees of a graph: the ways to choose edges that join all its nodes and close no cycle.
//!
//! ```
//! use arborank_spanning::{Family, Graph, SpanningTrees};
//!
//! let graph: Graph = "a-b,b-c,c-a,c-d".parse()?;
//! let trees = SpanningTrees::new(graph.clone());
//! assert_eq!(trees.count::<u64>()?, 3);
//!
//! let last = trees.unrank(&2_u64)?;
//! assert_eq!(last.to_string(), "2 3 4");
//! assert_eq!(graph.render_tree(&last)?, "b-c c-a c-d");
//! assert_eq!(graph.parse_tree("d-c a-c b-c")?, last);
//! # Ok::<(), arborank_spanning::Error>(())
//! ```
//!
//! A [`Graph`] comes from pairs of numbers, from text, or [from a file](Graph::read).

mod components;
mod count;
mod family;
mod graph;
mod rank;
mod read;
mod sample;
mod shape;
mod step;
mod tree;

pub use arborank_core::{Error, Family};
pub use family::SpanningTrees;
pub use graph::Graph;
pub use read::{ReadError, ReadErrorKind, Warning, WarningKind};
pub use tree::SpanningTree;

/// The most nodes of a graph, and the most edges.
pub const MAX_SIZE: usize = 50_000_000;
