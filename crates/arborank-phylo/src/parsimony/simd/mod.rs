//! Choosing vector instructions at run time.
//!
//! The kernels are written once, over a few operations on vectors, and compiled both for the
//! baseline of the target and for AVX2.
#![allow(unsafe_code, reason = "calling a function with a target feature is unsafe")]

#[cfg(target_arch = "x86_64")]
mod avx2;

use arborank_work::Avx2;

use super::bits::{Bits, Block, LANES, disjoint, disjoint_in, join, join_into};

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
        if self.0.is_some() { self.disjoint_in(a, b) } else { disjoint(a, b) }
    }

    /// See [`join`].
    #[inline(always)]
    pub(super) fn join<const S: usize>(self, a: &Block<S>, b: &Block<S>) -> Block<S> {
        if self.0.is_some() {
            let mut parent = [Bits::NONE; S];
            self.join_into(a, b, &mut parent);
            return parent;
        }
        join(a, b)
    }

    /// [`disjoint`] for any number of states.
    #[inline(always)]
    pub(super) fn disjoint_in(self, a: &[Bits], b: &[Bits]) -> Bits {
        #[cfg(target_arch = "x86_64")]
        if self.0.is_some() {
            // SAFETY: the processor has been found to have AVX2.
            return unsafe { avx2::disjoint(a, b) };
        }
        disjoint_in(a, b)
    }

    /// [`join`] for any number of states. It gives the sites that cost a change.
    #[inline(always)]
    pub(super) fn join_into(self, a: &[Bits], b: &[Bits], parent: &mut [Bits]) -> Bits {
        #[cfg(target_arch = "x86_64")]
        if self.0.is_some() {
            // SAFETY: the processor has been found to have AVX2.
            return unsafe { avx2::join(a, b, parent) };
        }
        join_into(a, b, parent)
    }

    /// The smaller of `least` and `a + b`, in each half of a word. No sum may overflow.
    #[inline(always)]
    pub(super) fn least_sum(self, least: Bits, a: Bits, b: Bits) -> Bits {
        #[cfg(target_arch = "x86_64")]
        if self.0.is_some() {
            // SAFETY: the processor has been found to have AVX2.
            return unsafe { avx2::least_sum(least, a, b) };
        }
        const LOW: u64 = u32::MAX as u64;
        least.zip(a.zip(b, |a, b| a + b), |old, new| {
            (old & LOW).min(new & LOW) | (old & !LOW).min(new & !LOW)
        })
    }

    /// `a + b − least` in each half of a word, which must not be negative.
    #[inline(always)]
    pub(super) fn excess(self, a: Bits, b: Bits, least: Bits) -> Bits {
        #[cfg(target_arch = "x86_64")]
        if self.0.is_some() {
            // SAFETY: the processor has been found to have AVX2.
            return unsafe { avx2::excess(a, b, least) };
        }
        a.zip(b, |a, b| a + b).zip(least, |sum, least| sum - least)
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
