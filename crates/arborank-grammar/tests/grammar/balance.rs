//! Balanced samples, covers, probabilities, and the quick search for ambiguity.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use arborank_grammar::{Derivation, Derivations, Family, Format, Grammar, Matches};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::{EXPRESSIONS, JSON};

/// Most of its uniform members are one long name or comment.
const PROGRAM: &str = r#"
    block ::= statement*
    statement ::= name "=" sum ";" | "while(" sum "){" block "}" | "if(" sum "){" block "}" ("else{" block "}")?
                | "return " sum ";" | "/*" [^*]* "*/"
    sum ::= term ([+-] term)*
    term ::= name | [0-9]+ | name "(" (sum ("," sum)*)? ")" | "(" sum ")" | "sizeof(unsigned long)"
    name ::= [a-zA-Z_] [a-zA-Z_0-9]*
"#;

fn family(rules: &str, sizes: RangeInclusive<usize>) -> Derivations {
    Derivations::in_range(&rules.parse().unwrap(), sizes).unwrap()
}

fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1)
}

fn balanced(family: &Derivations, count: usize) -> Vec<String> {
    let (balanced, mut rng) = (family.balanced().unwrap(), rng());
    let member = |_| {
        let member = balanced.sample(&mut rng);
        family.check(&member).unwrap();
        family.grammar().spell(&member, Format::Text, &mut rng).unwrap()
    };
    (0..count).map(member).collect()
}

fn tally<T: Ord>(values: impl IntoIterator<Item = T>) -> BTreeMap<T, usize> {
    let mut tally = BTreeMap::new();
    values.into_iter().for_each(|value| *tally.entry(value).or_default() += 1);
    tally
}

/// Each rule with each alternative of it that some members take.
fn alternatives<'a>(grammar: &'a Grammar, members: &[Derivation]) -> BTreeSet<(&'a str, usize)> {
    let mut used = BTreeSet::new();
    members.iter().for_each(|member| {
        grammar.fold(member, |own| _ = used.insert((own.rule, own.alternative))).unwrap()
    });
    used
}

#[test]
fn every_alternative_turns_up_often() {
    let texts = balanced(&family(PROGRAM, 120..=120), 200);
    for word in ["while(", "if(", "}else{", "return ", "/*", "sizeof", ",", "+", "()"] {
        let count = texts.iter().filter(|text| text.contains(word)).count();
        assert!(count >= 10, "{word} is in {count}");
    }
}

#[test]
fn parts_of_a_grammar_that_exclude_each_other_all_turn_up() {
    let texts = balanced(&family("s ::= [a-z]* | 'A'* | ('BB' | 'CCC')* | 'D'{60}", 60..=60), 400);
    let kinds = tally(
        texts
            .iter()
            .map(|text| text.chars().next().unwrap().clamp('A', 'a'))
            .map(|own| if own == 'C' { 'B' } else { own }),
    );
    assert!(kinds.len() == 4 && kinds.values().all(|&count| count >= 10), "{kinds:?}");
}

#[test]
fn each_size_with_members_is_equally_likely() {
    let sizes =
        tally(balanced(&family("s ::= ([a-z] [a-z])*", 1..=8), 2000).iter().map(String::len));
    assert!(
        sizes.keys().eq(&[2, 4, 6, 8]) && sizes.values().all(|count| (420..580).contains(count)),
        "{sizes:?}"
    );
}

#[test]
fn a_written_weight_stays() {
    let letters = tally(
        balanced(&family("s ::= ('a' @weight=9 | 'b')* ('c' @weight=0 | 'd' | 'e')", 21..=21), 500)
            .concat()
            .chars(),
    );
    assert!(
        (8800..9200).contains(&letters[&'a']) && !letters.contains_key(&'c') && letters[&'e'] > 200,
        "{letters:?}"
    );
    assert!(
        family("s ::= 'a' @weight=0", 1..=1).balanced().is_err()
            && family("s ::= 'a'", 2..=2).balanced().is_err()
    );
}

