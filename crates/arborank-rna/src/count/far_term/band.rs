//! The inner loop of the recurrence, with vector instructions chosen at run time.
#![allow(unsafe_code)]

/// The base of the digits, a prime.
pub(super) const BASE: i64 = (1 << 31) - 1;
/// Digits and carries lie within about this much of 0, so the high digits of a small number are 0
/// whatever its sign.
pub(super) const HALF: i64 = 1 << 30;
pub(super) const LANES: usize = 16;
/// The digits in a lane.
pub(super) const ROWS: usize = 24;

/// A number for each lane, on cache lines of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(64))]
pub(super) struct LaneDigits(pub(super) [i64; LANES]);

impl LaneDigits {
    #[inline]
    pub(super) fn new(value: impl FnMut(usize) -> i64) -> Self {
        Self(std::array::from_fn(value))
    }

    /// Moves each number up a lane, and puts this one in the lowest.
    #[inline]
    pub(super) fn push(&mut self, lowest: i64) {
        *self = Self::new(|lane| if lane == 0 { lowest } else { self.0[lane - 1] });
    }
}

/// Consecutive digits of one term in each lane, the lowest first.
pub(super) type Band = [LaneDigits; ROWS];

/// A sum of multiples of bands, divided exactly. All its numbers fit in 32 bits.
pub(super) struct Step {
    /// The factor of each band, and its index.
    pub(super) summands: Vec<(LaneDigits, usize)>,
    pub(super) divisors: LaneDigits,
    /// Those of the divisors, modulo the base.
    pub(super) inverses: LaneDigits,
}

impl Step {
    /// Puts the quotient in `bands[target]`, and replaces the carries into it by those out of it.
    #[inline]
    pub(super) fn apply(&self, bands: &mut [Band], target: usize, carries: &mut LaneDigits) {
        #[cfg(target_arch = "x86_64")]
        if arborank_work::Avx2::detect().is_some() {
            // SAFETY: the processor has just been found to support AVX2.
            return unsafe { self.with_avx2(bands, target, carries) };
        }
        self.portably(bands, target, carries);
    }

    /// With this added to a sum that has its carry `HALF` too high, the digit and the next carry both
    /// come out `HALF` too high, and so are never negative.
    #[inline]
    fn offsets(&self) -> LaneDigits {
        LaneDigits::new(|lane| (self.divisors.0[lane] + BASE - 1) * HALF)
    }

    /// Solves `sum = divisor · digit + BASE · carry` modulo the base for the digit, and then modulo
    /// 2^31 for the carry.
    fn portably(&self, bands: &mut [Band], target: usize, carries: &mut LaneDigits) {
        // As 2^31 is 1 modulo the base, this shortens a number and keeps its residue.
        let fold = |number: i64| (number & BASE) + (number >> 31);
        bands[target] = std::array::from_fn(|row| {
            let LaneDigits(mut sums) = self.offsets();
            for (LaneDigits(factors), band) in &self.summands {
                for ((sum, factor), digit) in sums.iter_mut().zip(factors).zip(&bands[*band][row].0)
                {
                    *sum += factor * digit;
                }
            }
            LaneDigits::new(|lane| {
                let sum = sums[lane] + carries.0[lane] + HALF;
                let digit = fold(fold(fold(sum) * self.inverses.0[lane]));
                carries.0[lane] = ((self.divisors.0[lane] * digit - sum) & BASE) - HALF;
                digit - HALF
            })
        });
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn with_avx2(&self, bands: &mut [Band], target: usize, carries: &mut LaneDigits) {
        use std::arch::x86_64::*;
        use std::mem::transmute;

        type Vectors = [__m256i; LANES / 4];
        // SAFETY: both types are 128 bytes of plain integers.
        let load = |row: &LaneDigits| unsafe { transmute::<LaneDigits, Vectors>(*row) };
        // SAFETY: the same.
        let store = |vectors| unsafe { transmute::<Vectors, LaneDigits>(vectors) };
        let (base, half) = (_mm256_set1_epi64x(BASE), _mm256_set1_epi64x(HALF));
        let fold = |numbers| {
            _mm256_add_epi64(_mm256_and_si256(numbers, base), _mm256_srli_epi64::<31>(numbers))
        };

        let (divisors, inverses) = (load(&self.divisors), load(&self.inverses));
        let offsets = load(&self.offsets());
        let mut raised = load(&LaneDigits::new(|lane| carries.0[lane] + HALF));
        for pair in 0..ROWS / 2 {
            let mut sums = [offsets; 2];
            for (factors, band) in &self.summands {
                for (sums, digits) in sums.iter_mut().zip(&bands[*band][2 * pair..][..2]) {
                    for ((sum, factors), digits) in
                        sums.iter_mut().zip(load(factors)).zip(load(digits))
                    {
                        *sum = _mm256_add_epi64(*sum, _mm256_mul_epi32(factors, digits));
                    }
                }
            }
            for (row, mut values) in bands[target][2 * pair..][..2].iter_mut().zip(sums) {
                for (at, value) in values.iter_mut().enumerate() {
                    let sum = _mm256_add_epi64(*value, raised[at]);
                    let digit = fold(fold(_mm256_mul_epu32(fold(sum), inverses[at])));
                    let excess = _mm256_sub_epi64(_mm256_mul_epu32(divisors[at], digit), sum);
                    raised[at] = _mm256_and_si256(excess, base);
                    *value = _mm256_sub_epi64(digit, half);
                }
                *row = store(values);
            }
        }
        *carries = LaneDigits::new(|lane| store(raised).0[lane] - HALF);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_paths_divide_exactly_even_at_the_largest_sums() {
        let digit = |row: usize, lane: usize| [HALF + 2, -HALF, 0, 12_345][(row + lane / 2) % 4];
        let band: Band = std::array::from_fn(|row| LaneDigits::new(|lane| digit(row, lane)));
        let factors = LaneDigits::new(|lane| [HALF - 9, 9 - HALF][lane % 2]);
        let (divisors, inverses) = (LaneDigits([2; LANES]), LaneDigits([HALF; LANES]));
        let step = Step { summands: vec![(factors, 0)], divisors, inverses };
        let (mut bands, mut carries) = ([band; 2], LaneDigits::default());
        step.apply(&mut bands, 1, &mut carries);
        let (mut plain, mut plain_carries) = ([band; 2], LaneDigits::default());
        step.portably(&mut plain, 1, &mut plain_carries);
        assert_eq!((bands, carries), (plain, plain_carries));

        for lane in 0..LANES {
            let carry = (0..ROWS).fold(0, |carry, row| {
                let excess = carry + factors.0[lane] * digit(row, lane) - 2 * bands[1][row].0[lane];
                assert_eq!(excess % BASE, 0);
                excess / BASE
            });
            assert_eq!(carry, carries.0[lane]);
        }
    }
}
