//! The name and the sequence that the structure lines after them share.

use std::mem;

use arborank_objects::check_len;

use crate::read::classify::Kind;
use crate::read::lines::Line;
use crate::read::title::{Title, energy, first_word};
use crate::read::wrapped::count_bases;
use crate::warning::Warnings;
use crate::{ReadError, ReadErrorKind, WarningKind};

#[derive(Default)]
pub(super) struct Entry {
    pub(super) title: Title,
    /// The number of `>` lines. RNAduplex writes one for each strand.
    pub(super) headers: usize,
    /// Where the last two of them start in the name.
    header_starts: [usize; 2],
    /// The first line that gave a name.
    pub(super) name_line: Option<u64>,
    /// Whether that line was a comment, as in bpRNA.
    pub(super) labelled: bool,
    pub(super) sequence: String,
    pub(super) sequence_line: u64,
    /// The length of the sequence without its `&`.
    pub(super) bases: usize,
    /// Whether spaces divide the sequence, and so may divide the structure.
    pub(super) spaced: bool,
    /// The number of structures that have followed.
    pub(super) structures: u64,
    /// Whether one of them had no energy in square brackets.
    pub(super) folded: bool,
    /// The position of the first base, if the file gives it.
    pub(super) first_position: Option<u32>,
    pub(super) above: Above,
    /// Whether the sequence is that above.
    pub(super) is_sharing: bool,
}

impl Entry {
    /// Takes in a line that is no structure. After a structure, a name or a sequence starts anew.
    pub(super) fn add(
        &mut self,
        line: &Line,
        kind: Kind,
        warnings: &mut Warnings,
    ) -> Result<(), ReadError> {
        if self.is_used() && matches!(kind, Kind::Header(_) | Kind::Label(_) | Kind::Sequence) {
            self.start_anew();
        }
        match kind {
            Kind::Header(name) => self.add_header(line, name),
            Kind::Label(name) if self.headers == 0 => {
                self.title.name = name.to_owned();
                (self.name_line, self.labelled) = (Some(line.number), true);
            }
            Kind::Sequence => self.add_sequence(line, line.text())?,
            Kind::Misplaced(word) => {
                return Err(line.expected("a structure only at the start of a line", Some(word)));
            }
            Kind::Remark if self.may_lose_bases(line.text()) => {
                warnings.add(line.number, WarningKind::SkippedLine);
            }
            _ => {}
        }
        Ok(())
    }

    /// Forgets all but the sequence, which is then the one above.
    pub(super) fn start_anew(&mut self) {
        *self = Self { above: Above::after(self), ..Self::default() };
    }

    /// Whether a line of prose stands where bases could.
    fn may_lose_bases(&self, text: &str) -> bool {
        let is_under_name = !self.is_used() && self.headers > 0 && first_word(text).1.is_empty();
        (self.is_waiting() || is_under_name) && text != "@"
    }

    fn add_header(&mut self, line: &Line, text: &str) {
        let title = Title::parse(text);
        if self.headers == 0 {
            self.title = title;
        } else {
            self.header_starts = [self.header_starts[1], self.title.name.len() + 1];
            self.title.name.extend(["&", &title.name]);
        }
        self.name_line.get_or_insert(line.number);
        self.headers += 1;
    }

    /// Forgets all headers but the last one or two. Nothing was found for the others.
    pub(super) fn keep_headers(&mut self, kept: usize, warnings: &mut Warnings) {
        if self.headers > kept {
            warnings.add(self.name_line, WarningKind::EmptyEntry);
            let dropped = self.header_starts[2 - kept];
            self.title.name.drain(..dropped);
            (self.headers, self.header_starts) = (kept, [0, self.header_starts[1] - dropped]);
        }
    }

    /// Appends the bases in `text`, a slice of `line`.
    pub(super) fn add_sequence(&mut self, line: &Line, text: &str) -> Result<(), ReadError> {
        if self.sequence.is_empty() {
            self.sequence_line = line.number;
        }
        let (mut word, mut rest) = first_word(text);
        loop {
            self.bases += count_bases(word);
            check_len(self.bases).map_err(|error| line.error(error))?;
            self.sequence.push_str(word);
            (word, rest) = first_word(rest);
            // RNAsubopt follows the sequence with two numbers.
            if word.is_empty() || energy(word).is_some() {
                return Ok(());
            }
            self.spaced = true;
        }
    }

    pub(super) fn is_used(&self) -> bool {
        self.structures > 0
    }

    /// Whether a sequence waits for its first structure.
    pub(super) fn is_waiting(&self) -> bool {
        !self.is_used() && !self.sequence.is_empty()
    }

    /// The error for an entry that ends before its structure, if it has begun.
    pub(super) fn unfinished(&self) -> Option<ReadError> {
        let (line, what) = match self.name_line {
            _ if self.is_used() => return None,
            _ if self.is_waiting() => (self.sequence_line, "the sequence"),
            line => (line?, "the name"),
        };
        Some(ReadError::new(line, ReadErrorKind::NoStructure { what }))
    }
}

/// The last sequence before an entry.
#[derive(Default)]
pub(super) struct Above {
    pub(super) sequence: String,
    pub(super) bases: usize,
    /// Whether it had no structure of its own.
    pub(super) is_for_others: bool,
}

impl Above {
    /// What is above the entry that follows `ended`.
    fn after(ended: &mut Entry) -> Self {
        if ended.sequence.is_empty() || ended.is_sharing {
            return mem::take(&mut ended.above);
        }
        Self { sequence: mem::take(&mut ended.sequence), bases: ended.bases, is_for_others: false }
    }

    /// Whether a structure of this many bases could be one of the sequence.
    pub(super) fn fits(&self, bases: usize) -> bool {
        self.bases == bases && bases > 0
    }
}
