//! The rules of the numbers, from which the core derives successor and predecessor in A-order.
//!
//! The thesis's Algorithm 4-1 rebuilds the parent array at each step. Here each node keeps what its
//! ancestors still need, so only the suffix that changes is touched.

use arborank_core::engine::{Digits, Variation};
use arborank_methods::degrees::Size;
use arborank_methods::lex::Rules;
use arborank_methods::nested::{Gap, Slot};

/// The numbers that vary within a block.
const TAIL: usize = 11;

/// Siblings that share this many leaves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Siblings(u32);

impl Gap for Siblings {
    #[inline]
    fn split(self, number: u32) -> (Option<Self>, Option<Self>) {
        let rest = self.0 - number.max(1);
        ((number > 0).then_some(Self(number)), (rest > 0).then_some(Self(rest)))
    }
}

/// A node's row, and the nodes from it on.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    slot: Slot<Siblings>,
    left: Size,
}

/// The trees of one size in A-order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ByLeaves(pub(crate) Size);

impl Rules for ByLeaves {
    type Place = Place;

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn start(&self) -> Option<Place> {
        Some(Place { slot: Slot::root(Siblings(self.0.leaves)), left: self.0 })
    }

    /// Any leaf can have a chain of internal nodes above it, so the only constraint on those is that
    /// they come before the last leaf.
    #[inline]
    fn bounds(&self, &Place { slot, left }: &Place) -> (u32, u32) {
        match left.internal {
            0 => (0, 0),
            internal if internal == self.0.internal => (slot.gap.0, slot.gap.0),
            _ => (u32::from(left.leaves == 1), slot.gap.0),
        }
    }

    #[inline]
    fn after(
        &self,
        &Place { slot, left }: &Place,
        number: u32,
        earlier: &[Place],
    ) -> Option<Place> {
        let slot = slot.after(earlier.len(), number, |index| earlier[index].slot)?;
        Some(Place { slot, left: left.without(number) })
    }

    fn digits(&self) -> Option<Digits> {
        self.0.digits()
    }

    #[inline]
    fn variation(&self, places: &[Place]) -> Option<Variation> {
        let start = places.len().saturating_sub(TAIL);
        // The rows sum to the leaves left, and so tell the internal nodes left too.
        Some(Variation::suffix(
            start,
            places[start].slot.key(|index| places[index].slot, |row| row.0),
        ))
    }
}
