//! Choosing vector instructions at run time, so that a default build runs on any processor.
#![allow(unsafe_code, reason = "calling a function with a target feature is unsafe")]

/// Proof that this processor has AVX2 and POPCNT. Whoever holds one may call a function that is
/// compiled for them.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

impl Avx2 {
    /// The proof, if the processor has them.
    #[inline]
    pub fn detect() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
            return Some(Self(()));
        }
        None
    }

    /// Does `work` with those instructions. Only what is inlined into it gains.
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[inline]
        #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,popcnt"))]
        unsafe fn compiled_for_them<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: only `detect` makes a `self`.
        unsafe { compiled_for_them(work) }
    }
}

/// Does `work` with the widest vectors that the processor has. Only what is inlined into it gains.
#[inline]
pub fn with_vectors<T>(work: impl FnOnce() -> T) -> T {
    match Avx2::detect() {
        Some(avx2) => avx2.run(work),
        None => work(),
    }
}
