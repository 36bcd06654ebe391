//! A table of insides or outsides, with quick sums of products.

use std::ops::Range;

use arborank_work::checkpoint;

use super::scaled::{Scaled, Sum};
use crate::system::{Id, System};
use crate::table::Table;

/// Independent sums, which the compiler keeps in vectors. Their number fixes the rounding, and so the samples.
const LANES: usize = 8;

pub(super) struct Masses {
    /// A mass that is too far from 1 for its products to be safe is NaN here.
    plain: Table<f64>,
    /// Only those are kept here, once there are any. Most tables thus fit in the cache.
    far: Option<Table<Scaled>>,
}

/// Consecutive cells of a row: its node, and the size of the first.
pub(super) type Run<'a> = (&'a Masses, Id, usize);

impl Masses {
    pub(super) fn new(system: &System, largest: usize) -> Self {
        Self { plain: Table::new(system.extents.iter().copied(), largest), far: None }
    }

    /// The sizes that a node may have.
    #[inline]
    pub(super) fn sizes(&self, node: Id) -> Range<usize> {
        self.plain.sizes(node)
    }

    #[inline]
    pub(super) fn get(&self, node: Id, size: usize) -> Scaled {
        match (*self.plain.get(node, size), &self.far) {
            (plain, Some(far)) if plain.is_nan() => *far.get(node, size),
            (plain, _) => Scaled::new(plain),
        }
    }

    #[inline]
    pub(super) fn set(&mut self, node: Id, size: usize, mass: Scaled) {
        let plain = mass.plain();
        self.plain.set(node, size, plain);
        if plain.is_nan() {
            self.far.get_or_insert_with(|| self.plain.map(|_| Scaled::ZERO)).set(node, size, mass);
        }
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
    let cell = |(masses, node, first): Run<'_>, index: usize| masses.get(node, first + index);
    (0..len).for_each(|index| sum.add([cell(runs[0], index), cell(runs[1], other(index, len))]));
}
