//! The input of every tree file: its bytes, their places, and a view of those that come next.

use std::io::{self, BufRead};

use arborank_text::Warnings;

use crate::{MAX_TEXT_BYTES, ReadError, ReadErrorKind, Warning, WarningKind};

/// The most bytes that are taken from the input at once.
const CHUNK: usize = 32 << 10;

/// The most bytes that are looked at without being read.
const LOOK_AHEAD: usize = 256 << 10;

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    /// The line, from 1.
    pub(crate) line: u64,
    /// The column, in characters from 1.
    pub(crate) column: usize,
}

impl Position {
    pub(crate) fn error(self, kind: ReadErrorKind) -> ReadError {
        ReadError::new(self.line, kind).at_column(self.column)
    }

    #[inline]
    fn pass(&mut self, byte: u8) {
        if byte == b'\n' {
            *self = Self { line: self.line + 1, column: 1 };
        } else if byte & 0xC0 != 0x80 {
            self.column += 1;
        }
    }
}

/// Reads tokens from a stream. It waits for input only when it needs a byte that has not come.
#[derive(Clone, Debug)]
pub(crate) struct Scanner<R> {
    input: R,
    ended: bool,
    /// What has been taken from the input. The bytes from `next` on are unread.
    buffer: Vec<u8>,
    next: usize,
    at: Position,
    /// The bytes of the token that is being read, or was read last.
    pub(crate) token: Vec<u8>,
    warnings: Warnings<WarningKind>,
}

impl<R: BufRead> Scanner<R> {
    /// A scanner at the start of `input`, which is UTF-8.
    pub(crate) fn new(input: R) -> Self {
        Self::within(input, Position { line: 1, column: 1 })
    }

    /// A scanner for a part of a file that starts at this place.
    pub(crate) fn within(input: R, at: Position) -> Self {
        let (buffer, token) = (Vec::new(), Vec::new());
        Self { input, ended: false, buffer, next: 0, at, token, warnings: Warnings::default() }
    }

    /// The place of the next byte.
    pub(crate) fn position(&self) -> Position {
        self.at
    }

    /// The unread bytes that have come so far.
    #[inline(always)]
    pub(crate) fn ahead(&self) -> &[u8] {
        &self.buffer[self.next..]
    }

