//! The lines of one structure, and what follows it on the last.

use std::io::Read;

use arborank_objects::StructureError;

use super::entry::Entry;
use super::{duplex, ensemble, spaces};
use crate::ReadError;
use crate::read::Input;
use crate::read::classify::{split_structure, trailing_energy};
use crate::read::ranges::Ranges;
use crate::read::wrapped::Wrapped;

/// What follows a structure on its line.
#[derive(Default)]
pub(super) struct Trailer {
    /// Whether a structure was written, and nothing after it.
    pub(super) is_empty: bool,
    pub(super) energy: Option<f64>,
    pub(super) ranges: Option<Ranges>,
}

impl Trailer {
    pub(super) fn parse(text: &str) -> Self {
        if text.is_empty() {
            return Self { is_empty: true, ..Self::default() };
        }
        Self { is_empty: false, energy: trailing_energy(text), ranges: duplex::ranges(text) }
    }
}

/// Reads lines into `text` until it is as long as the sequence. With no sequence, that is one line.
pub(super) fn read<R: Read>(
    entry: &mut Entry,
    text: &mut Wrapped,
    input: &mut Input<R>,
) -> Result<Trailer, ReadError> {
    entry.structures += 1;
    let mut open_angles = 0;
    while let Some(line) = input.lines.next()? {
        let whole = line.text();
        if text.bases() > 0
            && (whole.starts_with('>') && open_angles <= 0 || whole.starts_with('#'))
        {
            break;
        }
        let (first, mut trailer) = split_structure(whole);
        text.push(line, first)?;
        if !trailer.is_empty() {
            trailer = spaces::push_words(entry, text, line, (first, trailer), &mut input.warnings)?;
        }
        if text.bases() >= entry.bases || !trailer.is_empty() {
            entry.folded |= !ensemble::is_squared(trailer);
            return check_length(entry, text).map(|()| Trailer::parse(trailer));
        }
        open_angles += whole.matches('<').count() as isize - whole.matches('>').count() as isize;
    }
    check_length(entry, text).map(|()| Trailer::default())
}

/// A wrong length says more about a fault than the brackets that it leaves open.
pub(super) fn check_length(entry: &Entry, text: &Wrapped) -> Result<(), ReadError> {
    let (sequence, structure) = (entry.bases, text.bases());
    if sequence == 0 || sequence == structure || entry.sequence.contains('&') {
        return Ok(());
    }
    Err(text.locate(StructureError::sequence_length(sequence, structure)))
}
