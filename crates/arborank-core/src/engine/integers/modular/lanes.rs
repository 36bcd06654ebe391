//! Residues in several fields at once, for a recurrence whose steps wait for each other.

use std::array::from_fn;

use crate::engine::modular::Field;

/// The number of fields.
pub const LANES: usize = 4;

/// A number for each field. A *residue* is below 2^30, and stands for itself over 2^32.
pub type Lanes = [u64; LANES];

/// As many fields as there are lanes.
#[derive(Clone, Copy, Debug)]
pub struct Fields {
    fields: [Field; LANES],
    primes: Lanes,
    negated_inverses: Lanes,
    /// 2^64.
    squares: Lanes,
}

/// `a + b`, not reduced.
#[inline(always)]
pub fn sum(a: Lanes, b: Lanes) -> Lanes {
    from_fn(|lane| a[lane] + b[lane])
}

/// The product of the low 32 bits of `a` and of `b`, not reduced.
#[inline(always)]
pub fn product(a: Lanes, b: Lanes) -> Lanes {
    from_fn(|lane| (a[lane] & 0xffff_ffff) * (b[lane] & 0xffff_ffff))
}

impl Fields {
    /// Puts each field in a lane.
    pub fn new(fields: [Field; LANES]) -> Self {
        Self {
            fields,
            primes: fields.map(|field| field.prime.into()),
            negated_inverses: fields.map(|field| field.negated_inverse.into()),
            squares: fields.map(|field| field.multiply(field.radix, field.radix).into()),
        }
    }

    /// `number / 2^32`, for a number below 2^63. It is a residue if the number is below 2^61.
    #[inline(always)]
    pub fn reduce(&self, number: Lanes) -> Lanes {
        let cleared = sum(number, product(product(number, self.negated_inverses), self.primes));
        from_fn(|lane| cleared[lane] >> 32)
    }

    /// The product of two residues.
    #[inline(always)]
    pub fn multiply(&self, a: Lanes, b: Lanes) -> Lanes {
        self.reduce(product(a, b))
    }

    /// A residue times 2^32, which makes up for one more [`reduce`](Self::reduce).
    #[inline(always)]
    pub fn raise(&self, residue: Lanes) -> Lanes {
        self.multiply(residue, self.squares)
    }

    /// The residue of a sum of fewer than 2^31 residues.
    #[inline(always)]
    pub fn settle(&self, sum: Lanes) -> Lanes {
        self.raise(self.reduce(sum))
    }

    /// The residue of a number below 2^30.
    #[inline]
    pub fn residue(&self, number: usize) -> Lanes {
        self.raise([number as u64; LANES])
    }

    /// `−residue`.
    #[inline]
    pub fn negate(&self, residue: Lanes) -> Lanes {
        self.settle(from_fn(|lane| 4 * self.primes[lane] - residue[lane]))
    }

    /// `1 / residue`.
    pub fn invert(&self, residue: Lanes) -> Lanes {
        let plain = self.remainders(residue);
        self.raise(from_fn(|lane| self.fields[lane].inverse(plain[lane]).into()))
    }

    /// What a residue stands for, below each prime.
    pub fn remainders(&self, residue: Lanes) -> [u32; LANES] {
        from_fn(|lane| self.fields[lane].reduce(residue[lane]))
    }
}
