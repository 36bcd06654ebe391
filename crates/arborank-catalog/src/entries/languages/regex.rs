//! The strings of a regular expression.

use arborank_grammar::limits::MAX_SIZE;
use arborank_grammar::{Match, Matches, Pattern};

use super::{ALPHABET, alphabet, at, given_sizes, sizes, warn_if_empty};
use crate::entries::{Entry, Opened, length};
use crate::options::Settings;
use crate::plan::{Codec, Fit, Plan};
use crate::{Flag, FlagKind, Observer, Options, Place, Spelling, Value};

pub(in crate::entries) const REGEX: Entry = Entry::new(
    "regex",
    "The distinct strings that a regular expression matches whole, by code point",
    &[
        Flag::new("pattern", FlagKind::Text, "PATTERN", "The regular expression").required(),
        sizes(&["length"], "The number of characters, or a range such as 1..20. A finite language needs none"),
        ALPHABET,
        Flag::format(&[("text", "The string itself"), ("quoted", "As a JSON string")]),
    ],
    &["n=4; pattern=(0|10)*1?", "; n=1..3 pattern=a.* alphabet=\"é"],
    regex,
)
.with_details(
    "The syntax is that of Rust's crate regex, without word boundaries. \\d, \\w and \\s range over the \
     alphabet too. Shorter strings come first.",
)
.with_limits("They depend on the pattern. '.*' is counted and sampled up to 1,000,000 characters, and \
     ranked up to about 25,000.").with_migration(with_dot_for_any);

fn regex(settings: Settings, observer: &Observer) -> Opened {
    let text = settings.text("pattern").unwrap_or_default();
    let pattern =
        Pattern::new(text, &alphabet(&settings)?).map_err(at(Place::of_option("pattern")))?;
    let codec = match settings.choice("format") {
        "quoted" => Codec::new(Spelling::Text)
            .with_parse(|text| Ok(Match::parse_quoted(text)?))
            .with_print(|string: &Match, out| {
                out.extend(string.render_quoted().bytes());
                Ok(())
            })
            .with_line_format(Match::quoted_line_format),
        _ => Codec::new(Spelling::Text)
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
    Plan::draft(settings, codec, make)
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
