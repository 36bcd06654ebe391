//! Tokens: one symbol each, with a first spelling, random ones, and any for reading.

use std::collections::BTreeSet;

use arborank_core::laws;
use arborank_grammar::{Derivations, Family, Format, Grammar, GrammarBuilder, Measure, TextError};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::{FORMATS, rendered};

const ANTLR: &str = r#"grammar G;
    list : item* ;
    item : 'nil' | '-' | '--' | NAME | NUMBER | STRING | '(' list ')' ;
    NAME : [a-z]+ ;  NUMBER : [0-9]+ ('.' [0-9]*)? ;  STRING : '<' .*? '>' ;
    BLANK : [ \n]+ -> skip ;  COMMENT : '#' ~[\n]* -> skip ;"#;

const LARK: &str = r#"
start: item*
item: "nil" | "-" | "--" | NAME | NUMBER | STRING | "(" start ")"
NAME: /[a-z]+/
NUMBER: /[0-9]+(\.[0-9]*)?/
STRING: /<.*?>/
%ignore /[ \n]+/
%ignore /#.*/"#;

fn lexical(rules: &str, names: &[&str], separator: &str) -> Grammar {
    GrammarBuilder::parse(rules)
        .unwrap()
        .with_lexical(names.iter().copied())
        .with_separator(separator)
        .build()
        .unwrap()
}

fn texts(grammar: &Grammar) -> Vec<String> {
    rendered(&Derivations::in_range(grammar, ..).unwrap(), Format::Text)
}

/// The texts of a grammar's first member in many spellings.
fn spellings(grammar: &Grammar) -> BTreeSet<String> {
    let (first, mut rng) = (
        Derivations::in_range(grammar, ..).unwrap().first().unwrap(),
        ChaCha8Rng::seed_from_u64(1),
    );
    (0..300).map(|_| grammar.spell(&first, Format::Text, &mut rng).unwrap()).collect()
}

#[test]
fn antlr_and_lark_give_one_family_that_obeys_the_laws() {
    let [antlr, lark] =
        [ANTLR, LARK].map(|rules| Derivations::in_range(&rules.parse().unwrap(), ..=3).unwrap());
    assert_eq!(rendered(&antlr, Format::Text), rendered(&lark, Format::Text));
    assert_eq!(rendered(&antlr, Format::Text)[..7], ["", "nil", "-", "--", "a", "0", "<>"]);
    laws::large(&Derivations::new(antlr.grammar(), 40).unwrap());
}

#[test]
fn every_spelling_reads_back_in_every_format() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for rules in [ANTLR, LARK] {
        let grammar: Grammar = rules.parse().unwrap();
        let sampler = Derivations::new(&grammar, 20).unwrap().sampler().unwrap();
        for format in FORMATS.into_iter().cycle().take(100) {
            let member = sampler.sample(&mut rng);
            let text = grammar.spell(&member, format, &mut rng).unwrap();
            assert_eq!(grammar.parse(&text, format), Ok(member), "{text}");
        }
    }
}

#[test]
fn a_text_may_have_any_blanks_comments_and_characters() {
    for rules in [ANTLR, LARK] {
        let grammar: Grammar = rules.parse().unwrap();
        let member =
            grammar.parse(" (nile<é>---nil # a comment\n12.)# the end", Format::Text).unwrap();
        assert_eq!(grammar.render(&member, Format::Text).unwrap(), "( a <> -- - nil 0 )");
        let refusal = grammar.parse("(  ?", Format::Text).unwrap_err().to_string();
        assert!(
            refusal.contains("column 4")
                && refusal.contains("NAME")
                && refusal.ends_with("not '?'"),
            "{refusal}"
        );
    }
}

#[test]
fn a_token_is_never_spelled_as_a_keyword_or_as_a_narrower_token() {
    let grammar = lexical(
        "s ::= word | 'a' | 'bb' | digit  word ::= [ab0]{1,2}  digit ::= '0' '0'?",
        &["word", "digit"],
        "",
    );
    assert_eq!(texts(&grammar), ["b", "a", "bb", "0"]);
    assert!(spellings(&grammar).iter().eq(["0a", "0b", "a0", "aa", "ab", "b", "b0", "ba"]));
    for (text, first) in [("ba", "b"), ("bb", "bb"), ("00", "0")] {
        assert_eq!(
            grammar.render(&grammar.parse(text, Format::Text).unwrap(), Format::Text).unwrap(),
            first
        );
    }
}

