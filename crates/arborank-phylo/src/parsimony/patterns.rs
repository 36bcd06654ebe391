//! The distinct columns of an alignment, each as an unordered character.
//!
//! An ordered character becomes one character of two states for each step of its scale, which says
//! on which side of that step a taxon is (Farris 1970). That is exact unless a cell leaves out a
//! state between two that it allows, as `{02}` does. Such characters are [`Irregular`].

use std::collections::HashMap;

use arborank_work::checkpoint;

use super::Gaps;
use crate::alignment::{Alignment, States};

/// An ordered character in which some cell is not a range of states.
#[derive(Clone)]
pub(super) struct Irregular {
    pub(super) column: Vec<States>,
    pub(super) weight: u32,
}

impl Irregular {
    /// The states that a node may take.
    pub(super) fn states(&self) -> States {
        let bottom = self.column.iter().map(|states| 1 << states.ilog2()).min();
        let top = self.column.iter().map(|states| 1 << states.trailing_zeros()).max();
        let broken = self.column.iter().filter(|&&states| states != range(states));
        range(broken.fold(bottom.unwrap_or(1) | top.unwrap_or(1), |all, states| all | states))
    }
}

/// A column as, for each state in turn, the taxa that may have it: one bit each, in whole words.
type Planes = Vec<u64>;

/// Columns that differ by more than the names of their states, each with its weight.
pub(super) struct Patterns {
    /// The taxon of each row.
    pub(super) order: Vec<usize>,
    /// The words in the plane of one state.
    words: usize,
    patterns: Vec<(Planes, u32)>,
    /// The characters that are not among the patterns.
    pub(super) irregular: Vec<Irregular>,
}

impl Patterns {
    pub(super) fn new(alignment: &Alignment, gaps: Gaps) -> Self {
        let taxa = alignment.taxa().len();
        let (mut merger, mut irregular, mut column) = (Merger::new(taxa), Vec::new(), Vec::new());
        for site in 0..alignment.site_count() {
            checkpoint(8 * taxa);
            let (character, all) =
                (alignment.character(site), alignment.matrix.column(site, gaps, &mut column));
            let weight = character.weight();
            if weight == 0 || column.iter().fold(all, |shared, states| shared & states) != 0 {
                continue;
            }
            if !character.is_ordered() {
                merger.add_unordered(&column, observed(&column, all), weight);
            } else if column.iter().all(|&states| states == range(states)) {
                merger.add_ordered(&column, weight);
            } else {
                irregular.push(Irregular { column: column.clone(), weight });
            }
        }
        let words = merger.words;
        Self { order: (0..taxa).collect(), words, patterns: merger.take(), irregular }
    }

    /// Prepares the patterns for a search, and returns the length that this takes from every tree.
    ///
    /// A state that only one taxon has costs one change, and is otherwise like missing data. Each
    /// irregular character enters with its cells widened to ranges, which can only shorten a tree.
    pub(super) fn simplify(&mut self) -> u64 {
        let mut merger = Merger::new(self.order.len());
        self.irregular.iter().for_each(|site| merger.add_ordered(&site.column, site.weight));
        self.patterns.extend(merger.take());
        let mut constant = 0;
        for (mut planes, weight) in self.patterns.drain(..) {
            while let Some(state) = lone_state(&planes, self.words) {
                let lone: Planes =
                    planes.drain(state * self.words..(state + 1) * self.words).collect();
                planes.iter_mut().zip(lone.iter().cycle()).for_each(|(word, lone)| *word |= lone);
                planes = needed_states(&planes, self.words);
                constant += u64::from(weight);
            }
            merger.add(&planes, weight);
        }
        self.patterns = merger.take();
        constant
    }

    pub(super) fn weights(&self) -> impl Iterator<Item = u32> + Clone {
        self.patterns.iter().map(|&(_, weight)| weight)
    }

    /// A length that no tree passes.
    pub(super) fn most_length(&self) -> u128 {
        let steps =
            |site: &Irregular| u128::from(site.weight) * u128::from(site.states().count_ones());
        let per_taxon = self.weights().map(u128::from).chain(self.irregular.iter().map(steps));
        per_taxon.sum::<u128>() * self.order.len() as u128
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

/// Adds up the weights of equal patterns.
struct Merger {
    words: usize,
    weights: HashMap<Planes, u64>,
    planes: Planes,
}

impl Merger {
    fn new(taxa: usize) -> Self {
        Self { words: taxa.div_ceil(64), weights: HashMap::new(), planes: Vec::new() }
    }

    /// Adds a column in which each of `classes` is one state.
    fn add_classes(
        &mut self,
        column: &[States],
        classes: impl Iterator<Item = States>,
        weight: u32,
    ) {
        self.planes.clear();
        for class in classes {
            let bit = |word: u64, states: &States| word << 1 | u64::from(states & class != 0);
            self.planes.extend(column.chunks(64).map(|taxa| taxa.iter().rfold(0, bit)));
        }
        let planes = std::mem::take(&mut self.planes);
        self.add(&planes, weight);
        self.planes = planes;
    }

    fn add_unordered(&mut self, column: &[States], states: States, weight: u32) {
        self.add_classes(column, members(states).map(|state| 1 << state), weight);
    }

    fn add_ordered(&mut self, column: &[States], weight: u32) {
        let lowest_top = column.iter().map(|states| states.ilog2()).min().unwrap_or(0);
        let highest_bottom = column.iter().map(|states| states.trailing_zeros()).max().unwrap_or(0);
        for step in lowest_top..highest_bottom {
            let above = States::MAX << (step + 1);
            self.add_classes(column, [!above, above].into_iter(), weight);
        }
    }

    fn add(&mut self, planes: &[u64], weight: u32) {
        let planes = needed_states(planes, self.words);
        if planes.len() > self.words {
            *self.weights.entry(planes).or_default() += u64::from(weight);
        }
    }

    /// Takes the patterns. One that is too heavy for a weight comes several times.
    fn take(&mut self) -> Vec<(Planes, u32)> {
        let mut patterns = Vec::with_capacity(self.weights.len());
        for (planes, mut weight) in self.weights.drain() {
            while weight > u64::from(u32::MAX) {
                patterns.push((planes.clone(), u32::MAX));
                weight -= u64::from(u32::MAX);
            }
            patterns.push((planes, weight as u32));
        }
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