#[test]
fn probabilities_are_weights() {
    let (family, mut rng) = (family("S -> 'a' [0.5] | 'b' S [0.3] | 'c' 'c' [0.2]", 1..=2), rng());
    let sampler = family.sampler().unwrap();
    let seen = tally(
        (0..17_000)
            .map(|_| family.grammar().render(&sampler.sample(&mut rng), Format::Text).unwrap()),
    );
    for (text, expected) in [("a", 10_000), ("ba", 3000), ("cc", 4000)] {
        assert!(seen[text].abs_diff(expected) < 250, "{seen:?}");
    }
}

#[test]
fn a_cover_uses_every_alternative_that_fits_and_names_the_others() {
    for (rules, sizes) in [
        (EXPRESSIONS, 1..=6),
        (EXPRESSIONS, 5..=5),
        ("s ::= 'a' | t t | 'bbbb'  t ::= 'c' | 'dd' | u  u ::= 'eee'", 2..=3),
    ] {
        let family = family(rules, sizes);
        let cover = family.balanced().unwrap().cover(&mut rng());
        assert!(cover.members.iter().all(|member| family.check(member).is_ok()));
        assert_eq!(
            alternatives(family.grammar(), &cover.members),
            alternatives(family.grammar(), &Vec::from_iter(family.iter()))
        );
    }
    let cover = family("s ::= 'a' ('b' | 'ccc')? 'd'? ('b' | 'ccc') | 'e'", 4..=4)
        .balanced()
        .unwrap()
        .cover(&mut rng());
    let unused = ["alternative 2 of `s`", "alternative 2 of a group in `s` (line 1, column 11)"];
    assert_eq!(
        (cover.members.len(), Vec::from_iter(cover.unused.iter().map(ToString::to_string))),
        (2, unused.map(String::from).into())
    );

    let cover = family(PROGRAM, 120..=120).balanced().unwrap().cover(&mut rng());
    assert!(cover.members.len() <= 4 && cover.unused.is_empty(), "{cover:?}");
}

#[test]
fn a_pattern_is_balanced_within_its_look_arounds() {
    let family =
        Matches::in_range(&r"(?!.*zz)(null|[a-z]{4}|\d+)".parse().unwrap(), 1..=4).unwrap();
    let (balanced, mut rng) = (family.balanced().unwrap(), rng());
    let strings: Vec<_> = (0..400).map(|_| balanced.sample(&mut rng)).collect();
    assert!(strings.iter().all(|string| family.check(string).is_ok()));
    assert!(strings.iter().filter(|string| string.to_string() == "null").count() > 20);
    assert!(balanced.cover(&mut rng).members.iter().any(|string| string.to_string() == "null"));

    // Next to no string of the rest obeys this look-ahead.
    let narrow = Matches::new(&"(?=abcdefgh).*".parse().unwrap(), 9).unwrap();
    assert_eq!(narrow.check(&narrow.balanced().unwrap().sample(&mut rng)), Ok(()));
}

#[test]
fn stored_seeds_keep_their_balanced_samples_and_their_spellings() {
    let lists =
        "grammar G; s : (NAME | '(' s ')')* ; NAME : [a-z] [0-9a-z]* ; BLANK : ' ' -> skip ;";
    let texts = [(PROGRAM, 60..=60), (lists, 1..=12)]
        .map(|(rules, sizes)| balanced(&family(rules, sizes), 4).join("\n"));
    insta::assert_snapshot!(texts.join("\n"));
}

#[test]
fn a_quick_search_finds_accidental_ambiguity() {
    let found = |rules| family(rules, 30..=30).find_ambiguity();
    assert_eq!(found("s ::= '[' n (',' n)* ']'  n ::= [0-9] | [1-9] [0-9]*").unwrap().1, "n");
    assert_eq!(found("s ::= s '+' s | 'x' | 'yy'").unwrap().0, "x+x+x");
    assert_eq!([JSON, EXPRESSIONS].map(found), [None, None]);
}
