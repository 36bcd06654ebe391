//! A checked regular expression.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::invalid_text;

use super::Match;
use super::automaton::{Automaton, START};
use super::determinize::Transitions;
use super::translate::translate;
use crate::{Alphabet, DefinitionError};

/// A regular expression in the syntax of the crate `regex`. It is cheap to clone.
///
/// What is written out stands for itself. `.`, `\d`, `\w`, `\s`, all that is negated, and the other
/// cases of a letter under `(?i)` range over an [`Alphabet`]. `.` matches a line feed only under `(?s)`.
#[derive(Clone)]
pub struct Pattern(Arc<Shared>);

struct Shared {
    text: String,
    alphabet: Alphabet,
    automaton: Automaton,
}

impl Pattern {
    /// Reads a pattern over an alphabet. `parse` on its text takes printable ASCII.
    ///
    /// # Errors
    ///
    /// If the text breaks the syntax, has a backreference, a look-around or a word boundary, or is
    /// past the [limits](crate::limits).
    pub fn new(text: &str, alphabet: &Alphabet) -> Result<Self, DefinitionError> {
        let automaton = Transitions::new(&translate(text, alphabet)?)
            .map(Automaton::new)
            .map_err(|kind| kind.at(None))?;
        Ok(Self(Arc::new(Shared { text: text.to_owned(), alphabet: alphabet.clone(), automaton })))
    }

    #[inline]
    pub(super) fn automaton(&self) -> &Automaton {
        &self.0.automaton
    }

    /// The length of the longest string, if there are finitely many.
    pub fn largest_size(&self) -> Option<usize> {
        self.automaton().states[START].extent.largest()
    }

    /// Whether a string can hold a line feed or a carriage return. Plain lines then do not tell where
    /// one member ends.
    pub fn has_line_breaks(&self) -> bool {
        let mut edges = self.automaton().states.iter().flat_map(|state| &state.edges);
        edges.any(|edge| edge.characters.has_line_break())
    }

    /// Checks that the pattern matches the whole of a string, of any length.
    ///
    /// # Errors
    ///
    /// If it does not, with the first character at fault.
    pub fn check(&self, string: &Match) -> Result<(), Error> {
        let states = &self.automaton().states;
        let mut state = &states[START];
        for (column, &character) in (1..).zip(&string.0) {
            let Some((edge, _)) = state.find(character) else {
                return Err(invalid_text(
                    column,
                    format!("the pattern does not allow {character:?} here"),
                ));
            };
            state = &states[state.edges[edge].target];
        }
        let unfinished =
            || invalid_text(string.0.len() + 1, "the text ends before the pattern does");
        state.accepts.then_some(()).ok_or_else(unfinished)
    }
}

/// Patterns are equal if they have the same text and alphabet.
impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        (&self.0.text, &self.0.alphabet) == (&other.0.text, &other.0.alphabet)
    }
}

impl Eq for Pattern {}

impl FromStr for Pattern {
    type Err = DefinitionError;

    fn from_str(text: &str) -> Result<Self, DefinitionError> {
        Self::new(text, &Alphabet::default())
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.0.text).finish()
    }
}
