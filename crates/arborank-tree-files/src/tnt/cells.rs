//! The cells of `xread`. Among several blocks, a taxon that has no row in one is missing data there.

use std::collections::HashMap;

use super::script::Command;
use super::xread::{Role, Xread};
use crate::matrix::alphabet::{Alphabet, Alphabets, Meaning, UNKNOWN};
use crate::matrix::assumptions::refusal;
use crate::matrix::draft::Draft;
use crate::matrix::error::{syntax_error, token_error};
use crate::matrix::row::Row;
use crate::matrix::{DataType, Gaps, MAX_BYTES, Options, ReadError, ReadErrorKind, WarningKind};
use crate::measurement::is_measurement;
use crate::scanner::{Position, Scanner};

/// What `nstates`, or the head of a block of `xread`, says of the data.
#[derive(Clone, Copy, Default)]
pub(super) struct Declaration {
    pub(super) data: Option<DataType>,
    pub(super) is_continuous: bool,
    /// With its line.
    pub(super) gaps: Option<(u64, Gaps)>,
}

impl Declaration {
    pub(super) fn read(&mut self, words: &str, line: u64) {
        for word in words.split(|c: char| !c.is_ascii_alphanumeric()) {
            match word.get(..3).unwrap_or(word) {
                "dna" => (self.data, self.is_continuous) = (Some(DataType::Dna), false),
                "pro" => (self.data, self.is_continuous) = (Some(DataType::Protein), false),
                "num" => (self.data, self.is_continuous) = (Some(DataType::Standard), false),
                "con" | "lan" => self.is_continuous = true,
                "gap" => self.gaps = Some((line, Gaps::State)),
                "nog" => self.gaps = Some((line, Gaps::Missing)),
                states if states.parse::<u8>().is_ok() => {
                    self.data.get_or_insert(DataType::Standard);
                }
                _ => {}
            }
        }
    }
}

struct Word {
    at: Position,
    text: Vec<u8>,
}

#[derive(Default)]
struct Block {
    /// Its `&` and its type.
    head: Vec<Word>,
    /// Each name, with the words of its cells.
    rows: Vec<(Word, Vec<Word>)>,
}

/// The numbers of an `xread`, the line on which they end, and its blocks.
fn blocks(command: &Command<'_>, by_lines: bool) -> Result<(Xread, u64, Vec<Block>), ReadError> {
    let start = Position { line: command.line, column: command.name.len() + 1 };
    let scanner = &mut Scanner::within(command.arguments, start);
    let mut xread = Xread::start(scanner)
        .map_err(|_| syntax_error(command.line, "expected the numbers of characters and taxa"))?;
    xread.by_lines = by_lines;
    let (line, mut blocks) = (scanner.position().line, Vec::<Block>::new());
    while let Some((role, at)) = xread.next(scanner).map_err(token_error)? {
        if role == Role::Head || blocks.is_empty() {
            blocks.push(Block::default());
        }
        let (block, word) =
            (blocks.last_mut().expect("there is one"), Word { at, text: scanner.token.clone() });
        match (role, block.rows.last_mut()) {
            (Role::Head | Role::Type, _) => block.head.push(word),
            (Role::Cells, Some((_, cells))) => cells.push(word),
            _ => block.rows.push((word, Vec::new())),
        }
    }
    // Only now is it known that there are several blocks, whose rows end with their lines.
    if blocks.len() > 1 && !by_lines {
        return self::blocks(command, true);
    }
    Ok((xread, line, blocks))
}

pub(super) fn read(
    command: &Command<'_>,
    declared: Declaration,
    data: DataType,
    options: &Options,
) -> Result<Draft, ReadError> {
    let (Xread { sites, taxa, by_lines, .. }, counts_line, blocks) = blocks(command, false)?;
    let past_rows = blocks.last().and_then(|block| block.rows.get(taxa));
    if let Some((Word { at, text }, _)) = past_rows.filter(|(word, _)| is_command(&word.text)) {
        let rule = format!("no ';' ends xread before this {}", String::from_utf8_lossy(text));
        return Err(syntax_error(at.line, rule));
    }
    let mut reading = Reading { sites, ..Reading::default() };
    // What the first block of DNA or protein says. Only there can a gap be a state.
    let (mut molecular, mut declares_type) = (None, true);
    for block in &blocks {
        let mut own = declared;
        for word in &block.head {
            own.read(&String::from_utf8_lossy(&word.text).to_ascii_lowercase(), word.at.line);
        }
        if own.is_continuous {
            let line = block.rows.first().map_or(command.line, |(name, _)| name.at.line);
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
        reading.block(block, data, by_lines)?;
    }
    let Reading { rows, types, type_of_site, .. } = reading;
    if rows.len() != taxa {
        let kind = ReadErrorKind::TaxonCount { declared: taxa, rows: rows.len() };
        return Err(ReadError::new(counts_line, kind));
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

/// Whether a word is one of the commands that usually follow a matrix.
fn is_command(word: &[u8]) -> bool {
    let name = Vec::from_iter(
        word.iter().take_while(|byte| byte.is_ascii_alphabetic()).map(u8::to_ascii_lowercase),
    );
    let commands = ["ccode", "cnames", "procedure", "tread", "hold", "taxname", "mxram"];
    word.starts_with(b"p/")
        || name.len() > 1 && commands.iter().any(|command| command.as_bytes().starts_with(&name))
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
        block: &'t Block,
        data: DataType,
        is_interleaved: bool,
    ) -> Result<(), ReadError> {
        let (alphabets, start) = (Alphabets::from(Alphabet::new(data)), self.type_of_site.len());
        let mut end = None;
        for (name, words) in &block.rows {
            let sites = self.sites;
            let row = self.row(name, start)?;
            for Word { at, text } in words {
                if data == DataType::Standard && is_measurement(text) {
                    return Err(ReadError::new(at.line, ReadErrorKind::Continuous));
                }
                row.extend(text, (at.line, at.column), &alphabets)?;
            }
            if !is_interleaved || row.len() > sites {
                row.check_length(sites)?;
            } else if *end.get_or_insert(row.len()) != row.len() {
                let rule = "this row is not as long as the first of its block";
                return Err(syntax_error(name.at.line, rule));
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
    fn row(&mut self, name: &'t Word, start: usize) -> Result<&mut Row, ReadError> {
        let text = &name.text[..];
        let index = *self.indices.entry(text).or_insert(self.rows.len());
        if index == self.rows.len() {
            if index.saturating_mul(self.sites) > MAX_BYTES {
                return Err(ReadError::new(name.at.line, ReadErrorKind::TooLong));
            }
            self.rows.push(Row::new(text, name.at.line, index)?);
            self.rows[index].cells.resize(start, b'?');
        }
        let row = &mut self.rows[index];
        if row.len() > start { Err(row.repeated(name.at.line)) } else { Ok(row) }
    }
}
