//! What can be wrong with an alignment file, and what is doubtful in one that is read.

use std::io;

use super::{DataType, MAX_BYTES, MAX_TAXA};

/// A fault in an alignment file, with its [line, column and cause](arborank_text::ReadError).
pub type ReadError = arborank_text::ReadError<ReadErrorKind>;

pub(crate) fn syntax_error(line: u64, rule: impl Into<String>) -> ReadError {
    ReadError::new(line, ReadErrorKind::Syntax(rule.into()))
}

pub(crate) fn second_alignment(line: u64) -> ReadError {
    ReadError::new(line, ReadErrorKind::SecondMatrix)
}

/// The file has fewer matrices than the number of the one that is wanted.
pub(crate) fn too_few_matrices(line: u64, count: usize) -> ReadError {
    syntax_error(line, format!("the file ends after matrix {count}"))
}

/// The fault of a NEXUS token.
pub(crate) fn token_error(error: crate::ReadError) -> ReadError {
    let placed = syntax_error(error.line(), error.kind().to_string());
    match error.column() {
        Some(column) => placed.at_column(column),
        None => placed,
    }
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
    #[error(
        "the file fits no format of an alignment: tried FASTA ('>'), PHYLIP (the numbers of taxa \
         and sites), NEXUS ('#NEXUS'), Clustal, Stockholm and TNT ('xread')"
    )]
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
    /// A sequence of DNA holds a letter that stands only for an amino acid.
    #[error("taxon {taxon:?} has {found:?}, which is not a DNA code: this looks like protein")]
    #[non_exhaustive]
    Protein { taxon: String, found: char },
    /// A sequence of DNA holds some other character that stands for no base.
    #[error("taxon {taxon:?} has {found:?}, which is not a base, an IUPAC code, '-' or '?'")]
    #[non_exhaustive]
    Character { taxon: String, found: char },
    /// The file is longer than [`MAX_BYTES`].
    #[error("the file is longer than {} MiB, which is the limit", MAX_BYTES >> 20)]
    TooLong,
    /// There are more than [`MAX_TAXA`] sequences.
    #[error("there are more than {MAX_TAXA} taxa, which is the limit")]
    TooManyTaxa,
    /// A row of protein or standard data holds a character that stands for no state.
    #[error("taxon {taxon:?} has {found:?}, which is not '-', '?' or one of the states {states}")]
    #[non_exhaustive]
    State { taxon: String, found: char, states: String },
    /// The matrix holds measurements.
    #[error("the characters are continuous, and only discrete ones are scored")]
    Continuous,
    /// The file asks for something that is not scored, such as a Dollo character. It can be read
    /// without its assumptions.
    #[error("{what} would change the score, and is not supported")]
    #[non_exhaustive]
    UnsupportedAssumption { what: String },
    /// A command that sets how the sites count cannot be read. The file can be read
    /// without its assumptions.
    #[error("in {command}, {rule}")]
    #[non_exhaustive]
    InvalidAssumption { command: String, rule: String },
    /// The file holds several matrices, and none is chosen.
    #[error("a second matrix starts here")]
    SecondMatrix,
}

/// Something in an alignment file that was guessed or passed over, with its [line](arborank_text::Warning).
pub type Warning = arborank_text::Warning<WarningKind>;

/// What was guessed or passed over in an alignment file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum WarningKind {
    /// The file declares no type, and its symbols are not plainly DNA.
    #[error("by their symbols, the sites are read as {} data", joined(types))]
    #[non_exhaustive]
    GuessedType { types: Vec<DataType> },
    /// Trees follow the rows of a PHYLIP file.
    #[error("the trees after the rows are not used")]
    Trees,
    /// A row of a NEXUS matrix names none of the taxa that the file lists.
    #[error("taxon {taxon:?} is not in the TAXA block")]
    #[non_exhaustive]
    UnlistedTaxon { taxon: String },
    /// A script for another program changes its settings between analyses.
    #[error("{command} is not applied, since it follows the file's first analysis")]
    #[non_exhaustive]
    LaterCommand { command: String },
    /// A NEXUS file asks for the length of the best resolution of each polytomy.
    #[error(
        "POLYTCOUNT=MINSTEPS is not applied: no search depends on it, but a polytomy in a given \
         tree is scored as one ancestor"
    )]
    SoftPolytomies,
    /// A TNT file has gaps in DNA or protein, and neither `gaps` nor `nogaps`.
    #[error(
        "the file does not say what a gap is, so it is read as missing data; TNT may count it as a state"
    )]
    UndeclaredGaps,
    /// A step matrix breaks the triangle inequality.
    #[error("in {matrix}, a change is cheaper by way of another state, and is scored so")]
    #[non_exhaustive]
    Detour { matrix: String },
    /// The rows of a NEXUS matrix have digits that its list of symbols lacks.
    #[error("SYMBOLS lacks {digits}, which the rows have; each is read as a further state")]
    #[non_exhaustive]
    UnlistedDigits { digits: String },
    /// A name has bytes that are not UTF-8.
    #[error("the name {taxon:?} is not UTF-8, and is read as Latin-1")]
    #[non_exhaustive]
    Latin1 { taxon: String },
}

fn joined(types: &[DataType]) -> String {
    types.iter().map(DataType::to_string).collect::<Vec<_>>().join(" and ")
}
