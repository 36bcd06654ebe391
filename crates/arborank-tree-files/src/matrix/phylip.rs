//! PHYLIP.
//!
//! A file does not say whether its names are strict or relaxed, and seldom whether it is
//! interleaved. So it is read in each way, and the reading that agrees with the header counts. If
//! none does, the error comes from the one that understood the most.

use super::alphabet::{Alphabet, Alphabets, DataType, GAP, Meaning};
use super::draft::Draft;
use super::error::{second_alignment, syntax_error};
use super::row::{Row, column_of, lines, word_end};
use super::{MAX_TAXA, ReadError, ReadErrorKind, WarningKind};
use crate::measurement::is_measurement;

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

/// Whether the first rows hold more digits than letters after their names.
pub(crate) fn is_numeric(text: &[u8]) -> bool {
    let cells = lines(text).skip(1).take(20).flat_map(|(_, line)| &line[word_end(line)..]);
    let count = |wanted: fn(&u8) -> bool| cells.clone().filter(|byte| wanted(byte)).count();
    count(u8::is_ascii_digit) > count(u8::is_ascii_alphabetic)
}

/// PHYLIP's programs for sequences ignore digits, and read `O` among bases as a deletion.
fn alphabet(data: DataType) -> Alphabet {
    let mut alphabet = Alphabet::new(data);
    alphabet.define(b'.', Meaning::Match);
    if data != DataType::Standard {
        (b'0'..=b'9').for_each(|digit| alphabet.define(digit, Meaning::Blank));
    }
    if data == DataType::Dna {
        alphabet.define(b'O', Meaning::States(GAP));
    }
    alphabet
}

pub(crate) fn read(text: &[u8], data: DataType) -> Result<Draft, ReadError> {
    let mut alphabets = Alphabets::from(alphabet(data));
    let (rows, trees) = fitting_rows(text, &alphabets).map_err(|error| {
        let measurements = lines(text).nth(1).filter(|&(_, line)| has_measurements(line));
        measurements.map_or(error, |(line, _)| ReadError::new(line, ReadErrorKind::Continuous))
    })?;
    // Its programs for two states write both as `B`, or as `P` for a polymorphism.
    let is_binary =
        |row: &Row| row.cells.iter().all(|cell| b"01BP?-".contains(cell) || *cell > 127);
    if data == DataType::Standard && rows.iter().all(is_binary) {
        b"BP".iter().for_each(|&both| alphabets.distinct[0].define(both, Meaning::States(0b11)));
    }
    let mut matrix = Draft::new(rows, alphabets)?;
    if let Some(line) = trees {
        matrix.warnings.add(line, WarningKind::Trees);
    }
    Ok(matrix)
}

/// Whether a row has only numbers after its name, and two or more with a decimal point.
fn has_measurements(line: &[u8]) -> bool {
    let cells = String::from_utf8_lossy(&line[word_end(line)..]);
    let mut words = cells.split_whitespace();
    words.clone().filter(|word| is_measurement(word.as_bytes())).count() > 1
        && words.all(|word| word.parse::<f64>().is_ok())
}

