//! A checked grammar.

use std::fmt;
use std::sync::Arc;

use arborank_core::Error;

use crate::characters::LINE_BREAKS;
use crate::definition::{Definition, Kind, Lowered};
use crate::lexicon::Lexicon;
use crate::limits::MAX_SIZE;
use crate::system::{Node, System};
use crate::text::productions::Parsers;
use crate::{DefinitionError, DefinitionWarning, Derivation, GrammarBuilder, Notation};

/// A context-free grammar with a measure of size. It is cheap to clone.
///
/// It comes from a [`GrammarBuilder`], or with the default options from `parse` on its text. It
/// gives a [`Derivation`] of any size its meaning, and [`Derivations`](crate::Derivations) are those
/// of chosen sizes.
#[derive(Clone)]
pub struct Grammar(Arc<Shared>);

struct Shared {
    /// It has none if it is the forest of one text.
    definition: Option<Definition>,
    system: System,
    /// The largest size that the system is right for.
    reach: usize,
    separator: String,
    skips_separator: bool,
    parsers: Parsers,
}

impl GrammarBuilder {
    /// Checks the rules and prepares them.
    ///
    /// # Errors
    ///
    /// If a name is undefined, or the rules are past the [limits](crate::limits). Among the rules
    /// that the root can reach, if a cycle adds no size, or in GBNF if one derives nothing.
    pub fn build(&self) -> Result<Grammar, DefinitionError> {
        self.clone().into_grammar()
    }

    pub(crate) fn into_grammar(self) -> Result<Grammar, DefinitionError> {
        let (definition, Lowered { system, reach, .. }) = Definition::new(self)?;
        let is_skipped =
            |text: &str| definition.lexicon().is_some_and(|lexicon| lexicon.skips(text));
        let blank =
            || [" ", "\t", "\n"].into_iter().find(|blank| is_skipped(blank)).unwrap_or_default();
        let separator = definition.builder.separator.clone().unwrap_or_else(|| blank().to_owned());
        let (skips_separator, definition) = (is_skipped(&separator), Some(definition));
        Ok(Grammar(Arc::new(Shared {
            definition,
            system,
            reach,
            separator,
            skips_separator,
            parsers: Parsers::default(),
        })))
    }
}

impl Grammar {
    pub(crate) fn of_forest(system: System) -> Self {
        let (definition, separator, skips_separator, parsers) = Default::default();
        Self(Arc::new(Shared {
            definition,
            system,
            reach: MAX_SIZE,
            separator,
            skips_separator,
            parsers,
        }))
    }

    pub(crate) fn definition(&self) -> &Definition {
        self.0.definition.as_ref().expect("a forest is only counted and listed")
    }

    pub(crate) fn lexicon(&self) -> Option<&Lexicon> {
        self.0.definition.as_ref()?.lexicon()
    }

    pub(crate) fn reach(&self) -> usize {
        self.0.reach
    }

    /// Whether the separator is among what the grammar skips, so that a text need not have it.
    pub(crate) fn skips_separator(&self) -> bool {
        self.0.skips_separator
    }

    /// The notation of its text. A grammar that was built from items has that of GBNF.
    pub fn notation(&self) -> Notation {
        self.definition().builder.notation
    }

    /// What was left out of its text, or may have been misread.
    pub fn warnings(&self) -> &[DefinitionWarning] {
        &self.definition().builder.warnings
    }

    /// Whether it has [tokens](GrammarBuilder::with_lexical), so that a derivation has many spellings.
    pub fn has_tokens(&self) -> bool {
        self.lexicon().is_some()
    }

    /// Whether a wider alphabet would let a rule outside the tokens derive this character.
    #[doc(hidden)]
    pub fn lacks(&self, character: char) -> bool {
        let (builder, mut would_have) = (&self.definition().builder, false);
        if builder.alphabet.contains(character) {
            return false;
        }
        for rule in self.system().live_rules().map(|rule| &builder.rules[rule]) {
            rule.visit(&mut |item| {
                would_have |= matches!(&item.kind, Kind::Class { characters, negated: true } if characters.index_of(character.into()).is_none());
            });
        }
        would_have
    }

    #[inline]
    pub(crate) fn system(&self) -> &System {
        &self.0.system
    }

    pub(crate) fn parsers(&self) -> &Parsers {
        &self.0.parsers
    }

    pub(crate) fn separator(&self) -> &str {
        &self.0.separator
    }

    /// The size of a derivation, in the grammar's [`Measure`](crate::Measure).
    ///
    /// # Errors
    ///
    /// If the derivation is not one of this grammar.
    pub fn size_of(&self, derivation: &Derivation) -> Result<usize, Error> {
        self.system().replay(derivation.as_slice(), |_| {})
    }

    /// The size of the largest derivation, if there are finitely many.
    pub fn largest_size(&self) -> Option<usize> {
        self.system().extents[self.system().root].largest()
    }

    /// Whether a text can hold a line feed or a carriage return. Lines in [`Format::Text`](crate::Format::Text) then do
    /// not tell where one member ends.
    pub fn has_line_breaks(&self) -> bool {
        let breaks = |node: &Node| match node {
            &Node::Literal { token: Some(token), .. } => {
                self.lexicon().is_some_and(|all| all.has_line_breaks(token))
            }
            Node::Literal { text, .. } => text.contains(LINE_BREAKS),
            Node::Class { characters, .. } => characters.has_line_break(),
            Node::Choice(_) | Node::Pair(..) => false,
        };
        self.separator().contains(LINE_BREAKS) || self.system().live_nodes().any(breaks)
    }

    /// Whether it has tokens or probabilities, which only its rules show.
    fn has_more_than_its_system(&self) -> bool {
        self.0
            .definition
            .as_ref()
            .is_some_and(|own| own.lexicon().is_some() || own.has_probabilities())
    }

    /// A bound on the steps of a derivation of this size.
    #[doc(hidden)]
    pub fn most_steps(&self, size: usize) -> u64 {
        self.system().most_steps(size)
    }
}

/// Grammars are equal if they have the same rules in the same order, and the same options.
impl PartialEq for Grammar {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.system(), self.separator()) == (other.system(), other.separator())
                && (!self.has_more_than_its_system() && !other.has_more_than_its_system()
                    || self.definition().builder.has_rules_of(&other.definition().builder))
    }
}

impl Eq for Grammar {}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let root = self.system().name(self.system().root).unwrap_or_default();
        f.debug_struct("Grammar").field("root", &root).finish_non_exhaustive()
    }
}
