//! SimRNA's pseudoknots: further lines of round brackets, which belong to the structure above.

use std::io::Read;

use arborank_objects::{Structure, StructureError};

use super::{Vienna, structure};
use crate::read::Input;
use crate::read::classify::is_structure;
use crate::read::wrapped::{Wrapped, count_bases};
use crate::{ReadError, Record, WarningKind};

/// Adds the layers that follow `record` if they are to be merged, and else warns if it is one.
pub(super) fn with_layers<R: Read>(
    vienna: &mut Vienna,
    mut record: Record,
    input: &mut Input<R>,
) -> Result<Record, ReadError> {
    let Vienna { entry, text, previous, .. } = vienna;
    if !input.options.merged_layers {
        if entry.structures == 2 && is_pseudoknot(record.structure(), previous) {
            input.warnings.add(text.line(), WarningKind::SeparateLayers);
        }
        return Ok(record);
    }
    while let Some(line) = input.lines.peek(0)? {
        let words = line.text().split_ascii_whitespace();
        let bases: usize = words.clone().map(count_bases).sum();
        let is_layer = words.clone().all(is_structure) && !line.text().starts_with('>');
        if !is_layer || entry.bases == 0 && bases != text.bases() {
            break;
        }
        let mut layer = Wrapped::default();
        structure::read(entry, &mut layer, input)?;
        let pairs = layer.parse()?;
        let (sequence, structure) = (record.structure.len(), pairs.len());
        let merged = if sequence == structure {
            record.structure.add_layer(&pairs)
        } else {
            Err(StructureError::sequence_length(sequence, structure))
        };
        match merged {
            Err(StructureError::TwoPartners { base, .. }) if input.options.removed_multiplets => {
                input.warnings.add(layer.line(), WarningKind::Multiplet { base });
            }
            merged => merged.map_err(|error| layer.locate(error))?,
        }
    }
    Ok(record)
}

/// Whether `layer` shares no base with the structure above and crosses it. Each must have a stack
/// of two pairs, or a list of small structures would often pass.
fn is_pseudoknot(layer: &Structure, above: &Wrapped) -> bool {
    let has_stack = |structure: &Structure| {
        structure.pairs().any(|(i, j)| j > i + 2 && structure.partner(i + 1) == Some(j - 1))
    };
    let Ok(mut whole) = above.parse() else { return false };
    let pairs = whole.pair_count() + layer.pair_count();
    whole.len() == layer.len()
        && [&whole, layer].into_iter().all(|one| has_stack(one) && one.check_nested().is_ok())
        && whole.add_layer(layer).is_ok()
        && whole.pair_count() == pairs
        && whole.check_nested().is_err()
}
