//! The records of a file as its parser gives them, with its warnings passed on.

use std::io::Read;

use arborank_convert::{Format, Tree, newick, rna};
use arborank_work::memory;

use super::{Batch, FileKind, Held, LineRules, Lines, Parsing, Stream, parse_options};
use crate::wording::{Mentioned, flag, setting, text};
use crate::{Error, Observer, Place, Record, Result, Warning, WarningKind};

/// The most bytes that a byte of a record takes. A leaf may be just a comma.
const BYTES_PER_BYTE: u64 = 96;

/// The records of a file as they stand, each with its line.
pub(crate) struct Records {
    pub(super) place: Place,
    /// The line of the last record.
    pub(super) line: Option<u64>,
    parser: Parser,
    held: Held,
    observer: Observer,
}

enum Parser {
    Plain(Box<PlainTrees>),
    Trees(Box<newick::Reader<Box<dyn Read + Send>>>),
    Structures(Box<rna::Reader<Box<dyn Read + Send>>>),
}

impl Records {
    fn new(stream: Stream, observer: &Observer, parser: impl FnOnce(Stream) -> Parser) -> Self {
        let (place, (stream, held)) = (stream.place.clone(), stream.metered(BYTES_PER_BYTE));
        Self { place, line: None, parser: parser(stream), held, observer: observer.clone() }
    }

    pub(crate) fn of_kind(
        stream: Stream,
        kind: FileKind,
        parsing: &Parsing,
        observer: &Observer,
    ) -> Self {
        match kind {
            FileKind::Trees => Self::trees(stream, observer),
            FileKind::Structures => Self::structures(stream, None, parsing, observer),
        }
    }

    pub(crate) fn trees(stream: Stream, observer: &Observer) -> Self {
        Self::new(stream, observer, |stream| {
            Parser::Trees(Box::new(newick::Reader::new(stream.bytes)))
        })
    }

    pub(crate) fn structures(
        stream: Stream,
        format: Option<rna::Format>,
        parsing: &Parsing,
        observer: &Observer,
    ) -> Self {
        Self::new(stream, observer, |stream| {
            let mut reader = parsing.reader(stream.bytes);
            if let Some(format) = format {
                reader = reader.with_format(format);
            }
            Parser::Structures(Box::new(reader))
        })
    }

    pub(super) fn plain(
        stream: Stream,
        format: Format,
        arity: Option<usize>,
        max_line: usize,
        observer: &Observer,
    ) -> Self {
        let empty_code = parse_plain("", format, arity).is_ok();
        let rules = LineRules { empty_code, max_line, ..LineRules::default() };
        Self::new(stream, observer, |stream| {
            let lines = Lines::new(stream, rules, observer);
            Parser::Plain(Box::new(PlainTrees { lines, batch: None, format, arity }))
        })
    }

    fn pass_on_warnings(&mut self) {
        let warn =
            |line, warning: Warning| self.observer.warn(warning.at(self.place.at_line(line)));
        match &mut self.parser {
            Parser::Plain(_) => {}
            Parser::Trees(reader) => {
                for warning in reader.take_warnings() {
                    warn(warning.line(), WarningKind::TreeFile(warning.kind().clone()).into());
                }
            }
            Parser::Structures(reader) => {
                for warning in reader.take_warnings() {
                    let cause = Warning::from(WarningKind::RnaFile(warning.kind().clone()));
                    warn(warning.line(), cause.with_remedy(parse_options::remedy(warning.kind())));
                }
            }
        }
    }
}

impl Iterator for Records {
    type Item = Result<(u64, Record)>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = match &mut self.parser {
            Parser::Plain(trees) => trees.next().transpose(),
            Parser::Trees(reader) => {
                reader.next().map(|tree| Ok((reader.line(), Record::Newick(tree?))))
            }
            Parser::Structures(reader) => reader.next().map(|record| {
                Ok((reader.line(), Record::Structure(record.map_err(parse_options::refusal)?)))
            }),
        };
        self.held.release();
        // What was noticed in a record that is refused is beside the point.
        if !matches!(found, Some(Err(_))) {
            self.pass_on_warnings();
        }
        let found = found?;
        self.line = found.as_ref().ok().map(|&(line, _)| line);
        Some(found.map_err(|error| error.at(self.place.clone())))
    }
}

/// One tree a line.
struct PlainTrees {
    lines: Lines,
    batch: Option<Batch>,
    format: Format,
    arity: Option<usize>,
}

impl PlainTrees {
    fn next(&mut self) -> Result<Option<(u64, Record)>> {
        loop {
            if let Some((line, text)) = self.batch.as_mut().and_then(Batch::next_line) {
                let tree = parse_plain(text, self.format, self.arity);
                let tree = tree.map_err(|error| error.at(self.lines.place().at_line(line)))?;
                return Ok(Some((line, Record::Bare(tree, self.format))));
            }
            let Some(batch) = self.lines.next() else { return Ok(None) };
            self.batch = Some(batch?);
        }
    }
}

/// The refusal of `z` without an arity, where the option `format` chose it.
pub(super) fn needs_arity(format: &'static str) -> Error {
    let why = text(", as a z-sequence does not tell its arity");
    Error::usage([setting(format, Mentioned::Choice("z")), text(" needs "), flag("k"), why])
}

/// Reads a tree whose internal nodes must all have `arity` children, if that is given.
pub(crate) fn parse_plain(text: &str, format: Format, arity: Option<usize>) -> Result<Tree> {
    if format == Format::Rs {
        // Only this format counts leaves in place of writing them, so a short text can be a large tree.
        let numbers = text
            .split(|c: char| !c.is_ascii_digit())
            .filter(|digits| (5..8).contains(&digits.len()));
        let leaves = numbers.filter_map(|digits| digits.parse::<u64>().ok()).max();
        memory::check_room_for_up_to(BYTES_PER_BYTE * leaves.unwrap_or(0))?;
    }
    match arity {
        Some(arity) => Ok(format.parse_kary(text, arity)?),
        None if format == Format::Z => Err(needs_arity("format")),
        None => Ok(format.parse(text)?),
    }
}
