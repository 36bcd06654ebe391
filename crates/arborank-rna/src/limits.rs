//! The most bases that each job accepts. A request past a limit is refused before any work starts.

use arborank_core::Error;
use arborank_core::engine::within;

/// The most bases for each job in one kind of space.
pub(crate) struct Limits {
    /// To make the space, to count it and to list it from either end.
    pub(crate) count: usize,
    /// To rank, unrank and sample it, and to list it from a rank.
    pub(crate) rank: usize,
}

/// For a length alone.
pub(crate) const LENGTH: Limits = Limits { count: 1_000_000, rank: 100_000 };

/// For a length with a number of pairs.
///
/// The count for every number at once, and any count without lonely pairs, have the limit of ranks.
pub(crate) const LENGTH_AND_PAIRS: Limits = Limits { count: 100_000, rank: 5000 };

/// For a sequence.
pub(crate) const SEQUENCE: Limits = Limits { count: 10_000, rank: 6000 };

/// For a sequence with a number of pairs, and for its count for every number at once.
pub(crate) const SEQUENCE_AND_PAIRS: Limits = Limits { count: 2000, rank: 800 };

impl Limits {
    pub(crate) fn of(by_length: bool, by_pairs: bool) -> Self {
        match (by_length, by_pairs) {
            (true, false) => LENGTH,
            (true, true) => LENGTH_AND_PAIRS,
            (false, false) => SEQUENCE,
            (false, true) => SEQUENCE_AND_PAIRS,
        }
    }
}

pub(crate) fn check(quantity: &'static str, bases: usize, limit: usize) -> Result<(), Error> {
    within(quantity, bases as u128, limit as u64)
}
