//! A pattern's deterministic automaton, whose edges are sets of characters.

use std::ops::RangeInclusive;

use crate::DefinitionErrorKind;
use crate::characters::Characters;
use crate::limits::MAX_AUTOMATON_BYTES;
use crate::regular::{DEAD, Dfa, DfaState};
use crate::sizes::Extent;

/// The state before the first character.
pub(super) const START: usize = 0;

const NO_EDGE: u8 = u8::MAX;

pub(super) struct Automaton {
    /// In the order of their depths.
    pub(super) states: Vec<State>,
    /// The most characters that one state takes.
    pub(super) width: u32,
}

pub(super) struct State {
    /// Each has only characters below those of the next, and leads to a state that can accept.
    pub(super) edges: Vec<Edge>,
    /// What [`find`](Self::find) gives for each ASCII character.
    ascii: [[u8; 2]; 128],
    pub(super) accepts: bool,
    /// The length of the shortest string that leads here.
    pub(super) depth: usize,
    /// The lengths of the strings that lead from here to an accepting state.
    pub(super) extent: Extent,
}

pub(super) struct Edge {
    pub(super) characters: Characters,
    /// The last of them.
    last: char,
    pub(super) target: usize,
}

impl State {
    /// `extents` has that of each state.
    fn new(row: &DfaState, dfa: &Dfa, extent: Extent, extents: &[Extent]) -> Self {
        let moves =
            dfa.classes.intervals.iter().map(|(interval, class)| (interval, row.targets[*class]));
        let moves = moves
            .filter(|&(_, target)| target != DEAD)
            .map(|(interval, target)| (interval, target as usize));
        let moves: Vec<_> = moves.filter(|&(_, target)| !extents[target].is_none()).collect();
        let edge = |run: &[(&RangeInclusive<char>, usize)]| {
            let (last, target) = run[run.len() - 1];
            let characters = Characters::new(run.iter().map(|&(interval, _)| interval.clone()));
            Edge { characters, last: *last.end(), target }
        };
        let edges: Vec<Edge> = moves.chunk_by(|a, b| a.1 == b.1).map(edge).collect();
        let mut ascii = [[NO_EDGE; 2]; 128];
        for (number, edge) in (0..NO_EDGE).zip(&edges) {
            for (character, index) in
                edge.characters.ranges().flatten().take_while(char::is_ascii).zip(0..)
            {
                ascii[character as usize] = [number, index];
            }
        }
        Self { edges, ascii, accepts: !row.matches.is_empty(), depth: row.depth, extent }
    }

    /// The index of a character's edge, and its number there.
    #[inline]
    pub(super) fn find(&self, character: char) -> Option<(usize, u32)> {
        if let Some(&[edge, index]) = self.ascii.get(character as usize) {
            return (edge != NO_EDGE).then_some((edge.into(), index.into()));
        }
        let edge = self.edges.partition_point(|edge| edge.last < character);
        Some((edge, self.edges.get(edge)?.characters.index_of(character.into())?))
    }
}

impl Automaton {
    pub(super) fn new(dfa: &Dfa) -> Result<Self, DefinitionErrorKind> {
        let accepting =
            (0..dfa.states.len()).filter(|&state| !dfa.states[state].matches.is_empty());
        let (extents, mut states, mut bytes) = (dfa.graph().extents(accepting), Vec::new(), 0);
        for (row, &extent) in dfa.states.iter().zip(&extents) {
            let state = State::new(row, dfa, extent, &extents);
            bytes += state
                .edges
                .iter()
                .map(|edge| size_of::<Edge>() * edge.characters.ranges().count().div_ceil(4))
                .sum::<usize>();
            DefinitionErrorKind::within(
                "the number of bytes in the automaton",
                bytes,
                MAX_AUTOMATON_BYTES,
            )?;
            states.push(state);
        }
        let widths =
            states.iter().map(|state| state.edges.iter().map(|edge| edge.characters.len()).sum());
        Ok(Self { width: widths.max().unwrap_or(0), states })
    }
}
