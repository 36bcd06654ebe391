//! A checked regular expression.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::invalid_text;

use super::Match;
use super::automaton::{Automaton, START};
use crate::regular::{Dfa, Regular, translate};
use crate::sizes::Horizon;
use crate::{Alphabet, DefinitionError};

/// A regular expression in the syntax of the crate `regex`, with look-aheads and look-behinds. It is cheap to clone.
///
/// What is written out stands for itself. `.`, `\d`, `\w`, `\s`, all that is negated, and the other
/// cases of a letter under `(?i)` range over an [`Alphabet`]. `.` matches a line feed only under `(?s)`.
#[derive(Clone)]
pub struct Pattern(Arc<Shared>);

struct Shared {
    text: String,
    alphabet: Alphabet,
    expression: Regular,
    automaton: Automaton,
    /// The greatest length that the automaton is right for.
    reach: usize,
}

impl Pattern {
    /// Reads a pattern over an alphabet. `parse` on its text takes printable ASCII.
    ///
    /// # Errors
    ///
    /// If the text breaks the syntax, has a backreference, or is past the [limits](crate::limits).
    pub fn new(text: &str, alphabet: &Alphabet) -> Result<Self, DefinitionError> {
        Self::within(text, alphabet, &Horizon::default())
    }

    /// The same for strings of up to `longest` characters. A repetition such as `{0,99999}` then costs only
    /// what that length needs, but the pattern may be wrong about longer strings, and [`Matches`](super::Matches) may refuse them.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn up_to(text: &str, alphabet: &Alphabet, longest: usize) -> Result<Self, DefinitionError> {
        Self::within(text, alphabet, &Horizon::new(Some(longest)))
    }

    fn within(text: &str, alphabet: &Alphabet, horizon: &Horizon) -> Result<Self, DefinitionError> {
        let expression = translate(text, &alphabet.0, horizon)?;
        let automaton = Dfa::of_whole(&expression, &[])
            .and_then(|dfa| Automaton::new(&dfa))
            .map_err(|kind| kind.at(None))?;
        let (text, alphabet, reach) = (text.to_owned(), alphabet.clone(), horizon.reach());
        Ok(Self(Arc::new(Shared { text, alphabet, expression, automaton, reach })))
    }

    pub(super) fn expression(&self) -> &Regular {
        &self.0.expression
    }

    pub(super) fn reach(&self) -> usize {
        self.0.reach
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
