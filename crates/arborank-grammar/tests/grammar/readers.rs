//! The notations of other tools: what each reads, what it warns of, and how a text is recognised.

use arborank_grammar::{Derivations, Format, Grammar, GrammarBuilder, Notation};

use crate::rendered;

/// The texts of up to some size, in a grammar that must be recognised as being in a notation.
#[track_caller]
fn assert_language(notation: Notation, rules: &str, largest: usize, expected: &[&str]) {
    let grammar: Grammar = rules.parse().unwrap_or_else(|error| panic!("{rules}: {error}"));
    assert_eq!(grammar.notation(), notation, "{rules}");
    let family = Derivations::in_range(&grammar, ..=largest).unwrap();
    assert_eq!(rendered(&family, Format::Text), expected, "{rules}");
    for (member, text) in family.into_iter().zip(expected) {
        if expected.iter().filter(|other| other == &text).count() == 1 {
            assert_eq!(grammar.parse(text, Format::Text), Ok(member), "{rules}");
        }
    }
}

#[test]
fn gbnf_names_may_start_with_a_hyphen() {
    assert_language(Notation::Gbnf, "root ::= -a --b\n-a ::= 'x'\n--b ::= 'y'", 2, &["xy"]);
}

#[test]
fn nltk_has_probabilities_undefined_names_and_no_escapes() {
    let language = |rules, expected| assert_language(Notation::Nltk, rules, 9, expected);
    language("S -> 'a' [0.25] | root [.75]\nroot -> 'b\\' \\\n 'n'[1]", &["a", "b\\n"]);
    language("# a comment\n%start B\nA -> 'a'\nB -> A | C 'c' | \"'\"", &["a", "'"]);
}

#[test]
fn abnf_has_core_rules_numbers_and_strings_of_either_case() {
    let language =
        |rules, largest, expected| assert_language(Notation::Abnf, rules, largest, expected);
    language("a = \"x-\" / %s\"y\" / %i\"z\"", 2, &["y", "Z", "z", "X-", "x-"]);
    language(
        "   a = B ; a comment\r\n   b = %x30-31\r\n     / %d65.66\r\n   B =/ %b1000011",
        2,
        &["0", "1", "C", "AB"],
    );
    language("a = 2\"1\" *1\"2\" [\"3\"] 1*\"4\"", 4, &["114", "1144", "1134", "1124"]);
    language("a = 1*2bit SP 0<prose>", 2, &["0 ", "1 "]);
    language("a = DIGIT\nDIGIT = \"7\"\nunused = missing", 1, &["7"]);
    // The empty copies of a repeated item are left out.
    language("a = *( [\"1\"] *\"2\" )", 2, &["", "1", "2", "11", "12", "21", "22", "12", "22"]);
}

#[test]
fn bnf_has_bare_terminals_or_quotes_with_brackets() {
    let language =
        |rules, largest, expected| assert_language(Notation::Bnf, rules, largest, expected);
    language("<e> ::= (<e>*<e>) | x", 5, &["x", "(x*x)"]);
    language("# a comment\n<a b> ::= <c> <= <c>\n  | ε\n<c> -> if", 9, &["", "if<=if"]);
    language("<s> ::= \"<t>\"\n<t> ::= a", 3, &["\"a\""]);
    language(
        "<s> ::= \"a\" [ <t> ] { 'c' }\n<t> ::= [0-1]+ | \"|\"",
        2,
        &["a", "ac", "a0", "a1", "a|"],
    );
}

#[test]
fn ebnf_has_code_points_numbered_rules_and_exceptions() {
    let language =
        |rules, largest, expected| assert_language(Notation::Ebnf, rules, largest, expected);
    language(
        "[1] A ::= #x41 B [WFC: in prose]\n[2a] B ::= [#x30-#x31\\] /* a comment */",
        2,
        &["A0", "A1", "A\\"],
    );
    language("A ::= (C - 'b')+\nC ::= [a-c]", 1, &["a", "c"]);
    language("A ::= C* - (C* 'ab' C*)\nC ::= [ab]", 2, &["", "a", "b", "aa", "ba", "bb"]);
    language("A ::= ([ab]+ - 'a') - ((C - 'a') 'b')\nC ::= [ab]", 2, &["b", "aa", "ab", "ba"]);
    language("/* */ A ::= [01]\nB ::= 'x'", 1, &["0", "1"]);
}

