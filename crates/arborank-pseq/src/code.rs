//! The code, and its reductions.

use arborank_core::{Error, code};
use arborank_methods::bits::check_levels;

code! {
    /// For each leaf of a k-ary tree but the last, the number of internal nodes before it in
    /// preorder.
    ///
    /// With n internal nodes it has `(k − 1)n` numbers. They never fall, they end with n, and the
    /// j-th is at least `j / (k − 1)`.
    PSequence(u32), validate
}

fn validate(levels: &[u32]) -> Result<(), Error> {
    check_levels(levels.iter().copied())
}

impl PSequence {
    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        self.0.last().map_or(0, |&last| last as usize)
    }

    /// The number of children of each internal node, unless there is none.
    pub fn arity(&self) -> Option<usize> {
        Some(self.0.len().checked_div(self.internal_count())? + 1)
    }

    /// The left reduction: the first node whose children are all leaves becomes a leaf. The tree of
    /// one leaf has none.
    pub fn reduce_left(&self) -> Option<Self> {
        let arity = self.arity()?;
        // The last internal node always qualifies, but the sequence lacks its last leaf.
        let run = self.0.windows(arity).position(|leaves| leaves[0] == leaves[arity - 1]);
        Some(self.reduce_at(run.unwrap_or(self.0.len() + 1 - arity), arity))
    }

    /// The right reduction: the last node whose children are all leaves, which is the last internal
    /// node, becomes a leaf. The tree of one leaf has none.
    pub fn reduce_right(&self) -> Option<Self> {
        let start = self.0.partition_point(|&level| (level as usize) < self.internal_count());
        Some(self.reduce_at(start, self.arity()?))
    }

    /// Replaces the sibling leaves that start at this index with their parent.
    fn reduce_at(&self, start: usize, arity: usize) -> Self {
        let later = self.0[start + arity - 1..].iter().map(|level| level - 1);
        Self(self.0[..start].iter().copied().chain(later).collect())
    }
}
