//! Reducing rules to a [`System`] of choices and pairs, in a way that keeps the order.

mod items;
mod nodes;

use super::sites::Sites;
use super::survey::Survey;
use super::tokens::Tokens;
use super::{DefinitionWarning, DefinitionWarningKind, GrammarBuilder, Role, TokenOptions, Weight};
use crate::lexicon::Lexicon;
use crate::limits::MAX_SEPARATOR_BYTES;
use crate::system::{Flaw, MustDerive, System};
use crate::{DefinitionError, DefinitionErrorKind};

use self::items::Lowering;
use self::nodes::Nodes;

/// Rules whose root and tokens are settled.
pub(crate) struct Definition {
    pub(crate) builder: GrammarBuilder,
    root: usize,
    /// The rules that the root leads to.
    reached: Vec<bool>,
    tokens: Option<Tokens>,
}

pub(crate) struct Lowered {
    pub(crate) system: System,
    pub(crate) sites: Sites,
    /// The largest size that the system is right for.
    pub(crate) reach: usize,
}

impl Definition {
    /// Also gives the system that is counted.
    pub(crate) fn new(mut builder: GrammarBuilder) -> Result<(Self, Lowered), DefinitionError> {
        let separator = builder.separator.as_ref().map_or(0, String::len);
        DefinitionErrorKind::within(
            "the number of bytes in the separator",
            separator,
            MAX_SEPARATOR_BYTES,
        )
        .map_err(|kind| kind.at(None))?;
        for name in &builder.lexical {
            let rule = builder.find(name).map_err(|kind| kind.at(None))?;
            if !matches!(builder.rules[rule].role, Role::Token(_)) {
                builder.rules[rule].role = Role::Token(TokenOptions::default());
            }
        }
        let (root, mut warnings) = (builder.root()?, std::mem::take(&mut builder.warnings));
        if builder.root.as_ref().is_some_and(|(_, place)| place.is_none()) {
            warnings.retain(|warning| {
                !matches!(warning.kind(), DefinitionWarningKind::RootNotFirst(_))
            });
        }
        let reached = Survey::new(&builder).reached_from(root);
        let tokens = Tokens::new(&builder, &reached, &mut warnings)?;
        let mut definition = Self { builder, root, reached, tokens };
        let lowered = definition.lower(Nodes::shared())?;
        // Any other warning may be the cause of this one.
        if warnings.is_empty() {
            warnings.extend(DefinitionWarning::of_names(
                DefinitionWarningKind::Unused,
                definition.unused(&lowered.system),
            ));
        }
        definition.builder.warnings = warnings;
        Ok((definition, lowered))
    }

    /// The same derivations, with a choice of its own for each site, so that each can have its own weights. It has
    /// the sizes of the literals, but not their texts.
    pub(crate) fn lower_apart(&self) -> Lowered {
        self.lower(Nodes::apart()).expect("the same rules were lowered before")
    }

    pub(crate) fn lexicon(&self) -> Option<&Lexicon> {
        self.tokens.as_ref().map(|tokens| &tokens.lexicon)
    }

    /// Whether some weight is no whole number.
    pub(crate) fn has_probabilities(&self) -> bool {
        let mut alternatives = self.builder.rules.iter().flat_map(|rule| &rule.alternatives);
        alternatives.any(|alternative| matches!(alternative.weight, Some(Weight::Probability(_))))
    }

    fn lower(&self, nodes: Nodes) -> Result<Lowered, DefinitionError> {
        let builder = &self.builder;
        let (Nodes { nodes, rules, sites, stars, .. }, reach) = Lowering::run(self, nodes)?;
        let names = builder.rules.iter().map(|rule| rule.name.clone()).collect();
        let must_derive = match (builder.max_depth, builder.notation.is_lenient()) {
            (Some(_), _) => MustDerive::Nothing,
            (None, true) => MustDerive::Root,
            (None, false) => MustDerive::EveryRule,
        };
        let explain = |flaw| {
            let own = |rule: usize| (rule, builder.rules[rule].place);
            let (kind, (rule, place)) = match flaw {
                Flaw::DerivesNothing(rule) => (DefinitionErrorKind::DerivesNothing, own(rule)),
                Flaw::Cycle { nodes, rules } => match rules.first() {
                    Some(first) => {
                        let names = rules
                            .iter()
                            .chain([first])
                            .map(|&rule| builder.rules[rule].name.clone());
                        (DefinitionErrorKind::Cycle(names.collect()), own(*first))
                    }
                    None => {
                        let star = nodes.iter().find_map(|node| stars.get(node));
                        (
                            DefinitionErrorKind::EmptyRepetition,
                            *star.expect("only rules and repetitions lead back"),
                        )
                    }
                },
            };
            kind.at(place).in_rule(&builder.rules[rule].name)
        };
        let system = System::new(nodes, names, rules, self.root, must_derive).map_err(explain)?;
        Ok(Lowered { system, sites, reach })
    }

    /// The rules that the root leads to and that no derivation uses, where nothing refuses them.
    fn unused(&self, system: &System) -> Vec<String> {
        let builder = &self.builder;
        if builder.max_depth.is_some() || !builder.notation.is_lenient() {
            return Vec::new();
        }
        let mut is_unused = self.reached.clone();
        system.live_rules().for_each(|rule| is_unused[rule] = false);
        let rules = builder.rules.iter().zip(is_unused);
        rules
            .filter(|(rule, is_unused)| *is_unused && rule.role == Role::Syntax)
            .map(|(rule, _)| rule.name.clone())
            .collect()
    }
}
