//! DNA alignments, from FASTA, PHYLIP and NEXUS files.
//!
//! ```
//! use arborank_phylo::alignment::Alignment;
//!
//! let phylip = "2 4\nHomo sapieAC-T\nPan       ACRU\n";
//! let alignment = Alignment::read(phylip.as_bytes())?;
//! assert_eq!(alignment.taxa().names(), ["Homo sapie", "Pan"]);
//! assert_eq!(alignment.to_string(), ">Homo sapie\nAC-T\n>Pan\nACRT\n");
//!
//! let error = ">a\nACGT\n>b\nACG\n".parse::<Alignment>().unwrap_err();
//! assert_eq!(error.to_string(), r#"line 3: taxon "b" has 3 sites, but "a" has 4"#);
//! # Ok::<(), arborank_phylo::alignment::ReadError>(())
//! ```
//!
//! The format is recognised by content, in any encoding that a
//! [`Decoder`] reads. Sites are IUPAC codes in either case, with
//! `U` for `T`, `X` for `N`, `-` or `~` for a gap, and `?` for anything.
//!
//! | format | names | also read |
//! |---|---|---|
//! | FASTA | the whole line after `>` | wrapped lines; comment lines that start with `;` |
//! | PHYLIP | the first word, or the first ten columns | sequential or interleaved; `.` for the first row's base; position numbers |
//! | NEXUS | one word, quoted or not | DATA or CHARACTERS; INTERLEAVE, MATCHCHAR, GAP, MISSING, EQUATE; `{AG}` and `(AG)` |
//!
//! Reading takes time and memory linear in the file.

mod error;
mod fasta;
mod nexus;
mod phylip;
mod rows;
mod symbols;

use std::fmt::{self, Write};
use std::io::Read;
use std::str::FromStr;

use arborank_convert::text::Decoder;

pub use error::{ReadError, ReadErrorKind};
pub(crate) use symbols::{BASES, GAP};

use crate::Taxa;

/// The most bytes in an alignment file, once it is decoded.
pub const MAX_BYTES: usize = 1 << 28;

/// The most sequences in an alignment.
pub const MAX_TAXA: usize = 100_000;

/// DNA sequences of one length with distinct names. It has at least one taxon and one site.
///
/// It parses from any [format that is read](self), and prints as FASTA.
#[derive(Clone, PartialEq, Eq)]
pub struct Alignment {
    taxa: Taxa,
    /// For each taxon and site, the set of states that it may have.
    rows: Vec<Vec<u8>>,
}

impl Alignment {
    /// Reads a FASTA, PHYLIP or NEXUS file.
    pub fn read(input: impl Read) -> Result<Self, ReadError> {
        let mut text = Vec::new();
        let read = Decoder::new(input).take(MAX_BYTES as u64 + 1).read_to_end(&mut text);
        let last_line = || text.iter().filter(|&&byte| byte == b'\n').count() as u64 + 1;
        read.map_err(|error| ReadError::new(last_line(), ReadErrorKind::Io(error)))?;
        if text.len() > MAX_BYTES {
            return Err(ReadError::new(last_line(), ReadErrorKind::TooLong));
        }
        mend_no_break_spaces(&mut text);
        let (line, first) =
            rows::lines(&text).next().ok_or_else(|| ReadError::new(1, ReadErrorKind::Empty))?;
        let rows = match first.trim_ascii_start() {
            [b'>' | b';', ..] => fasta::read(&text)?,
            [b'0'..=b'9', ..] => phylip::read(&text)?,
            [b'[', ..] | [b'#', b'N' | b'n', ..] => nexus::read(&text)?,
            _ => return Err(ReadError::new(line, ReadErrorKind::UnknownFormat)),
        };
        rows::finish(rows)
    }

    /// The names of the sequences, in the order of the file.
    pub fn taxa(&self) -> &Taxa {
        &self.taxa
    }

    /// The length of each sequence.
    pub fn site_count(&self) -> usize {
        self.rows[0].len()
    }

    pub(crate) fn rows(&self) -> &[Vec<u8>] {
        &self.rows
    }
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

impl FromStr for Alignment {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        Self::read(text.as_bytes())
    }
}

impl fmt::Display for Alignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, row) in self.taxa.names().iter().zip(&self.rows) {
            writeln!(f, ">{name}")?;
            row.iter().try_for_each(|&states| f.write_char(symbols::letter(states)))?;
            writeln!(f)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Alignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (taxa, sites) = (self.taxa.names(), self.site_count());
        f.debug_struct("Alignment").field("taxa", &taxa).field("sites", &sites).finish()
    }
}
