//! The notation of grammars, regular expressions, and the texts that a grammar derives.

use std::sync::LazyLock;

use arborank_core::{BigUint, Family};
use arborank_grammar::{
    Alphabet, Derivation, Derivations, Format, Grammar, GrammarBuilder, Match, Matches, Measure,
    Pattern, TextError,
};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

const FORMATS: [Format; 4] = [Format::Text, Format::Quoted, Format::Tree, Format::Choices];

const RULES: [&str; 4] = [
    r#"e ::= [xy] | ("sin" | "exp") "(" e ")" | "(" e [+*] e ")" @weight=2"#,
    "root ::= '[' (item (\",\" item)*)? ']' # lists\nitem ::= root | item [01] | \"\\\"\" [^\\x20-\\u0060]{0,2} @cost=2",
    "%start S\nS -> S '+' S | 'x' \\\n | A\nS -> 'é'\nA -> | 'a' A",
    "s ::= t? t{2} .\nt ::= 'a' | 'ab'+ | [b-d]",
];

/// The largest size at which a family is tried, which keeps an input fast.
const LARGEST: usize = 6;

pub const LONGEST_PARSED: usize = 100;

/// Both ends and a sample of a family come back from their ranks, unless it is past a limit.
pub fn members<F: Family>(family: &F) -> Vec<F::Code> {
    let Ok(ranker) = family.ranker::<BigUint>() else { return Vec::new() };
    let sample = family.sample(&mut ChaCha8Rng::seed_from_u64(1)).ok();
    let members: Vec<F::Code> =
        [family.first(), family.last(), sample].into_iter().flatten().collect();
    for member in &members {
        assert_eq!(ranker.unrank(&ranker.rank(member).unwrap()).as_ref(), Ok(member));
    }
    members
}

/// Each format gives the derivation back, or else two that are written alike.
fn check_derivation(grammar: &Grammar, derivation: &Derivation) {
    for format in FORMATS {
        let text = grammar.render(derivation, format).unwrap();
        match grammar.parse(&text, format) {
            Ok(read) => assert_eq!(read, *derivation),
            Err(TextError::Ambiguous { derivations: [one, other], .. }) => {
                assert_ne!(one, other);
                assert_eq!(
                    [one, other].map(|found| grammar.render(&found, format).unwrap()),
                    [&*text; 2]
                );
            }
            Err(error) => assert!(
                matches!(error, TextError::Invalid(arborank_core::Error::TooLarge { .. })),
                "{error}"
            ),
        }
    }
}

pub fn check_rules(input: &[u8]) -> bool {
    let Some(builder) =
        str::from_utf8(input).ok().and_then(|text| GrammarBuilder::parse(text).ok())
    else {
        return false;
    };
    let measure = [Measure::Characters, Measure::Tokens, Measure::Rules][input.len() % 3];
    let builder = builder.with_separator([" ", ""][input.len() % 2]);
    let Ok(grammar) = builder.clone().with_measure(measure).build().or_else(|_| builder.build())
    else {
        return false;
    };
    if let Ok(family) = Derivations::in_range(&grammar, ..=LARGEST) {
        // Under `rules`, a small derivation can have a long text, which takes cubic time to parse.
        let is_short = |member: &&Derivation| {
            grammar.render(member, Format::Text).unwrap().len() < LONGEST_PARSED
        };
        members(&family)
            .iter()
            .filter(is_short)
            .for_each(|member| check_derivation(&grammar, member));
    }
    true
}

pub fn rule_seeds() -> Vec<Vec<u8>> {
    RULES.map(Vec::from).into()
}

static GRAMMARS: LazyLock<[Grammar; 4]> =
    LazyLock::new(|| RULES.map(|rules| rules.parse().unwrap()));

pub fn check_text(input: &[u8]) -> bool {
    // An ambiguous grammar takes cubic time.
    let Some(text) = str::from_utf8(input).ok().filter(|text| text.len() < 1000) else {
        return false;
    };
    let mut derived = false;
    for (grammar, format) in
        GRAMMARS.iter().flat_map(|grammar| FORMATS.map(|format| (grammar, format)))
    {
        let derivation = match grammar.parse(text, format) {
            Ok(derivation) | Err(TextError::Ambiguous { derivations: [derivation, _], .. }) => {
                derivation
            }
            Err(_) => continue,
        };
        assert!(format != Format::Text || grammar.render(&derivation, format).unwrap() == text);
        check_derivation(grammar, &derivation);
        derived = true;
    }
    derived
}

pub fn text_seeds() -> Vec<Vec<u8>> {
    let written = |grammar: &Grammar| {
        let member = Derivations::in_range(grammar, ..=12).unwrap().last().unwrap();
        FORMATS.map(|format| grammar.render(&member, format).unwrap().into_bytes())
    };
    GRAMMARS.iter().flat_map(written).collect()
}

/// A first line, if there are several, is the alphabet.
pub fn check_pattern(input: &[u8]) -> bool {
    let Ok(text) = str::from_utf8(input) else { return false };
    let (alphabet, text) = text.split_once('\n').unwrap_or((" -~", text));
    let Ok(pattern) = alphabet.parse().and_then(|alphabet: Alphabet| Pattern::new(text, &alphabet))
    else {
        return false;
    };
    if let Ok(family) = Matches::in_range(&pattern, ..=LARGEST) {
        for member in members(&family) {
            assert_eq!(family.parse(&member.to_string()).as_ref(), Ok(&member));
            assert_eq!(Match::parse_quoted(&member.render_quoted()), Ok(member));
        }
        if let (Ok(balanced), rng) = (family.balanced(), &mut ChaCha8Rng::seed_from_u64(1)) {
            balanced
                .cover(rng)
                .members
                .iter()
                .chain([&balanced.sample(rng)])
                .for_each(|own| family.check(own).unwrap());
        }
    }
    true
}

pub fn pattern_seeds() -> Vec<Vec<u8>> {
    [
        r"(?=.*\d)\b[\w-.]{2}(?<!a)",
        "(0|10)*1?",
        r"^-?(0|[1-9]\d{0,2})(\.\d)?$",
        "a-cé\\n\n(?i)[^a].|[[:upper:]&&[^B-Y]]+",
    ]
    .map(Vec::from)
    .into()
}
