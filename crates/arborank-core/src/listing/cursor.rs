//! The lending cursor.

use std::fmt;
use std::ops::Range;

use super::blocks::{Blocks, Position, Run};
use super::endings::{Endings, SymbolRecorder};
use crate::{Code, Family};

/// The members that are stepped before any endings are kept, so that a short listing keeps none.
const FIRST_STEPS: usize = 2048;
/// The members that are stepped after one that is in no block, before a block is sought again.
const RETRY_STEPS: usize = 255;
/// Longer codes only step, as a new block has to be copied into a whole batch.
const MAX_SYMBOLS: usize = 128;
/// The codes that are made at a time.
const BATCH: usize = 64;

/// Lends each member in turn, without allocating for it.
///
/// Use it as `while let Some(code) = cursor.advance() { .. }`. See [`Family::cursor`].
///
/// At first it steps one code in place. Over a long listing it builds a table of the endings that
/// recur, of some megabytes, and copies those into a few codes that it lends in turn.
#[derive(Clone)]
pub struct Cursor<F: Family> {
    /// The codes of the batch that are still to be lent.
    ready: Range<usize>,
    /// Boxed, so that no call can reach `ready`, and the caller's loop keeps that in registers.
    maker: Box<Maker<F>>,
}

/// What makes a cursor's codes.
#[derive(Clone)]
struct Maker<F: Family> {
    position: Position<F>,
    /// The members to step to before the next block is sought.
    steps: usize,
    blocks: Blocks<Endings<<F::Code as Code>::Symbol>>,
    /// What is left of the block at hand.
    run: Option<Run>,
    batch: Vec<F::Code>,
    /// How many codes must still be made before all of the batch have the block's fixed symbols.
    stale: usize,
}

impl<F: Family> Cursor<F> {
    /// Lends up to `members` members from `first` on, which must be a member.
    #[doc(hidden)]
    pub fn new(family: F, first: Option<F::Code>, members: u64) -> Self {
        Self::at(Position::new(family, first, members))
    }

    pub(super) fn at(mut position: Position<F>) -> Self {
        let symbols = position.code.as_mut().and_then(Code::raw_symbols);
        let copies = symbols.is_some_and(|symbols| symbols.len() <= MAX_SYMBOLS);
        let steps = if F::CURSOR_COPIES && copies { FIRST_STEPS } else { usize::MAX };
        let (blocks, batch) = Default::default();
        let maker = Box::new(Maker { position, steps, blocks, run: None, batch, stale: 0 });
        Self { ready: 0..0, maker }
    }

    /// A member near the one that was lent last.
    pub(super) fn code(&self) -> Option<&F::Code> {
        self.maker.position.code.as_ref()
    }

    /// The next member, or `None` from the end of the range on.
    #[inline(always)]
    pub fn advance(&mut self) -> Option<&F::Code> {
        let maker = &mut *self.maker;
        if let Some(index) = self.ready.next() {
            return Some(&maker.batch[index]);
        }
        if maker.steps > 0 {
            maker.steps -= 1;
            return maker.position.step();
        }
        self.ready = 0..maker.refill();
        maker.batch.get(self.ready.next()?)
    }

    /// The number of members that are made but not yet lent.
    pub(super) fn ready(&self) -> usize {
        self.ready.len()
    }

    /// Lets `list` take at most this many members from the position. None may be [`ready`](Self::ready).
    pub(super) fn hand_over<T>(
        &mut self,
        members: u64,
        list: impl FnOnce(&mut Position<F>) -> T,
    ) -> T {
        let Maker { position, run, .. } = &mut *self.maker;
        position.settle(run.take().map_or(0, |run| run.endings.len()));
        let kept = position.left.saturating_sub(members);
        position.left -= kept;
        let outcome = list(position);
        position.settle(0);
        position.left += kept;
        outcome
    }
}

impl<F: Family> Maker<F> {
    /// Makes the next batch, and returns its length. It ends early at a member that is in no block.
    #[inline(never)]
    fn refill(&mut self) -> usize {
        let mut filled = 0;
        while filled < BATCH && self.steps == 0 {
            if self.run.as_ref().is_none_or(|run| run.endings.is_empty()) {
                let Some((_, run)) = self.blocks.next(&mut self.position, &mut SymbolRecorder)
                else {
                    break;
                };
                (self.run, self.stale) = (run, BATCH);
            }
            let Some(member) = &self.position.code else { break };
            if self.batch.is_empty() {
                self.batch = vec![member.clone(); BATCH];
            }
            let codes = &mut self.batch[filled..];
            if let Some(run) = &mut self.run {
                let made = run.endings.len().min(codes.len());
                let endings = &self.blocks.endings[run.block];
                endings.put(run, member, &mut codes[..made], self.stale.min(made));
                run.endings.start += made;
                self.stale = self.stale.saturating_sub(made);
                filled += made;
            } else {
                Endings::copy(member, &mut codes[..1]);
                filled += 1;
                self.steps = RETRY_STEPS;
            }
        }
        filled
    }
}

impl<F: Family> fmt::Debug for Cursor<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("family", &self.maker.position.family)
            .finish_non_exhaustive()
    }
}
