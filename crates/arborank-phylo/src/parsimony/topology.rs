//! The unrooted binary tree that a search grows.

use crate::Phylogeny;
use crate::phylogeny::Parents;

/// A node, and also the branch above it when the tree hangs from row 0.
///
/// Row `t ≥ 1` is leaf `2t − 2`, and enters with the internal node `2t − 3`. So the branches of a
/// tree on the first `k` rows are numbered from 0 to `2k − 4` without a gap.
pub(super) type Branch = u16;

/// An internal node and its children.
#[derive(Clone, Copy)]
pub(super) struct Fork {
    pub(super) node: Branch,
    pub(super) children: [Branch; 2],
}

impl Fork {
    #[inline(always)]
    pub(super) fn indices(self) -> (usize, usize, usize) {
        (self.node.into(), self.children[0].into(), self.children[1].into())
    }
}

/// A tree on the first two or more rows of a table.
#[derive(Clone)]
pub(super) struct Topology {
    /// Each after its children.
    forks: Vec<Fork>,

    /// The node next to row 0.
    top: Branch,
    /// One more than the last branch.
    branches: usize,
}

impl Topology {
    /// The tree in which each row from the third on enters at the given branch.
    pub(super) fn from_path(path: &[Branch]) -> Self {
        let mut tree = Self { forks: Vec::new(), top: 0, branches: 1 };
        path.iter().for_each(|&branch| tree.grow(branch));
        tree
    }

    #[inline]
    pub(super) fn taxa(&self) -> usize {
        (self.branches + 3) / 2
    }

    #[inline]
    pub(super) fn branches(&self) -> usize {
        self.branches
    }

    #[inline]
    pub(super) fn top(&self) -> Branch {
        self.top
    }

    #[inline]
    pub(super) fn forks(&self) -> &[Fork] {
        &self.forks
    }

    /// Adds the next row on a branch.
    #[inline]
    pub(super) fn grow(&mut self, branch: Branch) {
        let node = self.branches as Branch;
        self.branches += 2;
        self.attach(Fork { node, children: [branch, node + 1] });
    }

    /// Removes the last row.
    #[inline]
    pub(super) fn shrink(&mut self) {
        self.detach(self.branches as Branch - 1);
        self.branches -= 2;
    }

    /// Puts a fork in the place of its first child.
    #[inline]
    fn attach(&mut self, fork: Fork) {
        let at = self.replace(fork.children[0], fork.node, 0);
        self.forks.insert(at, fork);
    }

    /// Takes out the fork above `child`.
    #[inline]
    fn detach(&mut self, child: Branch) {
        if let Some(at) = self.forks.iter().position(|fork| fork.children.contains(&child)) {
            let Fork { node, children: [a, b] } = self.forks.remove(at);
            self.replace(node, a ^ b ^ child, at);
        }
    }

    /// Replaces a child of a fork from `start` on. Returns the fork's index, or the end for the top.
    #[inline]
    fn replace(&mut self, old: Branch, new: Branch, start: usize) -> usize {
        for (at, fork) in self.forks.iter_mut().enumerate().skip(start) {
            if fork.children.contains(&old) {
                fork.children[usize::from(fork.children[1] == old)] = new;
                return at;
            }
        }
        self.top = new;
        self.forks.len()
    }

    /// The tree of three or more rows, given the taxon of each.
    pub(super) fn to_phylogeny(&self, taxa: &[usize]) -> Phylogeny {
        let index = |node: Branch| match usize::from(node) {
            leaf if leaf % 2 == 0 => taxa[leaf / 2 + 1] as u32,
            internal => (taxa.len() + internal / 2) as u32,
        };
        let mut parents = Parents::unlinked(taxa.len(), self.forks.len());
        for fork in &self.forks {
            fork.children.iter().for_each(|&child| parents.set(index(child), index(fork.node)));
        }
        parents.set(taxa[0] as u32, index(self.top));
        parents.encode().unrooted()
    }
}
