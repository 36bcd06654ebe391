//! Derivations as text, and back.

mod earley;
mod error;
mod input;
pub(crate) mod json;
mod parses;
pub(crate) mod productions;
mod reading;
mod spelling;
mod tokens;

use std::ops::RangeInclusive;

use arborank_core::Error;

use crate::{Derivation, Grammar};

pub use error::TextError;
pub use parses::Parses;
pub(crate) use spelling::Spelling;

/// A way to write a [`Derivation`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Its tokens, joined by the separator: `sin(x)`.
    #[default]
    Text,
    /// That text as a JSON string: `"sin(x)"`.
    Quoted,
    /// Each named rule with what it made, in JSON: `["root","sin","(",["root","x"],")"]`.
    Tree,
    /// The option taken, from 0, at each alternation and class that has several: `1 0 0 0`.
    Choices,
}

/// One step through a tree of labels, in preorder.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub enum Labelled {
    /// The use of a rule starts.
    Open(String),
    /// A token, or the use of a rule that makes nothing.
    Leaf(String),
    /// The innermost use of a rule ends.
    Close,
}

impl Grammar {
    /// A derivation in a format. Each [token](crate::GrammarBuilder::with_lexical) has its first spelling.
    ///
    /// # Errors
    ///
    /// If the derivation is not one of this grammar.
    pub fn render(&self, derivation: &Derivation, format: Format) -> Result<String, Error> {
        let mut text = Vec::new();
        self.write_text(derivation, format, &mut text)?;
        Ok(String::from_utf8(text).expect("a spelling writes whole characters"))
    }

    /// Appends the same to a buffer.
    ///
    /// # Errors
    ///
    /// If the derivation is not one of this grammar. Nothing is then appended.
    pub fn write_text(
        &self,
        derivation: &Derivation,
        format: Format,
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        Spelling::new(self, format).write(derivation, out)
    }

    /// The derivation that is written so in a format.
    ///
    /// Parsing takes linear time for grammars such as JSON's, whether they recurse on the left or
    /// on the right, and at most cubic time for any.
    ///
    /// # Errors
    ///
    /// If the text has no derivation, or several. Only [`Format::Choices`] is never ambiguous.
    pub fn parse(&self, text: &str, format: Format) -> Result<Derivation, TextError> {
        reading::read(self, text, format)
    }

    /// All derivations of some sizes that are written so, in a format other than [`Format::Choices`].
    ///
    /// # Errors
    ///
    /// If the text has no derivation of any size, or is past the [limits](crate::limits).
    #[doc(hidden)]
    pub fn parse_all(
        &self,
        text: &str,
        format: Format,
        sizes: RangeInclusive<usize>,
    ) -> Result<Parses, Error> {
        reading::read_all(self, text, format, sizes)
    }

    /// The derivation whose rules and tokens are the labels of a tree.
    ///
    /// # Errors
    ///
    /// If the tree has no derivation, or several. The column of a fault is the number of its step.
    #[doc(hidden)]
    pub fn parse_labels(&self, steps: &[Labelled]) -> Result<Derivation, TextError> {
        reading::read_labels(self, steps)
    }
}
