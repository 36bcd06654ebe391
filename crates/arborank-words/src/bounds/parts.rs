//! The bounds of one sum, and what can still be made of a part of it.
//!
//! Every table about the parts has a *row* for each number of parts so far that the bounds tell apart. Without a
//! bound on their number that is one row.

use std::ops::Range;

use arborank_core::Error;
use arborank_core::engine::{Digits, check_length, invalid_argument, invalid_code, within};
use arborank_methods::Shared;
use arborank_methods::sequences::Key;
use arborank_work::checkpoint;

use super::{Bounds, Sizes};

/// With more than this still to place, a listing looks for no block.
const MOST_IN_TAIL: u32 = 4096;

const NONE: u32 = u32::MAX;

/// A sum with the bounds on its parts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Parts {
    pub(crate) sum: u32,
    /// The sizes that fit in the sum, and the first and the last of them.
    pub(crate) sizes: Sizes,
    pub(crate) smallest: u32,
    pub(crate) largest: u32,
    /// The least difference between two parts: 1 if they are distinct, and else 0.
    pub(crate) gap: u32,
    /// The bounds on the number of parts, where they leave anything out.
    pub(crate) fewest: u32,
    pub(crate) most: Option<u32>,
    /// [`least_top`](Self::least_top) for each row and rest, where no formula gives it.
    tops: Shared<Vec<u32>>,
}

impl Parts {
    pub(crate) fn new(sum: usize, bounds: &Bounds, are_distinct: bool) -> Result<Self, Error> {
        check_length(sum as u128)?;
        let sizes = bounds.sizes.up_to(sum);
        let smallest = sizes.ranges().first().map_or(sum + 1, |range| *range.start()) as u32;
        let largest = sizes.ranges().last().map_or(0, |range| *range.end()) as u32;
        let (gap, tops) = (are_distinct.into(), Shared::default());
        let mut parts =
            Self { sum: sum as u32, sizes, smallest, largest, gap, fewest: 0, most: None, tops };
        let fitting = parts.fitting(parts.sum) as usize;
        if bounds.fewest > fitting.min(bounds.most) {
            (parts.fewest, parts.most) = (1, Some(0));
        } else {
            let is_binding = bounds.fewest > sum.div_ceil(largest.max(1) as usize);
            parts.fewest = if is_binding { bounds.fewest as u32 } else { 0 };
            parts.most = (bounds.most < fitting).then_some(bounds.most as u32);
        }
        if !parts.is_interval() {
            within("the sum × the numbers of parts", parts.cells(), 50_000_000)?;
            within(
                "the sum × the sizes × the numbers of parts",
                parts.cells() * parts.size_count(),
                4_000_000_000,
            )?;
        }
        Ok(parts)
    }

    /// Whether no size between the smallest and the largest is left out.
    #[inline]
    pub(crate) fn is_interval(&self) -> bool {
        self.sizes.ranges().len() <= 1
    }

    pub(crate) fn size_count(&self) -> u128 {
        self.sizes.ranges().iter().map(|range| (range.end() + 1 - range.start()) as u128).sum()
    }

    pub(crate) fn all_sizes(&self) -> impl DoubleEndedIterator<Item = u32> + Clone {
        self.sizes.within(1..self.sum + 1)
    }

    /// The least that this many parts add up to, if the sizes have no holes.
    #[inline]
    pub(crate) fn least_sum(&self, count: u32) -> u64 {
        let count = u64::from(count);
        count * u64::from(self.smallest) + u64::from(self.gap) * count * count.saturating_sub(1) / 2
    }

    /// The most parts whose [`least_sum`](Self::least_sum) is within `rest`.
    #[inline]
    fn fitting(&self, rest: u32) -> u32 {
        if self.gap == 0 {
            return rest / self.smallest;
        }
        let odd = 2 * u64::from(self.smallest) - 1;
        (((odd * odd + 8 * u64::from(rest)).isqrt() - odd) / 2) as u32
    }

    /// The most parts that can follow `used` others, and make `rest`.
    #[inline]
    pub(crate) fn most_after(&self, used: u32, rest: u32) -> u32 {
        self.fitting(rest).min(self.most.map_or(u32::MAX, |most| most.saturating_sub(used)))
    }

