//! The integers that rank formulas are written over.

use std::fmt::Debug;
use std::num::Wrapping;
use std::ops::{AddAssign, SubAssign};

use num_integer::Integer;

use crate::engine::Big;
use crate::{Error, Rank};

/// 64-bit arithmetic.
pub type Word64 = Wrapping<u64>;
/// 128-bit arithmetic.
pub type Word128 = Wrapping<u128>;

/// [`Word64`], [`Word128`] or [`Big`].
///
/// Words wrap, so a table built by adding and multiplying is right in every entry that fits, even if
/// entries that no member reaches do not.
pub trait Arithmetic:
    Clone
    + Debug
    + Default
    + Ord
    + Send
    + Sync
    + 'static
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
{
    /// Whether this is a machine word.
    const IS_WORD: bool;

    /// A small number.
    fn small(value: u64) -> Self;

    /// The value, wrapped if this type cannot hold it.
    fn narrow(value: &Big) -> Self;

    /// The value as a big integer.
    fn widen(&self) -> Big;

    /// The low 128 bits.
    fn low_bits(&self) -> u128;

    /// `self >> bits`, which must fit.
    fn shifted(&self, bits: u32) -> usize;

    /// A caller's rank, unless it is negative or too large for this type.
    fn import<I: Rank>(rank: &I) -> Option<Self>;

    /// The value as a caller's rank. The caller's type must hold it.
    fn export<I: Rank>(self) -> Result<I, Error>;

    /// `self · other`.
    #[must_use]
    fn times(&self, other: &Self) -> Self;

    /// `self += a · b`.
    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += &a.times(b);
    }

    /// The quotient and the remainder.
    fn div_rem(&self, divisor: &Self) -> (Self, Self);

    /// `self = self · numerator / denominator`. The division must be exact and the result must fit;
    /// the product need not.
    fn scale(&mut self, numerator: u128, denominator: u128);

    /// A [`scale`](Self::scale)d copy.
    #[inline]
    #[must_use]
    fn scaled(&self, numerator: u128, denominator: u128) -> Self {
        let mut copy = self.clone();
        copy.scale(numerator, denominator);
        copy
    }

    /// Whether this is 0.
    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::default()
    }

    /// The same rank counted from the other end: `count − 1 − self`.
    #[inline]
    #[must_use]
    fn mirrored(mut self, count: &Self) -> Self {
        let mut mirrored = count.clone();
        self += &Self::small(1);
        mirrored -= &self;
        mirrored
    }
}

/// `value · numerator / denominator`, where that is a whole number that fits.
#[inline]
fn scale_word(value: u128, numerator: u128, denominator: u128) -> u128 {
    match value.checked_mul(numerator) {
        Some(product) => product / denominator,
        None => {
            let common = numerator.gcd(&denominator);
            (value / (denominator / common)).wrapping_mul(numerator / common)
        }
    }
}

macro_rules! word {
    ($word:ty) => {
        impl Arithmetic for Wrapping<$word> {
            const IS_WORD: bool = true;

            #[inline]
            fn small(value: u64) -> Self {
                Self(value.into())
            }

            fn narrow(value: &Big) -> Self {
                Self(value.low_bits() as $word)
            }

            fn widen(&self) -> Big {
                self.0.into()
            }

            #[inline]
            fn low_bits(&self) -> u128 {
                self.0.into()
            }

            #[inline]
            fn shifted(&self, bits: u32) -> usize {
                (self.0 >> bits) as usize
            }

            #[inline]
            fn import<I: Rank>(rank: &I) -> Option<Self> {
                <$word>::try_from(rank.to_double_word()?).ok().map(Self)
            }

            #[inline]
            fn export<I: Rank>(self) -> Result<I, Error> {
                Ok(I::from_double_word(self.0.into()))
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                self * other
            }

            #[inline]
            fn div_rem(&self, divisor: &Self) -> (Self, Self) {
                (self / divisor, self % divisor)
            }

            #[inline]
            fn scale(&mut self, numerator: u128, denominator: u128) {
                self.0 = scale_word(self.0.into(), numerator, denominator) as $word;
            }
        }
    };
}

word!(u64);
word!(u128);
