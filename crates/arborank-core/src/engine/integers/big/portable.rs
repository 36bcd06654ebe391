//! The num-bigint back end.

use num_bigint::BigUint;

use super::Big;
use crate::engine::integers::modular::convolution;

pub(crate) use num_bigint::BigUint as Integer;

/// From factors of this many bits on, a transform is faster than num-bigint's product.
const TRANSFORM_BITS: u64 = 64_000;

/// The most bits of a number that is divided or printed in one call.
pub(super) fn whole_bits() -> u64 {
    5 * TRANSFORM_BITS
}

/// The most digits that are read in one call. num-bigint takes quadratic time, which wins up to here.
pub(super) fn whole_digits() -> usize {
    2048
}

pub(super) fn from_digits(digits: &[u8]) -> Option<Integer> {
    Integer::parse_bytes(digits, 10)
}

impl Big {
    /// The number of binary digits: 0 for 0.
    pub fn bits(&self) -> u64 {
        self.0.bits()
    }

    /// The number with these 64-bit digits, the lowest first.
    pub fn from_limbs(limbs: &[u64]) -> Self {
        Self(from_limbs(limbs))
    }

    /// The 64-bit digits, the lowest first.
    pub fn to_limbs(&self) -> Vec<u64> {
        self.0.to_u64_digits()
    }
}

impl From<&BigUint> for Big {
    fn from(value: &BigUint) -> Self {
        Self(value.clone())
    }
}

impl From<Big> for BigUint {
    fn from(value: Big) -> Self {
        value.0
    }
}

fn from_limbs(limbs: &[u64]) -> Integer {
    Integer::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

#[inline]
pub(super) fn limb_count(value: &Integer) -> usize {
    value.iter_u64_digits().len()
}

pub(super) fn low_bits(value: &Integer) -> u128 {
    value.iter_u64_digits().zip([0, 64]).map(|(limb, shift)| u128::from(limb) << shift).sum()
}

pub(super) fn multiply(a: &Integer, b: &Integer) -> Integer {
    let (short, long) = if a.bits() <= b.bits() { (a, b) } else { (b, a) };
    if short.bits() < TRANSFORM_BITS {
        return a * b;
    }
    let (short, long) = (to_bytes(short), to_bytes(long));
    let pieces = short.chunks(convolution::LONGEST).rev();
    pieces.fold(Integer::ZERO, |higher, piece| {
        (higher << (8 * piece.len())) + from_bytes(&convolution::multiply(piece, &long))
    })
}

/// num-bigint's own conversions go a byte at a time.
fn to_bytes(value: &Integer) -> Vec<u8> {
    value.iter_u64_digits().map(u64::to_le_bytes).collect::<Vec<_>>().into_flattened()
}

fn from_bytes(bytes: &[u8]) -> Integer {
    let (words, rest) = bytes.as_chunks();
    let top = rest.iter().rfold(0, |high, &low| high << 8 | u32::from(low));
    Integer::new(words.iter().copied().map(u32::from_le_bytes).chain([top]).collect())
}

pub(super) fn add_product(sum: &mut Integer, a: &Integer, b: &Integer) {
    *sum += multiply(a, b);
}

pub(super) fn div_rem(value: &Integer, divisor: &Integer) -> (Integer, Integer) {
    num_integer::Integer::div_rem(value, divisor)
}

pub(super) fn divide_exactly(value: &mut Integer, divisor: u128) {
    *value = std::mem::take(value) / divisor;
}

pub(super) fn shift_right(value: &Integer, bits: usize) -> Integer {
    value >> bits
}
