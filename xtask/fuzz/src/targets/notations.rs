//! The notations of other tools for grammars, one target each.

use arborank_core::Family;
use arborank_grammar::{Derivations, Format, Grammar, GrammarBuilder, Notation, TextError};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::Target;
use super::grammar::{LONGEST_PARSED, members};

const SEEDS: [(Notation, &[&str]); 6] = [
    (
        Notation::Nltk,
        &[
            "%start S\nS -> A 'b' [0.5] | \"\\\" [.5] # a comment\nA -> A/B \\\n 'a' [1] | [0]",
            "S -> S 'x' | | B",
        ],
    ),
    (
        Notation::Antlr,
        &[
            "grammar G; s [int a] : <assoc=right> x=N ('a' | t)* EOF # L | {p}? ~(N | 'b') ; t : . ;\n\
             N : L+ ('.' .*? '!')? ; fragment L : 'a'..'c' | [\\u00e9\\p{Lu}] ; W : ~[!-~] -> skip ;",
            "parser grammar P; options { tokenVocab = L; } s : A B? ;\nlexer grammar L; options { caseInsensitive = true; }\n\
             tokens { B } @members { '}' } A : '(' A? ')' -> pushMode(M) ; mode M; C : 'c' -> type(B), channel(0) ;",
        ],
    ),
    (
        Notation::Lark,
        &[
            "?start: l{N, \",\"} -> a // b\n | [\"if\"i] /[a-c]+?(?!d)/s ~ 1..2\nl{x, y}: x (y x)*\nN.2: \"0\"..\"9\"+",
            "%import common (WS, INT)\n%import common.CNAME -> C\n%ignore WS\n%declare D\nstart: INT | C D?\n%extend start: \"\\x41\"",
        ],
    ),
    (
        Notation::Abnf,
        &["a = 1*2( %x30-31 / \"b\" ) [ %s\"Z\" ] *c ; d\r\nA =/ %d13.10 0<e>\nc = *BIT"],
    ),
    (
        Notation::Bnf,
        &[
            "<e> ::= (<e>+<e>) | x | ε",
            "# a\n<a b> ::= \"a\" [ <c> ] { 'b' }\n<c> ::= [0-9]+ | (\"|\")",
        ],
    ),
    (
        Notation::Ebnf,
        &[
            "[1] A ::= B* - (B* 'ab') [WFC: c] /* d */\n[2] B ::= [^#x20-#x60c-~] | #x9 | (\"x\" - 'y')+",
        ],
    ),
];

/// The target for one row of the seeds.
pub const fn target<const ROW: usize>(name: &'static str) -> Target {
    Target {
        name,
        check: |input| check(SEEDS[ROW].0, input),
        seeds: || SEEDS[ROW].1.iter().map(|&seed| seed.into()).collect(),
    }
}

fn check(notation: Notation, input: &[u8]) -> bool {
    let Ok(text) = str::from_utf8(input) else { return false };
    _ = Grammar::recognize(text, |rules| rules.with_max_depth(2).with_largest_size(2));
    let Ok(grammar) = GrammarBuilder::parse_as(text, notation)
        .and_then(|rules| rules.with_largest_size(5).build())
    else {
        return false;
    };
    let Ok(family) = Derivations::in_range(&grammar, ..=5) else { return true };
    let (mut members, rng) = (members(&family), &mut ChaCha8Rng::seed_from_u64(1));
    if let Ok(balanced) = family.balanced() {
        members
            .extend(balanced.cover(rng).members.into_iter().take(2).chain([balanced.sample(rng)]));
    }
    for member in members {
        family.check(&member).unwrap();
        // A token that looks past its end may not read back.
        let tree = grammar.spell(&member, Format::Tree, rng).unwrap();
        if tree.len() < 10 * LONGEST_PARSED {
            let read = grammar.parse(&tree, Format::Tree);
            assert!(
                grammar.has_tokens()
                    || read == Ok(member)
                    || matches!(read, Err(TextError::Ambiguous { .. })),
                "{tree}: {read:?}"
            );
        }
    }
    true
}
