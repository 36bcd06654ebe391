//! Ranks in A-order, which is lexicographic on the number of leaves of each subtree.

use std::borrow::Cow;

use arborank_core::engine::Arithmetic;
use arborank_methods::degrees::bottom_up;
use arborank_methods::nested;
use arborank_methods::nested::{Counts, Gap};

use crate::Side;
use crate::code::to_degrees;

/// Siblings that share some leaves.
#[derive(Clone, Copy, Debug)]
pub struct Siblings {
    leaves: u32,
    /// `Left` if the row is all children of a node, `Right` if it is the rest of them, and `Middle`
    /// if it is the root.
    side: Side,
}

fn root(leaves: u32) -> Siblings {
    Siblings { leaves, side: Side::Middle }
}

impl Siblings {
    #[inline]
    fn bounds(self) -> (u32, u32) {
        match self.side {
            Side::Left => (1, self.leaves - 1),
            Side::Middle => (self.leaves, self.leaves),
            Side::Right => (1, self.leaves),
        }
    }
}

impl Gap for Siblings {
    #[inline]
    fn split(self, leaves: u32) -> (Option<Self>, Option<Self>) {
        let rest = Self { leaves: self.leaves - leaves, side: Side::Right };
        (
            (leaves > 1).then_some(Self { leaves, side: Side::Left }),
            (rest.leaves > 0).then_some(rest),
        )
    }
}

pub(crate) fn rank<A: Arithmetic>(trees: &Trees<A>, sides: &[Side]) -> A {
    let leaves = bottom_up(to_degrees(sides), |_, below| below.max(1));
    nested::rank(trees, root(leaves[0]), &leaves)
}

pub(crate) fn unrank<A: Arithmetic>(trees: &Trees<A>, rank: A) -> Vec<Side> {
    let root = root(trees.0.len() as u32);
    let leaves = nested::unrank(trees, root, rank);
    let side = |(row, &leaves): (Siblings, &u32)| {
        if row.side == Side::Right && leaves < row.leaves { Side::Middle } else { row.side }
    };
    nested::gaps(root, &leaves).into_iter().zip(&leaves).map(side).collect()
}

/// The numbers of trees, S_1 first. The sums that rank a first subtree are the paper's D_n,i, taken
/// from whichever end is nearer instead of from a quadratic table.
#[derive(Debug)]
pub struct Trees<A>(pub(crate) Vec<A>);

impl<A: Arithmetic> Counts<A> for Trees<A> {
    type Gap = Siblings;

    fn bounds(&self, row: Siblings) -> (u32, u32) {
        row.bounds()
    }

    fn fillings(&self, row: Siblings) -> Cow<'_, A> {
        let trees = &self.0[row.leaves as usize - 1];
        // The rest of a node's children is one tree, or the children of one.
        if row.side == Side::Right && row.leaves > 1 {
            Cow::Owned(trees.scaled(2, 1))
        } else {
            Cow::Borrowed(trees)
        }
    }
}
