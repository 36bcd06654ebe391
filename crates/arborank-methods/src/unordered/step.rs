//! From one tree to its neighbour.
//!
//! A step changes the partition of the last node that has a neighbouring one, and starts all later
//! nodes afresh. The only constraint is that a node is not below its *twin*: the sibling to its
//! left, if that has the same size.

use arborank_core::engine::Direction;

use super::{NONE, Node, Trees};

/// A node with children. Links are indices in [`Outline::nodes`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Internal {
    pub(super) size: u32,
    /// The total size of the subtrees that come after its own.
    right: u32,
    /// Whether the node before it in the list is its twin.
    pub(super) has_twin: bool,
    /// Its nearest ancestor that has a twin.
    twinned_ancestor: u32,
    /// Its neighbours in preorder: the node before it, and the one after its subtree.
    pub(super) before: u32,
    after: u32,
    /// Where its partition starts and ends in the sizes.
    pub(super) start: u32,
    end: u32,
    /// Where its children start and end in the list.
    pub(super) children: u32,
    pub(super) children_end: u32,
}

/// The internal nodes of a tree, so that a step touches only those that it changes.
///
/// Each method that moves to another tree calls `visit` for the nodes that it rewrites, in preorder.
#[derive(Clone, Debug)]
pub struct Outline {
    pub(super) trees: Trees,
    /// The root, and then the children of each node in preorder.
    pub(super) nodes: Vec<Internal>,
    /// The last node in preorder.
    pub(super) last: u32,
}

impl Trees {
    /// The sizes of the tree where a walk in this direction starts, unless there is no tree.
    pub fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        (!self.is_empty()).then(|| {
            let mut sizes = vec![self.size];
            Outline::completed(*self, &mut sizes, way);
            sizes
        })
    }

    /// Appends the partition of a node at which a walk in this direction starts.
    #[inline]
    fn push_origin(&self, size: u32, sizes: &mut Vec<u32>, way: Direction) {
        let partitions = self.children(size);
        match self.half(size) {
            Some(half) if way == Direction::Backward || partitions.is_empty() => {
                sizes.extend([half, half]);
            }
            _ => partitions.push_origin(sizes, way),
        }
    }

    /// Replaces the partition of a node, and all that follows it, by the neighbouring one if there
    /// is one.
    #[inline]
    fn step_node(&self, node: &Internal, sizes: &mut Vec<u32>, way: Direction) -> bool {
        let (partitions, own) = (self.children(node.size), node.start as usize..node.end as usize);
        let Some(half) = self.half(node.size) else { return partitions.step(sizes, own, way) };
        if sizes[own.start] == half {
            if way == Direction::Forward || partitions.is_empty() {
                return false;
            }
            sizes.truncate(own.start);
            partitions.push_origin(sizes, way);
        } else if !partitions.step(sizes, own.clone(), way) {
            if way == Direction::Backward {
                return false;
            }
            sizes.truncate(own.start);
            sizes.extend([half, half]);
        }
        true
    }
}

impl Outline {
    /// The outline of the tree with these sizes.
    pub fn new(trees: Trees, sizes: &[u32]) -> Self {
        Self::completed(trees, &mut sizes.to_vec(), Direction::Forward)
    }

    /// Reads the sizes of a tree, of which all but the first may be missing.
    fn completed(trees: Trees, sizes: &mut Vec<u32>, way: Direction) -> Self {
        let mut outline = Self { trees, nodes: Vec::new(), last: NONE };
        if trees.size > 1 {
            let root = Internal { size: trees.size, start: 1, ..Internal::default() };
            outline.nodes.push(Internal {
                twinned_ancestor: NONE,
                before: NONE,
                after: NONE,
                children: 1,
                ..root
            });
            outline.complete(sizes, 0, way, |_| {});
        }
        outline
    }

