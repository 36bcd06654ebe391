//! Telling the kinds of tree file apart.

use std::io::BufRead;

use arborank_text::Decoder;

use crate::newick::paml;
use crate::scanner::Scanner;
use crate::table::Table;
use crate::{NewickTree, ReadError, nexus, tnt};

/// How many lines of titles and headings may come before the first tree of a table.
const MAX_HEADING_LINES: usize = 8;

/// A kind of tree file. A [`Reader`](crate::Reader) reads each, and finds out by itself which it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Newick trees, perhaps with the counts and remarks of PHYLIP and PAML.
    Newick,
    /// NEXUS, with or without its first word `#NEXUS`.
    Nexus,
    /// The commands of TNT, with trees in `tread`.
    Tnt,
    /// CSV or TSV with a tree in each row, such as a trace of RevBayes.
    Table,
}

impl Dialect {
    /// The dialect of a file that starts with these bytes, of which 256 KiB are looked at.
    ///
    /// It is `None` for an RNA file, and for what only might be Newick: a tree of one leaf, or one
    /// whose `;` is not among the bytes.
    ///
    /// ```
    /// use arborank_tree_files::Dialect;
    ///
    /// assert_eq!(Dialect::detect(b"[&R] (A,B);"), Some(Dialect::Newick));
    /// assert_eq!(Dialect::detect(b"step\ttree\n0\t(A,B);\n"), Some(Dialect::Table));
    /// assert_eq!(Dialect::detect(b"((..,,))\n"), None);
    /// ```
    pub fn detect(start: &[u8]) -> Option<Self> {
        let scanner = &mut Scanner::new(Decoder::new(start));
        scanner.peek_past_comments().ok()?;
        match Self::of(scanner).ok()?? {
            Self::Newick => is_tree_ahead(scanner).ok()?.then_some(Self::Newick),
            dialect => Some(dialect),
        }
    }

    /// The dialect of what comes next, which stays unread. No more is awaited than decides it.
    pub(crate) fn of<R: BufRead>(scanner: &mut Scanner<R>) -> Result<Option<Self>, ReadError> {
        let (mut offset, mut headings, mut may_be_table) = (0, 0, true);
        loop {
            offset += scanner.peek_while(offset, |byte| byte.is_ascii_whitespace())?.len();
            match scanner.peek_at(offset)? {
                None => return Ok(None),
                Some(b'(' | b'[' | b'/') if headings == 0 => return Ok(Some(Self::Newick)),
                Some(_) => {}
            }
            let bytes = scanner.peek_while(offset, |byte| byte != b'\n')?;
            offset += bytes.len();
            let line = String::from_utf8_lossy(bytes);
            let line = line.trim_end();
            if headings == 0 && is_lone_leaf(line) {
                return Ok(Some(Self::Newick));
            } else if nexus::starts_here(line) {
                return Ok(Some(Self::Nexus));
            } else if tnt::trees::starts_here(line) {
                return Ok(Some(Self::Tnt));
            } else if may_be_table && Table::starts_here(line, headings > 0) {
                return Ok(Some(Self::Table));
            }
            let counts = line.split('/').next().unwrap_or_default();
            let is_counts = counts.bytes().all(|byte| b"0123456789 \t".contains(&byte));
            headings += usize::from(!is_counts && !line.starts_with('#'));
            // What comes before the trees of a table is neither a tree nor a part of one.
            may_be_table &= headings <= MAX_HEADING_LINES
                && !line.ends_with(';')
                && line.matches('(').count() == line.matches(')').count();
        }
    }
}

/// Whether a line is a tree of one leaf, and no command such as `begin trees;` or `taxname=;`.
fn is_lone_leaf(line: &str) -> bool {
    let label = line.split(['[', ':']).next().unwrap_or_default();
    (label.starts_with('\'') || !label.contains([' ', '\t', '=']))
        && line.parse::<NewickTree>().is_ok()
}

/// Whether a `(` comes after the counts and remarks, and then a `;` that starts no comment line of
/// an RNA file.
fn is_tree_ahead<R: BufRead>(scanner: &mut Scanner<R>) -> Result<bool, ReadError> {
    if !paml::Remarks::default().find_tree(scanner, &mut String::new())? {
        return Ok(false);
    }
    let text = scanner.peek_while(0, |_| true)?;
    let ends_tree =
        |line: &[u8]| line.contains(&b';') && (line.trim_ascii() == b";" || line[0] != b';');
    Ok(text.starts_with(b"(") && text.split(|&byte| byte == b'\n').any(ends_tree))
}
