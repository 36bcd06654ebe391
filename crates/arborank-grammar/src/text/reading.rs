//! From a text to its derivations.

use std::ops::RangeInclusive;

use arborank_core::Error;
use arborank_core::engine::syntax::read_numbers;
use arborank_core::engine::{invalid_text, within};
use arborank_work::memory;

use super::earley::{Failure, Parse};
use super::input::Input;
use super::productions::Productions;
use super::{Format, Labelled, Parses, earley, json};
use crate::limits::MAX_PARSER_ITEMS;
use crate::system::{Node, System, Visit};
use crate::{Derivation, Grammar, TextError};

pub(super) fn read(grammar: &Grammar, text: &str, format: Format) -> Result<Derivation, TextError> {
    if format == Format::Choices {
        return Ok(read_choices(grammar, text)?);
    }
    let (productions, input) = input(grammar, text, format)?;
    only_derivation(grammar, productions, &input, text.chars().count() + 1)
}

/// The derivations of some sizes that have this text, in any format but that of choices.
pub(super) fn read_all(
    grammar: &Grammar,
    text: &str,
    format: Format,
    sizes: RangeInclusive<usize>,
) -> Result<Parses, Error> {
    let (productions, input) = input(grammar, text, format)?;
    let forest = earley::parse_all(grammar, productions, &input.symbols);
    let end = text.chars().count() + 1;
    Parses::new(
        forest.map_err(|failure| refusal(grammar, productions, &input, end, failure))?,
        sizes,
    )
}

/// The derivation of a tree whose leaves do not say if they are tokens or rules. One that can be
/// both is taken as a token, unless the tree then has no derivation.
pub(super) fn read_labels(grammar: &Grammar, steps: &[Labelled]) -> Result<Derivation, TextError> {
    let (system, productions) = (grammar.system(), grammar.parsers().for_trees(grammar.system()));
    let is_token = |label: &str| {
        grammar.lexicon().is_some_and(|lexicon| lexicon.has_text(label))
            || system.live_nodes().any(|node| match (node, label.parse::<char>()) {
                (Node::Literal { text, .. }, _) => **text == *label,
                (Node::Class { characters, .. }, Ok(only)) => {
                    characters.index_of(only.into()).is_some()
                }
                _ => false,
            })
    };
    let read = |is_rule: &dyn Fn(&str) -> bool| {
        let input = Input::of_labels(productions, steps, is_rule)?;
        only_derivation(grammar, productions, &input, steps.len() + 1)
    };
    match (read(&|label| !is_token(label)), read(&|_| true)) {
        (Ok(one), Ok(other)) if one != other => Err(ambiguity(grammar, [one, other])?),
        (Err(TextError::Invalid(_)), Ok(derivation)) => Ok(derivation),
        (as_tokens, _) => as_tokens,
    }
}

fn input<'a>(
    grammar: &'a Grammar,
    text: &str,
    format: Format,
) -> Result<(&'a Productions, Input), Error> {
    /// A symbol, its column and a call of the chart, in vectors that may be half empty.
    const BYTES_PER_CHARACTER: u64 = 128;
    within("the number of bytes in the text", text.len() as u128, 2 * MAX_PARSER_ITEMS)?;
    memory::check_room_for_up_to(BYTES_PER_CHARACTER * text.len() as u64)?;
    if format == Format::Tree {
        let productions = grammar.parsers().for_trees(grammar.system());
        return Ok((productions, Input::of_tree(productions, text)?));
    }
    let separator = if grammar.skips_separator() { "" } else { grammar.separator() };
    let input = match format {
        Format::Quoted => Input::of_text(separator, json::unquote(text)?.into_iter()),
        _ => Input::of_text(separator, text.chars().zip(1..)),
    };
    Ok((grammar.parsers().for_text(grammar.system(), separator), input))
}

/// `end` is the column after the input.
fn only_derivation(
    grammar: &Grammar,
    productions: &Productions,
    input: &Input,
    end: usize,
) -> Result<Derivation, TextError> {
    match earley::parse(grammar, productions, &input.symbols) {
        Ok(Parse { choices, other: None }) => Ok(Derivation(choices)),
        Ok(Parse { choices, other: Some(other) }) => {
            Err(ambiguity(grammar, [choices, other].map(Derivation))?)
        }
        Err(failure) => Err(refusal(grammar, productions, input, end, failure).into()),
    }
}

fn refusal(
    grammar: &Grammar,
    productions: &Productions,
    input: &Input,
    end: usize,
    failure: Failure,
) -> Error {
    match failure {
        Failure::TooLarge(error) => error,
        Failure::Stuck { at, expected } => {
            let mut rule = productions.complaint(
                grammar.system(),
                grammar.lexicon(),
                input.symbols.get(at).copied(),
                &expected,
            );
            if let Some(depth) = grammar.definition().builder.max_depth {
                rule += &format!("; its rules nest at most {depth} deep");
            }
            invalid_text(input.columns.get(at).copied().unwrap_or(end), rule)
        }
    }
}

fn read_choices(grammar: &Grammar, text: &str) -> Result<Derivation, Error> {
    let member = |choices| {
        let derivation = Derivation(choices);
        grammar.size_of(&derivation).map(|_| derivation)
    };
    read_numbers(text, member)
}

/// Shows two derivations as trees, or if those are equal by their choices.
fn ambiguity(grammar: &Grammar, derivations: [Derivation; 2]) -> Result<TextError, Error> {
    let both = |format| -> Result<[String; 2], Error> {
        Ok([grammar.render(&derivations[0], format)?, grammar.render(&derivations[1], format)?])
    };
    let trees = both(Format::Tree)?;
    let shown = if trees[0] == trees[1] {
        excerpts(&both(Format::Choices)?).map(|choices| format!("the choices `{choices}`"))
    } else {
        excerpts(&trees)
    };
    let rule = parting_rule(grammar.system(), &derivations)?.to_owned();
    Ok(TextError::Ambiguous { derivations, rule, shown })
}

/// The innermost rule around the first choice in which two derivations differ.
fn parting_rule<'a>(system: &'a System, [one, other]: &[Derivation; 2]) -> Result<&'a str, Error> {
    let common = one.0.iter().zip(&other.0).take_while(|(a, b)| a == b).count();
    let (mut open, mut choices) = (Vec::new(), 0);
    system.replay(&one.0, |visit| match visit {
        _ if choices > common => {}
        Visit::Enter(node, _) => {
            open.extend(system.name(node));
            choices += usize::from(system.nodes[node].options() > 1);
        }
        Visit::Leave => _ = open.pop(),
    })?;
    Ok(open.pop().unwrap_or_default())
}

/// The parts of two texts around their first difference.
fn excerpts(texts: &[String; 2]) -> [String; 2] {
    const BEFORE: usize = 80;
    const LENGTH: usize = 240;
    let common = texts[0].chars().zip(texts[1].chars()).take_while(|(a, b)| a == b).count();
    let start = common.saturating_sub(BEFORE);
    texts.each_ref().map(|text| {
        let mut rest = text.chars().skip(start);
        let excerpt: String = rest.by_ref().take(LENGTH).collect();
        let dots = |cut: bool| if cut { "..." } else { "" };
        format!("{}{excerpt}{}", dots(start > 0), dots(rest.next().is_some()))
    })
}
