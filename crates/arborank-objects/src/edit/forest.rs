//! An ordered forest as its nodes in postorder.

use std::ops::Range;

pub(crate) struct Forest {
    /// For each node, the first of its subtree, which is a leaf.
    pub(super) firsts: Vec<u32>,
    pub(super) labels: Vec<u32>,
}

impl Forest {
    /// The label of a node that gains nothing from having the label of another.
    pub(crate) const UNLIKE_ANY: u32 = 0;

    pub(crate) fn with_capacity(nodes: usize) -> Self {
        Self { firsts: Vec::with_capacity(nodes), labels: Vec::with_capacity(nodes) }
    }

    pub(crate) fn len(&self) -> usize {
        self.firsts.len()
    }

    /// Adds the node whose subtree starts at `first`.
    #[inline]
    pub(crate) fn push(&mut self, first: usize, label: u32) {
        self.firsts.push(first as u32);
        self.labels.push(label);
    }

    #[inline]
    pub(super) fn first(&self, node: usize) -> usize {
        self.firsts[node] as usize
    }

    #[inline]
    pub(super) fn is_leaf(&self, node: usize) -> bool {
        self.first(node) == node
    }

    /// For each node, the end of the largest subtree that starts at it. Only a leaf starts any.
    pub(super) fn ends(&self) -> Vec<u32> {
        let mut ends = vec![0; self.len()];
        (1..).zip(&self.firsts).for_each(|(end, &first)| ends[first as usize] = end);
        ends
    }

    /// The largest subtree that starts at each leaf, if it is more than the leaf, and last the whole
    /// forest. Each comes after those inside it. These are the keyroots of Zhang and Shasha.
    pub(super) fn spans(&self) -> Vec<Range<usize>> {
        let ends = self.ends();
        let spans = (1..self.len()).rev().map(|first| first..ends[first] as usize);
        spans.filter(|span| span.len() > 1).chain(std::iter::once(0..self.len())).collect()
    }

    /// The same forest with all siblings from right to left.
    pub(super) fn mirrored(&self) -> Self {
        // Its postorder is the preorder backwards. A node's place in preorder is its depth, plus the
        // nodes that end before its subtree starts.
        let (count, mut ancestors) = (self.len(), Vec::new());
        let mut mirror = Self { firsts: vec![0; count], labels: vec![0; count] };
        for node in (0..count).rev() {
            while ancestors.pop_if(|first| *first > node).is_some() {}
            let place = count - 1 - (ancestors.len() + self.first(node));
            mirror.firsts[place] = (place - (node - self.first(node))) as u32;
            mirror.labels[place] = self.labels[node];
            ancestors.push(self.first(node));
        }
        mirror
    }
}