/// The rows in the layout that agrees with the header, and the line of any trees after them.
fn fitting_rows(text: &[u8], alphabets: &Alphabets) -> Result<(Vec<Row>, Option<u64>), ReadError> {
    // PAML's files may keep notes after a line such as `//end of file`.
    let mut body = lines(text).take_while(|(_, line)| !line.starts_with(b"//end"));
    let header = header(body.next().unwrap_or_default())?;
    let mut found: Option<(Vec<Row>, Option<u64>)> = None;
    let mut failure = ((0, 0), None);
    for (strict, interleaved) in [(false, true), (false, false), (true, true), (true, false)] {
        if header.interleaved == Some(!interleaved) {
            continue;
        }
        let mut reading = Reading { header, alphabets, strict, rows: Vec::new() };
        let result = match interleaved {
            true => reading.interleaved(body.clone()),
            false => reading.sequential(body.clone()),
        };
        match (result, &found) {
            (Ok(trees), None) => found = Some((reading.rows, trees)),
            (Ok(_), Some((rows, _)))
                if rows
                    .iter()
                    .zip(&reading.rows)
                    .any(|(a, b)| !a.cells.eq_ignore_ascii_case(&b.cells)) =>
            {
                let rule = "the rows fit the header both as sequential and as interleaved; \
                            add S or I to the header";
                return Err(syntax_error(header.line, rule));
            }
            // The readings differ only in digits, which are then the end of a name.
            (Ok(trees), Some((rows, _))) if name_bytes(&reading.rows) > name_bytes(rows) => {
                found = Some((reading.rows, trees));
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

fn name_bytes(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.name.len()).sum()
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
    alphabets: &'a Alphabets,
    strict: bool,
    rows: Vec<Row>,
}

impl Reading<'_> {
    fn merit(&self) -> (usize, usize) {
        let lengths = self.rows.iter().map(|row| row.len());
        (lengths.clone().filter(|&sites| sites == self.header.sites).count(), lengths.sum())
    }

    fn sequential<'t>(
        &mut self,
        mut body: impl Iterator<Item = Line<'t>>,
    ) -> Result<Option<u64>, ReadError> {
        let sites = self.header.sites;
        for taxon in 0..self.header.taxa {
            self.start_row(body.next())?;
            while self.rows[taxon].len() < sites {
                let Some(line) = body.next() else { break };
                let before = self.rows[taxon].len();
                let result = self.extend(taxon, line, 0);
                let added = self.rows[taxon].len() - before;
                let is_next_row = if result.is_ok() { added >= sites } else { self.is_row(line) };
                if before > 0 && is_next_row {
                    self.rows[taxon].truncate(before);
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
    ) -> Result<Option<u64>, ReadError> {
        for _ in 0..self.header.taxa {
            self.start_row(body.next())?;
        }
        let alphabet = self.alphabets.at(0);
        let is_blank = |&byte: &u8| alphabet.meaning(byte) == Meaning::Blank;
        let is_position = |line: Line<'_>| line.1.iter().all(is_blank) && header(line).is_err();
        let mut body = body.filter(|&line| !is_position(line)).peekable();
        while self.rows.iter().all(|row| row.len() < self.header.sites) && body.peek().is_some() {
            for (taxon, line) in (0..self.header.taxa).zip(&mut body) {
                // Some programs repeat the names in every block.
                let name = self.rows[taxon].name.as_bytes();
                let repeats = line.1.starts_with(name) && !self.could_be_cells(name, line.1);
                self.extend(taxon, line, if repeats { name.len() } else { 0 })?;
            }
        }
        self.rows.iter().try_for_each(|row| row.check_length(self.header.sites))?;
        self.expect_end(body)
    }

    /// Only trees may follow the rows, perhaps after their number. Returns the line of the first.
    fn expect_end<'t>(
        &self,
        mut body: impl Iterator<Item = Line<'t>>,
    ) -> Result<Option<u64>, ReadError> {
        let Some(line) = body.next() else { return Ok(None) };
        let is_count =
            line.1.iter().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace());
        let (number, text) = if is_count { body.next().unwrap_or(line) } else { line };
        let is_tree = matches!(text.trim_ascii_start(), [b'(' | b'[', ..])
            && (text.contains(&b';') || body.any(|(_, text)| text.contains(&b';')));
        let Header { taxa, sites, .. } = self.header;
        match header(line) {
            _ if is_tree => Ok(Some(number)),
            Ok(_) => Err(second_alignment(line.0)),
            Err(_) => Err(syntax_error(
                line.0,
                format!("the header says {taxa} taxa of {sites} sites, but more rows follow"),
            )),
        }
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
        word_end(text)
    }

    /// Adds the sites from byte `start` of a line on.
    fn extend(
        &mut self,
        taxon: usize,
        (number, line): Line<'_>,
        start: usize,
    ) -> Result<(), ReadError> {
        self.rows[taxon].extend(&line[start..], (number, column_of(line, start)), self.alphabets)
    }

    fn is_data(&self, text: &[u8]) -> bool {
        text.iter().all(|&byte| self.alphabets.at(0).meaning(byte) != Meaning::Stranger)
    }

    /// Whether the start of a line that spells a row's name may be cells all the same. Any word
    /// is protein or standard data, so there it is a name if a space or the tenth column ends it.
    fn could_be_cells(&self, name: &[u8], line: &[u8]) -> bool {
        let is_set_apart =
            name.len() == NAME_COLUMNS || line.get(name.len()).is_some_and(u8::is_ascii_whitespace);
        let could_be_dna = self.alphabets.at(0).data == DataType::Dna
            && name.iter().all(|byte| !byte.is_ascii_digit() && !b"Oo".contains(byte));
        self.is_data(name) && (could_be_dna || !is_set_apart)
    }

    /// Whether a line could be a name, with or without sites.
    fn is_row(&self, (_, text): Line<'_>) -> bool {
        let (name, sites) = text.split_at(self.name_end(text));
        self.alphabets.at(0).could_be_name(name) && self.is_data(sites)
    }
}
