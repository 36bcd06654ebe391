//! Recognising a format by its first lines.

use std::io::Read;
use std::mem;

use arborank_text::stockholm;

use super::classify::{Kind, classify, is_bases, is_brackets, split_structure};
use super::limits::{LOOK_AHEAD, TITLE_LINES};
use super::lines::Lines;
use super::rows::{columns, is_comment};
use super::title::{first_word, whole};
use super::{ReadError, ReadErrorKind, bpseq, ct, pair_list, pair_table, vienna};
use crate::Format;

/// Finds the format without passing a line.
pub(super) fn detect<R: Read>(lines: &mut Lines<R>) -> Result<Format, ReadError> {
    let first = lines.peek(0)?.map_or(1, |line| line.number);
    let (mut guess, mut bytes) = (Guess::default(), 0);
    for skipped in 0..LOOK_AHEAD.0 {
        let Some(line) = lines.peek(skipped)? else { break };
        if let Some(format) = guess.add(line.text()) {
            return Ok(format);
        }
        bytes += if skipped == 0 { 0 } else { line.text().len() };
        if bytes > LOOK_AHEAD.1 {
            break;
        }
    }
    guess.likely.ok_or_else(|| ReadError::new(first, ReadErrorKind::UnknownFormat))
}

/// What the lines so far suggest, none of them having settled it.
#[derive(Default)]
struct Guess {
    likely: Option<Format>,
    /// Whether the last line began with a number, as a CT header does.
    after_number: bool,
    /// The number of lines that belong to no format, and are no comments.
    prose: usize,
    /// The length of the sequence that the last lines spelled.
    bases: usize,
    /// The same for any lines that could be bases, modified ones too.
    letters: usize,
    /// Whether the last line was a header amid prose.
    after_header: bool,
}

impl Guess {
    /// Takes in one more line, and returns the format if that settles it.
    fn add(&mut self, text: &str) -> Option<Format> {
        if stockholm::Line::of(text).is_telling() {
            return Some(Format::Stockholm);
        } else if is_comment(text) {
            return None;
        } else if ct::gcg::header(text).is_some() {
            return Some(Format::Ct);
        } else if vienna::is_window(text) {
            return Some(Format::Vienna);
        } else if pair_list::row(text).is_some_and(|(i, j)| i != j && i.max(j) <= self.letters) {
            return Some(Format::Pairs);
        }
        let first = first_word(text).0;
        if whole(first).is_some() {
            self.letters = 0;
        }
        let after_number = mem::replace(&mut self.after_number, whole(first).is_some());
        let mut words = pair_table::numbers(text);
        let numbers =
            words.clone().all(|word| whole(word).is_some()).then(|| words.clone().count());
        match numbers {
            Some(count @ 1..) if !(after_number && first == "1" && ct::is_row(text)) => {
                self.add_numbers(count, words.next().and_then(whole))
            }
            _ if self.after_number => self.add_row(text, after_number),
            _ => self.add_text(text),
        }
    }

    /// A line of `count` numbers is a pair table, or a CT header with no title or one of digits.
    fn add_numbers(&mut self, count: usize, first: Option<usize>) -> Option<Format> {
        let again = self.likely == Some(Format::PairTable);
        if (count > 2 || first == Some(count - 1)) && !self.is_prose() {
            self.likely = Some(Format::PairTable);
        } else if count == 1 || first == Some(0) && self.prose == 0 {
            self.suggest(Format::Ct);
        }
        again.then_some(Format::PairTable)
    }

    /// A line that starts with a number and has more than numbers.
    fn add_row(&mut self, text: &str, after_number: bool) -> Option<Format> {
        let [number, base, previous, next] = columns(text);
        let [number, previous, next] = [number, previous, next].map(|word| word.and_then(whole));
        let before = number.and_then(|number| number.checked_sub(1));
        let neighbours = (previous == Some(0) || previous == before)
            && next.and_then(|next| next.checked_sub(1)) == number;
        let (opens, wide) = (matches!(number, Some(0 | 1)), ct::is_row(text));
        let one_letter = base.is_some_and(|base| base.chars().count() == 1);
        if wide && (opens && after_number || neighbours && (opens || after_number)) {
            return Some(Format::Ct);
        } else if (opens && !wide || after_number) && one_letter && bpseq::is_row(text) {
            return Some(Format::Bpseq);
        } else if vienna::is_numbered_row(text) {
            return self.likely.replace(Format::Vienna).filter(|&format| format == Format::Vienna);
        } else if bpseq::is_row(text) {
            self.suggest(Format::Bpseq);
        } else if number == Some(0) && self.prose == 0 {
            // Under a heading, this is the first row of a sampler's log and no empty record.
            self.suggest(Format::Ct);
        } else {
            self.prose += 1;
        }
        None
    }

    fn add_text(&mut self, text: &str) -> Option<Format> {
        let word = split_structure(text).0;
        let (bases, after_header) = (mem::take(&mut self.bases), mem::take(&mut self.after_header));
        let kind = classify(text);
        self.letters = if matches!(kind, Kind::Sequence) { self.letters + word.len() } else { 0 };
        match kind {
            _ if vienna::is_local_structure(text) => return Some(Format::Vienna),
            Kind::Structure if !text.ends_with(';') && self.is_convincing(word, bases) => {
                let is_bare = self.likely.is_none() && bases == 0;
                return Some(if is_bare { Format::DotBracket } else { Format::Vienna });
            }
            Kind::Header(_) | Kind::Misplaced(_) if !self.is_prose() => {
                self.likely = Some(Format::Vienna);
            }
            Kind::Header(_) => self.after_header = true,
            // Gaps alone are more likely a rule across the page.
            Kind::Sequence if is_bases(word) && word.contains(char::is_alphabetic) => {
                self.bases = bases + word.len();
                if after_header || !self.is_prose() {
                    self.likely = Some(Format::Vienna);
                }
            }
            _ => self.prose += 1,
        }
        None
    }

    /// Whether `word`, which follows this many `bases`, is a structure and not the punctuation of
    /// some other kind of file.
    fn is_convincing(&self, word: &str, bases: usize) -> bool {
        if self.likely == Some(Format::Vienna) {
            word.contains(['.', '(', '<', '[', '{', ')'])
        } else if self.is_prose() {
            let is_expected = self.prose <= TITLE_LINES || word.len() <= bases;
            is_expected && is_brackets(word) && word.contains("((") && word.contains('.')
        } else {
            let has_brackets = word.len() > 1 && word.contains(['<', '[', '{']);
            !word.contains('"') && (word.contains(['.', '(', ')']) || has_brackets)
        }
    }

    /// Whether there has been more foreign text than a title, so that hints count for nothing.
    fn is_prose(&self) -> bool {
        self.prose > 1
    }

    fn suggest(&mut self, format: Format) {
        if !self.is_prose() {
            self.likely.get_or_insert(format);
        }
    }
}
