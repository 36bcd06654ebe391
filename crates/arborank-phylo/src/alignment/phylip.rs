//! PHYLIP.
//!
//! A file does not say whether its names are strict or relaxed, and seldom whether it is
//! interleaved. So it is read in each way, and the reading that agrees with the header counts. If
//! none does, the error comes from the one that understood the most.

use super::error::syntax_error;
use super::rows::{Row, lines};
use super::symbols::{MATCH, Symbols};
use super::{MAX_TAXA, ReadError, ReadErrorKind};

/// The width of a strict name.
const NAME_COLUMNS: usize = 10;

type Line<'a> = (u64, &'a [u8]);

#[derive(Clone, Copy)]
struct Header {
    line: u64,
    taxa: usize,
    sites: usize,
    /// What a flag `I` or `S` says.
    interleaved: Option<bool>,
}

fn header((line, text): Line<'_>) -> Result<Header, ReadError> {
    let text = String::from_utf8_lossy(text);
    let mut words = text.split_whitespace();
    let mut number = || words.next()?.parse::<usize>().ok();
    let (Some(taxa), Some(sites)) = (number(), number()) else {
        return Err(ReadError::new(line, ReadErrorKind::UnknownFormat));
    };
    let interleaved = match (words.next(), words.next()) {
        (None, _) => None,
        (Some("I" | "i"), None) => Some(true),
        (Some("S" | "s"), None) => Some(false),
        _ => {
            return Err(syntax_error(line, "only the options I and S may follow the two numbers"));
        }
    };
    match (taxa, sites) {
        (0, _) | (_, 0) => Err(ReadError::new(line, ReadErrorKind::Empty)),
        _ if taxa > MAX_TAXA => Err(ReadError::new(line, ReadErrorKind::TooManyTaxa)),
        _ => Ok(Header { line, taxa, sites, interleaved }),
    }
}

pub(super) fn read(text: &[u8]) -> Result<Vec<Row>, ReadError> {
    let mut body = lines(text);
    let header = header(body.next().unwrap_or_default())?;
    let mut symbols = Symbols::new();
    symbols.define(b'.', MATCH);
    let mut found: Option<Vec<Row>> = None;
    let mut failure = ((0, 0), None);
    for (strict, interleaved) in [(false, true), (false, false), (true, true), (true, false)] {
        if header.interleaved == Some(!interleaved) {
            continue;
        }
        let mut reading = Reading { header, symbols: &symbols, strict, rows: Vec::new() };
        let result = match interleaved {
            true => reading.interleaved(body.clone()),
            false => reading.sequential(body.clone()),
        };
        match (result, &found) {
            (Ok(()), None) => found = Some(reading.rows),
            (Ok(()), Some(rows))
                if rows.iter().zip(&reading.rows).any(|(a, b)| a.sites != b.sites) =>
            {
                let rule = "the rows fit the header both as sequential and as interleaved; \
                            add S or I to the header";
                return Err(syntax_error(header.line, rule));
            }
            (Err(error), None) if failure.1.is_none() || reading.merit() > failure.0 => {
                failure = (reading.merit(), Some(error));
            }
            _ => {}
        }
    }
    found.ok_or_else(|| {
        let error = miscounted_blocks(header, body).or(failure.1);
        error.unwrap_or_else(|| ReadError::new(header.line, ReadErrorKind::Empty))
    })
}

/// The error for blocks that all have one height, if the header gives neither that height nor
/// their number.
fn miscounted_blocks<'a>(
    header: Header,
    body: impl Iterator<Item = Line<'a>>,
) -> Option<ReadError> {
    let (mut blocks, mut first, mut height, mut previous) = (0, 0, 0, 0);
    for number in body.map(|(number, _)| number).chain([0]) {
        if number != previous + 1 {
            first = if blocks == 1 { height } else { first };
            (height == first).then_some(())?;
            (blocks, height) = (blocks + usize::from(number != 0), 0);
        }
        (height, previous) = (height + 1, number);
    }
    let kind = ReadErrorKind::TaxonCount { declared: header.taxa, rows: first };
    let is_wrong = blocks > 1 && first > 2 && ![first, blocks].contains(&header.taxa);
    is_wrong.then(|| ReadError::new(header.line, kind))
}

/// One way to read the rows.
struct Reading<'a> {
    header: Header,
    symbols: &'a Symbols,
    strict: bool,
    rows: Vec<Row>,
}

