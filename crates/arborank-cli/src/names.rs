//! Flags whose values are names that a library gives.

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Offers the `names`, and turns the chosen one into its value with `find`.
pub(crate) fn one_of<T: Clone + Send + Sync + 'static>(
    names: impl Iterator<Item = &'static str>,
    find: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(move |name| find(&name).ok_or("no such format"))
}
