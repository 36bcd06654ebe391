//! What a family of [`Sequences`](super::Sequences) supplies.

use std::ops::Range;

use arborank_core::engine::{Digits, Direction};

/// A state that choices change in place. Every choice that it offers must lead on to a whole sequence, so no
/// listing ever visits a dead end.
#[doc(hidden)]
pub trait Machine {
    /// All that matters of the choices so far.
    type State: Clone + Send + Sync;

    /// The most members of a block, below 2^11. Larger blocks are copied sooner, and take longer to learn.
    const MOST_ENDINGS: u32 = 256;

    /// The state before any choice, unless there is no sequence.
    fn start(&self) -> Option<Self::State>;

    /// Whether the sequence ends here. Nothing can follow it then.
    fn is_whole(&self, state: &Self::State) -> bool;

    /// A symbol and a number of copies of it, if that is the only way to the end. A listing then writes them at once,
    /// and leaves the state as it is.
    #[inline]
    fn forced(&self, _state: &Self::State) -> Option<(u32, usize)> {
        None
    }

    /// The first choice in this direction that lies beyond `passed`. It may use the state for scratch.
    fn next(&self, state: &mut Self::State, passed: Option<u32>, way: Direction) -> Option<u32>;

    /// Makes a choice.
    fn push(&self, state: &mut Self::State, choice: u32);

    /// Takes back the last choice, which is given.
    fn pop(&self, state: &mut Self::State, choice: u32);

    /// All that the symbols after a state depend on. Far from the end there should be none, since the engine
    /// walks to the end from each state with a new key.
    fn key(&self, state: &mut Self::State) -> Option<Key>;

    /// See [`Stepping::digits`](arborank_core::engine::Stepping::digits).
    fn digits(&self) -> Digits;

    /// The symbol that a choice writes, where a choice says more than its symbol does.
    #[inline]
    fn symbol(&self, _state: &Self::State, choice: u32) -> u32 {
        choice
    }

    /// Turns the symbols of a whole member back into its choices.
    fn read(&self, _symbols: &mut [u32]) {}
}

/// The numbers of ways to go on, along one member. Each method gets the state before the choice.
#[doc(hidden)]
pub trait Completions<M: Machine, A> {
    /// The members that go on with this choice.
    fn after(&mut self, state: &M::State, choice: u32) -> &A;

    /// Follows the member's own choice.
    fn take(&mut self, _state: &M::State, _choice: u32) {}
}

/// A list of numbers in one word. Different lists have different keys.
#[derive(Clone, Copy, Debug)]
pub struct Key(pub(super) u64);

impl Key {
    /// The most bits of a key.
    pub(super) const BITS: u32 = 53;

    /// The key of these numbers, if they fit. Each takes twice its own bits, in the gamma code of Elias (1975).
    #[inline]
    pub fn of(numbers: impl IntoIterator<Item = u32>) -> Option<Self> {
        numbers.into_iter().try_fold(Self(1), Self::and)
    }

    /// The key with one more number.
    #[inline]
    pub fn and(self, number: u32) -> Option<Self> {
        let code = u64::from(number) + 1;
        let bits = 2 * code.ilog2() + 1;
        (self.0.ilog2() + bits < Self::BITS).then(|| Self(self.0 << bits | code))
    }

    /// The key with each entry of a sparse list: its place, which rises, and its number. Nothing may follow.
    #[inline]
    pub fn and_entries(self, entries: impl IntoIterator<Item = (usize, u32)>) -> Option<Self> {
        let mut next = 0;
        entries.into_iter().try_fold(self, |key, (place, number)| {
            key.and((place - std::mem::replace(&mut next, place + 1)) as u32)?.and(number)
        })
    }
}

/// The part of a range that lies beyond the choice that was `passed`.
#[inline]
pub fn untried(range: Range<u32>, passed: Option<u32>, way: Direction) -> Range<u32> {
    match (passed, way) {
        (None, _) => range,
        (Some(passed), Direction::Forward) => range.start.max(passed + 1)..range.end,
        (Some(passed), Direction::Backward) => range.start..range.end.min(passed),
    }
}

/// The first of some rising numbers, in this direction, that is allowed.
#[inline]
pub fn first(
    mut numbers: impl DoubleEndedIterator<Item = u32>,
    way: Direction,
    mut is_allowed: impl FnMut(u32) -> bool,
) -> Option<u32> {
    match way {
        Direction::Forward => numbers.find(|&number| is_allowed(number)),
        Direction::Backward => numbers.rfind(|&number| is_allowed(number)),
    }
}