    /// Reads the tree again from the node `index` on. A node that has no partition yet gets the
    /// first of a walk in this direction.
    #[inline]
    pub(super) fn complete(
        &mut self,
        sizes: &mut Vec<u32>,
        mut index: u32,
        way: Direction,
        mut visit: impl FnMut(Node<'_>),
    ) {
        let first = &self.nodes[index as usize];
        let (mut start, children) = (first.start as usize, first.children as usize);
        self.last = first.before;
        self.nodes.truncate(children);
        while let Some(&node) = self.nodes.get(index as usize) {
            let is_read = start < sizes.len();
            let is_copied = !is_read && node.has_twin && way == Direction::Forward;
            if is_copied {
                sizes.extend_from_within(self.nodes[index as usize - 1].start as usize..);
            } else if !is_read {
                self.trees.push_origin(node.size, sizes, way);
            }
            let mut parts = &sizes[start..];
            if is_read || is_copied {
                parts = self.trees.child_sizes(node.size, parts);
            }
            visit(Node { size: node.size, right: node.right, children: parts });

            let children = self.nodes.len() as u32;
            let internal =
                &parts[parts.iter().rposition(|&size| size == 1).map_or(0, |at| at + 1)..];
            let children_end = children + internal.len() as u32;
            let (mut right, mut left_size) = (node.right + internal.iter().sum::<u32>(), 1);
            let twinned_ancestor = if node.has_twin { index } else { node.twinned_ancestor };
            for (&size, next) in internal.iter().zip(children + 1..) {
                right -= size;
                let after = if next < children_end { next } else { node.after };
                let has_twin = size == left_size;
                self.nodes.push(Internal {
                    size,
                    right,
                    has_twin,
                    twinned_ancestor,
                    after,
                    ..node
                });
                left_size = size;
            }
            let end = start + parts.len();
            self.nodes[index as usize] = Internal {
                before: self.last,
                start: start as u32,
                end: end as u32,
                children,
                children_end,
                ..node
            };
            (self.last, start) = (index, end);
            index = if internal.is_empty() { node.after } else { children };
        }
    }

    /// Moves to the neighbouring tree. At the end, changes nothing and returns `false`.
    #[inline]
    pub fn step(
        &mut self,
        sizes: &mut Vec<u32>,
        way: Direction,
        visit: impl FnMut(Node<'_>),
    ) -> bool {
        self.step_from(self.last, sizes, way, visit)
    }

    /// Changes the last node that can change, of those up to `index` in preorder.
    pub(super) fn step_from(
        &mut self,
        mut index: u32,
        sizes: &mut Vec<u32>,
        way: Direction,
        visit: impl FnMut(Node<'_>),
    ) -> bool {
        loop {
            let Some(node) = self.nodes.get(index as usize) else { return false };
            index = match self.tied_ancestor(sizes, index, way) {
                Some(tied) => tied.before,
                None if self.trees.step_node(node, sizes, way) => break,
                None => node.before,
            };
        }
        self.complete(sizes, index, way, visit);
        true
    }

    /// The node or an ancestor of it that equals its twin, and so cannot go back.
    #[inline]
    fn tied_ancestor(&self, sizes: &[u32], mut index: u32, way: Direction) -> Option<&Internal> {
        if way == Direction::Forward {
            return None;
        }
        loop {
            let node = self.nodes.get(index as usize)?;
            if node.has_twin && self.first_difference(sizes, index).is_none() {
                return Some(node);
            }
            index = node.twinned_ancestor;
        }
    }

    /// The first place in the sizes at which a node differs from its twin.
    #[inline]
    pub(super) fn first_difference(&self, sizes: &[u32], index: u32) -> Option<usize> {
        let [twin, own] = [index - 1, index].map(|at| self.nodes[at as usize].start as usize);
        let mut pairs = sizes[twin..own].iter().zip(&sizes[own..]);
        pairs.position(|(a, b)| a != b).map(|offset| own + offset)
    }
}
