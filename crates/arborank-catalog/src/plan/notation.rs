//! What a family's members are to the rest of the catalog, whatever the type of their codes.

use std::io::Write;

use arborank_convert::rna;
use arborank_core::BigUint;
use arborank_draw::Step;

use super::ids::CountedIds;
use super::notes::Notes;
use crate::files::Reading;
use crate::wording::Remedy;
use crate::{Error, Record, Result, Spelling};

type Depict = Box<dyn Fn(&str) -> Result<Subject> + Send + Sync>;
type ParseRecord = Box<dyn Fn(&str) -> Result<Option<Record>> + Send + Sync>;
type Prepare = Box<dyn Fn(Record, &mut Notes) -> Result<Record> + Send + Sync>;

pub(crate) struct Notation {
    pub(crate) spelling: Spelling,
    /// Whether every character of a line belongs to its member, even white space.
    pub(crate) is_literal: bool,
    /// Whether a member can hold a line break, so that lines cannot tell members apart.
    pub(super) has_line_breaks: bool,
    /// Whether each member takes several lines, which its format tells apart.
    pub(super) has_several_lines: bool,
    /// Whether each member is a Stockholm alignment, with an ID.
    pub(super) has_ids: bool,
    /// Whether the symbols of the format are those of the code.
    pub(crate) has_own_symbols: bool,
    /// Whether the format is read as the code's own text is.
    pub(super) has_own_parser: bool,
    /// The most bytes that a symbol of a code takes, with the state of its stepper and its text.
    pub(super) symbol_bytes: u64,
    pub(crate) unordered: Option<Unordered>,
    /// The record that a line stands for, if it is to be read as one.
    pub(super) parse_record: Option<ParseRecord>,
    /// What a line of text stands for, if the members have pictures.
    pub(crate) subject: Option<Depict>,
    /// How files are read, if the family can hold their records.
    pub(crate) files: Option<Files>,
}

impl Notation {
    /// The notation of a code's own text, whose symbols take `symbol_size` bytes each.
    pub(super) fn new(spelling: Spelling, symbol_size: usize) -> Self {
        Self {
            spelling,
            is_literal: false,
            has_line_breaks: false,
            has_several_lines: false,
            has_ids: false,
            has_own_symbols: spelling != Spelling::Text,
            has_own_parser: true,
            // A few copies of the code, and its text in a buffer that may be half empty.
            symbol_bytes: 8 + 16 * symbol_size as u64,
            unordered: None,
            parse_record: None,
            subject: None,
            files: None,
        }
    }

    pub(crate) fn has_a_member_a_line(&self) -> bool {
        !self.has_line_breaks && !self.has_several_lines
    }

    /// Where to write members that come after `earlier` others.
    pub(crate) fn destination<W: Write>(&self, out: W, earlier: &BigUint) -> impl Write + use<W> {
        CountedIds::new(out, self.has_ids.then(|| earlier.clone()))
    }

    /// Refuses to read or write one member a line, if a member may not fit on one.
    pub(crate) fn check_lines(&self) -> Result<()> {
        if !self.has_line_breaks {
            return Ok(());
        }
        let error = Error::usage("a member can hold a line break, so it has no line of plain text");
        Err(error.with_remedy(Remedy::choice("format", "quoted", "writes it on one")))
    }
}

/// What a member is, where it can be given without any order. A front reads its language's sets and
/// graphs by this.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unordered {
    /// A set of numbers.
    Set,
    /// Sets of numbers, in no order.
    Blocks,
    /// A tree whose children have no order.
    RootedTree,
    /// A tree without a root.
    FreeTree,
}

/// Something that has a picture.
pub(crate) enum Subject {
    Record(Record),
    Path(Vec<Step>),
    /// The blocks of a set partition, and any names of its elements.
    Blocks(Vec<Vec<u32>>, Option<Vec<String>>),
}

pub(crate) struct Files {
    pub(crate) reading: Reading,
    pub(crate) recognition: Recognition,
    /// Makes the changes to a record that the options ask for. A second time changes nothing.
    pub(crate) prepare: Prepare,
}

/// How an input is told to be a file of records, and not lines of codes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Recognition {
    /// It always is: an RNA file in this format, or in any.
    Structures(Option<rna::Format>),
    /// The codes are Newick, so it becomes one where a line is not just one whole tree.
    Newick,
    /// Its first line is no code, and it starts with a record.
    ByRecord,
    /// Its first line is no code, and it has the header or the columns of a file. This is for
    /// formats in which a faulty code may look like a record.
    ByMarks,
}
