//! Bounds on the parts of a number or of a set.

mod parts;
mod sizes;

use std::ops::{Bound, RangeBounds};

pub(crate) use parts::Parts;
pub use sizes::Sizes;

/// The sizes that the parts of something may have, and how many parts there may be.
///
/// Bounds only leave members out. Those that stay keep their order, and bounds that leave nothing give an empty family.
///
/// ```
/// use arborank_words::{Bounds, Family, RestrictedPartitions};
///
/// let coins = Bounds::new().with_sizes([1, 5, 10, 25, 50, 100]);
/// assert_eq!(RestrictedPartitions::new(100, &coins)?.count::<u64>()?, 293);
/// assert_eq!(RestrictedPartitions::new(100, &coins.with_count(..=4))?.count::<u64>()?, 4);
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bounds {
    sizes: Sizes,
    fewest: usize,
    most: usize,
}

impl Bounds {
    /// No bounds at all.
    pub fn new() -> Self {
        Self { sizes: (1..).into(), fewest: 0, most: usize::MAX }
    }

    /// Each part must have one of these sizes. No part ever has the size 0.
    #[must_use]
    pub fn with_sizes(self, sizes: impl Into<Sizes>) -> Self {
        Self { sizes: sizes.into(), ..self }
    }

    /// The number of parts must be in this range.
    #[must_use]
    pub fn with_count(self, parts: impl RangeBounds<usize>) -> Self {
        let fewest = match parts.start_bound() {
            Bound::Included(&fewest) => fewest,
            Bound::Excluded(below) => below.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let (fewest, most) = match parts.end_bound() {
            Bound::Included(&most) => (fewest, most),
            Bound::Excluded(0) => (1, 0),
            Bound::Excluded(above) => (fewest, above - 1),
            Bound::Unbounded => (fewest, usize::MAX),
        };
        Self { fewest, most, ..self }
    }
}

impl Default for Bounds {
    fn default() -> Self {
        Self::new()
    }
}
