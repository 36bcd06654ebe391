//! Regular languages, from an expression to a deterministic automaton. Patterns and tokens both go this way.
//!
//! An expression becomes a [nondeterministic automaton](nfa), and the sets of its [threads] are the states of
//! the [deterministic one](Dfa). All of them read [classes] of characters that no expression tells apart.

mod classes;
mod dfa;
mod nfa;
#[cfg(feature = "regex")]
mod syntax;
mod threads;
#[cfg(feature = "regex")]
mod translate;

#[cfg(feature = "regex")]
pub(crate) use self::dfa::DfaState;
pub(crate) use self::dfa::{DEAD, Dfa};
pub(crate) use self::nfa::{MAX_SELF_NESTING, Preference};
#[cfg(feature = "regex")]
pub(crate) use self::translate::{property, translate};
use crate::characters::Characters;

/// A regular expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Regular {
    Class(Characters),
    Sequence(Vec<Regular>),
    Alternation(Vec<Regular>),
    Repetition {
        item: Box<Regular>,
        least: usize,
        most: Option<usize>,
        is_lazy: bool,
    },
    /// No characters, at a place where the item matches on one side, or where it does not.
    Look {
        item: Box<Regular>,
        side: Side,
        is_negated: bool,
    },
    /// The texts of an automaton, whose first state is its start.
    Automaton(Vec<PlainState>),
    /// The expression with this index in a table of named ones.
    Call(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PlainState {
    pub(crate) accepts: bool,
    /// The characters that lead to each target.
    pub(crate) edges: Vec<(Characters, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Behind,
    Ahead,
}

impl Regular {
    pub(crate) fn literal(text: &str) -> Self {
        Self::Sequence(text.chars().map(|letter| Self::Class(Characters::only(letter))).collect())
    }

    /// The end of the text.
    pub(crate) fn end() -> Self {
        Self::Class(Characters::all()).absent(Side::Ahead)
    }

    /// A place where this does not match on one side.
    pub(crate) fn absent(self, side: Side) -> Self {
        Self::Look { item: Box::new(self), side, is_negated: true }
    }

    pub(crate) fn repeated(self, least: usize, most: Option<usize>) -> Self {
        Self::Repetition { item: Box::new(self), least, most, is_lazy: false }
    }

    /// Bounds on the most and the least characters in a match. `of_call` gives those of a named expression.
    pub(crate) fn widths(&self, of_call: &dyn Fn(usize) -> [usize; 2]) -> [usize; 2] {
        let of = |part: &Self| part.widths(of_call);
        match self {
            Self::Class(_) => [1, 1],
            Self::Look { .. } => [0, 0],
            Self::Automaton(_) => [usize::MAX, 0],
            Self::Call(index) => of_call(*index),
            Self::Sequence(parts) => (parts.iter().map(of))
                .fold([0, 0], |a, b| [a[0].saturating_add(b[0]), a[1].saturating_add(b[1])]),
            Self::Alternation(parts) => {
                parts.iter().map(of).fold([0, usize::MAX], |a, b| [a[0].max(b[0]), a[1].min(b[1])])
            }
            Self::Repetition { item, least, most, .. } => {
                let [longest, shortest] = of(item);
                [
                    longest.saturating_mul(most.unwrap_or(usize::MAX)),
                    shortest.saturating_mul(*least),
                ]
            }
        }
    }
}
