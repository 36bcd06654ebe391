//! From one string to its neighbour, and the blocks of strings that share all but their ends.

use arborank_core::engine::{Direction, Stepping, Variation};

use super::automaton::START;
use super::{Match, Matches};
use crate::sizes::walk;

/// The most characters that vary in a block.
const MAX_TAIL: usize = 32;
/// The most bits in the number of its members.
const MAX_BLOCK_BITS: u32 = 10;

impl Matches {
    /// The first character at a state that `left` more can follow, or the first past another. Also
    /// gives the state that it leads to.
    #[inline]
    fn pick(
        &self,
        state: usize,
        left: usize,
        past: Option<char>,
        way: Direction,
    ) -> Option<(char, usize)> {
        let state = &self.automaton().states[state];
        let within = |edge: usize, past: Option<usize>| {
            let edge = &state.edges[edge];
            let index = walk(0..edge.characters.len() as usize, past, way).next()?;
            self.can_finish(edge.target, left)
                .then(|| (edge.characters.get(index as u32), edge.target))
        };
        let past = past.and_then(|past| state.find(past));
        past.and_then(|(edge, index)| within(edge, Some(index as usize))).or_else(|| {
            walk(0..state.edges.len(), past.map(|(edge, _)| edge), way)
                .find_map(|edge| within(edge, None))
        })
    }

    /// Keeps the first `kept` characters, and fills up to `length` with the first that can follow.
    fn fill(
        &self,
        string: &mut Match,
        states: &mut Vec<usize>,
        kept: usize,
        length: usize,
        way: Direction,
    ) {
        string.0.truncate(kept);
        states.truncate(kept + 1);
        for at in kept..length {
            let (character, next) =
                self.pick(states[at], length - at - 1, None, way).expect("the state can finish");
            string.0.push(character);
            states.push(next);
        }
    }

    /// The first length that has members, or the first past another.
    fn length(&self, past: Option<usize>, way: Direction) -> Option<usize> {
        self.0.lengths.walk(past, way).find(|&length| self.can_finish(START, length))
    }
}

impl Stepping<Match> for Matches {
    /// The state before each character, and after the last.
    type State = Vec<usize>;

    fn origin(&self, way: Direction) -> Option<Match> {
        let mut string = Match(Vec::new());
        self.fill(&mut string, &mut vec![START], 0, self.length(None, way)?, way);
        Some(string)
    }

    fn state(&self, string: &Match) -> Vec<usize> {
        let mut states = vec![START];
        for (at, &character) in string.0.iter().enumerate() {
            let state = &self.automaton().states[states[at]];
            let (edge, _) = state.find(character).expect("the string is a member");
            states.push(state.edges[edge].target);
        }
        states
    }

    fn step(&self, string: &mut Match, states: &mut Vec<usize>, way: Direction) -> bool {
        let length = string.0.len();
        for at in (0..length).rev() {
            if let Some(picked) = self.pick(states[at], length - at - 1, Some(string.0[at]), way) {
                (string.0[at], states[at + 1]) = picked;
                self.fill(string, states, at + 1, length, way);
                return true;
            }
        }
        let Some(length) = self.length(Some(length), way) else { return false };
        self.fill(string, states, 0, length, way);
        true
    }

    fn variation(&self, string: &Match, states: &Vec<usize>) -> Option<Variation> {
        let (length, table) = (string.0.len(), self.rounded());
        let is_small =
            |&left: &usize| table.get(states[length - left], left).bits <= MAX_BLOCK_BITS;
        let left = (1..=length.min(MAX_TAIL)).take_while(is_small).last()?;
        let key = (states[length - left] * (MAX_TAIL + 1) + left) * 2 + usize::from(left == length);
        Some(Variation::suffix(length - left, key as u64))
    }

    fn rewind(
        &self,
        string: &mut Match,
        states: &mut Vec<usize>,
        variation: Variation,
        way: Direction,
    ) {
        self.fill(string, states, variation.before, string.0.len(), way);
    }
}
