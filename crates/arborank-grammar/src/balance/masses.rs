//! A table of insides or outsides, with quick sums of products.

use std::ops::Deref;

use arborank_work::checkpoint;

use super::scaled::{Scaled, Sum};
use crate::system::{Id, System};
use crate::table::Table;

/// Independent sums, which the compiler keeps in vectors. Their number fixes the rounding, and so the samples.
const LANES: usize = 8;

pub(super) struct Masses {
    scaled: Table<Scaled>,
    /// The same as plain numbers. One that is too far from 1 for its products to be safe is NaN.
    plain: Table<f64>,
}

/// Consecutive cells of a row: its node, and the size of the first.
pub(super) type Run<'a> = (&'a Masses, Id, usize);

impl Deref for Masses {
    type Target = Table<Scaled>;

    fn deref(&self) -> &Table<Scaled> {
        &self.scaled
    }
}

impl Masses {
    pub(super) fn new(system: &System, largest: usize) -> Self {
        let windows = system.extents.iter().copied();
        Self { scaled: Table::new(windows.clone(), largest), plain: Table::new(windows, largest) }
    }

    #[inline]
    pub(super) fn set(&mut self, node: Id, size: usize, mass: Scaled) {
        self.scaled.set(node, size, mass);
        self.plain.set(node, size, mass.plain());
    }
}

/// Adds the products of the cells of two runs of `len`, which is not 0. With `IS_CROSSED`, the second is reversed.
#[inline]
pub(super) fn add_products<const IS_CROSSED: bool>(sum: &mut Sum, runs: [Run<'_>; 2], len: usize) {
    checkpoint(len + 16);
    let other = |index: usize, len: usize| if IS_CROSSED { len - 1 - index } else { index };
    if len >= LANES {
        let [a, b] =
            runs.map(|(masses, node, first)| masses.plain.slice(node, first, first + len - 1));
        let (mut lanes, (chunks, rest)) = ([0.0; LANES], a.as_chunks::<LANES>());
        let (others, last) = if IS_CROSSED {
            (b.as_rchunks::<LANES>().1, b.as_rchunks::<LANES>().0)
        } else {
            b.as_chunks::<LANES>()
        };
        for (index, chunk) in chunks.iter().enumerate() {
            let beside = &others[other(index, others.len())];
            (0..LANES).for_each(|lane| lanes[lane] += chunk[lane] * beside[other(lane, LANES)]);
        }
        let rest = rest.iter().enumerate().map(|(index, own)| own * last[other(index, last.len())]);
        let total: f64 = lanes.into_iter().chain(rest).sum();
        if !total.is_nan() {
            return sum.add([Scaled::new(total), Scaled::ONE]);
        }
    }
    let [a, b] =
        runs.map(|(masses, node, first)| masses.scaled.slice(node, first, first + len - 1));
    (0..len).for_each(|index| sum.add([a[index], b[other(index, len)]]));
}
