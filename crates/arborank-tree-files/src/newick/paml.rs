//! What PAML and PHYLIP put around Newick: counts, remarks, notes and the marks of branches.

use std::io::BufRead;

use super::tokens::is_number;
use crate::scanner::Scanner;
use crate::{ReadError, ReadErrorKind, WarningKind};

/// Finds the trees of a Newick file among its counts and remarks.
#[derive(Debug, Default)]
pub(crate) struct Remarks {
    /// How many of the trees that the last line of counts announced are still to come.
    announced: Option<u64>,
}

impl Remarks {
    /// Whether a line of counts has been read.
    pub(crate) fn has_counts(&self) -> bool {
        self.announced.is_some()
    }

    /// Moves to the start of the next tree, if there is one, and adds its comments to `header`.
    #[inline]
    pub(crate) fn find_tree<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
        header: &mut String,
    ) -> Result<bool, ReadError> {
        while let Some(byte) = scanner.comments(header)? {
            if matches!(byte, b'(' | b';') {
                self.announced = self.announced.map(|trees| trees.saturating_sub(1));
                return Ok(true);
            }
            if let Some(trees) = counts(scanner)? {
                self.announced = Some(trees);
            } else if byte == b'#' && at_nexus(scanner)? {
                return Err(scanner.unexpected_word("a Newick tree"));
            } else if self.announced.is_none() && !matches!(byte, b'/' | b'#') {
                return Ok(true);
            } else if self.announced == Some(0) || at_end_of_file(scanner)? {
                while scanner.peek_past_space()?.is_some() {
                    skip_line(scanner)?;
                }
            } else {
                skip_remark(scanner)?;
            }
        }
        Ok(false)
    }
}

/// Reads the numbers of taxa and of trees, or of trees alone, if they come next on a line of their
/// own. Returns the last.
pub(crate) fn counts<R: BufRead>(scanner: &mut Scanner<R>) -> Result<Option<u64>, ReadError> {
    let text = scanner.peek_while(0, |byte| byte.is_ascii_digit() || byte.is_ascii_whitespace())?;
    let length = text.len();
    let ends_line = text.contains(&b'\n');
    let ends_in_space = text.last().is_some_and(u8::is_ascii_whitespace);
    let last = String::from_utf8_lossy(text).split_whitespace().last().map(str::parse);
    match (last, scanner.peek_at(length)?) {
        (Some(trees), Some(next @ (b'(' | b'[' | b'/')))
            if ends_line || (ends_in_space && next == b'/') =>
        {
            scanner.advance(length);
            Ok(Some(trees.unwrap_or(u64::MAX)))
        }
        _ => Ok(None),
    }
}

/// Whether a tree lacks its `;` and ends here, at its root's `)`. It does before a remark, and in a
/// file with counts also before a line that does not go on with it.
pub(crate) fn ends_tree<R: BufRead>(
    scanner: &mut Scanner<R>,
    has_counts: bool,
) -> Result<bool, ReadError> {
    let space = scanner.peek_while(0, |byte| byte.is_ascii_whitespace())?;
    let (length, ends_line) = (space.len(), space.contains(&b'\n'));
    Ok(match scanner.peek_at(length)? {
        Some(b'/') => length > 0,
        Some(b';' | b':' | b'[' | b',' | b')') => false,
        _ => has_counts && ends_line,
    })
}

/// Whether a NEXUS file has been joined on here, which must not pass for a remark.
fn at_nexus<R: BufRead>(scanner: &mut Scanner<R>) -> Result<bool, ReadError> {
    let word = scanner.peek_while(0, |byte| byte == b'#' || byte.is_ascii_alphabetic())?;
    Ok(word.eq_ignore_ascii_case(b"#NEXUS"))
}

/// Whether the remark `// end of file` comes next, after which PAML's own examples keep notes.
fn at_end_of_file<R: BufRead>(scanner: &mut Scanner<R>) -> Result<bool, ReadError> {
    let marks = scanner.peek_while(0, |byte| b"/* \t".contains(&byte))?.len();
    let line = scanner.peek_while(marks, |byte| byte.is_ascii_alphabetic() || byte == b' ')?;
    Ok(line.to_ascii_lowercase().starts_with(b"end of file"))
}

/// Skips a remark: from `/*` to `*/`, or else the rest of the line.
fn skip_remark<R: BufRead>(scanner: &mut Scanner<R>) -> Result<(), ReadError> {
    if (scanner.peek()?, scanner.peek_at(1)?) != (Some(b'/'), Some(b'*')) {
        return skip_line(scanner);
    }
    let start = scanner.position();
    scanner.advance(2);
    while scanner.skip_while(|byte| byte != b'*')?.is_some() {
        scanner.bump(b'*');
        if scanner.peek()? == Some(b'/') {
            scanner.bump(b'/');
            return Ok(());
        }
    }
    let (expected, found) = ("a remark that ends with */", "the end of the input".to_owned());
    Err(start.error(ReadErrorKind::unexpected(expected, found)))
}

/// Skips the rest of the line, with a warning if it has the marks of a tree in their order.
pub(crate) fn skip_line<R: BufRead>(scanner: &mut Scanner<R>) -> Result<(), ReadError> {
    let mut missing = &b"(,);"[..];
    scanner.skip_while(|byte| {
        missing = missing.strip_prefix(&[byte]).unwrap_or(missing);
        byte != b'\n'
    })?;
    if missing.is_empty() {
        scanner.warn(WarningKind::SkippedTree);
    }
    Ok(())
}

/// Splits a length from the mark that follows it: a branch's class (`#1`), a clade's (`$1`), or a
/// node's age (`@0.3`, `>0.1<0.2`).
pub(crate) fn length_and_mark(text: &str) -> Option<(&str, &str)> {
    let (length, mark) = text.split_at(text.find(['#', '$', '@', '>', '<'])?);
    let length = length.trim_end();
    let is_mark = mark[1..].trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '.');
    (is_number(length) && is_mark).then_some((length, mark))
}
