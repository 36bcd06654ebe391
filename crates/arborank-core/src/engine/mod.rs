//! What a family is built from. This module serves Arborank's own crates, which pin each other's
//! versions exactly, and is no part of the stable API. Its traits are hidden one by one too, which
//! keeps their implementations off the pages of public types.
//!
//! A family implements [`Family::check`](crate::Family::check) and three traits, and gets the whole
//! public interface from them:
//!
//! | trait | supplies | is written with |
//! |---|---|---|
//! | [`Stepping`] | ends, successor, blocks | [`Symbol`]s, and a [`LineFormat`] for their text |
//! | [`Ranking`] | count, rank, unrank | [`Arithmetic`], and the counts in [`numbers`] |
//! | [`Sampling`] | uniform draws | [`random`] |
//!
//! The crate `arborank-methods` has implementations that several families share, and [`Stepped`] and
//! [`Recoded`] hand the traits to one of those. A family's code type comes from `code!`,
//! `into_iterator!` lets `for` loop over it, and its tests call `laws::small` and `laws::large`.

mod checks;
mod declare;
mod delegate;
mod integers;
mod keys;
mod rank_tables;
mod text;
mod traits;

pub mod random;

pub use checks::{
    check_arity, check_length, check_permutation, invalid_argument, invalid_code, invalid_text,
    same_size, within,
};
pub use delegate::{Newtype, Recoded, Stepped};
pub use integers::arithmetic::{Arithmetic, Word64, Word128};
pub use integers::big::Big;
pub use integers::{leaf_series, limbs, modular, numbers, splitting};
pub(crate) use keys::KeyMap;
pub use rand::Rng;
pub use rank_tables::{RankTables, out_of_range};
pub(crate) use text::format::OwnText;
pub use text::format::{BlockFormat, EachMember, EachSymbol, LineFormat};
pub use text::symbol::{Letter, Symbol, write_number, write_spaced, write_symbols};
pub(crate) use text::template::Gaps;
pub use text::template::{Lines, Template};
pub use text::{serde_text, syntax};
pub use traits::{Digits, Direction, Ranking, Sampling, Stepping, Variation};

#[cfg(feature = "rayon")]
pub use crate::listing::write_in_chunks;
pub use crate::listing::{Counted, Flush, Printer, RangePrinter, RankRange, Templates};
