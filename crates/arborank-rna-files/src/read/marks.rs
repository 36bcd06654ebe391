//! From dot-bracket text and its sequence to a record, with the marks that are not brackets.

use arborank_objects::{Structure, StructureError};

use super::ReadError;
use super::title::Title;
use super::wrapped::Wrapped;
use crate::warning::Warnings;
use crate::{Record, WarningKind};

/// The record of a structure and its sequence, which may be empty. Either may divide the strands.
/// `energy` takes the place of that of the title.
pub(super) fn record(
    title: &Title,
    sequence: &str,
    text: &Wrapped,
    energy: Option<f64>,
    warnings: &mut Warnings,
) -> Result<Record, ReadError> {
    let located = |error| text.locate(error);
    let (mut structure, mut sequence) = (text.parse()?, sequence.to_owned());
    let mut energy = energy.or(title.energy);
    // NUPACK writes `+` between strands, in both lines.
    let is_divided = has_either(&sequence, b'+', b'&');
    if is_divided && sequence.contains('+') && text.text().find('+') == sequence.find('+') {
        sequence = sequence.replace('+', "&");
        structure = text.text().replace('+', "&").parse().map_err(located)?;
    } else {
        energy = note_unpaired(text.text(), text.line(), energy, warnings);
    }
    // An `&` with a place of its own in the structure is a modified base.
    if is_divided && sequence.contains('&') && sequence.chars().count() != structure.len() {
        structure = divide(structure, &sequence).map_err(located)?;
        sequence.retain(|c| c != '&');
    }
    let mut record = Record::new(structure).with_name(&title.name);
    if let Some(energy) = energy {
        record = record.with_energy(energy);
    }
    if sequence.is_empty() { Ok(record) } else { record.with_sequence(sequence).map_err(located) }
}

/// Gives `structure` the strands of `sequence`, or checks that it has them.
pub(super) fn divide(structure: Structure, sequence: &str) -> Result<Structure, StructureError> {
    let lengths = sequence.split('&').map(|strand| strand.chars().count());
    if structure.cut_count() == 0 && lengths.clone().sum::<usize>() == structure.len() {
        return structure.with_strands(lengths);
    }
    let differing = structure.strands().zip(lengths).find(|(strand, bases)| strand.len() != *bases);
    match differing {
        Some((strand, sequence)) => Err(StructureError::sequence_length(sequence, strand.len())),
        None => Ok(structure),
    }
}

/// Warns of the marks that are read as unpaired bases though they mean more, and returns `energy`
/// if it still belongs to the structure.
pub(super) fn note_unpaired(
    text: &str,
    line: u64,
    energy: Option<f64>,
    warnings: &mut Warnings,
) -> Option<f64> {
    if !has_either(text, b'+', b'|') {
        return energy;
    }
    // A quadruplex has at least two layers.
    if text.contains("++") {
        warnings.add(line, WarningKind::Quadruplex);
        return None;
    }
    let mark = if text.contains('+') { '+' } else { '|' };
    warnings.add(line, WarningKind::NoPartner { mark });
    energy
}

/// Without an early exit, this compiles to vector instructions.
#[inline]
fn has_either(text: &str, one: u8, other: u8) -> bool {
    text.bytes().fold(false, |found, byte| found | (byte == one) | (byte == other))
}
