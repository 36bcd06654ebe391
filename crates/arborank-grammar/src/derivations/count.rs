//! The number of derivations of each node and size: a sum for a choice, a convolution for a pair.

use arborank_core::Error;
use arborank_core::engine::{Big, within};
use arborank_methods::shares::Rounded;
use arborank_work::checkpoint;

use super::branches::{Weights, of_branch};
use super::residues;
use super::residues::Residues;
use crate::limits::{Cost, MAX_EXACT_PRODUCTS, MAX_PRODUCTS, MAX_STEPS};
use crate::system::{Goal, Node, System};
use crate::table::{Count, Table, check_cells};

/// The number of products in a table, unless it would be past a limit.
pub(super) fn checked_products(system: &System, largest: usize) -> Result<u64, Error> {
    let steps = system.most_steps(largest).into();
    within("the bound on the steps of a derivation", steps, MAX_STEPS as u64)?;
    check_cells(system.extents.iter().copied(), largest)?;
    let sum = system.products(largest);
    within("the number of products for the table", sum.into(), MAX_PRODUCTS).map(|()| sum)
}

pub(super) fn check_exact_products(products: u64) -> Result<(), Error> {
    within("the number of products for exact counts", products.into(), MAX_EXACT_PRODUCTS)
}

/// What the [`exact`] table takes.
pub(super) fn cost(system: &System, rounded: &Table<Rounded>, largest: usize) -> Cost {
    let (mut cost, mut longest) = (Cost::default(), 0);
    system.for_each_goal(largest, |goal| {
        let bits = rounded.get(goal.node, goal.size).bits;
        cost.add(bits, system.products_of(goal));
        if residues::is_wanted(system, goal) {
            cost.add(bits, 0);
            longest = longest.max(bits);
        }
    });
    cost.bytes += residues::fixed_bytes(longest);
    cost
}

/// The leading bits of the counts. That of size n is too low by less than
/// [`most_steps(n)`](System::most_steps) parts in 2^62, since each node of a derivation rounds once.
pub(super) fn rounded(system: &System, largest: usize, weights: Weights) -> Table<Rounded> {
    fill(system, largest, weights, |_| None)
}

/// The full counts. Their leading bits say how long they are.
pub(super) fn exact(
    system: &System,
    rounded: &Table<Rounded>,
    largest: usize,
    weights: Weights,
) -> Table<Big> {
    let residues = Residues::new(system, rounded, largest, weights);
    fill(system, largest, weights, residues.counts())
}

/// Runs the recurrence for all goals whose count is not `known`.
fn fill<T: Count>(
    system: &System,
    largest: usize,
    weights: Weights,
    mut known: impl FnMut(Goal) -> Option<T>,
) -> Table<T> {
    let mut table = Table::new(system.extents.iter().copied(), largest);
    system.for_each_goal(largest, |goal| {
        checkpoint(4 * system.products_of(goal));
        let count = known(goal).unwrap_or_else(|| sum(system, &table, goal, weights));
        table.set(goal.node, goal.size, count);
    });
    table
}

fn sum<T: Count>(
    system: &System,
    table: &Table<T>,
    Goal { node, size }: Goal,
    weights: Weights,
) -> T {
    match system.nodes[node] {
        ref leaf @ (Node::Literal { .. } | Node::Class { .. }) => T::of(leaf.options() as u64),
        Node::Choice(ref branches) => T::sum_of_multiples(
            branches.iter().map(|branch| (weights.of(branch), of_branch(table, branch, size))),
        ),
        Node::Pair(first, rest) => {
            let splits = system.splits(first, rest, size);
            let Some(last) = splits.len.checked_sub(1).map(|last| splits.get(last)) else {
                return T::default();
            };
            let firsts = table.slice(first, splits.first, last);
            let rests = table.slice(rest, size - last, size - splits.first);
            let term = |index| {
                (&firsts[index * splits.step], &rests[rests.len() - 1 - index * splits.step])
            };
            T::sum_of_products((0..splits.len).map(term))
        }
    }
}
