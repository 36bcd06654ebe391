//! The strings of a regular expression.

use std::sync::Arc;

use arborank_core::Error::InvalidCode;
use arborank_grammar::limits::MAX_SIZE;
use arborank_grammar::{Match, Matches, Pattern};

use super::{
    ALPHABET, WIDER_ALPHABET, alphabet, at, format, given_sizes, largest_size, sizes, texts_of,
    warn_if_empty,
};
use crate::entries::{Entry, Opened, length};
use crate::options::Settings;
use crate::plan::{Balance, Codec, Fit, Notes, Plan};
use crate::{Error, ErrorKind, Flag, FlagKind, Observer, Options, Place, Spelling, Value};

pub(in crate::entries) const REGEX: Entry = Entry::new(
    "regex",
    "The distinct strings that a regular expression matches whole, by code point",
    &[
        Flag::new("pattern", FlagKind::Text, "PATTERN", "The regular expression").required(),
        sizes(&["length"], "The number of characters, or a range such as 1..20. A finite language needs none"),
        ALPHABET,
        Flag::format(&[("text", "The string itself"), ("quoted", "As a JSON string; the default of the command if a string can hold a line break")]).with_open_default(),
    ],
    &["n=4; pattern=(0|10)*1?", "; n=1..3 pattern=a.* alphabet=\"é"],
    regex,
)
.with_details(
    "The syntax is that of Rust's crate regex, with look-aheads and look-behinds. \\d, \\w and \\s range over the \
     alphabet too. Shorter strings come first.",
)
.with_limits("They depend on the pattern. '.*' is counted and sampled up to 1,000,000 characters, and \
     ranked up to about 25,000.").with_migration(with_dot_for_any);

fn regex(settings: Settings, observer: &Observer) -> Opened {
    let text = settings.text("pattern").unwrap_or_default();
    let alphabet = alphabet(&settings)?;
    let pattern = match largest_size(&settings) {
        Some(longest) => Pattern::up_to(text, &alphabet, longest),
        None => Pattern::new(text, &alphabet),
    };
    let pattern = pattern.map_err(at(Place::of_option("pattern")))?;
    let is_quoted = format(&settings, pattern.has_line_breaks()) == "quoted";
    let print = move |string: &Match, out: &mut Vec<u8>| {
        out.extend(if is_quoted { string.render_quoted() } else { string.to_string() }.bytes());
        Ok(())
    };
    let codec = match is_quoted {
        true => Codec::new(Spelling::Text)
            .with_parse(|text| Ok(Match::parse_quoted(text)?))
            .with_print(print)
            .with_line_format(Match::quoted_line_format),
        false => Codec::new(Spelling::Text)
            .with_parse(|text| Ok(text.parse()?))
            .with_literal_lines(pattern.has_line_breaks()),
    };
    let given = given_sizes(&settings, pattern.largest_size());
    let sized = given.clone().map(|lengths| Matches::in_range(&pattern, lengths)).transpose()?;
    let make = move |fit: &mut Fit<'_, '_, Match>| {
        let lengths = fit.range("n", given.clone(), |code| Ok(length(code)))?;
        let known = sized.clone().filter(|family| family.sizes() == lengths);
        Ok(known.map_or_else(|| Matches::in_range(&pattern, lengths), Ok)?)
    };
    let reporter = observer.clone();
    let balance = move |strings: &Matches| {
        let (balanced, observer) = (strings.balanced()?, reporter.clone());
        let covered = balanced.clone();
        Ok(Balance {
            draw: Arc::new(move |rng, out| print(&balanced.sample(rng), out)),
            cover: Box::new(move |rng| texts_of(covered.cover(rng), &observer, print)),
        })
    };
    let advise = move |string: &Match, _: &Notes, error: &Error| {
        let ErrorKind::Family(InvalidCode { position, .. }) = error.kind() else { return None };
        let is_lacking =
            string.as_slice().get(*position).is_some_and(|&own| !alphabet.contains(own));
        is_lacking.then(|| WIDER_ALPHABET.into())
    };
    Plan::draft(settings, codec, make)
        .with_balance(balance)
        .with_advice(advise)
        .with_longest(|strings| *strings.sizes().end().min(&MAX_SIZE) as u64)
        .with_review(warn_if_empty(observer, Matches::nearby_sizes))
        .open()
}

/// In the second release, `.` matched a line break if the alphabet had one.
fn with_dot_for_any(options: &Options) -> Option<Options> {
    let text = |name| options.get(name).and_then(Value::as_text);
    let (pattern, alphabet) =
        (text("pattern").filter(|text| text.contains('.'))?, text("alphabet")?);
    let has_line_breaks = Pattern::new("(?s).", &alphabet.parse().ok()?).ok()?.has_line_breaks();
    has_line_breaks.then(|| options.clone().with("pattern", format!("(?s){pattern}")))
}
