//! Arborank counts, lists, ranks, unranks, samples and converts trees, lattice paths and RNA secondary
//! structures, exactly.
//!
//! This crate only re-exports the others, each as a module behind a feature of the same name. All are
//! on by default; `gmp` and `serde` are not.
//! Start with [`Family`], which every family implements.
//!
//! ```
//! # #[cfg(all(feature = "convert", feature = "eseq"))] {
//! use arborank::convert::{Format, TreeCode};
//! use arborank::eseq::{ESequence, ESequences};
//! use arborank::{BigUint, Family};
//!
//! let code = ESequence::from_tree(&Format::DotBracket.parse("((..).(...))")?)?;
//! let trees = ESequences::new(code.internal_count(), code.leaf_count())?;
//! let rank: BigUint = trees.rank(&code)?;
//! assert_eq!(Format::DotBracket.render(&trees.unrank(&rank)?.to_tree())?, "((..).(...))");
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(feature = "backtrack")]
#[doc(inline)]
pub use arborank_backtrack as backtrack;
#[cfg(feature = "catalog")]
#[doc(inline)]
pub use arborank_catalog as catalog;
#[cfg(feature = "convert")]
#[doc(inline)]
pub use arborank_convert as convert;
pub use arborank_core::{
    BigUint, Code, Cursor, Error, Family, Iter, Listing, Natural, Order, Oriented, Packed,
    PackedWord, Rank, Ranker, Sampler, TreeOrder, limits, tables,
};
#[cfg(feature = "draw")]
#[doc(inline)]
pub use arborank_draw as draw;
#[cfg(feature = "dyck")]
#[doc(inline)]
pub use arborank_dyck as dyck;
#[cfg(feature = "eseq")]
#[doc(inline)]
pub use arborank_eseq as eseq;
#[cfg(feature = "grammar")]
#[doc(inline)]
pub use arborank_grammar as grammar;
#[cfg(feature = "lmr")]
#[doc(inline)]
pub use arborank_lmr as lmr;
#[cfg(feature = "motzkin")]
#[doc(inline)]
pub use arborank_motzkin as motzkin;
#[cfg(feature = "phat")]
#[doc(inline)]
pub use arborank_phat as phat;
#[cfg(feature = "phylo")]
#[doc(inline)]
pub use arborank_phylo as phylo;
#[cfg(feature = "prufer")]
#[doc(inline)]
pub use arborank_prufer as prufer;
#[cfg(feature = "pseq")]
#[doc(inline)]
pub use arborank_pseq as pseq;
#[cfg(feature = "rna")]
#[doc(inline)]
pub use arborank_rna as rna;
#[cfg(feature = "sizes")]
#[doc(inline)]
pub use arborank_sizes as sizes;
#[cfg(feature = "spanning")]
#[doc(inline)]
pub use arborank_spanning as spanning;
#[cfg(feature = "treeperm")]
#[doc(inline)]
pub use arborank_treeperm as treeperm;
#[cfg(feature = "unordered")]
#[doc(inline)]
pub use arborank_unordered as unordered;
#[cfg(feature = "words")]
#[doc(inline)]
pub use arborank_words as words;
#[cfg(feature = "zaks")]
#[doc(inline)]
pub use arborank_zaks as zaks;

/// The programs in the guide run as tests.
#[cfg(all(doctest, feature = "default"))]
#[doc = include_str!("../../../docs/guide.md")]
struct Guide;

#[cfg(all(doctest, feature = "grammar"))]
#[doc = include_str!("../../../docs/grammars.md")]
struct Grammars;

#[cfg(all(doctest, feature = "dyck"))]
#[doc = include_str!("../README.md")]
struct Readme;
