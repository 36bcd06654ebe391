//! The letters and numbers that codes are made of.

use std::fmt::Debug;
use std::hash::Hash;
use std::hint::select_unpredictable;
use std::ops::Range;

use crate::Error;
use crate::engine::syntax;

/// One letter or number of a code.
#[doc(hidden)]
pub trait Symbol: Copy + Debug + Eq + Hash + Send + Sync + 'static {
    /// The symbol's digit in a packed word.
    fn digit(self) -> u32;

    /// The symbol with this digit. A family with packed words needs it.
    fn from_digit(_digit: u32) -> Option<Self> {
        None
    }

    /// Appends the symbols' text. `continued` says that other symbols come before them.
    fn write(symbols: &[Self], continued: bool, out: &mut Vec<u8>);

    /// Reads symbols and hands them to `build`, whose errors gain a column.
    fn read<T>(text: &str, build: impl Fn(Vec<Self>) -> Result<T, Error>) -> Result<T, Error>;
}

/// A symbol from a small alphabet, printed as one character.
#[doc(hidden)]
pub trait Letter: Copy + Debug + Eq + Hash + Send + Sync + 'static {
    /// Each letter and its lower-case ASCII character, in ascending order.
    const ALPHABET: &[(Self, u8)];

    /// The letter's place in the alphabet.
    fn index(self) -> usize;

    /// The letter at a place in the alphabet.
    #[inline]
    fn at(index: usize) -> Self {
        Self::ALPHABET[index].0
    }
}

impl Letter for bool {
    const ALPHABET: &[(Self, u8)] = &[(false, b'0'), (true, b'1')];

    #[inline]
    fn index(self) -> usize {
        self.into()
    }
}

impl<L: Letter> Symbol for L {
    #[inline]
    fn digit(self) -> u32 {
        self.index() as u32
    }

    fn from_digit(digit: u32) -> Option<Self> {
        Self::ALPHABET.get(digit as usize).map(|&(letter, _)| letter)
    }

    #[inline]
    fn write(symbols: &[Self], _continued: bool, out: &mut Vec<u8>) {
        out.extend(symbols.iter().map(|letter| Self::ALPHABET[letter.index()].1));
    }

    fn read<T>(text: &str, build: impl Fn(Vec<Self>) -> Result<T, Error>) -> Result<T, Error> {
        syntax::read_letters(text, build)
    }
}

/// For each number below 1000, a space and its digits, and the length of that.
static SPACED: [([u8; 4], u8); 1000] = {
    let (mut table, mut number) = ([(*b"    ", 0); 1000], 0);
    while number < 1000 {
        let digits = 1 + (number >= 10) as usize + (number >= 100) as usize;
        let (mut place, mut rest) = (digits, number);
        while place > 0 {
            table[number].0[place] = b'0' + (rest % 10) as u8;
            (place, rest) = (place - 1, rest / 10);
        }
        table[number].1 = digits as u8 + 1;
        number += 1;
    }
    table
};

impl Symbol for u32 {
    #[inline]
    fn digit(self) -> u32 {
        self
    }

    fn from_digit(digit: u32) -> Option<Self> {
        Some(digit)
    }

    #[inline]
    fn write(mut symbols: &[Self], continued: bool, out: &mut Vec<u8>) {
        if !continued && let Some(&first) = symbols.split_off_first() {
            write_number(first, out);
        }
        let start = out.len();
        if all_below(symbols, 10) {
            // Lines of single digits are the common case, and this loop is vectorised.
            out.resize(start + 2 * symbols.len(), 0);
            for (text, &digit) in out[start..].as_chunks_mut().0.iter_mut().zip(symbols) {
                *text = (u16::from_le_bytes(*b" 0") + ((digit as u16) << 8)).to_le_bytes();
            }
        } else {
            write_spaced(symbols, [b' '; 2], b'0', out);
        }
    }

    fn read<T>(text: &str, build: impl Fn(Vec<Self>) -> Result<T, Error>) -> Result<T, Error> {
        syntax::read_numbers(text, build)
    }
}

/// Characters stand for themselves, so reading skips nothing.
impl Symbol for char {
    #[inline]
    fn digit(self) -> u32 {
        self.into()
    }

    #[inline]
    fn write(symbols: &[Self], _continued: bool, out: &mut Vec<u8>) {
        if symbols.iter().fold(true, |ascii, symbol| ascii & symbol.is_ascii()) {
            out.extend(symbols.iter().map(|&symbol| symbol as u8));
        } else {
            symbols.iter().for_each(|symbol| out.extend(symbol.encode_utf8(&mut [0; 4]).bytes()));
        }
    }

    fn read<T>(text: &str, build: impl Fn(Vec<Self>) -> Result<T, Error>) -> Result<T, Error> {
        build(text.chars().collect())
            .map_err(|error| syntax::locate(error, text, syntax::characters(text)))
    }
}

#[inline]
fn all_below(numbers: &[u32], bound: u32) -> bool {
    numbers.iter().fold(true, |below, &number| below & (number < bound))
}

/// Appends numbers, each after a separator. The two `separators` take turns, and a 0 is written as
/// the character `zero`.
#[inline(always)]
pub fn write_spaced(numbers: &[u32], separators: [u8; 2], zero: u8, out: &mut Vec<u8>) {
    if !all_below(numbers, 1000) {
        for (&number, separator) in numbers.iter().zip(separators.into_iter().cycle()) {
            out.push(separator);
            if number == 0 { out.push(zero) } else { write_number(number, out) }
        }
        return;
    }
    // Each number is copied with its padding, which the next overwrites.
    let mut end = out.len();
    out.resize(end + 4 * numbers.len(), 0);
    let text = &mut out[..];
    for (index, &number) in numbers.iter().enumerate() {
        let (spaced, length) = SPACED[number as usize];
        let word = &mut text[end..end + 4];
        word.copy_from_slice(&spaced);
        // For plain numbers, the compiler drops both of these.
        if separators != [b' '; 2] {
            word[0] = separators[index % 2];
        }
        if zero != b'0' {
            word[1] = select_unpredictable(number == 0, zero, spaced[1]);
        }
        end += usize::from(length);
    }
    out.truncate(end);
}

/// Appends a number in decimal.
#[inline]
pub fn write_number(number: u32, out: &mut Vec<u8>) {
    match number {
        ..10 => out.push(b'0' + number as u8),
        10..100 => out.extend([b'0' + (number / 10) as u8, b'0' + (number % 10) as u8]),
        _ => {
            let (mut digits, mut start, mut rest) = ([0; 10], 10, number);
            while rest > 0 {
                start -= 1;
                (digits[start], rest) = (b'0' + (rest % 10) as u8, rest / 10);
            }
            out.extend_from_slice(&digits[start..]);
        }
    }
}

/// Appends the part of a code's text that belongs to `range`.
#[inline]
pub fn write_symbols<S: Symbol>(symbols: &[S], range: Range<usize>, out: &mut Vec<u8>) {
    S::write(&symbols[range.clone()], range.start > 0, out);
}
