//! Unordered trees, and the search for the most parsimonious one.
//!
//! | family | members | order |
//! |---|---|---|
//! | [`Shapes`] | rooted trees without labels | that of tskit |
//! | [`Phylogenies`] | trees on taxa 1 to n: rooted or unrooted, binary or not | by where each taxon is inserted |
//! | [`Resolutions`] | those phylogenies that have the clades of a given tree | one polytomy after the other |
//! | [`Histories`] | rooted binary phylogenies with an order in time | by their merges |
//!
//! Each is a [`Family`], so they count, list, rank, unrank and sample. [`Taxa`] puts names in place
//! of the numbers, and [`tskit`] translates to and from the ranks of that library.
//!
//! ```
//! use arborank_phylo::{Family, Phylogenies, Taxa};
//!
//! let family = Phylogenies::unrooted(5)?.binary();
//! assert_eq!(family.count::<u64>()?, 15);
//!
//! let tree = family.parse("((Pan,Homo),(Gorilla,(Pongo,Hylobates)));")?;
//! assert_eq!(family.rank::<u64>(&tree)?, 7);
//!
//! let taxa = Taxa::new(["Gorilla", "Homo", "Hylobates", "Pan", "Pongo"])?;
//! let named = family.unrank(&7u64)?.to_newick(&taxa)?;
//! assert_eq!(named.to_string(), "(Gorilla,(Homo,Pan),(Hylobates,Pongo));");
//! # Ok::<(), arborank_phylo::Error>(())
//! ```
//!
//! [`parsimony`] finds every shortest tree of an [`Alignment`](alignment::Alignment), and scores given trees.
//!
//! # Features
//!
//! - `rayon`: the parsimony search runs on the current rayon pool. Its result does not change.

pub mod alignment;
mod history;
pub mod parsimony;
mod phylogeny;
mod shape;
mod taxa;
mod text;
pub mod tskit;

pub use arborank_core::{Error, Family};
pub use history::{Histories, History};
pub use phylogeny::{Phylogenies, Phylogeny, Resolutions};
pub use shape::{Shape, Shapes};
pub use taxa::Taxa;

/// The most leaves of a shape or a phylogeny.
pub const MAX_LEAVES: usize = 5_000_000;

/// Stands for a node that does not exist.
const NONE: u32 = u32::MAX;

fn check_leaves(leaves: usize) -> Result<(), Error> {
    arborank_core::engine::within("the number of leaves", leaves as u128, MAX_LEAVES as u64)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
