//! The rows of CSV and TSV files.

use std::fmt::{self, Display};

/// Why text is not a row of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextAfterQuote {
    /// Where that text starts in its line, in characters from 1.
    pub column: usize,
}

impl Display for TextAfterQuote {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("text follows the quote that closes a field")
    }
}

impl std::error::Error for TextAfterQuote {}

/// One field of a row, without its quotes and the spaces around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field<'a> {
    pub text: &'a str,
    /// The line and the column of the text's first character, from 1.
    pub line: u64,
    pub column: usize,
}

#[derive(Clone, Copy, Debug)]
struct Start {
    offset: usize,
    line: u64,
    column: usize,
}

/// A row, split into fields as RFC 4180 has it, and used again for each row of its table.
///
/// A field that starts with `"` may hold the delimiter, line ends, and `""` for a quote. A quote
/// anywhere else is an ordinary character.
#[derive(Clone, Debug)]
pub struct Row {
    delimiter: char,
    /// The fields, one after the other.
    text: String,
    starts: Vec<Start>,
    open: bool,
}

impl Row {
    pub fn new(delimiter: char) -> Self {
        Self { delimiter, text: String::new(), starts: Vec::new(), open: false }
    }

    /// The first line of a table, split at tabs, or else at commas, or else at semicolons. `None`
    /// if none of them gives a whole row of several fields.
    pub fn first(line: u64, text: &str) -> Option<Self> {
        ['\t', ',', ';'].into_iter().find_map(|delimiter| {
            let mut row = Self::new(delimiter);
            (row.push_line(line, text).is_ok() && !row.open && row.len() > 1).then_some(row)
        })
    }

    /// Starts a new row with this line, or goes on with one that [is open](Self::is_open).
    pub fn push_line(&mut self, line: u64, text: &str) -> Result<(), TextAfterQuote> {
        if self.open {
            self.text.push('\n');
        } else {
            self.text.clear();
            self.starts.clear();
        }
        let (mut rest, mut counted, mut column) = (text, 0, 1);
        let mut column_of = |rest: &str| {
            let offset = text.len() - rest.len();
            column += text[counted..offset].chars().count();
            counted = offset;
            column
        };
        loop {
            if !self.open {
                rest = rest.trim_start_matches(' ');
                self.open = rest.starts_with('"');
                rest = &rest[usize::from(self.open)..];
                self.starts.push(Start { offset: self.text.len(), line, column: column_of(rest) });
            }
            let next = if self.open {
                rest = self.push_quoted(rest).trim_start_matches(' ');
                match rest.strip_prefix(self.delimiter) {
                    None if !rest.is_empty() => {
                        return Err(TextAfterQuote { column: column_of(rest) });
                    }
                    next => next,
                }
            } else {
                let split = rest.split_once(self.delimiter);
                self.text.push_str(split.map_or(rest, |(field, _)| field).trim_ascii_end());
                split.map(|(_, next)| next)
            };
            let Some(next) = next else { return Ok(()) };
            rest = next;
        }
    }

    /// Takes in `text` as far as the closing quote, and returns what follows that.
    fn push_quoted<'a>(&mut self, mut text: &'a str) -> &'a str {
        while let Some((inside, after)) = text.split_once('"') {
            self.text.push_str(inside);
            let Some(after) = after.strip_prefix('"') else {
                self.open = false;
                return after;
            };
            self.text.push('"');
            text = after;
        }
        self.text.push_str(text);
        ""
    }

    /// Whether the last line ended inside quotes, so that the row goes on in the next.
    pub fn is_open(&self) -> bool {
        self.open
    }

    /// The number of fields.
    #[expect(clippy::len_without_is_empty, reason = "even a blank line has one field")]
    pub fn len(&self) -> usize {
        self.starts.len()
    }

    pub fn get(&self, index: usize) -> Option<Field<'_>> {
        let Start { offset, line, column } = *self.starts.get(index)?;
        let end = self.starts.get(index + 1).map_or(self.text.len(), |next| next.offset);
        Some(Field { text: &self.text[offset..end], line, column })
    }

    pub fn fields(&self) -> impl Iterator<Item = Field<'_>> + Clone {
        (0..self.len()).filter_map(|index| self.get(index))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(row: &Row) -> Vec<&str> {
        row.fields().map(|field| field.text).collect()
    }

    #[test]
    fn quotes_hold_delimiters_quotes_and_line_ends() {
        let mut row = Row::first(1, r#"é, "b,""c""" ,5" nail,"#).unwrap();
        assert_eq!(texts(&row), ["é", r#"b,"c""#, r#"5" nail"#, ""]);
        assert_eq!(row.get(1).unwrap().column, 5);
        row.push_line(2, "a,\"b").unwrap();
        assert!(row.is_open());
        row.push_line(3, "c\",d").unwrap();
        assert_eq!(texts(&row), ["a", "b\nc", "d"]);
        assert_eq!(row.get(2), Some(Field { text: "d", line: 3, column: 4 }));
        assert_eq!(row.push_line(4, "\"a\"b,c"), Err(TextAfterQuote { column: 4 }));
    }

    #[test]
    fn a_tab_comes_before_a_comma_and_a_comma_before_a_semicolon() {
        assert_eq!(texts(&Row::first(1, "1\t(a,b);").unwrap()), ["1", "(a,b);"]);
        assert_eq!(texts(&Row::first(1, "\"a,b\";c").unwrap()), ["a,b", "c"]);
        assert!(Row::first(1, "one field").is_none());
    }
}
