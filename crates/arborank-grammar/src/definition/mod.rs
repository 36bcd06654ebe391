//! A grammar as its author writes it, and the way from there to a [`Grammar`].

mod item;
mod lower;
mod notation;
mod scanner;

use std::collections::HashMap;
use std::str::FromStr;

use crate::error::Place;
use crate::limits::MAX_SEPARATOR_BYTES;
use crate::{Alphabet, DefinitionError, DefinitionErrorKind, Grammar};

pub use item::{Alternative, Item};

/// What the size of a derivation counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Measure {
    /// The characters of its text, without separators.
    #[default]
    Characters,
    /// Its literals, but for empty ones, and its characters from classes.
    Tokens,
    /// Its uses of named rules, each 1 unless its alternative has a [cost](Alternative::with_cost).
    Rules,
}

/// The rules and options of a [`Grammar`], from [text](Self::parse) or from [`Item`]s.
///
/// ```
/// use arborank_grammar::{Alternative, Derivations, Family, GrammarBuilder, Item, Measure};
///
/// // tree ::= "o" | "(" tree{2,3} ")" @cost=0
/// let children = Item::rule("tree").repeated(2..=3);
/// let inner = Alternative::new([Item::literal("("), children, Item::literal(")")]);
/// let grammar = GrammarBuilder::new()
///     .with_rule("tree", [Item::literal("o").into(), inner.with_cost(0)])
///     .with_measure(Measure::Rules)
///     .build()?;
/// assert_eq!(Derivations::new(&grammar, 4)?.count::<u64>()?, 10);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct GrammarBuilder {
    rules: Vec<Rule>,
    /// The index of each name's rule.
    indices: HashMap<String, usize>,
    root: Option<(String, Option<Place>)>,
    measure: Measure,
    alphabet: Alphabet,
    separator: String,
}

#[derive(Clone, Debug)]
struct Rule {
    name: String,
    /// Where it is first defined.
    place: Option<Place>,
    alternatives: Vec<Alternative>,
}

impl GrammarBuilder {
    /// No rules yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads rules in GBNF, or in the notation of NLTK's `.cfg` files.
    ///
    /// | write | for |
    /// |---|---|
    /// | `name ::= a b \| c`, or `->` | a rule with two alternatives; given again, it gains more |
    /// | `"text"`, `'text'` | a literal, with the escapes `\n`, `\r`, `\t`, `\x41`, `\u00e9` and `\U0001f333` |
    /// | `[a-z_]`, `[^"]`, `.` | one character |
    /// | `( … )`, `?`, `*`, `+`, `{3}`, `{2,}`, `{2,5}` | a group, and repetitions |
    /// | `@weight=2`, `@cost=0` | the [weight](Alternative::with_weight) and [cost](Alternative::with_cost) of an alternative |
    /// | `%start name`, `# …` | the root, and a comment |
    ///
    /// # Errors
    ///
    /// If the text breaks the notation, or is past the [limits](crate::limits).
    pub fn parse(text: &str) -> Result<Self, DefinitionError> {
        notation::read_rules(text)
    }

    /// Adds a rule, or more alternatives to the rule of that name.
    #[must_use]
    pub fn with_rule(
        mut self,
        name: &str,
        alternatives: impl IntoIterator<Item = Alternative>,
    ) -> Self {
        self.rule(name, None).alternatives.extend(alternatives);
        self
    }

    fn rule(&mut self, name: &str, place: Option<Place>) -> &mut Rule {
        let index = *self.indices.entry(name.to_owned()).or_insert(self.rules.len());
        if index == self.rules.len() {
            self.rules.push(Rule { name: name.to_owned(), place, alternatives: Vec::new() });
        }
        &mut self.rules[index]
    }

    /// Sets the rule that derivations start from. The default is `root`, or else the first rule.
    #[must_use]
    pub fn with_root(self, name: &str) -> Self {
        Self { root: Some((name.to_owned(), None)), ..self }
    }

    /// Sets what a size counts.
    #[must_use]
    pub fn with_measure(self, measure: Measure) -> Self {
        Self { measure, ..self }
    }

    /// Sets the characters that `.` and negated classes range over.
    #[must_use]
    pub fn with_alphabet(self, alphabet: Alphabet) -> Self {
        Self { alphabet, ..self }
    }

    /// Sets what stands between the tokens of a text. It is empty by default, and has no size.
    #[must_use]
    pub fn with_separator(self, separator: &str) -> Self {
        Self { separator: separator.to_owned(), ..self }
    }

    /// Checks the rules and prepares them.
    ///
    /// # Errors
    ///
    /// If a name is undefined, or the rules are past the [limits](crate::limits). Among the rules
    /// that the root can reach, if one derives nothing or a cycle adds no size.
    pub fn build(&self) -> Result<Grammar, DefinitionError> {
        DefinitionErrorKind::within(
            "the number of bytes in the separator",
            self.separator.len(),
            MAX_SEPARATOR_BYTES,
        )
        .map_err(|kind| kind.at(None))?;
        Ok(Grammar::new(lower::lower(self)?, self.separator.clone()))
    }
}

impl FromStr for Grammar {
    type Err = DefinitionError;

    fn from_str(text: &str) -> Result<Self, DefinitionError> {
        GrammarBuilder::parse(text)?.build()
    }
}
