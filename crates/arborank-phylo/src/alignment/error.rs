//! What can be wrong with an alignment file.

use std::io;

use arborank_convert::{newick, text};

use super::{MAX_BYTES, MAX_TAXA};

/// A fault in an alignment file, with its [line, column and cause](text::ReadError).
pub type ReadError = text::ReadError<ReadErrorKind>;

pub(super) fn syntax_error(line: u64, rule: impl Into<String>) -> ReadError {
    ReadError::new(line, ReadErrorKind::Syntax(rule.into()))
}

/// The fault of a NEXUS token.
pub(super) fn token_error(error: newick::ReadError) -> ReadError {
    let placed = syntax_error(error.line(), error.kind().to_string());
    error.column().into_iter().fold(placed, ReadError::at_column)
}

/// The rule that an alignment file breaks.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum ReadErrorKind {
    /// The input could not be read.
    #[error("{0}")]
    Io(io::Error),
    /// The file starts like none of the formats.
    #[error("expected FASTA ('>'), PHYLIP (the numbers of taxa and sites) or NEXUS ('#NEXUS')")]
    UnknownFormat,
    /// The file breaks the grammar of its format, or uses a part of it that is not read.
    #[error("{0}")]
    Syntax(String),
    /// There is no sequence, or no site.
    #[error("the file holds no sequence data")]
    Empty,
    /// Two sequences have one name.
    #[error("taxon {taxon:?} appears twice; it is first on line {first_line}")]
    #[non_exhaustive]
    Duplicate { taxon: String, first_line: u64 },
    /// Two sequences differ in length.
    #[error("taxon {taxon:?} has {sites} sites, but {other:?} has {other_sites}")]
    #[non_exhaustive]
    Ragged { taxon: String, sites: usize, other: String, other_sites: usize },
    /// A sequence is not as long as the header says.
    #[error("taxon {taxon:?} has {sites} sites, but the header says {declared}")]
    #[non_exhaustive]
    SiteCount { taxon: String, sites: usize, declared: usize },
    /// There are not as many sequences as the header says.
    #[error("the header says {declared} taxa, but there are {rows} rows")]
    #[non_exhaustive]
    TaxonCount { declared: usize, rows: usize },
    /// A sequence holds a letter that stands only for an amino acid.
    #[error("taxon {taxon:?} has {found:?}, which is not a DNA code: this looks like protein")]
    #[non_exhaustive]
    Protein { taxon: String, found: char },
    /// A sequence holds some other character that stands for no base.
    #[error("taxon {taxon:?} has {found:?}, which is not a base, an IUPAC code, '-' or '?'")]
    #[non_exhaustive]
    Character { taxon: String, found: char },
    /// The file is longer than [`MAX_BYTES`].
    #[error("the file is longer than {} MiB, which is the limit", MAX_BYTES >> 20)]
    TooLong,
    /// There are more than [`MAX_TAXA`] sequences.
    #[error("there are more than {MAX_TAXA} taxa, which is the limit")]
    TooManyTaxa,
}
