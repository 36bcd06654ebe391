//! The header of GCG's connect files, which Sfold and early versions of mfold write.
//!
//! ```text
//! SFOLD of: name Check: 0 from: 1 to: 73
//! Length: 73 Energy: -21.50 ..
//! ```

use crate::read::title::{Title, energy, first_word, strip_label, whole};

/// What ends the header, on its last line or on a line of its own.
pub(super) const DIVIDER: &str = "..";

/// The name in the first line.
pub(super) fn name(text: &str) -> Option<&str> {
    let (program, rest) = first_word(text);
    let rest =
        strip_label(rest, "of:").filter(|_| program.to_ascii_uppercase().contains("FOLD"))?;
    let name = rest.rsplit_once("Check:").map_or(rest, |(name, _)| name);
    let remark = strip_label(name, "[initially").and_then(|rest| rest.split_once(']'));
    Some(remark.map_or(name, |(_, name)| name))
}

/// The number of bases and the energy in the second line.
pub(in crate::read) fn header(text: &str) -> Option<(usize, Title)> {
    let (length, rest) = first_word(strip_label(text, "length:")?);
    let value = first_word(strip_label(rest, "energy:")?).0;
    Some((whole(length)?, Title { name: String::new(), energy: energy(value) }))
}
