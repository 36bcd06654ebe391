//! CSV and TSV with a tree in each row, such as the traces of RevBayes.

use std::borrow::Cow;
use std::io::BufRead;

use arborank_text::csv::{Field, Row};

use crate::newick::parse;
use crate::scanner::{Position, Scanner};
use crate::{MAX_TEXT_BYTES, NewickTree, ReadError, ReadErrorKind, WarningKind};

/// The headings of a column that names the trees. Without one, the first column does.
const NAME_HEADINGS: [&str; 4] = ["name", "id", "tree_name", "tree_id"];

/// What stands for a missing value.
const MISSING: [&str; 5] = ["", "NA", "N/A", "NaN", "null"];

/// How far a table has been read.
#[derive(Debug, Default)]
pub(crate) struct Table {
    /// The last line before the first tree, with its number.
    headings: Option<(u64, String)>,
    columns: Option<Columns>,
}

#[derive(Debug)]
struct Columns {
    row: Row,
    tree: usize,
    name: Option<usize>,
}

impl Table {
    /// Whether this line is a row with a tree.
    pub(crate) fn starts_here(line: &str, has_headings: bool) -> bool {
        Columns::find(line, has_headings).is_some()
    }

    pub(crate) fn next_tree<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
    ) -> Result<Option<NewickTree>, ReadError> {
        while let Some((start, line)) = next_line(scanner)? {
            let repeats_headings = self.headings.as_ref().is_some_and(|(_, text)| *text == line);
            if line.trim().is_empty() || line.starts_with('#') || repeats_headings {
                continue;
            }
            if self.columns.is_none() {
                self.columns = self.columns_of(&line);
            }
            if let Some(columns) = &mut self.columns {
                match columns.read(scanner, start, &line)? {
                    Some(tree) => return Ok(Some(tree)),
                    None if columns.row.fields().all(|field| field.text.is_empty()) => {}
                    None => scanner.warn_at(start.line, WarningKind::RowWithoutTree),
                }
            } else if let Some((title, _)) = self.headings.replace((start.line, line)) {
                scanner.warn_at(title, WarningKind::RowWithoutTree);
            }
        }
        Ok(None)
    }

    fn columns_of(&self, line: &str) -> Option<Columns> {
        let mut columns = Columns::find(line, self.headings.is_some())?;
        if let Some((number, text)) = &self.headings
            && let Some(headings) = Row::first(*number, text)
        {
            let is_name = |field: Field<'_>| {
                NAME_HEADINGS.iter().any(|name| name.eq_ignore_ascii_case(field.text))
            };
            columns.name = headings.fields().position(is_name).or(columns.name);
        }
        Some(columns)
    }
}

impl Columns {
    /// Finds the delimiter and the first column that has a tree in this line.
    fn find(line: &str, has_headings: bool) -> Option<Self> {
        // Without headings, `A;(B,C);` is two trees.
        let semicolon = (has_headings || line.contains(";\"")).then_some(';');
        ['\t', ','].into_iter().chain(semicolon).find_map(|delimiter| {
            let mut row = Row::new(delimiter);
            row.push_line(1, line).ok()?;
            let is_cut = |field: Field<'_>| field.text.starts_with('(') && field.text.contains(',');
            let last = Some(row.len() - 1)
                .filter(|&last| row.is_open() && row.get(last).is_some_and(is_cut));
            let tree = row.fields().position(|field| is_tree(text_of(field, line))).or(last)?;
            Some(Self { row: Row::new(delimiter), tree, name: (tree > 0).then_some(0) })
        })
    }

    /// Reads the row that starts with `line`, and its tree unless that is missing.
    fn read<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
        start: Position,
        line: &str,
    ) -> Result<Option<NewickTree>, ReadError> {
        self.read_row(scanner, start, line)?;
        let Some(field) = self.row.get(self.tree).filter(|field| !MISSING.contains(&field.text))
        else {
            return Ok(None);
        };
        let text = if field.line == start.line { text_of(field, line) } else { field.text };
        let at = Position { line: field.line, column: field.column };
        let cell = &mut Scanner::within(text.as_bytes(), at);
        let mut tree = parse::only_tree(cell)?;
        for warning in cell.take_warnings() {
            scanner.warn_at(at.line, warning.kind().clone());
        }
        // A tree that ran over delimiters has shifted the columns after it.
        let intact = if text == field.text { self.row.len() } else { self.tree };
        let mut later = (self.tree + 1..intact).filter_map(|at| Some((at, self.row.get(at)?)));
        if let Some((column, _)) = later.find(|(_, field)| is_tree(field.text)) {
            scanner.warn_at(at.line, WarningKind::SkippedColumn(column + 1));
        }
        let name = self.name.filter(|&name| name < intact).and_then(|name| self.row.get(name));
        let name = name.map(|field| field.text.replace(char::is_control, " "));
        if text.contains(NOT_UTF8) {
            return Err(at.error(ReadErrorKind::NotUtf8));
        }
        tree.name = name.filter(|name| !name.is_empty());
        Ok(Some(tree))
    }

