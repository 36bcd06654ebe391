//! Listing by blocks, the mechanism behind the cursor, packed words and text.
//!
//! Consecutive members share a long fixed part, and the endings that can follow it depend only on a
//! small state, the [`Variation`]'s key. The first time a key comes up, its endings are listed by the
//! plain successor and kept. From then on a block costs one look-up, and a member costs one copy.

use std::ops::Range;

use arborank_work::checkpoint;

use crate::engine::{Direction, KeyMap, Variation};
use crate::{Code, Family};

/// The kept endings are dropped when they pass this size, so memory stays bounded.
const MAX_BYTES: usize = 24 << 20;

/// A way to keep the endings of a block.
pub(super) trait Recorder<C> {
    type Endings: Default;

    /// Starts on a block, and returns whatever its endings depend on beside the key.
    #[inline]
    fn enter(&mut self, _code: &C, _: Variation) -> u64 {
        0
    }

    fn push(&mut self, endings: &mut Self::Endings, code: &C, variation: Variation);

    /// Ends a block's endings, and returns the bytes that they take.
    fn finish(&mut self, endings: &mut Self::Endings) -> usize;
}

/// What has been given of the member at hand.
#[derive(Clone, Copy, Debug)]
enum Given {
    Nothing,
    /// The member, but maybe not the rest of its block.
    Member,
    /// The member, which is in no block.
    Single,
    /// A run of its block, up to this many of the block's members.
    Run(Variation, usize),
}

/// A member of a listing, with all that is needed to go on from it.
#[derive(Clone)]
pub(super) struct Position<F: Family> {
    pub(super) family: F,
    pub(super) code: Option<F::Code>,
    state: Option<F::State>,
    /// The most members still to give.
    pub(super) left: u64,
    given: Given,
}

impl<F: Family> Position<F> {
    pub(super) fn new(family: F, first: Option<F::Code>, members: u64) -> Self {
        let state = first.as_ref().map(|code| family.state(code));
        Self { family, code: first, state, left: members, given: Given::Nothing }
    }

    /// Gives the next member, by the plain successor. The last one given must not be in a run.
    #[inline]
    pub(super) fn step(&mut self) -> Option<&F::Code> {
        self.left = self.left.checked_sub(1)?;
        let (code, state) = (self.code.as_mut()?, self.state.as_mut()?);
        let started = !matches!(std::mem::replace(&mut self.given, Given::Member), Given::Nothing);
        if started && !self.family.step(code, state, Direction::Forward) {
            self.left = 0;
            return None;
        }
        Some(code)
    }

    /// Takes back the last members of the run that was given, and steps to the one before them, so
    /// that anything may go on from there.
    #[inline(never)]
    pub(super) fn settle(&mut self, unused: usize) {
        if let (Given::Run(variation, end), Some(code), Some(state)) =
            (self.given, &mut self.code, &mut self.state)
        {
            self.family.rewind(code, state, variation, Direction::Forward);
            (1..end - unused).for_each(|_| _ = self.family.step(code, state, Direction::Forward));
            (self.given, self.left) = (Given::Member, self.left + unused as u64);
        }
    }
}

/// Consecutive members: some of the endings at index `block`, around the fixed part of `variation`.
#[derive(Clone, Debug)]
pub(super) struct Run {
    pub(super) variation: Variation,
    pub(super) block: usize,
    pub(super) endings: Range<usize>,
}

/// The endings seen so far.
#[derive(Clone, Debug, Default)]
pub(super) struct Blocks<E> {
    /// For each key and context, the index of its endings and their number.
    index: KeyMap<(u64, u64), (usize, usize)>,
    pub(super) endings: Vec<E>,
    bytes: usize,
}

impl<E: Default> Blocks<E> {
    /// Moves to the next run. Gives its first member's code, and no run if that stands alone.
    #[inline]
    pub(super) fn next<'p, F: Family>(
        &mut self,
        position: &'p mut Position<F>,
        recorder: &mut (impl Recorder<F::Code, Endings = E> + ?Sized),
    ) -> Option<(&'p F::Code, Option<Run>)> {
        let Position { family, code, state, left, given } = position;
        let (code, state) = (code.as_mut()?, state.as_mut().filter(|_| *left > 0)?);
        let moved = match *given {
            Given::Nothing => true,
            Given::Member | Given::Single => family.step(code, state, Direction::Forward),
            Given::Run(variation, _) => family.leap(code, state, variation, Direction::Forward),
        };
        if !moved {
            *left = 0;
            return None;
        }
        let Some(variation) = family.variation(code, state) else {
            (*given, *left) = (Given::Single, *left - 1);
            return Some((code, None));
        };
        let key = (variation.key, recorder.enter(code, variation));
        let (block, size) = match self.index.get(&key) {
            Some(&known) => known,
            None => self.learn(key, &mut |endings| {
                let mut push = |member: &F::Code| recorder.push(endings, member, variation);
                let size = visit_block(family, (code, state), variation, None, &mut push);
                (size, recorder.finish(endings))
            }),
        };
        let from = match given {
            Given::Single | Given::Run(..) => 0,
            _ => visit_block(family, (code, state), variation, Some(code), &mut |_| ()) - 1,
        };
        let members = (*left).min((size - from) as u64);
        let endings = from..from + members as usize;
        (*given, *left) = (Given::Run(variation, endings.end), *left - members);
        Some((code, Some(Run { variation, block, endings })))
    }

    /// Keeps the endings that `record` makes. It returns their number and their bytes.
    #[cold]
    fn learn(
        &mut self,
        key: (u64, u64),
        record: &mut dyn FnMut(&mut E) -> (usize, usize),
    ) -> (usize, usize) {
        if self.bytes > MAX_BYTES {
            *self = Self::default();
        }
        let mut endings = E::default();
        let (size, bytes) = record(&mut endings);
        let known = (self.endings.len(), size);
        self.bytes += bytes + 2 * size_of::<E>();
        self.index.insert(key, known);
        self.endings.push(endings);
        known
    }
}

/// Visits the members of a block from its first on, up to `last` or else to its end, and returns
/// their number. The code and the state are those of any member.
#[cold]
fn visit_block<F: Family>(
    family: &F,
    (code, state): (&F::Code, &F::State),
    variation: Variation,
    last: Option<&F::Code>,
    visit: &mut dyn FnMut(&F::Code),
) -> usize {
    let (mut member, mut state) = (code.clone(), state.clone());
    family.rewind(&mut member, &mut state, variation, Direction::Backward);
    let last = variation.of(last.unwrap_or(&member).as_slice()).to_vec();
    family.rewind(&mut member, &mut state, variation, Direction::Forward);
    let mut members = 0;
    loop {
        visit(&member);
        members += 1;
        if variation.of(member.as_slice()) == last
            || !family.step(&mut member, &mut state, Direction::Forward)
        {
            checkpoint(members * last.len());
            return members;
        }
    }
}
