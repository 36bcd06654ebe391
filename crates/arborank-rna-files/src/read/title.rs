//! Names and energies in header lines.

use arborank_objects::Structure;

use crate::Record;

/// What the headers of a record have said so far.
#[derive(Clone, Default)]
pub(crate) struct Title {
    pub(crate) name: String,
    pub(super) energy: Option<f64>,
}

impl Title {
    /// Reads `ENERGY = -1.5 name`, `dG = -1.5 [initially -1.7] name`, or a name alone.
    pub(crate) fn parse(text: &str) -> Self {
        let text = text.trim_ascii();
        let energy_and_rest = || {
            let rest = strip_label(text, "energy").or_else(|| strip_label(text, "dg"))?;
            let (number, rest) = first_word(rest.strip_prefix(['=', ':'])?);
            let remark = strip_label(rest, "[initially").and_then(|rest| rest.split_once(']'));
            Some((energy(number)?, remark.map_or(rest, |(_, name)| name.trim_ascii())))
        };
        match energy_and_rest() {
            Some((energy, name)) => Self { name: name.to_owned(), energy: Some(energy) },
            None => Self { name: text.to_owned(), energy: None },
        }
    }

    pub(super) fn record(&self, structure: Structure) -> Record {
        let record = Record::new(structure).with_name(&self.name);
        match self.energy {
            Some(energy) => record.with_energy(energy),
            None => record,
        }
    }
}

/// The name in a header line of bpRNA, the Comparative RNA Web or RNA STRAND.
pub(super) fn labelled_name(text: &str) -> Option<&str> {
    let text = text.trim_start_matches('#').trim_ascii_start();
    let file = || strip_label(text, "file").filter(|name| name.len() + 5 == text.len());
    let file = || file().filter(|name| !name.contains([' ', '\t']));
    strip_label(text, "name:").or_else(|| strip_label(text, "filename:")).or_else(file)
}

/// What follows `label` at the start of `text`, in any letter case.
pub(super) fn strip_label<'a>(text: &'a str, label: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(label.len())?;
    start.eq_ignore_ascii_case(label).then(|| rest.trim_ascii_start())
}

/// The first word of `text`, and the rest without white space before it.
pub(super) fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_ascii_start();
    // Sequences and structures are long words, which vector instructions pass 16 bytes at a time.
    let printing = |chunk: &&[u8; 16]| chunk.iter().fold(true, |all, &byte| all & (byte > b' '));
    let passed = 16 * text.as_bytes().as_chunks().0.iter().take_while(printing).count();
    let space = text.as_bytes()[passed..].iter().position(u8::is_ascii_whitespace);
    let end = space.map_or(text.len(), |space| passed + space);
    (&text[..end], text[end..].trim_ascii_start())
}

/// A finite decimal number.
pub(super) fn energy(word: &str) -> Option<f64> {
    word.parse().ok().filter(|value: &f64| value.is_finite())
}

/// A whole number in digits. One too large for the type is past every limit, and saturates.
#[inline]
pub(super) fn whole(word: &str) -> Option<usize> {
    let digit = |value: usize, byte: u8| {
        let value = value.saturating_mul(10);
        byte.is_ascii_digit().then(|| value.saturating_add(usize::from(byte - b'0')))
    };
    word.bytes().try_fold(0, digit).filter(|_| !word.is_empty())
}
