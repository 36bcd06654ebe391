//! A-order ranks of small trees, from the paper's table D and without a branch on a node's side.

use std::hint::select_unpredictable;

use arborank_core::engine::Arithmetic;

use crate::Side;

/// A row of siblings: one or more subtrees, which end with their parent's last child.
#[derive(Clone, Default)]
struct SiblingCounts<A> {
    leaves: usize,
    rank: A,
}

/// The rows with `l` leaves are in A-order, so those of several subtrees come first, ranked like the
/// trees that they are the children of.
#[derive(Debug)]
pub struct Table<A> {
    /// For each `l`, the number of rows. With no leaves there is one, the empty row.
    rows: Vec<A>,
    /// For each `l`, and each `first` from 1 to `l`, the rows whose first subtree has fewer leaves.
    before: Vec<Vec<A>>,
}

impl<A: Arithmetic> Table<A> {
    /// `trees` are the numbers of trees with 1, 2 and more leaves.
    pub(crate) fn new(trees: &[A]) -> Self {
        let mut table = Self { rows: vec![A::small(1)], before: vec![Vec::new()] };
        for leaves in 1..=trees.len() {
            let (mut sum, mut before) = (A::default(), Vec::with_capacity(leaves));
            for (first, rest) in trees.iter().zip(table.rows.iter().rev()) {
                before.push(sum.clone());
                sum.add_product(first, rest);
            }
            table.rows.push(sum);
            table.before.push(before);
        }
        table
    }

    /// Goes from the last node to the first, so that a node finds the row of its children and then
    /// that of its younger siblings on top of the stack.
    pub(crate) fn rank(&self, sides: &[Side]) -> A {
        let (leaf, empty) =
            (SiblingCounts { leaves: 1, rank: A::default() }, SiblingCounts::default());
        let (mut stack, mut top) = (vec![SiblingCounts::<A>::default(); self.rows.len()], 0);
        let mut has_children = false;
        for &side in sides[1..].iter().rev() {
            let own = select_unpredictable(has_children, &stack[top], &leaf);
            top -= usize::from(has_children);
            let rest = select_unpredictable(side == Side::Right, &empty, &stack[top]);
            top += usize::from(side == Side::Right);
            let (leaves, mut rank) = (own.leaves + rest.leaves, rest.rank.clone());
            rank += &self.before[leaves][own.leaves - 1];
            rank.add_product(&own.rank, &self.rows[rest.leaves]);
            stack[top] = SiblingCounts { leaves, rank };
            has_children = side == Side::Left;
        }
        stack.swap_remove(top).rank
    }

    pub(crate) fn unrank(&self, rank: A) -> Vec<Side> {
        let leaves = self.rows.len() - 1;
        let mut sides = Vec::with_capacity(2 * leaves);
        sides.push(Side::Middle);
        let (mut stack, mut top) =
            (vec![SiblingCounts::default(); leaves + 2], usize::from(leaves > 1));
        stack[1] = SiblingCounts { leaves, rank };
        let mut is_first = true;
        while top > 0 {
            let SiblingCounts { leaves, mut rank } = stack[top].clone();
            let first = self.before[leaves].iter().filter(|&before| *before <= rank).count();
            rank -= &self.before[leaves][first - 1];
            let (own, rest) = rank.div_rem(&self.rows[leaves - first]);
            let later = select_unpredictable(first == leaves, Side::Right, Side::Middle);
            sides.push(select_unpredictable(is_first, Side::Left, later));
            stack[top] = SiblingCounts { leaves: leaves - first, rank: rest };
            top -= usize::from(first == leaves);
            stack[top + 1] = SiblingCounts { leaves: first, rank: own };
            is_first = first > 1;
            top += usize::from(is_first);
        }
        sides
    }
}

#[cfg(test)]
mod tests {
    use arborank_core::engine::{Word64, Word128, numbers};

    use super::*;
    use crate::a_order::{self, Trees};

    fn agrees_with_the_sums<A: Arithmetic>(leaves: usize) {
        let counts = numbers::schroeder_numbers().take(leaves);
        let trees = Trees(counts.map(|count| A::narrow(&count)).collect());
        let (table, last) = (Table::new(&trees.0), trees.0[leaves - 1].low_bits() - 1);
        for rank in (0..=100).map(|part| last / 100 * part).chain([last / 3, last]) {
            let rank = A::narrow(&rank.into());
            let sides = a_order::unrank(&trees, rank.clone());
            assert_eq!(table.unrank(rank.clone()), sides);
            assert_eq!(table.rank(&sides), rank);
        }
    }

    #[test]
    fn the_table_ranks_as_the_sums_do() {
        (1..=29).for_each(agrees_with_the_sums::<Word64>);
        (30..=54).for_each(agrees_with_the_sums::<Word128>);
    }
}
