//! Connectivity tables.

mod backbone;
pub(super) mod gcg;

use std::io::Read;

use arborank_objects::check_len;

use super::limits::TITLE_LINES;
use super::lines::Lines;
use super::rows::{Rows, columns, is_comment, is_integer};
use super::title::{Title, first_word, labelled_name, whole};
use super::{Found, Input, ReadError, ReadErrorKind};
use backbone::Backbone;

/// The number, base, previous, next, partner and natural number columns of a CT row.
#[inline]
fn row_columns(text: &str) -> [Option<&str>; 6] {
    let [number, base, previous, next, partner, sixth] = columns(text);
    // RNAstructure gives the last three columns five places each, so from 10 000 on they touch.
    if sixth.is_none()
        && text.is_ascii()
        && let Some((start, end)) = text.split_at_checked(text.len().saturating_sub(15))
        && let [number, base, previous @ Some(_), None] = columns(start)
        && let fixed = [0, 5, 10].map(|at| end[at..at + 5].trim_ascii_start())
        && fixed.iter().all(|word| whole(word).is_some())
    {
        return [number, base, previous, Some(fixed[0]), Some(fixed[1]), Some(fixed[2])];
    }
    [number, base, previous, next, partner, sixth]
}

pub(super) fn is_row(text: &str) -> bool {
    let [number, base, rest @ .., _] = row_columns(text);
    is_integer(number)
        && !is_integer(base) | (base.map(str::len) == Some(1))
        && rest.into_iter().all(is_integer)
}

fn is_row_of(text: &str, base: usize) -> bool {
    whole(first_word(text).0) == Some(base) && is_row(text)
}

/// Whether the next line is the row of `base`. A header whose name ends in numbers looks like a row
/// too, but row 1 follows it.
fn row_comes<R: Read>(lines: &mut Lines<R>, base: usize) -> Result<bool, ReadError> {
    Ok(lines.peek(0)?.is_some_and(|line| is_row_of(line.text(), base))
        && !lines.peek(1)?.is_some_and(|line| is_row_of(line.text(), 1)))
}

/// The number of the next row of a table without a header, past any comments.
fn goes_on<R: Read>(lines: &mut Lines<R>) -> Result<Option<usize>, ReadError> {
    for skipped in 0..TITLE_LINES {
        match lines.peek(skipped)?.map(|line| line.text()) {
            Some(text) if is_comment(text) => {}
            text => {
                return Ok(text
                    .filter(|text| is_row(text))
                    .and_then(|row| whole(first_word(row).0)));
            }
        }
    }
    Ok(None)
}

struct Header {
    line: u64,
    /// The number of rows, unless they come without a header.
    declared: Option<usize>,
    title: Title,
}

impl Header {
    fn miscounted(&self, line: u64, found: usize) -> ReadError {
        let declared = self.declared.unwrap_or(0);
        let kind = ReadErrorKind::Count { header: self.line, declared, found };
        ReadError::new(line, kind)
    }
}

fn read_header<R: Read>(lines: &mut Lines<R>) -> Result<Option<Header>, ReadError> {
    const HEADER: &str = "a CT header, which starts with the number of bases";
    let (mut labelled, mut stray, mut last) = (None::<String>, None, None);
    loop {
        let headless = row_comes(lines, 1)?;
        let Some(line) = lines.next()? else { return stray.map_or(Ok(None), Err) };
        let text = line.text();
        if headless {
            let (line, title) = (line.number, Title::parse(&labelled.or(last).unwrap_or_default()));
            lines.repeat();
            return Ok(Some(Header { line, declared: None, title }));
        }
        let (first, rest) = first_word(text);
        let header = whole(first).map(|declared| (declared, Title::parse(rest)));
        if let Some((declared, mut title)) = header.or_else(|| gcg::header(text)) {
            check_len(declared).map_err(|error| line.error(error))?;
            if title.name.is_empty() {
                title.name = labelled.unwrap_or_default();
            }
            return Ok(Some(Header { line: line.number, declared: Some(declared), title }));
        }
        if !is_comment(first) {
            stray = stray.or_else(|| Some(line.expected(HEADER, Some(first))));
            last = Some(text.to_owned());
        }
        let name = text.strip_prefix('>').or_else(|| labelled_name(text).or(gcg::name(text)));
        labelled = name.map(str::to_owned).or(labelled);
    }
}

pub(super) fn read<R: Read>(input: &mut Input<R>) -> Found {
    let Input { lines, options, warnings } = input;
    let Some(header) = read_header(lines)? else { return Ok(None) };
    let (mut rows, mut backbone) = (Rows::numbered_from(1), Backbone::default());
    while match header.declared {
        Some(declared) => rows.len() < declared,
        None => goes_on(lines)?.is_some_and(|number| number != 1 || rows.len() == 0),
    } {
        let Some(line) = lines.next()? else {
            return Err(header.miscounted(lines.last_number(), rows.len()));
        };
        let text = line.text();
        if is_comment(text) || text == gcg::DIVIDER {
            continue;
        }
        let [number, base, previous, next, partner, natural] = row_columns(text);
        let found = number.and_then(whole);
        if found != Some(rows.next_number()) {
            if !is_row(text) {
                return Err(header.miscounted(line.number, rows.len()));
            } else if options.removed_multiplets && rows.repeats(found) {
                rows.skip_repeat(line, warnings);
                continue;
            } else if rows.len() == 0 {
                rows = Rows::numbered_from(found.unwrap_or(1));
            }
        }
        backbone.push(line, rows.next_number(), [previous, next, natural], warnings)?;
        rows.push(line, [number, base, partner], warnings)?;
    }

    let (mut extra, mut first_extra) = (0, None);
    while row_comes(lines, rows.next_number() + extra)?
        && let Some(line) = lines.next()?
    {
        first_extra.get_or_insert(line.number);
        extra += 1;
    }
    if options.removed_multiplets {
        rows.keep_mutual_pairs(warnings);
    }
    match first_extra {
        Some(line) => Err(header.miscounted(line, rows.len() + extra)),
        None => Ok(Some((header.line, backbone.record(rows, header.title)?))),
    }
}