impl Reading<'_> {
    fn merit(&self) -> (usize, usize) {
        let lengths = self.rows.iter().map(|row| row.sites.len());
        (lengths.clone().filter(|&sites| sites == self.header.sites).count(), lengths.sum())
    }

    fn sequential<'t>(
        &mut self,
        mut body: impl Iterator<Item = Line<'t>>,
    ) -> Result<(), ReadError> {
        let sites = self.header.sites;
        for taxon in 0..self.header.taxa {
            self.start_row(body.next())?;
            while self.rows[taxon].sites.len() < sites {
                let Some(line) = body.next() else { break };
                let before = self.rows[taxon].sites.len();
                let result = self.extend(taxon, line, 0);
                let added = self.rows[taxon].sites.len() - before;
                let is_next_row = if result.is_ok() { added >= sites } else { self.is_row(line) };
                if before > 0 && is_next_row {
                    self.rows[taxon].sites.truncate(before);
                    break;
                }
                result?;
            }
            self.rows[taxon].check_length(sites)?;
        }
        self.expect_end(body)
    }

    fn interleaved<'t>(
        &mut self,
        mut body: impl Iterator<Item = Line<'t>>,
    ) -> Result<(), ReadError> {
        for _ in 0..self.header.taxa {
            self.start_row(body.next())?;
        }
        let mut body = body.filter(|(_, text)| !is_position(text.trim_ascii())).peekable();
        while self.rows.iter().all(|row| row.sites.len() < self.header.sites)
            && body.peek().is_some()
        {
            for (taxon, line) in (0..self.header.taxa).zip(&mut body) {
                // Some programs repeat the names in every block.
                let name = self.rows[taxon].name.as_bytes();
                let repeats = line.1.starts_with(name) && !self.is_data(name);
                self.extend(taxon, line, if repeats { name.len() } else { 0 })?;
            }
        }
        self.rows.iter().try_for_each(|row| row.check_length(self.header.sites))?;
        self.expect_end(body)
    }

    fn expect_end<'t>(&self, mut body: impl Iterator<Item = Line<'t>>) -> Result<(), ReadError> {
        let Some(line) = body.next() else { return Ok(()) };
        let Header { taxa, sites, .. } = self.header;
        let rule = match header(line) {
            Ok(_) => "a second alignment starts here; give one at a time".to_owned(),
            Err(_) => format!("the header says {taxa} taxa of {sites} sites, but more rows follow"),
        };
        Err(syntax_error(line.0, rule))
    }

    fn start_row(&mut self, line: Option<Line<'_>>) -> Result<(), ReadError> {
        let (declared, rows) = (self.header.taxa, self.rows.len());
        let missing =
            || ReadError::new(self.header.line, ReadErrorKind::TaxonCount { declared, rows });
        let line = line.ok_or_else(missing)?;
        let end = self.name_end(line.1);
        self.rows.push(Row::new(&line.1[..end], line.0, rows)?);
        self.extend(rows, line, end)
    }

    fn name_end(&self, text: &[u8]) -> usize {
        if self.strict {
            let mut starts = (0..text.len()).filter(|&at| text[at] & 0xC0 != 0x80);
            let end = starts.nth(NAME_COLUMNS).unwrap_or(text.len());
            return text[..end].iter().position(|&byte| byte == b'\t').unwrap_or(end);
        }
        let word = text.trim_ascii_start();
        text.len() - word.len() + word.iter().take_while(|byte| !byte.is_ascii_whitespace()).count()
    }

    /// Adds the sites from byte `start` of a line on. A number at either end is a position.
    fn extend(
        &mut self,
        taxon: usize,
        (number, line): Line<'_>,
        start: usize,
    ) -> Result<(), ReadError> {
        let mut end = line.trim_ascii_end().len().max(start);
        let last_word = line[start..end].rsplit(u8::is_ascii_whitespace).next().unwrap_or_default();
        if is_position(last_word) {
            end -= last_word.len();
        }
        let is_blank = |byte: &&u8| byte.is_ascii_whitespace() || byte.is_ascii_digit();
        let start =
            if start == 0 { line[..end].iter().take_while(is_blank).count() } else { start };
        let column = String::from_utf8_lossy(&line[..start]).chars().count() + 1;
        self.rows[taxon].extend(&line[start..end], (number, column), self.symbols)
    }

    fn is_data(&self, text: &[u8]) -> bool {
        text.iter().all(|&byte| self.symbols.states(byte) != 0 || byte.is_ascii_whitespace())
    }

    /// Whether a line could be a name, with or without sites.
    fn is_row(&self, (_, text): Line<'_>) -> bool {
        let (name, sites) = text.split_at(self.name_end(text));
        self.symbols.could_be_name(name) && self.is_data(sites)
    }
}

fn is_position(word: &[u8]) -> bool {
    word.iter().all(u8::is_ascii_digit)
}
