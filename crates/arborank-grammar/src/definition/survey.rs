//! What holds of each rule: whether the root reaches it, and whether it can be empty.

use arborank_work::checkpoint;

use super::builder::Rule;
use super::{Alternative, GrammarBuilder, Item, Kind, Measure, Role};
use crate::graph::Graph;

/// The rules with the rules that each uses. A token uses none: what it is made of is the lexicon's business.
pub(super) struct Survey<'a> {
    builder: &'a GrammarBuilder,
    uses: Graph,
}

impl GrammarBuilder {
    /// The rules that lead to one rule, itself among them.
    pub(crate) fn leading_to(&self, rule: usize) -> Vec<bool> {
        Survey::new(self).uses.reversed().reached_from(rule)
    }
}

impl<'a> Survey<'a> {
    pub(super) fn new(builder: &'a GrammarBuilder) -> Self {
        let uses = |rule: &Rule| {
            let mut used = Vec::new();
            if rule.role == Role::Syntax {
                rule.visit(&mut |item| {
                    used.extend(item.rule_name().and_then(|name| builder.find(name).ok()))
                });
            }
            used
        };
        Self { builder, uses: Graph(builder.rules.iter().map(uses).collect()) }
    }

    pub(super) fn reached_from(&self, root: usize) -> Vec<bool> {
        self.uses.reached_from(root)
    }

    /// The rules that lead to the end of the input.
    pub(super) fn with_end(&self) -> Vec<bool> {
        self.least_set(|rule, known| {
            let mut has_end = false;
            rule.visit(&mut |item| {
                has_end |= matches!(item.kind, Kind::End) || self.is_among(item, known)
            });
            has_end
        })
    }

    /// The rules that can have size 0 in a measure.
    pub(super) fn sizeless(&self, measure: Measure) -> Vec<bool> {
        self.least_set(|rule, known| {
            let is_free = |alternative: &&Alternative| {
                measure != Measure::Rules || alternative.cost == Some(0)
            };
            let mut free = rule.alternatives.iter().filter(is_free);
            free.any(|alternative| {
                alternative.items.iter().all(|item| self.can_be_sizeless(item, measure, known))
            })
        })
    }

    /// The same for an item, where `rules` has the answers for the rules.
    pub(super) fn can_be_sizeless(&self, item: &Item, measure: Measure, rules: &[bool]) -> bool {
        let can_be = |item: &Item| self.can_be_sizeless(item, measure, rules);
        let are_letters_free = measure == Measure::Rules && !self.builder.notation.has_lexer();
        match &item.kind {
            Kind::Literal { text, .. } => text.is_empty() || are_letters_free,
            Kind::Class { .. } => are_letters_free,
            Kind::Rule(_) => self.is_among(item, rules),
            Kind::Group(alternatives) => {
                alternatives.iter().any(|own| own.items.iter().all(can_be))
            }
            Kind::Repetition { item, least, .. } => *least == 0 || can_be(item),
            Kind::Except(parts) => can_be(&parts[0]),
            Kind::End => true,
            _ => false,
        }
    }

    fn is_among(&self, item: &Item, rules: &[bool]) -> bool {
        item.rule_name()
            .and_then(|name| self.builder.find(name).ok())
            .is_some_and(|rule| rules[rule])
    }

    /// The least set of rules of the syntax that has each of which `holds` is true, given the set.
    fn least_set(&self, holds: impl Fn(&Rule, &[bool]) -> bool) -> Vec<bool> {
        let (rules, users) = (&self.builder.rules, self.uses.reversed());
        let (mut known, mut doubtful) = (vec![false; rules.len()], Vec::from_iter(0..rules.len()));
        while !doubtful.is_empty() {
            for rule in std::mem::take(&mut doubtful) {
                checkpoint(64 * (1 + self.uses.0[rule].len()));
                if !known[rule] && rules[rule].role == Role::Syntax && holds(&rules[rule], &known) {
                    known[rule] = true;
                    doubtful.extend(&users.0[rule]);
                }
            }
            doubtful.sort_unstable();
            doubtful.dedup();
        }
        known
    }
}
