//! Sequences of numbers in which a state decides what may come next.
//!
//! A family describes a [`Machine`]: its state, and the choices that may follow it. It gets its steps and its
//! blocks from that alone, and its ranks once it can count the [`Completions`] of a state. Where the state is a few
//! words and the family knows its blocks, [`lex`](crate::lex) steps faster.

mod endings;
mod machine;
mod step;

use arborank_core::engine::{Arithmetic, Direction};
use arborank_work::checkpoint;

use self::endings::EndingCounts;
pub use self::machine::{Completions, Key, Machine, first, untried};
use crate::Shared;

/// The sequences of a [`Machine`], in the lexicographic order of their choices.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sequences<M> {
    machine: M,
    /// Whether a code has its symbols from the last choice to the first.
    is_backwards: bool,
    counts: Shared<EndingCounts>,
}

impl<M: Machine> Sequences<M> {
    /// The codes that have a symbol for each choice, in order.
    pub fn new(machine: M) -> Self {
        Self { machine, is_backwards: false, counts: Shared::default() }
    }

    /// With `backwards`, the first choice is the last symbol, so that the codes are in colexicographic order.
    #[must_use]
    pub fn written_backwards(self, backwards: bool) -> Self {
        Self { is_backwards: backwards, ..self }
    }

    /// The machine.
    #[inline]
    pub fn machine(&self) -> &M {
        &self.machine
    }

    /// Turns symbols into the order of their choices, or back.
    fn turn(&self, symbols: &mut [u32]) {
        if self.is_backwards {
            symbols.reverse();
        }
    }

    fn choices(&self, code: &[u32]) -> Vec<u32> {
        let mut choices = code.to_vec();
        self.turn(&mut choices);
        self.machine.read(&mut choices);
        choices
    }

    fn start(&self) -> M::State {
        self.machine.start().expect("the family has a member")
    }

    /// The rank of a member: the completions of all choices that it passes over.
    pub fn rank<A: Arithmetic>(&self, mut completions: impl Completions<M, A>, code: &[u32]) -> A {
        let (mut state, mut rank) = (self.start(), A::default());
        for taken in self.choices(code) {
            let mut passed = None;
            while let Some(choice) = self.machine.next(&mut state, passed, Direction::Forward)
                && choice != taken
            {
                checkpoint(16);
                rank += completions.after(&state, choice);
                passed = Some(choice);
            }
            completions.take(&state, taken);
            self.machine.push(&mut state, taken);
        }
        rank
    }

    /// The member of a rank.
    pub fn unrank<A: Arithmetic>(
        &self,
        mut completions: impl Completions<M, A>,
        mut rank: A,
    ) -> Vec<u32> {
        let (mut state, mut code, mut passed) = (self.start(), Vec::new(), None);
        while !self.machine.is_whole(&state) {
            checkpoint(16);
            let choice = self.machine.next(&mut state, passed, Direction::Forward);
            let choice = choice.expect("the rank is below the count");
            let members = completions.after(&state, choice);
            passed = (rank >= *members).then_some(choice);
            if passed.is_some() {
                rank -= members;
            } else {
                completions.take(&state, choice);
                code.push(self.machine.symbol(&state, choice));
                self.machine.push(&mut state, choice);
            }
        }
        self.turn(&mut code);
        code
    }
}
