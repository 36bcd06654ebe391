//! Why a grammar or a pattern was refused.

use std::fmt;

/// A place in the text of a grammar or a pattern. Both numbers count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) line: usize,
    pub(crate) column: usize,
}

/// Why a grammar, a pattern or an alphabet was refused, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DefinitionError {
    place: Option<Place>,
    rule: Option<String>,
    kind: DefinitionErrorKind,
}

/// What is wrong with a grammar, a pattern or an alphabet.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DefinitionErrorKind {
    /// The text breaks the notation.
    #[error("{0}")]
    Syntax(String),

    /// This name has no rule.
    #[error("`{0}` is not defined")]
    Undefined(String),

    /// Every alternative of a rule needs the rule itself, or a class without characters.
    #[error("the rule derives nothing: each alternative goes on for ever or has an empty class")]
    DerivesNothing,

    /// These rules lead from the first back to it, and add no size on the way.
    #[error("the cycle {} adds no size, so one size would have endless members", .0.join(" -> "))]
    Cycle(Vec<String>),

    /// An unbounded repetition has an item that can have size 0.
    #[error(
        "the repeated item can have size 0, so this repetition is a cycle that adds no size, \
         and one size would have endless members"
    )]
    EmptyRepetition,

    /// The text has something that its notation allows but that has no meaning here, such as a backreference.
    #[error("{0} is not supported")]
    Unsupported(&'static str),

    /// The text is in a notation that is not read, which this names.
    #[error(
        "this looks like {0}; the notations are GBNF, NLTK, ANTLR 4, Lark, ABNF, BNF and W3C's EBNF"
    )]
    OtherNotation(&'static str),

    /// A grammar for ANTLR needs its lexer or an import, which has this name. Add that grammar to the end of the text.
    #[error("the grammar `{0}` is needed too")]
    MissingGrammar(String),

    /// The definition is past one of the [`limits`](crate::limits).
    #[error("{quantity} is past the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// What is limited.
        quantity: &'static str,
        /// How large it may be.
        limit: usize,
    },
}

impl DefinitionErrorKind {
    pub(crate) fn syntax(message: impl Into<String>) -> Self {
        Self::Syntax(message.into())
    }

    /// Refuses a value past its limit.
    pub(crate) fn within(quantity: &'static str, value: usize, limit: usize) -> Result<(), Self> {
        if value <= limit { Ok(()) } else { Err(Self::TooLarge { quantity, limit }) }
    }

    pub(crate) fn at(self, place: impl Into<Option<Place>>) -> DefinitionError {
        DefinitionError { place: place.into(), rule: None, kind: self }
    }
}

impl DefinitionError {
    pub(crate) fn in_rule(self, rule: &str) -> Self {
        Self { rule: self.rule.or_else(|| Some(rule.to_owned())), ..self }
    }

    /// The same fault in a text that lacks so many of this one's first lines.
    #[doc(hidden)]
    #[must_use]
    pub fn without_lines(self, lines: usize) -> Self {
        Self {
            place: self
                .place
                .map(|place| Place { line: place.line.saturating_sub(lines), ..place }),
            ..self
        }
    }

    /// The line of the fault, from 1, if it has a place in a text.
    pub fn line(&self) -> Option<usize> {
        self.place.map(|place| place.line)
    }

    /// The column of the fault, in characters from 1, if it has a place in a text.
    pub fn column(&self) -> Option<usize> {
        self.place.map(|place| place.column)
    }

    /// The name of the rule that has the fault, if one does.
    pub fn rule(&self) -> Option<&str> {
        self.rule.as_deref()
    }

    /// What is wrong.
    pub fn kind(&self) -> &DefinitionErrorKind {
        &self.kind
    }
}

impl fmt::Display for DefinitionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Place { line, column }) = self.place {
            write!(f, "line {line}, column {column}: ")?;
        }
        if let Some(rule) = &self.rule {
            write!(f, "in rule `{rule}`: ")?;
        }
        self.kind.fmt(f)
    }
}

impl std::error::Error for DefinitionError {}
