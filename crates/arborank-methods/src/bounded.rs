//! Sequences with a given sum and a bound on each number.

use std::sync::Arc;

use arborank_core::engine::{Digits, Variation};

use crate::lex::Rules;

/// The most sequences that the parts varying within a block may form, whatever their sum.
const BLOCK_LIMIT: u64 = 1 << 17;

/// The rules of such sequences.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bounded {
    sum: u32,
    /// Each part's bound, and the most that the parts after it can hold.
    parts: Arc<[(u32, u32)]>,
    tail_start: usize,
}

impl Bounded {
    /// The sequences with this sum whose numbers go from 0 to these bounds.
    pub fn new(sum: u32, bounds: impl DoubleEndedIterator<Item = u32>) -> Self {
        let mut room = 0_u32;
        let with_room = |bound: u32| {
            let (bound, after) = (bound.min(sum), room);
            room = room.saturating_add(bound);
            (bound, after)
        };
        let mut parts: Vec<(u32, u32)> = bounds.rev().map(with_room).collect();
        let mut sequences = 1;
        let fits = |&&(bound, _): &&(u32, u32)| {
            sequences *= u64::from(bound.max(1)) + 1;
            sequences <= BLOCK_LIMIT
        };
        let tail_start = parts.len() - parts.iter().take_while(fits).count();
        parts.reverse();
        Self { sum, parts: parts.into(), tail_start }
    }

    /// The sum.
    pub fn sum(&self) -> u32 {
        self.sum
    }

    /// The bounds, none above the sum.
    pub fn bounds(&self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator {
        self.parts.iter().map(|&(bound, _)| bound)
    }
}

impl Rules for Bounded {
    /// The index, and the sum still to place.
    type Place = (u32, u32);

    fn is_empty(&self) -> bool {
        self.parts.first().map_or(0, |&(bound, after)| bound.saturating_add(after)) < self.sum
    }

    fn start(&self) -> Option<(u32, u32)> {
        (!self.parts.is_empty()).then_some((0, self.sum))
    }

    #[inline]
    fn bounds(&self, &(index, left): &(u32, u32)) -> (u32, u32) {
        let (bound, after) = self.parts[index as usize];
        (left.saturating_sub(after), left.min(bound))
    }

    #[inline]
    fn after(
        &self,
        &(index, left): &(u32, u32),
        part: u32,
        _: &[(u32, u32)],
    ) -> Option<(u32, u32)> {
        (index as usize + 1 < self.parts.len()).then_some((index + 1, left - part))
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.parts.len(), largest: self.bounds().max().unwrap_or(0) })
    }

    fn variation(&self, places: &[(u32, u32)]) -> Option<Variation> {
        places
            .get(self.tail_start)
            .map(|&(_, left)| Variation::suffix(self.tail_start, left.into()))
    }
}
