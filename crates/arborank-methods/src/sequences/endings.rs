//! Finding the states that have few enough endings for a block.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use arborank_core::engine::Direction;
use arborank_work::checkpoint;

use super::machine::{Key, Machine};

const SLOT_BITS: u32 = 15;
const COUNT_BITS: u32 = u64::BITS - Key::BITS;

/// The endings of the states that have come up. A slot holds a key with its count, so threads need no lock. A count
/// that another has displaced is just worked out again.
pub(super) struct EndingCounts(Box<[AtomicU64]>);

/// A state whose endings are being counted, with the choice that was tried last.
struct Open {
    key: Option<Key>,
    choice: Option<u32>,
    endings: u32,
}

impl EndingCounts {
    pub(super) fn new() -> Self {
        Self((0..1 << SLOT_BITS).map(|_| AtomicU64::new(0)).collect())
    }

    #[inline]
    fn slot(&self, key: Key) -> &AtomicU64 {
        &self.0[(key.0.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SLOT_BITS)) as usize]
    }

    #[inline]
    fn known(&self, key: Key) -> Option<u32> {
        let entry = self.slot(key).load(Relaxed);
        (entry >> COUNT_BITS == key.0).then_some(entry as u32 % (1 << COUNT_BITS))
    }

    /// The endings of a state with this key, or one more than the machine's most if they are more than that.
    #[inline]
    pub(super) fn of<M: Machine>(&self, machine: &M, state: &mut M::State, key: Key) -> u32 {
        self.known(key).unwrap_or_else(|| self.count(machine, state, key))
    }

    #[cold]
    fn count<M: Machine>(&self, machine: &M, state: &mut M::State, key: Key) -> u32 {
        let (mut path, mut open) = (Vec::new(), Open { key: Some(key), choice: None, endings: 0 });
        loop {
            checkpoint(32);
            let is_few = open.endings <= M::MOST_ENDINGS;
            let endings = match is_few
                .then(|| machine.next(state, open.choice, Direction::Forward))
                .flatten()
            {
                Some(choice) => {
                    open.choice = Some(choice);
                    machine.push(state, choice);
                    let is_whole = machine.is_whole(state);
                    let key = if is_whole { None } else { machine.key(state) };
                    let Some(endings) = is_whole.then_some(1).or_else(|| self.known(key?)) else {
                        path.push(std::mem::replace(
                            &mut open,
                            Open { key, choice: None, endings: 0 },
                        ));
                        continue;
                    };
                    endings
                }
                None => {
                    let endings = open.endings.min(M::MOST_ENDINGS + 1);
                    if let Some(key) = open.key {
                        self.slot(key).store(key.0 << COUNT_BITS | u64::from(endings), Relaxed);
                    }
                    let Some(before) = path.pop() else { return endings };
                    open = before;
                    endings
                }
            };
            open.endings += endings;
            machine.pop(state, open.choice.expect("a choice has led to these endings"));
        }
    }
}
