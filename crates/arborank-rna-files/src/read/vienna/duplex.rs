//! The interactions that RNAduplex, RNAplex, RNAsnoop and RNAup find between two sequences.
//!
//! ```text
//! >target
//! >query
//! (((.&.)))  21,24  :   3,6   (-2.10 = -4.00 + 1.90)
//! GGGA&ACCC
//! ```
//!
//! Each strand has a range in its sequence. Only the last two programs add the line of bases.

use std::io::Read;

use super::Vienna;
use crate::read::Input;
use crate::read::classify::{Kind, classify};
use crate::read::ranges::{self, Ranges};
use crate::read::title::first_word;
use crate::read::wrapped::count_bases;
use crate::{ReadError, Record};

/// The ranges in what follows a structure.
pub(super) fn ranges(trailer: &str) -> Option<Ranges> {
    let range = |text: &str| {
        let (first, rest) = text.split_once(',')?;
        Some((first.trim_ascii().parse().ok()?, first_word(rest).0.parse().ok()?))
    };
    let (target, query) = trailer.split_once(':')?;
    Some([range(target)?, range(query)?])
}

pub(super) fn record<R: Read>(
    vienna: &mut Vienna,
    ranges: Ranges,
    energy: Option<f64>,
    input: &mut Input<R>,
) -> Result<Record, ReadError> {
    let Input { lines, warnings, .. } = input;
    let (entry, line) = (&mut vienna.entry, vienna.text.line());
    vienna.searched = true;
    // RNAplex prints the names of a target and a query even if it finds nothing for them.
    entry.keep_headers(2, warnings);
    let mut record = vienna.record(energy, warnings)?;

    let spells = |text: &str| {
        !text.starts_with(['>', '.', '('])
            && text.contains('&')
            && count_bases(text) == record.structure().len()
            && matches!(classify(text), Kind::Sequence)
    };
    if record.sequence().is_none()
        && let Some(bases) = lines.peek(0)?.filter(|bases| spells(bases.text()))
    {
        record = record.with_sequence(bases.text().replace('&', "")).map_err(|e| bases.error(e))?;
        lines.next()?;
    }

    ranges::number(record, ranges, line, warnings)
}
