//! From the bytes of a file to an alignment.

use std::io::Read;

use arborank_text::Decoder;
use arborank_tree_files::Dialect;

use super::DataType::{Dna, Protein, Standard};
use super::error::syntax_error;
use super::matrix::Matrix;
use super::row::lines;
use super::{
    Alignment, DataType, MAX_BYTES, ReadError, ReadErrorKind, clustal, content, fasta, nexus,
    phylip, stockholm, tnt,
};
use crate::Taxa;

/// How to read an alignment file, where [`Alignment::read`] does not suit.
///
/// ```
/// use arborank_phylo::alignment::{DataType, ReadOptions};
///
/// let options = ReadOptions::new().with_data_type(DataType::Protein).with_ids_only(true);
/// let alignment = options.read(&b">P1 a short peptide\nGANG\n"[..])?;
/// assert_eq!(alignment.taxa().names(), ["P1"]);
/// assert_eq!(alignment.character(0).data_type(), DataType::Protein);
/// # Ok::<(), arborank_phylo::alignment::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ReadOptions {
    pub(super) data: Option<DataType>,
    pub(super) assumptions: bool,
    ids_only: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Fasta,
    Phylip,
    Nexus,
    Clustal,
    Stockholm,
    Tnt,
}

impl ReadOptions {
    /// The options of [`Alignment::read`].
    pub fn new() -> Self {
        Self { data: None, assumptions: true, ids_only: false }
    }

    /// Reads every site as this type, whatever the file declares or looks like.
    #[must_use]
    pub fn with_data_type(self, data: DataType) -> Self {
        Self { data: Some(data), ..self }
    }

    /// Sets whether the file's exclusions, weights, character types and gap mode are applied, as
    /// they are by default. If not, every site is unordered and counts once.
    #[must_use]
    pub fn with_assumptions(self, assumptions: bool) -> Self {
        Self { assumptions, ..self }
    }

    /// Sets whether a FASTA sequence is named by its first word, in place of the whole line.
    #[must_use]
    pub fn with_ids_only(self, ids_only: bool) -> Self {
        Self { ids_only, ..self }
    }

    /// Reads a file in any [format that is read](super).
    ///
    /// # Errors
    ///
    /// If the file breaks its format or passes a limit, or if it asks for something that would
    /// change the score and is not supported, such as a step matrix.
    pub fn read(&self, input: impl Read) -> Result<Alignment, ReadError> {
        self.parse(&decode(input)?)
    }

    fn parse(&self, text: &[u8]) -> Result<Alignment, ReadError> {
        let format = Format::of(text)?;
        let read_as = |data| match format {
            Format::Fasta => fasta::read(text, data, self.ids_only),
            Format::Phylip => phylip::read(text, data),
            Format::Nexus => nexus::read(text, data, self),
            Format::Clustal => clustal::read(text, data),
            Format::Stockholm => stockholm::read(text, data),
            Format::Tnt => tnt::read(text, data, self),
        };
        let Matrix { rows, alphabets, assumptions, mut warnings, .. } = match self.data {
            Some(data) => read_as(data)?,
            None if format == Format::Phylip && phylip::is_numeric(text) => {
                content::read([Standard, Dna, Protein], read_as)?
            }
            None => content::read([Dna, Protein, Standard], read_as)?,
        };
        assumptions.check()?;
        let taxa = Taxa::new(rows.iter().map(|row| &row.name))
            .map_err(|error| syntax_error(1, error.to_string()))?;
        let taxa = match format {
            Format::Fasta => taxa.with_aliases(fasta::id),
            _ => taxa.with_aliases(|name| name),
        };
        Ok(Alignment { taxa, rows, alphabets, assumptions, warnings: warnings.take() })
    }
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self::new()
    }
}

impl Format {
    fn of(text: &[u8]) -> Result<Self, ReadError> {
        let (line, first) =
            lines(text).next().ok_or_else(|| ReadError::new(1, ReadErrorKind::Empty))?;
        Ok(match first.trim_ascii_start() {
            [b'>' | b';', ..] => Self::Fasta,
            [b'0'..=b'9', ..] => Self::Phylip,
            first if stockholm::is_header(first) => Self::Stockholm,
            first if clustal::is_header(first) => Self::Clustal,
            _ if Dialect::detect(text) == Some(Dialect::Nexus) => Self::Nexus,
            _ if tnt::has_matrix(text) => Self::Tnt,
            _ => return Err(ReadError::new(line, ReadErrorKind::UnknownFormat)),
        })
    }
}

fn decode(input: impl Read) -> Result<Vec<u8>, ReadError> {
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
