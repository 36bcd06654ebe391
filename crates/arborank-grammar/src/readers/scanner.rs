//! The text of a grammar that is still to read, and the words that several notations share.

use crate::error::Place;
use crate::limits::{MAX_NESTING, MAX_PARTS};
use crate::{DefinitionError, DefinitionErrorKind};

pub(super) type Read<T> = Result<T, DefinitionError>;

/// What a notation passes over between its words.
#[derive(Clone, Copy)]
pub(super) struct Blanks {
    /// What starts a comment that runs to the end of its line.
    pub(super) line_comments: &'static [&'static str],
    /// Whether `/* … */` is a comment.
    pub(super) block_comments: bool,
    /// Whether a line break is blank even without a backslash before it.
    pub(super) line_breaks: bool,
}

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    pub(super) rest: &'a str,
    pub(super) place: Place,
    blanks: Blanks,
    /// The items and alternatives so far.
    parts: usize,
}

pub(super) fn fault(place: Place, message: impl Into<String>) -> DefinitionError {
    DefinitionErrorKind::syntax(message).at(place)
}

pub(super) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub(super) fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

/// The code points from one to another.
pub(super) fn range(first: u32, last: u32, place: Place) -> Read<(u32, u32)> {
    let shown = |point| {
        char::from_u32(point).map_or_else(|| format!("U+{point:X}"), |own| format!("{own:?}"))
    };
    let backwards =
        || fault(place, format!("the range from {} to {} is backwards", shown(first), shown(last)));
    (first <= last).then_some((first, last)).ok_or_else(backwards)
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, blanks: Blanks) -> Self {
        Self { rest: text, place: Place { line: 1, column: 1 }, blanks, parts: 0 }
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    /// Reads so many bytes.
    pub(super) fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        for (at, character) in taken.char_indices() {
            if character == '\n' || character == '\r' && !self.rest[at + 1..].starts_with('\n') {
                self.place = Place { line: self.place.line + 1, column: 0 };
            }
            self.place.column += 1;
        }
        self.rest = rest;
        taken
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|character| !wanted(character)).unwrap_or(self.rest.len()))
    }

    pub(super) fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|character| _ = self.take(character.len_utf8()))
    }

    /// Reads this text, if it comes next.
    pub(super) fn eat(&mut self, text: &str) -> bool {
        self.rest.starts_with(text) && !self.take(text.len()).is_empty()
    }

    /// The same after any blanks.
    pub(super) fn eat_mark(&mut self, mark: &str) -> bool {
        self.skip_blanks();
        self.eat(mark)
    }

    pub(super) fn expect(&mut self, mark: &str) -> Read<()> {
        if self.eat_mark(mark) { Ok(()) } else { Err(self.unexpected(&format!("`{mark}`"))) }
    }

    /// What `read` gives. If that is nothing, the scanner stays where it was.
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = self.clone();
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    /// Skips white space, and says whether a comment comes next.
    pub(super) fn skip_spaces(&mut self) -> bool {
        let Blanks { line_comments, line_breaks, .. } = self.blanks;
        loop {
            self.take_while(|character| {
                character.is_whitespace() && (line_breaks || !is_line_break(character))
            });
            if !self.eat("\\\n") && !self.eat("\\\r\n") {
                return line_comments.iter().any(|start| self.rest.starts_with(start));
            }
        }
    }

    /// Skips white space and comments.
    pub(super) fn skip_blanks(&mut self) {
        loop {
            if self.skip_spaces() {
                self.take_while(|character| !is_line_break(character));
                continue;
            }
            let inside = self.rest.strip_prefix("/*").filter(|_| self.blanks.block_comments);
            let Some(length) = inside.and_then(|inside| inside.find("*/")) else { return };
            self.take(length + "/**/".len());
        }
    }

    /// The same over any number of lines, in a notation where a line break counts.
    pub(super) fn skip_lines(&mut self) {
        self.skip_blanks();
        while !self.take_while(is_line_break).is_empty() {
            self.skip_blanks();
        }
    }

    /// The characters of a word and those in `marks`, if the first is one of a word.
    pub(super) fn name(&mut self, marks: &str) -> Option<&'a str> {
        self.peek().filter(|&first| is_word(first))?;
        Some(self.rest_of_name(marks))
    }

    /// The same whatever the first is. A name ends before `->`.
    pub(super) fn rest_of_name(&mut self, marks: &str) -> &'a str {
        let ends = |&(at, character): &(usize, char)| {
            !is_word(character) && !marks.contains(character) || self.rest[at..].starts_with("->")
        };
        self.take(self.rest.char_indices().find(ends).map_or(self.rest.len(), |(at, _)| at))
    }

    /// A whole number, if one comes next.
    pub(super) fn number(&mut self, radix: u32) -> Read<Option<u64>> {
        let (place, digits) = (self.place, self.take_while(|digit| digit.is_digit(radix)));
        if digits.is_empty() {
            return Ok(None);
        }
        u64::from_str_radix(digits, radix)
            .map(Some)
            .map_err(|_| fault(place, "the number does not fit in 64 bits"))
    }

    /// The same in decimal. A number too large for a size is past every limit anyway.
    pub(super) fn size(&mut self) -> Read<Option<usize>> {
        Ok(self.number(10)?.map(|number| number.try_into().unwrap_or(usize::MAX)))
    }

    /// A code point with any number of digits.
    pub(super) fn point(&mut self, radix: u32) -> Read<u32> {
        let place = self.place;
        let number =
            self.number(radix)?.ok_or_else(|| self.unexpected("the number of a character"))?;
        let point = u32::try_from(number).ok().filter(|&point| point <= u32::from(char::MAX));
        point.ok_or_else(|| fault(place, format!("U+{number:X} is not a character")))
    }

    /// The number in so many hexadecimal digits, which end an escape that starts at `place`.
    pub(super) fn hexadecimal(&mut self, digits: usize, place: Place) -> Read<u32> {
        let text = self
            .rest
            .get(..digits)
            .filter(|text| text.bytes().all(|digit| digit.is_ascii_hexdigit()));
        let number = text.and_then(|text| u32::from_str_radix(text, 16).ok());
        let number = number.ok_or_else(|| {
            fault(place, format!("this escape needs {digits} hexadecimal digits"))
        })?;
        self.take(digits);
        Ok(number)
    }

    /// The same, where it must be a character.
    pub(super) fn escaped_character(&mut self, digits: usize, place: Place) -> Read<char> {
        let point = self.hexadecimal(digits, place)?;
        char::from_u32(point)
            .ok_or_else(|| fault(place, format!("U+{point:0digits$x} is not a character")))
    }

    /// The text, without escapes, between the mark that comes next and `end` on the same line.
    pub(super) fn verbatim(&mut self, end: char) -> Read<&'a str> {
        let (place, _) = (self.place, self.bump());
        let text = self.take_while(|character| character != end && !is_line_break(character));
        if self.bump() == Some(end) { Ok(text) } else { Err(unclosed(place, end)) }
    }

    /// Counts one more item or alternative, inside so many groups.
    pub(super) fn count_part(&mut self, nesting: usize) -> Read<()> {
        self.parts += 1;
        DefinitionErrorKind::within("the number of parts", self.parts, MAX_PARTS)
            .and(DefinitionErrorKind::within("the nesting", nesting, MAX_NESTING))
            .map_err(|kind| kind.at(self.place))
    }

    /// Goes on at an earlier or a later place, with the parts that have been counted.
    #[cfg(feature = "regex")]
    pub(super) fn jump(&mut self, to: &Self) {
        (self.rest, self.place) = (to.rest, to.place);
    }

    /// Says that what comes next is not what is wanted.
    pub(super) fn unexpected(&self, wanted: &str) -> DefinitionError {
        match self.peek() {
            _ if self.blanks.block_comments && self.rest.starts_with("/*") => {
                fault(self.place, "this comment is never closed")
            }
            Some(found) if !is_line_break(found) => {
                fault(self.place, format!("expected {wanted}, not {found:?}"))
            }
            Some(_) => fault(self.place, format!("expected {wanted} before the end of the line")),
            None => fault(self.place, format!("expected {wanted} before the end of the text")),
        }
    }
}

/// Says that what starts at `place` lacks its end.
pub(super) fn unclosed(place: Place, end: char) -> DefinitionError {
    match end {
        '"' | '\'' => fault(place, "this quote is never closed"),
        _ => fault(place, format!("the `{end}` that closes this is missing")),
    }
}
