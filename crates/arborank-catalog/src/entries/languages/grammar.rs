//! The derivations of a grammar.

use std::sync::Arc;

use arborank_core::Error::InvalidCode;
use arborank_core::Family;
use arborank_grammar::{Derivation, Derivations, Format, Grammar, TextError};
use chacha20::ChaCha8Rng;

use super::derivation_tree::{derivation_of, derivation_tree};
use super::{ALPHABET, WIDER_ALPHABET, format, given_sizes, rules, sizes, texts_of, warn_if_empty};
use crate::entries::{Entry, Opened};
use crate::options::Settings;
use crate::plan::{Balance, Codec, DrawText, Fit, Plan, Subject};
use crate::{Error, Flag, FlagKind, Observer, Record, Result, Spelling, WarningKind};

pub(in crate::entries) const GRAMMAR: Entry = Entry::new(
    "grammar",
    "The derivations of a grammar for llama.cpp, NLTK, ANTLR or Lark, or in ABNF, BNF or EBNF",
    &[
        Flag::new("rules", FlagKind::Path, "FILE", "The file that holds the grammar").with_conflicts(&["grammar"]),
        Flag::new("grammar", FlagKind::Text, "TEXT", "The grammar itself"),
        sizes(&["size"], "The size, or a range such as 1..20. A finite language needs none"),
        Flag::choice(
            "measure",
            "M",
            "What the size counts",
            &[
                ("characters", "The characters of the text, without separators"),
                ("tokens", "Literals, characters from classes, and tokens; the default if there are any"),
                ("rules", "Uses of named rules, each 1 unless its alternative says @cost=K"),
            ],
        )
        .with_default_beside("lexical", "tokens"),
        Flag::new("root", FlagKind::Text, "NAME", "The rule to start from [default: the notation's own, or else the first]"),
        ALPHABET,
        Flag::new("separator", FlagKind::Text, "TEXT", "What stands between the tokens of a text [default: a space if the grammar skips one]"),
        Flag::format(&[
            ("text", "The tokens, joined by the separator"),
            ("quoted", "That text as a JSON string; the default of the command if it can hold a line break"),
            ("tree", "Each named rule with what it made, as a JSON array"),
            ("choices", "The option taken, from 0, at each alternation and class that has several"),
        ])
        .with_open_default(),
        Flag::choice(
            "notation",
            "NAME",
            "How the grammar is written [default: recognised]",
            &[
                ("gbnf", "llama.cpp's GBNF, with '::=' or '->'"),
                ("nltk", "NLTK's .cfg and .pcfg"),
                ("antlr", "ANTLR 4; a parser's lexer and imports are found beside its file"),
                ("lark", "Lark"),
                ("abnf", "ABNF, by RFC 5234 and RFC 7405"),
                ("bnf", "Plain BNF, with <names>"),
                ("ebnf", "The W3C's EBNF"),
            ],
        )
        .without_default(),
        Flag::new("lexical", FlagKind::Names, "RULES", "Make these rules tokens: each is one symbol of size 1, however it is spelled").taking_a_set(),
        Flag::number("max-depth", "D", "Keep the derivations whose named rules nest at most D deep"),
    ],
    &["n=5; grammar=t::=[xy]|'('t+')'", "; grammar=s::=[ab]{1,2}'é'? separator=,"],
    grammar,
)
.with_details(
    "A grammar looks like this:\n\n    \
     sum ::= [xy] | \"(\" sum \"+\" sum \")\" @weight=2\n\n\
     A member is a derivation, so an ambiguous grammar counts a text once for each way to derive it. \
     Weights change only samples. Smaller members come first, and alternatives come as they are written. \
     A token is listed in its first spelling, sampled in a random one, and ranked in any.",
)
.with_limits("They depend on the grammar. Expressions are counted and ranked up to about 20,000 \
     nodes, and sampled up to about 130,000.");

