//! The texts of one token: the first, and random ones.

use std::collections::HashMap;

use arborank_core::engine::Rng;
use arborank_core::engine::random::below;
use arborank_work::checkpoint;

use crate::characters::Characters;
use crate::graph::Graph;
use crate::regular::Dfa;
use crate::sizes::Extent;

/// A text has at least a length that is drawn below a power of two, of which there are so many.
const SCALES: u32 = 6;

/// So many characters past that length, a text takes the shortest way to an end.
const SLACK: usize = 32;

/// A class of thousands of characters must not crowd out the letters that keywords give classes of their own.
const MOST_COPIES: u32 = 16;

/// The part of a mode's automaton that leads to the endings of one token. Its first state is the start.
pub(super) struct Speller {
    pub(super) mode: usize,
    /// The first of its shortest texts that is not empty.
    pub(super) first: String,
    pub(super) is_fixed: bool,
    pub(super) has_line_breaks: bool,
    states: Vec<State>,
}

struct State {
    edges: Vec<Edge>,
    /// The lengths of the ways to an ending.
    extent: Extent,
}

struct Edge {
    target: usize,
    /// Rising, and each once for each of its characters, up to [`MOST_COPIES`].
    classes: Vec<usize>,
    /// An edge weighs the bits of its number of characters, so that a rare one such as an escape still turns
    /// up often. This is the sum up to and with this edge.
    weight_so_far: u64,
}

impl Speller {
    /// `sources` has the states with an edge to each. It is `None` if only the empty text has one of the endings.
    pub(super) fn new(dfa: &Dfa, sources: &Graph, endings: &[usize], mode: usize) -> Option<Self> {
        // A keyword has few of the states, so this never looks at all of them.
        let (mut kept, mut numbers, mut pending) =
            (vec![0], HashMap::from([(0, 0)]), endings.to_vec());
        pending.extend(&sources.0[0]);
        while let Some(state) = pending.pop() {
            if *numbers.entry(state).or_insert(kept.len()) == kept.len() {
                kept.push(state);
                pending.extend(&sources.0[state]);
            }
        }
        checkpoint(kept.len() * dfa.classes.members.len() * 16);
        let edges_of = |&state: &usize| -> Vec<(usize, Vec<usize>)> {
            let edges = dfa.states[state].edges().into_iter();
            edges
                .filter_map(|(target, classes)| Some((*numbers.get(&(target as usize))?, classes)))
                .collect()
        };
        let edges: Vec<_> = kept.iter().map(edges_of).collect();
        let graph =
            Graph(edges.iter().map(|own| own.iter().map(|edge| edge.0).collect()).collect());
        let extents = graph.extents(endings.iter().map(|ending| numbers[ending]));

        let members = &dfa.classes.members;
        let state = |(edges, &extent): (Vec<(usize, Vec<usize>)>, &Extent)| {
            let mut weight_so_far = 0;
            let edge = |(target, classes): (usize, Vec<usize>)| {
                weight_so_far += u64::from(
                    classes.iter().map(|&class| members[class].len()).sum::<u32>().min(127).ilog2()
                        + 1,
                );
                let copies = |class: usize| {
                    std::iter::repeat_n(class, members[class].len().min(MOST_COPIES) as usize)
                };
                Edge {
                    target,
                    classes: classes.into_iter().flat_map(copies).collect(),
                    weight_so_far,
                }
            };
            State {
                edges: edges
                    .into_iter()
                    .filter(|edge| !extents[edge.0].is_none())
                    .map(edge)
                    .collect(),
                extent,
            }
        };
        let states: Vec<State> = edges.into_iter().zip(&extents).map(state).collect();

        let (mut first, mut at) = (String::new(), &states[0]);
        while first.is_empty() || at.extent.least > 0 {
            // Classes are in the order of their first characters.
            let edge = at
                .edges
                .iter()
                .min_by_key(|edge| (states[edge.target].extent.least, edge.classes[0]))?;
            first.push(members[edge.classes[0]].get(0));
            at = &states[edge.target];
        }
        let classes = || {
            states
                .iter()
                .flat_map(|state| &state.edges)
                .flat_map(|edge| &edge.classes)
                .map(|&class| &members[class])
        };
        let length = first.chars().count();
        let is_fixed = states[0].extent.most == length
            && classes().map(|class| class.len() as usize).sum::<usize>() == length;
        let has_line_breaks = classes().any(Characters::has_line_break);
        Some(Self { mode, first, is_fixed, has_line_breaks, states })
    }

    /// A random walk that may not end before a random length, and then ends at each ending on the toss of a coin.
    pub(super) fn spell<R: Rng + ?Sized>(
        &self,
        members: &[Characters],
        rng: &mut R,
        out: &mut Vec<u32>,
    ) {
        if self.is_fixed {
            return out.extend(self.first.chars().map(u32::from));
        }
        let (mut state, start) = (&self.states[0], out.len());
        let wanted = Some(below(1 << below(SCALES, rng), rng) as usize)
            .filter(|&length| length <= state.extent.most)
            .unwrap_or(0);
        loop {
            // One word has a coin, and fractions of 15, 16 and 32 bits for the edge, the class and the character.
            let (length, word) = (out.len() - start, rng.next_u64());
            let is_late = length >= wanted + SLACK;
            if state.extent.least == 0
                && length >= wanted.max(1)
                && (word >> 63 == 0 || is_late || state.edges.is_empty())
            {
                return;
            }
            let share =
                ((word >> 48 & 0x7fff) * state.edges[state.edges.len() - 1].weight_so_far) >> 15;
            let edge =
                &state.edges[state.edges.partition_point(|edge| edge.weight_so_far <= share)];
            let target = &self.states[edge.target];
            let is_allowed = match is_late {
                true => target.extent.least < state.extent.least,
                false => target.extent.most.saturating_add(length + 1) >= wanted,
            };
            if is_allowed {
                let class = &members[edge.classes
                    [((word >> 32 & 0xffff) * edge.classes.len() as u64) as usize >> 16]];
                out.push(
                    class
                        .get((((word & 0xffff_ffff) * u64::from(class.len())) >> 32) as u32)
                        .into(),
                );
                state = target;
            }
        }
    }
}