    /// A field in quotes may go on in further lines.
    fn read_row<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
        start: Position,
        line: &str,
    ) -> Result<(), ReadError> {
        let (mut at, mut line, mut bytes) = (start, Cow::Borrowed(line), 0);
        loop {
            self.row.push_line(at.line, &line).map_err(|fault| {
                let (expected, found) = ("the end of the field", "text after its quote".to_owned());
                let at = Position { column: fault.column, ..at };
                at.error(ReadErrorKind::unexpected(expected, found))
            })?;
            if !self.row.is_open() {
                return Ok(());
            }
            bytes += line.len() + 1;
            if bytes > MAX_TEXT_BYTES {
                return Err(start.error(ReadErrorKind::TooMuchText));
            }
            let next = next_line(scanner)?;
            let next = next.ok_or_else(|| start.error(ReadErrorKind::Unclosed('"')))?;
            (at, line) = (next.0, Cow::Owned(next.1));
        }
    }
}

/// Whether further columns follow the `;` that has just been read. A table that has no headings,
/// and its trees in the first column, starts as a Newick file does and is read as one.
#[inline]
pub(crate) fn at_later_columns<R: BufRead>(scanner: &mut Scanner<R>) -> Result<bool, ReadError> {
    Ok(match scanner.peek()? {
        Some(b',') => true,
        Some(b'\t') => {
            let rest = scanner.peek_while(0, |byte| byte != b'\n')?.trim_ascii();
            !rest.starts_with(b"(") && !rest.starts_with(b"[") && !rest.ends_with(b";")
        }
        _ => false,
    })
}

/// What stands for the bytes of a legacy code page, which do no harm outside the tree.
const NOT_UTF8: char = char::REPLACEMENT_CHARACTER;

/// Reads the next line. Its line end stays unread, so that the scanner's line is that of the tree.
fn next_line<R: BufRead>(
    scanner: &mut Scanner<R>,
) -> Result<Option<(Position, String)>, ReadError> {
    if scanner.peek()? == Some(b'\n') {
        scanner.bump(b'\n');
    }
    let start = scanner.position();
    if scanner.peek()?.is_none() {
        return Ok(None);
    }
    scanner.token.clear();
    scanner.gather(|byte| byte != b'\n')?;
    Ok(Some((start, String::from_utf8_lossy(&scanner.token).into_owned())))
}

/// The text of a field of `line`. Programs often print a tree without quotes although it holds the
/// delimiter, so one that a comma has cut short is taken from the line, up to its `;`.
fn text_of<'a>(field: Field<'a>, line: &'a str) -> &'a str {
    let opens = field.text.matches('(').count();
    if !field.text.starts_with(['(', '['])
        || (opens > 0 && opens == field.text.matches(')').count())
    {
        return field.text;
    }
    let start = line.char_indices().nth(field.column - 1).map_or(line.len(), |(start, _)| start);
    let (before, rest) = line.split_at(start);
    if before.ends_with('"') {
        return field.text;
    }
    let mut quoted = false;
    let end = rest.find(|character| {
        quoted ^= character == '\'';
        !quoted && matches!(character, ';' | '\t')
    });
    end.map_or(rest, |end| &rest[..=end])
}

/// Whether a field is a tree, or the start of one, and not an RNA structure or a remark.
fn is_tree(text: &str) -> bool {
    // A structure has commas only in WUSS, whose letters are never next to a length.
    let has_length = || {
        let mut pairs = text.as_bytes().array_windows();
        pairs.any(|[colon, digit]| *colon == b':' && digit.is_ascii_digit())
    };
    let has_named_leaves = || {
        text.parse().is_ok_and(|tree: NewickTree| {
            let mut leaves = tree.tree.preorder().filter(|node| node.is_leaf());
            let is_name = |label: &str| label.contains(char::is_alphanumeric);
            tree.tree.internal_count() > 1
                && leaves.all(|leaf| tree.label(leaf.index()).is_some_and(is_name))
        })
    };
    (text.starts_with('(') || (text.starts_with("[&") && text.contains('(')))
        && (text.ends_with(';') || (text.contains(',') && (has_length() || has_named_leaves())))
}
