//! The inner loop of counting, with vector instructions chosen at run time.
#![allow(unsafe_code)]

use arborank_core::engine::modular::{BATCH, Field};

pub(super) const LANES: usize = 32;

/// Residues of consecutive gaps, on cache lines of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(64))]
pub(super) struct Residues(pub(super) [u32; LANES]);

/// A sum of rows of a tile, each times its factor over 2^32.
#[derive(Clone, Copy)]
pub(super) struct Combination<'a> {
    pub(super) tile: &'a [Residues],
    /// One row and its factor.
    pub(super) first: (usize, u32),
    /// The others, as far as they have factors.
    pub(super) rows: &'a [u32],
    pub(super) factors: &'a [u32],
}

impl Combination<'_> {
    #[inline]
    pub(super) fn evaluate(&self, field: Field) -> Residues {
        #[cfg(target_arch = "x86_64")]
        if arborank_work::Avx2::detect().is_some() {
            // SAFETY: the processor has just been found to support AVX2.
            return unsafe { self.with_avx2(field) };
        }
        self.portably(field)
    }

    fn portably(&self, field: Field) -> Residues {
        let mut sums =
            self.tile[self.first.0].0.map(|count| u64::from(count) * u64::from(self.first.1));
        for (rows, factors) in self.rows.chunks(BATCH).zip(self.factors.chunks(BATCH)) {
            // Eight sums at a time fit in the registers of any 64-bit processor.
            for (part, sums) in sums.as_chunks_mut::<8>().0.iter_mut().enumerate() {
                let mut kept = *sums;
                for (&row, &factor) in rows.iter().zip(factors) {
                    let counts = &self.tile[row as usize].0[8 * part..][..8];
                    for (sum, &count) in kept.iter_mut().zip(counts) {
                        *sum += u64::from(count) * u64::from(factor);
                    }
                }
                *sums = kept.map(|sum| field.fold(sum));
            }
        }
        Residues(sums.map(|sum| field.reduce(sum)))
    }

    /// A vector multiplies the low halves of its four words, so the even and the odd lanes of a row
    /// are summed apart.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn with_avx2(&self, field: Field) -> Residues {
        use std::arch::x86_64::*;
        use std::mem::transmute;

        let splat = |value: u32| _mm256_set1_epi32(value as i32);
        let high = |words| _mm256_srli_epi64::<32>(words);
        let add_product = |sum, a, b| _mm256_add_epi64(sum, _mm256_mul_epu32(a, b));
        let add_row = |sums: &mut [[__m256i; 2]; 4], row: usize, factor: u32| {
            // SAFETY: both types are 128 bytes of plain integers.
            let counts = unsafe { transmute::<Residues, [__m256i; 4]>(self.tile[row]) };
            for ([even, odd], counts) in sums.iter_mut().zip(counts) {
                *even = add_product(*even, counts, splat(factor));
                *odd = add_product(*odd, high(counts), splat(factor));
            }
        };

        let zero = _mm256_setzero_si256();
        let mut sums = [[zero; 2]; 4];
        add_row(&mut sums, self.first.0, self.first.1);
        for (rows, factors) in self.rows.chunks(BATCH).zip(self.factors.chunks(BATCH)) {
            for (&row, &factor) in rows.iter().zip(factors) {
                add_row(&mut sums, row as usize, factor);
            }
            for sum in sums.as_flattened_mut() {
                let low = _mm256_blend_epi32::<0b1010_1010>(*sum, zero);
                *sum = add_product(low, high(*sum), splat(field.radix));
            }
        }

        let (prime, inverse) = (splat(field.prime), splat(field.negated_inverse));
        let mut counts = [zero; 4];
        for (counts, [even, odd]) in counts.iter_mut().zip(sums) {
            let cleared = |sum| add_product(sum, _mm256_mul_epu32(sum, inverse), prime);
            let reduced = _mm256_blend_epi32::<0b1010_1010>(high(cleared(even)), cleared(odd));
            *counts = _mm256_min_epu32(reduced, _mm256_sub_epi32(reduced, prime));
        }
        // SAFETY: both types are 128 bytes of plain integers.
        unsafe { transmute::<[__m256i; 4], Residues>(counts) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vector_instructions_change_no_residue_even_at_the_largest_sums() {
        let field = Field::descending().nth(500).unwrap();
        let varied = Residues(std::array::from_fn(|lane| field.power(3, 40 + lane as u32)));
        let tile = [Residues([field.prime - 1; LANES]), varied];
        for (terms, row) in
            [0, 1, BATCH, BATCH + 1, 5 * BATCH].into_iter().flat_map(|n| [(n, 0), (n, 1)])
        {
            let (rows, factors) = (vec![row; terms], vec![field.prime - 1; terms]);
            let sum = Combination {
                tile: &tile,
                first: (0, field.prime - 1),
                rows: &rows,
                factors: &factors,
            };
            assert_eq!(sum.evaluate(field), sum.portably(field));
            let expected = field.subtract(1, field.multiply(tile[row as usize].0[7], terms as u32));
            assert_eq!(field.multiply(sum.portably(field).0[7], field.radix), expected);
        }
    }
}
