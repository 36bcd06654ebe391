//! An unrooted binary tree, as the two ends of each branch.

use crate::Phylogeny;
use crate::parsimony::{GOLDEN, mix};
use crate::phylogeny::Parents;

/// One end of a branch. It also stands for the subtree on its own side of that branch.
///
/// Internal node i has the ends 3i to 3i + 2, and the ends of the taxa come after those.
pub(super) type End = usize;

#[derive(Clone)]
pub(super) struct Links {
    /// For each end, the other end of its branch.
    back: Vec<u16>,
    first_leaf: End,
}

/// Cutting a branch, and joining the two parts again.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) cut: End,
    /// For `cut` and for its other end, an end of the branch that it moves to, unless it stays.
    pub(super) to: [Option<u16>; 2],
    /// What it adds to the length.
    pub(super) change: i64,
}

/// A number for a split, from the [key](Links::keys) of either side.
#[inline]
pub(super) fn split(key: u64) -> u64 {
    mix(key.min(key.wrapping_neg()))
}

impl Links {
    /// Nodes without links.
    pub(super) fn new(taxa: usize) -> Self {
        Self { back: vec![0; 4 * taxa - 6], first_leaf: 3 * (taxa - 2) }
    }

    /// The number of ends.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.back.len()
    }

    #[inline]
    pub(super) fn leaf(&self, taxon: usize) -> End {
        self.first_leaf + taxon
    }

    #[inline]
    pub(super) fn back(&self, end: End) -> End {
        self.back[end].into()
    }

    /// The other two ends of an internal node.
    #[inline]
    pub(super) fn others(&self, end: End) -> Option<[End; 2]> {
        let (node, slot) = (end - end % 3, end % 3);
        (end < self.first_leaf)
            .then(|| [node + (0b00_10_01 >> (2 * slot) & 3), node + (0b01_00_10 >> (2 * slot) & 3)])
    }

    /// The two subtrees that make up a subtree, unless it is a leaf.
    #[inline]
    pub(super) fn children(&self, end: End) -> Option<[End; 2]> {
        self.others(end).map(|[a, b]| [self.back(a), self.back(b)])
    }

    /// The end that follows on a walk around the tree, which comes to each once.
    #[inline]
    pub(super) fn next_around(&self, end: End) -> End {
        let back = self.back(end);
        self.others(back).map_or(back, |[next, _]| next)
    }

    #[inline]
    pub(super) fn link(&mut self, a: End, b: End) {
        (self.back[a], self.back[b]) = (b as u16, a as u16);
    }

    /// The branches that a move makes, for one side after the other.
    #[inline]
    pub(super) fn new_branches(&self, step: Move) -> impl Iterator<Item = [End; 2]> + use<> {
        let side = |end: End, to: Option<u16>| {
            let ([p, q], to) = (self.others(end)?, usize::from(to?));
            Some([[self.back(p), self.back(q)], [p, to], [q, self.back(to)]])
        };
        [side(step.cut, step.to[0]), side(self.back(step.cut), step.to[1])]
            .into_iter()
            .flatten()
            .flatten()
    }

    pub(super) fn after(&self, step: Move) -> Self {
        let mut links = self.clone();
        self.new_branches(step).for_each(|[a, b]| links.link(a, b));
        links
    }

    /// The subtrees that lack the first taxon, each before those inside it.
    fn subtrees(&self) -> Vec<End> {
        let mut ends = Vec::with_capacity(self.len() / 2);
        ends.push(self.back(self.first_leaf));
        for at in 0..self.len() / 2 {
            ends.extend(self.children(ends[at]).into_iter().flatten());
        }
        ends
    }

    /// For each end, a number that depends only on the taxa on its side, and that another set of taxa is all but
    /// certain not to have.
    pub(super) fn keys(&self) -> Vec<u64> {
        let mut keys = vec![0; self.len()];
        // The keys of all taxa add up to 0, so the two sides of a branch have opposite ones.
        for end in self.subtrees().into_iter().rev() {
            keys[end] = match self.children(end) {
                Some([a, b]) => u64::wrapping_add(keys[a], keys[b]),
                None => mix((end as u64).wrapping_mul(GOLDEN)),
            };
            keys[self.back(end)] = keys[end].wrapping_neg();
        }
        keys
    }

    /// The [`split`] of each branch.
    pub(super) fn splits(&self) -> Vec<u64> {
        let keys = self.keys();
        (0..self.len()).filter(|&end| end < self.back(end)).map(|end| split(keys[end])).collect()
    }

    /// A number that another tree is all but certain not to have.
    pub(super) fn fingerprint(&self) -> u64 {
        self.splits().into_iter().fold(0, u64::wrapping_add)
    }

    pub(super) fn to_phylogeny(&self) -> Phylogeny {
        let taxa = self.len() - self.first_leaf;
        let node = |end: End| end.checked_sub(self.first_leaf).unwrap_or(taxa + end / 3) as u32;
        let (mut parents, subtrees) = (Parents::unlinked(taxa, taxa - 2), self.subtrees());
        subtrees[1..].iter().for_each(|&end| parents.set(node(end), node(self.back(end))));
        parents.set(0, node(subtrees[0]));
        parents.encode().unrooted()
    }
}
