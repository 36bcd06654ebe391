//! Dot-bracket notation, with every kind of bracket.

use std::str::FromStr;

use super::{check_len, round};
use crate::{Structure, StructureError};

const KINDS: usize = 30;
/// The first kind of bracket for pseudoknots in dot-bracket text: `[]`.
const SQUARE: usize = 1;
/// The same in WUSS, where all four true brackets must nest: `Aa`.
pub const LETTERS: usize = 4;
const OPENING: &[u8; KINDS] = b"([{<ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const CLOSING: &[u8; KINDS] = b")]}>abcdefghijklmnopqrstuvwxyz";
/// The dot, the marks of WUSS, and those of ViennaRNA and NUPACK that name no partner.
const UNPAIRED: &[u8] = b".,:_-~+*|";

/// The meaning of one byte of dot-bracket text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A base without a partner.
    Unpaired,
    /// The first base of a pair, with its kind of bracket.
    Open(u8),
    /// The second.
    Close(u8),
    /// The end of a strand.
    Cut,
    /// Anything else.
    Other,
}

impl Symbol {
    /// The meaning of this byte.
    #[inline]
    pub fn of(byte: u8) -> Self {
        const TABLE: [Symbol; 256] = {
            let mut table = [Symbol::Other; 256];
            let mut at = 0;
            while at < KINDS {
                table[OPENING[at] as usize] = Symbol::Open(at as u8);
                table[CLOSING[at] as usize] = Symbol::Close(at as u8);
                if at < UNPAIRED.len() {
                    table[UNPAIRED[at] as usize] = Symbol::Unpaired;
                }
                at += 1;
            }
            table[b'&' as usize] = Symbol::Cut;
            table
        };
        TABLE[usize::from(byte)]
    }
}

/// Reads dot-bracket text.
///
/// `()`, `[]`, `{}`, `<>` and each capital letter with its small letter are matched apart from
/// each other. `&` ends a strand and takes no position. Any of `.,:_-~+*|` is an unpaired base.
impl FromStr for Structure {
    type Err = StructureError;

    fn from_str(text: &str) -> Result<Self, StructureError> {
        parse(text.as_bytes())
    }
}

/// What `FromStr` does, for text that need not be UTF-8.
pub fn parse(text: &[u8]) -> Result<Structure, StructureError> {
    if text.len() > Structure::MAX_BASES {
        check_len(text.iter().filter(|&&byte| byte != b'&').count())?;
    }
    match round::pair_table(text) {
        Some(table) => Ok(Structure { table, cuts: Vec::new() }),
        None => parse_any(text),
    }
}

fn parse_any(text: &[u8]) -> Result<Structure, StructureError> {
    let mut table: Vec<u32> = Vec::with_capacity(text.len());
    let mut cuts: Vec<u32> = Vec::new();
    // The open brackets of a kind form a stack, linked through their own entries of the table.
    let mut innermost = [0; KINDS];
    for (column, &byte) in (1..).zip(text) {
        let base = table.len() as u32 + 1;
        match Symbol::of(byte) {
            Symbol::Unpaired => table.push(0),
            Symbol::Open(kind) => {
                table.push(std::mem::replace(&mut innermost[usize::from(kind)], base))
            }
            Symbol::Close(kind) => {
                let top = &mut innermost[usize::from(kind)];
                if *top == 0 {
                    return Err(StructureError::Unopened { column, bracket: byte.into() });
                }
                table.push(*top);
                *top = std::mem::replace(&mut table[*top as usize - 1], base);
            }
            Symbol::Cut if cuts.last().unwrap_or(&0) + 1 < base && column < text.len() => {
                cuts.push(base - 1);
            }
            Symbol::Cut => return Err(StructureError::EmptyStrand { column }),
            Symbol::Other => {
                let found = first_character(&text[column - 1..]);
                return Err(StructureError::Character { column, found });
            }
        }
    }
    if let Some(base) = innermost.into_iter().filter(|&base| base != 0).min() {
        let column = base as usize + cuts.partition_point(|&cut| cut < base);
        return Err(StructureError::Unclosed { column, bracket: text[column - 1].into() });
    }
    Ok(Structure { table, cuts })
}

fn first_character(text: &[u8]) -> char {
    let valid = text.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    valid.unwrap_or(char::REPLACEMENT_CHARACTER)
}

impl Structure {
    /// Dot-bracket text that reads back as this structure, with `&` between strands.
    ///
    /// The pairs that [`without_pseudoknots`](Self::without_pseudoknots) keeps get `()`. Each
    /// other pair, from left to right, gets the first of `[]`, `{}`, `<>`, `Aa`, …, `Zz` in which
    /// it crosses nothing.
    ///
    /// # Errors
    ///
    /// If a pair crosses all those kinds, or too many pairs cross. A nested structure cannot fail.
    pub fn to_dot_bracket(&self) -> Result<String, StructureError> {
        let marks = self.marks(SQUARE)?;
        let mut text = String::with_capacity(marks.len() + self.cuts.len());
        for strand in self.strands() {
            text.extend((strand.start > 0).then_some('&'));
            text.push_str(str::from_utf8(&marks[strand]).expect("brackets are ASCII"));
        }
        Ok(text)
    }

    /// The dot or bracket of each base, with the kinds from `first_kind` on for pseudoknots.
    #[doc(hidden)]
    pub fn marks(&self, first_kind: usize) -> Result<Vec<u8>, StructureError> {
        if self.check_nested().is_ok() {
            return Ok(self.round_marks());
        }
        let mut marks = self.without_pseudoknots()?.round_marks();
        let mut open_ends: [Vec<usize>; KINDS] = Default::default();
        for (i, j) in self.pairs() {
            if marks[i] != b'.' {
                continue;
            }
            let fits = |&kind: &usize| {
                while open_ends[kind].pop_if(|end| *end < i).is_some() {}
                open_ends[kind].last().is_none_or(|&end| end > j)
            };
            let kind = (first_kind..KINDS).find(fits);
            let kind = kind.ok_or(StructureError::OutOfBrackets { pair: (i + 1, j + 1) })?;
            open_ends[kind].push(j);
            (marks[i], marks[j]) = (OPENING[kind], CLOSING[kind]);
        }
        Ok(marks)
    }

    fn round_marks(&self) -> Vec<u8> {
        let mark = |(base, &partner): (usize, &u32)| match partner {
            0 => b'.',
            _ if partner > base as u32 => b'(',
            _ => b')',
        };
        self.table.iter().enumerate().map(mark).collect()
    }
}
