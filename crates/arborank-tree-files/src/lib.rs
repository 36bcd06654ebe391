//! Newick and NEXUS tree files, with their labels, branch lengths and comments. With the feature
//! `matrices`, the module `matrix` reads alignments and character matrices.
//!
//! A [`NewickTree`] parses from a string and prints as Newick. A [`Reader`] streams the trees of a
//! file in any [`Dialect`], which it tells by content, and a [`NexusWriter`] writes a NEXUS file.
//! Both give a [`Warning`] for what they drop or have to guess.
//!
//! ```
//! use arborank_tree_files::{NewickTree, Reader};
//!
//! let primates: NewickTree = "(Homo sapiens:0.1, (Pan:0.1, Gorilla:0.2)95:0.05);".parse()?;
//! let leaves = primates.tree().preorder().filter(|node| node.is_leaf());
//! let names: Vec<_> = leaves.filter_map(|leaf| primates.label(leaf.index())).collect();
//! assert_eq!(names, ["Homo sapiens", "Pan", "Gorilla"]);
//! assert_eq!(primates.to_string(), "('Homo sapiens':0.1,(Pan:0.1,Gorilla:0.2)95:0.05);");
//!
//! let file = "#NEXUS\nbegin trees; translate 1 Pan, 2 Homo; tree one = [&R] (1,2); end;";
//! for tree in Reader::new(file.as_bytes()) {
//!     assert_eq!(tree?.to_string(), "[&R] (Pan,Homo);");
//! }
//! # Ok::<(), arborank_tree_files::ReadError>(())
//! ```
//!
//! The grammar is Olsen's (1990) and, for NEXUS, that of Maddison, Swofford and Maddison (1997),
//! widened to what programs write:
//!
//! - An unquoted label may hold spaces. Its underscores stay underscores, and a label that has
//!   them keeps its quotes, which tell other programs that they are no spaces.
//! - A label may be quoted with `'` or `"`; the quote is doubled inside it.
//! - A line break within a label or a number is dropped, since some programs wrap anywhere.
//!   Outside quotes, so are the spaces around it.
//! - A line of whole numbers before a tree is skipped: PHYLIP and PAML count taxa and trees there.
//!   So are the remarks of PAML, which start with `/`, and lines that start with `#`.
//! - Comments nest, and stay with their node. Lengths keep the digits they were written with.
//! - The last tree of a Newick file may lack its `;` if it is in parentheses.
//!
//! Reading and writing take linear time and never recurse, and a reader holds one tree at a time.

mod dialect;
mod label;
mod measurement;
mod newick;
mod nexus;
mod reader;
mod scanner;
mod table;
mod tnt;
mod tree;
mod warning;

#[cfg(feature = "matrices")]
pub mod matrix;

#[doc(inline)]
pub use arborank_objects::newick_error::{MAX_NODES, MAX_TEXT_BYTES, ReadError, ReadErrorKind};
pub use dialect::Dialect;
pub use label::quoted;
pub use nexus::{NexusWriter, fold};
pub use reader::Reader;
pub use tree::NewickTree;
pub use warning::{Warning, WarningKind};
