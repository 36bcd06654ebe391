//! Grammars and patterns against their definitions.

mod balance;
mod derivations;
mod look_arounds;
mod naive;
mod narrowing;
mod notation;
mod patterns;
mod readers;
mod texts;
mod tokens;

use arborank_grammar::{Derivations, Family, Format, Grammar, GrammarBuilder, Measure};

const EXPRESSIONS: &str = r#"e ::= [xy] | ("sin" | "exp") "(" e ")" | "(" e [+*] e ")""#;

const JSON: &str = r#"
    value  ::= object | array | string | number | "true" | "false" | "null"
    object ::= "{" (member ("," member)*)? "}"
    member ::= string ":" blank value
    array  ::= "[" (value ("," blank value)*)? "]"
    string ::= "\"" ([^"\\] | "\\" ["\\/bfnrt])* "\""
    number ::= "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)?
    blank  ::= ([ \n] blank)?
"#;

const FORMATS: [Format; 4] = [Format::Text, Format::Quoted, Format::Tree, Format::Choices];

fn grammar(rules: &str, measure: Measure) -> Grammar {
    GrammarBuilder::parse(rules).unwrap().with_measure(measure).build().unwrap()
}

/// All members in a format, one by one.
fn rendered(family: &Derivations, format: Format) -> Vec<String> {
    family.iter().map(|member| family.grammar().render(&member, format).unwrap()).collect()
}
