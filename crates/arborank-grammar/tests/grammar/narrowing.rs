//! A greatest depth, and a largest size that cuts long repetitions short.

use arborank_core::laws;
use arborank_grammar::{
    Alphabet, Derivation, Derivations, Error, Family, Format, Grammar, GrammarBuilder, Matches,
    Measure, Pattern,
};

use crate::{EXPRESSIONS, JSON};

fn depth(grammar: &Grammar, member: &Derivation) -> usize {
    grammar.fold(member, |rule| 1 + rule.into_children().max().unwrap_or(0)).unwrap()
}

#[test]
fn a_greatest_depth_keeps_the_shallow_derivations_in_their_order() {
    for (rules, measure, largest) in [(EXPRESSIONS, Measure::Rules, 5), (JSON, Measure::Tokens, 3)]
    {
        let rules = GrammarBuilder::parse(rules)
            .unwrap()
            .with_measure(measure)
            .with_alphabet("a".parse().unwrap());
        let all = rules.build().unwrap();
        for most in 0..5 {
            let shallow = rules.clone().with_max_depth(most).build().unwrap();
            let (kept, dropped): (Vec<_>, Vec<_>) = Derivations::in_range(&all, ..=largest)
                .unwrap()
                .iter()
                .partition(|member| depth(&all, member) <= most);
            let family = Derivations::in_range(&shallow, ..=largest).unwrap();
            assert_eq!(Vec::from_iter(family.iter()), kept);
            for member in dropped.iter().take(20) {
                let tree = all.render(member, Format::Tree).unwrap();
                assert!(
                    family.check(member).is_err() && shallow.parse(&tree, Format::Tree).is_err()
                );
            }
        }
    }
}

#[test]
fn a_greatest_depth_ends_recursion_and_cycles() {
    let count = |rules, most| {
        let grammar = GrammarBuilder::parse(rules).unwrap().with_max_depth(most).build().unwrap();
        Derivations::in_range(&grammar, ..).unwrap().count::<u64>().unwrap()
    };
    assert_eq!([1, 2, 3, 4, 5].map(|most| count("t ::= '0' | '1' t t", most)), [1, 2, 5, 26, 677]);
    assert_eq!(count("a ::= 'x' | a", 7), 7);
    let deep =
        GrammarBuilder::parse(EXPRESSIONS).unwrap().with_measure(Measure::Rules).with_max_depth(9);
    laws::large(&Derivations::new(&deep.build().unwrap(), 60).unwrap());
}

#[test]
fn a_largest_size_changes_no_rank_and_no_sample() {
    for rules in [
        "s ::= [ab]{0,200} ('cd' | 'e'){2,300} | 'f'{100}",
        "s ::= ('a'? [bc]?){0,90} t{0,100}  t ::= '(' s ')'",
    ] {
        let rules = GrammarBuilder::parse(rules).unwrap();
        let landmarks = |rules: GrammarBuilder| {
            laws::landmarks(&Derivations::in_range(&rules.build().unwrap(), 4..=9).unwrap())
        };
        assert_eq!(landmarks(rules.clone().with_largest_size(9)), landmarks(rules));
    }
    let (text, alphabet) = ("(a?b?){0,100}c{2,200}|d{100}", Alphabet::default());
    let landmarks = |pattern: Result<Pattern, _>| {
        laws::landmarks(&Matches::in_range(&pattern.unwrap(), 4..=9).unwrap())
    };
    assert_eq!(
        landmarks(Pattern::up_to(text, &alphabet, 9)),
        landmarks(Pattern::new(text, &alphabet))
    );
}

#[test]
fn a_huge_repetition_is_right_up_to_the_largest_size_and_refused_far_past_it() {
    let rules = GrammarBuilder::parse("s ::= [ab]{0,4000000000} | 'c'{4000000000}").unwrap();
    let grammar = rules.with_largest_size(3).build().unwrap();
    assert_eq!(Derivations::new(&grammar, 3).unwrap().count::<u64>(), Ok(8));
    assert!(matches!(Derivations::new(&grammar, 100), Err(Error::TooLarge { .. })));

    let pattern = Pattern::up_to("c{4000000000}", &Alphabet::default(), 3).unwrap();
    assert_eq!(Matches::new(&pattern, 3).unwrap().nearby_sizes().above, None);
}
