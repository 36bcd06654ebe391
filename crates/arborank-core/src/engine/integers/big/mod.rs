//! One big-integer type over either back end.

#[cfg_attr(feature = "gmp", path = "gmp.rs")]
#[cfg_attr(not(feature = "gmp"), path = "portable.rs")]
mod back_end;
mod long;

use std::fmt;
use std::ops::{AddAssign, Div, Mul, MulAssign, Shl, Shr, SubAssign};

use arborank_work::checkpoint;

use crate::engine::Arithmetic;
use crate::{Error, Rank};

/// A natural number of any size: GMP's with the feature `gmp`, and num-bigint's without.
///
/// Its arithmetic calls [`checkpoint`] in proportion to its work.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Big(pub(crate) back_end::Integer);

/// The derived `clone_from` would not reuse the allocation.
impl Clone for Big {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    fn clone_from(&mut self, source: &Self) {
        self.0.clone_from(&source.0);
    }
}

impl Big {
    /// The value, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        (&self.0).try_into().ok()
    }

    /// The bytes of this many numbers with this many bits on average.
    pub fn bytes_of(count: u64, bits: u64) -> u64 {
        // An allocator adds about 16 bytes to each block.
        count.saturating_mul(size_of::<Self>() as u64 + 16 + bits / 8)
    }

    /// Reads one or more decimal digits.
    pub(crate) fn from_digits(digits: &str) -> Self {
        long::from_decimal(digits)
    }

    /// About the word operations of one pass over the number, with those of the call.
    #[inline]
    fn cost(&self) -> usize {
        back_end::limb_count(&self.0) + 8
    }

    /// The product of many numbers, by a balanced tree of multiplications.
    pub fn product(factors: impl IntoIterator<Item = u64>) -> Self {
        let mut partial: Vec<Self> = Vec::new();
        let mut word = 1_u128;
        for factor in factors {
            word = word.checked_mul(factor.into()).unwrap_or_else(|| {
                let mut top = Self::from(word);
                while let Some(lower) = partial.pop_if(|lower| lower.bits() <= top.bits() * 3 / 2) {
                    top = &top * &lower;
                }
                partial.push(top);
                factor.into()
            });
        }
        partial.iter().rev().fold(word.into(), |product, lower| &product * lower)
    }
}

impl Arithmetic for Big {
    const IS_WORD: bool = false;

    fn small(value: u64) -> Self {
        value.into()
    }

    fn narrow(value: &Big) -> Self {
        value.clone()
    }

    fn widen(&self) -> Big {
        self.clone()
    }

    fn low_bits(&self) -> u128 {
        back_end::low_bits(&self.0)
    }

    fn shifted(&self, bits: u32) -> usize {
        (self >> bits.into()).low_bits() as usize
    }

    fn import<I: Rank>(rank: &I) -> Option<Self> {
        rank.to_big().ok()
    }

    fn export<I: Rank>(self) -> Result<I, Error> {
        I::from_big(self)
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        checkpoint(a.cost().saturating_mul(b.cost()));
        back_end::add_product(&mut self.0, &a.0, &b.0);
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        long::div_rem(self, divisor)
    }

    fn scale(&mut self, numerator: u128, denominator: u128) {
        checkpoint(4 * self.cost());
        if numerator != 1 {
            self.0 *= numerator;
        }
        if denominator != 1 {
            back_end::divide_exactly(&mut self.0, denominator);
        }
    }
}

impl From<u64> for Big {
    fn from(value: u64) -> Self {
        Self(value.into())
    }
}

impl From<u128> for Big {
    fn from(value: u128) -> Self {
        Self(value.into())
    }
}

impl fmt::Display for Big {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.bits() <= back_end::whole_bits() {
            checkpoint(64 * self.cost());
            return self.0.fmt(f);
        }
        f.pad_integral(true, "", &long::to_decimal(self))
    }
}

impl AddAssign<&Big> for Big {
    fn add_assign(&mut self, other: &Big) {
        checkpoint(other.cost());
        self.0 += &other.0;
    }
}

impl AddAssign<u64> for Big {
    fn add_assign(&mut self, other: u64) {
        self.0 += other;
    }
}

/// The result must not be negative.
impl SubAssign<&Big> for Big {
    fn sub_assign(&mut self, other: &Big) {
        debug_assert!(*self >= *other, "a natural number cannot go below 0");
        checkpoint(other.cost());
        self.0 -= &other.0;
    }
}

impl MulAssign<u64> for Big {
    fn mul_assign(&mut self, factor: u64) {
        checkpoint(self.cost());
        self.0 *= factor;
    }
}

impl Mul for &Big {
    type Output = Big;

    fn mul(self, other: &Big) -> Big {
        checkpoint(self.cost().saturating_mul(other.cost()));
        Big(back_end::multiply(&self.0, &other.0))
    }
}

impl Div for &Big {
    type Output = Big;

    fn div(self, divisor: &Big) -> Big {
        self.div_rem(divisor).0
    }
}

impl Shl<u64> for Big {
    type Output = Big;

    fn shl(self, bits: u64) -> Big {
        Big(self.0 << bits as usize)
    }
}

impl Shr<u64> for &Big {
    type Output = Big;

    fn shr(self, bits: u64) -> Big {
        Big(back_end::shift_right(&self.0, bits as usize))
    }
}
