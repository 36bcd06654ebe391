//! Lines that end in `[energy]`.
//!
//! After the structure of least energy, such a line is RNAfold's picture of the pairing
//! probabilities. `RNAsubopt --zuker` writes every structure that way, and has no other.

use super::entry::Entry;
use crate::read::classify::split_structure;
use crate::read::title::first_word;

pub(super) fn is_squared(trailer: &str) -> bool {
    let inside = trailer.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inside.is_some_and(|inside| first_word(inside).0.parse::<f64>().is_ok())
}

/// Whether a line that looks like a structure shows probabilities.
pub(super) fn is_probabilities(entry: &Entry, text: &str) -> bool {
    text.ends_with(']') && {
        let (marks, trailer) = split_structure(text);
        is_squared(trailer) && (entry.folded || marks.contains([',', '|', '{', '}']))
    }
}
