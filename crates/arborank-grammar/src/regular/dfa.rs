//! The deterministic automaton of some expressions (Rabin and Scott, 1959).

use std::collections::HashMap;

use arborank_work::checkpoint;

use super::classes::Classes;
use super::nfa::Nfa;
use super::threads::{NEVER, Numbered, Runner};
use super::{PlainState, Preference, Regular};
use crate::DefinitionErrorKind;
use crate::characters::Characters;
use crate::graph::Graph;
use crate::limits::{MAX_AUTOMATON_BYTES, MAX_AUTOMATON_STEPS, MAX_NESTING, MAX_STATES};

/// The target after which nothing can match.
pub(crate) const DEAD: u32 = u32::MAX;

/// Looking for equivalent states stops after reading so many transitions.
const MAX_MERGING_STEPS: usize = 1 << 20;

pub(crate) struct Dfa {
    pub(crate) classes: Classes,
    /// In the order of their depths, so the first is the start.
    pub(crate) states: Vec<DfaState>,
    /// The named expressions that nest in themselves, and were followed only so deep.
    pub(crate) unrolled: Vec<usize>,
}

pub(crate) struct DfaState {
    /// The state that each class leads to.
    pub(crate) targets: Box<[u32]>,
    /// The expressions that match, in order, if the text ends here.
    pub(crate) matches: Box<[u32]>,
    /// If a look-ahead reaches past here, those that may match before a character of each class.
    pub(crate) matches_before: Box<[Box<[u32]>]>,
    /// The length of the shortest text that leads here.
    #[cfg_attr(
        not(feature = "regex"),
        expect(dead_code, reason = "only the tables of a pattern need it")
    )]
    pub(crate) depth: usize,
}

impl DfaState {
    /// Each target with the classes that lead there, in the order of the first of those.
    pub(crate) fn edges(&self) -> Vec<(u32, Vec<usize>)> {
        let mut classes =
            Vec::from_iter((0..self.targets.len()).filter(|&class| self.targets[class] != DEAD));
        classes.sort_by_key(|&class| self.targets[class]);
        let runs = classes.chunk_by(|&one, &other| self.targets[one] == self.targets[other]);
        let mut edges: Vec<_> = runs.map(|run| (self.targets[run[0]], run.to_vec())).collect();
        edges.sort_by_key(|(_, classes)| classes[0]);
        edges
    }
}

impl Dfa {
    /// The states, with an edge for each target.
    pub(crate) fn graph(&self) -> Graph {
        let targets = |state: &DfaState| {
            state.edges().into_iter().map(|(target, _)| target as usize).collect()
        };
        Graph(self.states.iter().map(targets).collect())
    }

    /// Finds the states that texts lead to, breadth first. The expressions may call those that are `named`.
    pub(crate) fn new(
        expressions: &[&Regular],
        named: &[Regular],
        preference: Preference,
    ) -> Result<Self, DefinitionErrorKind> {
        let nfa = Nfa::new(expressions, named, preference)?;
        let (classes, mut runner, mut found) =
            (Classes::new(&nfa.sets), Runner::new(&nfa), Numbered::new());
        found.number(&runner.start());
        let (mut states, mut depths, mut next, mut steps) = (Vec::new(), vec![0], Vec::new(), 0);
        while let Some(&depth) = depths.get(states.len()) {
            let state = found.get(states.len() as u32);
            let threads = state[state.len() - 1];
            let (open, mut targets, mut matches_before) =
                (runner.open_matches(threads), Vec::new(), Vec::new());
            for class in &classes.members {
                runner.read(&state, class.get(0), &mut next);
                targets.push(if next.last() == Some(&NEVER) { DEAD } else { found.number(&next) });
                matches_before.extend(open.as_ref().map(|open| runner.matches_before(open)));

                let work = std::mem::take(&mut runner.work);
                checkpoint(64 + 8 * work);
                // A list of threads takes about as long to number as so many edges.
                steps += work + 8 * state.len();
                let bytes = runner.bytes()
                    + found.bytes
                    + found.len() * classes.members.len() * size_of::<u32>();
                DefinitionErrorKind::within(
                    "the number of states of the automaton",
                    found.len(),
                    MAX_STATES,
                )?;
                DefinitionErrorKind::within(
                    "the number of bytes in the automaton",
                    bytes,
                    MAX_AUTOMATON_BYTES,
                )?;
                DefinitionErrorKind::within(
                    "the number of steps to make the automaton",
                    steps,
                    MAX_AUTOMATON_STEPS,
                )?;
                DefinitionErrorKind::within("the nesting", runner.deepest, MAX_NESTING)?;
            }
            depths.resize(found.len(), depth + 1);
            let (targets, matches_before) = (targets.into(), matches_before.into());
            states.push(DfaState {
                targets,
                matches: runner.matches_at_end(threads),
                matches_before,
                depth,
            });
        }
        Ok(Self { classes, states, unrolled: nfa.unrolled.clone() })
    }

    /// The automaton of the whole texts that one expression matches.
    pub(crate) fn of_whole(
        expression: &Regular,
        named: &[Regular],
    ) -> Result<Self, DefinitionErrorKind> {
        let mut dfa = Self::new(&[expression], named, Preference::None)?;
        dfa.merge_states();
        Ok(dfa)
    }

    /// The states without their classes and expressions.
    pub(crate) fn plain_states(&self) -> Vec<PlainState> {
        let edge = |(target, classes): (u32, Vec<usize>)| {
            (
                Characters::new(
                    classes.iter().flat_map(|&class| self.classes.members[class].ranges()),
                ),
                target as usize,
            )
        };
        let plain = |state: &DfaState| PlainState {
            accepts: !state.matches.is_empty(),
            edges: state.edges().into_iter().map(edge).collect(),
        };
        self.states.iter().map(plain).collect()
    }

    /// Merges the states that accept the same whole texts, if they are soon found (Moore, 1956). That makes
    /// tables smaller, and changes no result.
    fn merge_states(&mut self) {
        // Blocks are numbered in the order of their first states.
        let mut blocks = vec![0; self.states.len()];
        let in_blocks = |state: &DfaState, blocks: &[u32]| -> Box<[u32]> {
            state
                .targets
                .iter()
                .map(|&target| blocks.get(target as usize).copied().unwrap_or(DEAD))
                .collect()
        };
        for _ in 0..MAX_MERGING_STEPS / (self.states.len() * self.classes.members.len()) {
            let mut signatures = HashMap::new();
            let refine = |state: &DfaState| {
                let next = signatures.len() as u32;
                *signatures
                    .entry((state.matches.is_empty(), in_blocks(state, &blocks)))
                    .or_insert(next)
            };
            let refined: Vec<u32> = self.states.iter().map(refine).collect();
            if std::mem::replace(&mut blocks, refined) == blocks {
                for (state, &block) in std::mem::take(&mut self.states).into_iter().zip(&blocks) {
                    if block as usize == self.states.len() {
                        self.states.push(DfaState { targets: in_blocks(&state, &blocks), ..state });
                    }
                }
                return;
            }
        }
    }
}
