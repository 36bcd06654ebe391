//! Codes and ranks, one a line or one an argument, in batches that threads can share out.

use std::io::{BufRead, Read};
use std::sync::Arc;

use anyhow::{Result, anyhow};
use arborank_convert::text::Decoder;
use memchr::{memchr_iter, memrchr};

use super::Input;
use crate::failure::{at, say};

/// The longest line of any verb.
pub(crate) const MAX_LINE: usize = 256 << 20;

/// How a stream is cut into lines and batches.
#[derive(Clone, Copy)]
pub(crate) struct LineRules {
    /// Whether an empty line could be a code.
    pub(crate) empty_code: bool,
    /// The most lines in a batch.
    pub(crate) max_batch: usize,
    /// The most bytes in a line.
    pub(crate) max_line: usize,
}

impl Default for LineRules {
    fn default() -> Self {
        Self { empty_code: false, max_batch: usize::MAX, max_line: MAX_LINE }
    }
}

/// Some consecutive lines, each with its line end.
pub(crate) struct Batch {
    /// What the lines are numbered within, such as `a.txt, line`.
    place: Arc<str>,
    first: u64,
    text: Vec<u8>,
    /// Whether a blank line is a code. If not, it is skipped.
    keep_blank: bool,
}

impl Batch {
    /// The argument with this number from 1, which counts as a code even if it is blank.
    pub(super) fn argument(line: String, number: u64) -> Self {
        Self { place: "argument".into(), first: number, text: line.into_bytes(), keep_blank: true }
    }

    /// Hands over each line. An error gains the line's place.
    pub(crate) fn each(&self, mut handle: impl FnMut(&str) -> Result<()>) -> Result<()> {
        let before_fault = |_| self.text.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let valid = str::from_utf8(&self.text).unwrap_or_else(before_fault);
        let (whole, mut number) = (valid.rfind('\n').map_or(0, |last| last + 1), self.first);
        for line in valid[..whole].split_terminator('\n') {
            if self.keep_blank || !line.trim_start().is_empty() {
                handle(line).map_err(|error| at(format_args!("{} {number}", self.place), error))?;
            }
            number += 1;
        }
        if whole < self.text.len() {
            let column = valid[whole..].chars().count() + 1;
            return Err(anyhow!("{} {number}, column {column}: the text is not UTF-8", self.place));
        }
        Ok(())
    }
}

/// The batches of a stream. Each is what has arrived so far, so answers do not wait for more input.
///
/// Blank lines are skipped. But some formats write the smallest object as an empty line: there, input
/// of nothing but blank lines is that object, and a blank line before other lines gets a warning.
pub(crate) struct Lines {
    text: Decoder<Box<dyn Read + Send>>,
    place: Arc<str>,
    /// The lines read so far.
    read: u64,
    rules: LineRules,
    blanks: Blanks,
}

#[derive(Clone, Copy, PartialEq)]
enum Blanks {
    /// Nothing is left to say about blank lines.
    Ignored,
    /// No line so far had any text.
    OnlyThose,
    /// Some line had text, and the last one did.
    NoneYet,
    /// Blank lines have followed text, from this one on.
    From(u64),
}

impl Lines {
    pub(crate) fn new(input: Input, rules: LineRules) -> Self {
        let blanks = if rules.empty_code { Blanks::OnlyThose } else { Blanks::Ignored };
        let place = format!("{}, line", input.name).into();
        Self { text: Decoder::new(input.bytes), place, read: 0, rules, blanks }
    }

    fn read_lines(&mut self) -> Result<Vec<u8>> {
        let (LineRules { max_batch, max_line, .. }, mut text) = (self.rules, Vec::new());
        while text.last() != Some(&b'\n') {
            let place = || format!("{} {}", self.place, self.read + 1);
            let arrived = self.text.fill_buf().map_err(|error| at(place(), error))?;
            if arrived.is_empty() {
                text.extend((!text.is_empty()).then_some(b'\n'));
                break;
            }
            let whole = if max_batch < arrived.len() {
                memchr_iter(b'\n', arrived).take(max_batch).last()
            } else {
                memrchr(b'\n', arrived)
            };
            let taken = whole.map_or(arrived.len(), |end| end + 1);
            if text.len() + taken > max_line {
                return Err(anyhow!("{}: the line is past the limit of {max_line} bytes", place()));
            }
            text.extend_from_slice(&arrived[..taken]);
            self.text.consume(taken);
        }
        Ok(text)
    }

    fn watch_blanks(&mut self, text: &[u8]) {
        if self.blanks == Blanks::Ignored {
            return;
        }
        let mut start = 0;
        for (end, number) in memchr_iter(b'\n', text).zip(self.read + 1..) {
            let line = &text[std::mem::replace(&mut start, end + 1)..end];
            self.blanks = match (self.blanks, line.trim_ascii_start().is_empty()) {
                (Blanks::NoneYet, true) => Blanks::From(number),
                (blanks, true) => blanks,
                (Blanks::OnlyThose, false) if number > 1 => return self.warn(1),
                (Blanks::From(first), false) => return self.warn(first),
                (_, false) => Blanks::NoneYet,
            };
        }
    }

    fn warn(&mut self, line: u64) {
        say(format_args!(
            "warning: {} {line}: blank lines are skipped, not read as the empty code",
            self.place
        ));
        self.blanks = Blanks::Ignored;
    }
}

impl Iterator for Lines {
    type Item = Result<Batch>;

    fn next(&mut self) -> Option<Result<Batch>> {
        let (place, first) = (self.place.clone(), self.read + 1);
        let text = match self.read_lines() {
            Ok(text) => text,
            Err(error) => return Some(Err(error)),
        };
        if text.is_empty() {
            let only_blanks =
                std::mem::replace(&mut self.blanks, Blanks::Ignored) == Blanks::OnlyThose;
            let text = only_blanks.then(|| vec![b'\n'; self.read as usize])?;
            return Some(Ok(Batch { place, first: 1, text, keep_blank: true }));
        }
        self.watch_blanks(&text);
        self.read += memchr_iter(b'\n', &text).count() as u64;
        Some(Ok(Batch { place, first, text, keep_blank: false }))
    }
}
