//! What a family is built from. This module serves Arborank's own crates, which pin each other's
//! versions exactly, and is no part of the stable API. Its traits are hidden one by one too, which
//! keeps their implementations off the pages of public types.
//!
//! A family implements [`Family::check`](crate::Family::check) and three traits, and gets the whole
//! public interface from them:
//!
//! | trait | supplies | shared engines |
//! |---|---|---|
//! | [`Stepping`] | ends, successor, blocks | [`lex`], [`spelled`], [`bits`], [`bounded`], [`multiset`] |
//! | [`Ranking`] | count, rank, unrank | [`walk`], [`radix`], [`nested`], [`bits`], [`degrees`], [`leaf_series`], [`modular`] |
//! | [`Sampling`] | uniform draws | [`random`], [`shares`] |
//!
//! [`unordered`] does all three for trees whose children have no order.
//! [`memory`] refuses what cannot fit, and [`Once`] shares a table among threads.
//! [`Stepped`] and [`Recoded`] hand those traits to an engine.
//! Its code type comes from `code!`, `into_iterator!` lets `for` loop over it,
//! and its tests call `laws::small` and
//! `laws::large`.

mod arithmetic;
mod big;
mod checks;
mod delegate;
mod earned;
mod either;
mod format;
mod interrupt;
mod jobs;
mod keys;
mod pipeline;
mod rank_tables;
mod sharing;
mod symbol;
mod template;
mod traits;

pub mod bits;
pub mod bounded;
pub mod degrees;
pub mod leaf_series;
pub mod lex;
pub mod lukasiewicz;
pub mod memory;
pub mod modular;
pub mod multiset;
pub mod nested;
pub mod numbers;
pub mod radix;
pub mod random;
pub mod serde_text;
pub mod shares;
pub mod spelled;
pub mod syntax;
pub mod unordered;
pub mod walk;

pub use arithmetic::{Arithmetic, Word64, Word128};
pub use big::Big;
pub use checks::{
    check_arity, check_length, check_permutation, invalid_argument, invalid_code, same_size, within,
};
pub use delegate::{Newtype, Recoded, Stepped};
pub use earned::Earned;
pub use either::Either;
pub(crate) use format::OwnText;
pub use format::{BlockFormat, EachMember, EachSymbol, LineFormat};
pub use interrupt::{checkpoint, checkpoint_at, interruptible, is_interruptible, thread_count};
pub use jobs::in_parallel;
pub(crate) use keys::KeyMap;
#[cfg(feature = "rayon")]
pub(crate) use pipeline::in_order_on;
pub use pipeline::{in_order, in_order_as_read};
pub use rand::Rng;
pub use rank_tables::{RankTables, out_of_range};
pub use sharing::{Exclusive, Once, TakenTurn, Turn};

#[cfg(feature = "rayon")]
pub use crate::listing::write_in_chunks;
pub use crate::listing::{Counted, Flush, Printer, RangePrinter, RankRange, Templates};
pub use symbol::{Letter, Symbol, write_number, write_spaced, write_symbols};
pub(crate) use template::Gaps;
pub use template::{Lines, Template};
pub use traits::{Digits, Direction, Ranking, Sampling, Stepping, Tail};
