//! Natural numbers that take small multiples of one another in place.
//!
//! Some tables and ranks take little else. With [`Big`], the allocations would cost more than the
//! arithmetic.

use std::cmp::Ordering;

use crate::engine::Big;

/// The 64-bit digits of a number, the lowest first. The highest is not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limbs(Vec<u64>);

impl Limbs {
    /// A number that fits in a word.
    #[inline]
    pub fn small(value: u64) -> Self {
        Self(Vec::from_iter((value > 0).then_some(value)))
    }

    /// The same number in this form.
    pub fn from_big(value: &Big) -> Self {
        Self(value.to_limbs())
    }

    /// The same number as a [`Big`].
    pub fn to_big(&self) -> Big {
        Big::from_limbs(&self.0)
    }

    /// Zero, with room for a number of these bits.
    #[inline]
    pub fn with_capacity(bits: u32) -> Self {
        Self(Vec::with_capacity(bits.div_ceil(64) as usize))
    }

    /// `self = self · factor + addend`, where the factor is not 0.
    #[inline]
    pub fn multiply_add(&mut self, factor: u64, addend: u64) {
        let mut carry = addend;
        for limb in &mut self.0 {
            (*limb, carry) = limb.carrying_mul(factor, carry);
        }
        self.0.extend((carry > 0).then_some(carry));
    }

    /// Makes it 0, and keeps its room.
    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// `self += times · other`.
    #[inline]
    pub fn add_multiple(&mut self, times: u64, other: &Self) {
        if times == 0 {
            return;
        }
        self.0.resize(self.0.len().max(other.0.len()), 0);
        let (low, high) = self.0.split_at_mut(other.0.len());
        let mut carry = 0;
        for (limb, &other) in low.iter_mut().zip(&other.0) {
            (*limb, carry) = other.carrying_mul_add(times, *limb, carry);
        }
        for limb in high {
            let overflow;
            (*limb, overflow) = limb.overflowing_add(carry);
            if !overflow {
                return;
            }
            carry = 1;
        }
        self.0.extend((carry > 0).then_some(carry));
    }

    /// `self -= times · other`, which must not be negative.
    #[inline]
    pub fn subtract_multiple(&mut self, times: u64, other: &Self) {
        if times == 0 {
            return;
        }
        let (low, high) = self.0.split_at_mut(other.0.len());
        let mut borrow = 0;
        // The complement of a − b is that of a, plus b. So this loop is that of a sum.
        for (limb, &other) in low.iter_mut().zip(&other.0) {
            let complement;
            (complement, borrow) = other.carrying_mul_add(times, !*limb, borrow);
            *limb = !complement;
        }
        for limb in high {
            let overflow;
            (*limb, overflow) = limb.overflowing_sub(borrow);
            borrow = overflow.into();
        }
        while self.0.pop_if(|top| *top == 0).is_some() {}
    }

    /// Subtracts `unit` as often as it goes, but at most `most` times, and says how often.
    #[inline]
    pub fn take_multiples(&mut self, unit: &Self, most: u32) -> u32 {
        let Some(top) = unit.0.last() else { return most };
        // The leading 40 bits of the unit give a quotient that is at most 1 too low.
        let shift = (64 * unit.0.len() - top.leading_zeros() as usize).saturating_sub(40);
        let divisor = unit.shifted(shift) + u64::from(shift > 0);
        let mut times = (self.shifted(shift) / divisor).min(most.into()) as u32;
        self.subtract_multiple(times.into(), unit);
        if times < most && self.compare(unit).is_ge() {
            self.subtract_multiple(1, unit);
            times += 1;
        }
        times
    }

    /// `self >> shift`, or the largest word if it is larger.
    #[inline]
    pub fn shifted(&self, shift: usize) -> u64 {
        let window = match *self.0.get(shift / 64..).unwrap_or_default() {
            [] => 0,
            [low] => low.into(),
            [low, high] => u128::from(high) << 64 | u128::from(low),
            _ => u128::MAX,
        };
        (window >> (shift % 64)).try_into().unwrap_or(u64::MAX)
    }

    #[inline]
    fn compare(&self, other: &Self) -> Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

/// Replaces the first entry by the sum of all times their weights. They have `width` digits, and the
/// weights together fit in one.
#[inline(never)]
pub fn combine<const TERMS: usize, const DIGITS: usize>(
    entries: &mut [[u64; DIGITS]; TERMS],
    weights: [u64; TERMS],
    width: usize,
) {
    assert!(width < DIGITS, "an entry has a digit to spare");
    let mut carry = 0;
    for place in 0..width {
        let products = entries.iter().zip(weights);
        let sum: u128 =
            products.map(|(digits, weight)| u128::from(digits[place]) * u128::from(weight)).sum();
        let sum = sum + u128::from(carry);
        (entries[0][place], carry) = (sum as u64, (sum >> 64) as u64);
    }
    entries[0][width] = carry;
}

#[cfg(test)]
mod tests {
    use crate::engine::Arithmetic;
    use proptest::prelude::*;

    use super::*;

    fn number() -> impl Strategy<Value = Big> {
        let limb = prop_oneof![Just(0), Just(1), Just(u64::MAX), any::<u64>()];
        prop::collection::vec(limb, 0..4).prop_map(|limbs| Big::from_limbs(&limbs))
    }

    proptest! {
        #[test]
        fn multiples_are_those_of_big_integers(
            rest in number(), unit in number(), times in 0..1_u32 << 21, most in 0..1_u32 << 21,
        ) {
            let (mut limbs, mut big) = (Limbs::from_big(&rest), rest);
            limbs.add_multiple(times.into(), &Limbs::from_big(&unit));
            big.add_product(&unit, &Big::small(times.into()));
            prop_assert_eq!(&limbs, &Limbs::from_big(&big));

            let most_big = Big::small(most.into());
            let taken = if unit.is_zero() { most_big } else { (&big / &unit).min(most_big) };
            big -= &(&taken * &unit);
            prop_assert_eq!(u128::from(limbs.take_multiples(&Limbs::from_big(&unit), most)), taken.low_bits());
            prop_assert_eq!(limbs, Limbs::from_big(&big));
        }
    }
}
