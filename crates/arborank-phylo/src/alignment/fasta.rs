//! FASTA.

use super::ReadError;
use super::error::syntax_error;
use super::rows::{Row, lines};
use super::symbols::Symbols;

pub(super) fn read(text: &[u8]) -> Result<Vec<Row>, ReadError> {
    let (symbols, mut rows) = (Symbols::new(), Vec::<Row>::new());
    for (number, line) in lines(text) {
        match (line.trim_ascii_start(), rows.last_mut()) {
            ([b';', ..], _) => {}
            ([b'>', name @ ..], _) => rows.push(Row::new(name, number, rows.len())?),
            (_, Some(row)) => row.extend(line, (number, 1), &symbols)?,
            (_, None) => return Err(syntax_error(number, "expected '>' and a name")),
        }
    }
    Ok(rows)
}
