//! The words and commands of NEXUS.

use std::io::BufRead;

use crate::label::Name;
use crate::newick::tokens::ends_label;
use crate::scanner::{Position, Scanner, excerpt};
use crate::{ReadError, ReadErrorKind};

impl<R: BufRead> Scanner<R> {
    /// Reads the next word, quoted or not, past white space and comments.
    pub(crate) fn word(&mut self, expected: &'static str) -> Result<&str, ReadError> {
        Ok(self.name(expected)?.text)
    }

    /// Reads the next word, and tells whether it is quoted.
    pub(super) fn name(&mut self, expected: &'static str) -> Result<Name<'_>, ReadError> {
        match self.peek_past_comments()? {
            Some(byte) if !ends_word(byte) => {
                let start = self.position();
                self.gather_word(byte)?;
                Ok(Name { text: self.text(start)?, quoted: is_quote(byte) })
            }
            _ => Err(self.unexpected(expected)),
        }
    }

    /// The error for the word that comes next, where the grammar wants `expected`.
    pub(crate) fn unexpected_word(&mut self, expected: &'static str) -> ReadError {
        let at = self.position();
        match self.word(expected) {
            Ok(word) => {
                let found = format!("{:?}", excerpt(word));
                at.error(ReadErrorKind::unexpected(expected, found))
            }
            Err(error) => error,
        }
    }

    /// Reads the name of the next command in capitals, unless the input ends first.
    pub(super) fn command(&mut self) -> Result<Option<String>, ReadError> {
        while self.eat(b';')? {}
        if self.peek()?.is_none() {
            return Ok(None);
        }
        Ok(Some(self.word("a NEXUS command")?.to_ascii_uppercase()))
    }

    /// Reads past the `;` that ends the current command.
    pub(crate) fn skip_command(&mut self) -> Result<(), ReadError> {
        while self.next_word()? {}
        Ok(())
    }

    /// Makes the next word of the command the token, whatever its encoding, or else reads the `;`
    /// that ends the command. Returns whether there was a word.
    pub(super) fn next_word(&mut self) -> Result<bool, ReadError> {
        loop {
            match self.peek_past_comments()? {
                None => return Err(self.unexpected("';' to end the command")),
                Some(b';') => {
                    self.bump(b';');
                    return Ok(false);
                }
                Some(byte) if ends_word(byte) => self.bump(byte),
                Some(byte) => return self.gather_word(byte).map(|()| true),
            }
        }
    }

    pub(super) fn gather_word(&mut self, first: u8) -> Result<(), ReadError> {
        if is_quote(first) { self.gather_quoted(first) } else { self.gather_bare_word() }
    }

    pub(super) fn gather_bare_word(&mut self) -> Result<(), ReadError> {
        self.token.clear();
        self.gather(|byte| !ends_word(byte))?;
        while !self.token.eq_ignore_ascii_case(b"#NEXUS") && self.at_inner_comment(ends_word)? {
            let first_part = std::mem::take(&mut self.token);
            self.gather_comment()?;
            self.token = first_part;
            self.gather(|byte| !ends_word(byte))?;
        }
        Ok(())
    }

    /// Whether a comment comes next that stands inside the token, as in `Al[note]pha`. One that
    /// starts with `&` is a command, and ends the token.
    pub(crate) fn at_inner_comment(
        &mut self,
        ends_token: fn(u8) -> bool,
    ) -> Result<bool, ReadError> {
        if self.peek()? != Some(b'[')
            || self.token.last().is_none_or(u8::is_ascii_whitespace)
            || self.peek_at(1)? == Some(b'&')
        {
            return Ok(false);
        }
        let mut depth = 0;
        let in_comments = |byte| {
            let inside = depth > 0 || byte == b'[';
            depth += isize::from(byte == b'[') - isize::from(byte == b']');
            inside
        };
        let length = self.peek_while(0, in_comments)?.len();
        Ok(self.peek_at(length)?.is_some_and(|byte| !ends_token(byte) && !is_quote(byte)))
    }

    /// Refuses the label or length that comes next if its last word is the `END` of a block. A word
    /// that touches the root's `)`, which ends at `root_end`, is a label whatever it says.
    pub(crate) fn refuse_end_of_block(&mut self, root_end: Position) -> Result<(), ReadError> {
        let touches_root = self.position() == root_end;
        if self.peek()?.is_some_and(is_quote) {
            return Ok(());
        }
        let text = self.peek_while(0, |byte| !ends_label(byte) || byte == b'\n')?.trim_ascii_end();
        let start = text.iter().rposition(u8::is_ascii_whitespace).map_or(0, |space| space + 1);
        if !is_end(&text[start..]) || (start == 0 && touches_root) {
            return Ok(());
        }
        self.advance(start);
        Err(self.unexpected_word("';' to end the tree"))
    }
}

/// Whether this word ends a block.
pub(super) fn is_end(word: &[u8]) -> bool {
    word.eq_ignore_ascii_case(b"END") || word.eq_ignore_ascii_case(b"ENDBLOCK")
}

pub(super) fn is_quote(byte: u8) -> bool {
    matches!(byte, b'\'' | b'"')
}

pub(super) fn ends_word(byte: u8) -> bool {
    matches!(byte, 0..=b' ' | b'[' | b']' | b',' | b';' | b'=')
}
