//! Random grammars against a plain reading of the definition of their members and their order.

use std::collections::HashMap;
use std::fmt;

use arborank_grammar::{Derivations, Family, Format, GrammarBuilder, Measure, TextError};
use proptest::prelude::*;

const RULES: usize = 3;
const LARGEST: usize = 5;

#[derive(Clone, Debug)]
enum Term {
    Literal(&'static str),
    Class(&'static str),
    Rule(usize),
    Sequence(Vec<Term>),
    Group(Vec<Term>),
    Repetition(Box<Term>, usize, Option<usize>),
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text) => write!(f, "{text:?}"),
            Self::Class(letters) => write!(f, "[{letters}]"),
            Self::Rule(rule) => write!(f, "r{rule}"),
            Self::Sequence(items) => write!(f, "({})", joined(items, " ")),
            Self::Group(alternatives) => write!(f, "({})", joined(alternatives, " | ")),
            Self::Repetition(item, least, None) => write!(f, "{item}{{{least},}}"),
            Self::Repetition(item, least, Some(most)) => write!(f, "{item}{{{least},{most}}}"),
        }
    }
}

fn joined(terms: &[Term], separator: &str) -> String {
    terms.iter().map(Term::to_string).collect::<Vec<_>>().join(separator)
}

fn term() -> impl Strategy<Value = Term> {
    let leaf = prop_oneof![
        3 => prop::sample::select(&["", "a", "b", "c", "ab"][..]).prop_map(Term::Literal),
        1 => prop::sample::select(&["a", "ab", "bcd"][..]).prop_map(Term::Class),
        2 => (0..RULES).prop_map(Term::Rule),
    ];
    leaf.prop_recursive(2, 8, 3, |inner| {
        prop_oneof![
            4 => prop::collection::vec(inner.clone(), 2..4).prop_map(Term::Sequence),
            1 => prop::collection::vec(inner.clone(), 1..3).prop_map(Term::Group),
            1 => (inner, 0..2_usize, prop::option::of(0..3_usize)).prop_map(|(item, least, more)| {
                Term::Repetition(Box::new(item), least, more.map(|more| least + more))
            }),
        ]
    })
}

/// The choices and the text of a derivation.
type Member = (Vec<u32>, String);

struct Naive {
    rules: Vec<Vec<Term>>,
    measure: Measure,
    least: [usize; RULES],
}

impl Naive {
    fn new(rules: Vec<Vec<Term>>, measure: Measure) -> Self {
        let mut naive = Self { rules, measure, least: [1000; RULES] };
        for rule in (0..RULES).cycle().take(RULES * RULES) {
            naive.least[rule] = naive.cost() + naive.least(&Term::Group(naive.rules[rule].clone()));
        }
        naive
    }

    fn cost(&self) -> usize {
        usize::from(self.measure == Measure::Rules)
    }

    fn least(&self, term: &Term) -> usize {
        match (term, self.measure) {
            (Term::Literal(_) | Term::Class(_), Measure::Rules) => 0,
            (Term::Literal(text), Measure::Tokens) => text.len().min(1),
            (Term::Literal(text), _) => text.len(),
            (Term::Class(_), _) => 1,
            (Term::Rule(rule), _) => self.least[*rule],
            (Term::Sequence(items), _) => items.iter().map(|item| self.least(item)).sum(),
            (Term::Group(options), _) => options.iter().map(|term| self.least(term)).min().unwrap(),
            (Term::Repetition(item, least, _), _) => least * self.least(item),
        }
    }

    fn members(&self, term: &Term, size: usize) -> Vec<Member> {
        let least = self.least(term);
        match term {
            _ if size < least => Vec::new(),
            Term::Literal(_) | Term::Class(_) if size > least => Vec::new(),
            Term::Literal(text) => vec![(Vec::new(), (*text).to_owned())],
            Term::Class(letters) => {
                numbered(letters.chars().map(|letter| vec![(Vec::new(), letter.into())]).collect())
            }
            Term::Rule(rule) => {
                self.members(&Term::Group(self.rules[*rule].clone()), size - self.cost())
            }
            Term::Group(options) => {
                numbered(options.iter().map(|term| self.members(term, size)).collect())
            }
            Term::Sequence(items) => self.sequences(items, size),
            Term::Repetition(_, _, Some(0)) => self.sequences(&[], size),
            Term::Repetition(item, least, most) => {
                let rest = Term::Repetition(
                    item.clone(),
                    least.saturating_sub(1),
                    most.map(|most| most - 1),
                );
                let more = Term::Sequence(vec![(**item).clone(), rest]);
                self.members(
                    &if *least > 0 { more } else { Term::Group(vec![Term::Literal(""), more]) },
                    size,
                )
            }
        }
    }

