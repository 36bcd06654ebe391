//! The MATRIX command.

use std::collections::HashMap;

use super::format::Format;
use crate::matrix::alphabet::Alphabets;
use crate::matrix::error::{syntax_error, token_error};
use crate::matrix::row::Row;
use crate::matrix::{ReadError, ReadErrorKind};
use crate::nexus::fold;
use crate::nexus::words::is_end;
use crate::scanner::{Position, Scanner};

/// Reads one row for each taxon. `taxa` are the names that the file has listed.
pub(super) fn read(
    scanner: &mut Scanner<&[u8]>,
    format: &Format,
    taxa: &[&str],
    alphabets: &Alphabets,
) -> Result<Vec<Row>, ReadError> {
    let (line, sites) = (scanner.position().line, format.layout.sites.unwrap_or(0));
    let taxon_count = format.layout.taxa.or((!taxa.is_empty()).then_some(taxa.len()));
    if (format.layout.lacks_labels || format.layout.is_transposed)
        && taxon_count != Some(taxa.len())
    {
        return Err(syntax_error(line, "the rows have no names, so TAXLABELS must give each one"));
    }
    let (count, length, names) = match format.layout.is_transposed {
        true => (Some(sites), taxa.len(), &[][..]),
        false => (taxon_count, sites, taxa),
    };
    let unlabelled = format.layout.lacks_labels.then_some(names);
    let mut matrix = Matrix { scanner, alphabets, count, length, unlabelled, word: Vec::new() };
    let rows =
        if format.layout.is_interleaved { matrix.interleaved()? } else { matrix.sequential()? };
    if let Some(declared) = count.filter(|&declared| declared != rows.len()) {
        let (line, rows) = (rows.get(declared).map_or(line, |row| row.line), rows.len());
        return Err(match format.layout.is_transposed {
            true => syntax_error(line, format!("NCHAR is {declared}, but there are {rows} rows")),
            false => ReadError::new(line, ReadErrorKind::TaxonCount { declared, rows }),
        });
    }
    rows.iter().try_for_each(|row| row.check_length(length))?;
    if format.layout.is_transposed { transpose(&rows, taxa, line) } else { Ok(rows) }
}

fn transpose(characters: &[Row], taxa: &[&str], line: u64) -> Result<Vec<Row>, ReadError> {
    let row = |(taxon, name): (usize, &&str)| {
        let mut row = Row::new(name.as_bytes(), line, taxon)?;
        characters.iter().for_each(|character| row.push_from(character, taxon));
        Ok(row)
    };
    taxa.iter().enumerate().map(row).collect()
}

struct Matrix<'a, 't> {
    scanner: &'a mut Scanner<&'t [u8]>,
    alphabets: &'a Alphabets,
    /// The number of rows, and of cells in each.
    count: Option<usize>,
    length: usize,
    /// The names of the rows, if they do not start with their own.
    unlabelled: Option<&'a [&'a str]>,
    word: Vec<u8>,
}

impl Matrix<'_, '_> {
    /// The name and the line of what comes next, which is row `index` if it has no name.
    fn next_row(&mut self, index: usize) -> Result<Option<(String, u64)>, ReadError> {
        if self.scanner.eat(b';').map_err(token_error)? {
            return Ok(None);
        }
        let line = self.scanner.position().line;
        if self.unlabelled.is_some() && self.next_word()?.is_none() {
            return Err(token_error(self.scanner.unexpected("';' to end the matrix")));
        }
        let name = match self.unlabelled {
            Some(names) => {
                names.get(index).map_or_else(|| (index + 1).to_string(), |&name| name.into())
            }
            None => self.scanner.word("the name of a taxon or ';'").map_err(token_error)?.into(),
        };
        if is_end(name.as_bytes()) && self.next_word()?.is_none() {
            return Err(syntax_error(line, format!("no ';' ends MATRIX before this {name}")));
        }
        Ok(Some((name, line)))
    }

    /// Each line is a piece of a row. Once all rows have begun, their names match in any case.
    fn interleaved(&mut self) -> Result<Vec<Row>, ReadError> {
        let (mut rows, mut second_lines, mut pieces) = (Vec::<Row>::new(), Vec::new(), 0);
        let (mut indices, mut folded) = (HashMap::new(), HashMap::<String, usize>::new());
        while let Some((name, line)) = self.next_row(pieces % self.count.unwrap_or(1).max(1))? {
            let similar = *folded.entry(fold(&name).collect()).or_insert(rows.len());
            let index = if self.count == Some(rows.len()) { similar } else { rows.len() };
            let index = *indices.entry(name.replace(' ', "_")).or_insert(index);
            if index == rows.len() {
                rows.push(Row::new(name.as_bytes(), line, index)?);
                second_lines.push(None);
            } else {
                second_lines[index].get_or_insert(line);
            }
            while self.next_word()?.is_some_and(|at| at.line == line) {
                self.read_word(&mut rows[index])?;
            }
            pieces += 1;
        }
        // Two taxa of one name look like one taxon of twice the length.
        let doubled = rows.iter().zip(second_lines).find(|(row, _)| row.len() > self.length);
        match doubled {
            Some((row, Some(line))) if self.count > Some(rows.len()) => Err(row.repeated(line)),
            _ => Ok(rows),
        }
    }

    /// A row runs over as many lines as it needs to reach its length.
    fn sequential(&mut self) -> Result<Vec<Row>, ReadError> {
        let mut rows = Vec::new();
        while let Some((name, mut line)) = self.next_row(rows.len())? {
            let mut row = Row::new(name.as_bytes(), line, rows.len())?;
            // The cells on earlier lines, and the words on this one.
            let (mut before, mut words) = (0, 0);
            while let Some(at) = self.next_word()? {
                // After a whole row in one word, the next row may start on the same line.
                if row.len() >= self.length && (at.line > line || words == 1) {
                    break;
                }
                if at.line > line {
                    (line, before, words) = (at.line, row.len(), 0);
                }
                words += 1;
                let result = self.read_word(&mut row);
                let is_next_row = match result {
                    Ok(()) => row.len() - before >= self.length,
                    Err(_) => words == 1 && self.alphabets.at(before).could_be_name(&self.word),
                };
                if before > 0 && is_next_row {
                    row.truncate(before);
                    break;
                }
                result?;
            }
            row.check_length(self.length)?;
            rows.push(row);
        }
        Ok(rows)
    }

    /// The place of the next word, unless the matrix ends.
    fn next_word(&mut self) -> Result<Option<Position>, ReadError> {
        let next = self.scanner.peek_past_comments().map_err(token_error)?;
        Ok(next.filter(|&byte| byte != b';').map(|_| self.scanner.position()))
    }

    /// Adds the cells up to the next white space outside a set such as `{A G}`.
    fn read_word(&mut self, row: &mut Row) -> Result<(), ReadError> {
        let Position { line, column } = self.scanner.position();
        self.word.clear();
        let mut in_set = false;
        while let Some(byte) = self.scanner.peek().map_err(token_error)? {
            if matches!(byte, b';' | b'[' | b'\n') || (byte.is_ascii_whitespace() && !in_set) {
                break;
            }
            in_set = matches!(byte, b'{' | b'(') || (in_set && !matches!(byte, b'}' | b')'));
            self.scanner.bump(byte);
            self.word.push(byte);
        }
        row.extend(&self.word, (line, column), self.alphabets)
    }
}
