//! The names of the notations.

use std::fmt;
use std::str::FromStr;

use arborank_text::UnknownFormat;

/// A way to write a grammar down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// That of llama.cpp, with `->` as well as `::=`. See [`GrammarBuilder::parse`](crate::GrammarBuilder::parse).
    #[default]
    Gbnf,
    /// NLTK's `.cfg` and `.pcfg` files.
    Nltk,
    /// ANTLR 4. A parser's lexer and imports follow it in the same text.
    Antlr,
    /// Lark. It needs the feature `regex`.
    Lark,
    /// ABNF, by RFC 5234 and RFC 7405.
    Abnf,
    /// Plain BNF, with `<names>`.
    Bnf,
    /// The EBNF of the W3C's specifications.
    Ebnf,
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Self] =
        &[Self::Gbnf, Self::Nltk, Self::Antlr, Self::Lark, Self::Abnf, Self::Bnf, Self::Ebnf];

    /// The name, such as `antlr`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gbnf => "gbnf",
            Self::Nltk => "nltk",
            Self::Antlr => "antlr",
            Self::Lark => "lark",
            Self::Abnf => "abnf",
            Self::Bnf => "bnf",
            Self::Ebnf => "ebnf",
        }
    }

    /// Whether its grammars are written for tools that do not count. Such a grammar may repeat what can be
    /// empty, and may have rules that derive nothing or that the root never reaches.
    pub(crate) fn is_lenient(self) -> bool {
        self != Self::Gbnf
    }

    /// Whether all its terminals are tokens.
    pub(crate) fn has_lexer(self) -> bool {
        matches!(self, Self::Antlr | Self::Lark)
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Notation {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        UnknownFormat::find(name, Self::ALL, Self::name)
    }
}
