//! The rules and the options of a grammar.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{Alternative, DefinitionWarning, DefinitionWarningKind, Item, Notation};
use crate::error::Place;
use crate::{Alphabet, DefinitionError, DefinitionErrorKind};

/// What the size of a derivation counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Measure {
    /// The characters of its text, without separators.
    #[default]
    Characters,
    /// Its literals, but for empty ones, its characters from classes, and its [tokens](GrammarBuilder::with_lexical).
    Tokens,
    /// Its uses of named rules, each 1 unless its alternative has a [cost](Alternative::with_cost).
    Rules,
}

/// The rules and options of a [`Grammar`](crate::Grammar), from [text](Self::parse) or from [`Item`]s.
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
    pub(crate) rules: Vec<Rule>,
    /// The index of each name's rule.
    indices: HashMap<String, usize>,
    /// It has a place if the text names it.
    pub(crate) root: Option<(String, Option<Place>)>,
    measure: Option<Measure>,
    pub(crate) alphabet: Alphabet,
    pub(crate) separator: Option<String>,
    pub(super) lexical: Vec<String>,
    pub(crate) max_depth: Option<usize>,
    pub(super) largest_size: Option<usize>,
    pub(crate) notation: Notation,
    pub(crate) warnings: Vec<DefinitionWarning>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rule {
    pub(crate) name: String,
    /// Where it is first defined.
    pub(crate) place: Option<Place>,
    pub(crate) alternatives: Vec<Alternative>,
    pub(crate) role: Role,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Syntax,
    /// It is only a part of tokens.
    Fragment,
    Token(TokenOptions),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TokenOptions {
    pub(crate) mode: usize,
    /// The higher wins a text that two tokens have.
    pub(crate) priority: i64,
    pub(crate) is_skipped: bool,
    /// The name of the token that it makes, if that is not its own.
    pub(crate) alias: Option<String>,
}

impl Rule {
    pub(crate) fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Item)) {
        self.alternatives.iter().flat_map(|own| &own.items).for_each(|item| item.visit(visit));
    }
}

/// What the readers and the lowering need.
impl GrammarBuilder {
    pub(crate) fn in_notation(notation: Notation) -> Self {
        Self { notation, ..Self::default() }
    }

    /// The names of ABNF ignore case.
    fn key<'a>(&self, name: &'a str) -> Cow<'a, str> {
        if self.notation == Notation::Abnf { name.to_ascii_lowercase().into() } else { name.into() }
    }

    /// The rule of this name, which is made if there is none.
    pub(crate) fn rule(&mut self, name: &str, place: Option<Place>) -> &mut Rule {
        let index = *self.indices.entry(self.key(name).into_owned()).or_insert(self.rules.len());
        if index == self.rules.len() {
            self.rules.push(Rule {
                name: name.to_owned(),
                place,
                alternatives: Vec::new(),
                role: Role::Syntax,
            });
        }
        &mut self.rules[index]
    }

    pub(crate) fn find(&self, name: &str) -> Result<usize, DefinitionErrorKind> {
        self.indices
            .get(&*self.key(name))
            .copied()
            .ok_or_else(|| DefinitionErrorKind::Undefined(name.to_owned()))
    }

    /// Gives each name that `may_lack` allows to have no rule one that derives nothing, with one warning.
    pub(crate) fn define_missing(&mut self, may_lack: fn(&str) -> bool) {
        let mut missing = Vec::new();
        for rule in self.rules.iter().filter(|rule| rule.role == Role::Syntax) {
            rule.visit(&mut |item| {
                let name =
                    item.rule_name().filter(|name| may_lack(name) && self.find(name).is_err());
                missing.extend(name.map(|name| (name.to_owned(), item.place)));
            });
        }
        let defined = self.rules.len();
        missing.iter().for_each(|(name, place)| _ = self.rule(name, *place));
        if let Some(first) = self.rules.get(defined) {
            let names = self.rules[defined..].iter().map(|rule| rule.name.clone());
            self.warnings.push(DefinitionWarningKind::Undefined(names.collect()).at(first.place));
        }
    }

    pub(super) fn root(&self) -> Result<usize, DefinitionError> {
        match &self.root {
            Some((name, place)) => self.find(name).map_err(|kind| kind.at(*place)),
            None if self.rules.is_empty() => {
                Err(DefinitionErrorKind::syntax("the grammar has no rules").at(None))
            }
            None if self.notation == Notation::Gbnf => Ok(self.find("root").unwrap_or(0)),
            None => Ok(0),
        }
    }

    pub(crate) fn has_rules_of(&self, other: &Self) -> bool {
        (&self.rules, &self.alphabet) == (&other.rules, &other.alphabet)
    }

    pub(crate) fn measure(&self) -> Measure {
        let has_tokens = self.notation.has_lexer() || !self.lexical.is_empty();
        self.measure.unwrap_or(if has_tokens { Measure::Tokens } else { Measure::Characters })
    }
}

impl GrammarBuilder {
    /// No rules yet.
    pub fn new() -> Self {
        Self::default()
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

    /// Sets the rule that derivations start from. In GBNF the default is `root`, or else the first rule.
    #[must_use]
    pub fn with_root(self, name: &str) -> Self {
        Self { root: Some((name.to_owned(), None)), ..self }
    }

    /// Sets what a size counts. The default is characters, or tokens if some rules are tokens.
    #[must_use]
    pub fn with_measure(self, measure: Measure) -> Self {
        Self { measure: Some(measure), ..self }
    }

    /// Sets the characters that `.` and negated classes range over.
    #[must_use]
    pub fn with_alphabet(self, alphabet: Alphabet) -> Self {
        Self { alphabet, ..self }
    }

    /// Sets what stands between the tokens of a text. It has no size. By default it is a space if the grammar
    /// skips one, and else empty.
    #[must_use]
    pub fn with_separator(self, separator: &str) -> Self {
        Self { separator: Some(separator.to_owned()), ..self }
    }

    /// Makes some rules *tokens*, as the terminals of ANTLR and Lark are by themselves. A token is one symbol of
    /// size 1 in any measure, however it is spelled.
    ///
    /// [`render`](crate::Grammar::render) spells it as the first of its shortest texts that is no other token or
    /// literal, [`spell`](crate::Grammar::spell) does so at random, and [`parse`](crate::Grammar::parse) takes
    /// any spelling.
    ///
    /// ```
    /// use arborank_grammar::{Derivations, Family, Format, GrammarBuilder};
    ///
    /// let rules = GrammarBuilder::parse(r#"root ::= "a" name  name ::= [a-z]+"#)?;
    /// let grammar = rules.with_lexical(["name"]).with_separator(" ").build()?;
    /// assert_eq!(Derivations::new(&grammar, 2)?.count::<u64>()?, 1);
    /// assert_eq!(grammar.render(&grammar.parse("a word", Format::Text)?, Format::Text)?, "a b");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_lexical(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.lexical.extend(names.into_iter().map(Into::into));
        self
    }

    /// Keeps only the derivations whose named rules nest at most so deep. The root has depth 1, and tokens add none.
    #[must_use]
    pub fn with_max_depth(self, depth: usize) -> Self {
        Self { max_depth: Some(depth), ..self }
    }

    /// Promises that no larger size will be asked for. A repetition such as `{0,99999}` then costs only what this
    /// size needs. No count, rank or sample changes, but larger sizes may be refused.
    #[must_use]
    pub fn with_largest_size(self, size: usize) -> Self {
        Self { largest_size: Some(size), ..self }
    }
}
