//! What the notation and the builder accept, and how they refuse the rest.

use arborank_grammar::{
    Alternative, DefinitionErrorKind, Derivations, Format, Grammar, GrammarBuilder, Item, Measure,
    limits,
};

use crate::{EXPRESSIONS, grammar, rendered};

fn language(builder: GrammarBuilder) -> Vec<String> {
    rendered(&Derivations::in_range(&builder.build().unwrap(), ..).unwrap(), Format::Text)
}

#[test]
fn the_notation_of_gbnf_is_read() {
    let cases: [(&str, &[&str]); 8] = [
        ("a ::= \"x\"\r\nroot ::= a a # twice", &["xx"]),
        ("\u{feff}my-rule::=|'1'\n  | \"#\"", &["", "1", "#"]),
        (r#"s ::= "\x41\u00e9\U0001f333\t\"\\\]""#, &["Aé🌳\t\"\\]"]),
        (r"s ::= [c\]a-b-]", &["-", "]", "a", "b", "c"]),
        (r"s ::= [\ud7ff-\ue000]", &["\u{d7ff}", "\u{e000}"]),
        ("s ::= [^ -|] | [^ -~]", &["}", "~"]),
        ("s ::= 'a'{2} 'b'{ 0, 1 } 'c'{,0}", &["aa", "aab"]),
        ("s ::= (\n'a' |\n'b' # or\n) 'c'", &["ac", "bc"]),
    ];
    for (rules, expected) in cases {
        assert_eq!(language(GrammarBuilder::parse(rules).unwrap()), expected, "{rules}");
    }
}

#[test]
fn the_notation_of_nltk_is_read() {
    let rules = "N -> 'owls'\n%start S/NP\n\tS/NP->N V^2 \\\n | V^2\nV^2 -> \"don't\"\nN -> 'ñus'";
    let builder =
        GrammarBuilder::parse(rules).unwrap().with_separator(" ").with_measure(Measure::Tokens);
    assert_eq!(language(builder.clone()), ["don't", "owls don't", "ñus don't"]);
    assert_eq!(language(builder.with_root("N")), ["owls", "ñus"]);
}

#[test]
fn only_negations_range_over_the_alphabet() {
    let builder = GrammarBuilder::parse("s ::= [^a] | 'z' .").unwrap();
    assert_eq!(language(builder.with_alphabet(r"a\u00e9".parse().unwrap())), ["é", "za", "zé"]);
}

#[test]
fn the_builder_makes_what_the_text_does() {
    let (e, text) = (|| Item::rule("e"), Item::literal);
    let function = Item::group([text("sin").into(), text("exp").into()]);
    let built = GrammarBuilder::new()
        .with_rule(
            "e",
            [
                Item::class(['x'..='y']).into(),
                Alternative::new([function, text("("), e(), text(")")]),
            ],
        )
        .with_rule(
            "e",
            [Alternative::new([text("("), e(), Item::class(['*'..='+']), e(), text(")")])],
        );
    let trees = |grammar: &Grammar| rendered(&Derivations::new(grammar, 11).unwrap(), Format::Tree);
    assert_eq!(trees(&built.build().unwrap()), trees(&grammar(EXPRESSIONS, Measure::Characters)));
}

#[test]
fn errors_name_the_line_the_column_and_the_rule() {
    let faulty = [
        "",
        "'a'",
        "s ::= 'a'\nt ::= 'b' missing",
        "%start t\ns ::= 'a'",
        "% start t\ns ::= 'a'",
        "s -> 'a' n[sg]\nn -> 'b'",
        "s ::= 'a' | t\nt ::= 'b' t",
        "s ::= t\nt ::= [^ -~]",
        "s ::= 'a' | t\nt ::= 'b'? u\nu ::= s",
        "s ::= 'a' pad\npad ::= ('' | 'b')*",
        "s ::= 'a\n",
        "s ::= [a",
        "s ::= ('a'\nt ::= 'b'",
        "s ::= 'a')",
        "s ::= * 'a'",
        "s ::= [z-a]",
        r"s ::= [\d]",
        r"s ::= '\x4'",
        r"s ::= '\ud800'",
        "s ::= 'a'{3,2}",
        "s ::= 'a'{}",
        "s ::= 'a'{1000001}",
        "s ::= 'a'{99999999999999999999}",
        "s ::= 'a' @weight=1.5",
        "s ::= 'a' @size=1",
        "s ::= ('a' @cost=2 | 'b')",
        "S -> 'a' [0.5] | [a-z]",
    ];
    let report =
        faulty.map(|rules| format!("{rules:?}\n    {}\n", rules.parse::<Grammar>().unwrap_err()));
    insta::assert_snapshot!(report.concat());
}

#[test]
fn a_grammar_past_a_limit_is_refused() {
    let limit = |error: arborank_grammar::DefinitionError| match error.kind() {
        DefinitionErrorKind::TooLarge { limit, .. } => *limit,
        other => panic!("{other}"),
    };
    let of_text = |rules: String| limit(rules.parse::<Grammar>().unwrap_err());
    assert_eq!(of_text(format!("s ::= {}", "(".repeat(100_000))), limits::MAX_NESTING);
    assert_eq!(of_text(format!("s ::= 'a'{}", "?".repeat(100_000))), limits::MAX_NESTING);
    assert_eq!(of_text(format!("s ::= {}", "'a'{10000} ".repeat(101))), limits::MAX_PARTS);
    assert_eq!(of_text(" ".repeat(limits::MAX_GRAMMAR_BYTES + 1)), limits::MAX_GRAMMAR_BYTES);

    let deep = (0..100_000).fold(Item::literal("a"), |item, _| Item::group([item.into()]));
    let built = GrammarBuilder::new().with_rule("s", [deep.into()]).build();
    assert_eq!(limit(built.unwrap_err()), limits::MAX_NESTING);
}
