//! Numbered lines, with a look ahead.

use std::collections::VecDeque;
use std::io::{BufRead, Read};
use std::mem;

use super::{ReadError, ReadErrorKind};
use crate::text::Decoder;

pub(super) const MAX_LINE: usize = 256 << 20;

/// A line that is not blank.
#[derive(Default)]
pub(super) struct Line {
    pub(super) number: u64,
    /// Without white space at its end.
    raw: String,
}

impl Line {
    /// The line without the white space around it.
    pub(super) fn text(&self) -> &str {
        self.raw.trim_ascii_start()
    }

    /// The column at which `part`, a slice of this line, starts.
    pub(super) fn column_of(&self, part: &str) -> usize {
        self.raw[..part.as_ptr().addr() - self.raw.as_ptr().addr()].chars().count() + 1
    }

    pub(super) fn error(&self, kind: impl Into<ReadErrorKind>) -> ReadError {
        ReadError::new(self.number, kind)
    }

    /// The error for finding `part` of this line, or else its end, in the place of `what`.
    pub(super) fn expected(&self, what: &'static str, part: Option<&str>) -> ReadError {
        const SHOWN: usize = 30;
        let found = part.map_or("the end of the line".to_owned(), |part| {
            let cut = part.char_indices().nth(SHOWN).map(|(at, _)| format!("{}…", &part[..at]));
            format!("{:?}", cut.as_deref().unwrap_or(part))
        });
        let column = self.column_of(part.unwrap_or(&self.raw[self.raw.len()..]));
        self.error(ReadErrorKind::Unexpected { expected: what, found }).at_column(column)
    }
}

/// The lines of a source that are not blank.
pub(super) struct Lines<R> {
    source: Decoder<R>,
    read: u64,
    current: Line,
    /// Lines that were read early, to come before the rest of the source.
    ahead: VecDeque<Line>,
}

impl<R: Read> Lines<R> {
    pub(super) fn new(source: R) -> Self {
        let source = Decoder::new(source);
        Self { source, read: 0, current: Line::default(), ahead: VecDeque::new() }
    }

    pub(super) fn next(&mut self) -> Result<Option<&Line>, ReadError> {
        if let Some(line) = self.ahead.pop_front() {
            self.current = line;
        } else if !self.read_line()? {
            return Ok(None);
        }
        Ok(Some(&self.current))
    }

    /// The line that comes after `skipped` others, without passing any.
    pub(super) fn peek(&mut self, skipped: usize) -> Result<Option<&Line>, ReadError> {
        while self.ahead.len() <= skipped && self.read_line()? {
            self.ahead.push_back(mem::take(&mut self.current));
        }
        Ok(self.ahead.get(skipped))
    }

    /// Reads from the source into `current`, unless that has only blank lines left.
    fn read_line(&mut self) -> Result<bool, ReadError> {
        loop {
            let mut bytes = mem::take(&mut self.current.raw).into_bytes();
            bytes.clear();
            let number = self.read + 1;
            let mut bounded = (&mut self.source).take(MAX_LINE as u64 + 1);
            if bounded.read_until(b'\n', &mut bytes).map_err(|e| ReadError::new(number, e))? == 0 {
                return Ok(false);
            }
            if bytes.len() > MAX_LINE && !bytes.ends_with(b"\n") {
                return Err(ReadError::new(number, ReadErrorKind::LineTooLong));
            }
            self.read = number;
            self.current = Line { number, raw: decode(bytes) };
            if !self.current.raw.is_empty() {
                return Ok(true);
            }
        }
    }

    /// Makes the line that [`next`](Self::next) has just returned the next line too.
    pub(super) fn repeat(&mut self) {
        self.ahead.push_front(mem::take(&mut self.current));
    }

    /// The number of the last line read from the source.
    pub(super) fn last_number(&self) -> u64 {
        self.read
    }
}

/// Reads a line as UTF-8 or else as Latin-1, with plain spaces and none at its end.
fn decode(bytes: Vec<u8>) -> String {
    let latin1 = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect();
    let mut text = String::from_utf8(bytes).unwrap_or_else(|error| latin1(error.as_bytes()));
    if !text.is_ascii() {
        text = text.replace(|c: char| c.is_whitespace() && !c.is_ascii(), " ");
    }
    // DOS editors end a file with the character 0x1a.
    text.truncate(text.trim_end_matches(|c: char| c.is_ascii_whitespace() || c == '\x1a').len());
    text
}
