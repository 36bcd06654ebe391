//! A triangle of counts that ranking reads from the top down, one row for each symbol of a code.
//!
//! Each row can be had from the one above it. So the triangle keeps only as many rows as fit in a
//! budget, and a rank works out the others as it goes, in the space of one row.

use std::fmt;

use arborank_core::engine::{Arithmetic, Big};

/// The kept rows take about this much at most.
const KEPT_BYTES: usize = 64 << 20;

/// About the bytes of a triangle for codes of `n` symbols, with the row that a rank works in. It
/// counts no more than the permutations of those symbols.
pub(crate) fn bytes(n: usize, width: usize) -> u64 {
    let row = Big::bytes_of(width as u64, n as u64 * u64::from(width.max(2).ilog2()));
    (row.saturating_mul(n as u64) / 3).min(KEPT_BYTES as u64) + 2 * row
}

/// Turns a row into the one below it, whose index is given.
type Lower<A> = Box<dyn Fn(&mut Vec<A>, usize) + Send + Sync>;

/// The upper rows, and the way to the others.
pub struct Triangle<A> {
    kept: Vec<Vec<A>>,
    lower: Lower<A>,
}

impl<A: Arithmetic> Triangle<A> {
    /// The triangle of `rows` rows, of which `top` has index 0.
    pub(crate) fn new(
        top: Vec<A>,
        rows: usize,
        lower: impl Fn(&mut Vec<A>, usize) + Send + Sync + 'static,
    ) -> Self {
        let mut triangle = Self { kept: vec![top], lower: Box::new(lower) };
        triangle.keep(rows, KEPT_BYTES);
        triangle
    }

    fn keep(&mut self, rows: usize, mut bytes: usize) {
        for index in 1..rows {
            let above = &self.kept[index - 1];
            let bits = above.iter().max().map_or(0, |largest| largest.widen().bits());
            let size = above.len() * (size_of::<A>() + bits as usize / 8);
            let Some(left) = bytes.checked_sub(size) else { return };
            let mut row = above.clone();
            (self.lower)(&mut row, index);
            self.kept.push(row);
            bytes = left;
        }
    }

    /// Starts to read the rows.
    pub(crate) fn rows(&self) -> Rows<'_, A> {
        Rows { triangle: self, next: 0, derived: Vec::new() }
    }
}

impl<A> fmt::Debug for Triangle<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Triangle").field("kept", &self.kept.len()).finish_non_exhaustive()
    }
}

/// Lends the rows of a [`Triangle`] in turn.
pub(crate) struct Rows<'a, A> {
    triangle: &'a Triangle<A>,
    next: usize,
    /// The last row, once the kept ones have run out.
    derived: Vec<A>,
}

impl<A: Arithmetic> Rows<'_, A> {
    /// The next row. There must be one.
    pub(crate) fn advance(&mut self) -> &[A] {
        let (Triangle { kept, lower }, index) = (self.triangle, self.next);
        self.next += 1;
        if index < kept.len() {
            return &kept[index];
        }
        if index == kept.len() {
            self.derived = kept[index - 1].clone();
        }
        lower(&mut self.derived, index);
        &self.derived
    }
}

/// Subtracts from each entry the one after it, and drops the last. The entries must not rise.
pub(crate) fn take_differences<A: Arithmetic>(row: &mut Vec<A>) {
    for index in 1..row.len() {
        let (before, after) = row.split_at_mut(index);
        before[index - 1] -= &after[0];
    }
    row.pop();
}

#[cfg(test)]
mod tests {
    use arborank_core::engine::Big;

    use super::*;

    #[test]
    fn derived_rows_equal_kept_rows_at_any_budget() {
        for bytes in [0, 300, 600, KEPT_BYTES] {
            let top = (0..9).rev().map(|exponent| Big::small(1 << exponent)).collect();
            let mut triangle = Triangle::new(top, 1, |row, _| take_differences(row));
            triangle.keep(9, bytes);
            let mut rows = triangle.rows();
            for length in (1..=9).rev() {
                let expected = (0..length).rev().map(|exponent| Big::small(1 << exponent));
                assert_eq!(rows.advance(), expected.collect::<Vec<_>>());
            }
        }
    }
}
