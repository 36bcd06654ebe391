//! The operations of [`Simd`](super::Simd) in AVX2.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Bits, Block, LANES};

#[inline(always)]
fn vector(bits: Bits) -> __m256i {
    // SAFETY: both types are 32 bytes of which any value is valid.
    unsafe { transmute(bits.0) }
}

#[inline(always)]
fn bits(vector: __m256i) -> Bits {
    // SAFETY: as in `vector`.
    Bits(unsafe { transmute::<__m256i, [u64; LANES]>(vector) })
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn disjoint<const S: usize>(a: &Block<S>, b: &Block<S>) -> Bits {
    let mut shared = _mm256_setzero_si256();
    for state in 0..S {
        shared = _mm256_or_si256(shared, _mm256_and_si256(vector(a[state]), vector(b[state])));
    }
    bits(_mm256_xor_si256(shared, vector(Bits::ALL)))
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn join<const S: usize>(a: &Block<S>, b: &Block<S>) -> Block<S> {
    let (changes, mut parent) = (vector(disjoint(a, b)), [Bits::NONE; S]);
    for state in 0..S {
        let (a, b) = (vector(a[state]), vector(b[state]));
        let either = _mm256_and_si256(changes, _mm256_or_si256(a, b));
        parent[state] = bits(_mm256_or_si256(_mm256_and_si256(a, b), either));
    }
    parent
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn transpose([a, b, c, d]: [Bits; LANES]) -> [Bits; LANES] {
    let (a, b, c, d) = (vector(a), vector(b), vector(c), vector(d));
    let even = (_mm256_unpacklo_epi64(a, b), _mm256_unpacklo_epi64(c, d));
    let odd = (_mm256_unpackhi_epi64(a, b), _mm256_unpackhi_epi64(c, d));
    [
        bits(_mm256_permute2x128_si256::<0x20>(even.0, even.1)),
        bits(_mm256_permute2x128_si256::<0x20>(odd.0, odd.1)),
        bits(_mm256_permute2x128_si256::<0x31>(even.0, even.1)),
        bits(_mm256_permute2x128_si256::<0x31>(odd.0, odd.1)),
    ]
}

/// Counts each half byte by a table in a register (Muła, Kurz and Lemire 2018).
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn add_weighted(sums: Bits, words: Bits, weight: u32) -> Bits {
    let (first, second) = (0x0302_0201_0201_0100, 0x0403_0302_0302_0201);
    let (table, half) = (vector(Bits([first, second, first, second])), _mm256_set1_epi8(0x0f));
    let low = _mm256_and_si256(vector(words), half);
    let high = _mm256_and_si256(_mm256_srli_epi16::<4>(vector(words)), half);
    let bytes = _mm256_add_epi8(_mm256_shuffle_epi8(table, low), _mm256_shuffle_epi8(table, high));
    let counts = _mm256_sad_epu8(bytes, _mm256_setzero_si256());
    let weighted = _mm256_mul_epu32(counts, _mm256_set1_epi32(weight.cast_signed()));
    bits(_mm256_add_epi64(vector(sums), weighted))
}
