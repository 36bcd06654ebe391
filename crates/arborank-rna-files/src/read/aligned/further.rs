//! The further consensus lines, such as `SS_cons_1`, in which R2R and R-scape keep pseudoknots.

use std::collections::HashMap;

use arborank_objects::Structure;

use crate::read::lines::Line;
use crate::read::wrapped::Wrapped;
use crate::warning::Warnings;
use crate::{ReadError, ReadErrorKind, WarningKind};

/// The lines by their tags.
#[derive(Default)]
pub(super) struct Further(HashMap<String, Wrapped>);

impl Further {
    /// Appends `part`, a slice of `line`, to the line with this tag.
    pub(super) fn push(&mut self, tag: &str, line: &Line, part: &str) -> Result<(), ReadError> {
        self.0.entry(tag.to_owned()).or_default().push(line, part)
    }

    /// Adds the pairs of each line in turn if `merge` is set, and warns of all that is left out.
    pub(super) fn merge_into(
        &self,
        consensus: &mut Structure,
        merge: bool,
        warnings: &mut Warnings,
    ) -> Result<(), ReadError> {
        let has_pairs = |text: &Wrapped| !text.parse().is_ok_and(|layer| layer.pair_count() == 0);
        let mut lines: Vec<_> = self.0.iter().filter(|(_, text)| has_pairs(text)).collect();
        lines.sort_by_key(|(_, text)| text.line());
        for (tag, text) in lines {
            let (tag, line) = (tag.clone(), text.line());
            if tag.to_ascii_lowercase().contains("alt") {
                warnings.add(line, WarningKind::Alternative { tag });
            } else if !merge {
                warnings.add(line, WarningKind::UnreadLayer { tag });
            } else if text.bases() != consensus.len() {
                let (expected, found) = (consensus.len(), text.bases());
                return Err(ReadError::new(
                    line,
                    ReadErrorKind::Width { name: tag, expected, found },
                ));
            } else if consensus.add_layer(&text.parse_wuss()?).is_err() {
                warnings.add(line, WarningKind::LayerConflict { tag });
            }
        }
        Ok(())
    }
}
