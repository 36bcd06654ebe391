//! Rows with numbers before the structure, as barriers, RNAlocmin and RNA2Dfold write them.
//!
//! ```text
//!      GGGAAACCC
//!    1 (((...)))  -1.20    0   4.40
//! ```
//!
//! RNA2Dfold puts the structure last, after its two distances and its energy. RNAshapes and its
//! relatives begin with the energy, which RNAalishapes gives as `(sum = part + part)`.

use super::entry::Entry;
use super::structure::{Trailer, check_length};
use crate::read::classify::is_structure;
use crate::read::lines::Line;
use crate::read::title::{energy, first_word, whole};
use crate::read::wrapped::{Wrapped, count_bases};
use crate::warning::Warnings;
use crate::{ReadError, WarningKind};

/// The number of columns before the structure under `RNA2Dfold -p`, of which the last is the energy
/// of the ensemble.
const WITH_ENSEMBLE: usize = 7;

/// The numbers that start a row, its structure, and the rest.
fn split(mut text: &str) -> Option<(Vec<f64>, &str, &str)> {
    let mut numbers = Vec::new();
    loop {
        let (word, rest) = enclosed_number(text).unwrap_or_else(|| first_word(text));
        match energy(word) {
            Some(number) => numbers.push(number),
            None if numbers.is_empty() || word.len() < 3 || !is_structure(word) => return None,
            None => return Some((numbers, word, rest)),
        }
        text = rest;
    }
}

/// The first number of a group in round brackets at the start of `text`, and what follows the group.
fn enclosed_number(text: &str) -> Option<(&str, &str)> {
    let (inside, rest) = text.strip_prefix('(')?.split_once(')')?;
    let number = first_word(inside).0;
    energy(number).map(|_| (number, rest.trim_ascii_start()))
}

pub(in crate::read) fn is_numbered_row(text: &str) -> bool {
    split(text).is_some()
}

/// Reads the structure of a row into `text`.
pub(super) fn read(
    entry: &mut Entry,
    text: &mut Wrapped,
    line: &Line,
    warnings: &mut Warnings,
) -> Result<Trailer, ReadError> {
    let (numbers, mut brackets, rest) =
        split(line.text()).ok_or_else(|| line.expected("a structure", None))?;
    if let Some(bound) = brackets.strip_suffix('*').filter(|_| count_bases(brackets) != entry.bases)
    {
        warnings.add(line.number, WarningKind::Ligand);
        brackets = bound;
    }
    if rest.split_ascii_whitespace().any(|word| word.len() >= brackets.len() && is_structure(word))
    {
        warnings.add(line.number, WarningKind::Saddle);
    }
    entry.structures += 1;
    text.push(line, brackets)?;
    check_length(entry, text)?;
    let before = match numbers[..] {
        [_, _, energy] => Some(energy),
        [.., energy, _] if numbers.len() == WITH_ENSEMBLE => Some(energy),
        _ => None,
    };
    // The other programs begin with a count, and a number after these is a probability.
    let leading = whole(first_word(line.text()).0).is_none().then(|| numbers[0]);
    Ok(Trailer { energy: leading.or(energy(first_word(rest).0)).or(before), ..Trailer::default() })
}
