//! The GMP back end.

use arborank_work::is_interruptible;
use num_bigint::BigUint;
use rug::Complete;
use rug::integer::Order;

use super::Big;

pub(crate) use rug::Integer;

/// The most bits of a number that is divided or printed in one call. GMP is the faster at any size, so
/// only work that must reach checkpoints is cut up.
pub(super) fn whole_bits() -> u64 {
    if is_interruptible() { 1 << 23 } else { u64::MAX }
}

/// The most digits that are read in one call.
pub(super) fn whole_digits() -> usize {
    if is_interruptible() { 1 << 20 } else { usize::MAX }
}

pub(super) fn from_digits(digits: &[u8]) -> Option<Integer> {
    Integer::parse(digits).ok().map(Integer::from)
}

impl Big {
    /// The number of binary digits: 0 for 0.
    pub fn bits(&self) -> u64 {
        self.0.significant_digits::<bool>() as u64
    }

    /// The number with these 64-bit digits, the lowest first.
    pub fn from_limbs(limbs: &[u64]) -> Self {
        Self(Integer::from_digits(limbs, Order::Lsf))
    }

    /// The 64-bit digits, the lowest first.
    pub fn to_limbs(&self) -> Vec<u64> {
        self.0.to_digits(Order::Lsf)
    }
}

impl From<&BigUint> for Big {
    fn from(value: &BigUint) -> Self {
        Self::from_limbs(&value.to_u64_digits())
    }
}

impl From<Big> for BigUint {
    fn from(value: Big) -> Self {
        Self::new(value.0.to_digits(Order::Lsf))
    }
}

#[inline]
pub(super) fn limb_count(value: &Integer) -> usize {
    value.as_limbs().len()
}

pub(super) fn low_bits(value: &Integer) -> u128 {
    value.to_u128_wrapping()
}

pub(super) fn multiply(a: &Integer, b: &Integer) -> Integer {
    (a * b).complete()
}

pub(super) fn add_product(sum: &mut Integer, a: &Integer, b: &Integer) {
    *sum += a * b;
}

pub(super) fn div_rem(value: &Integer, divisor: &Integer) -> (Integer, Integer) {
    value.div_rem_ref(divisor).complete()
}

pub(super) fn divide_exactly(value: &mut Integer, divisor: u128) {
    match u32::try_from(divisor) {
        Ok(small) => value.div_exact_u_mut(small),
        Err(_) => value.div_exact_mut(&divisor.into()),
    }
}

pub(super) fn shift_right(value: &Integer, bits: usize) -> Integer {
    (value >> bits).complete()
}
