//! Successor and predecessor: choices are taken back until one can move on, and the rest are made anew.

use arborank_core::engine::{Digits, Direction, Stepping, Variation};
use arborank_work::checkpoint;

use super::endings::EndingCounts;
use super::{Machine, Sequences};

/// Fewer members are written sooner one by one than as a block.
const LEAST_ENDINGS: u32 = 3;

/// A member as its choices, but for any that are [forced](Machine::forced) at its end.
#[derive(Clone, Debug)]
pub struct Path<S> {
    state: S,
    choices: Vec<u32>,
    tail: Option<Tail>,
}

/// The choices after the first state along a member that has few endings.
#[derive(Clone, Copy, Debug)]
struct Tail {
    start: usize,
    /// The key of that state, unless its endings are too few for a block.
    key: Option<u64>,
}

impl<M: Machine> Sequences<M> {
    /// Makes a choice, and looks for the start of the tail after it. So no block starts at index 0.
    #[inline]
    fn push(
        &self,
        symbols: &mut Vec<u32>,
        Path { state, choices, tail }: &mut Path<M::State>,
        choice: u32,
    ) {
        symbols.push(self.machine.symbol(state, choice));
        choices.push(choice);
        self.machine.push(state, choice);
        if tail.is_none()
            && !self.machine.is_whole(state)
            && let Some(key) = self.machine.key(state)
            && let endings = self.counts.get(EndingCounts::new).of(&self.machine, state, key)
            && endings <= M::MOST_ENDINGS
        {
            *tail = Some(Tail {
                start: choices.len(),
                key: (endings >= LEAST_ENDINGS).then_some(key.0),
            });
        }
    }

    /// Appends the first completion in this direction.
    #[inline]
    fn complete(&self, symbols: &mut Vec<u32>, path: &mut Path<M::State>, way: Direction) {
        while !self.machine.is_whole(&path.state) {
            if let Some((symbol, copies)) = self.machine.forced(&path.state) {
                return symbols.resize(symbols.len() + copies, symbol);
            }
            if symbols.len() % 64 == 63 {
                checkpoint(4096);
            }
            let choice = self.machine.next(&mut path.state, None, way);
            self.push(symbols, path, choice.expect("every state that is offered has a completion"));
        }
    }

    /// Moves to the nearest member that differs before the choice with the index `end`.
    fn step_before(
        &self,
        code: &mut Vec<u32>,
        path: &mut Path<M::State>,
        end: usize,
        way: Direction,
    ) -> bool {
        let Path { state, choices, tail } = path;
        let moved = choices.iter().enumerate().rev().find_map(|(index, &choice)| {
            self.machine.pop(state, choice);
            Some((index, (index < end).then(|| self.machine.next(state, Some(choice), way))??))
        });
        let Some((index, choice)) = moved else {
            choices.iter().for_each(|&choice| self.machine.push(state, choice));
            return false;
        };
        tail.take_if(|tail| index < tail.start);
        choices.truncate(index);
        self.turn(code);
        code.truncate(index);
        self.push(code, path, choice);
        self.complete(code, path, way);
        self.turn(code);
        true
    }

    /// The number of choices that a block leaves as they are.
    fn fixed(variation: Variation) -> usize {
        variation.before + variation.after
    }
}

impl<M: Machine> Stepping<Vec<u32>> for Sequences<M> {
    type State = Path<M::State>;

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        // With a tail from the start, none is looked for.
        let (tail, mut code) = (Some(Tail { start: 0, key: None }), Vec::new());
        self.complete(
            &mut code,
            &mut Path { state: self.machine.start()?, choices: Vec::new(), tail },
            way,
        );
        self.turn(&mut code);
        Some(code)
    }

    fn state(&self, code: &Vec<u32>) -> Self::State {
        let (mut path, mut symbols) =
            (Path { state: self.start(), choices: Vec::new(), tail: None }, Vec::new());
        for choice in self.choices(code) {
            if self.machine.forced(&path.state).is_some() {
                break;
            }
            checkpoint(32);
            self.push(&mut symbols, &mut path, choice);
        }
        path
    }

    #[inline]
    fn step(&self, code: &mut Vec<u32>, path: &mut Self::State, way: Direction) -> bool {
        self.step_before(code, path, usize::MAX, way)
    }

    fn digits(&self) -> Option<Digits> {
        // A packed block has its fixed symbols in one place, and those at the back move with the length of the ending.
        (!self.is_backwards).then(|| self.machine.digits())
    }

    #[inline]
    fn variation(&self, _: &Vec<u32>, path: &Self::State) -> Option<Variation> {
        let Tail { start, key } = path.tail?;
        Some(if self.is_backwards {
            Variation::prefix(start, key?)
        } else {
            Variation::suffix(start, key?)
        })
    }

    fn rewind(
        &self,
        code: &mut Vec<u32>,
        path: &mut Self::State,
        variation: Variation,
        way: Direction,
    ) {
        let fixed = Self::fixed(variation);
        path.choices
            .drain(fixed..)
            .rev()
            .for_each(|choice| self.machine.pop(&mut path.state, choice));
        self.turn(code);
        code.truncate(fixed);
        self.complete(code, path, way);
        self.turn(code);
    }

    #[inline]
    fn leap(
        &self,
        code: &mut Vec<u32>,
        path: &mut Self::State,
        variation: Variation,
        way: Direction,
    ) -> bool {
        self.step_before(code, path, Self::fixed(variation), way)
    }
}
