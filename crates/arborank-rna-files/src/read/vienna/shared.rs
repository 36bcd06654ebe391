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
use std::mem;

use super::entry::Entry;
use crate::ReadError;
use crate::read::Input;
use crate::read::classify::{Kind, classify};

/// The last sequence before an entry.
#[derive(Default)]
pub(super) struct Above {
    sequence: String,
    bases: usize,
    /// Whether it had no structure of its own.
    is_for_others: bool,
}

impl Above {
    /// What is above the entry that follows `ended`.
    pub(super) fn after(ended: &mut Entry) -> Self {
        if ended.sequence.is_empty() || ended.is_sharing {
            return mem::take(&mut ended.above);
        }
        Self { sequence: mem::take(&mut ended.sequence), bases: ended.bases, is_for_others: false }
    }

    /// Whether a structure of this many bases could be one of the sequence.
    pub(super) fn fits(&self, bases: usize) -> bool {
        self.bases == bases && bases > 0
    }
}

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
