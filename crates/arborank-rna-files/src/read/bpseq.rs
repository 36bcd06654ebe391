//! BPSEQ tables.

use std::io::Read;

use super::lines::Line;
use super::rows::{Rows, columns, is_comment, is_integer};
use super::title::{Title, labelled_name, whole};
use super::{Found, Input, ReadError, ReadErrorKind};

pub(super) fn is_row(text: &str) -> bool {
    let [number, _, partner] = columns(text);
    is_integer(number) && is_integer(partner)
}

/// The lines before the rows of a BPSEQ record.
#[derive(Default)]
struct Header {
    title: Title,
    /// The line that gave the name under a label.
    labelled: Option<u64>,
    /// The first line that is not a comment.
    plain: Option<u64>,
}

impl Header {
    fn add(&mut self, line: &Line) -> Result<(), ReadError> {
        let text = line.text();
        if !is_comment(text) {
            self.plain.get_or_insert(line.number);
        }
        if let Some(name) = labelled_name(text) {
            if let Some(first) = self.labelled.replace(line.number)
                && !text.starts_with('#')
                && self.plain <= Some(first)
            {
                return Err(ReadError::new(
                    first,
                    ReadErrorKind::NoStructure { what: "the header" },
                ));
            }
            self.title.name = name.to_owned();
            return Ok(());
        }
        let Title { name, energy } = Title::parse(text.trim_start_matches(['#', ';', '>']));
        self.title.energy = self.title.energy.or(energy);
        if self.title.name.is_empty() {
            self.title.name = name;
        }
        Ok(())
    }
}

/// Reads BPSEQ records. Only the first row of the next shows where one ends, so the header of the
/// next is kept here.
#[derive(Default)]
pub(super) struct Bpseq {
    header: Header,
}

impl Bpseq {
    pub(super) fn read<R: Read>(&mut self, input: &mut Input<R>) -> Found {
        let Input { lines, options, warnings } = input;
        let (mut rows, mut title) = (Rows::numbered_from(1), Title::default());
        while let Some(line) = lines.next()? {
            let row @ [number, base, _] = columns(line.text());
            let number = number.and_then(whole);
            if number != Some(rows.next_number()) && !is_row(line.text()) {
                self.header.add(line)?;
                continue;
            }
            if options.removed_multiplets && rows.repeats(number) {
                rows.skip_repeat(line, warnings);
                continue;
            } else if rows.len() > 0 && (number == Some(1) || number == Some(rows.first_number())) {
                lines.repeat();
                break;
            }
            let header = std::mem::take(&mut self.header);
            if rows.len() == 0 {
                title = header.title;
                // Only a plain row may start elsewhere than at 1, or any three numbers would pass.
                let is_plain = base.is_some_and(|base| base.parse().is_ok_and(char::is_alphabetic));
                rows = Rows::numbered_from(number.filter(|_| is_plain).unwrap_or(1).max(1));
            }
            rows.push(line, row, warnings)?;
        }
        if options.removed_multiplets {
            rows.keep_mutual_pairs(warnings);
        }
        match (rows.line(), self.header.plain.or(self.header.labelled)) {
            (Some(line), _) => Ok(Some((line, rows.record(title, Vec::new())?))),
            (None, Some(line)) => {
                Err(ReadError::new(line, ReadErrorKind::NoStructure { what: "the header" }))
            }
            (None, None) => Ok(None),
        }
    }
}
