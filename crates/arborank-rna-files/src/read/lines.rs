//! Numbered lines, with a look ahead.

use std::collections::VecDeque;
use std::io::{BufRead, Read};
use std::mem;

use arborank_text::Decoder;

use super::limits::MAX_LINE;
use super::{ReadError, ReadErrorKind};

/// A line that is not blank.
#[derive(Clone, Default)]
pub(super) struct Line {
    pub(super) number: u64,
    /// Without white space at its end.
    raw: String,
}

impl Line {
    /// The line without the white space around it.
    #[inline]
    pub(super) fn text(&self) -> &str {
        self.raw.trim_ascii_start()
    }

    /// The line with its indentation, which in a table may be empty fields.
    pub(super) fn indented(&self) -> &str {
        &self.raw
    }

    /// The column at which `part`, a slice of this line, starts.
    pub(super) fn column_of(&self, part: &str) -> usize {
        match part.as_ptr().addr() - self.raw.as_ptr().addr() {
            0 => 1,
            offset => self.raw[..offset].chars().count() + 1,
        }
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
    /// Whole lines, decoded together, of which `passed` bytes have been read.
    block: String,
    passed: usize,
    read: u64,
    current: Line,
    /// Lines that were read early, to come before the rest of the source.
    ahead: VecDeque<Line>,
}

impl<R: Read> Lines<R> {
    pub(super) fn new(source: R) -> Self {
        let source = Decoder::new(source);
        let (block, current, ahead) = Default::default();
        Self { source, block, passed: 0, read: 0, current, ahead }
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
            if self.passed == self.block.len() {
                self.passed = 0;
                read_block(&mut self.source, &mut self.block)
                    .map_err(|kind| ReadError::new(self.read + 1, kind))?;
                if self.block.is_empty() {
                    return Ok(false);
                }
            }
            let rest = &self.block[self.passed..];
            let line = &rest[..line_length(rest.as_bytes())];
            self.passed += line.len();
            self.read += 1;
            // DOS editors end a file with the character 0x1a.
            if let Some(last) = line.bytes().rposition(|b| !b.is_ascii_whitespace() && b != 0x1a) {
                self.current.number = self.read;
                if line.len() == self.block.len() {
                    // A line that is a block of its own may be too long to copy.
                    mem::swap(&mut self.current.raw, &mut self.block);
                    self.current.raw.truncate(last + 1);
                    self.passed = self.block.len();
                } else {
                    self.current.raw.clear();
                    self.current.raw.push_str(&line[..=last]);
                }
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

    /// The error for finding the end of the input in the place of what is `expected`.
    pub(super) fn ended(&self, expected: &'static str) -> ReadError {
        let found = "the end of the input".to_owned();
        ReadError::new(self.read, ReadErrorKind::Unexpected { expected, found })
    }
}

/// Replaces `block` with the whole lines of ASCII that `source` has at hand, or else with one line.
/// It is empty only at the end of the input.
fn read_block(source: &mut dyn BufRead, block: &mut String) -> Result<(), ReadErrorKind> {
    let mut bytes = mem::take(block).into_bytes();
    bytes.clear();
    let at_hand = source.fill_buf()?;
    let ascii = at_hand.chunks(64).take_while(|chunk| chunk.is_ascii()).map(<[u8]>::len).sum();
    if let Some(last) = at_hand[..ascii].iter().rposition(|&byte| byte == b'\n') {
        bytes.extend_from_slice(&at_hand[..=last]);
        source.consume(last + 1);
    } else if !at_hand.is_empty() {
        source.take(MAX_LINE as u64 + 1).read_until(b'\n', &mut bytes)?;
        if bytes.len() > MAX_LINE && !bytes.ends_with(b"\n") {
            return Err(ReadErrorKind::LineTooLong);
        }
    }
    *block = decode(bytes);
    Ok(())
}

/// Reads text as UTF-8 or else as Latin-1, with plain spaces.
fn decode(bytes: Vec<u8>) -> String {
    let latin1 = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect();
    let text = String::from_utf8(bytes).unwrap_or_else(|error| latin1(error.as_bytes()));
    if text.is_ascii() {
        text
    } else {
        text.replace(|c: char| c.is_whitespace() && !c.is_ascii(), " ")
    }
}

/// The length of the first line of `text` with its line end, found eight bytes at a time.
#[inline]
fn line_length(text: &[u8]) -> usize {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let (words, rest) = text.as_chunks();
    for (at, &word) in words.iter().enumerate() {
        // The lowest byte that is 0 is the lowest to borrow, and so to gain its top bit.
        let word = u64::from_le_bytes(word) ^ (ONES * u64::from(b'\n'));
        let zeros = word.wrapping_sub(ONES) & !word & ONES << 7;
        if zeros != 0 {
            return 8 * at + zeros.trailing_zeros() as usize / 8 + 1;
        }
    }
    8 * words.len() + rest.iter().position(|&byte| byte == b'\n').map_or(rest.len(), |at| at + 1)
}
