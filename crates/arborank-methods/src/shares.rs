//! Exact random choices among shares of a large count, nearly all made on leading bits.
//!
//! A choice draws a real number between 0 and 1, as a stream of 64-bit words, and takes the outcome
//! in whose share of the unit interval it falls. It takes a further word only while the words so far
//! leave that open. [`Shares`] tries to settle it from the first word and [`Rounded`] counts, with a
//! proven error, and [`ExactShares`] settles the rest from the full counts. So the rounding never
//! changes an outcome (after Denise and Zimmermann, 1999).

use std::ops::ControlFlow;

use arborank_core::engine::{Arithmetic, Big};
use rand::Rng;

/// A count rounded down to at most 64 leading bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rounded {
    /// The count as a fraction of 2^`bits`, in 64 binary places. Its top bit is set unless it is 0.
    pub fraction: u64,
    /// The length of the count.
    pub bits: u32,
}

impl Rounded {
    /// The number 1.
    pub const ONE: Self = Self::small(1);

    /// The leading bits of a count.
    pub fn new(count: &Big) -> Self {
        let bits = count.bits();
        let leading = (count >> bits.saturating_sub(64)).low_bits() << 64_u64.saturating_sub(bits);
        Self { fraction: leading as u64, bits: bits as u32 }
    }

    /// A small number, exactly.
    #[inline]
    pub const fn small(count: u64) -> Self {
        let zeros = count.leading_zeros();
        Self { fraction: count.unbounded_shl(zeros), bits: 64 - zeros }
    }

    /// Whether the count is 0.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.fraction == 0
    }

    /// The sum of fewer than 2^30 products. It is too low by less than one part in 2^62.
    #[inline]
    pub fn sum_of_products(terms: impl Iterator<Item = (Self, Self)>) -> Self {
        // The sum is a fraction of 2^bits in 96 binary places, and no term is longer than `bits`.
        let (mut sum, mut bits) = (0_u128, 0);
        for (a, b) in terms {
            let product = u128::from(a.fraction) * u128::from(b.fraction);
            if a.bits + b.bits > bits {
                if product == 0 {
                    continue;
                }
                sum = sum.unbounded_shr(a.bits + b.bits - bits);
                bits = a.bits + b.bits;
            }
            sum += product >> (bits - a.bits - b.bits + 32).min(127);
        }
        match sum.leading_zeros() {
            128 => Self::default(),
            zeros => Self { fraction: (sum << zeros >> 64) as u64, bits: bits + 32 - zeros },
        }
    }
}

/// The product of two fractions, rounded down.
#[inline]
fn times(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// A running sum of rounded shares, beside a random point below their total.
///
/// The unit puts the total between 2^61 and 2^62.
#[derive(Clone, Debug)]
pub struct Shares {
    total_bits: u32,
    point: u64,
    sum: u64,
    /// Neither the point nor the sum is too low by this much.
    doubt: u64,
}

impl Shares {
    /// The point is `total` times a real number below 1 that begins with `word`. The total and each
    /// share must be too low by less than `error` parts in 2^62.
    #[inline]
    pub fn new(total: Rounded, word: u64, error: u64) -> Self {
        let point = times(word, total.fraction) >> 2;
        Self { total_bits: total.bits, point, sum: 0, doubt: 2 * error + 2 }
    }

    /// `a · b` in the unit, too low by less than 2.
    #[inline(always)]
    fn share(&self, a: Rounded, b: Rounded) -> u64 {
        // Only a product of 0 can have the bits to make this wrap.
        let shift = (self.total_bits + 2).wrapping_sub(a.bits + b.bits);
        times(a.fraction, b.fraction).unbounded_shr(shift)
    }

    /// Adds the share `a · b`, and stops at the first that seems to hold the point: with its
    /// `outcome` if that is certain.
    #[inline(always)]
    pub fn add<T>(&mut self, a: Rounded, b: Rounded, outcome: T) -> ControlFlow<Option<T>> {
        let before = self.sum;
        self.sum += self.share(a, b);
        self.doubt += 2;
        if self.sum <= self.point {
            return ControlFlow::Continue(());
        }
        let certain = before + self.doubt <= self.point && self.point + self.doubt <= self.sum;
        ControlFlow::Break(certain.then_some(outcome))
    }

    /// Adds `copies` equal shares, whose outcomes are the numbers from 0.
    #[inline]
    pub fn add_equal(&mut self, copies: u32, each: Rounded) -> ControlFlow<Option<u32>> {
        let fitting = (self.point - self.sum).checked_div(self.share(each, Rounded::ONE));
        let passed = fitting.map_or(copies, |fitting| fitting.min(copies.into()) as u32);
        self.add(each, Rounded::small(passed.into()), ()).map_break(|_| None)?;
        if passed == copies {
            return ControlFlow::Continue(());
        }
        self.add(each, Rounded::ONE, passed)?;
        ControlFlow::Break(None)
    }
}

/// A running sum of full shares, beside a random point below their total.
#[derive(Debug)]
pub struct ExactShares<'a> {
    total: &'a Big,
    /// The point is at least `low`, and below `low + total`, over 2^`bits`.
    low: Big,
    bits: u64,
    sum: Big,
}

impl<'a> ExactShares<'a> {
    /// The point is `total` times a real number below 1 that begins with `word`.
    pub fn new(total: &'a Big, word: u64) -> Self {
        Self { total, low: total * &Big::small(word), bits: 64, sum: Big::default() }
    }

    /// Adds the share `a · b`, and says whether it holds the point. The real number goes on with the
    /// generator's words.
    pub fn add<R: Rng + ?Sized>(&mut self, a: &Big, b: &Big, rng: &mut R) -> bool {
        self.sum.add_product(a, b);
        loop {
            let (bound, mut high) = (self.sum.clone() << self.bits, self.low.clone());
            high += self.total;
            if bound <= self.low || high <= bound {
                return bound > self.low;
            }
            (self.low, self.bits) = (self.low.clone() << 64, self.bits + 64);
            self.low.add_product(self.total, &Big::small(rng.next_u64()));
        }
    }
}
