//! Sums of products of residues, with vector instructions chosen at run time.
#![allow(unsafe_code)]

use crate::engine::modular::{BATCH, Field};

/// A long sum is split into this many, which fill four vectors.
#[cfg(any(target_arch = "x86_64", test))]
const LANES: usize = 16;

impl Field {
    /// The sum of `a[i] · b[i] / 2^32`.
    #[inline]
    pub fn dot(self, a: &[u32], b: &[u32]) -> u32 {
        #[cfg(target_arch = "x86_64")]
        if a.len() > BATCH && arborank_work::Avx2::detect().is_some() {
            // SAFETY: the processor has just been found to support AVX2.
            return unsafe { self.dot_with_avx2(a, b) };
        }
        self.dot_from(0, a, b)
    }

    /// The same with a folded sum to start from, on any processor.
    #[inline]
    fn dot_from(self, mut sum: u64, a: &[u32], b: &[u32]) -> u32 {
        for (a, b) in a.chunks(BATCH).zip(b.chunks(BATCH)) {
            let products = a.iter().zip(b).map(|(&a, &b)| u64::from(a) * u64::from(b));
            sum = self.fold(sum + products.sum::<u64>());
        }
        self.reduce(sum)
    }

    /// A vector multiplies the low halves of its four words, so the even and the odd residues are
    /// summed apart.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn dot_with_avx2(self, a: &[u32], b: &[u32]) -> u32 {
        use std::arch::x86_64::*;
        use std::mem::transmute;

        // SAFETY: both types are 64 bytes of plain integers.
        let vectors = |residues| unsafe { transmute::<[u32; LANES], [__m256i; 2]>(residues) };
        let high = |words| _mm256_srli_epi64::<32>(words);
        let add_product = |sum, a, b| _mm256_add_epi64(sum, _mm256_mul_epu32(a, b));
        let (zero, radix) = (_mm256_setzero_si256(), _mm256_set1_epi32(self.radix as i32));

        let length = a.len().min(b.len());
        let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks(), b[..length].as_chunks());
        let mut sums = [[zero; 2]; 2];
        for (a, b) in a.chunks(BATCH).zip(b.chunks(BATCH)) {
            for (&a, &b) in a.iter().zip(b) {
                for (([even, odd], a), b) in sums.iter_mut().zip(vectors(a)).zip(vectors(b)) {
                    *even = add_product(*even, a, b);
                    *odd = add_product(*odd, high(a), high(b));
                }
            }
            for sum in sums.as_flattened_mut() {
                let low = _mm256_blend_epi32::<0b1010_1010>(*sum, zero);
                *sum = add_product(low, high(*sum), radix);
            }
        }
        // SAFETY: both types are 128 bytes of plain integers.
        let sums = unsafe { transmute::<[[__m256i; 2]; 2], [u64; LANES]>(sums) };
        self.dot_from(self.fold(sums.iter().sum()), a_rest, b_rest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vector_instructions_change_no_residue_even_at_the_largest_sums() {
        let field = Field::descending().nth(500).unwrap();
        for length in [0, 1, BATCH + 1, LANES * BATCH, 3 * LANES * BATCH + 7] {
            let largest = vec![field.prime - 1; length];
            let varied: Vec<u32> = (0..length as u32).map(|at| field.power(3, 40 + at)).collect();
            for other in [&largest, &varied] {
                let negated = other.iter().fold(0, |sum, &term| field.subtract(sum, term));
                assert_eq!(field.multiply(field.dot(&largest, other), field.radix), negated);
                assert_eq!(field.dot(&largest, other), field.dot_from(0, &largest, other));
            }
        }
    }
}
