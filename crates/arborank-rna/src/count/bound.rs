//! A proven bound on the size of each count, which says how many primes it needs.
//!
//! The recurrence is run once in fixed point, always rounding up. Base i weighs 2^−s(i), with s(i)
//! just large enough to keep the weighted counts of all gaps that start there at 1 or below. So the
//! count of a gap is at most 2 to the sum of its s.

use arborank_work::checkpoint;

use super::kernel::Spans;
use crate::model::{Gap, Model};

/// The places after the point. A sum of 2^15 products still fits in a word.
const POINT: u32 = 24;
const ONE: u64 = 1 << POINT;

/// For each base and the end, the sum of s over the bases from there on.
pub(super) struct Bound(Vec<usize>);

impl Bound {
    pub(super) fn new(model: &Model, spans: &Spans) -> Self {
        let len = model.len;
        // Row i has the gaps that start at base i, by their length.
        let mut free = vec![vec![ONE as u32]; len + 1];
        let mut stacked = free.clone();
        let mut bits = vec![0; len + 1];
        for start in (0..len).rev() {
            checkpoint((spans.stems[start].len() + 8) * (len - start));
            // The weighted count of some pairs across `start..end` and all inside, but for `start`.
            let across = |pairs: usize, end: u32| {
                let (from, to) = (start + pairs, end as usize - pairs);
                let inner = (if model.stem == 2 { &stacked } else { &free })[from][to - from];
                let outer = (bits[start + 1] - bits[from]) + (bits[to] - bits[end as usize]);
                u64::from(inner).div_ceil(1 << outer.min(32))
            };
            let mut sums = vec![0; len - start + 1];
            let unpaired = model.may_be_unpaired(start).then_some((start + 1, ONE));
            let stems =
                spans.stems[start].iter().map(|&end| (end as usize, across(model.stem, end)));
            for (end, factor) in unpaired.into_iter().chain(stems) {
                for (sum, &rest) in sums[end - start..].iter_mut().zip(&free[end]) {
                    *sum += (factor & 0xffff_ffff) * u64::from(rest);
                }
            }
            let mut stacked_sums = Vec::new();
            if model.stem == 2 {
                stacked_sums.clone_from(&sums);
                for &end in &spans.stems[start] {
                    stacked_sums[end as usize - start] -= across(2, end) * ONE;
                }
                for &end in &spans.singles[start] {
                    stacked_sums[end as usize - start] += across(1, end) * ONE;
                }
            }
            let largest =
                sums.iter().chain(&stacked_sums).fold(ONE * ONE, |largest, &sum| largest.max(sum));
            let shift = largest.next_power_of_two().ilog2() - POINT;
            for (row, sums) in [(&mut free[start], sums), (&mut stacked[start], stacked_sums)] {
                row.extend(
                    sums.iter().skip(1).map(|sum| ((sum + (1 << shift) - 1) >> shift) as u32),
                );
            }
            bits[start] = bits[start + 1] + (shift - POINT) as usize;
        }
        Self(bits)
    }

    /// The count of the gap is at most 2 to this power.
    #[inline]
    pub(super) fn log2(&self, gap: Gap) -> usize {
        self.0[gap.start] - self.0[gap.end]
    }
}
