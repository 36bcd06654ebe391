//! The input of ViennaRNA's programs under `-C`: a sequence and then a constraint.
//!
//! `x` forbids a base to pair. `|`, `<` and `>` make it pair, with no word of its partner, so these
//! angles need not balance.

use arborank_objects::Structure;

use super::entry::Entry;
use crate::WarningKind;
use crate::read::wrapped::{Wrapped, count_bases};
use crate::warning::Warnings;

const CONDITIONS: [char; 4] = ['x', '|', '<', '>'];

fn is_constraint(text: &str) -> bool {
    text.bytes().all(|byte| b".()&x|<>".contains(&byte))
}

/// Whether `text` is a constraint for the sequence, and not more of it with masked bases.
pub(super) fn fits(entry: &Entry, text: &str) -> bool {
    is_constraint(text) && count_bases(text) == entry.bases && text.contains(|mark| mark != 'x')
}

/// If `text` is no structure but a constraint, leaves only its round brackets, and says so.
pub(super) fn keep_pairs(text: &mut Wrapped, warnings: &mut Warnings) -> bool {
    let marks = text.text();
    let applies = is_constraint(marks)
        && marks.parse::<Structure>().is_err()
        && marks.replace(CONDITIONS, ".").parse::<Structure>().is_ok();
    if applies {
        text.respell(|mark| if CONDITIONS.contains(&mark) { '.' } else { mark });
        warnings.add(text.line(), WarningKind::Constraint);
    }
    applies
}
