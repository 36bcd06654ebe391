//! A checked grammar.

use std::fmt;
use std::sync::Arc;

use arborank_core::Error;

use crate::Derivation;
use crate::characters::LINE_BREAKS;
use crate::system::{Node, System};
use crate::text::productions::Parsers;

/// A context-free grammar with a measure of size. It is cheap to clone.
///
/// It comes from a [`GrammarBuilder`](crate::GrammarBuilder), or with the default options from `parse` on its text. It
/// gives a [`Derivation`] of any size its meaning, and [`Derivations`](crate::Derivations) are those
/// of chosen sizes.
#[derive(Clone)]
pub struct Grammar(Arc<Shared>);

struct Shared {
    system: System,
    separator: String,
    parsers: Parsers,
}

impl Grammar {
    pub(crate) fn new(system: System, separator: String) -> Self {
        Self(Arc::new(Shared { system, separator, parsers: Parsers::default() }))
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
            Node::Literal { text, .. } => text.contains(LINE_BREAKS),
            Node::Class { characters, .. } => characters.has_line_break(),
            Node::Choice(_) | Node::Pair(..) => false,
        };
        self.separator().contains(LINE_BREAKS) || self.system().live_nodes().any(breaks)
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
    }
}

impl Eq for Grammar {}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let System { names, root, .. } = self.system();
        f.debug_struct("Grammar").field("root", &names[*root]).finish_non_exhaustive()
    }
}
