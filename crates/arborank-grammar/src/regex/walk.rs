//! Going along a string while counting the strings below it.
//!
//! Each character passes over the strings that have a lower one in its place. Their number is long,
//! so those of several characters are gathered in words, and then counted in one go.

use arborank_core::engine::limbs::Limbs;
use arborank_methods::shares::Rounded;
use arborank_work::checkpoint;

use super::Matches;
use super::automaton::{Automaton, Edge, START, State};
use crate::table::Table;

/// A walk along a string, and the lower strings that it has passed but not yet counted.
pub(super) struct Walk<'a> {
    states: &'a [State],
    table: &'a Table<Limbs>,
    state: usize,
    /// The number of characters still to come.
    pub(super) left: usize,
    /// Those strings by their prefixes of the length so far: each state, and how many lead to it.
    prefixes: Vec<(usize, u64)>,
    spare: Vec<(usize, u64)>,
    /// With fewer prefixes, their number stays in a word after one more character.
    most_prefixes: u64,
}

impl<'a> Walk<'a> {
    /// Settling costs a pass over the rank for each state, so few are let gather.
    const MAX_STATES: usize = 8;

    pub(super) fn new(family: &'a Matches, table: &'a Table<Limbs>, left: usize) -> Self {
        let Automaton { states, width } = family.automaton();
        Self {
            most_prefixes: u64::MAX / u64::from(width + 1),
            states,
            table,
            state: START,
            left,
            prefixes: Vec::new(),
            spare: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn state(&self) -> &'a State {
        &self.states[self.state]
    }

    /// Takes the character with this number on this edge.
    #[inline]
    pub(super) fn take(&mut self, edge: usize, index: u32) -> &'a Edge {
        let (edges, longer) = (&self.state().edges, &mut self.spare);
        let mut add = |target: usize, prefixes: u64| match longer
            .iter_mut()
            .find(|(state, _)| *state == target)
        {
            Some((_, sum)) => *sum += prefixes,
            None => longer.push((target, prefixes)),
        };
        for (state, prefixes) in self.prefixes.drain(..) {
            for edge in &self.states[state].edges {
                add(edge.target, prefixes * u64::from(edge.characters.len()));
            }
        }
        edges[..edge].iter().for_each(|lower| add(lower.target, lower.characters.len().into()));
        add(edges[edge].target, index.into());
        std::mem::swap(&mut self.prefixes, &mut self.spare);
        (self.state, self.left) = (edges[edge].target, self.left - 1);
        &edges[edge]
    }

    /// Whether it must be settled before it goes on.
    #[inline]
    pub(super) fn is_due(&self) -> bool {
        let prefixes: u64 = self.prefixes.iter().map(|&(_, prefixes)| prefixes).sum();
        self.left == 0 || self.prefixes.len() > Self::MAX_STATES || prefixes >= self.most_prefixes
    }

    /// Hands over the strings that it has passed, as multiples of counts.
    #[inline]
    pub(super) fn settle(&mut self, mut count: impl FnMut(u64, &Limbs)) {
        checkpoint(self.prefixes.len() * (self.left / 8));
        self.prefixes
            .drain(..)
            .for_each(|(state, times)| count(times, self.table.get(state, self.left)));
    }

    /// Takes the character that a rank within the rest of the string has. The walk is settled.
    pub(super) fn take_exactly(&mut self, rank: &mut Limbs) -> char {
        self.left -= 1;
        checkpoint(self.left / 8);
        let found = self.state().edges.iter().find_map(|edge| {
            let passed =
                rank.take_multiples(self.table.get(edge.target, self.left), edge.characters.len());
            (passed < edge.characters.len()).then_some((edge, passed))
        });
        let (edge, index) = found.expect("the rank is below the count");
        self.state = edge.target;
        edge.characters.get(index)
    }
}

/// The leading bits of a rank, which tell its next several characters.
pub(super) struct Estimate<'a> {
    counts: &'a Table<Rounded>,
    /// The unit is 2 to this power, which puts all counts below 2^62.
    unit: u32,
    /// The rank is below `rank + 1`, and at least `rank − doubt`.
    rank: u64,
    doubt: u64,
}

impl<'a> Estimate<'a> {
    pub(super) fn new(counts: &'a Table<Rounded>, walk: &Walk<'_>, rank: &Limbs) -> Self {
        let unit = counts.get(walk.state, walk.left).bits.saturating_sub(61);
        Self {
            counts,
            unit,
            rank: rank.shifted(unit as usize),
            doubt: if unit > 0 { walk.left as u64 } else { 0 },
        }
    }

    /// The edge of the next character and its number there, if they are certain.
    #[inline]
    pub(super) fn next(&mut self, walk: &Walk<'_>) -> Option<(usize, u32)> {
        for (number, edge) in walk.state().edges.iter().enumerate() {
            let Rounded { fraction, bits } = *self.counts.get(edge.target, walk.left - 1);
            let (each, characters) =
                (fraction.unbounded_shr(64 + self.unit - bits), edge.characters.len().into());
            let passed = if self.rank < each * characters { self.rank / each } else { characters };
            self.rank -= passed * each;
            // Each count loses less than 1 to the unit.
            self.doubt += passed * u64::from(self.unit > 0);
            if passed < characters {
                return (self.rank >= self.doubt).then_some((number, passed as u32));
            }
        }
        None
    }
}
