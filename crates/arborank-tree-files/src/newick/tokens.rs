//! The tokens of a tree: labels, quotes and comments.

use std::borrow::Cow;
use std::io::BufRead;

use crate::label::{BARE_IN_NEWICK, Name};
use crate::scanner::{Scanner, excerpt};
use crate::{ReadError, ReadErrorKind, WarningKind};

impl<R: BufRead> Scanner<R> {
    /// The next byte that is neither white space nor in a comment, which stays unread.
    pub(crate) fn peek_past_comments(&mut self) -> Result<Option<u8>, ReadError> {
        while self.peek_past_space()? == Some(b'[') {
            self.gather_comment()?;
        }
        self.peek()
    }

    /// Reads `byte` if it is the next thing but for white space and comments.
    pub(crate) fn eat(&mut self, byte: u8) -> Result<bool, ReadError> {
        let found = self.peek_past_comments()? == Some(byte);
        if found {
            self.bump(byte);
        }
        Ok(found)
    }

    /// Reads `byte`, which must be the next thing but for white space and comments.
    pub(crate) fn expect(&mut self, byte: u8, expected: &'static str) -> Result<(), ReadError> {
        if self.eat(byte)? { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// Adds the comments that come next to `list`, and returns the byte after them.
    #[inline(always)]
    pub(crate) fn comments(&mut self, list: &mut String) -> Result<Option<u8>, ReadError> {
        loop {
            match self.peek_past_space()? {
                Some(b'[') => self.comment(list)?,
                next => return Ok(next),
            }
        }
    }

    /// Adds the comment that starts here to `list`, on one line and without its brackets.
    ///
    /// Old files have remarks in legacy code pages. No tree depends on those, so they are read with
    /// replacement characters.
    pub(crate) fn comment(&mut self, list: &mut String) -> Result<(), ReadError> {
        let start = self.position();
        self.gather_comment()?;
        if let Cow::Owned(mended) = String::from_utf8_lossy(&self.token) {
            self.token = mended.into_bytes();
        }
        list.push('\r');
        list.push_str(self.text(start)?);
        if list.len() > crate::MAX_TEXT_BYTES {
            return Err(self.position().error(ReadErrorKind::TooMuchText));
        }
        Ok(())
    }

    /// Comments nest. In one that starts with `&`, a value in double quotes may hold brackets.
    pub(crate) fn gather_comment(&mut self) -> Result<(), ReadError> {
        let start = self.position();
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

    /// Reads the label or number that starts here, which may be empty.
    ///
    /// In NEXUS it goes on after a comment that stands inside it, which is added to `inside`.
    #[inline(always)]
    pub(crate) fn label(&mut self, inside: Option<&mut String>) -> Result<Name<'_>, ReadError> {
        // Nearly all are a run of plain characters that ends in punctuation or a command comment.
        let is_plain = |&&byte: &&u8| BARE_IN_NEWICK.get(usize::from(byte)) == Some(&true);
        let length = self.ahead().iter().take_while(is_plain).count();
        match self.ahead()[length..] {
            [b',' | b')' | b':', ..] | [b'[', b'&', ..] => {
                Ok(Name { text: self.take_ascii(length), quoted: false })
            }
            _ => self.any_label(inside),
        }
    }

    #[inline(never)]
    fn any_label(&mut self, mut inside: Option<&mut String>) -> Result<Name<'_>, ReadError> {
        let start = self.position();
        if let Some(quote @ (b'\'' | b'"')) = self.peek()? {
            self.gather_quoted(quote)?;
            return Ok(Name { text: self.text(start)?, quoted: true });
        }
        self.token.clear();
        let mut last_line = start.line;
        loop {
            let before = self.token.len();
            self.gather(|byte| !ends_label(byte))?;
            if self.token.len() > before {
                last_line = self.position().line;
            }
            if let Some(list) = inside.as_deref_mut()
                && self.at_inner_comment(|byte| byte <= b' ' || ends_label(byte))?
            {
                let first_part = std::mem::take(&mut self.token);
                self.comment(list)?;
                self.token = first_part;
                continue;
            }
            self.token.truncate(self.token.trim_ascii_end().len());
            if !self.peek()?.is_some_and(is_line_break) {
                break;
            }
            self.peek_past_space()?;
        }
        if last_line > start.line {
            self.warn_of_join(start.line);
        }
        Ok(Name { text: self.text(start)?, quoted: false })
    }

    /// Reads the text between the `quote` that comes next and the one that closes it.
    pub(crate) fn gather_quoted(&mut self, quote: u8) -> Result<(), ReadError> {
        let start = self.position();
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

    /// Warns that the token was put together from several lines, as it would be if a comma were
    /// missing at the end of one.
    fn warn_of_join(&mut self, line: u64) {
        let label = excerpt(&String::from_utf8_lossy(&self.token));
        self.warn_at(line, WarningKind::JoinedLines(label));
    }
}

fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Control characters end a label too, so that a binary file is never taken for a tree.
#[inline]
pub(crate) const fn ends_label(byte: u8) -> bool {
    matches!(byte, b'(' | b')' | b'[' | b']' | b',' | b':' | b';') || (byte < b' ' && byte != b'\t')
}

/// Most lengths are digits with at most one point, which need not be worked out to be checked.
#[inline]
pub(crate) fn is_number(text: &str) -> bool {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let plain =
        digits == text.len() || (digits + 1 == text.len() && text.as_bytes().contains(&b'.'));
    (plain && digits > 0) || text.parse::<f64>().is_ok()
}
