//! From the bytes of a file to a matrix.

use std::io::Read;

use arborank_text::Decoder;
use arborank_text::stockholm::Line;

use super::DataType::{Dna, Protein, Standard};
use super::draft::Draft;
use super::error::too_few_matrices;
use super::row::{Row, lines};
use super::{
    MAX_BYTES, Matrix, Options, ReadError, ReadErrorKind, WarningKind, clustal, content, fasta,
    phylip, stockholm,
};
use crate::{Dialect, nexus, tnt};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Fasta,
    Phylip,
    Nexus,
    Clustal,
    Stockholm,
    Tnt,
}

impl Matrix {
    /// Reads a file in any [format that is read](super).
    ///
    /// # Errors
    ///
    /// If the file breaks its format or passes a limit, or if it asks for something that would
    /// change the score and is not supported.
    pub fn read(mut input: impl Read, options: &Options) -> Result<Self, ReadError> {
        Self::parse(decode(&mut input)?, options)
    }

    fn parse(mut text: Vec<u8>, options: &Options) -> Result<Self, ReadError> {
        let legacy_lines = mend_legacy_bytes(&mut text);
        mend_no_break_spaces(&mut text);
        let (text, format) = (&text[..], Format::of(&text)?);
        let read_one = |text: &[u8], data| match format {
            Format::Fasta => fasta::read(text, data, options.ids_only),
            Format::Phylip => phylip::read(text, data),
            Format::Nexus => nexus::characters::read(text, data, options),
            Format::Clustal => clustal::read(text, data),
            Format::Stockholm => stockholm::read(text, data),
            Format::Tnt => tnt::characters::read(text, data, options),
        };
        let read_as = |data| match options.matrix {
            // These two know which of their commands belong to which matrix.
            Some(number) if ![Format::Nexus, Format::Tnt].contains(&format) => {
                nth_matrix(text, number.get(), &|text| read_one(text, data))
            }
            _ => read_one(text, data),
        };
        let Draft { rows, alphabets, mut assumptions, mut warnings, .. } = match options.data {
            Some(data) => read_as(data)?,
            None if format == Format::Phylip && phylip::is_numeric(text) => {
                content::read([Standard, Dna, Protein], read_as)?
            }
            None => content::read([Dna, Protein, Standard], read_as)?,
        };
        assumptions.settle(&rows, &alphabets, &mut warnings)?;
        let is_legacy =
            |row: &&Row| !row.name.is_ascii() && legacy_lines.binary_search(&row.line).is_ok();
        if let Some(row) = rows.iter().find(is_legacy) {
            warnings.add(row.line, WarningKind::Latin1 { taxon: row.short_name() });
        }
        let alias: fn(&str) -> &str = if format == Format::Fasta { fasta::id } else { |name| name };
        Ok(Self { rows, alphabets, assumptions, warnings: warnings.take(), alias })
    }
}

impl Format {
    fn of(text: &[u8]) -> Result<Self, ReadError> {
        let (line, first) =
            lines(text).next().ok_or_else(|| ReadError::new(1, ReadErrorKind::Empty))?;
        Ok(match first.trim_ascii_start() {
            [b'>' | b';', ..] => Self::Fasta,
            [b'0'..=b'9', ..] => Self::Phylip,
            first if Line::of(first) == Line::Signature => Self::Stockholm,
            first if clustal::is_header(first) => Self::Clustal,
            _ if Dialect::detect(text) == Some(Dialect::Nexus) => Self::Nexus,
            _ if tnt::characters::has_matrix(text) => Self::Tnt,
            _ => return Err(ReadError::new(line, ReadErrorKind::UnknownFormat)),
        })
    }
}

fn decode(input: &mut dyn Read) -> Result<Vec<u8>, ReadError> {
    let mut text = Vec::new();
    let read = Decoder::new(input).take(MAX_BYTES as u64 + 1).read_to_end(&mut text);
    let last_line = || text.iter().filter(|&&byte| byte == b'\n').count() as u64 + 1;
    read.map_err(|error| ReadError::new(last_line(), ReadErrorKind::Io(error)))?;
    if text.len() > MAX_BYTES {
        return Err(ReadError::new(last_line(), ReadErrorKind::TooLong));
    }
    Ok(text)
}

/// The matrix with this number, from 1, in a file that holds one after another. `read` finds where each ends.
fn nth_matrix(
    text: &[u8],
    number: usize,
    read: &dyn Fn(&[u8]) -> Result<Draft, ReadError>,
) -> Result<Draft, ReadError> {
    let (mut start, mut first_line) = (0, 1);
    for count in 1.. {
        // Blank lines stand for the matrices before it, so that each line keeps its number.
        let mut rest = [&vec![b'\n'; first_line - 1], &text[start..]].concat();
        let next = match read(&rest) {
            Err(error) if matches!(error.kind(), ReadErrorKind::SecondMatrix) => {
                error.line() as usize
            }
            Ok(_) if count < number => return Err(too_few_matrices(first_line as u64, count)),
            last => return last,
        };
        let length: usize = text[start..]
            .split_inclusive(|&byte| byte == b'\n')
            .take(next - first_line)
            .map(<[u8]>::len)
            .sum();
        if count == number {
            rest.truncate(first_line - 1 + length);
            return read(&rest);
        }
        (start, first_line) = (start + length, next);
    }
    unreachable!("the counting ends at the number")
}

/// Old files spell their names in Latin-1. Turns each byte that is not UTF-8 into that character, and gives the
/// lines that had any.
fn mend_legacy_bytes(text: &mut Vec<u8>) -> Vec<u64> {
    let mut lines = Vec::new();
    if str::from_utf8(text).is_err() {
        let (mut mended, mut line) = (String::with_capacity(text.len()), 1);
        for chunk in text.utf8_chunks() {
            line += chunk.valid().matches('\n').count() as u64;
            lines.extend(
                Some(line).filter(|_| !chunk.invalid().is_empty() && lines.last() != Some(&line)),
            );
            mended.push_str(chunk.valid());
            mended.extend(chunk.invalid().iter().copied().map(char::from));
        }
        *text = mended.into_bytes();
    }
    lines
}

/// Text copied from a web page has no-break spaces, which become plain ones.
fn mend_no_break_spaces(text: &mut Vec<u8>) {
    if !text.is_ascii() {
        text.dedup_by(|second, first| {
            let is_space = [*first, *second] == "\u{a0}".as_bytes();
            *first = if is_space { b' ' } else { *first };
            is_space
        });
    }
}
