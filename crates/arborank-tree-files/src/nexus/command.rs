//! A NEXUS command as a list of words.

use std::io::BufRead;

use crate::scanner::{Scanner, cut};
use crate::{ReadError, ReadErrorKind};

pub(super) struct Command {
    #[cfg_attr(not(feature = "matrices"), expect(dead_code))]
    pub(super) line: u64,
    /// In capitals.
    #[cfg_attr(not(feature = "matrices"), expect(dead_code))]
    pub(super) name: String,
    words: Vec<String>,
}

impl Command {
    /// Reads the rest of a command. A `,`, an `=` and each of `marks` outside quotes is a word.
    pub(super) fn read<R: BufRead>(
        name: String,
        scanner: &mut Scanner<R>,
        marks: &[char],
        most_words: usize,
    ) -> Result<Self, ReadError> {
        let (line, mut words) = (scanner.position().line, Vec::new());
        while !scanner.eat(b';')? {
            if words.len() > most_words {
                return Err(scanner.position().error(ReadErrorKind::TooMuchText));
            }
            let first = scanner.peek()?;
            if let Some(mark @ (b',' | b'=' | b']')) = first {
                scanner.bump(mark);
                words.push(char::from(mark).into());
                continue;
            }
            match scanner.word("';' to end the command") {
                Ok(word) if matches!(first, Some(b'\'' | b'"')) => words.push(word.to_owned()),
                Ok(word) => words.extend(cut(word, marks).map(str::to_owned)),
                // Old files name their characters in legacy code pages.
                Err(error) if matches!(error.kind(), ReadErrorKind::NotUtf8) => {
                    words.push('\u{fffd}'.into())
                }
                Err(error) => return Err(error),
            }
        }
        Ok(Self { line, name, words })
    }

    /// Each `KEY` or `KEY=value`, with the key in capitals. A value that opens a parenthesis, or is
    /// followed by one, goes on to its end.
    pub(super) fn options(&self) -> Vec<(String, String)> {
        let (mut words, mut options) = (self.words.iter().peekable(), Vec::new());
        while let Some(key) = words.next() {
            let mut value = String::new();
            if words.next_if(|word| *word == "=").is_some() {
                value.extend(words.next().map(String::as_str));
                let mut is_open = value.contains('(') && !value.contains(')');
                while let Some(word) = words.next_if(|word| is_open || word.starts_with('(')) {
                    is_open = !word.contains(')');
                    value = value + " " + word;
                }
            }
            options.push((key.to_ascii_uppercase(), value));
        }
        options
    }
}

#[cfg(feature = "matrices")]
impl Command {
    /// Puts before the words what was joined to the name, as the `*` of `EXSET*` may be.
    pub(super) fn with_start(mut self, start: &str, marks: &[char]) -> Self {
        self.words.splice(..0, cut(start, marks).map(str::to_owned));
        self
    }

    pub(super) fn words(&self) -> Vec<&str> {
        self.words.iter().map(String::as_str).collect()
    }
}
