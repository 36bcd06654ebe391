//! A word alone on its line that is no sequence: a heading in capitals, a rule or a date.
//!
//! Modified bases can be spelled with any character, so the structure below has the last word.

use std::io::Read;

use super::entry::Entry;
use crate::read::Input;
use crate::read::classify::{Kind, classify, is_foreign, split_structure};
use crate::read::wrapped::count_bases;
use crate::{ReadError, WarningKind};

/// Whether `text` is unlike bases, and is not the first thing under a name.
pub(super) fn may_be(entry: &Entry, text: &str) -> bool {
    (entry.is_used() || entry.is_waiting() || entry.name_line.is_none()) && is_foreign(text)
}

/// Reads such a line, which comes next, as bases or skips it.
pub(super) fn read<R: Read>(entry: &mut Entry, input: &mut Input<R>) -> Result<(), ReadError> {
    let Input { lines, warnings, .. } = input;
    let below = lines
        .peek(1)?
        .map(|line| line.text())
        .filter(|text| matches!(classify(text), Kind::Structure));
    let below = below.map(|text| count_bases(split_structure(text).0));
    let Some(line) = lines.next()? else { return Ok(()) };
    let is_stray = if entry.is_waiting() { below == Some(entry.bases) } else { below.is_none() };
    if is_stray {
        warnings.add(line.number, WarningKind::SkippedLine);
        return Ok(());
    }
    entry.add(line, Kind::Sequence, warnings)
}
