//! The leading bits of a count, in one word.

use arborank_core::engine::Big;
use arborank_methods::shares::{Rounded, Shares};

use crate::limits;

/// A count rounded down: its leading 46 bits, and below them its length in bits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leading(u64);

impl Leading {
    const LENGTH: u64 = (1 << 18) - 1;

    pub(super) fn new(count: &Big) -> Self {
        // A base has three marks to choose from, so it adds less than two bits to a count.
        const { assert!(2 * limits::LENGTH.rank <= Self::LENGTH as usize) };
        let Rounded { fraction, bits } = Rounded::new(count);
        Self(fraction & !Self::LENGTH | u64::from(bits))
    }

    #[inline]
    pub(super) fn unpack(self) -> Rounded {
        Rounded { fraction: self.0 & !Self::LENGTH, bits: (self.0 & Self::LENGTH) as u32 }
    }

    /// Starts to share out this count. Each of the two factors of a share is too low by less than
    /// one part in 2^45.
    #[inline]
    pub(super) fn shares(self, word: u64) -> Shares {
        Shares::new(self.unpack(), word, 1 << 18)
    }
}
