//! Reading codes as people write them.

use std::fmt;

use crate::engine::{Letter, Symbol, check_length, check_permutation, invalid_code};
use crate::{Code, Error};

/// Prints a code through [`Code::write_text`].
pub fn display(code: &impl Code, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut text = Vec::new();
    code.write_text(&mut text);
    f.pad(&String::from_utf8_lossy(&text))
}

/// `text` without the white space and the one pair of brackets that may enclose it.
pub fn unwrap(text: &str) -> &str {
    let text = text.trim();
    let inside = |(open, close)| text.strip_prefix::<char>(open)?.strip_suffix::<char>(close);
    [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(inside).map_or(text, str::trim)
}

/// The words of `text`, between white space or commas. An empty word stands for a stray comma.
pub fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    let text = unwrap(text);
    // A comma may end the list, as in Python's tuple of one.
    let text = text.strip_suffix(',').filter(|rest| !rest.is_empty()).unwrap_or(text);
    let fields = text.split(',').filter(move |_| !text.is_empty());
    fields
        .flat_map(|field| field.split_whitespace().chain(field.trim().is_empty().then_some(field)))
}

/// The column, from 1, at which `part` starts. It must be a slice of `text`.
pub fn column(text: &str, part: &str) -> usize {
    let offset = part.as_ptr().addr() - text.as_ptr().addr();
    text[..offset].chars().count() + 1
}

/// Gives an error of a code the column of its symbol, which is one of the `parts` of `text`.
#[cold]
pub fn locate<'a>(error: Error, text: &'a str, parts: impl Iterator<Item = &'a str>) -> Error {
    let Error::InvalidCode { position, rule, .. } = error else { return error };
    let after = |part: &'a str| &part[part.len()..];
    let (mut parts, mut end) = (parts.enumerate(), after(text.trim_end()));
    let found = parts.find_map(|(index, part)| {
        end = after(part);
        (index == position).then_some(part)
    });
    let part = found.unwrap_or(end);
    Error::InvalidCode { position, column: Some(column(text, part)), rule }
}

/// Gives a family's objection to a symbol of `code` the column of that symbol in `text`, by reading
/// the text again. A code with a syntax of its own keeps the error as it is.
#[cold]
pub(crate) fn with_column<S: Symbol>(error: Error, text: &str, code: &[S]) -> Error {
    let Error::InvalidCode { rule, column: None, .. } = &error else { return error };
    let object =
        |symbols: Vec<S>| Err::<(), _>(if symbols == code { error.clone() } else { Error::Empty });
    let located = S::read(text, object).err();
    let same = |found: &Error| matches!(found, Error::InvalidCode { rule: own, .. } if own == rule);
    located.filter(same).unwrap_or_else(|| error.clone())
}

/// Reads each of the `parts` of `text` as a symbol, and hands them all to `build`.
pub fn read_parts<'a, S, T>(
    text: &'a str,
    parts: impl Iterator<Item = &'a str> + Clone,
    symbol: impl Fn(&str) -> Result<S, String>,
    build: impl FnOnce(Vec<S>) -> Result<T, Error>,
) -> Result<T, Error> {
    let read = |(position, part)| symbol(part).map_err(|rule| invalid_code(position, rule));
    let symbols = parts.clone().enumerate().map(read).collect::<Result<_, _>>();
    symbols.and_then(build).map_err(|error| locate(error, text, parts))
}

/// Reads one number, or says why `word` is none.
pub fn number(word: &str) -> Result<u32, String> {
    let shown = || word.chars().take(24).collect::<String>();
    if word.trim().is_empty() {
        Err("a number is missing here".to_owned())
    } else if word.bytes().all(|byte| byte.is_ascii_digit()) {
        word.parse().map_err(|_| format!("{} is too large for a symbol", shown()))
    } else {
        Err(format!("{:?} is not a natural number", shown()))
    }
}

/// Reads edges such as `1-2 2-3`, and hands them to `build`.
pub fn read_edges<T>(
    text: &str,
    build: impl FnOnce(Vec<(u32, u32)>) -> Result<T, Error>,
) -> Result<T, Error> {
    let edge = |word: &str| {
        let (a, b) = word.split_once('-').ok_or("an edge is two labels with - between them")?;
        Ok((number(a)?, number(b)?))
    };
    read_parts(text, words(text), edge, build)
}

/// Each character as a slice.
pub fn characters(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.char_indices().map(|(at, c)| &text[at..at + c.len_utf8()])
}

