//! The rules of the code, from which the core derives successor and predecessor.

use arborank_core::engine::{Digits, Variation};
use arborank_methods::lex::Rules;

/// The elements that vary within a block of the listing, after a prefix that has used 1, 2, … blocks
/// of the partition. After more it is 2, and past [`MOST_FOR_TWO`] it is 1.
const TAILS: [u32; 16] = [8, 8, 6, 5, 4, 4, 4, 4, 3, 3, 3, 3, 3, 3, 3, 3];
const MOST_FOR_TWO: u32 = 64;

/// The codes of the partitions of `1..=n`, perhaps into a fixed number of blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Growth {
    pub(super) n: usize,
    pub(super) blocks: Option<usize>,
}

impl Growth {
    #[inline]
    pub(super) fn most_blocks(&self) -> usize {
        self.blocks.unwrap_or(self.n).min(self.n)
    }
}

/// What a prefix leaves.
#[derive(Clone, Copy, Debug)]
pub struct Rest {
    /// The elements still to place.
    elements: u32,
    /// The blocks so far.
    used: u32,
}

impl Rest {
    /// Whether its completions are few enough for a block of the listing.
    #[inline]
    fn is_small(&self) -> bool {
        let otherwise = if self.used <= MOST_FOR_TWO { 2 } else { 1 };
        self.elements <= TAILS.get(self.used as usize - 1).copied().unwrap_or(otherwise)
    }
}

impl Rules for Growth {
    type Place = Rest;

    fn is_empty(&self) -> bool {
        self.blocks.is_some_and(|blocks| blocks > self.n || (blocks == 0 && self.n > 0))
    }

    fn start(&self) -> Option<Rest> {
        (self.n > 0).then_some(Rest { elements: self.n as u32, used: 0 })
    }

    #[inline]
    fn bounds(&self, &Rest { elements, used }: &Rest) -> (u32, u32) {
        let must_open = self.blocks == Some((used + elements) as usize);
        let greatest = (used + 1).min(self.most_blocks() as u32);
        (if must_open { greatest } else { 1 }, greatest)
    }

    #[inline]
    fn after(&self, &Rest { elements, used }: &Rest, block: u32, _: &[Rest]) -> Option<Rest> {
        (elements > 1).then(|| Rest { elements: elements - 1, used: used.max(block) })
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.n, largest: self.most_blocks() as u32 })
    }

    #[inline]
    fn variation(&self, places: &[Rest]) -> Option<Variation> {
        let earliest = self.n.saturating_sub(TAILS[0] as usize).max(1);
        let start = (earliest..self.n).find(|&index| places[index].is_small())?;
        let Rest { elements, used } = places[start];
        Some(Variation::suffix(start, u64::from(used) << 32 | u64::from(elements)))
    }
}
