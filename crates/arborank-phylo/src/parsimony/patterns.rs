//! The distinct columns of an alignment, each as an unordered character.
//!
//! An ordered character becomes one character of two states for each step of its scale, which says
//! on which side of that step a taxon is (Farris 1970). That is exact unless a cell leaves out a
//! state between two that it allows, as `{02}` does. Such characters are [`Irregular`], and so are those with
//! a step matrix.

use std::collections::{BTreeMap, HashMap};

use arborank_work::checkpoint;

use super::irregular::Irregular;
use super::{Gaps, irregular};
use crate::alignment::{Alignment, States, StepCosts};

/// A column as, for each state in turn, the taxa that may have it: one bit each, in whole words.
type Planes = Vec<u64>;

/// Columns that differ by more than the names of their states, each with its weight.
///
/// Exact weights are in [parts](crate::alignment::Decimal::parts). Tables and searches take weights of 32 bits.
#[derive(Clone)]
pub(super) struct Patterns<W = u32> {
    /// The taxon of each row.
    pub(super) order: Vec<usize>,
    /// The words in the plane of one state.
    words: usize,
    patterns: Vec<(Planes, W)>,
    /// The characters that are not among the patterns.
    pub(super) irregular: Vec<Irregular>,
}

impl Patterns<u128> {
    pub(super) fn new(alignment: &Alignment, gaps: Gaps) -> Self {
        let taxa = alignment.taxa().len();
        let (mut merger, mut irregular, mut column) =
            (Merger::new(taxa), BTreeMap::new(), Vec::new());
        for site in 0..alignment.site_count() {
            checkpoint(8 * taxa);
            let (character, all) =
                (alignment.character(site), alignment.matrix.column(site, gaps, &mut column));
            let weight = character.exact_weight().parts();
            if weight == 0 || column.iter().fold(all, |shared, states| shared & states) != 0 {
                continue;
            }
            let mut add_irregular = |costs, weight| {
                let total: &mut u128 = irregular.entry((column.clone(), costs)).or_default();
                *total = total.saturating_add(weight);
            };
            if let Some(costs) = alignment.matrix.step_costs(site) {
                add_irregular(costs.clone(), weight / u128::from(StepCosts::STEP));
            } else if !character.is_ordered() {
                merger.add_unordered(&column, observed(&column, all), weight);
            } else if column.iter().all(|&states| states == range(states)) {
                merger.add_ordered(&column, weight);
            } else {
                add_irregular(irregular::with_holes(&column), weight);
            }
        }
        let irregular = irregular.into_iter().map(|((column, costs), weight)| Irregular {
            column,
            costs,
            weight,
        });
        let (words, irregular) = (merger.words, irregular.collect());
        Self { order: (0..taxa).collect(), words, patterns: merger.take(), irregular }
    }

    /// Prepares the patterns for a search, and returns the length that this takes from every tree.
    ///
    /// A state that only one taxon has costs one change, and is otherwise like missing data.
    pub(super) fn simplify(&mut self) -> u128 {
        let mut merger = Merger::new(self.order.len());
        let mut constant = 0_u128;
        for (mut planes, weight) in self.patterns.drain(..) {
            while let Some(state) = lone_state(&planes, self.words) {
                let lone: Planes =
                    planes.drain(state * self.words..(state + 1) * self.words).collect();
                planes.iter_mut().zip(lone.iter().cycle()).for_each(|(word, lone)| *word |= lone);
                planes = needed_states(&planes, self.words);
                constant = constant.saturating_add(weight);
            }
            merger.add(&planes, weight);
        }
        self.patterns = merger.take();
        constant
    }

    /// The largest weight of which those of the patterns are all multiples, or 0 if there are none.
    pub(super) fn common_weight(&self) -> u128 {
        self.patterns.iter().map(|&(_, weight)| weight).fold(0, gcd)
    }

    /// A length that no tree passes.
    pub(super) fn most_length(&self) -> u128 {
        let dearest = |site: &Irregular| {
            site.weight.saturating_mul(site.costs.costs.iter().copied().max().unwrap_or(0).into())
        };
        let per_taxon = self
            .patterns
            .iter()
            .map(|&(_, weight)| weight)
            .chain(self.irregular.iter().map(dearest));
        per_taxon.fold(0, u128::saturating_add).saturating_mul(self.order.len() as u128)
    }

    /// The patterns with other weights, without those that get 0 and without the irregular characters.
    pub(super) fn reweighted(&self, weigh: impl Fn(u128) -> u32) -> Patterns {
        let patterns = self.patterns.iter().map(|(planes, weight)| (planes, weigh(*weight)));
        let patterns = patterns
            .filter(|&(_, weight)| weight > 0)
            .map(|(planes, weight)| (planes.clone(), weight));
        Patterns {
            order: self.order.clone(),
            words: self.words,
            patterns: patterns.collect(),
            irregular: Vec::new(),
        }
    }
}

impl Patterns {
    pub(super) fn none(taxa: usize) -> Self {
        Self {
            order: (0..taxa).collect(),
            words: taxa.div_ceil(64),
            patterns: Vec::new(),
            irregular: Vec::new(),
        }
    }

