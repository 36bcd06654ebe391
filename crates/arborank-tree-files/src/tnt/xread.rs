//! The layout of `xread`: a title, the numbers of characters and taxa, and the rows.
//!
//! The rows may come in blocks that each start with `&` and perhaps a type, as in `&[dna]`. The reader
//! of matrices takes all that is found here, and the reader of trees only the names.

use std::io::BufRead;

use crate::measurement::is_measurement;
use crate::scanner::{Position, Scanner, excerpt};
use crate::{ReadError, ReadErrorKind};

/// What a word of the matrix is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// The `&` that starts a block, with whatever touches it.
    Head,
    /// The block's type, if it stands apart from the `&`.
    Type,
    Name,
    Cells,
}

/// How far an `xread` has been read.
pub(super) struct Xread {
    pub(super) sites: usize,
    pub(super) taxa: usize,
    /// Whether a row ends with its line, as it does among several blocks. Otherwise it ends with its
    /// last character.
    pub(super) by_lines: bool,
    last: Role,
    /// The line of the row at hand, and its cells so far.
    row: (u64, usize),
}

impl Xread {
    /// Reads up to the rows.
    pub(super) fn start<R: BufRead>(scanner: &mut Scanner<R>) -> Result<Self, ReadError> {
        let mut number = |expected| {
            skip_remarks(scanner, b"'")?;
            let at = scanner.position();
            scanner.token.clear();
            scanner.gather(|byte| byte > b' ' && !b";&".contains(&byte))?;
            let word = String::from_utf8_lossy(&scanner.token);
            let found = || format!("{:?}", excerpt(&word));
            word.parse().map_err(|_| at.error(ReadErrorKind::unexpected(expected, found())))
        };
        let (sites, taxa) = (number("the number of characters")?, number("that of taxa")?);
        Ok(Self { sites, taxa, by_lines: false, last: Role::Type, row: (0, 0) })
    }

    /// Makes the next word the scanner's token, unless the command ends. The `;` stays unread.
    pub(super) fn next<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
    ) -> Result<Option<(Role, Position)>, ReadError> {
        let Some(first) = skip_remarks(scanner, b"';")?.filter(|&byte| byte != b';') else {
            return Ok(None);
        };
        let (at, (line, cells)) = (scanner.position(), self.row);
        gather_word(scanner)?;
        let row_goes_on = match self.by_lines {
            // A name may stand alone on its line.
            true => (at.line == line || cells == 0) && cells != self.sites,
            false => cells < self.sites,
        };
        self.last = match (self.last, first) {
            (_, b'&') => Role::Head,
            (Role::Head, b'[') => Role::Type,
            (Role::Name | Role::Cells, _) if row_goes_on => {
                self.row.1 += cell_count(&scanner.token);
                Role::Cells
            }
            _ => {
                // What follows `@` is the taxon's place in a classification.
                let name = scanner.token.iter().take_while(|&&byte| byte != b'@').count();
                scanner.token.truncate(name);
                self.row = (at.line, 0);
                Role::Name
            }
        };
        Ok(Some((self.last, at)))
    }
}

/// Skips white space and remarks in quotes, each up to one of `ends`. Returns the byte after them.
fn skip_remarks<R: BufRead>(
    scanner: &mut Scanner<R>,
    ends: &[u8],
) -> Result<Option<u8>, ReadError> {
    while scanner.peek_past_space()? == Some(b'\'') {
        scanner.bump(b'\'');
        if scanner.skip_while(|byte| !ends.contains(&byte))? == Some(b'\'') {
            scanner.bump(b'\'');
        }
    }
    scanner.peek()
}

/// A word ends at white space, apart from that in a set such as `[0 1]`.
fn gather_word<R: BufRead>(scanner: &mut Scanner<R>) -> Result<(), ReadError> {
    scanner.token.clear();
    let mut in_set = false;
    scanner.gather(|byte| {
        in_set = byte == b'[' || (in_set && !b"]\n".contains(&byte));
        byte != b';' && (in_set || !byte.is_ascii_whitespace())
    })
}

/// Each symbol is a cell, and so is each set and each measurement.
fn cell_count(word: &[u8]) -> usize {
    if is_measurement(word) {
        return 1;
    }
    let mut in_set = false;
    let starts_cell = |byte: &&u8| {
        let was_in_set = in_set;
        in_set = b"[{(".contains(byte) || (in_set && !b"]})".contains(byte));
        !was_in_set
    };
    word.iter().filter(starts_cell).count()
}
