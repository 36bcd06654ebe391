//! Arborank's families, formats and files, chosen by name at run time.
//!
//! | to | start with |
//! |---|---|
//! | count, list, rank, unrank or sample a family that is named in a string | [`Entry`], which opens an [`AnyFamily`] |
//! | draw what `--seed` draws | [`Seed`] |
//! | read a tree or RNA file of any kind, encoding and compression | [`Reader`] |
//! | convert between formats, and between trees and structures | [`Writer`] |
//! | write a file that appears only when it is complete | [`Output`] |
//! | find the distances between structures or trees | [`Comparison`] |
//! | draw records or members | [`Drawing`] |
//! | find or score the most parsimonious trees of a matrix | [`Parsimony`] |
//! | look up a number table | [`Table`] |
//!
//! Each takes [`Options`], which are the flags of the command line without their dashes, and
//! describes them as [`Flag`]s. Each reports its warnings to an [`Observer`].
//!
//! ```
//! use arborank_catalog::{Entry, Input, Observer, Options, Reader};
//!
//! let observer = Observer::new(|warning| eprintln!("{warning}"));
//! let trees = Entry::find("ordered")?.open(&Options::new(), &observer)?;
//!
//! let file = Input::new("loop.fa", &b">loop\nGGGAAACCC\n(((...)))\n"[..]);
//! for record in Reader::new(file, &Options::new(), &observer)? {
//!     let ranked = trees.rank_record(record?)?;
//!     assert_eq!(ranked.to_json(), r#"{"name":"loop","n":4,"m":3,"rank":"49"}"#);
//!     assert_eq!(trees.unrank_record(&ranked)?, "3 3 3 3 0 0 0");
//! }
//! # Ok::<(), arborank_catalog::Error>(())
//! ```

mod comparison;
mod count;
mod drawing;
mod entries;
mod error;
mod family;
mod files;
mod observer;
mod options;
mod parsimony;
mod place;
mod plan;
mod seed;
mod tables;
mod warning;
mod wording;

// For the Python package, which links nothing but the catalog.
#[doc(hidden)]
pub use arborank_convert as convert;
pub use arborank_core::{BigUint, Natural};
#[doc(hidden)]
pub use arborank_work::{TakenTurn, Turn, checkpoint, memory};
pub use comparison::{ComparedPair, Comparison, Measure};
pub use count::Count;
pub use drawing::Drawing;
pub use entries::Entry;
pub use error::{Error, ErrorKind};
pub use family::{
    AnyCursor, AnyFamily, AnyListing, AnySampler, RankFormat, Ranked, Source, Spelling,
};
pub use files::{Input, Output, Reader, Record, Writer};
pub use observer::{Observer, ProgressCallback, Task, interruptible};
pub use options::{Choice, Flag, FlagKind, Options, Value};
pub use parsimony::{Decimal, Parsimony, ScoredTree, ScoredTrees, SearchProgress};
pub use place::Place;
#[doc(hidden)]
pub use plan::{Item, Unordered};
pub use seed::Seed;
pub use tables::Table;
pub use warning::{Warning, WarningKind};
#[doc(hidden)]
pub use wording::{Mention, Mentioned};

type Result<T, E = Error> = std::result::Result<T, E>;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