/// The digits of `text`, if it is just two or more of them run together.
pub fn digit_run(text: &str) -> Option<&str> {
    Some(unwrap(text)).filter(|run| run.len() > 1 && run.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Offers `accept` the text, and failing that its digits one by one, if it is just a run of them.
#[inline(never)]
pub(crate) fn or_as_digits(
    text: &str,
    accept: &mut dyn FnMut(&str) -> Result<(), Error>,
) -> Result<(), Error> {
    accept(text).or_else(|error| {
        let spaced = digit_run(text).map(|run| characters(run).collect::<Vec<_>>().join(" "));
        spaced.and_then(|spaced| accept(&spaced).ok()).ok_or(error)
    })
}

/// Reads numbers. Digits run together are one number if `build` takes that, and else one each.
pub fn read_numbers<T>(
    text: &str,
    build: impl Fn(Vec<u32>) -> Result<T, Error>,
) -> Result<T, Error> {
    keeping(build, |build| offer_numbers(text, build))
}

fn offer_numbers(text: &str, build: &mut Build<'_, u32>) -> Result<(), Error> {
    if let Some(numbers) = printed_numbers(text) {
        return build(numbers).map_err(|error| locate(error, text, words(text)));
    }
    let Some(run) = digit_run(text) else { return read_parts(text, words(text), number, build) };
    if !run.starts_with('0') && read_parts(text, words(text), number, &mut *build).is_ok() {
        return Ok(());
    }
    read_parts(text, characters(run), number, build)
}

/// Two or more numbers as they are printed: of at most nine digits, with one space between them.
fn printed_numbers(text: &str) -> Option<Vec<u32>> {
    let (mut numbers, mut value, mut digits) = (Vec::with_capacity(text.len() / 2 + 1), 0, 0);
    for byte in text.bytes() {
        match (byte, digits) {
            (b'0'..=b'9', ..9) => {
                (value, digits) = (10 * value + u32::from(byte - b'0'), digits + 1)
            }
            (b' ', 1..) => {
                numbers.push(value);
                (value, digits) = (0, 0);
            }
            _ => return None,
        }
    }
    numbers.push(value);
    (digits > 0 && numbers.len() > 1).then_some(numbers)
}

/// Accepts symbols, or says what is wrong with them.
type Build<'a, S> = dyn FnMut(Vec<S>) -> Result<(), Error> + 'a;

/// What `build` made of the symbols that `read` offered it. The reader is then compiled once for a
/// kind of symbol, and not for each code.
#[inline]
fn keeping<S, T>(
    build: impl Fn(Vec<S>) -> Result<T, Error>,
    read: impl FnOnce(&mut Build<'_, S>) -> Result<(), Error>,
) -> Result<T, Error> {
    let mut built = None;
    read(&mut |symbols| build(symbols).map(|value| built = Some(value)))?;
    Ok(built.expect("a reader succeeds only if its symbols were accepted"))
}

/// Reads the blocks of a partition of `1..=n`, with a slash between them. `build` gets the elements as
/// they are written, and the size of each block. Digits run together are one element if that makes a
/// partition, and else one each.
pub fn read_blocks<T>(
    text: &str,
    build: impl Fn(&[u32], &[usize]) -> Result<T, Error>,
) -> Result<T, Error> {
    let blocks = || text.split('/').filter(|_| !text.trim().is_empty());
    if let Some(empty) = blocks().find(|block| words(block).next().is_none()) {
        return Err(locate(invalid_code(0, "a block is empty"), text, std::iter::once(empty)));
    }
    let checked = |elements: Vec<u32>, sizes: &[usize]| {
        check_length(elements.len() as u128)?;
        check_permutation(&elements)?;
        build(&elements, sizes)
    };
    let sizes: Vec<usize> = blocks().map(|block| words(block).count()).collect();
    let apart = read_parts(text, blocks().flat_map(words), number, |found| checked(found, &sizes));
    if apart.is_ok()
        || sizes.iter().any(|&size| size > 1)
        || blocks().all(|block| digit_run(block).is_none())
    {
        return apart;
    }
    let digits = blocks().map(|block| characters(unwrap(block)));
    let sizes: Vec<usize> = digits.clone().map(Iterator::count).collect();
    read_parts(text, digits.flatten(), number, |found| checked(found, &sizes))
}

/// Reads letters in either case. White space and commas between them are skipped.
pub(super) fn read_letters<L: Letter, T>(
    text: &str,
    build: impl Fn(Vec<L>) -> Result<T, Error>,
) -> Result<T, Error> {
    keeping(build, |build| offer_letters(text, build))
}

fn offer_letters<L: Letter>(text: &str, build: &mut Build<'_, L>) -> Result<(), Error> {
    let find =
        |byte: u8| L::ALPHABET.iter().find(|(_, own)| *own == byte).map(|&(letter, _)| letter);
    let parts = characters(unwrap(text)).filter(|part| !part.trim().is_empty() && *part != ",");

    // Text as it is printed needs no decoding, and no branch on the letter.
    let place = |byte: u8| {
        let places = L::ALPHABET.iter().enumerate();
        places.map(|(place, &(_, own))| (place + 1) * usize::from(own == byte)).sum::<usize>()
    };
    if text.bytes().fold(true, |plain, byte| plain & (place(byte) > 0)) {
        check_length(text.len() as u128)?;
        let letters = text.bytes().map(|byte| L::at(place(byte) - 1)).collect();
        return build(letters).map_err(|error| locate(error, text, parts));
    }

    let letter = |part: &str| {
        let byte = if part == "ℓ" { b'l' } else { part.as_bytes()[0].to_ascii_lowercase() };
        find(byte).ok_or_else(|| {
            let alphabet: Vec<String> =
                L::ALPHABET.iter().map(|&(_, own)| char::from(own).to_string()).collect();
            format!("{part:?} is not one of {}", alphabet.join(", "))
        })
    };
    read_parts(text, parts, letter, build)
}
