//! Division and decimal text of numbers too long for the back end to take whole.
//!
//! Both are cut down to products, so they are as fast as those, and reach checkpoints on the way.

use arborank_work::checkpoint;

use super::{Big, back_end};
use crate::engine::Arithmetic;
use crate::engine::numbers::power;

/// With a divisor or a quotient of at most this many bits, division takes linear time.
const SHORT_BITS: u64 = 4096;

impl Big {
    /// The bits from `at` up, and those below.
    fn split(&self, at: u64) -> (Self, Self) {
        let (high, mut low) = (self >> at, self.clone());
        low -= &(high.clone() << at);
        (high, low)
    }

    fn join(high: Self, low: &Self, at: u64) -> Self {
        let mut whole = high << at;
        whole += low;
        whole
    }
}

/// The quotient and the remainder, by halves (after Burnikel and Ziegler, 1998).
pub(super) fn div_rem(value: &Big, divisor: &Big) -> (Big, Big) {
    let (bits, quotient_bits) = (divisor.bits(), value.bits().saturating_sub(divisor.bits()));
    if bits.min(quotient_bits) <= SHORT_BITS || value.bits() <= back_end::whole_bits() {
        checkpoint(divisor.cost().saturating_mul(quotient_bits as usize / 64 + 4));
        let (quotient, remainder) = back_end::div_rem(&value.0, &divisor.0);
        return (Big(quotient), Big(remainder));
    }
    if bits <= quotient_bits + 64 {
        let at = quotient_bits / 2;
        let (high, low) = value.split(at);
        let (upper, carried) = div_rem(&high, divisor);
        let (lower, remainder) = div_rem(&Big::join(carried, &low, at), divisor);
        return (Big::join(upper, &lower, at), remainder);
    }
    // The leading bits of the divisor give a quotient that is right, or too large by 1.
    let at = bits - quotient_bits - 64;
    let ((high, low), (leading, trailing)) = (value.split(at), divisor.split(at));
    let (mut quotient, carried) = div_rem(&high, &leading);
    let (mut remainder, owed) = (Big::join(carried, &low, at), &quotient * &trailing);
    if remainder < owed {
        quotient -= &Big::small(1);
        remainder += divisor;
    }
    remainder -= &owed;
    (quotient, remainder)
}

/// 10 to the power of the digits in a run, and then its repeated squares, until `runs` runs are covered.
fn powers(runs: usize) -> Vec<Big> {
    let mut powers = Vec::new();
    while 1 << powers.len() < runs {
        powers.push(match powers.last() {
            None => power(10, back_end::whole_digits() as u64).expect("a run is short"),
            Some(last) => last * last,
        });
    }
    powers
}

/// Reads one or more decimal digits, joining runs of them in pairs, level by level.
pub(super) fn from_decimal(digits: &str) -> Big {
    let read = |run: &[u8]| {
        checkpoint(64 * run.len());
        Big(back_end::from_digits(run).expect("the caller has checked the digits"))
    };
    let mut parts: Vec<Big> =
        digits.as_bytes().rchunks(back_end::whole_digits()).map(read).collect();
    for power in powers(parts.len()) {
        let join = |pair: &mut [Big]| {
            let mut low = std::mem::take(&mut pair[0]);
            if let Some(high) = pair.get(1) {
                low.add_product(high, &power);
            }
            low
        };
        parts = parts.chunks_mut(2).map(join).collect();
    }
    parts.pop().unwrap_or_default()
}

/// The decimal digits of a number that is not 0, by the same steps backwards.
pub(super) fn to_decimal(value: &Big) -> String {
    let run = back_end::whole_digits();
    // A bit holds less than 0.30103 digits.
    let digits = (value.bits() * 30_103).div_ceil(100_000) as usize;
    let mut parts = vec![value.clone()];
    for power in powers(digits.div_ceil(run)).iter().rev() {
        let halves = parts.into_iter().flat_map(|part| <[Big; 2]>::from(div_rem(&part, power)));
        parts = halves.skip_while(Big::is_zero).collect();
    }
    let mut text = String::with_capacity(digits);
    for part in parts {
        checkpoint(64 * run);
        let digits = part.0.to_string();
        text.extend(std::iter::repeat_n('0', if text.is_empty() { 0 } else { run - digits.len() }));
        text += &digits;
    }
    text
}