fn grammar(mut settings: Settings, observer: &Observer) -> Opened {
    let grammar = rules::build(&mut settings, observer)?;
    let format = match format(&settings, grammar.has_line_breaks()) {
        "quoted" => Format::Quoted,
        "tree" => Format::Tree,
        "choices" => Format::Choices,
        _ => Format::Text,
    };
    let given = given_sizes(&settings, grammar.largest_size());
    let sized = given.clone().map(|sizes| Derivations::in_range(&grammar, sizes)).transpose()?;
    let codec = codec(&grammar, format, sized.clone());
    let spelled = grammar.has_tokens().then_some(move |family: &Derivations| {
        let sampler = family.sampler()?;
        Ok(spelled(family.grammar(), format, move |rng| sampler.sample(rng)))
    });
    let make = move |fit: &mut Fit<'_, '_, Derivation>| {
        let sizes = fit.range("n", given.clone(), |code| Ok(grammar.size_of(code)?))?;
        let known = sized.clone().filter(|family| family.sizes() == sizes);
        Ok(known.map_or_else(|| Derivations::in_range(&grammar, sizes), Ok)?)
    };
    let [of_ambiguity, of_cover] = [observer.clone(), observer.clone()];
    Plan::draft(settings, codec, make)
        .with_longest(longest)
        .with_review(warn_if_empty(observer, Derivations::nearby_sizes))
        .with_caution(move |family| {
            if let Some((text, rule)) = family.find_ambiguity() {
                of_ambiguity.warn(WarningKind::AmbiguousGrammar { text, rule }.into());
            }
        })
        .with_spelled_samples(spelled)
        .with_balance(move |family| balance(family, format, of_cover.clone()))
        .with_parses(move |all, text| Ok(all.grammar().parse_all(text, format, all.sizes())?))
        .open()
}

/// The texts of what `draw` derives, with their tokens spelled at random.
fn spelled(
    grammar: &Grammar,
    format: Format,
    draw: impl Fn(&mut ChaCha8Rng) -> Derivation + Send + Sync + 'static,
) -> DrawText {
    let grammar = grammar.clone();
    Arc::new(move |rng, out| Ok(grammar.write_sample(&draw, format, rng, out)?))
}

fn balance(family: &Derivations, format: Format, observer: Observer) -> Result<Balance> {
    let (balanced, grammar) = (family.balanced()?, family.grammar().clone());
    let covered = balanced.clone();
    Ok(Balance {
        draw: spelled(&grammar, format, move |rng| balanced.sample(rng)),
        cover: Box::new(move |rng| {
            texts_of(covered.cover(rng), &observer, |member, out| {
                Ok(grammar.write_sample(&|_| member.clone(), format, rng, out)?)
            })
        }),
    })
}

/// Names the remedy if the character at fault is one that only the alphabet lacks.
fn parse(grammar: &Grammar, text: &str, format: Format) -> Result<Derivation> {
    grammar.parse(text, format).map_err(|error| {
        let column =
            if let TextError::Invalid(InvalidCode { column, .. }) = error { column } else { None };
        let is_lacking = column
            .and_then(|column| text.chars().nth(column - 1))
            .is_some_and(|own| grammar.lacks(own));
        Error::from(error).with_remedy(is_lacking.then_some(WIDER_ALPHABET))
    })
}

fn longest(family: &Derivations) -> u64 {
    let grammar = family.grammar();
    grammar.most_steps(grammar.largest_size().unwrap_or(usize::MAX).min(*family.sizes().end()))
}

/// `sized` is the family of the options, if they give one.
fn codec(grammar: &Grammar, format: Format, sized: Option<Derivations>) -> Codec<Derivation> {
    let [reader, writer, drawer, accepter] = std::array::from_fn(|_| grammar.clone());
    let print =
        move |code: &Derivation, out: &mut Vec<u8>| Ok(writer.write_text(code, format, out)?);
    let subject = move |text: &str| {
        Ok(Subject::Record(Record::Newick(derivation_tree(&drawer, &drawer.parse(text, format)?)?)))
    };
    let codec = match format {
        Format::Text => Codec::new(Spelling::Text)
            .with_print(print)
            .with_literal_lines(grammar.has_line_breaks()),
        Format::Choices => Codec::new(Spelling::Numbers),
        _ => Codec::new(Spelling::Text).with_print(print),
    };
    let codec = codec
        .with_parse(move |text| parse(&reader, text, format))
        .with_subject(subject)
        .with_records(move |record, _| derivation_of(&accepter, &record.into_tree()?));
    match sized {
        Some(family) => codec.with_line_format(move || family.line_format(format)),
        None => codec,
    }
}
