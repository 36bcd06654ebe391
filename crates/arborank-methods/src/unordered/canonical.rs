//! The one order of children that stands for an unordered tree.

use arborank_work::checkpoint;

use super::NONE;

/// The children of each node of a tree in ascending order, found in O(n log n) time without ranks.
#[derive(Debug)]
pub struct Canonical {
    root: u32,
    sizes: Vec<u32>,
    /// The children of node `i` are `children[starts[i]..starts[i + 1]]`.
    children: Vec<u32>,
    starts: Vec<u32>,
    /// For each node, a number that orders the subtrees and is equal only for equal ones.
    classes: Vec<u32>,
}

impl Canonical {
    /// Sorts the tree that has these parents, with [`NONE`] for the root, and these sizes of
    /// subtrees. Equal siblings stay in the order of their numbers.
    pub fn new(parents: &[u32], sizes: Vec<u32>) -> Self {
        let mut starts = vec![0; parents.len() + 1];
        for &parent in parents.iter().filter(|&&parent| parent != NONE) {
            starts[parent as usize] += 1;
        }
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let (mut children, mut root) = (vec![0; parents.len() - 1], 0);
        for (node, &parent) in parents.iter().enumerate().rev() {
            match starts.get_mut(parent as usize) {
                Some(start) => {
                    *start -= 1;
                    children[*start as usize] = node as u32;
                }
                None => root = node as u32,
            }
        }
        let mut tree = Self { root, sizes, children, starts, classes: vec![0; parents.len()] };
        tree.sort();
        tree
    }

    /// Goes up by size, so that the children of a node have their classes before it needs them.
    fn sort(&mut self) {
        let nodes = self.sizes.iter().zip(0..);
        let mut internal: Vec<(u32, u32)> =
            nodes.filter(|&(&size, _)| size > 1).map(|(&size, node)| (size, node)).collect();
        internal.sort_unstable();
        let mut class = 0;
        for peers in internal.chunk_by_mut(|a, b| a.0 == b.0) {
            checkpoint(peers.len());
            for &(_, node) in &*peers {
                let range = self.range(node);
                self.children[range].sort_by_key(|&child| self.classes[child as usize]);
            }
            peers.sort_unstable_by(|a, b| self.key(a.1).cmp(self.key(b.1)));
            for (at, &(_, node)) in peers.iter().enumerate() {
                class += u32::from(at == 0 || self.key(peers[at - 1].1).ne(self.key(node)));
                self.classes[node as usize] = class;
            }
        }
    }

    /// What orders nodes of one size.
    fn key(&self, node: u32) -> impl Iterator<Item = u32> {
        let children = self.children(node).iter().map(|&child| child as usize);
        let sizes = children.clone().map(|child| self.sizes[child]);
        sizes.chain(children.map(|child| self.classes[child]))
    }

    fn range(&self, node: u32) -> std::ops::Range<usize> {
        self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize
    }

    fn children(&self, node: u32) -> &[u32] {
        &self.children[self.range(node)]
    }

    /// The children of a node, in runs of equal subtrees.
    pub fn groups(&self, node: u32) -> impl Iterator<Item = &[u32]> {
        self.children(node).chunk_by(|&a, &b| self.classes[a as usize] == self.classes[b as usize])
    }

    /// The sizes that the tree is written as.
    pub fn to_sizes(&self) -> Vec<u32> {
        let (mut sizes, mut pending) = (vec![self.sizes[self.root as usize]], vec![self.root]);
        while let Some(node) = pending.pop() {
            sizes.extend(self.children(node).iter().map(|&child| self.sizes[child as usize]));
            pending.extend(self.children(node).iter().rev());
        }
        sizes
    }
}
