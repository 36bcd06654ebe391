//! The sizes that something can have, and those that a family is asked for.

use std::cell::Cell;
use std::fmt;
use std::ops::{Bound, Range, RangeBounds, RangeInclusive};

use arborank_core::Error;
use arborank_core::engine::{Direction, invalid_argument, same_size, within};

use crate::limits::MAX_SIZE;

/// A greater size with members is looked for this far above an empty one, and then this far.
const NEAR: usize = 64;
const FAR: usize = 4096;

/// The least and the greatest size of what a part of a grammar, or a state of a pattern, derives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    pub(crate) least: usize,
    pub(crate) most: usize,
}

impl Extent {
    /// The `most` of what has no greatest size.
    pub(crate) const UNBOUNDED: usize = usize::MAX;

    /// The extent of what derives nothing.
    pub(crate) const NONE: Self = Self { least: usize::MAX, most: 0 };

    pub(crate) fn is_none(self) -> bool {
        self.least > self.most
    }

    pub(crate) fn largest(self) -> Option<usize> {
        Some(self.most).filter(|&most| most < Self::UNBOUNDED)
    }

    /// How many sizes of the extent are at most `largest`.
    pub(crate) fn len_up_to(self, largest: usize) -> usize {
        (self.most.min(largest) + 1).saturating_sub(self.least)
    }
}

/// The size up to which a grammar or a pattern must be right. A repetition that counts further need not count.
#[derive(Debug, Default)]
pub(crate) struct Horizon {
    size: Option<usize>,
    is_used: Cell<bool>,
}

impl Horizon {
    /// It lies far enough past the largest size that is wanted to show which sizes are [nearby](Sizes::nearby).
    pub(crate) fn new(largest: Option<usize>) -> Self {
        Self {
            size: largest.map(|largest| largest.saturating_add(NEAR)),
            is_used: Cell::new(false),
        }
    }

    pub(crate) fn is_passed_by(&self, times: usize) -> bool {
        self.size.is_some_and(|size| times > size)
    }

    /// Bounds for a repetition that give the same strings up to the horizon. They also give the same
    /// derivations, ranks and samples, unless the item can have size 0.
    pub(crate) fn repetitions(&self, least: usize, most: Option<usize>) -> (usize, Option<usize>) {
        let Some(size) = self.size.filter(|&size| most.unwrap_or(least) > size) else {
            return (least, most);
        };
        self.is_used.set(true);
        (least.min(size + 1), None)
    }

    /// The largest size that the result is right for.
    pub(crate) fn reach(&self) -> usize {
        self.size.filter(|_| self.is_used.get()).map_or(MAX_SIZE, |size| size.min(MAX_SIZE))
    }
}

/// The sizes of a family.
#[derive(Clone, Debug)]
pub(crate) struct Sizes {
    asked: RangeInclusive<usize>,
    language: Extent,
    /// No member may be larger.
    reach: usize,
}

impl Sizes {
    pub(crate) fn new(
        range: impl RangeBounds<usize>,
        language: Extent,
        reach: usize,
    ) -> Result<Self, Error> {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&end) => Some(end),
            Bound::Excluded(&after) => after.checked_sub(1),
            Bound::Unbounded if language.largest().is_some() => Some(language.most.max(start)),
            Bound::Unbounded => {
                let rule = "the language is infinite, so a size or a largest size is needed";
                return Err(invalid_argument("size", rule));
            }
        };
        let Some(end) = end.filter(|&end| start <= end) else {
            return Err(invalid_argument("size", "the range ends before it starts"));
        };
        let sizes = Self { asked: start..=end, language, reach };
        within("the size of a member", sizes.largest() as u128, reach as u64)?;
        Ok(sizes)
    }

    pub(crate) fn asked(&self) -> RangeInclusive<usize> {
        self.asked.clone()
    }

    /// The sizes that are asked for and within the language's extent.
    pub(crate) fn possible(&self) -> RangeInclusive<usize> {
        self.language.least.max(*self.asked.start())..=self.language.most.min(*self.asked.end())
    }

    /// The size that tables must reach.
    pub(crate) fn largest(&self) -> usize {
        self.possible().next_back().unwrap_or(0)
    }

    /// The possible sizes in the order of a walk: all, or those past one size.
    pub(crate) fn walk(&self, past: Option<usize>, way: Direction) -> impl Iterator<Item = usize> {
        let (first, last) = self.possible().into_inner();
        walk(first..last + 1, past, way)
    }

    /// Refuses a member whose size is not asked for.
    pub(crate) fn check(&self, quantity: &'static str, size: usize) -> Result<(), Error> {
        same_size(quantity, size, size.clamp(*self.asked.start(), *self.asked.end()))
    }

    /// `occupied` says of each size up to a largest whether it has members, unless that is past a
    /// limit.
    pub(crate) fn nearby(&self, occupied: impl Fn(usize) -> Option<Vec<bool>>) -> NearbySizes {
        let (Extent { least, most }, (start, end)) = (self.language, self.asked().into_inner());
        if self.language.is_none() {
            return NearbySizes { below: None, above: None };
        } else if end < least {
            return NearbySizes {
                below: None,
                above: Some(least).filter(|&size| size <= self.reach),
            };
        } else if most < start {
            return NearbySizes { below: Some(most), above: None };
        }
        let end = self.largest();
        let up_to = |largest| {
            let occupied = occupied(largest)?;
            let below = (0..start).rfind(|&size| occupied[size]);
            Some(NearbySizes { below, above: (end + 1..=largest).find(|&size| occupied[size]) })
        };
        match up_to(end + NEAR) {
            Some(near) if near.above.is_none() => up_to(end + FAR).unwrap_or(near),
            near => {
                near.or_else(|| up_to(end)).expect("the family's own sizes are within the limits")
            }
        }
    }
}

/// The numbers of a range in the order of a walk: all, or those past one of them.
#[inline]
pub(crate) fn walk(
    mut range: Range<usize>,
    past: Option<usize>,
    way: Direction,
) -> impl Iterator<Item = usize> {
    match (past, way) {
        (Some(past), Direction::Forward) => range.start = past + 1,
        (Some(past), Direction::Backward) => range.end = past,
        (None, _) => {}
    }
    std::iter::from_fn(
        move || if way == Direction::Forward { range.next() } else { range.next_back() },
    )
}

/// The nearest sizes that have members, on each side of those of a family.
///
/// `Display` says so in a sentence, for the user who asked for an empty size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NearbySizes {
    /// The greatest smaller size, if there is one.
    pub below: Option<usize>,
    /// The least greater size, if one is near and within the limits.
    pub above: Option<usize>,
}

impl fmt::Display for NearbySizes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.below, self.above) {
            (Some(below), Some(above)) => {
                write!(f, "the nearest sizes with members are {below} and {above}")
            }
            (Some(size), None) | (None, Some(size)) => {
                write!(f, "the nearest size with members is {size}")
            }
            (None, None) => f.write_str("no size nearby has members"),
        }
    }
}
