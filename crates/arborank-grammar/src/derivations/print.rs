//! Listing derivations as lines of text.
//!
//! A step rewrites only the end of a line. A small goal has the texts of all its derivations kept,
//! and is written by one copy. The lines that differ only in their last such goal go out in one loop.

use std::io::{self, Write};

use arborank_core::Listing;
use arborank_core::engine::{Direction, LineFormat};

use super::Derivations;
use super::step::{Fork, Move, Output, Search, Trail};
use crate::sizes::walk;
use crate::system::{Goal, Id, System};
use crate::table::Table;
use crate::text::Spelling;
use crate::{Derivation, Format};

/// The largest size of a goal whose texts are kept.
const MAX_BLOCK_SIZE: usize = 64;
/// The most bits in the number of its derivations.
const MAX_BLOCK_BITS: u32 = 11;
/// No more texts are kept than fill so many bytes.
const MAX_KEPT_BYTES: usize = 16 << 20;
/// Lines are handed on once they fill so many bytes.
const BATCH_BYTES: usize = 8 << 10;

impl Derivations {
    /// Writes the members of a listing in a format, one a line, in constant memory. It buffers by
    /// itself, and is many times faster than [rendering](crate::Grammar::render) each.
    ///
    /// # Errors
    ///
    /// The first error of the writer.
    pub fn write_text(
        listing: &Listing<Self>,
        format: Format,
        mut out: impl Write,
    ) -> io::Result<()> {
        listing.write_in(&mut *listing.family().line_format(format), &mut out)
    }

    /// A format for listings of this family.
    #[doc(hidden)]
    pub fn line_format(&self, format: Format) -> Box<dyn LineFormat<Derivation>> {
        let line = Line { spelling: Spelling::new(self.grammar(), format), pieces: Vec::new() };
        Box::new(Printer { family: self.clone(), line, blocks: None })
    }
}

/// The pieces of a derivation.
struct Line {
    spelling: Spelling,
    pieces: Vec<u8>,
}

impl Output for Line {
    fn len(&self) -> usize {
        self.pieces.len()
    }

    fn truncate(&mut self, len: usize) {
        self.pieces.truncate(len);
    }

    #[inline]
    fn enter(&mut self, system: &System, node: Id, pick: usize) -> bool {
        self.spelling.enter(node, pick, &mut self.pieces);
        self.spelling.rule_end().is_some() && system.name(node).is_some()
    }

    fn leave(&mut self) {
        self.pieces.extend(self.spelling.rule_end());
    }
}

/// The kept texts.
struct Blocks {
    known: Table<Block>,
    /// Text `i` is `texts[bounds[i]..bounds[i + 1]]`.
    texts: Vec<u8>,
    bounds: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
enum Block {
    #[default]
    Unseen,
    TooLarge,
    Kept {
        first: u32,
        count: u32,
    },
}

impl Blocks {
    fn new(family: &Derivations) -> Self {
        let largest = family.0.sizes.largest().min(MAX_BLOCK_SIZE);
        let known = Table::new(family.system().extents.iter().copied(), largest);
        Self { known, texts: Vec::new(), bounds: vec![0] }
    }

    /// Lists the derivations of a goal, if they are few.
    #[cold]
    fn learn(&mut self, family: &Derivations, spelling: &Spelling, goal: Goal) -> Block {
        if self.is_full() || family.rounded().get(goal.node, goal.size).bits > MAX_BLOCK_BITS {
            return Block::TooLarge;
        }
        let search = Search::new(family, Direction::Forward);
        let mut line = Line { spelling: spelling.clone(), pieces: Vec::new() };
        let first = self.bounds.len() - 1;
        let mut trail = Trail::to_first(search, goal, &mut line);
        while line.len() <= BATCH_BYTES && !self.is_full() {
            self.texts.extend(&line.pieces);
            self.bounds.push(self.texts.len() as u32);
            if !trail.step_within_size(search, &mut line) {
                return Block::Kept {
                    first: first as u32,
                    count: (self.bounds.len() - 1 - first) as u32,
                };
            }
        }
        Block::TooLarge
    }

    fn is_full(&self) -> bool {
        self.texts.len() + size_of_val(&self.bounds[..]) > MAX_KEPT_BYTES
    }

