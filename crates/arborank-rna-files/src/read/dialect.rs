//! The choice of the code that reads a file.

use std::io::Read;

use arborank_text::stockholm;

use super::aligned::{Alignments, Layout};
use super::bpseq::Bpseq;
use super::classify::{Kind, classify, is_bases};
use super::limits::{LOOK_AHEAD, TITLE_LINES};
use super::lines::Lines;
use super::rows::is_comment;
use super::table::Table;
use super::title::first_word;
use super::vienna::Vienna;
use super::{
    Found, Input, ReadError, aligned, bpseq, ct, detect, pair_list, pair_table, seq, trnascan,
};
use crate::Format;

/// A way to read a file, with what it remembers from one record to the next.
pub(super) enum Dialect {
    Vienna(Box<Vienna>),
    Table(Box<Table>),
    Trnascan,
    Seq,
    Ct,
    Bpseq(Bpseq),
    Aligned(Alignments),
    PairTable,
    Pairs,
}

impl Dialect {
    /// The dialect of a source that is not blank, within `format` if that is given.
    pub(super) fn choose<R: Read>(
        format: Option<Format>,
        Input { lines, options, .. }: &mut Input<R>,
    ) -> Result<Self, ReadError> {
        if matches!(format, None | Some(Format::DotBracket | Format::Vienna))
            && let Some(dialect) = Self::with_own_layout(lines)?
        {
            return Ok(dialect);
        }
        Ok(match format.map_or_else(|| detect::detect(lines), Ok)? {
            Format::DotBracket | Format::Vienna
                if !options.bare_sequences && aligned::begins_fasta(lines)? =>
            {
                Self::Aligned(Alignments::new(Layout::Fasta))
            }
            Format::DotBracket | Format::Vienna => Self::Vienna(Box::default()),
            Format::Ct => Self::Ct,
            Format::Bpseq => Self::Bpseq(Bpseq::default()),
            Format::Stockholm => Self::Aligned(Alignments::new(Layout::Stockholm)),
            Format::PairTable => Self::PairTable,
            Format::Pairs => Self::Pairs,
        })
    }

    /// The dialect, if it is one that holds what a Vienna file does but is laid out otherwise.
    pub(super) fn with_own_layout<R: Read>(
        lines: &mut Lines<R>,
    ) -> Result<Option<Self>, ReadError> {
        if seq::begins(lines)? {
            return Ok(Some(Self::Seq));
        } else if aligned::begins_clustal(lines)? {
            return Ok(Some(Self::Aligned(Alignments::new(Layout::Clustal))));
        }
        let mut titles = 0;
        for skipped in 0..LOOK_AHEAD.0 {
            let Some(text) = lines.peek(skipped)?.map(|line| line.text()) else { break };
            if stockholm::Line::of(text).is_telling() {
                break;
            } else if is_comment(text) || text.starts_with('>') && skipped < TITLE_LINES {
                continue;
            }
            let first = first_word(text).0;
            // A sequence, a structure or a row of numbers shows that the preamble is over.
            let is_last = match classify(text) {
                Kind::Structure => first.contains(['.', '(', '<']),
                Kind::Sequence if is_bases(first) => true,
                _ => bpseq::is_row(text),
            };
            if trnascan::begins(lines, skipped)? {
                return Ok(Some(Self::Trnascan));
            } else if let Some(table) = Table::begins(lines, skipped)? {
                return Ok(Some(Self::Table(Box::new(table))));
            } else if is_last || titles == TITLE_LINES {
                break;
            }
            titles += 1;
        }
        Ok(None)
    }

    pub(super) fn read<R: Read>(&mut self, input: &mut Input<R>) -> Found {
        match self {
            Self::Vienna(vienna) => vienna.read(input),
            Self::Table(table) => table.read(input),
            Self::Trnascan => trnascan::read(input),
            Self::Seq => seq::read(input),
            Self::Ct => ct::read(input),
            Self::Bpseq(bpseq) => bpseq.read(input),
            Self::Aligned(alignments) => alignments.read(input),
            Self::Pairs => pair_list::read(input),
            Self::PairTable => pair_table::read(input),
        }
    }
}

impl Format {
    /// The format of a file that begins with `start`, if it looks like an RNA file at all.
    ///
    /// A few kilobytes are enough, unless the file has more comments than that at its top. The
    /// dialects that are only read, such as CSV, count as [`Vienna`](Self::Vienna).
    ///
    /// ```
    /// use arborank_rna_files::Format;
    ///
    /// assert_eq!(Format::detect(b"Organism: none\n1 G 0\n"), Some(Format::Bpseq));
    /// assert_eq!(Format::detect(b"(a,(b,c));\n"), None);
    /// ```
    pub fn detect(start: &[u8]) -> Option<Self> {
        let lines = &mut Lines::new(start);
        match Dialect::with_own_layout(lines).ok()? {
            Some(_) => Some(Self::Vienna),
            None => detect::detect(lines).ok(),
        }
    }
}
