//! Clustal alignments with a line of brackets among their rows, as LocARNA reads and writes them.
//!
//! ```text
//! CLUSTAL W
//!
//! a   GGG-AAACCC
//! b   GGGCAAACCC
//! #S  (((....)))
//!     *** ******
//! ```

use std::io::Read;

use super::alignment::Alignment;
use crate::ReadError;
use crate::read::classify::{Kind, classify, is_brackets, split_structure, trailing_energy};
use crate::read::lines::Lines;
use crate::read::title::{first_word, strip_label, whole};

/// The names under which a line is a structure, whatever marks it has.
const TAGS: [&str; 5] = ["#S", "#FS", "SS_cons", "alifold", "structure"];

fn is_signature(text: &str) -> bool {
    text.starts_with("CLUSTAL")
}

pub(in crate::read) fn begins<R: Read>(lines: &mut Lines<R>) -> Result<bool, ReadError> {
    // Above a structure, the word is a sequence.
    Ok(lines.peek(0)?.is_some_and(|line| is_signature(line.text()))
        && lines.peek(1)?.is_none_or(|line| {
            line.indented().starts_with([' ', '\t'])
                || !matches!(classify(line.text()), Kind::Structure)
        }))
}

/// Reads the next alignment, if there is one, and gives its last line.
pub(super) fn read<R: Read>(
    alignment: &mut Alignment,
    lines: &mut Lines<R>,
) -> Result<Option<u64>, ReadError> {
    let (mut last, mut width) = (None, 0);
    while let Some(line) = lines.next()? {
        let text = line.text();
        if is_signature(text) && alignment.find(first_word(text).0).is_none() && last.is_some() {
            lines.repeat();
            break;
        } else if last.replace(line.number).is_none() {
            continue;
        }
        let is_unnamed = line.indented().len() > text.len();
        let (name, rest) = if is_unnamed {
            ("", text)
        } else {
            first_word(strip_label(text, "#=GC").unwrap_or(text))
        };
        let (columns, trailer) = split_structure(rest);
        let is_structure = if is_unnamed {
            // The marks of conservation have dots too.
            is_brackets(columns) && (columns.len() == width || columns.contains(|mark| mark != '.'))
        } else {
            let is_tag = TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(name));
            is_tag || alignment.find(name).is_none() && !columns.is_empty() && is_brackets(columns)
        };
        if is_structure {
            alignment.extend_structure(name, line, columns)?;
            alignment.title.energy = alignment.title.energy.or(trailing_energy(trailer));
        } else if !text.starts_with('#') && !text.bytes().all(|byte| b"*:. \t".contains(&byte)) {
            // A row may end with the number of its bases so far.
            if is_unnamed || columns.is_empty() || !trailer.is_empty() && whole(trailer).is_none() {
                return Err(line.expected("a name and its aligned sequence", Some(text)));
            }
            let row = alignment.row(name);
            alignment.extend_row(row, line, columns);
            width = columns.len();
        }
    }
    Ok(last)
}
