//! The lines of a Stockholm alignment.

use std::io::Read;

use arborank_text::stockholm;
use arborank_text::stockholm::Line::{
    ColumnMarks, Comment, End, FileNote, ResidueMarks, Sequence, SequenceNote, Signature,
};

use super::alignment::Alignment;
use crate::read::lines::{Line, Lines};
use crate::read::title::{Title, first_word, strip_label};
use crate::warning::Warnings;
use crate::{ReadError, WarningKind};

const END: &str = "the // that ends the alignment";

/// Reads the next alignment, if there is one, and gives its last line.
///
/// One that lacks its `//` is taken if it has come as far as a structure. Rows of other widths and
/// open brackets show most of those that are cut short.
pub(super) fn read<R: Read>(
    alignment: &mut Alignment,
    lines: &mut Lines<R>,
    warnings: &mut Warnings,
) -> Result<Option<u64>, ReadError> {
    let has_structure = |alignment: &Alignment| {
        alignment.consensus.bases() > 0 || alignment.rows.iter().any(|row| row.own.bases() > 0)
    };
    let mut last = None;
    while let Some(line) = lines.next()? {
        match stockholm::Line::of(line.text()) {
            End => return Ok(Some(line.number)),
            Signature if has_structure(alignment) => {
                lines.repeat();
                break;
            }
            Signature if alignment.sequences > 0 => {
                return Err(line.expected(END, Some(line.text())));
            }
            Comment => {}
            kind => {
                last = Some(line.number);
                add(alignment, line, kind)?;
            }
        }
    }
    match last {
        Some(_) if has_structure(alignment) => warnings.add(last, WarningKind::Unended),
        Some(_) => return Err(lines.ended(END)),
        None => {}
    }
    Ok(last)
}

fn add(alignment: &mut Alignment, line: &Line, kind: stockholm::Line) -> Result<(), ReadError> {
    let (mark, rest) = first_word(line.text());
    let (second, value) = first_word(rest);
    let (third, row_value) = first_word(value);
    let is = |word: &str, keyword| word.eq_ignore_ascii_case(keyword);
    match kind {
        Sequence if second.is_empty() || !value.is_empty() => {
            let found = Some(value).filter(|value| !value.is_empty());
            return Err(line.expected("a name and its aligned sequence, and no more", found));
        }
        Sequence => {
            let row = alignment.row(mark);
            alignment.extend_row(row, line, second);
        }
        ColumnMarks if is(second, "SS_cons") => alignment.consensus.push(line, value)?,
        ColumnMarks if strip_label(second, "SS_cons").is_some() => {
            alignment.further.push(second, line, value)?
        }
        ColumnMarks if is(second, "RF") => alignment.reference.push_str(value),
        ResidueMarks if is(third, "SS") => {
            let row = alignment.row(second);
            alignment.rows[row].own.push(line, row_value)?;
        }
        SequenceNote if is(third, "DE") => {
            let row = alignment.row(second);
            alignment.rows[row].description.extend([" ", row_value]);
        }
        FileNote if is(second, "ID") => alignment.title.name = value.to_owned(),
        FileNote if is(second, "AC") => alignment.accession = value.to_owned(),
        FileNote if is(second, "CC") => {
            alignment.title.energy = alignment.title.energy.or(Title::parse(value).energy);
        }
        _ => {}
    }
    Ok(())
}
