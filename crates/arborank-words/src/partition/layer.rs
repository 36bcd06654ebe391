//! Counting restricted partitions, one size at a time.
//!
//! A table for every largest part would be far too large. But each size multiplies the generating function by one
//! factor, which can be divided out again. So one layer of the table serves, and moves up and down in place.

use arborank_core::engine::Arithmetic;
use arborank_work::checkpoint;

use crate::bounds::Parts;

/// For each row and rest, the ways to finish a partition with the sizes up to [`top`](Self::top).
pub(super) struct Layer<'a, A> {
    parts: &'a Parts,
    /// Row after row. A rest that a part of the top size does not leave may be out of date, but for the whole sum in
    /// the first row.
    counts: Vec<A>,
    top: u32,
    /// No rest above this, and below the sum, will be asked for.
    reach: u32,
}

impl<'a, A: Arithmetic> Layer<'a, A> {
    /// The layer without any size.
    pub(super) fn new(parts: &'a Parts) -> Self {
        let mut layer = Self {
            parts,
            counts: vec![A::default(); parts.rows() * (parts.sum as usize + 1)],
            top: 0,
            reach: parts.sum,
        };
        for row in parts.fewest as usize..parts.rows() {
            let at = layer.index(row, 0);
            layer.counts[at] = A::small(1);
        }
        layer
    }

    #[inline]
    fn index(&self, row: usize, rest: u32) -> usize {
        row * (self.parts.sum as usize + 1) + rest as usize
    }

    /// The ways to make `rest` after `used` parts, which the bounds allow.
    pub(super) fn count(&self, used: usize, rest: u32) -> &A {
        &self.counts[self.index(used.min(self.parts.rows() - 1), rest)]
    }

    pub(super) fn top(&self) -> u32 {
        self.top
    }

    /// Gives up the rests above this one.
    pub(super) fn keep_up_to(&mut self, rest: u32) {
        self.reach = rest;
    }

    /// Takes in the next size, if there is one below `end`.
    pub(super) fn widen(&mut self, end: u32) -> bool {
        let Some(size) = self.parts.sizes.within(self.top + 1..end).next() else { return false };
        self.top = size;
        // A part that may repeat is followed by the ways that have it already, and one that may not by the others.
        self.pass(self.parts.gap == 0, |count, later| *count += later);
        true
    }

    /// Undoes that. There must be a size.
    pub(super) fn narrow(&mut self) {
        self.pass(self.parts.gap == 1, |count, later| *count -= later);
        self.top = self.parts.sizes.within(1..self.top).next_back().unwrap_or(0);
    }

    /// Shows each count and the one that a part of the top size leads to, which has or has not been changed before it.
    fn pass(&mut self, later_first: bool, change: impl Fn(&mut A, &A)) {
        let (size, sum) = (self.top, self.parts.sum);
        let rests = size..self.reach.min(sum - size) + 1;
        let mut steps = Vec::from_iter(self.parts.steps());
        if !later_first {
            steps.reverse();
        }
        for (row, next) in steps {
            checkpoint(rests.len());
            let whole = (row == 0 && self.reach == sum).then_some(sum);
            let (own, later) = (self.index(row, 0), self.index(next, 0));
            let visit = |rest: u32| {
                let (own, later) = (own + rest as usize, later + (rest - size) as usize);
                let (low, high) = self.counts.split_at_mut(own.max(later));
                let (count, later) = if own < later {
                    (&mut low[own], &high[0])
                } else {
                    (&mut high[0], &low[later])
                };
                change(count, later);
            };
            let rests = rests.clone().chain(whole);
            if later_first { rests.for_each(visit) } else { rests.rev().for_each(visit) }
        }
    }
}
