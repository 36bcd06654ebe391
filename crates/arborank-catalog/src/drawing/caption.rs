//! The members of a family, each with the rank that is its caption.

use arborank_core::BigUint;

use crate::plan::{Item, ItemRanker, Notes, Recognition, Subject};
use crate::{AnyFamily, Record, Result};

/// A member with more characters, nodes or bases gets no caption: its rank would be too long to read.
const MAX_RANKED: usize = 4096;
/// A longer member of `rna` gets none either: the table behind its rank takes cubic time.
const MAX_RANKED_BASES: usize = 500;

/// What a member stands for, once it is repaired, and its rank if that is to be shown.
pub(super) fn ranked_subject(
    family: &AnyFamily,
    item: Item<'_>,
    ranker: &mut ItemRanker<'_>,
    notes: &mut Notes,
) -> Result<(Subject, Option<BigUint>)> {
    let notation = &family.plan.notation;
    let (subject, text) = match (item, &notation.subject) {
        (Item::Record(record), _) => (Subject::Record(record), None),
        (Item::Text(text), Some(subject)) => (subject(text)?, Some(text)),
        _ => unreachable!("an input holds lines or records, and the family has pictures"),
    };
    let subject = match (subject, &notation.files) {
        (Subject::Record(record), Some(files)) => Subject::Record((files.prepare)(record, notes)?),
        (subject, _) => subject,
    };
    let is_rna = notation
        .files
        .as_ref()
        .is_some_and(|files| matches!(files.recognition, Recognition::Structures(_)));
    let ranked = match (&subject, text) {
        // A structure with pseudoknots has no rank, but it has a picture.
        (Subject::Record(record @ Record::Structure(structure)), _) if is_rna => {
            let has_rank =
                record.size() <= MAX_RANKED_BASES && structure.structure().check_nested().is_ok();
            has_rank.then(|| Item::Record(record.clone()))
        }
        (Subject::Record(record @ Record::Structure(_)), _) | (Subject::Record(record), None) => {
            (record.size() <= MAX_RANKED).then(|| Item::Record(record.clone()))
        }
        (_, text) => text.filter(|text| text.len() <= MAX_RANKED).map(Item::Text),
    };
    match ranked.map(|item| ranker.rank(item, notes)).transpose() {
        Err(error) if error.is_past_limit() => Ok((subject, None)),
        rank => Ok((subject, rank?)),
    }
}
