//! A phylogeny as the parent of each node: the form in which it is rerooted and encoded.

use arborank_objects::Tree;
use arborank_work::checkpoint;

use super::{Insertion, Phylogeny, insertions};
use crate::NONE;

/// A rooted tree whose first nodes are the taxa. Its other nodes may have any number of children.
pub(crate) struct Parents {
    leaves: usize,
    parents: Vec<u32>,
}

impl Parents {
    /// Nodes without links: `leaves` taxa, then `internal` others.
    pub(crate) fn unlinked(leaves: usize, internal: usize) -> Self {
        Self { leaves, parents: vec![NONE; leaves + internal] }
    }

    /// An ordered tree, given the node of each taxon in it.
    pub(crate) fn of(tree: &Tree, leaves: &[u32]) -> Self {
        let nodes = leaves.iter().filter_map(|&leaf| tree.node(leaf as usize));
        let parents = nodes.chain(tree.preorder()).map(|node| {
            node.parent().map_or(NONE, |parent| (leaves.len() + parent.index()) as u32)
        });
        Self { leaves: leaves.len(), parents: parents.collect() }
    }

    /// The same without the branches above the internal nodes that are not kept.
    pub(crate) fn contracted(tree: &Tree, leaves: &[u32], is_kept: impl Fn(usize) -> bool) -> Self {
        let mut links = Self::of(tree, leaves);
        let first = leaves.len() as u32;
        // In preorder, a node's parent already hangs from a node that is kept.
        for node in (first + 1..links.parents.len() as u32).chain(0..first) {
            let is_dropped = |&parent: &u32| parent != first && !is_kept((parent - first) as usize);
            if let Some(parent) = links.get(node).filter(is_dropped) {
                links.set(node, links.parents[parent as usize]);
            }
        }
        links
    }

    pub(crate) fn get(&self, node: u32) -> Option<u32> {
        Some(self.parents[node as usize]).filter(|&parent| parent != NONE)
    }

    pub(crate) fn set(&mut self, node: u32, parent: u32) {
        self.parents[node as usize] = parent;
    }

    /// Turns the branches between the root and the internal node `root`.
    pub(crate) fn rooted_at(mut self, root: u32) -> Self {
        let (mut node, mut parent) = (root, NONE);
        while node != NONE {
            (node, parent) = (std::mem::replace(&mut self.parents[node as usize], parent), node);
        }
        self
    }

    /// The phylogeny, without the nodes at which no two paths from taxa meet.
    ///
    /// Each taxon in turn walks up to the first node that an earlier one passed. The first to stop
    /// at a node brings it into the tree, and its sibling then was the nearest node further down
    /// that the tree already had. Taking the taxa out again, last first, finds those siblings.
    pub(crate) fn encode(&self) -> Phylogeny {
        checkpoint(self.parents.len());
        // For each node, the child that it was first reached from, and its number in the tree.
        let mut below = vec![NONE; self.parents.len()];
        let mut number = below.clone();
        let mut places: Vec<u32> = std::iter::repeat_n(0, self.leaves).collect();
        let mut founded: Vec<(u32, u32)> = Vec::with_capacity(self.leaves);
        for taxon in 0..self.leaves as u32 {
            let mut node = taxon;
            while let Some(parent) = self.get(node) {
                let (at, internal) = (parent as usize, founded.len() as u32);
                if below[at] == NONE {
                    below[at] = std::mem::replace(&mut node, parent);
                    continue;
                }
                if number[at] == NONE {
                    number[at] = internal;
                    founded.push((taxon, parent));
                } else {
                    places[taxon as usize] = taxon + internal + number[at];
                }
                break;
            }
        }
        for (taxon, mut node) in founded.into_iter().rev() {
            number[node as usize] = NONE;
            let mut sibling = node as usize;
            while sibling >= self.leaves && number[sibling] == NONE {
                sibling = below[sibling] as usize;
            }
            // Shortening the path keeps the whole walk within O(n log n).
            while node as usize != sibling {
                node = std::mem::replace(&mut below[node as usize], sibling as u32);
            }
            places[taxon as usize] =
                if sibling < self.leaves { node } else { taxon + number[sibling] };
        }
        Phylogeny { places }
    }
}

impl From<&Phylogeny> for Parents {
    fn from(tree: &Phylogeny) -> Self {
        let mut links = Self::unlinked(tree.leaf_count(), tree.leaf_count());
        for (taxon, insertion) in insertions(&tree.places) {
            let (Insertion::Split { parent, .. } | Insertion::Join { parent }) = insertion;
            if let Insertion::Split { sibling, .. } = insertion {
                links.set(parent, links.parents[sibling as usize]);
                links.set(sibling, parent);
            }
            links.set(taxon, parent);
        }
        links
    }
}
