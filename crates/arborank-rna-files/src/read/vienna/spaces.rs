//! Spaces within a structure. SimRNA and RNAComposer put them between chains, and people between
//! blocks of one width.

use super::entry::Entry;
use crate::read::classify::{is_brackets, is_structure, split_structure};
use crate::read::lines::Line;
use crate::read::title::first_word;
use crate::read::wrapped::{Wrapped, count_bases, excess};
use crate::warning::Warnings;
use crate::{ReadError, WarningKind};

/// Appends the further words of a structure whose `first` is in `text`, and returns what is left of
/// the `rest` of the line.
pub(super) fn push_words<'a>(
    entry: &Entry,
    text: &mut Wrapped,
    line: &Line,
    (first, mut rest): (&str, &'a str),
    warnings: &mut Warnings,
) -> Result<&'a str, ReadError> {
    let (mut words, mut bases) = (Vec::new(), text.bases());
    while !rest.is_empty() {
        let (word, after) = split_structure(rest);
        let opens_energy = ["(", "{", "["].contains(&word) && !is_structure(first_word(after).0);
        let is_short = bases < entry.bases;
        if !(entry.spaced && is_short || is_brackets(word) && !opens_energy) {
            break;
        } else if !is_short && entry.bases > 0 {
            return Err(line.expected("one structure on a line", Some(word)));
        }
        bases += count_bases(word);
        words.push(word);
        rest = after;
    }
    if words.is_empty() {
        return Ok(rest);
    }
    // Chains share one line, so a structure that is wrapped too is in blocks.
    let is_layout = entry.spaced
        && (bases < entry.bases || text.bases() > count_bases(first) || is_blocks(first, &words));
    if is_layout {
        warnings.add(line.number, WarningKind::SpacesAsLayout);
    } else if entry.bases == 0 && words.iter().all(|word| excess(word) == 0) {
        warnings.add(line.number, WarningKind::SpacesAsStrands);
    }
    for word in words {
        if !is_layout {
            text.end_strand();
        }
        text.push(line, word)?;
    }
    Ok(rest)
}

/// Whether all words but a shorter last have one width, which is round or occurs often.
fn is_blocks(first: &str, others: &[&str]) -> bool {
    let Some((last, middle)) = others.split_last() else { return false };
    let width = first.len();
    let is_regular = last.len() <= width && middle.iter().all(|word| word.len() == width);
    is_regular && (width.is_multiple_of(5) || middle.len() > 1)
}
