//! The operations of [`Simd`](super::Simd) in AVX2.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Bits, LANES};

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
pub(super) fn disjoint(a: &[Bits], b: &[Bits]) -> Bits {
    let mut shared = _mm256_setzero_si256();
    for (&a, &b) in a.iter().zip(b) {
        shared = _mm256_or_si256(shared, _mm256_and_si256(vector(a), vector(b)));
    }
    bits(_mm256_xor_si256(shared, vector(Bits::ALL)))
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn join(a: &[Bits], b: &[Bits], parent: &mut [Bits]) -> Bits {
    let changes = disjoint(a, b);
    for ((&a, &b), parent) in a.iter().zip(b).zip(parent) {
        let (a, b) = (vector(a), vector(b));
        let either = _mm256_and_si256(vector(changes), _mm256_or_si256(a, b));
        *parent = bits(_mm256_or_si256(_mm256_and_si256(a, b), either));
    }
    changes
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

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn least_sum(least: Bits, a: Bits, b: Bits) -> Bits {
    bits(_mm256_min_epu32(vector(least), _mm256_add_epi32(vector(a), vector(b))))
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn excess(a: Bits, b: Bits, least: Bits) -> Bits {
    bits(_mm256_sub_epi32(_mm256_add_epi32(vector(a), vector(b)), vector(least)))
}