#[test]
fn antlr_has_tokens_and_passes_over_its_code() {
    let language =
        |rules, largest, expected| assert_language(Notation::Antlr, rules, largest, expected);
    let code = "/** A comment. */ grammar G; options { language = Java; } @header { import x; }
        s [int a] returns [int b] throws E, F locals [int[] c] @init { c = \"}\"; }
            : <assoc=right> x=N op+=('a' | 'b') t[1] # One | {p()}?<fail='no'> EOF # Two ; catch [E e] { } finally { }
        t [int i] : ( options { greedy = false; } : ) ;
        N : L+ {act();} ; fragment L : 'a'..'c' ; W : [ ] -> channel(HIDDEN) ;";
    language(code, 2, &["", "c a", "c b"]);
    language(
        "grammar G; s : ~(A | 'c') | . 'c' ; A : 'a' ; B : [\\u0062] ; S : ' ' -> skip ;",
        2,
        &["b", "a c", "b c", "c c"],
    );
    // The end of the input may stand only where nothing follows.
    language("grammar G; s : line+ EOF | line ; line : 'x' (';' | EOF) ;", 2, &["x", "x;", "x;"]);
    language("grammar G; e : 'x' ; file : e e EOF ;", 2, &["xx"]);
    let three = "parser grammar P; options { tokenVocab = L; } s : 'if' | N | T ;
        lexer grammar L; options { caseInsensitive = true; } import M; IF : 'if' ; N : 'if' | [i-j] 'f' ; X : '?' -> type(T) ;
        lexer grammar M; N : 'overridden' ; W : ' ' -> skip ;";
    language(three, 1, &["IF", "JF", "?"]);
    language(
        "grammar G; s : Q T ; Q : '<' -> pushMode(M) ; A : [a-z] ; mode M; T : [a-z] -> popMode ;",
        2,
        &["<a"],
    );
    language("grammar G; s : G ; G : [\\p{Script=Greek}] ~[\\uD800-\\uDBFF -}] ;", 1, &["Ͱ~"]);
}

#[test]
fn lark_has_imports_templates_and_patterns() {
    let language =
        |rules, largest, expected| assert_language(Notation::Lark, rules, largest, expected);
    language(
        "other: \"o\"\n?start: \"a\" -> one // a comment\n\n  | [B] \"c\"i\nB.2: \"b\"",
        2,
        &["a", "C", "bC"],
    );
    language(
        "%import common (INT, CNAME)\n%import common.WS -> S\n%ignore S\nstart: INT CNAME",
        2,
        &["0 A"],
    );
    language("start: two{\"a\", two{B, /e+/}}\ntwo{x, y}: x y\nB: \"b\"..\"d\"", 3, &["abe"]);
    language("start: \"a\" ~ 2 \"\\x62\" ~ 0..1\n%extend start: \"\\d\"", 3, &["\\d", "aa", "aab"]);
    language("start: A\nA: \"a\"\n%override A: /[[&]{,1}{\\/\\Z/", 1, &["{/"]);
}

#[test]
fn a_notation_that_is_given_is_not_questioned() {
    let pair = "Pair ::= 'a' #x3D 'b'";
    let text = |notation| {
        let grammar = GrammarBuilder::parse_as(pair, notation).unwrap().build().unwrap();
        assert_eq!(grammar.warnings(), []);
        rendered(&Derivations::in_range(&grammar, ..).unwrap(), Format::Text)
    };
    assert_eq!([Notation::Gbnf, Notation::Ebnf].map(text), [["a"], ["a=b"]]);
    assert!(Notation::ALL.iter().all(|notation| notation.to_string().parse() == Ok(*notation)));
}

#[test]
fn warnings_say_what_was_left_out_or_may_be_misread() {
    let doubtful = [
        "s ::= 'a'\n  #x3D",
        "s ::= [#x30#x39]",
        "S -> 'a' [1]",
        r"S -> 'a\n'",
        "S -> root\nroot -> 'a'",
        "S -> 'a' | B | C",
        "a = \"a\" / <a number>",
        "a = \"a\" / b\nb = \"b\" b",
        "<a> ::= x | [ <a> ]",
        "grammar G; s : {a} A | {b}? B | C ; A : 'a' -> pushMode(M) ; B : 'a' ;",
        "grammar G; s : A ; A : '(' A? ')' ;",
        "start: \"a\" | INDENT\n%declare INDENT",
    ];
    let report = doubtful.map(|rules| {
        let grammar: Grammar = rules.parse().unwrap();
        grammar
            .warnings()
            .iter()
            .fold(format!("{rules:?}\n"), |report, warning| format!("{report}    {warning}\n"))
    });
    insta::assert_snapshot!(report.concat());
}

#[test]
fn errors_name_the_place_and_the_cause_in_each_notation() {
    let faulty = [
        "root ::= <think> 'a'",
        "root ::= !<[1000]>",
        "S -> 'a' [0.5] | 'b'",
        "S -> 'a' [0.5] | 'b' [1.5]",
        "S -> NP[NUM=sg]",
        "a = \"x\"\nA = \"y\"",
        "a = %x39-30",
        "a = %x110000",
        "a = 1#b",
        "a = (\"x\"",
        "a = b",
        "<a> ::= <b>",
        "<a> ::= \"x\" )",
        "A ::= 'a' /* open",
        "A ::= B - 'a' /* */ B ::= '(' B? ')'",
        "grammar G; s : 'a'",
        "grammar G; s : t ;",
        "grammar G; s : A ; A : '\\q' ;",
        "grammar G; s : A ; A : ~'ab' ;",
        "grammar G; s : 'a' {",
        "grammar G; s : 'a' ; s : 'b' ;",
        "parser grammar GParser; s : A ;",
        "lexer grammar L; A : 'a' ;",
        "start: a",
        "start: /(a)\\1/",
        "start: A\nA: b\nb: \"b\"",
        "start: t{\"a\", \"b\"}\nt{x}: x",
        "start: t{\"a\"}\nt{x}: x | t{t{x}}",
        "%import other.A\nstart: A",
        "%import common.NOTHING",
        "{\"type\": \"object\"}",
        "module.exports = grammar({})",
        "%token A\n%%\ns : A ;",
        "Sum <- Value ('+' Value)*",
        "sum = { value ~ \"+\" }",
        "digit = \"0\" | \"1\" ;",
    ];
    let report =
        faulty.map(|rules| format!("{rules:?}\n    {}\n", rules.parse::<Grammar>().unwrap_err()));
    insta::assert_snapshot!(report.concat());
}
