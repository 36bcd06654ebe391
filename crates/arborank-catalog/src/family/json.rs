//! The flat objects of JSON that hold a ranked record.
//!
//! `serde_json` is not used: it lets numbers be compared with its own values, so merely linking it
//! breaks type inference in programs such as `assert_eq!(42_u64, family.count()?)`.

use std::fmt::Write;

use crate::{Error, ErrorKind, Options, Result, Value};

/// No family has more sizes, so an object with more keys is refused before it takes long.
const MAX_KEYS: usize = 64;

/// An object on one line. A value that is absent is `null`.
pub(super) fn write_object<'a>(
    fields: impl Iterator<Item = (&'a str, Option<&'a Value>)>,
) -> String {
    let mut line = String::with_capacity(128);
    write_list(['{', '}'], fields, &mut line, |(key, value), line| {
        write_string(key, line);
        line.push(':');
        match value {
            Some(Value::Switch(on)) => _ = write!(line, "{on}"),
            Some(Value::Number(number)) => write_number(number, line),
            Some(Value::Numbers(numbers)) => write_list(['[', ']'], numbers, line, write_number),
            Some(Value::Text(text)) => write_string(text, line),
            Some(Value::Names(names)) => {
                write_list(['[', ']'], names, line, |name, line| write_string(name, line))
            }
            _ => line.push_str("null"),
        }
    });
    line
}

fn write_list<T>(
    [open, close]: [char; 2],
    items: impl IntoIterator<Item = T>,
    line: &mut String,
    write: impl Fn(T, &mut String),
) {
    line.push(open);
    for (index, item) in items.into_iter().enumerate() {
        line.extend((index > 0).then_some(','));
        write(item, line);
    }
    line.push(close);
}

fn write_number(number: &usize, line: &mut String) {
    _ = write!(line, "{number}");
}

fn write_string(text: &str, line: &mut String) {
    line.push('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => line.extend(['\\', character]),
            '\0'..' ' => _ = write!(line, "\\u{:04x}", u32::from(character)),
            _ => line.push(character),
        }
    }
    line.push('"');
}

/// Reads an object whose values are booleans, whole numbers, strings, or lists of numbers or strings.
/// A `null` is absent.
pub(super) fn read_object(text: &str) -> Result<Options> {
    let (mut parser, mut object, mut keys) = (Parser { text, rest: text }, Options::new(), 0);
    parser.expect('{', "a JSON object, as 'rank --json' prints it")?;
    parser.list('}', |parser| {
        let key = parser.string()?;
        keys += 1;
        if keys > MAX_KEYS || object.get(&key).is_some() {
            return Err(parser.fault("a few keys, each once"));
        }
        parser.expect(':', "':'")?;
        if let Some(value) = parser.value()? {
            object.set(&key, value);
        }
        Ok(())
    })?;
    if parser.peek().is_some() { Err(parser.fault("the end of the line")) } else { Ok(object) }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
}

impl Parser<'_> {
    fn fault(&self, expected: &str) -> Error {
        let column = self.text[..self.text.len() - self.rest.len()].chars().count() + 1;
        ErrorKind::InvalidInput { column: Some(column), rule: format!("expected {expected}") }
            .into()
    }

    /// The next character that is not white space.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, mark: char) -> bool {
        let found = self.peek() == Some(mark);
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    fn expect(&mut self, mark: char, what: &str) -> Result<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.fault(what)) }
    }

    /// The items up to `close`, between commas.
    fn list<T>(
        &mut self,
        close: char,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(',') {
                return Err(self.fault(&format!("',' or '{close}'")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn value(&mut self) -> Result<Option<Value>> {
        if self.eat('[') {
            return Ok(Some(match self.peek() {
                Some('"') => self.list(']', Self::string)?.into(),
                _ => self.list(']', Self::number)?.into(),
            }));
        }
        for (word, value) in [("null", None), ("true", Some(true)), ("false", Some(false))] {
            if let Some(rest) = self.rest.strip_prefix(word) {
                self.rest = rest;
                return Ok(value.map(Value::Switch));
            }
        }
        Ok(Some(if self.peek() == Some('"') {
            self.string()?.into()
        } else {
            self.number()?.into()
        }))
    }

    fn number(&mut self) -> Result<usize> {
        self.peek();
        let (digits, rest) =
            self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        let number =
            digits.parse().map_err(|_| self.fault("a string, or a whole number below 2^64"))?;
        self.rest = rest;
        Ok(number)
    }

    fn string(&mut self) -> Result<String> {
        self.expect('"', "a string")?;
        let mut string = String::new();
        loop {
            let end =
                self.rest.find(['"', '\\']).ok_or_else(|| self.fault("the end of a string"))?;
            string += &self.rest[..end];
            self.rest = &self.rest[end..];
            if self.eat('"') {
                return Ok(string);
            }
            string += &self.escapes().ok_or_else(|| self.fault("one of JSON's escapes"))?;
        }
    }

    /// One escape, or a run of `\u` escapes, since two of those may make one character.
    fn escapes(&mut self) -> Option<String> {
        let mut units = Vec::new();
        while let Some(rest) = self.rest.strip_prefix("\\u") {
            let (digits, rest) =
                rest.split_at_checked(4).filter(|(digits, _)| !digits.starts_with('+'))?;
            units.push(u16::from_str_radix(digits, 16).ok()?);
            self.rest = rest;
        }
        if !units.is_empty() {
            return String::from_utf16(&units).ok();
        }
        let place = "\"\\/bfnrt".find(self.rest.get(1..2)?)?;
        self.rest = &self.rest[2..];
        Some("\"\\/\u{8}\u{c}\n\r\t"[place..=place].to_owned())
    }
}
