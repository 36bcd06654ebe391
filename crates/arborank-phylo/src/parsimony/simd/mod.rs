//! Choosing vector instructions at run time.
//!
//! The kernels are written once, over a few operations on vectors, and compiled both for the
//! baseline of the target and for AVX2.
#![allow(unsafe_code, reason = "calling a function with a target feature is unsafe")]

#[cfg(target_arch = "x86_64")]
mod avx2;

use arborank_work::Avx2;

use super::bits::{Bits, Block, LANES, disjoint, join};

/// The instructions that kernels run on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Simd(Option<Avx2>);

impl Simd {
    pub(super) const PORTABLE: Self = Self(None);

    pub(super) fn detect() -> Self {
        Self(Avx2::detect())
    }

    /// Runs a kernel. It gains the instructions only where it is inlined, so it and all that it
    /// calls are `#[inline(always)]`. In its argument the choice is a constant.
    #[inline(always)]
    pub(super) fn run<R>(self, kernel: impl FnOnce(Self) -> R) -> R {
        match self.0 {
            Some(avx2) => avx2.run(
                #[inline(always)]
                || kernel(Self(Some(avx2))),
            ),
            None => kernel(Self::PORTABLE),
        }
    }

    /// See [`disjoint`].
    #[inline(always)]
    pub(super) fn disjoint<const S: usize>(self, a: &Block<S>, b: &Block<S>) -> Bits {
        #[cfg(target_arch = "x86_64")]
        if self.0.is_some() {
            // SAFETY: the processor has been found to have AVX2.
            return unsafe { avx2::disjoint(a, b) };
        }
        disjoint(a, b)
    }

    /// See [`join`].
    #[inline(always)]
    pub(super) fn join<const S: usize>(self, a: &Block<S>, b: &Block<S>) -> Block<S> {
        #[cfg(target_arch = "x86_64")]
        if self.0.is_some() {
            // SAFETY: the processor has been found to have AVX2.
            return unsafe { avx2::join(a, b) };
        }
        join(a, b)
    }

    /// Exchanges the rows and columns of four vectors.
    #[inline(always)]
    pub(super) fn transpose(self, rows: [Bits; LANES]) -> [Bits; LANES] {
        #[cfg(target_arch = "x86_64")]
        if self.0.is_some() {
            // SAFETY: the processor has been found to have AVX2.
            return unsafe { avx2::transpose(rows) };
        }
        std::array::from_fn(|lane| Bits(rows.map(|row| row.0[lane])))
    }

    /// `sums` plus `weight` for each bit of the same lane of `words`.
    #[inline(always)]
    pub(super) fn add_weighted(self, sums: Bits, words: Bits, weight: u32) -> Bits {
        #[cfg(target_arch = "x86_64")]
        if self.0.is_some() {
            // SAFETY: the processor has been found to have AVX2.
            return unsafe { avx2::add_weighted(sums, words, weight) };
        }
        sums.zip(words, |sum, word| sum + u64::from(word.count_ones()) * u64::from(weight))
    }
}
