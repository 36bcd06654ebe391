//! The distinct columns of an alignment.

use std::collections::HashMap;

use super::Gaps;
use crate::alignment::Alignment;
use crate::alignment::{BASES, GAP};

/// Columns that differ by more than the names of their states, each with its number of sites.
pub(super) struct Patterns {
    pub(super) taxa: usize,
    /// The set of all states, which stands for missing data.
    pub(super) anything: u8,
    /// The set of states of each taxon, pattern by pattern.
    cells: Vec<u8>,
    pub(super) weights: Vec<u32>,
}

impl Patterns {
    pub(super) fn new(alignment: &Alignment, gaps: Gaps) -> Self {
        let rows = alignment.rows();
        let anything = if gaps == Gaps::State { BASES | GAP } else { BASES };
        let mut merged: HashMap<Vec<u8>, u32> = HashMap::new();
        let mut column = Vec::new();
        for site in 0..alignment.site_count() {
            column.clear();
            column.extend(rows.iter().map(|row| row[site]));
            if gaps == Gaps::Missing {
                column.iter_mut().filter(|states| **states >= GAP).for_each(|gap| *gap = BASES);
            }
            if column.iter().fold(anything, |shared, states| shared & states) != 0 {
                continue;
            }
            rename_states(&mut column, anything);
            match merged.get_mut(&column) {
                Some(weight) => *weight += 1,
                None => _ = merged.insert(column.clone(), 1),
            }
        }
        let mut merged: Vec<_> = merged.into_iter().collect();
        merged.sort_unstable();
        let (columns, weights): (Vec<_>, _) = merged.into_iter().unzip();
        Self { taxa: rows.len(), anything, cells: columns.concat(), weights }
    }

    #[inline]
    pub(super) fn column(&self, pattern: usize) -> &[u8] {
        &self.cells[pattern * self.taxa..][..self.taxa]
    }

    /// Drops the patterns that have one length on every tree, and returns what they add up to.
    ///
    /// No tree is longer than the star, on which all but the commonest state change, nor shorter
    /// than one change for each state after the first that the taxa need.
    pub(super) fn drop_uninformative(&mut self) -> u32 {
        let (mut cells, mut weights, mut constant) = (Vec::new(), Vec::new(), 0);
        for (column, &weight) in self.cells.chunks(self.taxa).zip(&self.weights) {
            let without =
                |state: u8| column.iter().filter(|&&states| states >> state & 1 == 0).count();
            let shortest = u32::from(new_states(present(column), 0));
            if (0..5).map(without).min() == Some(shortest as usize) {
                constant += weight * shortest;
            } else {
                cells.extend_from_slice(column);
                weights.push(weight);
            }
        }
        (self.cells, self.weights) = (cells, weights);
        constant
    }

    /// Puts the taxa in a new order.
    pub(super) fn reorder(&mut self, order: &[usize]) {
        let columns = self.cells.chunks(self.taxa);
        self.cells = columns.flat_map(|column| order.iter().map(|&taxon| column[taxon])).collect();
    }
}

/// Numbers the states in the order in which they first appear, which changes no length.
fn rename_states(column: &mut [u8], anything: u8) {
    let (mut names, mut named) = ([0u8; 5], 0);
    for states in column.iter_mut().filter(|states| **states != anything) {
        let (mut left, mut renamed) = (*states, 0);
        while left != 0 {
            let name = &mut names[left.trailing_zeros() as usize];
            if *name == 0 {
                (*name, named) = (1 << named, named + 1);
            }
            (left, renamed) = (left & (left - 1), renamed | *name);
        }
        *states = renamed;
    }
}

/// Which sets of states a column holds, as one bit for each.
pub(super) fn present(column: &[u8]) -> u32 {
    column.iter().fold(0, |present, &states| present | 1 << states)
}

/// For each set of states, the sets that share none with it.
const DISJOINT: [u32; 32] = {
    let (mut table, mut pair) = ([0; 32], 0);
    while pair < 32 * 32 {
        table[pair / 32] |= (((pair / 32) & (pair % 32) == 0) as u32) << (pair % 32);
        pair += 1;
    }
    table
};

/// The fewest changes that the `present` sets add to a tree whose leaves have only the states
/// `seen`: one for each further state that it takes to meet them all. A tree that has seen none gets
/// its first state free.
pub(super) fn new_states(present: u32, seen: u8) -> u8 {
    let unmet = present & DISJOINT[usize::from(seen)];
    if unmet == 0 {
        return 0;
    }
    let enough = (0..32u8).filter(|&states| unmet & DISJOINT[usize::from(states)] == 0);
    enough.map(u8::count_ones).min().unwrap_or(1) as u8 - u8::from(seen == 0)
}
