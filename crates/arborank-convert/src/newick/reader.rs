//! The trees of a file, one at a time.

use std::io::Read;
use std::iter::FusedIterator;

use super::nexus::Nexus;
use super::scanner::Scanner;
use super::{NewickTree, ReadError, parse};
use crate::text::Decoder;

/// An iterator over the trees of a Newick or NEXUS file. It ends after the first error.
///
/// A file that starts with `#NEXUS` is NEXUS. Its trees come from every TREES block, with their
/// leaves named through TRANSLATE and TAXLABELS, and its other blocks are skipped.
///
/// ```
/// use arborank_convert::newick::Reader;
///
/// let mut trees = Reader::new("(A,B);\n(A,(B,C);".as_bytes());
/// assert_eq!(trees.next().unwrap()?.tree().leaf_count(), 2);
/// let error = trees.next().unwrap().unwrap_err();
/// assert_eq!(error.to_string(), "line 2, column 9: the tree ends with 1 '(' still open");
/// # Ok::<(), arborank_convert::newick::ReadError>(())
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
    Newick,
    Nexus(Box<Nexus>),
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

    fn read(&mut self) -> Result<Option<NewickTree>, ReadError> {
        let mut header = String::new();
        match &mut self.state {
            State::Done => return Ok(None),
            State::Nexus(nexus) => return nexus.next_tree(&mut self.scanner),
            State::Start | State::Newick => {}
        }
        match parse::comments(&mut self.scanner, &mut header)? {
            None => Ok(None),
            Some(b'#') if matches!(self.state, State::Start) => {
                self.scanner.nexus_signature()?;
                self.state = State::Nexus(Box::default());
                self.read()
            }
            Some(_) => {
                self.state = State::Newick;
                parse::tree(&mut self.scanner, header, None).map(Some)
            }
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<NewickTree, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.read().transpose();
        self.line = self.scanner.position().line;
        if !matches!(item, Some(Ok(_))) {
            self.state = State::Done;
        }
        item
    }
}

impl<R: Read> FusedIterator for Reader<R> {}
