//! Alignments of proteins, whose `SS_cons` has the letters of DSSP for helices and strands.

use super::alignment::Alignment;
use crate::{ReadError, ReadErrorKind};

/// Fails if the first row spells amino acids, and no structure speaks for RNA.
pub(super) fn refuse(alignment: &Alignment) -> Result<(), ReadError> {
    let Some(row) = alignment.rows.first() else { return Ok(()) };
    let is_wuss = |text: &str| {
        text.contains(['<', '(', '[', '{']) || !text.is_empty() && text.bytes().all(|b| b == b'.')
    };
    if is_wuss(alignment.consensus.text()) || is_wuss(row.own.text()) {
        return Ok(());
    }
    let letters = row.text.bytes().filter(u8::is_ascii_alphabetic).map(|b| b.to_ascii_uppercase());
    let count = |set: &[u8]| letters.clone().filter(|letter| set.contains(letter)).count();
    // The six letters of bases are about a quarter of a protein, and no IUPAC code is in EFILPQ.
    if count(b"EFILPQ") > 0 && 4 * count(b"ACGUTN") < 3 * letters.clone().count() {
        return Err(ReadError::new(row.lines.0, ReadErrorKind::Protein));
    }
    Ok(())
}
