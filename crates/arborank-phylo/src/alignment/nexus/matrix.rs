//! The MATRIX command.

use std::collections::HashMap;

use arborank_convert::newick::syntax::{Position, Scanner};

use super::{Layout, eat, word};
use crate::alignment::error::{syntax_error, token_error};
use crate::alignment::rows::Row;
use crate::alignment::symbols::Symbols;
use crate::alignment::{ReadError, ReadErrorKind};

pub(super) fn read(scanner: &mut Scanner<&[u8]>, layout: &Layout) -> Result<Vec<Row>, ReadError> {
    let line = scanner.position().line;
    let sites = layout
        .sites
        .ok_or_else(|| syntax_error(line, "DIMENSIONS must give NCHAR before MATRIX"))?;
    let mut matrix = Matrix { scanner, symbols: &layout.symbols, sites, word: Vec::new() };
    let rows =
        if layout.interleaved { matrix.interleaved(layout.taxa)? } else { matrix.sequential()? };
    if let Some(declared) = layout.taxa.filter(|&declared| declared != rows.len()) {
        let line = rows.get(declared).map_or(line, |row| row.line);
        return Err(ReadError::new(line, ReadErrorKind::TaxonCount { declared, rows: rows.len() }));
    }
    rows.iter().try_for_each(|row| row.check_length(sites))?;
    Ok(rows)
}

struct Matrix<'a, 't> {
    scanner: &'a mut Scanner<&'t [u8]>,
    symbols: &'a Symbols,
    sites: usize,
    word: Vec<u8>,
}

impl Matrix<'_, '_> {
    /// Each line has a name. Spaces and underscores in it are the same.
    fn interleaved(&mut self, taxa: Option<usize>) -> Result<Vec<Row>, ReadError> {
        let (mut rows, mut indices) = (Vec::<Row>::new(), HashMap::new());
        let mut second_lines = Vec::new();
        while !eat(self.scanner, b';')? {
            let line = self.scanner.position().line;
            let name = word(self.scanner, "the name of a taxon or ';'")?;
            let index = *indices.entry(name.replace(' ', "_")).or_insert(rows.len());
            if index == rows.len() {
                rows.push(Row::new(name.as_bytes(), line, index)?);
                second_lines.push(None);
            } else {
                second_lines[index].get_or_insert(line);
            }
            while self.next_word()?.is_some_and(|at| at.line == line) {
                self.read_word(&mut rows[index])?;
            }
        }
        // Two taxa of one name look like one taxon of twice the length.
        let doubled = rows.iter().zip(second_lines).find(|(row, _)| row.sites.len() > self.sites);
        match doubled {
            Some((row, Some(line))) if taxa > Some(rows.len()) => Err(row.repeated(line)),
            _ => Ok(rows),
        }
    }

    /// A row runs over as many lines as it needs to reach its length.
    fn sequential(&mut self) -> Result<Vec<Row>, ReadError> {
        let mut rows = Vec::new();
        while !eat(self.scanner, b';')? {
            let mut line = self.scanner.position().line;
            let name = word(self.scanner, "the name of a taxon or ';'")?;
            let mut row = Row::new(name.as_bytes(), line, rows.len())?;
            // The sites on earlier lines, and the words on this one.
            let (mut before, mut words) = (0, 0);
            while let Some(at) = self.next_word()? {
                // After a whole row in one word, the next row may start on the same line.
                if row.sites.len() >= self.sites && (at.line > line || words == 1) {
                    break;
                }
                if at.line > line {
                    (line, before, words) = (at.line, row.sites.len(), 0);
                }
                words += 1;
                let result = self.read_word(&mut row);
                let is_next_row = match result {
                    Ok(()) => row.sites.len() - before >= self.sites,
                    Err(_) => words == 1 && self.symbols.could_be_name(&self.word),
                };
                if before > 0 && is_next_row {
                    row.sites.truncate(before);
                    break;
                }
                result?;
            }
            row.check_length(self.sites)?;
            rows.push(row);
        }
        Ok(rows)
    }

    /// The place of the next word, unless the matrix ends.
    fn next_word(&mut self) -> Result<Option<Position>, ReadError> {
        let next = self.scanner.peek_past_comments().map_err(token_error)?;
        Ok(next.filter(|&byte| byte != b';').map(|_| self.scanner.position()))
    }

    /// Adds the sites up to the next white space outside a set such as `{A G}`.
    fn read_word(&mut self, row: &mut Row) -> Result<(), ReadError> {
        let Position { line, mut column } = self.scanner.position();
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
        for piece in self.word.split_inclusive(|byte| b"})".contains(byte)) {
            let open = piece.iter().position(|byte| b"{(".contains(byte)).unwrap_or(piece.len());
            row.extend(&piece[..open], (line, column), self.symbols)?;
            if open < piece.len() {
                let states = match &piece[open + 1..] {
                    [members @ .., b'}' | b')'] => {
                        let members =
                            members.iter().copied().filter(|byte| !b" \t,".contains(byte));
                        self.symbols.union(&members.collect::<Vec<_>>())
                    }
                    _ => None,
                };
                let rule = "expected a set of bases, such as {AG}";
                row.sites
                    .push(states.ok_or_else(|| syntax_error(line, rule).at_column(column + open))?);
            }
            column += piece.len();
        }
        Ok(())
    }
}