    fn sequences(&self, items: &[Term], size: usize) -> Vec<Member> {
        let Some((first, rest)) = items.split_first() else {
            return Vec::from_iter((size == 0).then(Member::default));
        };
        let mut members = Vec::new();
        for split in self.least(first)..=size - self.least(&Term::Sequence(rest.to_vec())) {
            let rests = self.sequences(rest, size - split);
            for (choices, text) in self.members(first, split) {
                members.extend(
                    rests
                        .iter()
                        .map(|rest| ([&choices[..], &rest.0].concat(), text.clone() + &rest.1)),
                );
            }
        }
        members
    }
}

/// The members of each option in turn, with its number if there are several.
fn numbered(options: Vec<Vec<Member>>) -> Vec<Member> {
    let several = options.len() > 1;
    let mut members = Vec::new();
    for (number, option) in (0..).zip(options) {
        for (mut choices, text) in option {
            choices.splice(..0, several.then_some(number));
            members.push((choices, text));
        }
    }
    members
}

/// A text has one derivation just if the parser says so, and else it shows two. Its forest has all.
fn check_parser(family: &Derivations, members: &[Member], has_all: bool) {
    let grammar = family.grammar();
    let mut derivations: HashMap<&str, Vec<&[u32]>> = HashMap::new();
    members.iter().for_each(|(choices, text)| derivations.entry(text).or_default().push(choices));
    for (text, mut expected) in derivations {
        let parses = grammar.parse_all(text, Format::Text, family.sizes()).unwrap();
        let mut found: Vec<_> = parses.iter().map(|derivation| derivation.into_vec()).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{text}");
        assert_eq!(parses.count(), Ok(expected.len().into()), "{text}");
        match grammar.parse(text, Format::Text) {
            Ok(found) => assert_eq!([found.as_slice()], expected[..], "{text}"),
            Err(TextError::Ambiguous { derivations: [one, other], .. }) => {
                assert!(one != other && (expected.len() > 1 || !has_all), "{text}");
                for found in [one, other] {
                    assert_eq!(grammar.render(&found, Format::Text).unwrap(), text);
                }
            }
            Err(error) => panic!("{text}: {error}"),
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: if cfg!(deep) { 5000 } else { 256 }, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_grammar_has_the_members_of_its_definition(
        rules in prop::collection::vec(prop::collection::vec(term(), 1..4), RULES),
        measure in prop::sample::select(&[Measure::Characters, Measure::Tokens, Measure::Rules][..]),
    ) {
        let lines = rules.iter().enumerate().map(|(rule, terms)| format!("r{rule} ::= {}\n", joined(terms, " | ")));
        let text: String = lines.collect();
        let Ok(grammar) = GrammarBuilder::parse(&text).unwrap().with_measure(measure).build() else {
            return Ok(());
        };
        let mut families = (0..=LARGEST).rev().map(|largest| Derivations::in_range(&grammar, ..=largest).unwrap());
        let Some(family) = families.find(|family| family.count::<u64>().is_ok_and(|count| count < 500)) else {
            return Ok(());
        };
        let naive = Naive::new(rules, measure);
        let members: Vec<Member> = family.sizes().flat_map(|size| naive.members(&Term::Rule(0), size)).collect();

        let choices = || members.iter().map(|(choices, _)| choices.clone());
        prop_assert!(family.iter().map(|member| member.into_vec()).eq(choices()), "{text}");
        prop_assert!(family.reversed().iter().map(|member| member.into_vec()).eq(choices().rev()), "{text}");
        let ranker = family.ranker::<usize>().unwrap();
        prop_assert_eq!(*ranker.count(), members.len());
        for (rank, member) in family.iter().enumerate() {
            prop_assert_eq!(ranker.rank(&member), Ok(rank));
            prop_assert_eq!(ranker.unrank(&rank), Ok(member));
        }
        let mut lines = Vec::new();
        Derivations::write_text(&family.listing(), Format::Text, &mut lines).unwrap();
        prop_assert!(str::from_utf8(&lines).unwrap().lines().eq(members.iter().map(|(_, text)| text)), "{text}");
        check_parser(&family, &members, measure == Measure::Characters);
    }
}
