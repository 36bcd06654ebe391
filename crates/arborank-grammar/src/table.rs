//! A count for each part of a grammar, or state of a pattern, and each size.

use std::collections::BTreeSet;

use arborank_core::Error;
use arborank_core::engine::{Arithmetic, Big, within};
use arborank_methods::shares::Rounded;
use arborank_work::memory;

use crate::limits::MAX_COUNTS;
use crate::sizes::Extent;

/// A cell of the rounded counts, one of the weighted ones, and an empty one of the full counts.
const BYTES_PER_CELL: u64 = (2 * size_of::<Rounded>() + size_of::<Big>()) as u64;

/// A count in full, or its leading bits.
pub(crate) trait Count: Clone + Default {
    fn of(value: u64) -> Self;

    fn sum_of_products<'a>(terms: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self
    where
        Self: 'a;

    fn sum_of_multiples<'a>(terms: impl Iterator<Item = (u64, &'a Self)>) -> Self
    where
        Self: 'a;
}

impl Count for Rounded {
    #[inline]
    fn of(value: u64) -> Self {
        Self::small(value)
    }

    #[inline]
    fn sum_of_products<'a>(terms: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        Self::sum_of_products(terms.map(|(&a, &b)| (a, b)))
    }

    #[inline]
    fn sum_of_multiples<'a>(terms: impl Iterator<Item = (u64, &'a Self)>) -> Self {
        Self::sum_of_products(terms.map(|(times, &count)| (Self::small(times), count)))
    }
}

impl Count for Big {
    fn of(value: u64) -> Self {
        value.into()
    }

    fn sum_of_products<'a>(terms: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let mut sum = Self::default();
        terms.for_each(|(a, b)| sum.add_product(a, b));
        sum
    }

    fn sum_of_multiples<'a>(terms: impl Iterator<Item = (u64, &'a Self)>) -> Self {
        let mut sum = Self::default();
        terms.for_each(|(times, count)| sum.add_product(&times.into(), count));
        sum
    }
}

/// Each row holds a window of sizes, and is 0 outside it.
#[derive(Clone, Debug)]
pub struct Table<T> {
    rows: Vec<Window>,
    cells: Vec<T>,
    zero: T,
}

#[derive(Clone, Copy, Debug)]
struct Window {
    /// The index of its first cell.
    start: usize,
    /// The size of its first cell.
    least: usize,
    len: usize,
}

/// Refuses a table of too many cells, or one whose leading bits do not fit in memory.
pub(crate) fn check_cells(
    windows: impl Iterator<Item = Extent>,
    largest: usize,
) -> Result<(), Error> {
    let cells = windows.map(|window| window.len_up_to(largest) as u128).sum();
    within("the number of counts in the table", cells, MAX_COUNTS)?;
    Ok(memory::check_room_for_up_to(cells as u64 * BYTES_PER_CELL)?)
}

/// Visits the row and the size of each cell: by size, and within one size by row.
pub(crate) fn for_each_cell(
    windows: &[Extent],
    largest: usize,
    mut visit: impl FnMut(usize, usize),
) {
    let (mut waiting, mut active) = (waiting_rows(windows), Vec::new());
    for size in 0..=largest {
        start_rows(size, &mut waiting, &mut active);
        active.retain(|&row| {
            visit(row, size);
            size < windows[row].most
        });
    }
}

/// The rows that have cells, each after the size of its first.
fn waiting_rows(windows: &[Extent]) -> BTreeSet<(usize, usize)> {
    let mut waiting = BTreeSet::new();
    waiting.extend(
        windows
            .iter()
            .zip(0..)
            .filter(|(window, _)| !window.is_none())
            .map(|(window, row)| (window.least, row)),
    );
    waiting
}

/// Adds the rows that start at this size to the active ones, which stay in order.
#[inline(never)]
fn start_rows(size: usize, waiting: &mut BTreeSet<(usize, usize)>, active: &mut Vec<usize>) {
    let before = active.len();
    while let Some(&(_, row)) = waiting.first().filter(|&&(least, _)| least == size) {
        waiting.pop_first();
        active.push(row);
    }
    if active.len() > before {
        // This sort merges the two ascending runs in linear time.
        active.sort();
    }
}

impl<T: Clone + Default> Table<T> {
    /// A table of zeros with a row for each window, cut off after `largest`.
    pub(crate) fn new(windows: impl Iterator<Item = Extent>, largest: usize) -> Self {
        let (mut rows, mut start) = (Vec::new(), 0);
        for window in windows {
            let len = window.len_up_to(largest);
            rows.push(Window { start, least: window.least, len });
            start += len;
        }
        Self { rows, cells: vec![T::default(); start], zero: T::default() }
    }
}

impl<T> Table<T> {
    #[inline]
    fn index(&self, row: usize, size: usize) -> Option<usize> {
        let Window { start, least, len } = self.rows[row];
        let offset = size.wrapping_sub(least);
        (offset < len).then(|| start + offset)
    }

    #[inline]
    pub(crate) fn get(&self, row: usize, size: usize) -> &T {
        self.index(row, size).map_or(&self.zero, |index| &self.cells[index])
    }

    /// The cell, if it is in its row's window.
    #[inline]
    pub(crate) fn get_mut(&mut self, row: usize, size: usize) -> Option<&mut T> {
        self.index(row, size).map(|index| &mut self.cells[index])
    }

    /// Sets a cell that is in its row's window.
    #[inline]
    pub(crate) fn set(&mut self, row: usize, size: usize, value: T) {
        *self.get_mut(row, size).expect("the size is in the row's window") = value;
    }

    /// The cells of the sizes `first..=last`, which are in the row's window.
    #[inline]
    pub(crate) fn slice(&self, row: usize, first: usize, last: usize) -> &[T] {
        let Window { start, least, .. } = self.rows[row];
        &self.cells[start + (first - least)..=start + (last - least)]
    }

    /// The sizes in a row's window.
    #[inline]
    pub(crate) fn sizes(&self, row: usize) -> std::ops::Range<usize> {
        let Window { least, len, .. } = self.rows[row];
        least..least + len
    }

    pub(crate) fn map<U>(&self, convert: impl Fn(&T) -> U) -> Table<U> {
        let (zero, cells) = (convert(&self.zero), self.cells.iter().map(convert).collect());
        Table { rows: self.rows.clone(), cells, zero }
    }
}