    /// The texts of a goal that is kept, by rank.
    #[inline]
    fn texts<'a>(&'a self, goal: Goal) -> impl Fn(usize) -> &'a [u8] {
        let &Block::Kept { first, .. } = self.known.get(goal.node, goal.size) else {
            unreachable!("only a kept goal is a block")
        };
        let bounds = &self.bounds[first as usize..];
        |rank| &self.texts[bounds[rank] as usize..bounds[rank + 1] as usize]
    }
}

/// A line that takes small goals from the kept texts.
struct LineOfBlocks<'a> {
    family: &'a Derivations,
    line: &'a mut Line,
    blocks: &'a mut Blocks,
}

impl Output for LineOfBlocks<'_> {
    fn len(&self) -> usize {
        self.line.len()
    }

    fn truncate(&mut self, len: usize) {
        self.line.truncate(len);
    }

    #[inline]
    fn enter(&mut self, system: &System, node: Id, pick: usize) -> bool {
        self.line.enter(system, node, pick)
    }

    fn leave(&mut self) {
        self.line.leave();
    }

    #[inline]
    fn block(&mut self, goal: Goal) -> Option<usize> {
        let mut block = *self.blocks.known.get_mut(goal.node, goal.size)?;
        if matches!(block, Block::Unseen) {
            block = self.blocks.learn(self.family, &self.line.spelling, goal);
            self.blocks.known.set(goal.node, goal.size, block);
        }
        if let Block::Kept { count, .. } = block { Some(count as usize) } else { None }
    }

    #[inline]
    fn enter_block(&mut self, goal: Goal, rank: usize) {
        self.line.pieces.extend_from_slice(self.blocks.texts(goal)(rank));
    }
}

struct Printer {
    family: Derivations,
    line: Line,
    /// They are made for the first listing, and serve the later ones.
    blocks: Option<Blocks>,
}

type Emit<'a> = &'a mut dyn FnMut(&[u8]) -> io::Result<()>;

impl Printer {
    fn print(
        &mut self,
        first: &Derivation,
        way: Direction,
        mut members: u64,
        emit: Emit<'_>,
    ) -> io::Result<()> {
        let Self { family, line, blocks } = self;
        let (search, quote) = (Search::new(family, way), line.spelling.quote());
        line.pieces.clear();
        let mut trail = Trail::to(family.system(), first, line);
        let blocks = blocks.get_or_insert_with(|| Blocks::new(family));
        let mut out = LineOfBlocks { family, line, blocks };
        // Between two texts of a block stand the end of one line and the start of the next.
        let (mut lines, mut glue) = (Vec::new(), Vec::new());
        while members > 0 {
            let Line { spelling, pieces } = &*out.line;
            lines.extend(quote);
            let mut end = spelling.trimmed(pieces);
            // A block at the very start of a line holds the separator that is to be trimmed, and the
            // lines of a block go out together, so they must be short.
            let is_run = |last: &mut Fork| {
                last.taken.block.is_some() && last.written > 0 && pieces.len() < BATCH_BYTES
            };
            if let Some(Fork { taken, written, .. }) = trail.forks.pop_if(is_run) {
                let (Move { goal, pick, block }, start) =
                    (taken, spelling.trimmed(&pieces[..written]));
                let text = out.blocks.texts(goal);
                end = &pieces[written + text(pick).len()..];
                glue.clear();
                glue.extend_from_slice(end);
                glue.extend(quote.into_iter().chain([b'\n']).chain(quote));
                glue.extend_from_slice(start);

                lines.extend_from_slice(start);
                lines.extend_from_slice(text(pick));
                let later = walk(0..block.unwrap_or(0), Some(pick), way);
                for rank in later.take(usize::try_from(members - 1).unwrap_or(usize::MAX)) {
                    lines.extend_from_slice(&glue);
                    lines.extend_from_slice(text(rank));
                    members -= 1;
                }
            }
            lines.extend_from_slice(end);
            lines.extend(quote.into_iter().chain([b'\n']));
            members -= 1;
            if lines.len() >= BATCH_BYTES {
                emit(&lines)?;
                lines.clear();
            }
            if members > 0 && !trail.step(search, &mut out) {
                break;
            }
        }
        emit(&lines)
    }
}

impl LineFormat<Derivation> for Printer {
    fn write(&mut self, derivation: &Derivation, out: &mut Vec<u8>) -> io::Result<()> {
        self.line.spelling.write(derivation, out).map_err(io::Error::other)
    }

    fn write_from(
        &mut self,
        first: &Derivation,
        way: Direction,
        members: u64,
        emit: Emit<'_>,
    ) -> Option<io::Result<()>> {
        Some(self.print(first, way, members, emit))
    }
}
