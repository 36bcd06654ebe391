//! `xread`: a title, the numbers of characters and taxa, and the rows.
//!
//! The rows may come in blocks that each start with `&` and perhaps a type, as in `&[dna]`. Where there
//! are several, a row is one line, and a taxon that has none is missing data.

use std::collections::HashMap;

use super::characters::{Command, Declaration};
use crate::matrix::alphabet::{Alphabet, Alphabets, Meaning, UNKNOWN};
use crate::matrix::assumptions::refusal;
use crate::matrix::draft::Draft;
use crate::matrix::error::syntax_error;
use crate::matrix::row::Row;
use crate::matrix::{DataType, Gaps, MAX_BYTES, Options, ReadError, ReadErrorKind, WarningKind};

/// A run of text without white space, apart from that in a set such as `[0 1]`.
#[derive(Clone, Copy)]
struct Word<'t> {
    line: u64,
    column: usize,
    text: &'t [u8],
}

/// The words of a command, without its title and other remarks in quotes.
fn words<'t>(command: &Command<'t>) -> Vec<Word<'t>> {
    let (mut words, mut start, mut in_set, mut in_remark) = (Vec::new(), None, false, false);
    let (mut line, mut column) = (command.line, command.name.len() + 1);
    for (at, &byte) in command.arguments.iter().chain(b"\n").enumerate() {
        if byte == b'\'' && start.is_none() {
            in_remark = !in_remark;
        } else if !in_remark {
            in_set = byte == b'[' || (in_set && !b"]\n".contains(&byte));
            if in_set || !byte.is_ascii_whitespace() {
                start.get_or_insert((at, column));
            } else if let Some((start, column)) = start.take() {
                words.push(Word { line, column, text: &command.arguments[start..at] });
            }
        }
        column += usize::from(byte & 0xC0 != 0x80);
        if byte == b'\n' {
            (line, column) = (line + 1, 1);
        }
    }
    words
}

pub(super) fn read(
    command: &Command<'_>,
    declared: Declaration,
    data: DataType,
    options: &Options,
) -> Result<Draft, ReadError> {
    let words = words(command);
    let number = |at: usize| str::from_utf8(words.get(at)?.text).ok()?.parse::<usize>().ok();
    let (Some(sites), Some(taxa)) = (number(0), number(1)) else {
        return Err(syntax_error(command.line, "expected the numbers of characters and taxa"));
    };
    let mut reading = Reading { sites, ..Reading::default() };
    let is_head = |word: &Word<'_>| word.text.starts_with(b"&");
    // What the first block of DNA or protein says. Only there can a gap be a state.
    let (mut molecular, mut declares_type) = (None, true);
    let blocks = words[2..].chunk_by(|_, next| !is_head(next));
    let is_interleaved = blocks.clone().count() > 1;
    for mut block in blocks {
        let mut own = declared;
        if is_head(&block[0]) {
            let has_type = block.get(1).is_some_and(|word| word.text.starts_with(b"["));
            for word in block.split_off(..1 + usize::from(has_type)).unwrap_or_default() {
                own.read(&String::from_utf8_lossy(word.text).to_ascii_lowercase(), word.line);
            }
        }
        if own.is_continuous {
            let line = block.first().map_or(command.line, |word| word.line);
            return Err(ReadError::new(line, ReadErrorKind::Continuous));
        }
        let data = options.data.or(own.data).unwrap_or(data);
        if data != DataType::Standard && options.assumptions {
            let meaning =
                |declaration: Declaration| declaration.gaps.map_or(Gaps::Missing, |gaps| gaps.1);
            if meaning(*molecular.get_or_insert(own)) != meaning(own) {
                return Err(refusal(command.line, "a gap that is a state in only some blocks"));
            }
        }
        declares_type &= own.data.is_some();
        reading.block(block, data, is_interleaved)?;
    }
    let Reading { rows, types, type_of_site, .. } = reading;
    if rows.len() != taxa {
        let kind = ReadErrorKind::TaxonCount { declared: taxa, rows: rows.len() };
        return Err(ReadError::new(words[1].line, kind));
    }
    rows.iter().try_for_each(|row| row.check_length(sites))?;
    let alphabets = Alphabets::mixed(types.into_iter().map(Alphabet::new).collect(), &type_of_site);
    let mut matrix = Draft { declares_type, ..Draft::new(rows, alphabets)? };
    if molecular.is_some_and(|first| first.gaps.is_none()) {
        let is_molecular = |site| matrix.alphabets.at(site).data != DataType::Standard;
        let has_gap =
            |row: &&Row| (0..sites).any(|site| row.cells[site] == b'-' && is_molecular(site));
        if let Some(line) = matrix.rows.iter().find(has_gap).map(|row| row.line) {
            matrix.warnings.add(line, WarningKind::UndeclaredGaps);
        }
    } else if let Some((line, Gaps::State)) = molecular.and_then(|first| first.gaps) {
        matrix.assumptions.set_gaps(line, "the option gaps".to_owned(), Gaps::State);
        let alphabets = matrix.alphabets.distinct.iter_mut();
        for alphabet in alphabets.filter(|alphabet| alphabet.data == DataType::Standard) {
            alphabet.define(b'-', Meaning::States(UNKNOWN));
        }
    }
    Ok(matrix)
}

