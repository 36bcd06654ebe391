//! The grammar of one tree.

use std::io::BufRead;
use std::str::FromStr;

use arborank_objects::{Tree, TreeBuilder};

use super::tokens::{ends_label, is_number};
use super::{paml, tidy};
use crate::nexus::Leaves;
use crate::scanner::{Position, Scanner, excerpt};
use crate::tree::texts::{Field, Texts};
use crate::{MAX_NODES, MAX_TEXT_BYTES, NewickTree, ReadError, ReadErrorKind, WarningKind};

impl NewickTree {
    /// Parses one tree for its shape alone, which is faster.
    #[doc(hidden)]
    pub fn parse_shape(text: &str) -> Result<Tree, ReadError> {
        tidy::shape(text).map_or_else(|| text.parse().map(Self::into_tree), Ok)
    }
}

/// Parses exactly one Newick tree.
impl FromStr for NewickTree {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        if let Some(tree) = tidy::tree(text) {
            return Ok(tree);
        } else if text.contains('\u{feff}') {
            return text.replace('\u{feff}', "").parse();
        }
        only_tree(&mut Scanner::new(text.as_bytes()))
    }
}

/// Reads a text that is one tree and nothing else.
pub(crate) fn only_tree(scanner: &mut Scanner<&[u8]>) -> Result<NewickTree, ReadError> {
    let mut header = String::new();
    scanner.comments(&mut header)?;
    paml::counts(scanner)?;
    scanner.comments(&mut header)?;
    let tree = tree(scanner, header, Setting::Newick)?;
    match scanner.peek_past_comments()? {
        None => Ok(tree),
        Some(_) => Err(scanner.unexpected("nothing after the tree's ';'")),
    }
}

/// Where a tree stands, as far as that changes how it is read.
#[derive(Clone, Copy)]
pub(crate) enum Setting<'a> {
    Newick,
    /// After a line of counts, where PAML lets a tree do without its `;`.
    Counted,
    /// In NEXUS, with what names its leaves.
    Nexus(Leaves<'a>),
}

impl<'a> Setting<'a> {
    fn nexus(self) -> Option<Leaves<'a>> {
        if let Self::Nexus(leaves) = self { Some(leaves) } else { None }
    }
}

/// Reads the tree that follows the comments in `header`, up to and including its `;`.
pub(crate) fn tree<R: BufRead>(
    scanner: &mut Scanner<R>,
    header: String,
    setting: Setting<'_>,
) -> Result<NewickTree, ReadError> {
    if setting.nexus().is_none()
        && let Some((tree, length)) = tidy::first_tree(scanner.ahead())
    {
        scanner.advance(length);
        return Ok(NewickTree { header, ..tree });
    }
    let mut parser = Parser {
        scanner,
        setting,
        builder: TreeBuilder::with_capacity(32),
        nodes: 1,
        texts: Texts::with_capacity(256),
        comments: String::new(),
        root_end: None,
        rich_field: None,
    };
    parser.run()?;
    let Parser { builder, texts, rich_field, .. } = parser;
    let tree = NewickTree { tree: builder.finish(), texts, header, name: None };
    match rich_field {
        None => Ok(tree),
        Some(at) if tree.hybrid_node().is_some() => Err(at.error(ReadErrorKind::Network)),
        Some(at) => Err(at.error(ReadErrorKind::SecondColon)),
    }
}

struct Parser<'a, R> {
    scanner: &'a mut Scanner<R>,
    setting: Setting<'a>,
    builder: TreeBuilder,
    nodes: usize,
    texts: Texts,
    /// Comments that have been read and not yet given to the current node.
    comments: String,
    /// The place after the root's `)`, once that has been read.
    root_end: Option<Position>,
    /// The first `:` after a length. It is an error, whose cause shows when the tree is whole.
    rich_field: Option<Position>,
}

