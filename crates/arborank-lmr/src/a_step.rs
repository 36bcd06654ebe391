//! Successor and predecessor in A-order, on the letters themselves, in constant amortised time.
//!
//! Read from the end, an `r` opens a row of siblings, an `m` adds to it, and an `l` completes it as
//! the children of the node before. So a backward scan knows the leaves of each node, and those of the
//! rows that follow it.

use arborank_core::engine::{Digits, Direction, Stepping, Variation};

use crate::Side::{self, Left, Middle, Right};

/// The trees with this many leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ByLeaves(pub(crate) u32);

impl ByLeaves {
    /// A block starts after the first leaf where twice the leaves left, less the rows that they are in,
    /// is at most this. Leaves spread over more rows have fewer arrangements. One more makes the blocks
    /// 1.7 times as long and their endings 2.3 times as many, which pays only in a larger family.
    #[inline]
    fn tail_weight(&self) -> u32 {
        (self.0 + 3).min(17)
    }
}

/// Appends the children of a node, as a walk in this direction first meets them: all leaves, or a comb
/// that leans left.
#[inline(always)]
fn plant(code: &mut Vec<Side>, leaves: u32, way: Direction) {
    if way == Direction::Backward {
        (1..leaves).for_each(|_| code.push(Left));
        (1..leaves).for_each(|_| code.push(Right));
    } else if leaves > 1 {
        code.push(Left);
        finish_row(code, leaves - 1, way);
    }
}

/// Appends the rest of a node's children, as a walk in this direction first meets them.
#[inline(always)]
fn finish_row(code: &mut Vec<Side>, leaves: u32, way: Direction) {
    if way == Direction::Forward {
        (1..leaves).for_each(|_| code.push(Middle));
        code.push(Right);
    } else {
        code.push(Right);
        plant(code, leaves, way);
    }
}

/// Moves a leaf between the last node before index `end` that allows it and its later siblings, and
/// resets all that follows. `rows[1..=depth]` has the leaves of the rows from `end` on, the innermost
/// last.
#[inline(always)]
fn step_before(
    code: &mut Vec<Side>,
    rows: &mut [u32],
    mut depth: usize,
    end: usize,
    way: Direction,
) -> bool {
    // The leaves of the node at hand.
    let mut leaves = 1;
    for at in (1..end).rev() {
        let side = code[at];
        if side == Right && (way == Direction::Forward || leaves == 1) {
            depth += 1;
            rows[depth] = std::mem::replace(&mut leaves, 1);
            continue;
        }
        let later = if side == Right { 0 } else { rows[depth] };
        let (leaves, later) = match way {
            Direction::Forward if side == Middle || later > 1 => (leaves + 1, later - 1),
            Direction::Backward if leaves > 1 => (leaves - 1, later + 1),
            _ if side == Left => {
                (leaves, depth) = (leaves + later, depth - 1);
                continue;
            }
            _ => {
                rows[depth] += 1;
                continue;
            }
        };
        code[at] = if side == Left {
            Left
        } else if later == 0 {
            Right
        } else {
            Middle
        };
        code.truncate(at + 1);
        plant(code, leaves, way);
        if later > 0 {
            finish_row(code, later, way);
        }
        let outer = &rows[1..depth + usize::from(side == Right)];
        outer.iter().rev().for_each(|&row| finish_row(code, row, way));
        return true;
    }
    false
}

/// The rows of a block, the innermost first. Its key has a bit for the leaves that follow each row, and
/// one for all its leaves.
fn rows_of(mut key: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let with_row = key.ilog2();
        key ^= 1 << with_row;
        Some(with_row - key.checked_ilog2()?)
    })
}

impl Stepping<Vec<Side>> for ByLeaves {
    /// Room for the rows of a scan.
    type State = Vec<u32>;

    fn origin(&self, way: Direction) -> Option<Vec<Side>> {
        let mut code = (self.0 > 0).then(|| vec![Middle])?;
        plant(&mut code, self.0, way);
        Some(code)
    }

    fn state(&self, _: &Vec<Side>) -> Vec<u32> {
        vec![0; self.0 as usize + 1]
    }

    #[inline]
    fn step(&self, code: &mut Vec<Side>, rows: &mut Vec<u32>, way: Direction) -> bool {
        let end = code.len();
        match (way, &mut code[..]) {
            // The last two leaves of a row become one subtree.
            (Direction::Forward, [.., before @ Middle, last]) => {
                (*before, *last) = (Right, Left);
                code.push(Right);
                true
            }
            (Direction::Forward, _) => step_before(code, rows, 0, end, Direction::Forward),
            (Direction::Backward, _) => step_before(code, rows, 0, end, Direction::Backward),
        }
    }

    fn digits(&self) -> Option<Digits> {
        Some(crate::code::digits(self.0))
    }

    #[inline]
    fn variation(&self, code: &Vec<Side>, _: &Vec<u32>) -> Option<Variation> {
        // `rows` has a bit for the leaves that follow each row, and `first` those of a first child.
        let (mut variation, mut rows, mut open, mut leaves, mut first) = (None, 0_u64, 0, 0, None);
        for (at, &side) in code.iter().enumerate().skip(1).rev() {
            let after = first.take().unwrap_or_else(|| {
                leaves += 1;
                leaves - 1
            });
            if side == Left {
                first = rows.checked_ilog2();
                (rows, open) = (rows ^ 1 << first?, open - 1);
            } else if side == Right {
                (rows, open) = (rows | 1 << after, open + 1);
            }
            // The node before a first child may open a row again.
            if 2 * leaves - open > self.tail_weight() + u32::from(side == Left) {
                break;
            } else if side != Left {
                variation = Some(Variation::suffix(at, rows | 1 << leaves));
            }
        }
        variation
    }

    fn rewind(&self, code: &mut Vec<Side>, _: &mut Vec<u32>, variation: Variation, way: Direction) {
        code.truncate(variation.before);
        rows_of(variation.key).for_each(|row| finish_row(code, row, way));
    }

    #[inline]
    fn leap(
        &self,
        code: &mut Vec<Side>,
        rows: &mut Vec<u32>,
        variation: Variation,
        way: Direction,
    ) -> bool {
        let depth = variation.key.count_ones() as usize - 1;
        rows[1..=depth]
            .iter_mut()
            .rev()
            .zip(rows_of(variation.key))
            .for_each(|(row, leaves)| *row = leaves);
        step_before(code, rows, depth, variation.before, way)
    }
}
