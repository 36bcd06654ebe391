//! Lists of pairs.
//!
//! ```text
//! >name
//! GGGAAACCC
//! 1 9
//! 2 8
//! ```
//!
//! As in FASTA, a sequence under a name may be wrapped. Any other is one line, since the next line of
//! bases is the next record where a structure has no pairs.

use std::io::Read;

use arborank_objects::{Structure, StructureError, check_len};

use super::classify::{Kind, classify};
use super::limits::MAX_GUESSED_LENGTH;
use super::lines::Line;
use super::rows::is_comment;
use super::title::{Title, first_word, whole};
use super::wrapped::count_bases;
use super::{Found, Input, ReadError, ReadErrorKind, marks, pair_table};
use crate::WarningKind;

/// The two positions of a row. A remark may follow them, but no third whole number: mfold gives the
/// length of a helix that way.
pub(super) fn row(text: &str) -> Option<(usize, usize)> {
    let mut words = pair_table::numbers(text);
    let pair = (whole(words.next()?)?, whole(words.next()?)?);
    (pair.0 > 0 && pair.1 > 0 && words.next().and_then(whole).is_none()).then_some(pair)
}

/// Whether `text` is a line of bases, and not what is left of a row.
pub(crate) fn is_listed_sequence(text: &str) -> bool {
    let is_word = first_word(text).1.is_empty() && text.contains(char::is_alphabetic);
    is_word && matches!(classify(text), Kind::Sequence)
}

#[derive(Default)]
struct List {
    start: Option<u64>,
    title: Title,
    sequence: String,
    bases: usize,
    /// Each with its line.
    pairs: Vec<(u64, (usize, usize))>,
}

impl List {
    /// Takes in a line, unless it begins the next record.
    fn add(&mut self, line: &Line) -> Result<bool, ReadError> {
        let text = line.text();
        if is_comment(text) {
            return Ok(true);
        } else if let Some((i, j)) = row(text) {
            if self.bases == 0 && i.max(j) > MAX_GUESSED_LENGTH {
                return Err(line.expected("a sequence above a position past 1000000", Some(text)));
            }
            self.pairs.push((line.number, (i - 1, j - 1)));
        } else if let Some(header) = text.strip_prefix('>') {
            if self.start.is_some() {
                return Ok(false);
            }
            self.title = Title::parse(header);
        } else if is_listed_sequence(text) {
            if !self.pairs.is_empty() || self.bases > 0 && self.title.name.is_empty() {
                return Ok(false);
            }
            self.bases += count_bases(text);
            check_len(self.bases).map_err(|error| line.error(error))?;
            self.sequence.push_str(text);
        } else {
            return Err(line.expected("the two positions of a pair, counted from 1", Some(text)));
        }
        self.start.get_or_insert(line.number);
        Ok(true)
    }
}

pub(super) fn read<R: Read>(input: &mut Input<R>) -> Found {
    let Input { lines, options, warnings } = input;
    let mut list = List::default();
    while let Some(line) = lines.next()? {
        if !list.add(line)? {
            lines.repeat();
            break;
        }
    }
    let List { start, mut title, sequence, mut bases, pairs } = list;
    let Some(start) = start else { return Ok(None) };
    if bases == 0 {
        let last = pairs.iter().map(|&(_, (i, j))| i.max(j) + 1).max();
        bases = last.ok_or_else(|| {
            ReadError::new(start, ReadErrorKind::NoStructure { what: "the name" })
        })?;
        warnings.add(start, WarningKind::GuessedLength);
    }

    let (mut partners, mut line) =
        (vec![None; if options.removed_multiplets { bases } else { 0 }], start);
    let kept = pairs.into_iter().filter_map(|(number, (i, j))| {
        line = number;
        let is_taken = |&(base, partner): &(usize, usize)| {
            partners.get(base).copied().flatten().is_some_and(|own| own != partner)
        };
        if let Some((base, _)) = [(i, j), (j, i)].into_iter().find(is_taken) {
            warnings.add(number, WarningKind::Multiplet { base: base + 1 });
            title.energy = None;
            return None;
        } else if i.max(j) < partners.len() {
            (partners[i], partners[j]) = (Some(j), Some(i));
        }
        Some((i, j))
    });
    let structure =
        Structure::from_pairs(bases, kept).map_err(|error| ReadError::new(line, error))?;
    let located = |error: StructureError| ReadError::new(start, error);
    if sequence.is_empty() {
        return Ok(Some((start, title.record(structure))));
    }
    let record = title.record(marks::divide(structure, &sequence).map_err(located)?);
    Ok(Some((start, record.with_sequence(sequence.replace('&', "")).map_err(located)?)))
}
