//! A checked grammar.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::sync::Arc;

use arborank_core::Error;

use crate::characters::LINE_BREAKS;
use crate::system::{Node, System};
use crate::text::{Labelled, Parsers, Parses, Spelling};
use crate::{DefinitionError, Derivation, Format, GrammarBuilder, TextError};

/// A context-free grammar with a measure of size. It is cheap to clone.
///
/// It comes from a [`GrammarBuilder`], or with the default options from `parse` on its text. It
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

    /// Whether a text can hold a line feed or a carriage return. Lines in [`Format::Text`] then do
    /// not tell where one member ends.
    pub fn has_line_breaks(&self) -> bool {
        let breaks = |node: &Node| match node {
            Node::Literal { text, .. } => text.contains(LINE_BREAKS),
            Node::Class { characters, .. } => characters.has_line_break(),
            Node::Choice(_) | Node::Pair(..) => false,
        };
        self.separator().contains(LINE_BREAKS) || self.system().live_nodes().any(breaks)
    }

    /// A derivation in a format.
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
        self.0.parsers.read(self, text, format)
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
        self.0.parsers.read_all(self, text, format, sizes)
    }

    /// The derivation whose rules and tokens are the labels of a tree.
    ///
    /// # Errors
    ///
    /// If the tree has no derivation, or several. The column of a fault is the number of its step.
    #[doc(hidden)]
    pub fn parse_labels(&self, steps: &[Labelled]) -> Result<Derivation, TextError> {
        self.0.parsers.read_labels(self, steps)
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

impl FromStr for Grammar {
    type Err = DefinitionError;

    fn from_str(text: &str) -> Result<Self, DefinitionError> {
        GrammarBuilder::parse(text)?.build()
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let System { names, root, .. } = self.system();
        f.debug_struct("Grammar").field("root", &names[*root]).finish_non_exhaustive()
    }
}
