//! The families that users write down: the derivations of a grammar, and the strings of a pattern.

mod derivation_tree;
mod grammar;
mod regex;

use std::ops::RangeInclusive;

use arborank_core::Family;
use arborank_grammar::{Alphabet, DefinitionError, NearbySizes};

pub(super) use self::grammar::GRAMMAR;
pub(super) use self::regex::REGEX;
use crate::options::{Role, Settings};
use crate::{Error, Flag, FlagKind, Observer, Place, Result, Value, WarningKind};

const ALPHABET: Flag = Flag::new(
    "alphabet",
    FlagKind::Text,
    "CHARACTERS",
    "What '.' and negated classes range over, written like the inside of a class, such as 'a-z\\n' \
     [default: printable ASCII]",
);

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
