//! What one branch of a choice adds to a count.

use crate::system::Branch;
use crate::table::Table;

/// Whether a derivation counts once, or as often as the product of its weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Weights {
    Ignored,
    Applied,
}

impl Weights {
    #[inline]
    pub(super) fn of(self, branch: &Branch) -> u64 {
        if self == Self::Applied { branch.weight } else { 1 }
    }
}

/// The count of a branch of a choice that has this size.
#[inline]
pub(super) fn of_branch<'a, T>(table: &'a Table<T>, branch: &Branch, size: usize) -> &'a T {
    // No row's window holds a size that has wrapped.
    table.get(branch.node, size.checked_sub(branch.cost).unwrap_or(usize::MAX))
}
