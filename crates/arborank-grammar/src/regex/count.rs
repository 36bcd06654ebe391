//! The number of strings of each length that lead from each state to an accepting one.

use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::limbs::Limbs;
use arborank_core::engine::within;
use arborank_methods::shares::Rounded;
use arborank_work::checkpoint;

use super::Matches;
use super::automaton::{Automaton, START, State};
use crate::limits::{Cost, MAX_EXACT_PRODUCTS};
use crate::sizes::Extent;
use crate::table::{Count, Table, check_cells, for_each_cell};

/// For each state, the lengths that can be left there, unless their table would be past a limit.
pub(super) fn checked_windows(automaton: &Automaton, longest: usize) -> Result<Vec<Extent>, Error> {
    let window = |&State { depth, extent, .. }: &State| match longest.checked_sub(depth) {
        Some(left) => Extent { most: extent.most.min(left), ..extent },
        None => Extent::NONE,
    };
    let windows: Vec<Extent> = automaton.states.iter().map(window).collect();
    check_cells(windows.iter().copied(), longest)?;
    let products = |(state, window): (&State, &Extent)| {
        state.edges.len() as u128 * window.len_up_to(longest) as u128
    };
    let products = automaton.states.iter().zip(&windows).map(products).sum();
    within("the number of products for the table", products, MAX_EXACT_PRODUCTS).map(|()| windows)
}

/// Which rows of full counts stay in their table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    All,
    LastTwoLengths,
}

impl Matches {
    /// The leading bits of all counts. That of length n is too low by less than n parts in 2^62.
    #[inline]
    pub(super) fn rounded(&self) -> &Table<Rounded> {
        self.0.rounded.get_or_init(|| {
            let (windows, longest) = (&self.0.windows, self.0.lengths.largest());
            let mut table = Table::new(windows.iter().copied(), longest);
            for_each_cell(windows, longest, |state, length| {
                let edges = &self.automaton().states[state].edges;
                checkpoint(4 * edges.len());
                // Only the window of an accepting state holds length 0.
                let count = length.checked_sub(1).map_or(Rounded::ONE, |left| {
                    let terms = edges
                        .iter()
                        .map(|edge| (edge.characters.len().into(), table.get(edge.target, left)));
                    Rounded::sum_of_multiples(terms)
                });
                table.set(state, length, count);
            });
            table
        })
    }

    /// What the full counts take.
    pub(super) fn cost(&self) -> Cost {
        let mut cost = Cost::default();
        for_each_cell(&self.0.windows, self.0.lengths.largest(), |state, length| {
            cost.add(
                self.rounded().get(state, length).bits,
                self.automaton().states[state].edges.len(),
            );
        });
        cost
    }

    /// The full counts up to a length. `visit` sees those of the family's own lengths, in order.
    pub(super) fn count_in_full(
        &self,
        longest: usize,
        keep: Keep,
        mut visit: impl FnMut(usize, &Limbs),
    ) -> Table<Limbs> {
        let (windows, rounded) = (&self.0.windows, self.rounded());
        let mut table = Table::new(windows.iter().copied(), longest);
        for_each_cell(windows, longest, |state, length| {
            let (edges, bits) =
                (&self.automaton().states[state].edges, rounded.get(state, length).bits);
            checkpoint(edges.len() * (4 + bits as usize / 64));
            let count = length.checked_sub(1).map_or_else(
                || Limbs::small(1),
                |left| {
                    let mut count = Limbs::with_capacity(bits);
                    edges.iter().for_each(|edge| {
                        count.add_multiple(
                            edge.characters.len().into(),
                            table.get(edge.target, left),
                        )
                    });
                    count
                },
            );
            if state == START && self.0.lengths.possible().contains(&length) {
                visit(length, &count);
            }
            table.set(state, length, count);
            if keep == Keep::LastTwoLengths
                && let Some(spent) =
                    length.checked_sub(2).and_then(|spent| table.get_mut(state, spent))
            {
                *spent = Limbs::default();
            }
        });
        table
    }

    /// The number of members, without keeping a table.
    pub(super) fn sum_over_lengths(&self) -> Limbs {
        let mut total = Limbs::default();
        self.count_in_full(self.0.lengths.largest(), Keep::LastTwoLengths, |_, count| {
            total.add_multiple(1, count)
        });
        total
    }

    pub(super) fn exact(&self) -> Result<&Arc<Table<Limbs>>, Error> {
        let count = || {
            let cost = self.cost();
            cost.check()?;
            let table = self.count_in_full(self.0.lengths.largest(), Keep::All, |_, _| {});
            Ok((Arc::new(table), cost.bytes))
        };
        self.0.exact.get_or_try_init(count).map(|(table, _)| table)
    }
}
