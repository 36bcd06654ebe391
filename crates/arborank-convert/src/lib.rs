//! Conversions between the ways of writing a tree or an RNA secondary structure.
//!
//! Every conversion of a tree goes through the pointer [`Tree`], in linear time and without
//! recursion.
//!
//! | feature | gives |
//! |---|---|
//! | none | [`Tree`], [`KaryTree`], and the [`text`] decoder |
//! | `rna` | the module `rna`: structures and their files. It brings no big integers |
//! | `newick` | the module `newick`: Newick and NEXUS files. It brings no big integers |
//! | `dyck`, `eseq`, `lmr`, `motzkin`, `phat`, `pseq`, `sizes`, `treeperm`, `zaks` | `TreeCode` for that crate's codes |
//! | `prufer` | `Tree::from_labelled` |
//! | `formats` | `Format`: every text format of a tree, by name |
//!
//! All are on by default. The conversions are this crate's own. The objects and their files are
//! re-exported from crates of their own, so that one dependency gives a program all of them.
//!
//! ```
//! # #[cfg(feature = "formats")] {
//! use arborank_convert::{Format, TreeCode};
//! use arborank_eseq::ESequence;
//!
//! let tree = Format::DotBracket.parse(".(..)")?;
//! assert_eq!(Format::Newick.render(&tree)?, "(,(,));");
//! assert_eq!(ESequence::from_tree(&tree)?.as_slice(), [3, 0, 2, 0, 0]);
//! # }
//! # Ok::<(), arborank_convert::Error>(())
//! ```

#[cfg(feature = "_codes")]
mod codes;
#[cfg(feature = "formats")]
mod formats;

#[doc(inline)]
pub use arborank_objects::{DistanceError, Error, KaryTree, Node, Tree, TreeBuilder, Visit};
#[cfg(feature = "rna")]
#[doc(inline)]
pub use arborank_rna_files as rna;
#[doc(inline)]
pub use arborank_text as text;
#[doc(inline)]
pub use arborank_text::UnknownFormat;
#[cfg(feature = "newick")]
#[doc(inline)]
pub use arborank_tree_files as newick;
#[cfg(feature = "_codes")]
pub use codes::TreeCode;
#[cfg(feature = "formats")]
#[doc(hidden)]
pub use formats::{Branching, Joint, Outline, PreorderCode, TreeLines};
#[cfg(feature = "formats")]
pub use formats::{Format, stack_sort};

#[cfg(all(doctest, feature = "rna"))]
#[doc = include_str!("../README.md")]
struct Readme;
