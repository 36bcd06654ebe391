//! From a pattern to a table of transitions.
//!
//! `regex-automata` makes an automaton over bytes, state by state. The pattern cuts the code points
//! into intervals that it cannot tell apart, so the first character of each shows where it leads.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use arborank_work::checkpoint;
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::Hir;

use super::translate::characters;
use crate::DefinitionErrorKind;
use crate::characters::LINE_BREAKS;
use crate::limits::{MAX_AUTOMATON_BYTES, MAX_STATES};

/// Looking for equivalent states stops after reading so many transitions.
const MAX_MERGING_STEPS: usize = 1 << 20;

const TOO_MANY_BYTES: DefinitionErrorKind = DefinitionErrorKind::TooLarge {
    quantity: "the number of bytes in the pattern's automaton",
    limit: MAX_AUTOMATON_BYTES,
};

pub(super) struct Transitions {
    pub(super) intervals: Vec<RangeInclusive<char>>,
    /// One for each state, in the order of their depths.
    pub(super) rows: Vec<RawState>,
}

pub(super) struct RawState {
    /// The state that each interval leads to, if any.
    pub(super) targets: Vec<Option<u32>>,
    pub(super) accepts: bool,
    /// The length of the shortest string that leads here.
    pub(super) depth: usize,
}

impl Transitions {
    /// Finds the states that strings lead to, breadth first.
    pub(super) fn new(hir: &Hir) -> Result<Self, DefinitionErrorKind> {
        let (mut bytes, intervals) = (ByteAutomaton::new(hir)?, intervals(hir));
        let start = bytes.start()?;
        let (mut found, mut numbers) = (vec![(start, 0)], HashMap::from([(start, 0)]));
        let mut rows = Vec::new();
        while let Some(&(state, depth)) = found.get(rows.len()) {
            DefinitionErrorKind::within(
                "the number of states of the pattern",
                found.len(),
                MAX_STATES,
            )?;
            if found.len().saturating_mul(intervals.len())
                > MAX_AUTOMATON_BYTES / size_of::<Option<u32>>()
            {
                return Err(TOO_MANY_BYTES);
            }
            checkpoint(64 * intervals.len());
            let mut number = |next| {
                *numbers.entry(next).or_insert_with(|| {
                    found.push((next, depth + 1));
                    found.len() as u32 - 1
                })
            };
            let targets = intervals
                .iter()
                .map(|interval| Ok(bytes.next(state, *interval.start())?.map(&mut number)));
            let targets = targets.collect::<Result<_, _>>()?;
            rows.push(RawState { targets, accepts: bytes.accepts(state)?, depth });
        }
        Ok(Self { intervals, rows })
    }

    /// Merges the states that accept the same strings, if they are soon found (Moore, 1956). That
    /// makes tables smaller, and changes no result.
    pub(super) fn merge_states(&mut self) {
        // Classes are numbered in the order of their first states.
        let (mut classes, rounds) = (
            vec![0; self.rows.len()],
            MAX_MERGING_STEPS / (self.rows.len() * self.intervals.len()),
        );
        for _ in 0..rounds {
            let mut signatures = HashMap::new();
            let refine = |row: &RawState| {
                let targets: Vec<Option<u32>> = row
                    .targets
                    .iter()
                    .map(|target| target.map(|state| classes[state as usize]))
                    .collect();
                let next = signatures.len() as u32;
                *signatures.entry((row.accepts, targets)).or_insert(next)
            };
            let refined: Vec<u32> = self.rows.iter().map(refine).collect();
            if std::mem::replace(&mut classes, refined) == classes {
                return self.keep_first_of_each(&classes);
            }
        }
    }

    fn keep_first_of_each(&mut self, classes: &[u32]) {
        for (mut row, &class) in std::mem::take(&mut self.rows).into_iter().zip(classes) {
            if class as usize == self.rows.len() {
                row.targets
                    .iter_mut()
                    .flatten()
                    .for_each(|state| *state = classes[*state as usize]);
                self.rows.push(row);
            }
        }
    }
}

/// The intervals of characters, in order, that each class and literal holds whole or not at all.
fn intervals(hir: &Hir) -> Vec<RangeInclusive<char>> {
    let after = |character: char| (character..=char::MAX).nth(1);
    // An anchor can tell a line break from other characters.
    let mut starts: BTreeSet<char> =
        LINE_BREAKS.into_iter().flat_map(|end| [Some(end), after(end)]).flatten().collect();
    starts.insert(char::MIN);
    let mut pending = vec![hir];
    while let Some(hir) = pending.pop() {
        pending.extend(hir.kind().subs());
        let class = characters(hir);
        let written = class.iter().map(|range| range.start()..=range.end());
        if hir.properties().is_literal() {
            starts.extend(
                written.flatten().flat_map(|letter| [Some(letter), after(letter)]).flatten(),
            );
        } else {
            starts.extend(
                written.flat_map(|range| [Some(*range.start()), after(*range.end())]).flatten(),
            );
        }
    }
    let ends = starts.iter().skip(1).filter_map(|&next| (char::MIN..next).next_back());
    starts.iter().zip(ends.chain([char::MAX])).map(|(&start, end)| start..=end).collect()
}

/// A lazy automaton that fails when its cache is full, so that its states keep their names.
struct ByteAutomaton {
    dfa: DFA,
    cache: Cache,
}

impl ByteAutomaton {
    fn new(hir: &Hir) -> Result<Self, DefinitionErrorKind> {
        let config = thompson::Config::new()
            .which_captures(WhichCaptures::None)
            .nfa_size_limit(Some(MAX_AUTOMATON_BYTES));
        let nfa = thompson::Compiler::new()
            .configure(config)
            .build_from_hir(hir)
            .or(Err(TOO_MANY_BYTES))?;
        let config = DFA::config()
            .match_kind(MatchKind::All)
            .cache_capacity(MAX_AUTOMATON_BYTES)
            .minimum_cache_clear_count(Some(0));
        let dfa = DFA::builder().configure(config).build_from_nfa(nfa).or(Err(TOO_MANY_BYTES))?;
        Ok(Self { cache: dfa.create_cache(), dfa })
    }

    fn start(&mut self) -> Result<LazyStateID, DefinitionErrorKind> {
        let config = start::Config::new().anchored(Anchored::Yes);
        self.dfa.start_state(&mut self.cache, &config).or(Err(TOO_MANY_BYTES))
    }

    /// The state after a character, unless nothing can match from there.
    fn next(
        &mut self,
        mut state: LazyStateID,
        character: char,
    ) -> Result<Option<LazyStateID>, DefinitionErrorKind> {
        for byte in character.encode_utf8(&mut [0; 4]).bytes() {
            state = self.dfa.next_state(&mut self.cache, state, byte).or(Err(TOO_MANY_BYTES))?;
        }
        Ok(Some(state).filter(|state| !state.is_dead()))
    }

    fn accepts(&mut self, state: LazyStateID) -> Result<bool, DefinitionErrorKind> {
        let end = self.dfa.next_eoi_state(&mut self.cache, state).or(Err(TOO_MANY_BYTES))?;
        Ok(end.is_match())
    }
}
