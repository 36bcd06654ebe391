//! Dot-bracket text that is spread over lines.

use super::ReadError;
use super::lines::Line;
use crate::rna::brackets::{self, Symbol};
use crate::rna::{Structure, StructureError};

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
        self.bases += part.chars().count() - ampersands(part);
        if self.bases > Structure::MAX_BASES || self.text.len() > 2 * Structure::MAX_BASES {
            return Err(line.error(StructureError::TooLong));
        }
        let (offset, column) = (self.text.len(), line.column_of(part));
        self.pieces.push(Piece { offset, line: line.number, column });
        self.text.push_str(part);
        Ok(())
    }

    /// Appends `other` as a further strand.
    pub(super) fn push_strand(&mut self, other: &Self) {
        if !self.text.is_empty() {
            self.text.push('&');
        }
        let shift = |piece: &Piece| Piece { offset: piece.offset + self.text.len(), ..*piece };
        self.pieces.extend(other.pieces.iter().map(shift));
        self.text.push_str(&other.text);
        self.bases += other.bases;
    }

    /// Makes this the text of `bases` unpaired bases, for a sequence on `line`.
    pub(super) fn fill(&mut self, line: u64, bases: usize) {
        let pieces = vec![Piece { offset: 0, line, column: 1 }];
        *self = Self { text: ".".repeat(bases), pieces, bases };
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

    /// How many more brackets the text opens than it closes.
    pub(super) fn excess(&self) -> isize {
        let step = |byte| match Symbol::of(byte) {
            Symbol::Open(_) => 1,
            Symbol::Close(_) => -1,
            _ => 0,
        };
        self.text.bytes().map(step).sum()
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

pub(super) fn ampersands(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'&').count()
}