#[test]
fn two_tokens_with_the_same_texts_are_ambiguous() {
    let grammar = lexical("s ::= a | b  a ::= [xy]+  b ::= [xy]+", &["a", "b"], "");
    assert_eq!(texts(&grammar), ["x", "x"]);
    assert!(matches!(grammar.parse("y", Format::Text), Err(TextError::Ambiguous { .. })));
}

#[test]
fn spellings_are_short_and_long_and_keep_to_the_alphabet() {
    let rules =
        GrammarBuilder::parse("s ::= 'é' t  t ::= '<' [^<>]* '>'").unwrap().with_lexical(["t"]);
    let all = spellings(&rules.with_alphabet("x<".parse().unwrap()).build().unwrap());
    assert!(all.contains("é<>") && all.iter().any(|text| text.len() > 20));
    assert!(all.iter().all(|text| text.replace('x', "") == "é<>"));
}

#[test]
fn a_pattern_of_lark_ends_where_python_would_end_it() {
    let spelled = |pattern: &str| spellings(&format!("start: /{pattern}/").parse().unwrap());
    assert!(spelled("a|ab|bc|b").iter().eq(["a", "b", "bc"]));
    assert!(spelled("a[ab]??b{1,2}?").iter().eq(["aab", "ab"]));
    assert!(spelled("a(?!b)|ab").iter().eq(["a", "ab"]));
}

#[test]
fn tokens_without_a_separator_do_not_run_into_each_other() {
    let grammar = lexical("s ::= a b  a ::= [xy]+  b ::= [yz]+ '.'", &["a", "b"], "");
    let first = Derivations::new(&grammar, 2).unwrap().first().unwrap();
    // The first spellings do run together, and are read all the same.
    assert_eq!((&texts(&grammar)[0][..], grammar.parse("xy.", Format::Text)), ("xy.", Ok(first)));
    let apart = spellings(&grammar).into_iter().filter(|text| text.contains('z')).count();
    assert!(apart > 250, "{apart}");
}

#[test]
fn a_line_break_that_a_space_would_hide_gets_none_beside_it() {
    let grammar: Grammar = "start: \"a\" \"\\n\" \"b\"\n%ignore /[ \\n]+/".parse().unwrap();
    assert!(spellings(&grammar).iter().eq(["a\nb"]));
}

#[test]
fn a_rule_of_a_token_may_recur_at_either_end_or_be_empty() {
    let grammar = lexical(
        "s ::= left blank right  left ::= left 'a' | 'b'  right ::= 'c' right?  blank ::= (' ' blank)?",
        &["left", "right", "blank"],
        "",
    );
    assert_eq!((texts(&grammar), grammar.warnings()), (vec!["b c".to_owned()], &[][..]));
    for text in ["baaaaaaa      cccccccc", "bc"] {
        assert!(grammar.parse(text, Format::Text).is_ok(), "{text}");
    }
}

#[test]
fn a_token_has_size_1_among_rules_too() {
    let rules = GrammarBuilder::parse("s ::= '(' name* ')'  name ::= [a-z]+")
        .unwrap()
        .with_measure(Measure::Rules);
    assert!(rules.build().is_err());
    let grammar = rules.with_lexical(["name"]).with_separator(" ").build().unwrap();
    assert_eq!(rendered(&Derivations::new(&grammar, 3).unwrap(), Format::Text), ["( a a )"]);
}

#[test]
fn grammars_that_differ_only_inside_a_token_are_not_equal() {
    let grammar = |class| lexical(&format!("s ::= t  t ::= {class}+"), &["t"], "");
    assert_eq!(grammar("[ab]"), grammar("[ab]"));
    assert_ne!(grammar("[ab]"), grammar("[ac]"));
}