    /// Takes more bytes from the input, unless it has ended.
    #[cold]
    fn refill(&mut self) -> Result<bool, ReadError> {
        self.buffer.drain(..std::mem::take(&mut self.next));
        while !self.ended {
            match self.input.fill_buf() {
                Ok([]) => self.ended = true,
                Ok(bytes) => {
                    let taken = bytes.len().min(CHUNK);
                    self.buffer.extend_from_slice(&bytes[..taken]);
                    self.input.consume(taken);
                    return Ok(true);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(self.at.error(ReadErrorKind::Io(error))),
            }
        }
        Ok(false)
    }

    /// The next byte, which stays unread.
    #[inline(always)]
    pub(crate) fn peek(&mut self) -> Result<Option<u8>, ReadError> {
        self.peek_at(0)
    }

    /// The byte that is `offset` places after the next, unless that is too far ahead.
    #[inline(always)]
    pub(crate) fn peek_at(&mut self, offset: usize) -> Result<Option<u8>, ReadError> {
        while self.next + offset >= self.buffer.len() || offset >= LOOK_AHEAD {
            if offset >= LOOK_AHEAD || !self.refill()? {
                return Ok(None);
            }
        }
        Ok(Some(self.buffer[self.next + offset]))
    }

    /// The bytes from `offset` on for which `wanted` holds, as far as one can look ahead.
    pub(crate) fn peek_while(
        &mut self,
        offset: usize,
        mut wanted: impl FnMut(u8) -> bool,
    ) -> Result<&[u8], ReadError> {
        let mut end = offset;
        while self.peek_at(end)?.is_some_and(&mut wanted) {
            end += 1;
        }
        Ok(self.ahead().get(offset..end).unwrap_or_default())
    }

    /// Steps over `byte`, which [`peek`](Self::peek) has just returned.
    #[inline]
    pub(crate) fn bump(&mut self, byte: u8) {
        self.next += 1;
        self.at.pass(byte);
    }

    /// Steps over this many of the bytes [`ahead`](Self::ahead).
    pub(crate) fn advance(&mut self, count: usize) {
        let bytes = &self.buffer[self.next..][..count];
        if bytes.is_ascii() && !bytes.contains(&b'\n') {
            self.at.column += count;
        } else {
            bytes.iter().for_each(|&byte| self.at.pass(byte));
        }
        self.next += count;
    }

    /// Reads this many of the bytes ahead, which are ASCII and no line ends.
    #[inline(always)]
    pub(crate) fn take_ascii(&mut self, count: usize) -> &str {
        (self.next, self.at.column) = (self.next + count, self.at.column + count);
        str::from_utf8(&self.buffer[self.next - count..self.next]).expect("ASCII is UTF-8")
    }

    /// Steps over bytes for as long as `wanted` holds, and returns the next, which stays unread.
    #[inline(always)]
    pub(crate) fn skip_while(
        &mut self,
        mut wanted: impl FnMut(u8) -> bool,
    ) -> Result<Option<u8>, ReadError> {
        loop {
            match self.peek()? {
                Some(byte) if wanted(byte) => self.bump(byte),
                next => return Ok(next),
            }
        }
    }

    /// The next byte that is not white space, which stays unread.
    #[inline(always)]
    pub(crate) fn peek_past_space(&mut self) -> Result<Option<u8>, ReadError> {
        self.skip_while(|byte| byte.is_ascii_whitespace())
    }

    /// Adds bytes to the token for as long as `wanted` holds.
    #[inline]
    pub(crate) fn gather(&mut self, mut wanted: impl FnMut(u8) -> bool) -> Result<(), ReadError> {
        while self.peek()?.is_some() {
            let bytes = &self.buffer[self.next..];
            let end = bytes.iter().position(|&byte| !wanted(byte));
            let taken = end.unwrap_or(bytes.len());
            if self.token.len() + taken > MAX_TEXT_BYTES {
                return Err(self.at.error(ReadErrorKind::TooMuchText));
            }
            self.token.extend_from_slice(&bytes[..taken]);
            self.advance(taken);
            if end.is_some() {
                break;
            }
        }
        Ok(())
    }

    /// The token, which began at `start`, as text.
    pub(crate) fn text(&self, start: Position) -> Result<&str, ReadError> {
        // Written out again, a zero would pass for UTF-16 and a byte-order mark would be dropped.
        let plain = self.token.iter().all(|&byte| (1..0x80).contains(&byte));
        let text = str::from_utf8(&self.token).ok();
        let text = text.filter(|text| plain || !text.contains(['\0', '\u{feff}']));
        text.ok_or_else(|| start.error(ReadErrorKind::NotUtf8))
    }

    /// The error for whatever comes next, where the grammar wants `expected`.
    #[cold]
    pub(crate) fn unexpected(&mut self, expected: &'static str) -> ReadError {
        let found = match self.peek() {
            Ok(None) => "the end of the input".to_owned(),
            Ok(Some(byte)) if byte.is_ascii() => format!("{:?}", char::from(byte)),
            Ok(Some(_)) => "a character outside ASCII".to_owned(),
            Err(error) => return error,
        };
        self.at.error(ReadErrorKind::unexpected(expected, found))
    }

    /// Warns of something on the current line.
    pub(crate) fn warn(&mut self, kind: WarningKind) {
        self.warn_at(self.at.line, kind);
    }

    pub(crate) fn warn_at(&mut self, line: u64, kind: WarningKind) {
        self.warnings.add(line, kind);
    }

    pub(crate) fn take_warnings(&mut self) -> Vec<Warning> {
        self.warnings.take()
    }
}

/// The start of a text, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    text.chars().take(40).collect()
}

/// The pieces of a word, of which each of the ASCII `marks` is one.
pub(crate) fn cut<'w>(word: &'w str, marks: &[char]) -> impl Iterator<Item = &'w str> {
    let pieces = word.split_inclusive(marks).flat_map(move |piece| {
        let (text, mark) = piece.split_at(piece.len() - usize::from(piece.ends_with(marks)));
        [text, mark]
    });
    pieces.filter(|piece| !piece.is_empty())
}
