//! Dot-bracket text that is spread over lines.

use arborank_objects::brackets::Symbol;
use arborank_objects::{Structure, StructureError, brackets};

use super::ReadError;
use super::lines::Line;

/// Dot-bracket text that remembers where its pieces stood, for the sake of errors.
#[derive(Default)]
pub(super) struct Wrapped {
    text: String,
    pieces: Vec<Piece>,
    /// The length of the text without its `&`.
    bases: usize,
}

struct Piece {
    offset: usize,
    line: u64,
    column: usize,
}

impl Wrapped {
    /// Appends `part`, a slice of `line`.
    pub(super) fn push(&mut self, line: &Line, part: &str) -> Result<(), ReadError> {
        self.push_at(line.number, line.column_of(part), part)
    }

    /// Appends `part`, which starts at this line and column.
    pub(super) fn push_at(
        &mut self,
        line: u64,
        column: usize,
        part: &str,
    ) -> Result<(), ReadError> {
        self.bases += count_bases(part);
        if self.bases > Structure::MAX_BASES || self.text.len() > 2 * Structure::MAX_BASES {
            return Err(ReadError::new(line, StructureError::TooLong));
        }
        self.pieces.push(Piece { offset: self.text.len(), line, column });
        self.text.push_str(part);
        Ok(())
    }

    /// Makes what is pushed next a further strand.
    pub(super) fn end_strand(&mut self) {
        if !self.text.is_empty() {
            self.text.push('&');
        }
    }

    /// Appends `other` as a further strand.
    pub(super) fn push_strand(&mut self, other: &Self) {
        self.end_strand();
        let shift = |piece: &Piece| Piece { offset: piece.offset + self.text.len(), ..*piece };
        self.pieces.extend(other.pieces.iter().map(shift));
        self.text.push_str(&other.text);
        self.bases += other.bases;
    }

    /// The text of `bases` unpaired bases, for a sequence on `line`.
    pub(super) fn unpaired(line: u64, bases: usize) -> Self {
        let pieces = vec![Piece { offset: 0, line, column: 1 }];
        Self { text: ".".repeat(bases), pieces, bases }
    }

    /// Replaces each mark with another, for a notation that spells them differently.
    pub(super) fn respell(&mut self, mark: impl Fn(char) -> char) {
        self.text = self.text.chars().map(mark).collect();
    }

    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.pieces.clear();
        self.bases = 0;
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn bases(&self) -> usize {
        self.bases
    }

    /// The line of the first piece, or 0 if there is none.
    pub(super) fn line(&self) -> u64 {
        self.pieces.first().map_or(0, |piece| piece.line)
    }

    pub(super) fn parse(&self) -> Result<Structure, ReadError> {
        brackets::parse(self.text.as_bytes()).map_err(|error| self.locate(error))
    }

    /// Gives `error` the line and column that its place in the text came from.
    pub(super) fn locate(&self, error: StructureError) -> ReadError {
        let place = error.column().and_then(|column| {
            let piece = self.pieces.iter().rfind(|piece| piece.offset < column)?;
            Some((piece.line, piece.column + (column - 1 - piece.offset)))
        });
        match place {
            Some((line, column)) => ReadError::new(line, error).at_column(column),
            None => ReadError::new(self.line(), error),
        }
    }
}

/// How many more brackets `text` opens than it closes.
pub(super) fn excess(text: &str) -> isize {
    let step = |byte| match Symbol::of(byte) {
        Symbol::Open(_) => 1,
        Symbol::Close(_) => -1,
        _ => 0,
    };
    text.bytes().map(step).sum()
}

/// The number of characters other than `&`.
pub(super) fn count_bases(text: &str) -> usize {
    // Without an early exit, the test for the usual text compiles to vector instructions.
    let plain = text.bytes().fold(true, |plain, byte| plain & byte.is_ascii() & (byte != b'&'));
    if plain { text.len() } else { text.chars().filter(|&c| c != '&').count() }
}

impl Wrapped {
    /// In an alignment every character is a column, so an `&` cannot stand between strands.
    pub(super) fn parse_wuss(&self) -> Result<Structure, ReadError> {
        let structure = self.parse()?;
        match self.text().find('&') {
            Some(at) => Err(self.locate(StructureError::character(at + 1, '&'))),
            None => Ok(structure),
        }
    }
}
