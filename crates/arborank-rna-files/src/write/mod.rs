//! Writing RNA files.

mod error;
mod stockholm;

use std::io::{self, Write};
use std::iter;

use crate::read::classify::{Kind, classify};
use crate::read::pair_list::is_listed_sequence;
use crate::read::title::Title;
use crate::warning::Warnings;
use crate::{Format, Record, Warning, WarningKind};
use stockholm::Stockholm;

pub use error::WriteError;

/// Writes records in one format.
///
/// Names, sequences, energies and strands are written wherever the format has room for them, and
/// a format that needs a sequence gets `N` for each base of a record that has none. A record goes
/// to the destination whole, in one call, so a file wants a [`BufWriter`](io::BufWriter).
#[derive(Debug)]
pub struct Writer<W> {
    destination: W,
    format: Format,
    text: Vec<u8>,
    stockholm: Stockholm,
    /// Whether a list of pairs has ended in a named sequence, which more bases would go on with.
    is_sequence_open: bool,
    warnings: Warnings,
}

impl<W: Write> Writer<W> {
    /// A writer of `format`.
    pub fn new(destination: W, format: Format) -> Self {
        let (stockholm, warnings) = Default::default();
        Self { destination, format, text: Vec::new(), stockholm, is_sequence_open: false, warnings }
    }

    /// Writes one record, or nothing if the format cannot hold it.
    ///
    /// # Errors
    ///
    /// If the format cannot hold the record, or the destination fails.
    pub fn write(&mut self, record: &Record) -> Result<(), WriteError> {
        let (text, format) = (&mut self.text, self.format);
        text.clear();
        match format {
            Format::Vienna | Format::Bpseq | Format::Stockholm | Format::Pairs
                if record.structure().is_empty() =>
            {
                return Err(WriteError::Empty(format));
            }
            Format::DotBracket => push_line(text, &[&record.structure().to_dot_bracket()?]),
            Format::Vienna => vienna(text, record)?,
            Format::Ct => ct(text, record)?,
            Format::Bpseq => bpseq(text, record),
            Format::Stockholm => self.stockholm.write(text, record, &mut self.warnings)?,
            Format::PairTable => pair_table(text, record),
            Format::Pairs => {
                if self.is_sequence_open && record.name().is_none() {
                    push_line(text, &[">"]);
                }
                pairs(text, record)?;
                self.is_sequence_open =
                    record.name().is_some() && record.structure().pair_count() == 0;
            }
        }
        for loss in record.losses() {
            match (format, &loss) {
                (Format::Ct, _)
                | (Format::DotBracket | Format::Vienna | Format::Pairs, WarningKind::Strands) => {}
                _ => self.warnings.add(None, loss),
            }
        }
        Ok(self.destination.write_all(text)?)
    }

    /// What the format could not hold of the molecules written since the last call. Each cause is
    /// reported once. A name, a sequence or an energy that the format lacks is no cause.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        self.warnings.take()
    }

    /// Flushes the destination and returns it.
    ///
    /// # Errors
    ///
    /// If the destination fails.
    pub fn finish(mut self) -> io::Result<W> {
        self.destination.flush()?;
        Ok(self.destination)
    }
}

/// The lines of the name and of the sequence.
fn fasta(text: &mut Vec<u8>, record: &Record, format: Format) -> Result<(), WriteError> {
    let structure = record.structure();
    let mut sequence = record.sequence().map_or_else(|| "N".repeat(structure.len()), str::to_owned);
    if structure.cut_count() > 0 {
        if sequence.contains('&') {
            return Err(WriteError::Sequence);
        }
        let mut bases = bases(record);
        let strand = |strand: std::ops::Range<usize>| bases.by_ref().take(strand.len()).collect();
        sequence = structure.strands().map(strand).collect::<Vec<String>>().join("&");
    }
    let is_bases = match format {
        // With no brackets to tell its length, every & would be read as the end of a strand.
        Format::Pairs => {
            is_listed_sequence(&sequence) && (structure.cut_count() > 0 || !sequence.contains('&'))
        }
        _ => matches!(classify(&sequence), Kind::Sequence),
    };
    if !is_bases {
        return Err(WriteError::Sequence);
    }
    if let Some(name) = record.name() {
        check_title(name, name, format)?;
        push_line(text, &[">", name]);
    }
    push_line(text, &[&sequence]);
    Ok(())
}