    pub(crate) fn rows(&self) -> usize {
        self.most.unwrap_or(self.fewest) as usize + 1
    }

    /// The entries of a table with a column for each rest.
    pub(crate) fn cells(&self) -> u128 {
        self.rows() as u128 * u128::from(self.sum)
    }

    /// The row for this many parts, unless they are too many.
    #[inline]
    pub(crate) fn row(&self, used: u32) -> Option<usize> {
        match self.most {
            Some(most) => (used <= most).then_some(used as usize),
            None => Some(used.min(self.fewest) as usize),
        }
    }

    /// Each row that can take a part, with the row that this leads to. No row comes before that one.
    pub(crate) fn steps(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> {
        (0..self.rows()).rev().filter_map(|row| Some((row, self.row(row as u32 + 1)?)))
    }

    /// Of all ways to make `rest` after `used` parts, the least that the largest part is, if there is any way.
    #[inline]
    pub(crate) fn least_top(&self, used: u32, rest: u32) -> Option<u32> {
        let row = self.row(used)?;
        if rest == 0 {
            return (used >= self.fewest).then_some(0);
        }
        if !self.is_interval() {
            let top =
                self.tops.get(|| self.all_tops())[row * (self.sum as usize + 1) + rest as usize];
            return (top != NONE).then_some(top);
        }
        // As many parts as may be, as equal as they can be.
        let count = Some(self.most_after(used, rest))
            .filter(|&count| count > 0 && used + count >= self.fewest)?;
        let top = (rest + self.gap * count * (count - 1) / 2).div_ceil(count);
        (top <= self.largest).then_some(top)
    }

    #[cold]
    fn all_tops(&self) -> Vec<u32> {
        let width = self.sum as usize + 1;
        let mut tops = vec![NONE; self.rows() * width];
        (self.fewest as usize..self.rows()).for_each(|row| tops[row * width] = 0);
        for (row, next) in self.steps() {
            for rest in 1..=self.sum {
                let least = self.most.map_or(1, |most| rest.div_ceil(most - row as u32));
                let later = &tops[next * width..];
                let is_top = |&size: &u32| later[(rest - size) as usize] <= size - self.gap;
                let top = self.sizes.within(least..rest + 1).find(is_top).unwrap_or(NONE);
                checkpoint(8 + top.min(self.largest) as usize);
                tops[row * width + rest as usize] = top;
            }
        }
        tops
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.least_top(0, self.sum).is_none()
    }

    /// A range that holds each part that can follow `used` others towards `rest`.
    #[inline]
    pub(crate) fn next_part(&self, used: u32, rest: u32) -> Range<u32> {
        let less = |later: u64| u64::from(rest).saturating_sub(later) as u32;
        let most_later =
            self.most.map_or(u64::MAX, |most| u64::from(most - used - 1) * u64::from(self.largest));
        less(most_later)..less(self.least_sum(self.fewest.saturating_sub(used + 1))) + 1
    }

    /// The rest, and the fewest and the most parts that it may take.
    #[inline]
    pub(crate) fn key(&self, used: u32, rest: u32) -> Option<Key> {
        let key = Key::of([
            Some(rest).filter(|&rest| rest <= MOST_IN_TAIL)?,
            self.fewest.saturating_sub(used + 1),
        ])?;
        if self.most.is_some() { key.and(self.most_after(used, rest)) } else { Some(key) }
    }

    pub(crate) fn digits(&self) -> Digits {
        Digits { symbols: self.most_after(0, self.sum) as usize, largest: self.largest }
    }

    /// Refuses parts with the right sum that break a bound. Each comes with its place in the code, and `noun` says
    /// what it is.
    pub(crate) fn check(
        &self,
        noun: &str,
        parts: impl ExactSizeIterator<Item = (usize, u32)>,
    ) -> Result<(), Error> {
        let count = parts.len() as u32;
        for (position, size) in parts {
            if !self.sizes.contains(size as usize) {
                return Err(invalid_code(position, format!("no {noun} may have the size {size}")));
            }
        }
        if self.row(count).is_some() && count >= self.fewest {
            return Ok(());
        }
        let rule =
            format!("the bounds do not allow {count} {noun}{}", if count == 1 { "" } else { "s" });
        Err(invalid_argument("member", rule))
    }
}
