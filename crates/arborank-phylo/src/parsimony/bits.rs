//! Sets of states at 256 sites at once.

use std::ops::{BitAnd, BitOr, BitXor, Not};

/// The words in a vector.
pub(super) const LANES: usize = 4;
/// The sites in a block.
pub(super) const BLOCK_SITES: usize = 64 * LANES;

/// One vector register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(32))]
pub(super) struct Bits(pub(super) [u64; LANES]);

impl Bits {
    pub(super) const NONE: Self = Self([0; LANES]);
    pub(super) const ALL: Self = Self([!0; LANES]);

    #[inline(always)]
    pub(super) fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
        Self([combine(a, e), combine(b, f), combine(c, g), combine(d, h)])
    }
}

impl BitAnd for Bits {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        self.zip(other, u64::bitand)
    }
}

impl BitOr for Bits {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        self.zip(other, u64::bitor)
    }
}

impl BitXor for Bits {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        self.zip(other, u64::bitxor)
    }
}

impl Not for Bits {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::ALL
    }
}

/// For each of `S` states, the sites whose set holds it.
pub(super) type Block<const S: usize> = [Bits; S];

/// The numbers of states that kernels are compiled for. Fewer states are padded to the next.
pub(super) const STATE_COUNTS: [usize; 6] = [2, 4, 5, 8, 21, 64];

/// Evaluates an expression with a constant that equals `$states`, one of [`STATE_COUNTS`].
macro_rules! with_states {
    ($states:expr, |$name:ident| $body:expr) => {
        $crate::parsimony::bits::with_states!($states, $name, $body, 0 1 2 3 4 5)
    };
    ($states:expr, $name:ident, $body:expr, $($index:literal)*) => {
        match $states {
            $(states if states == $crate::parsimony::bits::STATE_COUNTS[$index] => {
                const $name: usize = $crate::parsimony::bits::STATE_COUNTS[$index];
                $body
            })*
            _ => unreachable!("a table is padded to a number of states that has kernels"),
        }
    };
}
pub(super) use with_states;

/// Portable loops over at most this many states are unrolled. More would be much code, and no faster.
const MOST_UNROLLED: usize = 8;

/// The sites at which two sets share no state, and so cost a change.
#[inline(always)]
pub(super) fn disjoint<const S: usize>(a: &Block<S>, b: &Block<S>) -> Bits {
    if S <= MOST_UNROLLED { disjoint_in(a, b) } else { disjoint_of_many(a, b) }
}

/// Fitch's rule for a parent: the states that its children share, or failing that, all they have.
#[inline(always)]
pub(super) fn join<const S: usize>(a: &Block<S>, b: &Block<S>) -> Block<S> {
    let mut parent = [Bits::NONE; S];
    if S <= MOST_UNROLLED {
        _ = join_into(a, b, &mut parent)
    } else {
        join_many(a, b, &mut parent)
    }
    parent
}

#[inline(always)]
pub(super) fn disjoint_in(a: &[Bits], b: &[Bits]) -> Bits {
    let mut shared = Bits::NONE;
    for state in 0..a.len().min(b.len()) {
        shared = shared | (a[state] & b[state]);
    }
    !shared
}

#[inline(always)]
pub(super) fn join_into(a: &[Bits], b: &[Bits], parent: &mut [Bits]) -> Bits {
    let changes = disjoint_in(a, b);
    for ((&a, &b), parent) in a.iter().zip(b).zip(parent) {
        *parent = (a & b) | (changes & (a | b));
    }
    changes
}

#[inline(never)]
fn disjoint_of_many(a: &[Bits], b: &[Bits]) -> Bits {
    disjoint_in(a, b)
}

#[inline(never)]
fn join_many(a: &[Bits], b: &[Bits], parent: &mut [Bits]) {
    join_into(a, b, parent);
}
