//! The flags that bound the parts of a number or of a set.

use arborank_words::{Bounds, Sizes};

use crate::options::{Role, Settings};
use crate::plan::Known;
use crate::{Flag, FlagKind, Value};

/// `-k`, as a number or a range.
pub(super) const fn count_flag(long: &'static [&'static str], help: &'static str) -> Flag {
    Flag::new("k", FlagKind::Bound, "K", help).with_other_names(long).with_role(Role::Size)
}

/// `--parts`.
pub(super) const fn sizes_flag(help: &'static str) -> Flag {
    Flag::new("parts", FlagKind::Sizes, "SET", help)
}

/// The bounds of the options, unless they have no more than one number for `-k`.
pub(super) fn bounds(settings: &Settings) -> Option<Bounds> {
    let set = |name| match settings.get(name)? {
        Value::Text(text) => text.parse::<Sizes>().ok(),
        none => Some(none.as_numbers()?.iter().copied().collect()),
    };
    let (sizes, counts) = (set("parts"), set("k"));
    (sizes.is_some() || counts.is_some()).then(|| {
        let bounds = Bounds::new().with_sizes(sizes.unwrap_or((1..).into()));
        counts.iter().flat_map(Sizes::ranges).cloned().fold(bounds, Bounds::with_count)
    })
}

/// The same with the number of parts, if the options or a record give just one.
pub(super) fn with_count(bounds: &Bounds, known: &mut Known<'_>) -> Bounds {
    known
        .number("k")
        .into_iter()
        .fold(bounds.clone(), |bounds, count| bounds.with_count(count..=count))
}
