//! CSV and TSV files with a structure in one column.

mod columns;

use std::io::Read;

use arborank_text::csv::{Field, Row};

use super::classify::{split_structure, trailing_energy};
use super::lines::{Line, Lines};
use super::title::{Title, energy};
use super::wrapped::{Wrapped, count_bases};
use super::{Found, Input, ReadError, ReadErrorKind, marks, ranges};
use columns::{Columns, Sample};

/// The most lines over which quoted fields may spread the first row.
const FIRST_ROW_LINES: usize = 1000;

pub(super) struct Table {
    sample: Sample,
    /// Chosen when the first record is asked for.
    columns: Option<Columns>,
    /// The line of the first row of data. Titles and headings stand before it.
    start: u64,
    row: Row,
}

impl Table {
    /// The table whose headings, or else whose first row, are the line after `skipped` others.
    pub(super) fn begins<R: Read>(
        lines: &mut Lines<R>,
        skipped: usize,
    ) -> Result<Option<Self>, ReadError> {
        let Some(line) = lines.peek(skipped)? else { return Ok(None) };
        let Some(first) = columns::first_row(line) else { return Ok(None) };
        let (mut second, mut after) = (first.clone(), skipped + 1);
        let second = loop {
            let line = lines.peek(after)?.filter(|_| after < skipped + FIRST_ROW_LINES);
            let Some(line) = line else { break None };
            if push_line(&mut second, line).is_err() {
                return Ok(None);
            } else if !second.is_open() && !is_blank(&second) {
                break Some(second);
            }
            after += 1;
        };
        let row = first.clone();
        Ok(Sample::new(first, second).map(|sample| Self {
            start: sample.line(),
            sample,
            columns: None,
            row,
        }))
    }

    pub(super) fn read<R: Read>(&mut self, input: &mut Input<R>) -> Found {
        let Input { lines, options, warnings } = input;
        let columns = match self.columns {
            Some(columns) => columns,
            None => *self.columns.insert(self.sample.columns(options.column.as_deref(), warnings)?),
        };
        let Some(line) = self.next_row(lines)? else { return Ok(None) };
        let found =
            self.row.fields().enumerate().filter(|(_, field)| !field.text.is_empty()).last();
        let (expected, found) = (columns.len, found.map_or(0, |(index, _)| index + 1));
        if found > expected {
            return Err(ReadError::new(line, ReadErrorKind::Fields { expected, found }));
        }
        let field = |index: Option<usize>| self.row.get(index?);
        let value = |index| field(index).filter(|field| !is_missing(field.text));
        let names = [columns.name, columns.second_name].into_iter().filter_map(field);
        let name = Vec::from_iter(names.map(|field| field.text)).join("&");
        let title = Title { name, energy: value(columns.energy).map(parse_energy).transpose()? };
        // `NA` and `NaN` spell bases too, but an empty field is the only other way to have none.
        let sequence = field(columns.sequence).filter(|field| field.text != "NA");
        let sequence: String = sequence.map_or("", |field| field.text).split_whitespace().collect();

        let (mut text, mut energy) = (Wrapped::default(), None);
        match value(columns.structure) {
            Some(field) => {
                let (brackets, trailer) = split_structure(field.text);
                energy = trailing_energy(trailer);
                let brackets = if energy.is_some() { brackets } else { field.text };
                text.push_at(field.line, field.column, brackets)?;
            }
            None if options.bare_sequences && !sequence.is_empty() => {
                text = Wrapped::unpaired(line, count_bases(&sequence));
            }
            None => {
                return Err(ReadError::new(line, ReadErrorKind::NoStructure { what: "the row" }));
            }
        }
        let record = marks::record(&title, &sequence, &text, energy, warnings)?;
        let Some(positions) = columns.ranges else { return Ok(Some((line, record))) };
        let [a, b, c, d] = positions.map(|index| parse_position(field(Some(index)), line));
        Ok(Some((line, ranges::number(record, [(a?, b?), (c?, d?)], line, warnings)?)))
    }

    /// Reads the next row of data into `row`, and returns its line.
    fn next_row<R: Read>(&mut self, lines: &mut Lines<R>) -> Result<Option<u64>, ReadError> {
        let mut start = 0;
        while let Some(line) = lines.next()? {
            if line.number < self.start {
                continue;
            } else if !self.row.is_open() {
                start = line.number;
            }
            push_line(&mut self.row, line)?;
            let is_comment = line.text().starts_with('#') && self.row.len() < self.sample.len();
            // Joined files repeat their headings.
            if !(self.row.is_open()
                || is_comment
                || is_blank(&self.row)
                || self.sample.is_headings(&self.row))
            {
                return Ok(Some(start));
            }
        }
        if self.row.is_open() {
            Err(lines.ended("the quote that closes a field"))
        } else {
            Ok(None)
        }
    }
}

fn push_line(row: &mut Row, line: &Line) -> Result<(), ReadError> {
    row.push_line(line.number, line.indented()).map_err(|error| {
        let found = "more text".to_owned();
        let expected = "the end of the field after its closing quote";
        line.error(ReadErrorKind::Unexpected { expected, found }).at_column(error.column)
    })
}

fn is_blank(row: &Row) -> bool {
    row.fields().all(|field| field.text.is_empty())
}

/// Whether `text` is how R, pandas, a database or a spreadsheet writes that there is no value.
fn is_missing(text: &str) -> bool {
    let spellings = ["", "NA", "N/A", "#N/A", "NaN", "None", "NULL"];
    spellings.iter().any(|missing| text.eq_ignore_ascii_case(missing))
}

/// A spreadsheet may write a decimal comma, and a typeset minus sign.
fn parse_energy(field: Field) -> Result<f64, ReadError> {
    let respelled = || energy(&field.text.replace(',', ".").replace('−', "-"));
    energy(field.text).or_else(respelled).ok_or_else(|| unexpected("an energy", field))
}

fn parse_position(field: Option<Field>, line: u64) -> Result<i64, ReadError> {
    let found = || ReadErrorKind::Unexpected {
        expected: "a position",
        found: "the end of the row".to_owned(),
    };
    let field = field.ok_or_else(|| ReadError::new(line, found()))?;
    // pandas gives a column decimals once it has a missing value.
    field.text.trim_end_matches(".0").parse().map_err(|_| unexpected("a position", field))
}

fn unexpected(expected: &'static str, field: Field) -> ReadError {
    let kind = ReadErrorKind::Unexpected { expected, found: format!("{:?}", field.text) };
    ReadError::new(field.line, kind).at_column(field.column)
}
