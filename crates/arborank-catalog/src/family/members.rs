//! The members in an input: lines of codes, or the records of a file.

use arborank_convert::newick::NewickTree;
use arborank_grammar::TextError;

use crate::files::{Batch, Evidence, LineRules, Lines, Parsing, Records, Stream, detect};
use crate::plan::{Item, Notes, Recognition};
use crate::{AnyFamily, Error, ErrorKind, Input, Observer, Place, Record, Result};

/// The records in a job for one thread, unless they may be slow to come.
const RECORDS_PER_JOB: usize = 64;

/// How much of a first line is read before it is decided whether all of it must be.
const LINE_START: usize = 256 << 10;

/// Where members or ranks come from.
#[derive(Debug)]
#[non_exhaustive]
pub enum Source {
    /// A file or a stream.
    Input(Input),
    /// Texts that hold one each, as the arguments of a command do.
    Arguments(Vec<String>),
}

/// Consecutive members of an input, for one thread.
pub(crate) enum Job {
    Lines(Result<Batch>),
    /// Each with its line.
    Records(Vec<Result<(u64, Record)>>),
}

impl Job {
    /// Hands over each member. An error gains its line in the input at `place`.
    pub(crate) fn each(
        self,
        place: &Place,
        notes: &mut Notes,
        mut handle: impl FnMut(Item<'_>, &mut Notes) -> Result<()>,
    ) -> Result<()> {
        let mut handle = |line, item: Item<'_>| {
            notes.remarks.line = Some(line);
            handle(item, notes).map_err(|error| error.at(place.at_line(line)))
        };
        match self {
            Self::Lines(batch) => {
                let mut batch = batch?;
                while let Some((line, text)) = batch.next_line() {
                    handle(line, Item::Text(text))?;
                }
                Ok(())
            }
            Self::Records(records) => records.into_iter().try_for_each(|found| {
                found.and_then(|(line, record)| handle(line, Item::Record(record)))
            }),
        }
    }
}

/// An input in jobs. No job waits for more input than its first member needs.
pub(crate) struct Members {
    pub(crate) place: Place,
    state: State,
}

enum State {
    Batches(Box<dyn Iterator<Item = Result<Batch>> + Send>),
    /// Lines of Newick, for as long as each holds one whole tree.
    NewickLines(Box<Lines>, Observer),
    Records {
        records: Records,
        per_job: usize,
    },
}

impl State {
    fn records(stream: Stream, open: impl FnOnce(Stream) -> Records) -> Self {
        let per_job = if stream.may_wait { 1 } else { RECORDS_PER_JOB };
        Self::Records { records: open(stream), per_job }
    }
}

impl Members {
    /// The lines of a source, whatever they hold.
    pub(crate) fn lines(source: Source, rules: LineRules, observer: &Observer) -> Result<Self> {
        match source {
            Source::Arguments(arguments) => {
                let numbered = arguments.into_iter().zip(1..);
                let batches = numbered.map(move |(text, number)| {
                    if rules.is_literal && text.contains(['\r', '\n']) {
                        let place = Place::arguments().at_line(number);
                        return Err(Error::invalid_input("no member holds a line break").at(place));
                    }
                    Ok(Batch::argument(&text, number))
                });
                Ok(Self { place: Place::arguments(), state: State::Batches(Box::new(batches)) })
            }
            Source::Input(input) => {
                let lines = Lines::new(input.start_list(observer)?, rules, observer);
                Ok(Self { place: lines.place().clone(), state: State::Batches(Box::new(lines)) })
            }
        }
    }

    /// The members of `family` in a source. A code may take `max_line` bytes.
    pub(crate) fn new(family: &AnyFamily, source: Source, max_line: usize) -> Result<Self> {
        let (plan, observer) = (&family.plan, &family.observer);
        plan.notation.check_lines()?;
        let is_literal = plan.notation.is_literal;
        let empty_code =
            match plan.ranker(family.reverse).rank(Item::Text(""), &mut Notes::default()) {
                Ok(_) => true,
                // An empty text that may be a member must get its error, and not be skipped.
                Err(error) => {
                    let is_ambiguous =
                        matches!(error.kind(), ErrorKind::Derivation(TextError::Ambiguous { .. }));
                    is_literal && (is_ambiguous || error.is_past_limit())
                }
            };
        let rules = LineRules { empty_code, is_literal, max_line, ..LineRules::default() };
        let (files, input) = match (&plan.notation.files, source) {
            (Some(files), Source::Input(input)) => (files, input),
            (_, source) => return Self::lines(source, rules, observer),
        };
        let mut stream = input.start_list(observer)?;
        let (place, parsing) = (stream.place.clone(), Parsing::new(family.options()));
        if let Recognition::Structures(format) = files.recognition {
            let open = |stream| Records::structures(stream, format, &parsing, observer);
            return Ok(Self { place, state: State::records(stream, open) });
        }
        let needed = match files.recognition {
            Recognition::ByMarks => Evidence::Marked,
            _ => Evidence::Record,
        };
        let guess = if starts_with_code(family, &mut stream, max_line)? {
            None
        } else {
            detect(&mut stream)?
        };
        let state = match guess.filter(|guess| guess.evidence >= needed) {
            Some(guess) => State::records(stream, |stream| {
                Records::of_kind(stream, guess.kind, &parsing, observer)
            }),
            None if files.recognition == Recognition::Newick => {
                State::NewickLines(Box::new(Lines::new(stream, rules, observer)), observer.clone())
            }
            None => State::Batches(Box::new(Lines::new(stream, rules, observer))),
        };
        Ok(Self { place, state })
    }
}

fn starts_with_code(family: &AnyFamily, stream: &mut Stream, max_line: usize) -> Result<bool> {
    let (mut line, mut is_whole) = stream.peek_line(LINE_START)?;
    // Only a tree or a structure starts a file with so long a line, and they have brackets in brackets.
    if !is_whole && line.matches('(').nth(1).is_some() {
        (line, is_whole) = stream.peek_line(max_line)?;
    }
    Ok(!is_whole || line.is_empty() || family.plan.is_code(&line))
}

/// Whether each line is one whole tree. It may lack its `;` where it is clear that no more of it follows.
fn has_a_tree_a_line(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
    while let Some(line) = lines.next() {
        let is_whole = match memchr::memchr(b';', line.as_bytes()) {
            Some(end) => end + 1 == line.len(),
            None => {
                lines.peek().is_none_or(|next| next.starts_with(['(', '[']))
                    && line.parse::<NewickTree>().is_ok()
            }
        };
        if !is_whole {
            return false;
        }
    }
    true
}

impl Iterator for Members {
    type Item = Job;

    fn next(&mut self) -> Option<Job> {
        let batch = match &mut self.state {
            State::Batches(batches) => return batches.next().map(Job::Lines),
            State::Records { records, per_job } => {
                let records: Vec<_> = records.take(*per_job).collect();
                return (!records.is_empty()).then_some(Job::Records(records));
            }
            State::NewickLines(lines, _) => match lines.next()? {
                Ok(batch) if !has_a_tree_a_line(batch.text()) => batch,
                batch => return Some(Job::Lines(batch)),
            },
        };
        let ended = State::Batches(Box::new(std::iter::empty()));
        if let State::NewickLines(lines, observer) = std::mem::replace(&mut self.state, ended) {
            self.state =
                State::records(lines.rewind(batch), |stream| Records::trees(stream, &observer));
        }
        self.next()
    }
}
