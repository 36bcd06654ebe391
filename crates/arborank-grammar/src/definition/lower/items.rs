//! The nodes for each rule and item.
//!
//! What a rule may derive depends on its [`Context`]. It gets a node for each context that it is used in.

use std::cell::OnceCell;
use std::collections::HashMap;

use arborank_work::checkpoint;

use super::Definition;
use super::nodes::Nodes;
use crate::characters::Characters;
use crate::definition::expressions::{Expressions, Range};
use crate::definition::sites::Shape;
use crate::definition::survey::Survey;
use crate::definition::{Alternative, GrammarBuilder, Item, Kind, Measure, Role, Weight};
use crate::error::Place;
use crate::lexicon::Token;
use crate::limits::{MAX_PARTS, MAX_REPETITIONS};
use crate::sizes::Horizon;
use crate::system::{Branch, Id, Node};
use crate::{DefinitionError, DefinitionErrorKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Context {
    /// How deep rules may still nest, if that is bounded.
    depth: Option<usize>,
    /// Whether the empty text is left out, as it is from the item of a lenient repetition.
    is_filled: bool,
    /// Whether nothing follows, so that the end of the input may stand here.
    is_last: bool,
}

pub(super) struct Lowering<'a> {
    definition: &'a Definition,
    builder: &'a GrammarBuilder,
    measure: Measure,
    survey: Survey<'a>,
    /// The rules that lead to the end of the input, that can be empty, and that can have size 0.
    with_end: Vec<bool>,
    nullable: OnceCell<Vec<bool>>,
    sizeless: OnceCell<Vec<bool>>,
    horizon: Horizon,
    nodes: Nodes,
    uses: HashMap<(usize, Context), Id>,
    /// All uses, in the order in which they are lowered.
    queue: Vec<(usize, Context)>,
    /// The rule at hand.
    rule: usize,
    parts: usize,
}

type Lowered<T = Id> = Result<T, DefinitionError>;

impl<'a> Lowering<'a> {
    /// Also gives the largest size that the nodes are right for.
    pub(super) fn run(definition: &'a Definition, nodes: Nodes) -> Lowered<(Nodes, usize)> {
        let (builder, survey) = (&definition.builder, Survey::new(&definition.builder));
        let (nullable, sizeless, uses, queue, rule, parts) = Default::default();
        let (measure, with_end, horizon) =
            (builder.measure(), survey.with_end(), Horizon::new(builder.largest_size));
        let mut lowering = Self {
            definition,
            builder,
            measure,
            survey,
            with_end,
            nullable,
            sizeless,
            horizon,
            nodes,
            uses,
            queue,
            rule,
            parts,
        };
        // Node i is rule i as the root would be.
        for rule in 0..builder.rules.len() {
            lowering.use_of(
                rule,
                Context { depth: builder.max_depth, is_filled: false, is_last: true },
            );
        }
        let mut done = 0;
        while let Some(&(rule, context)) = lowering.queue.get(done) {
            lowering.rule = rule;
            lowering
                .lower_rule(context)
                .map_err(|error| error.in_rule(&builder.rules[rule].name))?;
            done += 1;
        }
        Ok((lowering.nodes, lowering.horizon.reach()))
    }

    fn use_of(&mut self, rule: usize, context: Context) -> Id {
        let context = Context { is_last: context.is_last && self.with_end[rule], ..context };
        *self.uses.entry((rule, context)).or_insert_with(|| {
            let node = self.nodes.reserve();
            self.nodes.rules.push((node, rule));
            self.queue.push((rule, context));
            node
        })
    }

    fn lower_rule(&mut self, context: Context) -> Lowered<()> {
        let (rule, node) = (&self.builder.rules[self.rule], self.uses[&(self.rule, context)]);
        if context.depth == Some(0)
            || self.builder.notation.is_lenient() && !self.definition.reached[self.rule]
        {
            return Ok(());
        } else if rule.role != Role::Syntax {
            let token = self
                .token(self.definition.tokens.as_ref().and_then(|all| all.of_rule(self.rule)), 1);
            self.nodes.fill(node, vec![Branch::plain(token)], None);
            return Ok(());
        }
        let inside = Context { depth: context.depth.map(|depth| depth - 1), ..context };
        let site = self.site(
            rule,
            rule.place,
            Shape::Rule,
            rule.alternatives.iter().map(|own| own.weight),
        );
        let branches = self.branches(&rule.alternatives, rule.place, Shape::Rule, inside)?;
        self.nodes.fill(node, branches, site);
        Ok(())
    }

    fn site<T>(
        &mut self,
        written: &T,
        place: Option<Place>,
        shape: Shape,
        weights: impl Iterator<Item = Option<Weight>>,
    ) -> Option<usize> {
        self.definition.reached[self.rule]
            .then(|| self.nodes.site(written, (self.rule, place, shape), weights))?
    }