impl<R: BufRead> Parser<'_, R> {
    fn run(&mut self) -> Result<(), ReadError> {
        loop {
            while self.next()? == Some(b'(') {
                self.attach_comments(Field::NodeComments)?;
                self.open(b'(')?;
            }
            let mut is_leaf = true;
            loop {
                match (self.node_texts(is_leaf)?, self.builder.depth()) {
                    (Some(b','), 1..) => break,
                    (Some(b')'), 2..) => self.close(),
                    (Some(b')'), 1) => {
                        self.close();
                        self.root_end = Some(self.scanner.position());
                        if self.ends_at_root()? {
                            return Ok(());
                        }
                    }
                    (Some(b';'), 0) => {
                        self.scanner.bump(b';');
                        return Ok(());
                    }
                    (None, 0) if !is_leaf => return Ok(()),
                    (_, 0) => return Err(self.scanner.unexpected("';' to end the tree")),
                    (Some(b';') | None, open) => {
                        return Err(self.error(ReadErrorKind::OpenParentheses(open)));
                    }
                    _ => return Err(self.scanner.unexpected("',' or ')'")),
                }
                is_leaf = false;
            }
            self.builder.close();
            self.open(b',')?;
        }
    }

    #[inline(always)]
    fn next(&mut self) -> Result<Option<u8>, ReadError> {
        self.scanner.comments(&mut self.comments)
    }

    /// Starts the node that `byte` announces.
    #[inline]
    fn open(&mut self, byte: u8) -> Result<(), ReadError> {
        self.nodes += 1;
        if self.nodes > MAX_NODES {
            return Err(self.error(ReadErrorKind::TooManyNodes));
        }
        self.builder.open();
        self.scanner.bump(byte);
        Ok(())
    }

    #[inline]
    fn close(&mut self) {
        self.scanner.bump(b')');
        self.builder.close();
    }

    /// Whether the tree ends with its root's `)`, which has just been read.
    fn ends_at_root(&mut self) -> Result<bool, ReadError> {
        match self.setting {
            Setting::Newick => paml::ends_tree(self.scanner, false),
            Setting::Counted => paml::ends_tree(self.scanner, true),
            Setting::Nexus(_) => Ok(false),
        }
    }

    /// Reads the label, length and comments of the current node, and returns the byte after them.
    #[inline]
    fn node_texts(&mut self, is_leaf: bool) -> Result<Option<u8>, ReadError> {
        let mut next = self.next()?;
        if next.is_some_and(|byte| !ends_label(byte)) {
            self.label(is_leaf)?;
            next = self.next()?;
        }
        self.attach_comments(Field::NodeComments)?;
        if next != Some(b':') {
            return Ok(next);
        }
        let field = if self.length()? { Field::BranchComments } else { Field::NodeComments };
        self.next()?;
        self.attach_comments(field)?;
        // Rich Newick goes on with a support and the probability of inheritance.
        while self.scanner.peek()? == Some(b':') {
            self.rich_field.get_or_insert(self.scanner.position());
            self.length()?;
            self.next()?;
        }
        self.scanner.peek()
    }

    fn label(&mut self, is_leaf: bool) -> Result<(), ReadError> {
        self.refuse_end_of_block()?;
        let (node, at) = (self.builder.current(), self.scanner.position());
        let label = self.scanner.label(self.setting.nexus().map(|_| &mut self.comments))?;
        let Some(leaves) = self.setting.nexus().filter(|_| is_leaf) else {
            self.texts.set_name(node, label);
            return self.check_size();
        };
        let taxon = leaves.taxon(label).map_err(|kind| at.error(kind))?;
        self.texts.set_name(node, taxon.unwrap_or(label));
        if taxon.is_none() {
            let label = excerpt(label.text);
            self.scanner.warn_at(at.line, WarningKind::UnknownTaxon(label));
        }
        self.check_size()
    }

    /// Reads a `:` and the length after it, and returns whether there is one.
    fn length(&mut self) -> Result<bool, ReadError> {
        self.scanner.bump(b':');
        self.next()?;
        self.refuse_end_of_block()?;
        let (node, at) = (self.builder.current(), self.scanner.position());
        let mut length = self.scanner.label(self.setting.nexus().map(|_| &mut self.comments))?.text;
        if length.is_empty() {
            return Ok(false);
        }
        if !is_number(length) {
            let (number, mark) = paml::length_and_mark(length)
                .ok_or_else(|| at.error(ReadErrorKind::BadLength(excerpt(length))))?;
            let label = format!("{} {mark}", self.texts.get(node, Field::Label));
            self.texts.set(node, Field::Label, label.trim_start());
            self.texts.set_literal(node, false);
            length = number;
        }
        self.texts.set(node, Field::Length, length);
        self.check_size().map(|()| true)
    }

    /// In NEXUS, a tree that lacks its `;` must not give the block's `END` to its root.
    #[inline]
    fn refuse_end_of_block(&mut self) -> Result<(), ReadError> {
        match (self.setting.nexus(), self.root_end) {
            (Some(_), Some(root_end)) => self.scanner.refuse_end_of_block(root_end),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn attach_comments(&mut self, field: Field) -> Result<(), ReadError> {
        if self.comments.is_empty() {
            return Ok(());
        }
        let node = self.builder.current();
        self.comments.insert_str(0, self.texts.get(node, field));
        self.texts.set(node, field, &self.comments);
        self.comments.clear();
        self.check_size()
    }

    fn check_size(&self) -> Result<(), ReadError> {
        if self.texts.bytes() > MAX_TEXT_BYTES {
            Err(self.error(ReadErrorKind::TooMuchText))
        } else {
            Ok(())
        }
    }

    fn error(&self, kind: ReadErrorKind) -> ReadError {
        self.scanner.position().error(kind)
    }
}