    pub(super) fn weights(&self) -> impl Iterator<Item = u32> + Clone {
        self.patterns.iter().map(|&(_, weight)| weight)
    }

    /// Adds a pattern in which each of `classes` is one state, unless it is the same on every tree.
    pub(super) fn push(
        &mut self,
        column: &[States],
        classes: impl Iterator<Item = States>,
        weight: u32,
    ) {
        let planes = needed_states(&planes(column, classes), self.words);
        self.patterns.extend((planes.len() > self.words).then_some((planes, weight)));
    }

    /// The number of states of a pattern.
    pub(super) fn states_of(&self, pattern: usize) -> usize {
        self.patterns[pattern].0.len() / self.words
    }

    /// The most states of any pattern.
    pub(super) fn states(&self) -> usize {
        self.patterns.iter().map(|(planes, _)| planes.len() / self.words).max().unwrap_or(1)
    }

    /// For each state of a pattern, whether a row may have it, as 0 or 1.
    #[inline]
    pub(super) fn cell(&self, pattern: usize, row: usize) -> impl Iterator<Item = u64> {
        let taxon = self.order[row];
        let words = self.patterns[pattern].0[taxon / 64..].iter().step_by(self.words);
        words.map(move |word| word >> (taxon % 64) & 1)
    }

    /// Fills `column` with the states of each row, or with none where it may have them all.
    pub(super) fn known_states(&self, pattern: usize, column: &mut Vec<States>) {
        let all = States::MAX >> (64 - self.patterns[pattern].0.len() / self.words);
        let states = |row| self.cell(pattern, row).fold(0, |states, has| states << 1 | has);
        column.clear();
        column
            .extend((0..self.order.len()).map(states).map(|set| if set == all { 0 } else { set }));
    }
}

/// The states of the cells of a column that say something, given `all` that it can have.
pub(super) fn observed(column: &[States], all: States) -> States {
    column.iter().filter(|&&states| states != all).fold(0, |observed, states| observed | states)
}

/// All states from the least of a set to its greatest.
pub(super) fn range(states: States) -> States {
    States::MAX >> states.leading_zeros() & States::MAX << states.trailing_zeros()
}

/// The states of a set, in ascending order.
pub(super) fn members(mut states: States) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let state = (states != 0).then(|| states.trailing_zeros())?;
        states &= states - 1;
        Some(state)
    })
}

pub(super) fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The planes of a column in which each of `classes` is one state.
fn planes(column: &[States], classes: impl Iterator<Item = States>) -> Planes {
    let mut planes = Vec::new();
    for class in classes {
        let bit = |word: u64, states: &States| word << 1 | u64::from(states & class != 0);
        planes.extend(column.chunks(64).map(|taxa| taxa.iter().rfold(0, bit)));
    }
    planes
}

/// Adds up the weights of equal patterns.
struct Merger {
    words: usize,
    weights: HashMap<Planes, u128>,
}

impl Merger {
    fn new(taxa: usize) -> Self {
        Self { words: taxa.div_ceil(64), weights: HashMap::new() }
    }

    fn add_unordered(&mut self, column: &[States], states: States, weight: u128) {
        self.add(&planes(column, members(states).map(|state| 1 << state)), weight);
    }

    fn add_ordered(&mut self, column: &[States], weight: u128) {
        let lowest_top = column.iter().map(|states| states.ilog2()).min().unwrap_or(0);
        let highest_bottom = column.iter().map(|states| states.trailing_zeros()).max().unwrap_or(0);
        for step in lowest_top..highest_bottom {
            let above = States::MAX << (step + 1);
            self.add(&planes(column, [!above, above].into_iter()), weight);
        }
    }

    fn add(&mut self, planes: &[u64], weight: u128) {
        let planes = needed_states(planes, self.words);
        if planes.len() > self.words {
            let total = self.weights.entry(planes).or_default();
            *total = total.saturating_add(weight);
        }
    }

    fn take(self) -> Vec<(Planes, u128)> {
        let mut patterns = Vec::from_iter(self.weights);
        patterns.sort_unstable();
        patterns
    }
}

/// The planes in sorted order, without each state whose taxa may all have some one other state.
/// That one can stand in for it in any reconstruction, so no length changes.
fn needed_states(planes: &[u64], words: usize) -> Planes {
    let mut sorted: Vec<&[u64]> = planes.chunks(words).collect();
    sorted.sort_unstable();
    let mut needed = Vec::with_capacity(planes.len());
    // A superset sorts later.
    for (at, plane) in sorted.iter().enumerate() {
        let holds = |other: &&[u64]| plane.iter().zip(*other).all(|(own, other)| own & !other == 0);
        if !sorted[at + 1..].iter().any(holds) {
            needed.extend_from_slice(plane);
        }
    }
    needed
}

/// A state of only one taxon, apart from those that may have any state.
fn lone_state(planes: &[u64], words: usize) -> Option<usize> {
    let in_all = |word| planes[word..].iter().step_by(words).fold(!0u64, |all, plane| all & plane);
    let unknown: u32 = (0..words).map(|word| in_all(word).count_ones()).sum();
    let taxa = |plane: &[u64]| plane.iter().map(|word| word.count_ones()).sum::<u32>();
    planes.chunks(words).position(|plane| taxa(plane) == unknown + 1)
}
