//! FASTA.

use super::ReadError;
use super::alphabet::{Alphabet, DataType};
use super::draft::Draft;
use super::error::syntax_error;
use super::row::{Row, lines};

/// The id of a sequence: its name without the description.
pub(crate) fn id(name: &str) -> &str {
    name.split([' ', '\t']).next().unwrap_or(name)
}

pub(crate) fn read(text: &[u8], data: DataType, ids_only: bool) -> Result<Draft, ReadError> {
    let (alphabets, mut rows) = (Alphabet::new(data).into(), Vec::<Row>::new());
    for (number, line) in lines(text) {
        match (line.trim_ascii_start(), rows.last_mut()) {
            ([b';', ..], _) => {}
            ([b'>', name @ ..], _) => rows.push(Row::new(name, number, rows.len())?),
            (_, Some(row)) => row.extend(line, (number, 1), &alphabets)?,
            (_, None) => return Err(syntax_error(number, "expected '>' and a name")),
        }
    }
    if ids_only {
        rows.iter_mut().for_each(|row| row.name.truncate(id(&row.name).len()));
    }
    Draft::new(rows, alphabets)
}
