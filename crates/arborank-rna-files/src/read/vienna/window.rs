//! The sequence of RNAshapes, RNAalishapes, pKiss and KnotInFrame, between its first and its last
//! position. One name may have several, each with its own [rows](super::numbered).
//!
//! ```text
//! >name
//!    11  GGGAAACCC  19
//! -1.20  (((...)))  []
//! ```

use super::entry::Entry;
use crate::ReadError;
use crate::read::lines::Line;
use crate::read::rows::columns;
use crate::warning::Warnings;

/// A row of BPSEQ has this form too, and the name of its residue may have up to four letters.
const FEWEST_BASES: usize = 5;

/// The first position and the bases.
fn split(text: &str) -> Option<(u32, &str)> {
    let [Some(first), Some(bases), Some(last), None] = columns(text) else { return None };
    let first: u32 = first.parse().ok()?;
    let span = last.parse::<u32>().ok()?.checked_sub(first)? as usize;
    let is_spelled = bases.bytes().all(|byte| byte.is_ascii_alphabetic() || b"_-".contains(&byte));
    // KnotInFrame gives the position after the last.
    let fits = bases.len() >= FEWEST_BASES && (span + 1 == bases.len() || span == bases.len());
    (is_spelled && fits).then_some((first, bases))
}

pub(in crate::read) fn is_window(text: &str) -> bool {
    split(text).is_some()
}

/// Makes the bases of `line` the sequence of `entry`, which keeps its name.
pub(super) fn read(
    entry: &mut Entry,
    line: &Line,
    warnings: &mut Warnings,
) -> Result<(), ReadError> {
    let (first, bases) = split(line.text()).ok_or_else(|| line.expected("a sequence", None))?;
    entry.keep_headers(1, warnings);
    (entry.structures, entry.bases, entry.first_position) = (0, 0, Some(first));
    entry.sequence.clear();
    entry.add_sequence(line, bases)
}
