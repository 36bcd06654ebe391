//! What the formats that give partners by number share.

use arborank_objects::{Structure, StructureError, check_len};

use super::lines::Line;
use super::title::{Title, whole};
use super::{ReadError, ReadErrorKind};
use crate::warning::Warnings;
use crate::{Record, WarningKind};

pub(super) const PARTNER: &str = "the partner's number, or 0";

/// The rows of one CT or BPSEQ record.
pub(super) struct Rows {
    /// The number of the first row, in whose terms the file gives the partners too.
    first: usize,
    sequence: String,
    /// Counted from 1.
    partners: Vec<u32>,
    lines: Vec<u64>,
    has_lost_pairs: bool,
}

impl Rows {
    pub(super) fn numbered_from(first: usize) -> Self {
        // No molecule is this long, and the numbers of the rows cannot overflow.
        let first = first.min(usize::MAX >> 2);
        Self {
            first,
            sequence: String::new(),
            partners: Vec::new(),
            lines: Vec::new(),
            has_lost_pairs: false,
        }
    }

    pub(super) fn first_number(&self) -> usize {
        self.first
    }

    pub(super) fn next_number(&self) -> usize {
        self.first + self.len()
    }

    pub(super) fn len(&self) -> usize {
        self.partners.len()
    }

    /// The line of the first row.
    pub(super) fn line(&self) -> Option<u64> {
        self.lines.first().copied()
    }

    #[inline]
    pub(super) fn push(
        &mut self,
        line: &Line,
        [number, base, partner]: [Option<&str>; 3],
        warnings: &mut Warnings,
    ) -> Result<(), ReadError> {
        let expected = self.next_number();
        let found =
            number.and_then(whole).ok_or_else(|| line.expected("a base's number", number))?;
        if found != expected {
            return Err(line.error(ReadErrorKind::Numbering { expected, found }));
        }
        check_len(self.len() + 1).map_err(|error| line.error(error))?;
        let base = base.ok_or_else(|| line.expected("a base", None))?;
        let letter = match base.as_bytes() {
            &[byte] => Ok(char::from(byte)),
            _ => base.parse(),
        };
        self.sequence.push(letter.unwrap_or_else(|_| {
            // A residue name such as `PSU` is a modified base with no letter of its own.
            warnings.add(line.number, WarningKind::Residue { name: base.to_owned() });
            'N'
        }));
        let from_one = partner.and_then(|word| self.partner(word));
        self.partners.push(from_one.ok_or_else(|| line.expected(PARTNER, partner))?);
        self.lines.push(line.number);
        Ok(())
    }

    /// Whether the row with this number gives the last base, which is paired, another partner.
    pub(super) fn repeats(&self, number: Option<usize>) -> bool {
        self.partners.last().is_some_and(|&partner| partner != 0)
            && number == Some(self.next_number() - 1)
    }

    /// Leaves the pair of such a row out.
    pub(super) fn skip_repeat(&mut self, line: &Line, warnings: &mut Warnings) {
        self.has_lost_pairs = true;
        warnings.add(line.number, WarningKind::Multiplet { base: self.len() });
    }

    /// Leaves out each pair that only one of its two rows has.
    pub(super) fn keep_mutual_pairs(&mut self, warnings: &mut Warnings) {
        for row in 0..self.len() {
            let partner = self.partners[row] as usize;
            let answer = partner.checked_sub(1).and_then(|other| self.partners.get(other));
            if answer.is_some_and(|&answer| answer as usize != row + 1) {
                (self.partners[row], self.has_lost_pairs) = (0, true);
                warnings.add(self.lines[row], WarningKind::Multiplet { base: partner });
            }
        }
    }

    /// The partner that the next row gives as `word`, counted from 1, or 0 for none.
    #[inline]
    fn partner(&self, word: &str) -> Option<u32> {
        match whole(word) {
            // Where the rows count from 0, only the first row tells which 0 is a partner.
            Some(0) if self.first == 0 => {
                Some(u32::from(self.partners.first() == Some(&(self.len() as u32 + 1))))
            }
            None if self.first == 0 && word == "-1" => Some(0),
            Some(0) => Some(0),
            number => u32::try_from(number?.checked_sub(self.first)?).ok()?.checked_add(1),
        }
    }

    pub(super) fn record(self, mut title: Title, cuts: Vec<u32>) -> Result<Record, ReadError> {
        let locate = |error| {
            let row = match error {
                StructureError::OutOfRange { base, .. }
                | StructureError::SelfPair { base, .. }
                | StructureError::OneSided { base, .. }
                | StructureError::Base { base, .. } => base - 1,
                _ => 0,
            };
            ReadError::new(self.lines[row], error)
        };
        title.energy = title.energy.filter(|_| !self.has_lost_pairs);
        let structure = Structure::from_pair_table(self.partners).map_err(locate)?.with_cuts(cuts);
        let record = title.record(structure).with_sequence(self.sequence).map_err(locate)?;
        Ok(record.numbered_from(self.first as i64))
    }
}

/// The first `N` words of `text`.
#[inline]
pub(super) fn columns<const N: usize>(text: &str) -> [Option<&str>; N] {
    let mut words = text.split_ascii_whitespace();
    let mut columns = [None; N];
    for column in &mut columns {
        *column = words.next();
    }
    columns
}

pub(super) fn is_comment(text: &str) -> bool {
    text.starts_with(['#', ';'])
}

pub(super) fn is_integer(word: Option<&str>) -> bool {
    word.is_some_and(|word| whole(word.strip_prefix('-').unwrap_or(word)).is_some())
}
