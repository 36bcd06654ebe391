//! The derivations of a grammar.

use std::io::Read;

use arborank_convert::text::Decoder;
use arborank_grammar::limits::MAX_GRAMMAR_BYTES;
use arborank_grammar::{Derivation, Derivations, Format, Grammar, GrammarBuilder, Measure};

use super::derivation_tree::{derivation_of, derivation_tree};
use super::{ALPHABET, alphabet, at, given_sizes, sizes, warn_if_empty};
use crate::entries::{Entry, Opened};
use crate::options::Settings;
use crate::plan::{Codec, Fit, Plan, Subject};
use crate::wording::flag;
use crate::{
    Error, ErrorKind, Flag, FlagKind, Input, Observer, Place, Record, Result, Spelling, wording,
};

pub(in crate::entries) const GRAMMAR: Entry = Entry::new(
    "grammar",
    "The derivations of a grammar, written in GBNF or as NLTK writes them",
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
                ("tokens", "Literals, and characters from classes"),
                ("rules", "Uses of named rules, each 1 unless its alternative says @cost=K"),
            ],
        ),
        Flag::new("root", FlagKind::Text, "NAME", "The rule to start from [default: root, or else the first]"),
        ALPHABET,
        Flag::new("separator", FlagKind::Text, "TEXT", "What stands between the tokens of a text"),
        Flag::format(&[
            ("text", "The tokens, joined by the separator"),
            ("quoted", "That text as a JSON string"),
            ("tree", "Each named rule with what it made, as a JSON array"),
            ("choices", "The option taken, from 0, at each alternation and class that has several"),
        ]),
    ],
    &["n=5; grammar=t::=[xy]|'('t+')'", "; grammar=s::=[ab]{1,2}'é'? separator=,"],
    grammar,
)
.with_details(
    "A grammar looks like this:\n\n    \
     sum ::= [xy] | \"(\" sum \"+\" sum \")\" @weight=2\n\n\
     A member is a derivation, so an ambiguous grammar counts a text once for each way to derive it. \
     Weights change only samples. Smaller members come first, and alternatives come as they are written.",
)
.with_limits("They depend on the grammar. Expressions are counted and ranked up to about 20,000 \
     nodes, and sampled up to about 130,000.");

fn grammar(mut settings: Settings, observer: &Observer) -> Opened {
    let grammar = build(&mut settings, observer)?;
    let format = match settings.choice("format") {
        "quoted" => Format::Quoted,
        "tree" => Format::Tree,
        "choices" => Format::Choices,
        _ => Format::Text,
    };
    let given = given_sizes(&settings, grammar.largest_size());
    let sized = given.clone().map(|sizes| Derivations::in_range(&grammar, sizes)).transpose()?;
    let codec = codec(&grammar, format, sized.clone());
    let make = move |fit: &mut Fit<'_, '_, Derivation>| {
        let sizes = fit.range("n", given.clone(), |code| Ok(grammar.size_of(code)?))?;
        let known = sized.clone().filter(|family| family.sizes() == sizes);
        Ok(known.map_or_else(|| Derivations::in_range(&grammar, sizes), Ok)?)
    };
    Plan::draft(settings, codec, make)
        .with_longest(longest)
        .with_review(warn_if_empty(observer, Derivations::nearby_sizes))
        .with_parses(move |all, text| Ok(all.grammar().parse_all(text, format, all.sizes())?))
        .open()
}

fn longest(family: &Derivations) -> u64 {
    let grammar = family.grammar();
    grammar.most_steps(grammar.largest_size().unwrap_or(usize::MAX).min(*family.sizes().end()))
}

/// Also puts the text of a file into the settings, so that a ranked record carries it.
fn build(settings: &mut Settings, observer: &Observer) -> Result<Grammar> {
    let (source, text) = match (settings.path("rules"), settings.text("grammar")) {
        (Some(path), _) => read(Input::open(path)?, observer)?,
        (None, Some(text)) => (Place::of_option("grammar"), text.to_owned()),
        (None, None) => {
            let give = wording::text("the grammar is missing: give ");
            return Err(Error::missing_option([
                give,
                flag("rules"),
                wording::text(" or "),
                flag("grammar"),
            ]));
        }
    };
    let measure = match settings.choice("measure") {
        "tokens" => Measure::Tokens,
        "rules" => Measure::Rules,
        _ => Measure::Characters,
    };
    let mut builder = (GrammarBuilder::parse(&text).map_err(at(source.clone()))?)
        .with_measure(measure)
        .with_alphabet(alphabet(settings)?)
        .with_separator(settings.text("separator").unwrap_or_default());
    if let Some(root) = settings.text("root") {
        builder = builder.with_root(root);
    }
    settings.set("grammar", text);
    builder.build().map_err(at(source))
}

/// The place of a file, and enough of its text to tell whether it is past the limit.
fn read(input: Input, observer: &Observer) -> Result<(Place, String)> {
    let (stream, mut bytes) = (input.start(observer)?, Vec::new());
    let most = (MAX_GRAMMAR_BYTES + 2 * char::MAX.len_utf8()) as u64;
    let read = Decoder::new(stream.bytes).take(most).read_to_end(&mut bytes);
    read.map_err(|error| Error::from(ErrorKind::Input(error)).at(stream.place.clone()))?;
    let text = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    if text.len() < bytes.len() && text.len() <= MAX_GRAMMAR_BYTES {
        let line = text.matches('\n').count() as u64 + 1;
        return Err(Error::invalid_input("the text is not UTF-8").at(stream.place.at_line(line)));
    }
    Ok((stream.place, text.to_owned()))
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
        .with_parse(move |text| Ok(reader.parse(text, format)?))
        .with_subject(subject)
        .with_records(move |record, _| derivation_of(&accepter, &record.into_tree()?));
    match sized {
        Some(family) => codec.with_line_format(move || family.line_format(format)),
        None => codec,
    }
}
