//! bpRNA's `.st` files, in which lines of annotation follow the structure.

use super::entry::Entry;

/// Whether `text` is the line of loop types or the line of pseudoknot marks.
pub(super) fn is_annotation(entry: &Entry, text: &str) -> bool {
    let has_only = |letters: &[u8]| text.bytes().all(|b| letters.contains(&b.to_ascii_uppercase()));
    entry.is_used() && entry.labelled && (has_only(b"SHMIBXE") || has_only(b"NK"))
}
