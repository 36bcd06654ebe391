//! What graph6 and sparse6 share: six bits in each character, and the number of nodes in front.

use arborank_core::Error;
use arborank_core::engine::{invalid_code, syntax};

/// The character of six zero bits. The highest bit of a character comes first.
pub const ZERO: u8 = b'?';

/// Reads bits from the characters of one graph.
pub(super) struct Sixes<'a> {
    /// The whole line, in which an error gives its column.
    text: &'a str,
    characters: &'a str,
    bits_read: usize,
}

impl<'a> Sixes<'a> {
    /// Checks the `characters`, which are a slice of `text`.
    pub(super) fn new(text: &'a str, characters: &'a str) -> Result<Self, Error> {
        let sixes = Self { text, characters, bits_read: 0 };
        let Some((at, found)) = characters.char_indices().find(|(_, c)| !matches!(c, '?'..='~'))
        else {
            return Ok(sixes);
        };
        let rule = match (at, found) {
            (0, '&') => "this is digraph6, and only undirected graphs are read".to_owned(),
            (0, ';') => "incremental sparse6 is not read: nauty's copyg -s expands it".to_owned(),
            _ => format!("graph6 and sparse6 have only the characters ? to ~, not {found:?}"),
        };
        Err(sixes.error_at(at, rule))
    }

    /// An error at the character that holds the bit `ahead` of the next one.
    pub(super) fn error(&self, ahead: usize, rule: impl Into<String>) -> Error {
        self.error_at((self.bits_read + ahead) / 6, rule)
    }

    fn error_at(&self, at: usize, rule: impl Into<String>) -> Error {
        syntax::locate(invalid_code(at, rule), self.text, syntax::characters(self.characters))
    }

    pub(super) fn bits_left(&self) -> usize {
        6 * self.characters.len() - self.bits_read
    }

    /// The next `bits` bits as a number, if there are so many.
    pub(super) fn read(&mut self, bits: u32) -> Option<u64> {
        let range = self.bits_read..self.bits_read + bits as usize;
        (range.len() <= self.bits_left()).then(|| {
            self.bits_read = range.end;
            let bit = |at: usize| (self.characters.as_bytes()[at / 6] - ZERO) >> (5 - at % 6) & 1;
            range.fold(0, |number, at| number << 1 | u64::from(bit(at)))
        })
    }

    /// The number has 6 bits, or 18 after one `~`, or 36 after two.
    pub(super) fn read_node_count(&mut self) -> Result<u64, Error> {
        let marks = self.characters.bytes().take(2).take_while(|&byte| byte == b'~').count();
        self.bits_read = 6 * marks;
        let nodes = self.read([6, 18, 36][marks]);
        nodes.ok_or_else(|| self.error(36, "the text ends before the number of nodes"))
    }
}

/// Appends the number of nodes.
#[inline]
pub fn write_node_count(nodes: usize, out: &mut Vec<u8>) {
    let (marks, characters) = match nodes {
        ..63 => return out.push(ZERO + nodes as u8),
        63..258_048 => ("~", 3),
        _ => ("~~", 6),
    };
    out.extend(marks.bytes());
    out.extend((0..characters).rev().map(|place| ZERO + (nodes >> (6 * place) & 63) as u8));
}
