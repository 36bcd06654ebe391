//! A pattern's deterministic automaton, whose edges are sets of characters.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::determinize::{RawState, Transitions};
use crate::characters::Characters;
use crate::graph::Graph;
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
    fn new(
        row: &RawState,
        intervals: &[RangeInclusive<char>],
        extent: Extent,
        extents: &[Extent],
    ) -> Self {
        let moves = intervals
            .iter()
            .zip(&row.targets)
            .filter_map(|(interval, &target)| Some((interval, target? as usize)));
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
        Self { edges, ascii, accepts: row.accepts, depth: row.depth, extent }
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
    pub(super) fn new(mut transitions: Transitions) -> Self {
        transitions.merge_states();
        let (Transitions { intervals, rows }, extents) = (&transitions, extents(&transitions.rows));
        let state = |(row, &extent)| State::new(row, intervals, extent, &extents);
        let states: Vec<State> = rows.iter().zip(&extents).map(state).collect();
        let widths =
            states.iter().map(|state| state.edges.iter().map(|edge| edge.characters.len()).sum());
        Self { width: widths.max().unwrap_or(0), states }
    }
}

/// For each state, the lengths of the strings that lead from it to an accepting one.
fn extents(rows: &[RawState]) -> Vec<Extent> {
    let targets =
        |row: &RawState| row.targets.iter().flatten().map(|&target| target as usize).collect();
    let graph = Graph(rows.iter().map(targets).collect());
    let unbounded = |least| Extent { least, most: Extent::UNBOUNDED };

    let mut extents = vec![Extent::NONE; rows.len()];
    let mut queue: VecDeque<(usize, usize)> =
        (0..rows.len()).filter(|&state| rows[state].accepts).map(|state| (state, 0)).collect();
    let sources = graph.reversed();
    while let Some((state, least)) = queue.pop_front() {
        if extents[state].is_none() {
            extents[state] = unbounded(least);
            queue.extend(sources.0[state].iter().map(|&source| (source, least + 1)));
        }
    }
    let graph = graph.filtered(|_, target| !extents[target].is_none());
    for state in graph.sorted() {
        extents[state].most =
            graph.0[state].iter().map(|&target| extents[target].most + 1).max().unwrap_or(0);
    }
    extents
}
