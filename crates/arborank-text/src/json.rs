//! The strings of JSON (RFC 8259), and the punctuation around them.
//!
//! `serde_json` is not used: it lets numbers be compared with its own values, so merely linking it
//! breaks type inference in programs such as `assert_eq!(42_u64, family.count()?)`.

use std::iter::{self, Peekable};
use std::str::Chars;

/// Appends a string in quotes, with only the escapes that JSON requires.
pub fn write_string(text: &str, out: &mut Vec<u8>) {
    out.push(b'"');
    text.chars().for_each(|character| write_character(character, out));
    out.push(b'"');
}

/// Appends a character of a string for people to read. The usual white space has its short escapes,
/// and all that some readers take for a line break is escaped.
#[inline]
pub fn write_escaped(character: char, out: &mut Vec<u8>) {
    match character {
        '\n' => out.extend(b"\\n"),
        '\r' => out.extend(b"\\r"),
        '\t' => out.extend(b"\\t"),
        '\u{85}' | '\u{2028}' | '\u{2029}' => write_code(character, out),
        _ => write_character(character, out),
    }
}

#[inline]
fn write_character(character: char, out: &mut Vec<u8>) {
    match character {
        '"' | '\\' => out.extend([b'\\', character as u8]),
        ' '..='~' => out.push(character as u8),
        ..' ' => write_code(character, out),
        _ => out.extend(character.encode_utf8(&mut [0; 4]).bytes()),
    }
}

#[cold]
fn write_code(character: char, out: &mut Vec<u8>) {
    out.extend(format!("\\u{:04x}", u32::from(character)).bytes());
}

/// The text breaks a rule.
#[derive(Debug)]
pub struct Fault {
    /// Where, in characters from 1.
    pub column: usize,
    /// The rule, ready to print.
    pub rule: String,
}

impl Fault {
    /// The fault at a column.
    #[cold]
    pub fn new(column: usize, rule: impl Into<String>) -> Self {
        Self { column, rule: rule.into() }
    }
}

/// Reads the parts of one line.
#[derive(Debug)]
pub struct Reader<'a> {
    rest: Peekable<Chars<'a>>,
    /// That of the next character.
    column: usize,
}

impl<'a> Reader<'a> {
    /// A reader at the start of the text.
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.chars().peekable(), column: 1 }
    }

    fn bump(&mut self) -> Option<char> {
        self.rest.next().inspect(|_| self.column += 1)
    }

    /// The next character that is not white space.
    pub fn peek(&mut self) -> Option<char> {
        while self.rest.peek().is_some_and(char::is_ascii_whitespace) {
            self.bump();
        }
        self.rest.peek().copied()
    }

    /// The column of that character.
    pub fn column(&mut self) -> usize {
        self.peek();
        self.column
    }

    /// Reads that character, if it is this one.
    pub fn eat(&mut self, wanted: char) -> bool {
        self.peek() == Some(wanted) && self.bump().is_some()
    }

    /// Reads that character, or else says that the text breaks `rule`.
    pub fn expect(&mut self, wanted: char, rule: &str) -> Result<(), Fault> {
        if self.eat(wanted) { Ok(()) } else { Err(Fault::new(self.column, rule)) }
    }

    /// Reads a run of letters and digits, such as `null` or `12`. It may be empty.
    pub fn word(&mut self) -> String {
        self.peek();
        let word =
            String::from_iter(iter::from_fn(|| self.rest.next_if(char::is_ascii_alphanumeric)));
        self.column += word.len();
        word
    }

    /// Checks that only white space is left.
    pub fn finish(&mut self) -> Result<(), Fault> {
        self.peek().map_or(Ok(()), |_| Err(Fault::new(self.column, "text follows the end")))
    }

    /// Reads a string.
    pub fn string(&mut self) -> Result<String, Fault> {
        let mut string = String::new();
        self.characters(|character, _| string.push(character)).map(|()| string)
    }

    /// Reads a string, and hands `take` each character with its column.
    pub fn characters(&mut self, mut take: impl FnMut(char, usize)) -> Result<(), Fault> {
        self.expect('"', "a JSON string is needed here")?;
        loop {
            let column = self.column;
            let character = match self.bump() {
                Some('"') => return Ok(()),
                Some('\\') => {
                    self.escaped().ok_or_else(|| Fault::new(column, "this is no escape of JSON"))?
                }
                Some(character) => character,
                None => return Err(Fault::new(column, "the closing quote is missing")),
            };
            take(character, column);
        }
    }

    /// What follows a backslash.
    fn escaped(&mut self) -> Option<char> {
        match self.bump()? {
            same @ ('"' | '\\' | '/') => Some(same),
            'b' => Some('\u{8}'),
            'f' => Some('\u{c}'),
            'n' => Some('\n'),
            'r' => Some('\r'),
            't' => Some('\t'),
            'u' => {
                let first = self.code_unit()?;
                char::from_u32(first.into()).or_else(|| {
                    (self.bump()? == '\\' && self.bump()? == 'u').then_some(())?;
                    char::decode_utf16([first, self.code_unit()?]).next()?.ok()
                })
            }
            _ => None,
        }
    }

    fn code_unit(&mut self) -> Option<u16> {
        (0..4).try_fold(0, |unit, _| Some(unit << 4 | self.bump()?.to_digit(16)? as u16))
    }
}
