//! Floating-point numbers with an exponent that never overflows: a weight is a product of up to millions.

use std::f64::consts::LN_2;

use arborank_core::engine::Rng;

/// `fraction`, from 1 to below 2, times 2 to the power `exponent`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scaled {
    fraction: f64,
    exponent: i64,
}

/// So many terms of either series give all bits.
const TERMS: u32 = 18;

const BIAS: i64 = f64::MAX_EXP as i64 - 1;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// 2 to a power. It is 0 for one that is too small, and the greatest that there is for one that is too large.
#[inline]
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + BIAS).clamp(0, 2 * BIAS) as u64) << FRACTION_BITS)
}

impl Scaled {
    /// Its exponent is below all others, even when it is added to one of them or to itself.
    pub(super) const ZERO: Self = Self { fraction: 0.0, exponent: i64::MIN / 8 };
    pub(super) const ONE: Self = Self { fraction: 1.0, exponent: 0 };

    /// A number that is not negative.
    #[inline]
    pub(super) fn new(value: f64) -> Self {
        Self::with_exponent(value, 0)
    }

    #[inline]
    fn with_exponent(value: f64, exponent: i64) -> Self {
        if !value.is_normal() {
            return Self::ZERO;
        }
        let own = (value.to_bits() >> FRACTION_BITS) as i64 - BIAS;
        Self {
            fraction: f64::from_bits(
                value.to_bits() & ((1 << FRACTION_BITS) - 1) | 1.0_f64.to_bits(),
            ),
            exponent: exponent + own,
        }
    }

    #[inline]
    pub(super) fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    #[inline]
    pub(super) fn times(self, other: Self) -> Self {
        Self::with_exponent(self.fraction * other.fraction, self.exponent + other.exponent)
    }

    /// It is 0 for 0.
    pub(super) fn inverse(self) -> Self {
        Self::with_exponent(1.0 / self.fraction, -self.exponent)
    }

    /// e to a power, by its series. The library's own may differ from one platform to the next, as may its `ln`.
    pub(super) fn exp(power: f64) -> Self {
        let twos = (power / LN_2).floor();
        let rest = power - twos * LN_2;
        Self::with_exponent(
            (1..=TERMS).rev().fold(1.0, |sum, term| 1.0 + sum * rest / f64::from(term)),
            twos as i64,
        )
    }

    /// The natural logarithm, by the series of 2 artanh.
    pub(super) fn ln(self) -> f64 {
        let ratio = (self.fraction - 1.0) / (self.fraction + 1.0);
        let series = (0..TERMS)
            .rev()
            .fold(0.0, |sum, term| 1.0 / f64::from(2 * term + 1) + sum * ratio * ratio);
        2.0 * ratio * series + self.exponent as f64 * LN_2
    }

    /// The number if it is 0 or so near 1 that a sum of products of two such cannot leave the range. Else NaN.
    #[inline]
    pub(super) fn plain(self) -> f64 {
        if self.is_zero() || self.exponent.abs() < BIAS * 2 / 5 { self.to_f64() } else { f64::NAN }
    }

    #[inline]
    pub(super) fn to_f64(self) -> f64 {
        self.fraction * power_of_two(self.exponent)
    }
}

impl Default for Scaled {
    fn default() -> Self {
        Self::ZERO
    }
}

/// A sum of products, in the unit of its largest term.
#[derive(Clone, Copy)]
pub(super) struct Sum {
    value: f64,
    unit: i64,
}

impl Default for Sum {
    fn default() -> Self {
        // No product with a factor of 0 has so large an exponent, and every other has a larger one.
        Self { value: 0.0, unit: Scaled::ZERO.exponent / 2 }
    }
}

impl Sum {
    #[inline]
    pub(super) fn add(&mut self, [a, b]: [Scaled; 2]) {
        let exponent = a.exponent + b.exponent;
        if exponent > self.unit {
            *self = Self { value: self.value * power_of_two(self.unit - exponent), unit: exponent };
        }
        self.value += a.fraction * b.fraction * power_of_two(exponent - self.unit);
    }

    #[inline]
    pub(super) fn total(self) -> Scaled {
        Scaled::with_exponent(self.value, self.unit)
    }
}

/// A random point below a total.
pub(super) struct Lottery {
    point: f64,
    unit: i64,
}

impl Lottery {
    #[inline]
    pub(super) fn new<R: Rng + ?Sized>(total: Scaled, rng: &mut R) -> Self {
        let share = (rng.next_u64() >> (64 - f64::MANTISSA_DIGITS)) as f64
            * power_of_two(-i64::from(f64::MANTISSA_DIGITS));
        Self { point: share * total.fraction, unit: total.exponent }
    }

    /// The outcome whose share holds the point. Each comes with the two factors of its share. If rounding leaves the
    /// point past them all, it is the last that has any.
    #[inline]
    pub(super) fn winner<T>(mut self, shares: impl Iterator<Item = (T, [Scaled; 2])>) -> Option<T> {
        let mut last = None;
        for (outcome, [a, b]) in shares.filter(|(_, [a, b])| !a.is_zero() && !b.is_zero()) {
            self.point -=
                a.fraction * b.fraction * power_of_two(a.exponent + b.exponent - self.unit);
            last = Some(outcome);
            if self.point < 0.0 {
                break;
            }
        }
        last
    }

    /// The same where the total is not known.
    pub(super) fn among<T, R: Rng + ?Sized>(
        shares: impl Iterator<Item = (T, [Scaled; 2])> + Clone,
        rng: &mut R,
    ) -> Option<T> {
        let mut total = Sum::default();
        shares.clone().for_each(|(_, share)| total.add(share));
        Self::new(total.total(), rng).winner(shares)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_agree_with_the_library() {
        for power in [-700.0, -31.4, -1.0, -1e-9, 0.0, 0.69, 0.7, 12.5, 700.0_f64] {
            assert!((Scaled::exp(power).to_f64() / power.exp() - 1.0).abs() < 1e-12, "{power}");
            assert!((Scaled::new(power.exp()).ln() - power).abs() < 1e-12, "{power}");
        }
    }

    #[test]
    fn a_sum_keeps_terms_far_past_the_range_of_a_float() {
        let (huge, mut sum) = (Scaled::exp(1e6), Sum::default());
        for term in [
            [Scaled::ZERO, huge],
            [Scaled::ONE; 2],
            [huge; 2],
            [huge, huge.times(Scaled::new(2.0))],
        ] {
            sum.add(term);
        }
        let ratio = sum.total().times(huge.times(huge).inverse()).to_f64();
        assert!((ratio - 3.0).abs() < 1e-12, "{ratio}");
    }
}
