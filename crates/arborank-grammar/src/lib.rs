//! Families that you write down yourself: the derivations of a grammar, and the strings of a regular
//! expression.
//!
//! ```
//! use arborank_grammar::{Derivations, Family, Format, GrammarBuilder, Measure};
//!
//! let rules = r#"sum ::= [xy] | "(" sum "+" sum ")""#;
//! let grammar = GrammarBuilder::parse(rules)?.with_measure(Measure::Rules).build()?;
//! let sums = Derivations::new(&grammar, 5)?;
//! assert_eq!(sums.count::<u64>()?, 16);
//! assert_eq!(grammar.render(&sums.unrank(&9_u64)?, Format::Text)?, "((x+x)+y)");
//! assert_eq!(sums.rank::<u64>(&grammar.parse("(y+(x+x))", Format::Text)?)?, 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | read a grammar for ANTLR, Lark, an RFC or another [`Notation`] | [`Grammar::recognize`] |
//! | write a grammar, as text or in Rust | [`GrammarBuilder`] |
//! | count, list, rank, unrank and sample it | [`Derivations`] |
//! | draw inputs that test a parser | [`Balanced`], and [`Grammar::spell`] |
//! | turn a [`Derivation`] into text or a value of your own, and text into one | [`Grammar`] |
//!
//! A member is a derivation, so an ambiguous grammar counts a text once for each way to derive it.
//! Requests past the [`limits`] are refused before the work starts.
//!
//! # Features
//!
//! - `regex`: `Pattern`, and `Matches`, the family of the distinct strings that it matches. Lark's
//!   notation needs it too.

mod balance;
mod characters;
mod definition;
mod derivation;
mod derivations;
mod error;
mod fold;
mod grammar;
mod graph;
mod lexicon;
mod readers;
#[cfg(feature = "regex")]
mod regex;
mod regular;
mod sizes;
mod system;
mod table;
mod text;

pub mod limits;

pub use arborank_core::{Error, Family};
pub use balance::Cover;
pub use characters::Alphabet;
pub use definition::{
    Alternative, DefinitionWarning, DefinitionWarningKind, GrammarBuilder, Item, Measure, Notation,
    UnusedAlternative,
};
pub use derivation::Derivation;
pub use derivations::{Balanced, Derivations};
pub use error::{DefinitionError, DefinitionErrorKind};
pub use fold::{Expansion, Part};
pub use grammar::Grammar;
#[cfg(feature = "regex")]
pub use regex::{BalancedMatches, Match, Matches, Pattern};
pub use sizes::NearbySizes;
pub use text::{Format, TextError};
#[doc(hidden)]
pub use text::{Labelled, Parses};
