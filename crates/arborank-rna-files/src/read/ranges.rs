//! The ranges that place the strands of a record in longer molecules.

use super::ReadError;
use crate::warning::Warnings;
use crate::{Record, WarningKind};

/// The first and the last position of each of two strands.
pub(super) type Ranges = [(i64, i64); 2];

/// The record, numbered by `ranges` if those are as long as its strands.
pub(super) fn number(
    record: Record,
    ranges: Ranges,
    line: u64,
    warnings: &mut Warnings,
) -> Result<Record, ReadError> {
    // Positions around a start codon go from -1 to 1.
    let positions =
        |(first, last): (i64, i64)| (first..=last).filter(move |&at| at != 0 || first == 0);
    let count = |(first, last): (i64, i64)| {
        last.saturating_sub(first).saturating_add(i64::from(first >= 0 || last < 0))
    };
    if !record.structure().strands().map(|strand| strand.len() as i64).eq(ranges.map(count)) {
        warnings.add(line, WarningKind::UnreadNumbering);
        return Ok(record);
    }
    let numbers = Vec::from_iter(ranges.into_iter().flat_map(positions));
    record.with_numbering(numbers).map_err(|error| ReadError::new(line, error))
}
