//! One step of the search: from a partial tree to those of its children that can still tie.

use super::bounds::{Bounds, Owners};
use super::fitch::{Changes, Fitch};
use super::topology::{Branch, Topology};

/// A tree with the next taxon on one branch.
#[derive(Clone, Copy)]
pub(super) struct Child {
    pub(super) branch: Branch,
    pub(super) length: u32,
    /// No tree that grows from it is shorter.
    pub(super) bound: u32,
}

/// The memory of one thread.
pub(super) struct Brancher<'a> {
    bounds: &'a Bounds,
    fitch: Fitch,
    /// The changes of the next taxon, and their costs.
    next: Changes,
    costs: Vec<u32>,
    /// The changes of each column's owner, and the least cost of each later one.
    owned: Changes,
    least: Vec<u32>,
}

impl<'a> Brancher<'a> {
    pub(super) fn new(bounds: &'a Bounds) -> Self {
        Self {
            bounds,
            fitch: Fitch::new(bounds.simd),
            next: Changes::new(bounds.simd),
            costs: Vec::new(),
            owned: Changes::new(bounds.simd),
            least: Vec::new(),
        }
    }

    /// Emits the children of a tree whose bound is below `ceiling`, in the order of their branches.
    pub(super) fn branch(
        &mut self,
        tree: &Topology,
        length: u32,
        ceiling: u32,
        mut emit: impl FnMut(Child),
    ) {
        let (bounds, taxa) = (self.bounds, tree.taxa());
        let owners = bounds.owners.get(taxa).and_then(Option::as_ref);
        let table = owners.map_or(&bounds.table, |owners| &owners.table);
        self.fitch.load(table, tree);
        // One bound for the parent often settles all its children, and saves pricing each of them.
        if let Some(owners) = owners
            && self.bound(owners, taxa, length + bounds.new_states[taxa], ceiling) >= ceiling
        {
            return;
        }
        self.fitch.compare(table.row(taxa), &mut self.next);
        self.next.costs(&table.segments, &mut self.costs);
        for branch in 0..tree.branches() {
            let length = length + self.costs[branch];
            let mut bound = length + bounds.new_states[taxa + 1];
            if let Some(owners) = owners.filter(|_| bound < ceiling) {
                bound = self.child_bound(owners, branch, bound, ceiling);
            }
            if bound < ceiling {
                emit(Child { branch: branch as Branch, length, bound });
            }
        }
    }

    /// Adds what the owners cost to `bound`, or enough of it to reach `ceiling`.
    fn bound(&mut self, owners: &Owners, taxa: usize, mut bound: u32, ceiling: u32) -> u32 {
        self.fitch.compare(owners.table.row(taxa + 1), &mut self.owned);
        bound += self.owned.least_cost(&owners.next, |_| 0);
        self.least.clear();
        for segments in &owners.later {
            if bound >= ceiling {
                break;
            }
            let least = self.owned.least_cost(segments, |_| 0);
            self.least.push(least);
            bound += least;
        }
        bound
    }

    /// The same for a child, without building it. The next taxon pays for the columns at which it
    /// changes on this branch, and the later owners for the rest of theirs.
    fn child_bound(&mut self, owners: &Owners, branch: usize, mut bound: u32, ceiling: u32) -> u32 {
        // An owner pays no more than it did in the parent.
        let mut at_most: u32 = self.least.iter().sum();
        for (segments, least) in owners.later.iter().zip(&self.least) {
            if bound >= ceiling || bound + at_most < ceiling {
                break;
            }
            bound += self.owned.least_cost(segments, self.next.of(branch));
            at_most -= least;
        }
        bound
    }
}