    /// Counts more parts towards their limit.
    fn grow(&mut self, parts: usize, place: Option<Place>) -> Lowered<()> {
        self.parts += parts;
        checkpoint(256);
        DefinitionErrorKind::within("the number of parts", self.parts, MAX_PARTS)
            .map_err(|kind| kind.at(place))
    }

    fn is_nullable(&self, item: &Item) -> bool {
        let rules = self.nullable.get_or_init(|| self.survey.sizeless(Measure::Tokens));
        self.survey.can_be_sizeless(item, Measure::Tokens, rules)
    }

    fn can_be_sizeless(&self, item: &Item) -> bool {
        let rules = self.sizeless.get_or_init(|| self.survey.sizeless(self.measure));
        self.survey.can_be_sizeless(item, self.measure, rules)
    }

    /// The size of a literal or a class that has so many characters.
    fn size(&self, characters: usize) -> usize {
        match self.measure {
            _ if self.builder.notation.has_lexer() => characters.min(1),
            Measure::Characters => characters,
            Measure::Tokens => characters.min(1),
            Measure::Rules => 0,
        }
    }

    /// A token stands as its first text. One that has none derives nothing.
    fn token(&mut self, token: Option<Token>, size: usize) -> Id {
        match token.and_then(|token| self.definition.lexicon()?.first_text(token)) {
            Some(text) => self.nodes.add(Node::Literal { text: text.into(), size, token }),
            None => self.nodes.nothing(),
        }
    }

    fn class(&mut self, characters: Characters, place: Option<Place>) -> Lowered {
        self.grow(characters.ranges().count() / 8, place)?;
        Ok(self.nodes.add(Node::Class { characters, size: self.size(1) }))
    }

    fn branches(
        &mut self,
        alternatives: &[Alternative],
        place: Option<Place>,
        shape: Shape,
        context: Context,
    ) -> Lowered<Vec<Branch>> {
        let mut branches = Vec::new();
        for Alternative { items, weight, cost } in alternatives {
            if shape != Shape::Rule && cost.is_some() {
                let rule = "a cost belongs to an alternative of a rule, not of a group";
                return Err(DefinitionErrorKind::syntax(rule).at(place));
            }
            let node = self.sequence(items, place, context)?;
            let is_counted = shape == Shape::Rule && self.measure == Measure::Rules;
            let cost = if is_counted { cost.unwrap_or(1) } else { 0 };
            branches.push(Branch { node, cost, weight: weight.map_or(1, Weight::whole) });
        }
        Ok(branches)
    }

    fn sequence(&mut self, items: &[Item], place: Option<Place>, context: Context) -> Lowered {
        self.grow(items.len() + 1, place)?;
        let last = items.iter().rposition(|item| !matches!(item.kind, Kind::End)).unwrap_or(0);
        let at = |index: usize, is_filled| Context {
            is_filled,
            is_last: context.is_last && index >= last,
            ..context
        };
        let plain = items.iter().enumerate().map(|(index, item)| self.item(item, at(index, false)));
        let plain: Vec<Id> = plain.collect::<Lowered<_>>()?;
        // Where all items can be empty but the whole may not, there is a choice of the first that is not.
        let needs_choice = context.is_filled && items.iter().all(|item| self.is_nullable(item));
        let (mut rest, mut firsts) = (self.nodes.empty(), Vec::new());
        for (index, &node) in plain.iter().enumerate().rev() {
            if needs_choice {
                let filled = self.item(&items[index], at(index, true))?;
                firsts.push(Branch::plain(self.nodes.pair(filled, rest)));
            }
            rest = self.nodes.pair(node, rest);
        }
        firsts.reverse();
        Ok(if needs_choice { self.nodes.choice(firsts, None) } else { rest })
    }

