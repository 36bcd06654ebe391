//! Lower bounds on what the taxa still to come add to a partial tree.
//!
//! Removing a leaf never lengthens a tree at any site. So at each site a finished tree is at least
//! as long as the partial tree with any *one* later taxon in the place where it ends up, plus a
//! change for each state that neither has. Give each site to one later taxon, its *owner*. The
//! owners then add at least the sum of their cheapest insertions, each counted on its own sites.
//!
//! That holds whoever owns what, so no tie is ever lost. [`ownership`](super::ownership) only makes
//! the bound large.

use super::patterns::Patterns;
use super::simd::Simd;
use super::table::{Column, Segment, Table};
use crate::alignment::States;

/// The owners for partial trees of one size.
pub(super) struct Owners {
    /// The taxa of the tree, the next one, and a row with each column's owner. The columns of one
    /// owner are adjacent, so they take few words.
    pub(super) table: Table,
    /// The columns of the next taxon.
    pub(super) next: Vec<Segment>,
    /// The columns of each later taxon that has any.
    pub(super) later: Vec<Vec<Segment>>,
}

/// All that the search reads. Taxa are in the order in which they are added.
pub(super) struct Bounds {
    pub(super) simd: Simd,
    pub(super) taxa: usize,
    /// The taxon of each row.
    pub(super) order: Vec<usize>,

    pub(super) table: Table,
    /// By the number of taxa in a tree, the changes that new states will add to it.
    pub(super) new_states: Vec<u32>,
    /// By the number of taxa in a tree.
    pub(super) owners: Vec<Option<Owners>>,
}

impl Bounds {
    /// The bounds without owners.
    pub(super) fn new(patterns: &Patterns, columns: &[Column], simd: Simd) -> Self {
        let taxa = patterns.order.len();
        let (mut totals, mut needs) = (vec![0; taxa + 1], Needs::default());
        for (pattern, weight) in patterns.weights().enumerate() {
            needs.load(patterns, pattern);
            // A tree of the first t taxa has seen the states of the first t rows, whatever its shape.
            // So what the others must add is known for each size before the search starts.
            let mut seen = 0;
            for (total, states) in totals[1..].iter_mut().zip(&needs.column) {
                seen |= states;
                *total += weight * needs.new_states(seen);
            }
        }
        let order = patterns.order.clone();
        let table = Table::new(patterns, columns, taxa);
        Self { simd, taxa, order, table, new_states: totals, owners: Vec::new() }
    }

    /// The length of the tree of the first two taxa.
    pub(super) fn first_length(&self) -> u32 {
        self.table.distance(0, 1)
    }
}

/// The states that the rows of one pattern need.
#[derive(Default)]
pub(super) struct Needs {
    /// The states of each row. Missing data has none, as it changes no length.
    pub(super) column: Vec<States>,
    /// Cells of which no two share a state, so that each needs a state of its own.
    apart: Vec<States>,
}

impl Needs {
    pub(super) fn load(&mut self, patterns: &Patterns, pattern: usize) {
        patterns.known_states(pattern, &mut self.column);
        self.apart.clear();
        let mut taken = 0;
        // Any choice of disjoint cells gives a valid bound. Single states go first, because a wide set
        // that is taken early would shut several of them out.
        for only_single in [true, false] {
            for &states in &self.column {
                if states != 0 && states & taken == 0 && (states.is_power_of_two() || !only_single)
                {
                    self.apart.push(states);
                    taken |= states;
                }
            }
        }
    }

    /// The changes that the rows add, at least, to a tree whose leaves have only the states `seen`.
    /// A tree that has seen none gets its first state free. Seeing more never raises it.
    pub(super) fn new_states(&self, seen: States) -> u32 {
        let unmet = self.apart.iter().filter(|&&states| states & seen == 0).count() as u32;
        unmet.saturating_sub(u32::from(seen == 0))
    }
}
