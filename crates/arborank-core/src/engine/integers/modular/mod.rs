//! Counting modulo primes just below 2^29.
//!
//! A product of two long counts costs the square of their length, but as residues only their
//! length. So a recurrence is run once in each [`Field`], and [`Remainders`] rebuilds its results.

#[cfg(not(feature = "gmp"))]
pub(crate) mod convolution;
mod dot;
pub mod lanes;
mod remainders;

pub use remainders::Remainders;

/// The product of m of the primes exceeds 2^(29m − 1), for up to a thousand of them.
pub const PRIME_BITS: usize = 29;

/// So many products of residues can be added to a [folded](Field::fold) sum without overflow.
pub const BATCH: usize = 60;

/// The integers modulo one prime.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// The modulus.
    pub prime: u32,
    /// 2^32, which is below 2^18 in the first thousand fields and 2^26 in the first 400,000.
    pub radix: u32,
    /// −1/prime modulo 2^32.
    pub negated_inverse: u32,
}

impl Field {
    /// The fields of the primes below 2^29, from the largest down.
    pub fn descending() -> impl Iterator<Item = Self> {
        (1..1_u32 << PRIME_BITS).rev().step_by(2).map(Self::new).filter(Self::is_field)
    }

    fn new(odd: u32) -> Self {
        // Each of Newton's steps doubles the number of correct bits.
        let inverse =
            (0..4).fold(odd, |x, _| x.wrapping_mul(2_u32.wrapping_sub(odd.wrapping_mul(x))));
        Self {
            prime: odd,
            radix: odd.wrapping_neg() % odd,
            negated_inverse: inverse.wrapping_neg(),
        }
    }

    /// The strong test to the bases 2, 7 and 61, which no composite below 2^32 passes (Jaeschke, 1993).
    fn is_field(&self) -> bool {
        let last = self.prime - 1;
        let twos = last.trailing_zeros();
        [2, 7, 61].into_iter().all(|base| {
            let first = self.power(base, last >> twos);
            let squares = std::iter::successors(Some(first), |&x| Some(self.multiply(x, x)));
            first == 1 || squares.take(twos as usize).any(|square| square == last)
        })
    }

    /// `a + b`.
    #[inline]
    pub fn add(self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    /// `a − b`.
    #[inline]
    pub fn subtract(self, a: u32, b: u32) -> u32 {
        self.add(a, self.prime - b)
    }

    /// `a · b`.
    #[inline]
    pub fn multiply(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.prime)) as u32
    }

    /// `base` to the power of `exponent`.
    pub fn power(self, base: u32, exponent: u32) -> u32 {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.multiply(power, power);
            if exponent >> bit & 1 == 1 { self.multiply(square, base) } else { square }
        })
    }

    /// `1 / a`.
    pub fn inverse(self, a: u32) -> u32 {
        self.power(a, self.prime - 2)
    }

    /// A number below 2^32 · (`radix` + 1) with the same residue.
    #[inline]
    pub fn fold(self, sum: u64) -> u64 {
        (sum >> 32) * u64::from(self.radix) + (sum & 0xffff_ffff)
    }

    /// The residue of `sum / 2^32`, for a sum below 2^60 (Montgomery, 1985).
    #[inline]
    pub fn reduce(self, sum: u64) -> u32 {
        let multiple = ((sum & 0xffff_ffff) * u64::from(self.negated_inverse)) & 0xffff_ffff;
        let reduced = ((sum + multiple * u64::from(self.prime)) >> 32) as u32;
        reduced.min(reduced.wrapping_sub(self.prime))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Big;

    #[test]
    fn the_first_thousand_moduli_are_primes_close_enough_to_their_power_of_two() {
        let fields: Vec<Field> = Field::descending().take(1000).collect();
        for field in &fields {
            assert!((2..23_171).all(|divisor| field.prime % divisor != 0), "{}", field.prime);
            assert!(field.radix < 1 << 18);
        }
        let product = Big::product(fields.iter().map(|field| field.prime.into()));
        assert_eq!(product.bits(), 1000 * PRIME_BITS as u64);
    }
}
