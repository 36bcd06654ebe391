//! The rules of the numbers, from which the core derives successor and predecessor.

use arborank_core::engine::{Digits, Variation};
use arborank_methods::bits::Words;
use arborank_methods::lex::Rules;
use arborank_methods::nested::{Gap, Slot};

/// Siblings that share some internal nodes.
#[derive(Clone, Copy, Debug)]
pub struct Siblings {
    pub(crate) internal: u32,
    pub(crate) siblings: u32,
    pub(crate) arity: u32,
}

impl Siblings {
    /// The least and the greatest size of the first sibling.
    #[inline]
    pub(crate) fn bounds(self) -> (u32, u32) {
        (if self.siblings == 1 { self.internal } else { 0 }, self.internal)
    }
}

impl Gap for Siblings {
    #[inline]
    fn split(self, size: u32) -> (Option<Self>, Option<Self>) {
        let Self { internal, siblings, arity } = self;
        (
            size.checked_sub(1).map(|internal| Self { internal, siblings: arity, arity }),
            (siblings > 1).then(|| Self {
                internal: internal - size,
                siblings: siblings - 1,
                arity,
            }),
        )
    }
}

/// The k-ary trees of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Trees(pub(crate) Words);

impl Trees {
    pub(crate) fn root(&self) -> Siblings {
        Siblings { internal: self.0.ones() as u32, siblings: 1, arity: self.0.stride() as u32 }
    }
}

impl Rules for Trees {
    type Place = Slot<Siblings>;

    fn start(&self) -> Option<Slot<Siblings>> {
        Some(Slot::root(self.root()))
    }

    #[inline]
    fn bounds(&self, slot: &Slot<Siblings>) -> (u32, u32) {
        slot.gap.bounds()
    }

    #[inline]
    fn after(
        &self,
        slot: &Slot<Siblings>,
        size: u32,
        earlier: &[Slot<Siblings>],
    ) -> Option<Slot<Siblings>> {
        slot.after(earlier.len(), size, |index| earlier[index])
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.0.length() + 1, largest: self.0.ones() as u32 })
    }

    fn variation(&self, slots: &[Slot<Siblings>]) -> Option<Variation> {
        // This many last numbers give blocks of some tens to a hundred trees, whatever the arity.
        let earliest = slots.len().saturating_sub((16 + 2 * self.0.stride()).min(48));
        let start = earliest + slots[earliest..].iter().position(|slot| slot.gap.internal > 0)?;
        // The key has a bit for each node, set at the start of a row. A row has at most k siblings, so
        // its number of nodes tells which row it is. Rows of leaves count as a row for each leaf, as
        // it changes no number where one ends and the next starts.
        let key = slots[start].gaps(|index| slots[index]).fold(0, |key, row| {
            let nodes = row.arity * row.internal + row.siblings;
            key << nodes | if row.internal > 0 { 1 << (nodes - 1) } else { (1 << nodes) - 1 }
        });
        Some(Variation::suffix(start, key))
    }
}