    fn item(&mut self, item: &Item, context: Context) -> Lowered {
        let (builder, place) = (self.builder, item.place);
        item.check().map_err(|kind| kind.at(place))?;
        let context = Context { is_filled: context.is_filled && self.is_nullable(item), ..context };
        let tokens = self.definition.tokens.as_ref();
        let token = tokens.and_then(|tokens| tokens.of(builder, item));
        match &item.kind {
            Kind::Literal { text, .. } if token.is_some() => {
                Ok(self.token(token, self.size(text.chars().count())))
            }
            Kind::Literal { .. } | Kind::End if context.is_filled => Ok(self.nodes.nothing()),
            Kind::Literal { text, ignores_case: true } if text.contains(char::is_alphabetic) => {
                self.grow(text.len(), place)?;
                text.chars().try_rfold(self.nodes.empty(), |rest, letter| {
                    let first = self.class(Characters::only(letter).with_other_cases(), place)?;
                    Ok(self.nodes.pair(first, rest))
                })
            }
            Kind::Literal { text, .. } => Ok(self.nodes.add(Node::Literal {
                text: text[..].into(),
                size: self.size(text.chars().count()),
                token: None,
            })),
            Kind::Class { characters, negated: true } => {
                self.class(builder.alphabet.0.without(characters), place)
            }
            Kind::Class { characters, negated: false } => self.class(characters.clone(), place),
            Kind::Rule(name) => match builder.find(name).map_err(|kind| kind.at(place))? {
                rule if builder.rules[rule].role == Role::Syntax => Ok(self.use_of(rule, context)),
                _ => Ok(self.token(token, 1)),
            },
            Kind::Group(alternatives) => {
                match self.branches(alternatives, place, Shape::Group, context)? {
                    branches if matches!(branches[..], [Branch { weight: 1, .. }]) => {
                        Ok(branches[0].node)
                    }
                    branches => {
                        let site = self.site(
                            item,
                            place,
                            Shape::Group,
                            alternatives.iter().map(|own| own.weight),
                        );
                        Ok(self.nodes.choice(branches, site))
                    }
                }
            }
            Kind::Repetition { item: repeated, least, most, .. } => {
                self.repetition(item, repeated, (*least, *most), context)
            }
            Kind::Except(parts) => self.exception(parts, place, context),
            Kind::End => {
                Ok(if context.is_last { self.nodes.empty() } else { self.nodes.nothing() })
            }
            Kind::OtherToken(excluded) => {
                let tokens = tokens.expect("only a notation with a lexer has sets of tokens");
                let excluded: Vec<Token> =
                    excluded.iter().filter_map(|item| tokens.of(builder, item)).collect();
                let others: Vec<Token> =
                    tokens.lexicon.spelled().filter(|token| !excluded.contains(token)).collect();
                self.grow(others.len(), place)?;
                let branches = others
                    .into_iter()
                    .map(|token| Branch::plain(self.token(Some(token), 1)))
                    .collect();
                Ok(self.nodes.choice(branches, None))
            }
            #[cfg(feature = "regex")]
            Kind::Pattern(_) => unreachable!("a pattern is the rule of a token"),
            Kind::TooDeep => unreachable!("it fails its check"),
        }
    }

    /// `X{m,n}` is m copies and then `X{0,n-m}`, `X{0,k}` is `"" | X X{0,k-1}`, and `X*` is `"" | X X*`.
    fn repetition(
        &mut self,
        whole: &Item,
        item: &Item,
        (mut least, mut most): (usize, Option<usize>),
        context: Context,
    ) -> Lowered {
        let place = whole.place;
        // Empty copies would make endless derivations of one text, so a lenient notation leaves them out.
        let is_filled = (context.is_filled || most.is_none() && self.builder.notation.is_lenient())
            && self.is_nullable(item);
        if is_filled {
            least = 0;
        }
        if context.is_filled {
            least = least.max(1);
        }
        if most.is_some_and(|most| most < least) {
            return Ok(self.nodes.nothing());
        }
        let is_last = context.is_last && most.is_some_and(|most| most <= 1);
        let node = self.item(item, Context { is_filled, is_last, ..context })?;
        if self.horizon.is_passed_by(most.unwrap_or(least)) && !self.can_be_sizeless(item) {
            (least, most) = self.horizon.repetitions(least, most);
        }
        let copies = most.unwrap_or(least);
        DefinitionErrorKind::within("the number of repetitions", copies, MAX_REPETITIONS)
            .map_err(|kind| kind.at(place))?;
        self.grow(least + 2 * (copies - least) + 1, place)?;

        let site = (most != Some(least))
            .then(|| self.site(whole, place, Shape::Repetition, [None; 2].into_iter()))
            .flatten();
        let empty = self.nodes.empty();
        let optional = |more| [empty, more].map(Branch::plain).to_vec();
        let mut rest = empty;
        if most.is_none() {
            rest = self.nodes.reserve();
            let more = self.nodes.pair(node, rest);
            self.nodes.fill(rest, optional(more), site);
            self.nodes.stars.insert(rest, (self.rule, place));
        }
        for _ in least..copies {
            let more = self.nodes.pair(node, rest);
            rest = self.nodes.choice(optional(more), site);
        }
        Ok((0..least).fold(rest, |rest, _| self.nodes.pair(node, rest)))
    }

    /// A choice for each state of the exception's automaton: to end there, or to take one of its edges.
    fn exception(&mut self, parts: &[Item; 2], place: Option<Place>, context: Context) -> Lowered {
        let states = Expressions::new(self.builder).exception(parts, Range::Alphabet, place)?;
        let nodes: Vec<Id> = states.iter().map(|_| self.nodes.reserve()).collect();
        let mut filled = None;
        for (state, &node) in states.into_iter().zip(&nodes) {
            let mut branches = Vec::new();
            for (characters, target) in state.edges {
                self.grow(3, place)?;
                let first = self.class(characters, place)?;
                branches.push(Branch::plain(self.nodes.pair(first, nodes[target])));
            }
            filled.get_or_insert_with(|| branches.clone());
            if state.accepts {
                branches.insert(0, Branch::plain(self.nodes.empty()));
            }
            self.nodes.fill(node, branches, None);
            self.nodes.stars.insert(node, (self.rule, place));
        }
        Ok(filled
            .filter(|_| context.is_filled)
            .map_or(nodes[0], |branches| self.nodes.choice(branches, None)))
    }
}
