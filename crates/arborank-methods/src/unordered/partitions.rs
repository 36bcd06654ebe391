//! The sizes of the children of one node: ascending partitions, in lexicographic order.

use std::ops::Range;

use arborank_core::engine::Direction;

/// The partitions of `total` into at most `parts` parts, none above `largest`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Partitions {
    pub(super) total: u32,
    pub(super) parts: u32,
    pub(super) largest: u32,
}

impl Partitions {
    /// Whether there are none.
    #[inline]
    pub(super) fn is_empty(self) -> bool {
        u64::from(self.total) > u64::from(self.parts) * u64::from(self.largest)
    }

    /// Appends the partition where a walk in this direction starts. There must be one.
    #[inline]
    pub(super) fn push_origin(self, sizes: &mut Vec<u32>, way: Direction) {
        match way {
            Direction::Forward if self.parts >= self.total => {
                sizes.resize(sizes.len() + self.total as usize, 1);
            }
            Direction::Forward => self.push_first(sizes, 1, self.parts),
            Direction::Backward => self.push_last(sizes),
        }
    }

    /// Appends the first partition into exactly `parts` parts of at least `smallest`.
    #[inline]
    fn push_first(self, sizes: &mut Vec<u32>, smallest: u32, parts: u32) {
        let mut left = self.total;
        for later in (0..parts).rev() {
            let part = left.saturating_sub(later.saturating_mul(self.largest)).max(smallest);
            sizes.push(part);
            left -= part;
        }
    }

    /// Appends the last partition, whose parts are as few and as even as they can be.
    fn push_last(self, sizes: &mut Vec<u32>) {
        let parts = self.total.div_ceil(self.largest);
        sizes.extend((0..parts).map(|part| (self.total + part) / parts));
    }

    /// Replaces the partition `sizes[own]`, and all that follows it, by its neighbour. Changes
    /// nothing and returns `false` if it has none.
    #[inline]
    pub(super) fn step(self, sizes: &mut Vec<u32>, own: Range<usize>, way: Direction) -> bool {
        // The partitions that could stand in place of the parts from `at` on.
        let mut rest = Self { total: 0, ..self };
        own.clone().rev().any(|at| {
            rest.total += sizes[at];
            match way {
                Direction::Forward => rest.raise(sizes, own.start, at),
                Direction::Backward => rest.lower(sizes, own.start, at),
            }
        })
    }

    /// Raises the part at `at` as little as it can be, in a partition that starts at `start`.
    #[inline]
    fn raise(self, sizes: &mut Vec<u32>, start: usize, at: usize) -> bool {
        let smallest = sizes[at] + 1;
        let parts = (self.total / smallest).min(self.parts - (at - start) as u32);
        if (Self { parts, ..self }).is_empty() {
            return false;
        }
        sizes.truncate(at);
        self.push_first(sizes, smallest, parts);
        true
    }

    /// Lowers the part at `at` as little as it can be, in a partition that starts at `start`.
    fn lower(self, sizes: &mut Vec<u32>, start: usize, at: usize) -> bool {
        // What the part gives up may need one more part to hold it.
        let parts = (self.total - sizes[at] + 1).div_ceil(self.largest) + 1;
        let part = (sizes[at] - 1).min(self.total / parts);
        let smallest = if at > start { sizes[at - 1] } else { 1 };
        if part < smallest || (at - start) as u32 + parts > self.parts {
            return false;
        }
        sizes.truncate(at);
        sizes.push(part);
        Self { total: self.total - part, ..self }.push_last(sizes);
        true
    }
}
