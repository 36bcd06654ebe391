//! Aligned FASTA, in which the structure has a header like any row.
//!
//! ```text
//! >a
//! GGG-AAACCC
//! >b
//! GGGCAAACCC
//! >SS_cons
//! (((....)))
//! ```
//!
//! Brackets right below bases make a Vienna record, and never a consensus: the file may be one whose
//! first record has lost its structure.

use std::io::Read;

use super::alignment::Alignment;
use crate::read::classify::{is_structure, split_structure, trailing_energy};
use crate::read::limits::LOOK_AHEAD;
use crate::read::lines::Lines;
use crate::read::rows::is_comment;
use crate::read::title::first_word;
use crate::{ReadError, ReadErrorKind};

/// Whether a line spells a structure. Dots alone may be gaps, so they leave that open.
fn has_brackets(text: &str) -> bool {
    let word = split_structure(text).0;
    word.contains(['(', '<', '[', '{']) && is_structure(word)
}

/// Whether the file starts with two headers that have only bases below them, or with a structure and
/// then two such.
pub(in crate::read) fn begins<R: Read>(lines: &mut Lines<R>) -> Result<bool, ReadError> {
    let (mut headers, mut sequences, mut is_first_line) = (0, 0, false);
    for skipped in 0..LOOK_AHEAD.0 {
        let Some(text) = lines.peek(skipped)?.map(|line| line.text()) else { break };
        if text.starts_with('>') {
            if is_first_line || sequences == 2 {
                return Ok(!is_first_line);
            }
            (headers, is_first_line) = (headers + 1, true);
        } else if is_comment(text) {
            continue;
        } else if headers == 0
            || is_structure(split_structure(text).0) && (headers > 1 || sequences > 0)
        {
            return Ok(false);
        } else if std::mem::take(&mut is_first_line) && !is_structure(split_structure(text).0) {
            sequences += 1;
        }
    }
    Ok(sequences == 2 && headers == 3)
}

/// Reads the file, unless that is done, and gives its last line.
pub(super) fn read<R: Read>(
    alignment: &mut Alignment,
    lines: &mut Lines<R>,
) -> Result<Option<u64>, ReadError> {
    let bare = |alignment: &Alignment| {
        let line = alignment.rows.first().map_or(0, |row| row.lines.0);
        ReadError::new(line, ReadErrorKind::NoStructure { what: "the sequence" })
    };
    let mut last = None;
    while let Some(header) = lines.next()? {
        let Some(title) = header.text().strip_prefix('>') else { continue };
        let (title, start) = (title.trim_ascii().to_owned(), header.number);
        let mut body = Vec::new();
        while let Some(line) = lines.next()? {
            if line.text().starts_with('>') && !is_structure(line.text()) {
                lines.repeat();
                break;
            }
            body.extend((!is_comment(line.text())).then(|| line.clone()));
        }
        let Some(end) = body.last() else {
            return Err(ReadError::new(start, ReadErrorKind::NoStructure { what: "the name" }));
        };
        last = Some(end.number);
        if body.iter().all(|line| is_structure(split_structure(line.text()).0)) {
            for line in &body {
                let (marks, trailer) = split_structure(line.text());
                alignment.extend_structure(&title, line, marks)?;
                alignment.title.energy = alignment.title.energy.or(trailing_energy(trailer));
            }
            continue;
        }
        let (name, description) = first_word(&title);
        let row = alignment.push_row(name);
        alignment.rows[row].description = format!(" {description}");
        for line in &body {
            line.text()
                .split_ascii_whitespace()
                .for_each(|columns| alignment.extend_row(row, line, columns));
        }
        let is_uneven = alignment.consensus.bases() == 0
            && alignment.rows[row].width != alignment.rows[0].width;
        if is_uneven || body.iter().any(|line| has_brackets(line.text())) {
            return Err(bare(alignment));
        }
    }
    if last.is_some() && alignment.consensus.bases() == 0 { Err(bare(alignment)) } else { Ok(last) }
}
