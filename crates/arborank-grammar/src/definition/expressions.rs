//! Rules as regular expressions, for tokens and for exceptions.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::{Alternative, GrammarBuilder, Item, Kind, Notation};
use crate::characters::Characters;
use crate::error::Place;
use crate::limits::MAX_NESTING;
use crate::regular::{Dfa, PlainState, Regular, Side};
use crate::{DefinitionError, DefinitionErrorKind};

/// What `.` and negated classes range over.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Range {
    /// The alphabet, for what is to be written.
    Alphabet,
    /// All characters, for what is to be recognised.
    Unicode,
}

pub(super) struct Expressions<'a> {
    builder: &'a GrammarBuilder,
    /// What the calls stand for.
    pub(super) named: Vec<Regular>,
    /// The rule and the [widths](Regular::widths) of each.
    origins: Vec<(usize, [usize; 2])>,
    indices: HashMap<(usize, Range), usize>,
    depth: usize,
}

type Converted = Result<Regular, DefinitionError>;

impl<'a> Expressions<'a> {
    pub(super) fn new(builder: &'a GrammarBuilder) -> Self {
        Self { builder, named: Vec::new(), origins: Vec::new(), indices: HashMap::new(), depth: 0 }
    }

    /// The names of the rules behind some calls, each once.
    pub(super) fn names(&self, calls: &[usize]) -> Vec<String> {
        let mut rules: Vec<usize> = calls.iter().map(|&call| self.origins[call].0).collect();
        rules.sort_unstable();
        rules.dedup();
        rules.into_iter().map(|rule| self.builder.rules[rule].name.clone()).collect()
    }

    pub(super) fn rule(&mut self, rule: usize, range: Range) -> Converted {
        let index = *self.indices.entry((rule, range)).or_insert(self.named.len());
        if index == self.named.len() {
            self.named.push(Regular::literal(""));
            self.origins.push((rule, [usize::MAX, 0]));
            let own = &self.builder.rules[rule];
            // `r ::= r a | b` is `b a*`. The automaton follows other recursion by itself.
            let (recursive, others): (Vec<_>, Vec<_>) =
                own.alternatives.iter().partition(|alternative| {
                    alternative
                        .items
                        .first()
                        .and_then(Item::rule_name)
                        .is_some_and(|name| self.builder.find(name) == Ok(rule))
                });
            let mut convert = |alternatives: Vec<&Alternative>, skipped| {
                let sequences =
                    alternatives.into_iter().map(|alternative| &alternative.items[skipped..]);
                self.alternation(sequences, range).map_err(|error| error.in_rule(&own.name))
            };
            let mut expression = convert(others, 0)?;
            if !recursive.is_empty() {
                expression =
                    Regular::Sequence(vec![expression, convert(recursive, 1)?.repeated(0, None)]);
            }
            self.origins[index].1 = self.widths(&expression);
            self.named[index] = expression;
        }
        Ok(Regular::Call(index))
    }

    fn widths(&self, expression: &Regular) -> [usize; 2] {
        expression.widths(&|call| self.origins[call].1)
    }

    fn alternation<'i>(
        &mut self,
        sequences: impl Iterator<Item = &'i [Item]>,
        range: Range,
    ) -> Converted {
        let mut parts = Vec::new();
        for items in sequences {
            let items = items.iter().map(|item| self.item(item, range));
            parts.push(Regular::Sequence(items.collect::<Result<_, _>>()?));
        }
        // Lark tries the alternatives of a terminal from the longest to the shortest.
        if self.builder.notation == Notation::Lark {
            parts.sort_by_cached_key(|part| Reverse(self.widths(part)));
        }
        Ok(Regular::Alternation(parts))
    }

    pub(super) fn item(&mut self, item: &Item, range: Range) -> Converted {
        self.depth += 1;
        DefinitionErrorKind::within("the nesting", self.depth, MAX_NESTING)
            .map_err(|kind| kind.at(item.place))?;
        let converted = self.convert(item, range);
        self.depth -= 1;
        converted
    }

    /// The automaton of the texts of one item that another does not derive.
    pub(super) fn exception(
        &self,
        [kept, excluded]: &[Item; 2],
        range: Range,
        place: Option<Place>,
    ) -> Result<Vec<PlainState>, DefinitionError> {
        let mut inside = Self { depth: self.depth, ..Self::new(self.builder) };
        let excluded =
            Regular::Sequence(vec![inside.item(excluded, Range::Unicode)?, Regular::end()]);
        let whole =
            Regular::Sequence(vec![excluded.absent(Side::Ahead), inside.item(kept, range)?]);
        let dfa = Dfa::of_whole(&whole, &inside.named).map_err(|kind| kind.at(place))?;
        if !dfa.unrolled.is_empty() {
            return Err(DefinitionErrorKind::Unsupported(
                "an exception with a rule that nests in itself",
            )
            .at(place));
        }
        Ok(dfa.plain_states())
    }

    fn convert(&mut self, item: &Item, range: Range) -> Converted {
        let (builder, all) = (self.builder, Characters::all());
        let alphabet = if range == Range::Unicode { &all } else { &builder.alphabet.0 };
        let here = |kind: DefinitionErrorKind| kind.at(item.place);
        item.check().map_err(here)?;
        Ok(match &item.kind {
            Kind::Literal { text, ignores_case: false } => Regular::literal(text),
            Kind::Literal { text, ignores_case: true } => Regular::Sequence(
                text.chars()
                    .map(|letter| Regular::Class(Characters::only(letter).with_other_cases()))
                    .collect(),
            ),
            Kind::Class { characters, negated: true } => {
                Regular::Class(alphabet.without(characters))
            }
            Kind::Class { characters, negated: false } => Regular::Class(characters.clone()),
            Kind::Rule(name) => self.rule(builder.find(name).map_err(here)?, range)?,
            Kind::Group(alternatives) => {
                self.alternation(alternatives.iter().map(|own| &own.items[..]), range)?
            }
            &Kind::Repetition { ref item, least, most, is_lazy } => Regular::Repetition {
                item: Box::new(self.item(item, range)?),
                least,
                most,
                is_lazy,
            },
            Kind::Except(parts) => Regular::Automaton(self.exception(parts, range, item.place)?),
            #[cfg(feature = "regex")]
            Kind::Pattern(text) => crate::regular::translate(text, alphabet, &Default::default())
                .map_err(|error| here(error.kind().clone()))?,
            Kind::End => Regular::end(),
            Kind::OtherToken(_) | Kind::TooDeep => {
                return Err(here(DefinitionErrorKind::syntax(
                    "a token cannot hold a set of tokens",
                )));
            }
        })
    }
}
