//! What was left out of a grammar, or may have been misread.

use std::fmt;

use super::Notation;
use crate::error::Place;
use crate::regular::MAX_SELF_NESTING;

/// Something in a grammar that makes its members other than its author may expect.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DefinitionWarning {
    place: Option<Place>,
    kind: DefinitionWarningKind,
}

/// The cause of a [`DefinitionWarning`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DefinitionWarningKind {
    /// The text was read as GBNF, though it may be meant in another notation.
    #[error("{reading}, as in GBNF")]
    #[non_exhaustive]
    OtherNotation {
        /// How the doubtful part was read.
        reading: &'static str,
        /// The notation that reads it otherwise.
        notation: Notation,
    },
    /// The rules have NLTK's arrows, and the one called `root` is not the first, which has this name.
    #[error("derivations start from the rule `root`, where NLTK would start from the first, `{0}`")]
    RootNotFirst(String),
    /// These names have no rule.
    #[error("no rule defines {}, so nothing is derived there", listed(.0))]
    Undefined(Vec<String>),
    /// The grammar has these kinds of things, which only a program can follow.
    #[error("left out are the grammar's {}, so its own parser may refuse some members", .0.join(", its "))]
    LeftOut(Vec<&'static str>),
    /// ABNF describes something in words, as in `<a number>`.
    #[error("a description in angle brackets derives nothing")]
    Prose,
    /// Plain BNF has brackets, but no quotes that would tell them from terminals.
    #[error("brackets are read as terminals, since no terminal has quotes")]
    BareBrackets,
    /// These tokens have no text: other tokens take all of theirs, or the alphabet lacks their characters.
    #[error("no text reads back as {}, so nothing is derived there", listed(.0))]
    Unspelled(Vec<String>),
    /// These rules of tokens nest in themselves.
    #[error("a token is spelled and read with {} nested at most {MAX_SELF_NESTING} deep", listed(.0))]
    Unrolled(Vec<String>),
    /// The root leads to these rules, but no derivation gets through them.
    #[error("no derivation uses {}", listed(.0))]
    Unused(Vec<String>),
}

/// The first few names.
fn listed(names: &[String]) -> String {
    const SHOWN: usize = 5;
    let shown = names.iter().take(SHOWN).map(|name| format!("`{name}`"));
    let more = (names.len() > SHOWN).then(|| format!("and {} more", names.len() - SHOWN));
    shown.chain(more).collect::<Vec<_>>().join(", ")
}

impl DefinitionWarningKind {
    pub(crate) fn at(self, place: impl Into<Option<Place>>) -> DefinitionWarning {
        DefinitionWarning { place: place.into(), kind: self }
    }
}

impl DefinitionWarning {
    /// A warning of some names, unless there are none.
    pub(crate) fn of_names(
        kind: fn(Vec<String>) -> DefinitionWarningKind,
        names: Vec<String>,
    ) -> Option<Self> {
        (!names.is_empty()).then(|| kind(names).at(None))
    }

    /// The line where the cause first occurs, from 1, if it has a place in a text.
    pub fn line(&self) -> Option<usize> {
        self.place.map(|place| place.line)
    }

    /// The cause.
    pub fn kind(&self) -> &DefinitionWarningKind {
        &self.kind
    }
}

impl fmt::Display for DefinitionWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line() {
            write!(f, "line {line}: ")?;
        }
        self.kind.fmt(f)
    }
}
