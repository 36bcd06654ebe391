//! From the bytes of a file to a matrix.

use std::io::Read;

use arborank_text::Decoder;
use arborank_text::stockholm::Line;

use super::DataType::{Dna, Protein, Standard};
use super::draft::Draft;
use super::row::lines;
use super::{
    MAX_BYTES, Matrix, Options, ReadError, ReadErrorKind, clustal, content, fasta, phylip,
    stockholm,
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
        Self::parse(&decode(&mut input)?, options)
    }

    fn parse(text: &[u8], options: &Options) -> Result<Self, ReadError> {
        let format = Format::of(text)?;
        let read_as = |data| match format {
            Format::Fasta => fasta::read(text, data, options.ids_only),
            Format::Phylip => phylip::read(text, data),
            Format::Nexus => nexus::characters::read(text, data, options),
            Format::Clustal => clustal::read(text, data),
            Format::Stockholm => stockholm::read(text, data),
            Format::Tnt => tnt::characters::read(text, data, options),
        };
        let Draft { rows, alphabets, assumptions, mut warnings, .. } = match options.data {
            Some(data) => read_as(data)?,
            None if format == Format::Phylip && phylip::is_numeric(text) => {
                content::read([Standard, Dna, Protein], read_as)?
            }
            None => content::read([Dna, Protein, Standard], read_as)?,
        };
        assumptions.check()?;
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
    mend_no_break_spaces(&mut text);
    Ok(text)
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
