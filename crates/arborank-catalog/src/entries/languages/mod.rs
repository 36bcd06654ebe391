//! The families that users write down: the derivations of a grammar, and the strings of a pattern.

mod derivation_tree;
mod grammar;
mod regex;
mod rules;

use std::ops::RangeInclusive;

use arborank_core::Family;
use arborank_grammar::{Alphabet, Cover, DefinitionError, NearbySizes};

use crate::options::{Role, Settings};
use crate::wording::Remedy;
use crate::{Error, Flag, FlagKind, Observer, Place, Result, Value, WarningKind};

pub(super) use self::grammar::GRAMMAR;
pub(super) use self::regex::REGEX;

const ALPHABET: Flag = Flag::new(
    "alphabet",
    FlagKind::Text,
    "CHARACTERS",
    "What '.' and negated classes range over, written like the inside of a class, such as 'a-z\\n' \
     [default: printable ASCII]",
);

const WIDER_ALPHABET: Remedy =
    Remedy::flag("alphabet", "gives '.' and negated classes more characters");

/// `-n`, as one size or a range.
const fn sizes(long: &'static [&'static str], help: &'static str) -> Flag {
    Flag::new("n", FlagKind::Range, "N", help).with_other_names(long).with_role(Role::Size)
}

fn alphabet(settings: &Settings) -> Result<Alphabet> {
    let given = settings.text(ALPHABET.name()).map(str::parse).transpose();
    Ok(given.map_err(at(Place::of_option(ALPHABET.name())))?.unwrap_or_default())
}

/// Gives a fault the file or the flag that has it.
fn at(place: Place) -> impl Fn(DefinitionError) -> Error {
    move |error| Error::from(error).at(place.clone())
}

/// The format that the options give. Unless they give one, it is one that fits on a line where that is wanted.
fn format(settings: &Settings, has_line_breaks: bool) -> &str {
    let is_quoted = has_line_breaks && settings.wants_lines && !settings.is_given("format");
    if is_quoted { "quoted" } else { settings.choice("format") }
}

fn largest_size(settings: &Settings) -> Option<usize> {
    given_sizes(settings, None).map(|sizes| *sizes.end())
}

/// The texts of a cover, once a warning has named what it lacks.
fn texts_of<T>(
    cover: Cover<T>,
    observer: &Observer,
    mut write: impl FnMut(&T, &mut Vec<u8>) -> Result<()>,
) -> Result<Vec<Vec<u8>>> {
    if !cover.unused.is_empty() {
        observer.warn(WarningKind::Uncovered(cover.unused).into());
    }
    let text = |member| {
        let mut text = Vec::new();
        write(member, &mut text).map(|()| text)
    };
    cover.members.iter().map(text).collect()
}

/// The sizes that the options give: those of `-n`, or else all of a finite language.
fn given_sizes(settings: &Settings, largest: Option<usize>) -> Option<RangeInclusive<usize>> {
    match settings.get("n") {
        Some(Value::Range(sizes)) => Some(sizes.clone()),
        _ => largest.map(|largest| 0..=largest),
    }
}

/// Warns of a family without members, and says which sizes have some.
fn warn_if_empty<F: Family>(
    observer: &Observer,
    nearby: fn(&F) -> NearbySizes,
) -> impl Fn(&F) + Send + Sync + use<F> {
    let observer = observer.clone();
    move |family| {
        if family.first().is_none() {
            observer.warn(WarningKind::EmptySize(nearby(family)).into());
        }
    }
}
