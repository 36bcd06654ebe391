//! Telling the lines of a Vienna file apart.
//!
//! No character settles it: letters close pseudoknots, and the Sprinzl code spells modified bases
//! with `(`, `]`, `#` and `>`. So a word is judged by what it mostly consists of.

use arborank_objects::brackets;
use arborank_objects::brackets::Symbol;

use super::title::{energy, first_word, labelled_name, strip_label};

/// What a line is, as far as the line alone tells.
pub(crate) enum Kind<'a> {
    /// The text after `>`.
    Header(&'a str),
    /// The name in a comment such as `#Name: x`.
    Label(&'a str),
    Sequence,
    Structure,
    /// An energy in round brackets, alone on its line.
    Total,
    Comment,
    /// Prose, or a row of numbers.
    Remark,
    /// A structure that does not begin its line.
    Misplaced(&'a str),
}

pub(crate) fn classify(text: &str) -> Kind<'_> {
    if let Some(header) = text.strip_prefix('>') {
        return Kind::Header(header);
    }
    if text.starts_with(['#', ';']) {
        return labelled_name(text).map_or(Kind::Comment, Kind::Label);
    }
    let enclosed = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    if enclosed.is_some_and(|inside| energy(inside.trim_ascii()).is_some()) {
        return Kind::Total;
    }
    let (first, rest) = first_word(text);
    if is_structure(without_energy(first)) {
        return Kind::Structure;
    }
    if let Some(word) =
        rest.split_ascii_whitespace().find(|word| word.len() > 4 && is_brackets(word))
    {
        return Kind::Misplaced(word);
    }
    let mut others = rest.split_ascii_whitespace();
    if text == "@" || energy(first).is_some() && !rest.is_empty() {
        Kind::Remark
    } else if rest.is_empty() && !is_prose(first)
        || !rest.is_empty()
            && is_bases(first)
            && others.all(|word| is_bases(word) || energy(word).is_some())
    {
        Kind::Sequence
    } else {
        Kind::Remark
    }
}

/// Whether at least three quarters of `word` spell the common bases or gaps.
pub(super) fn is_bases(word: &str) -> bool {
    let common = |byte: &u8| b"ACGUTN-_&".contains(&byte.to_ascii_uppercase());
    4 * word.bytes().filter(common).count() >= 3 * word.len()
}

/// Whether `word` has no letter, or one that is no IUPAC code and less than half of A, C, G, U and T.
pub(super) fn is_foreign(word: &str) -> bool {
    let is_base = |byte: &u8| matches!(byte, b'A' | b'C' | b'G' | b'U' | b'T');
    2 * word.bytes().filter(is_base).count() < word.len()
        && (!word.contains(char::is_alphabetic)
            || word.bytes().any(|byte| is_no_code(byte.to_ascii_lowercase())) && !is_bases(word))
}

/// Whether `word` is a word of a language, a label or a path. Sequences with many modified bases are
/// in capitals.
fn is_prose(word: &str) -> bool {
    let is_label = word.len() < 20
        && word.strip_suffix(':').is_some_and(|label| {
            label.len() > 2 && label.bytes().all(|byte| byte.is_ascii_alphabetic())
        });
    // Without an early exit, the test that nearly every sequence fails compiles to vector instructions.
    let has_small = word.bytes().fold(false, |found, byte| found | byte.is_ascii_lowercase());
    is_label && !is_bases(word)
        || has_small && word.len() > 3 && word.bytes().any(is_no_code) && is_foreign(word)
}

/// Whether `byte` is a small letter that stands for no base. X masks one.
fn is_no_code(byte: u8) -> bool {
    matches!(byte, b'e' | b'f' | b'i' | b'j' | b'l' | b'o' | b'p' | b'q' | b'z')
}

/// Whether `word` has only dots, true brackets and `&`.
pub(super) fn is_brackets(word: &str) -> bool {
    word.bytes().all(|byte| b".()[]{}<>&".contains(&byte))
}

/// Whether `word` is dot-bracket text, a part of it, or a damaged copy.
pub(super) fn is_structure(word: &str) -> bool {
    let count = |test: fn(u8) -> bool| word.bytes().filter(|&byte| test(byte)).count();
    // The usual structure and the usual sequence are told apart by vector instructions.
    let round = |byte| (byte == b'.') | (byte == b'(') | (byte == b')') | (byte == b'&');
    if word.bytes().fold(true, |all, byte| all & round(byte)) {
        return word.bytes().any(|byte| byte != b'&');
    } else if word.bytes().fold(true, |all, byte| all & byte.is_ascii_alphabetic()) {
        return false;
    }
    let brackets = count(|byte| b"()[]{}<>".contains(&byte));
    let marks = brackets + count(|byte| b".,:".contains(&byte));
    let foreign = count(|byte| byte.is_ascii_alphabetic() || Symbol::of(byte) == Symbol::Other);
    // Pseudoknots seldom get as far as the letter G, and gapped sequences have no brackets.
    let gapped_sequence = brackets == 0 && count(|byte| b"GUTNgutn".contains(&byte)) > 0;
    marks > 0 && (marks > foreign && !gapped_sequence || brackets::parse(word.as_bytes()).is_ok())
}

/// The dot-bracket text at the start of a line, and what follows it, even with no space between.
pub(super) fn split_structure(text: &str) -> (&str, &str) {
    let structure = without_energy(first_word(text).0);
    (structure, text[structure.len()..].trim_ascii_start())
}

/// `word` without any `(energy)` at its end.
fn without_energy(word: &str) -> &str {
    // A number has a digit last, or last but for its point.
    let ends_in_number = |word: &&str| word.bytes().rev().take(2).any(|byte| byte.is_ascii_digit());
    let split =
        word.strip_suffix(')').filter(ends_in_number).and_then(|word| word.rsplit_once('('));
    match split {
        Some((structure, inside)) if !structure.is_empty() && energy(inside).is_some() => structure,
        _ => word,
    }
}

/// The energy in what follows a structure: `-1.5`, `( -1.5)`, `(-1.5 = -1.0 + -0.5)`,
/// `{-1.5 d=2.0}`, `[-1.5]`, `1,9 : 2,10 (-1.5)`, `(g=1,th=0.5,e=-1.5)` or `ENERGY = -1.5`.
pub(super) fn trailing_energy(trailer: &str) -> Option<f64> {
    let number = |text: &str| energy(first_word(text).0.split([')', '}', ']', ',', '=']).next()?);
    let squared = |text| Some(("", str::strip_prefix(text, '[')?));
    let enclosed = || {
        let (_, inside) = trailer.split_once(['(', '{']).or_else(|| squared(trailer))?;
        number(inside.split_once(",e=").map_or(inside, |(_, value)| value))
    };
    let labelled = || number(strip_label(strip_label(trailer, "energy")?, "=")?);
    energy(first_word(trailer).0).or_else(labelled).or_else(enclosed)
}
