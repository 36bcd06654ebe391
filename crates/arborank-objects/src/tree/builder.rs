//! Building a tree in preorder.

use super::{Links, NONE, Tree};

/// Builds a [`Tree`] in preorder, starting inside its root.
///
/// Any sequence of calls makes a tree: [`close`](Self::close) at the root does nothing, and
/// [`finish`](Self::finish) closes what is still open.
#[derive(Clone)]
pub struct TreeBuilder {
    links: Vec<Links>,
    current: u32,
    depth: usize,
}

impl TreeBuilder {
    /// The most nodes that a tree can have.
    pub const MAX_NODES: usize = NONE as usize - 1;

    /// A builder that holds only the root.
    pub fn new() -> Self {
        Self::with_capacity(16)
    }

    /// A builder that holds only the root, with room for `nodes` nodes.
    pub fn with_capacity(nodes: usize) -> Self {
        let mut links = Vec::with_capacity(nodes);
        links.push(childless(NONE, NONE));
        Self { links, current: 0, depth: 0 }
    }

    /// Adds a last child to the current node and moves into it.
    ///
    /// # Panics
    ///
    /// If the tree already has [`MAX_NODES`](Self::MAX_NODES) nodes, which take 96 GiB.
    #[inline]
    pub fn open(&mut self) -> &mut Self {
        assert!(self.links.len() < Self::MAX_NODES, "a tree has at most 2^32 - 2 nodes");
        let child = self.links.len() as u32;
        let parent = &mut self.links[self.current as usize];
        let previous_sibling = std::mem::replace(&mut parent.last_child, child);
        parent.degree += 1;
        self.links.push(childless(self.current, previous_sibling));
        self.current = child;
        self.depth += 1;
        self
    }

    /// Moves back to the parent of the current node.
    #[inline]
    pub fn close(&mut self) -> &mut Self {
        if self.depth > 0 {
            let Links { parent, leaves, .. } = self.seal();
            self.links[parent as usize].leaves += leaves;
            self.current = parent;
            self.depth -= 1;
        }
        self
    }

    /// Adds a leaf as the last child of the current node.
    #[inline]
    pub fn leaf(&mut self) -> &mut Self {
        self.open().close()
    }

    /// The preorder index of the current node.
    pub fn current(&self) -> usize {
        self.current as usize
    }

    /// The number of edges between the root and the current node.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Closes the open nodes and returns the tree.
    pub fn finish(mut self) -> Tree {
        while self.depth > 0 {
            self.close();
        }
        self.seal();
        Tree { links: self.links }
    }

    /// Records that the subtree of the current node is complete.
    #[inline]
    fn seal(&mut self) -> Links {
        let end = self.links.len() as u32;
        let links = &mut self.links[self.current as usize];
        links.end = end;
        links.leaves = links.leaves.max(1);
        *links
    }
}

fn childless(parent: u32, previous_sibling: u32) -> Links {
    Links { parent, previous_sibling, last_child: NONE, end: 0, degree: 0, leaves: 0 }
}

impl Default for TreeBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for TreeBuilder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (nodes, depth) = (self.links.len(), self.depth);
        f.debug_struct("TreeBuilder").field("nodes", &nodes).field("depth", &depth).finish()
    }
}
