//! Structures that have a name of their own, and one sequence above them all.
//!
//! ```text
//! >fold A
//! GGGAAACCC
//! (((...)))
//! >fold B
//! .((...)).
//! ```
//!
//! The second may as well be of a molecule whose sequence is not given, so only an option shares the
//! sequence. There is no such doubt where the sequence has a header to itself.

use std::io::Read;

use super::entry::Entry;
use crate::ReadError;
use crate::read::Input;
use crate::read::classify::{Kind, classify};

/// Ends an entry of a sequence alone, if the header that comes next has a structure right below it.
pub(super) fn begins<R: Read>(entry: &mut Entry, input: &mut Input<R>) -> Result<bool, ReadError> {
    let begins = entry.is_waiting()
        && !input.options.bare_sequences
        && input
            .lines
            .peek(1)?
            .is_some_and(|line| matches!(classify(line.text()), Kind::Structure));
    if begins {
        entry.start_anew();
        entry.above.is_for_others = true;
    }
    Ok(begins)
}

/// Gives the sequence above to an entry that has none, if that is asked for or beyond doubt.
pub(super) fn share(entry: &mut Entry, is_asked: bool) {
    if entry.sequence.is_empty() && (is_asked || entry.above.is_for_others) {
        entry.sequence.clone_from(&entry.above.sequence);
        (entry.bases, entry.is_sharing) = (entry.above.bases, true);
    }
}
