//! The tokens that Newick and NEXUS share: words, quotes, comments and punctuation.

use std::borrow::Cow;
use std::io::{self, BufRead};

use super::{MAX_TEXT_BYTES, ReadError, ReadErrorKind};

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line, from 1.
    pub line: u64,
    /// The column, in characters from 1.
    pub column: usize,
}

impl Position {
    pub(super) fn error(self, kind: ReadErrorKind) -> ReadError {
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

/// Reads tokens from a stream, never looking further ahead than one byte.
#[derive(Debug)]
pub struct Scanner<R> {
    input: R,
    at: Position,
    token: Vec<u8>,
}

impl<R: BufRead> Scanner<R> {
    /// A scanner at the start of `input`, which is UTF-8.
    pub fn new(input: R) -> Self {
        Self { input, at: Position { line: 1, column: 1 }, token: Vec::new() }
    }

    /// The place of the next byte.
    pub fn position(&self) -> Position {
        self.at
    }

    /// The next byte, which stays unread.
    #[inline(always)]
    pub fn peek(&mut self) -> Result<Option<u8>, ReadError> {
        loop {
            match self.input.fill_buf() {
                Ok(bytes) => return Ok(bytes.first().copied()),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(self.at.error(ReadErrorKind::Io(error))),
            }
        }
    }

    /// Steps over `byte`, which [`peek`](Self::peek) has just returned.
    #[inline]
    pub fn bump(&mut self, byte: u8) {
        self.input.consume(1);
        self.at.pass(byte);
    }

    /// The next byte that is not white space, which stays unread.
    #[inline(always)]
    pub fn peek_past_space(&mut self) -> Result<Option<u8>, ReadError> {
        loop {
            match self.peek()? {
                Some(byte) if byte.is_ascii_whitespace() => self.bump(byte),
                next => return Ok(next),
            }
        }
    }

    /// The next byte that is neither white space nor in a comment, which stays unread.
    pub fn peek_past_comments(&mut self) -> Result<Option<u8>, ReadError> {
        while self.peek_past_space()? == Some(b'[') {
            self.gather_comment()?;
        }
        self.peek()
    }

    /// Reads `byte` if it is the next thing but for white space and comments.
    pub fn eat(&mut self, byte: u8) -> Result<bool, ReadError> {
        let found = self.peek_past_comments()? == Some(byte);
        if found {
            self.bump(byte);
        }
        Ok(found)
    }

    /// Reads `byte`, which must be the next thing but for white space and comments.
    pub fn expect(&mut self, byte: u8, expected: &'static str) -> Result<(), ReadError> {
        if self.eat(byte)? { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// The error for whatever comes next, where the grammar wants `expected`.
    #[cold]
    pub fn unexpected(&mut self, expected: &'static str) -> ReadError {
        let found = match self.peek() {
            Ok(None) => "the end of the input".to_owned(),
            Ok(Some(byte)) if byte.is_ascii() => format!("{:?}", char::from(byte)),
            Ok(Some(_)) => "a character outside ASCII".to_owned(),
            Err(error) => return error,
        };
        self.at.error(ReadErrorKind::Unexpected { expected, found })
    }

    /// Reads the comment that starts here, and returns what is between its brackets, on one line.
    ///
    /// Old files have remarks in legacy code pages. No tree depends on those, so they are read with
    /// replacement characters.
    pub(super) fn comment(&mut self) -> Result<&str, ReadError> {
        let start = self.at;
        self.gather_comment()?;
        if !self.token.is_ascii()
            && let Cow::Owned(mended) = String::from_utf8_lossy(&self.token)
        {
            self.token = mended.into_bytes();
        }
        self.text(start)
    }

    /// Comments nest. In one that starts with `&`, a value in double quotes may hold brackets.
    fn gather_comment(&mut self) -> Result<(), ReadError> {
        let start = self.at;
        self.bump(b'[');
        self.token.clear();
        let (mut depth, mut in_value) = (1usize, false);
        loop {
            self.gather(|byte| !matches!(byte, b'[' | b']' | b'"' | b'\n' | b'\r'))?;
            let byte = self.peek()?.ok_or_else(|| start.error(ReadErrorKind::Unclosed('[')))?;
            self.bump(byte);
            match byte {
                b'"' if in_value => in_value = false,
                b'"' => in_value = matches!(self.token[..], [b'&', .., b'=' | b'{' | b',']),
                b'[' if !in_value => depth += 1,
                b']' if !in_value => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                return Ok(());
            }
            self.token.push(if is_line_break(byte) { b' ' } else { byte });
        }
    }

    /// Reads the Newick label or number that starts here, which may be empty.
    #[inline(always)]
    pub(super) fn label(&mut self) -> Result<&str, ReadError> {
        // Nearly all are a run of plain characters that ends in punctuation.
        self.peek()?;
        let bytes =
            self.input.fill_buf().map_err(|error| self.at.error(ReadErrorKind::Io(error)))?;
        let length = bytes.iter().take_while(|&&byte| IS_PLAIN[usize::from(byte)]).count();
        if length > MAX_TEXT_BYTES || !matches!(bytes.get(length), Some(b',' | b')' | b':')) {
            return self.any_label();
        }
        self.token.clear();
        self.token.extend_from_slice(&bytes[..length]);
        self.input.consume(length);
        self.at.column += length;
        Ok(str::from_utf8(&self.token).expect("plain characters are ASCII"))
    }

    #[inline(never)]
    fn any_label(&mut self) -> Result<&str, ReadError> {
        let start = self.at;
        if let Some(quote @ (b'\'' | b'"')) = self.peek()? {
            self.gather_quoted(quote)?;
            return self.text(start);
        }
        self.token.clear();
        loop {
            self.gather(|byte| !ends_label(byte))?;
            self.token.truncate(self.token.trim_ascii_end().len());
            match self.peek()? {
                Some(byte) if is_line_break(byte) => _ = self.peek_past_space()?,
                _ => return self.text(start),
            }
        }
    }

    /// Reads the next NEXUS word, quoted or not, past white space and comments.
    pub fn word(&mut self, expected: &'static str) -> Result<&str, ReadError> {
        match self.peek_past_comments()? {
            Some(byte) if !ends_word(byte) => {
                let start = self.at;
                self.gather_word(byte)?;
                self.text(start)
            }
            _ => Err(self.unexpected(expected)),
        }
    }

    /// Reads the `#NEXUS` that starts a file.
    pub fn nexus_signature(&mut self) -> Result<(), ReadError> {
        self.peek_past_comments()?;
        let (at, expected) = (self.at, "#NEXUS");
        match self.word(expected)? {
            word if word.eq_ignore_ascii_case(expected) => Ok(()),
            word => {
                let found = format!("{:?}", word.chars().take(40).collect::<String>());
                Err(at.error(ReadErrorKind::Unexpected { expected, found }))
            }
        }
    }

    /// Reads the name of the next NEXUS command in capitals, unless the input ends first.
    pub fn command(&mut self) -> Result<Option<String>, ReadError> {
        while self.eat(b';')? {}
        if self.peek()?.is_none() {
            return Ok(None);
        }
        Ok(Some(self.word("a NEXUS command")?.to_ascii_uppercase()))
    }

    /// Reads past the `;` that ends the current NEXUS command.
    pub fn skip_command(&mut self) -> Result<(), ReadError> {
        loop {
            match self.peek_past_comments()? {
                None => return Err(self.unexpected("';' to end the command")),
                Some(b';') => {
                    self.bump(b';');
                    return Ok(());
                }
                Some(byte) if ends_word(byte) => self.bump(byte),
                Some(byte) => self.gather_word(byte)?,
            }
        }
    }

    fn gather_word(&mut self, first: u8) -> Result<(), ReadError> {
        if matches!(first, b'\'' | b'"') {
            return self.gather_quoted(first);
        }
        self.token.clear();
        self.gather(|byte| !ends_word(byte))
    }

    fn gather_quoted(&mut self, quote: u8) -> Result<(), ReadError> {
        let start = self.at;
        self.bump(quote);
        self.token.clear();
        loop {
            self.gather(|byte| byte != quote && !is_line_break(byte))?;
            let byte =
                self.peek()?.ok_or_else(|| start.error(ReadErrorKind::Unclosed(quote.into())))?;
            self.bump(byte);
            if byte == quote {
                if self.peek()? != Some(quote) {
                    return Ok(());
                }
                self.bump(quote);
                self.token.push(quote);
            }
        }
    }

    /// Adds bytes to the token for as long as `wanted` holds.
    #[inline]
    fn gather(&mut self, wanted: impl Fn(u8) -> bool) -> Result<(), ReadError> {
        while self.peek()?.is_some() {
            let bytes = self.input.fill_buf();
            let bytes = bytes.map_err(|error| self.at.error(ReadErrorKind::Io(error)))?;
            let end = bytes.iter().position(|&byte| !wanted(byte));
            let taken = &bytes[..end.unwrap_or(bytes.len())];
            if self.token.len() + taken.len() > MAX_TEXT_BYTES {
                return Err(self.at.error(ReadErrorKind::TooMuchText));
            }
            self.token.extend_from_slice(taken);
            taken.iter().for_each(|&byte| self.at.pass(byte));
            let taken = taken.len();
            self.input.consume(taken);
            if end.is_some() {
                break;
            }
        }
        Ok(())
    }

    fn text(&self, start: Position) -> Result<&str, ReadError> {
        // Written out again, a zero would pass for UTF-16 and a byte-order mark would be dropped.
        let plain = self.token.iter().all(|&byte| (1..0x80).contains(&byte));
        let text = str::from_utf8(&self.token).ok();
        let text = text.filter(|text| plain || !text.contains(['\0', '\u{feff}']));
        text.ok_or_else(|| start.error(ReadErrorKind::NotUtf8))
    }
}

/// For each byte, whether it is printing ASCII that stands for itself anywhere in a label.
static IS_PLAIN: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], b'!');
    while byte <= b'~' {
        table[byte as usize] = !ends_label(byte) && byte != b'\'' && byte != b'"';
        byte += 1;
    }
    table
};

fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Control characters end a label too, so that a binary file is never taken for a tree.
#[inline]
pub(super) const fn ends_label(byte: u8) -> bool {
    matches!(byte, b'(' | b')' | b'[' | b']' | b',' | b':' | b';') || (byte < b' ' && byte != b'\t')
}

fn ends_word(byte: u8) -> bool {
    matches!(byte, 0..=b' ' | b'[' | b']' | b',' | b';' | b'=')
}
