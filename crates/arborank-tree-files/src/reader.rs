//! The trees of a file, one at a time.

use std::io::{BufRead, Read};
use std::iter::FusedIterator;

use arborank_text::Decoder;

use crate::newick::paml::{self, Remarks};
use crate::newick::parse::{self, Setting};
use crate::nexus::Nexus;
use crate::scanner::{Scanner, excerpt};
use crate::table::Table;
use crate::tnt::trees::Tnt;
use crate::{Dialect, NewickTree, ReadError, Warning, WarningKind, table};

/// An iterator over the trees of a file in any [`Dialect`]. It ends after the first error.
///
/// ```
/// use arborank_tree_files::Reader;
///
/// let mut trees = Reader::new("(A,B);\n(A,(B,C);".as_bytes());
/// assert_eq!(trees.next().unwrap()?.tree().leaf_count(), 2);
/// let error = trees.next().unwrap().unwrap_err();
/// assert_eq!(error.to_string(), "line 2, column 9: the tree ends with 1 '(' still open");
/// # Ok::<(), arborank_tree_files::ReadError>(())
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    scanner: Scanner<Decoder<R>>,
    state: State,
    line: u64,
}

#[derive(Debug)]
enum State {
    Start,
    Newick(Newick),
    Nexus(Box<Nexus>),
    Tnt(Box<Tnt>),
    Table(Box<Table>),
    Done,
}

impl<R: Read> Reader<R> {
    /// A reader at the start of `input`, which may be in any encoding that a [`Decoder`] reads.
    pub fn new(input: R) -> Self {
        Self { scanner: Scanner::new(Decoder::new(input)), state: State::Start, line: 1 }
    }

    /// The line on which the tree that was read last ends, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The warnings since the last call. Each cause is given once for a file.
    ///
    /// ```
    /// use arborank_tree_files::{Reader, WarningKind};
    ///
    /// let mut trees = Reader::new("(Ant,Bee\nCat);".as_bytes());
    /// assert_eq!(trees.by_ref().count(), 1);
    /// assert_eq!(trees.take_warnings()[0].kind(), &WarningKind::JoinedLines("BeeCat".into()));
    /// ```
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        self.scanner.take_warnings()
    }

    fn read(&mut self) -> Result<Option<NewickTree>, ReadError> {
        let scanner = &mut self.scanner;
        match &mut self.state {
            State::Start => self.start().and_then(|()| self.read()),
            State::Newick(newick) => newick.next_tree(scanner),
            State::Nexus(nexus) => nexus.next_tree(scanner),
            State::Tnt(tnt) => tnt.next_tree(scanner),
            State::Table(table) => table.next_tree(scanner),
            State::Done => Ok(None),
        }
    }

    fn start(&mut self) -> Result<(), ReadError> {
        let mut header = String::new();
        let first = self.scanner.comments(&mut header)?;
        self.state = match Dialect::of(&mut self.scanner)? {
            Some(Dialect::Nexus) => State::Nexus(Box::default()),
            Some(Dialect::Tnt) => State::Tnt(Box::default()),
            Some(Dialect::Table) => State::Table(Box::default()),
            None if first == Some(b'#') => return Err(self.scanner.unexpected_word("#NEXUS")),
            _ => State::Newick(Newick { header, ..Newick::default() }),
        };
        Ok(())
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<NewickTree, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.read().transpose();
        self.line = self.scanner.position().line;
        if let Some(Ok(tree)) = &item {
            if let Some(label) = tree.hybrid_node().and_then(|leaf| tree.label(leaf)) {
                self.scanner.warn(WarningKind::Network(excerpt(label)));
            }
        } else {
            self.state = State::Done;
        }
        item
    }
}

impl<R: Read> FusedIterator for Reader<R> {}

/// How far a Newick file has been read.
#[derive(Debug, Default)]
struct Newick {
    /// The comments that have been read of the next tree.
    header: String,
    remarks: Remarks,
    /// The line on which the last tree ends.
    last_line: Option<u64>,
    has_labels: bool,
}

impl Newick {
    fn next_tree<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
    ) -> Result<Option<NewickTree>, ReadError> {
        if self.last_line.is_some() && table::at_later_columns(scanner)? {
            paml::skip_line(scanner)?;
        }
        if !self.remarks.find_tree(scanner, &mut self.header)? {
            return Ok(None);
        }
        // On a line of its own among bare shapes, a `;` is the single leaf as it is always written.
        if scanner.peek()? == Some(b';')
            && (self.has_labels || self.last_line == Some(scanner.position().line))
        {
            scanner.warn(WarningKind::EmptyTree);
        }
        let setting = if self.remarks.has_counts() { Setting::Counted } else { Setting::Newick };
        let tree = parse::tree(scanner, std::mem::take(&mut self.header), setting)?;
        self.last_line = Some(scanner.position().line);
        self.has_labels |= tree.texts.has_labels();
        Ok(Some(tree))
    }
}