fn pairs(text: &mut Vec<u8>, record: &Record) -> Result<(), WriteError> {
    fasta(text, record, Format::Pairs)?;
    for (i, j) in record.structure().pairs() {
        push_number(text, i + 1, 0);
        text.push(b' ');
        push_number(text, j + 1, 0);
        text.push(b'\n');
    }
    Ok(())
}

fn vienna(text: &mut Vec<u8>, record: &Record) -> Result<(), WriteError> {
    fasta(text, record, Format::Vienna)?;
    let brackets = record.structure().to_dot_bracket()?;
    match energy(record) {
        Some(energy) => {
            push_line(text, &[&brackets, " (", &"      "[energy.len().min(6)..], &energy, ")"])
        }
        None => push_line(text, &[&brackets]),
    }
    Ok(())
}

/// The layout of RNAstructure, with columns that widen so that they never touch.
fn ct(text: &mut Vec<u8>, record: &Record) -> Result<(), WriteError> {
    let structure = record.structure();
    let width = structure.len().max(1000).ilog10() as usize + 2;
    push_number(text, structure.len(), width);
    let energy = energy(record).map_or(String::new(), |energy| format!("  ENERGY = {energy}"));
    let gap = if record.name().is_some() { "  " } else { "" };
    let name = record.name().unwrap_or("");
    let title = [&energy, gap, name].concat();
    check_title(&title, name, Format::Ct)?;
    push_line(text, &[&title]);

    let mut bases = bases(record);
    let (ring, len) = (record.is_circular(), structure.len());
    for strand in structure.strands() {
        let before = if ring && strand.start == 0 { len } else { 0 };
        let after = usize::from(ring && strand.end == len);
        for (at, base) in strand.clone().zip(&mut bases) {
            push_number(text, at + 1, width);
            push_base(text, base);
            push_number(text, if at == strand.start { before } else { at }, width + 3);
            push_number(text, if at + 1 == strand.end { after } else { at + 2 }, width);
            push_number(text, structure.pair_table()[at] as usize, width);
            match record.numbering() {
                Some(numbers) => write!(text, " {:1$}", numbers[at], width - 1)?,
                None => push_number(text, at + 1 - strand.start, width),
            }
            text.push(b'\n');
        }
    }
    Ok(())
}

/// Refuses a header from which a reader would not get this name back.
fn check_title(title: &str, name: &str, format: Format) -> Result<(), WriteError> {
    if Title::parse(title).name == name { Ok(()) } else { Err(WriteError::Name(format)) }
}

fn bpseq(text: &mut Vec<u8>, record: &Record) {
    if let Some(name) = record.name() {
        push_line(text, &["#Name: ", name]);
    }
    if let Some(energy) = energy(record) {
        push_line(text, &["#Energy: ", &energy]);
    }
    for ((number, base), &partner) in (1..).zip(bases(record)).zip(record.structure().pair_table())
    {
        push_number(text, number, 0);
        push_base(text, base);
        text.push(b' ');
        push_number(text, partner as usize, 0);
        text.push(b'\n');
    }
}

fn pair_table(text: &mut Vec<u8>, record: &Record) {
    let table = record.structure().pair_table();
    push_number(text, table.len(), 0);
    for &partner in table {
        text.push(b' ');
        push_number(text, partner as usize, 0);
    }
    text.push(b'\n');
}

fn bases(record: &Record) -> impl Iterator<Item = char> {
    let letters = record.sequence().unwrap_or("").chars();
    letters.chain(iter::repeat('N')).take(record.structure().len())
}

/// The energy with two decimals, or with as many more as it needs.
fn energy(record: &Record) -> Option<String> {
    let energy = record.energy()?;
    let short = format!("{energy:.2}");
    Some(if short.parse() == Ok(energy) { short } else { energy.to_string() })
}

fn push_line(text: &mut Vec<u8>, parts: &[&str]) {
    parts.iter().for_each(|part| text.extend_from_slice(part.as_bytes()));
    text.push(b'\n');
}

fn push_base(text: &mut Vec<u8>, base: char) {
    text.push(b' ');
    text.extend_from_slice(base.encode_utf8(&mut [0; 4]).as_bytes());
}

/// Appends `number` aligned to the right of `width` places, several times faster than `write!`.
#[inline]
fn push_number(text: &mut Vec<u8>, mut number: usize, width: usize) {
    let digits = number.checked_ilog10().unwrap_or(0) as usize + 1;
    let end = text.len() + digits.max(width);
    text.resize(end, b' ');
    for place in text[end - digits..].iter_mut().rev() {
        *place = b'0' + (number % 10) as u8;
        number /= 10;
    }
}