#[derive(Default)]
struct Reading<'t> {
    sites: usize,
    rows: Vec<Row>,
    indices: HashMap<&'t [u8], usize>,
    types: Vec<DataType>,
    /// For each site of the blocks so far, its index in `types`.
    type_of_site: Vec<u8>,
}

impl<'t> Reading<'t> {
    fn block(
        &mut self,
        words: &[Word<'t>],
        data: DataType,
        is_interleaved: bool,
    ) -> Result<(), ReadError> {
        let (alphabets, start) = (Alphabets::from(Alphabet::new(data)), self.type_of_site.len());
        let (mut words, mut end) = (words.iter().peekable(), None);
        while let Some(name) = words.next() {
            let sites = self.sites;
            let row = self.row(name, start)?;
            while let Some(word) = words.next_if(|word| match is_interleaved {
                true => word.line == name.line,
                false => row.len() < sites,
            }) {
                if data == DataType::Standard && is_decimal(word.text) {
                    return Err(ReadError::new(word.line, ReadErrorKind::Continuous));
                }
                row.extend(word.text, (word.line, word.column), &alphabets)?;
            }
            if !is_interleaved || row.len() > sites {
                row.check_length(sites)?;
            } else if *end.get_or_insert(row.len()) != row.len() {
                let rule = "this row is not as long as the first of its block";
                return Err(syntax_error(name.line, rule));
            }
            end = Some(row.len());
        }
        let Some(end) = end else { return Ok(()) };
        self.rows.iter_mut().for_each(|row| row.cells.resize(end, b'?'));
        if !self.types.contains(&data) {
            self.types.push(data);
        }
        let index = self.types.iter().take_while(|&&earlier| earlier != data).count();
        self.type_of_site.resize(end, index as u8);
        Ok(())
    }

    /// The row of a name, in a block that starts at the site `start`.
    fn row(&mut self, name: &Word<'t>, start: usize) -> Result<&mut Row, ReadError> {
        // What follows `@` is the taxon's place in a classification.
        let text = name.text.split(|&byte| byte == b'@').next().unwrap_or_default();
        let index = *self.indices.entry(text).or_insert(self.rows.len());
        if index == self.rows.len() {
            if index.saturating_mul(self.sites) > MAX_BYTES {
                return Err(ReadError::new(name.line, ReadErrorKind::TooLong));
            }
            self.rows.push(Row::new(text, name.line, index)?);
            self.rows[index].cells.resize(start, b'?');
        }
        let row = &mut self.rows[index];
        if row.len() > start { Err(row.repeated(name.line)) } else { Ok(row) }
    }
}

fn is_decimal(word: &[u8]) -> bool {
    word.array_windows().any(|[a, b, c]| a.is_ascii_digit() && *b == b'.' && c.is_ascii_digit())
}
