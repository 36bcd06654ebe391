//! Sets of sizes.

use std::fmt;
use std::ops::{Range, RangeFrom, RangeInclusive};
use std::str::FromStr;
use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::invalid_argument;

/// A set of whole numbers, such as the sizes that a part may have.
///
/// Its text is numbers and ranges with commas between them. A range has both its ends, or goes on for ever.
///
/// ```
/// use arborank_words::Sizes;
///
/// let sizes: Sizes = "7.., 1, 2..3".parse()?;
/// assert!(sizes.contains(3) && !sizes.contains(4));
/// assert_eq!(sizes.to_string(), "1..3,7..");
/// assert_eq!(Sizes::from([3, 1, 2]), Sizes::from(1..=3));
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sizes(Arc<[RangeInclusive<usize>]>);

impl Sizes {
    fn of_ranges(ranges: impl IntoIterator<Item = RangeInclusive<usize>>) -> Self {
        let mut ranges = Vec::from_iter(ranges.into_iter().filter(|range| !range.is_empty()));
        ranges.sort_unstable_by_key(|range| *range.start());
        ranges.dedup_by(|next, last| {
            let touches = *next.start() <= last.end().saturating_add(1);
            if touches {
                *last = *last.start()..=*next.end().max(last.end());
            }
            touches
        });
        Self(ranges.into())
    }

    /// Whether a number is in the set.
    pub fn contains(&self, size: usize) -> bool {
        self.ranges_from(size).first().is_some_and(|range| range.contains(&size))
    }

    /// The set as rising ranges with gaps between them. One without an end goes to `usize::MAX`.
    pub fn ranges(&self) -> &[RangeInclusive<usize>] {
        &self.0
    }

    #[inline]
    fn ranges_from(&self, size: usize) -> &[RangeInclusive<usize>] {
        &self.0[self.0.partition_point(|range| *range.end() < size)..]
    }

    /// Those from 1 to `largest`.
    pub(super) fn up_to(&self, largest: usize) -> Self {
        Self::of_ranges(
            self.0.iter().map(|range| *range.start().max(&1)..=*range.end().min(&largest)),
        )
    }

    /// Those in a range, rising. The set must have none above 2^32 − 2.
    #[inline]
    pub(crate) fn within(
        &self,
        Range { start, end }: Range<u32>,
    ) -> impl DoubleEndedIterator<Item = u32> + Clone {
        let later = self.ranges_from(start as usize);
        let own = &later[..later.partition_point(|range| *range.start() < end as usize)];
        own.iter().flat_map(move |range| {
            start.max(*range.start() as u32)..end.min(*range.end() as u32 + 1)
        })
    }
}

impl FromIterator<usize> for Sizes {
    fn from_iter<I: IntoIterator<Item = usize>>(sizes: I) -> Self {
        Self::of_ranges(sizes.into_iter().map(|size| size..=size))
    }
}

impl<const N: usize> From<[usize; N]> for Sizes {
    fn from(sizes: [usize; N]) -> Self {
        Self::from_iter(sizes)
    }
}

impl From<RangeInclusive<usize>> for Sizes {
    fn from(range: RangeInclusive<usize>) -> Self {
        Self::of_ranges([range])
    }
}

impl From<RangeFrom<usize>> for Sizes {
    fn from(range: RangeFrom<usize>) -> Self {
        (range.start..=usize::MAX).into()
    }
}

impl FromStr for Sizes {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let number = |text: &str| text.trim().parse::<usize>().ok();
        let range = |part: &str| {
            let range = match part.trim().split_once("..") {
                None => number(part)?..=number(part)?,
                Some((first, "")) => number(first)?..=usize::MAX,
                Some((first, last)) => {
                    number(first)?..=number(last.strip_prefix('=').unwrap_or(last))?
                }
            };
            (!range.is_empty()).then_some(range)
        };
        let refusal = |part: &str| {
            let rule =
                format!("{part:?} is no whole number or rising range, as in 1,5,10 or 2..7 or 3..");
            invalid_argument("sizes", rule)
        };
        let parts =
            text.trim().split_terminator(',').map(|part| range(part).ok_or_else(|| refusal(part)));
        parts.collect::<Result<Vec<_>, _>>().map(Self::of_ranges)
    }
}

impl fmt::Display for Sizes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |range: &RangeInclusive<usize>| match range.clone().into_inner() {
            (first, usize::MAX) => format!("{first}.."),
            (first, last) if first == last => first.to_string(),
            (first, last) => format!("{first}..{last}"),
        };
        f.pad(&Vec::from_iter(self.0.iter().map(text)).join(","))
    }
}
