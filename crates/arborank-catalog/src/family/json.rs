//! The flat objects of JSON that hold a ranked record.

use std::io::Write;

use arborank_text::json::{Fault, Reader, write_string};

use crate::{ErrorKind, Options, Result, Value};

/// No family has more sizes, so an object with more keys is refused before it takes long.
const MAX_KEYS: usize = 64;

/// An object on one line. A value that is absent is `null`.
pub(super) fn write_object<'a>(
    fields: impl Iterator<Item = (&'a str, Option<&'a Value>)>,
) -> String {
    let mut line = Vec::with_capacity(128);
    write_list(*b"{}", fields, &mut line, |(key, value), line| {
        write_string(key, line);
        line.push(b':');
        match value {
            Some(Value::Switch(on)) => _ = write!(line, "{on}"),
            Some(Value::Number(number)) => write_number(number, line),
            Some(Value::Numbers(numbers)) => write_list(*b"[]", numbers, line, write_number),
            Some(Value::Text(text)) => write_string(text, line),
            Some(Value::Names(names)) => {
                write_list(*b"[]", names, line, |name, line| write_string(name, line))
            }
            _ => line.extend(b"null"),
        }
    });
    String::from_utf8(line).expect("strings are written as whole characters")
}

fn write_list<T>(
    [open, close]: [u8; 2],
    items: impl IntoIterator<Item = T>,
    line: &mut Vec<u8>,
    write: impl Fn(T, &mut Vec<u8>),
) {
    line.push(open);
    for (index, item) in items.into_iter().enumerate() {
        line.extend((index > 0).then_some(b','));
        write(item, line);
    }
    line.push(close);
}

fn write_number(number: &usize, line: &mut Vec<u8>) {
    _ = write!(line, "{number}");
}

/// Reads an object whose values are booleans, whole numbers, strings, or lists of numbers or strings.
/// A `null` is absent.
pub(super) fn read_object(text: &str) -> Result<Options> {
    object(&mut Reader::new(text)).map_err(|Fault { column, rule }| {
        ErrorKind::InvalidInput { column: Some(column), rule }.into()
    })
}

fn object(reader: &mut Reader<'_>) -> Result<Options, Fault> {
    let (mut object, mut keys) = (Options::new(), 0);
    reader.expect('{', "expected a JSON object, as 'rank --json' prints it")?;
    list(reader, '}', |reader| {
        let key = reader.string()?;
        keys += 1;
        if keys > MAX_KEYS || object.get(&key).is_some() {
            return Err(Fault::new(reader.column(), "expected a few keys, each once"));
        }
        reader.expect(':', "expected ':'")?;
        if let Some(value) = value(reader)? {
            object.set(&key, value);
        }
        Ok(())
    })?;
    reader.finish().map(|()| object)
}

/// The items up to `close`, between commas.
fn list<'a, T>(
    reader: &mut Reader<'a>,
    close: char,
    mut item: impl FnMut(&mut Reader<'a>) -> Result<T, Fault>,
) -> Result<Vec<T>, Fault> {
    let mut items = Vec::new();
    while !reader.eat(close) {
        if !items.is_empty() && !reader.eat(',') {
            return Err(Fault::new(reader.column(), format!("expected ',' or '{close}'")));
        }
        items.push(item(reader)?);
    }
    Ok(items)
}

fn value(reader: &mut Reader<'_>) -> Result<Option<Value>, Fault> {
    Ok(Some(match (reader.eat('['), reader.peek()) {
        (true, Some('"')) => list(reader, ']', Reader::string)?.into(),
        (true, _) => list(reader, ']', |reader| number(reader.column(), &reader.word()))?.into(),
        (false, Some('"')) => reader.string()?.into(),
        (false, _) => match (reader.column(), reader.word().as_str()) {
            (_, "null") => return Ok(None),
            (_, word @ ("true" | "false")) => Value::Switch(word == "true"),
            (column, word) => number(column, word)?.into(),
        },
    }))
}

fn number(column: usize, word: &str) -> Result<usize, Fault> {
    word.parse().map_err(|_| Fault::new(column, "expected a string, or a whole number below 2^64"))
}
