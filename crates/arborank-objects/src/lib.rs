//! The two objects that every file holds and every conversion goes through: the pointer [`Tree`],
//! and with the feature `structure` the RNA secondary `Structure`.
//!
//! Nothing here recurses, so a tree may be as deep as memory allows.
//!
//! ```
//! use arborank_objects::TreeBuilder;
//!
//! let mut builder = TreeBuilder::new();
//! builder.leaf().open().leaf().leaf();
//! assert_eq!(builder.finish().arity()?, Some(2));
//! # Ok::<(), arborank_objects::Error>(())
//! ```

mod distance_error;
mod edit;
mod error;
#[cfg(feature = "structure")]
mod structure;
mod tree;

pub mod newick_error;

pub use distance_error::DistanceError;
pub use error::Error;
#[cfg(feature = "structure")]
pub use structure::{Agreement, Element, ElementKind, Elements, Structure, StructureError};
#[cfg(feature = "structure")]
#[doc(hidden)]
pub use structure::{brackets, check_len};
pub use tree::{KaryTree, Node, Tree, TreeBuilder, Visit};
#[doc(hidden)]
pub use tree::{push_if, with_zeros};
