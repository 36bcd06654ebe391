//! The pieces that some edges join the nodes into.

/// Disjoint sets whose unions can be taken back, the last first. So no path is shortened, and joining by size keeps
/// them logarithmic.
#[derive(Clone, Debug)]
pub(crate) struct Components {
    /// A leader has itself.
    parents: Vec<u32>,
    sizes: Vec<u32>,
    /// The leaders that have joined another, in turn.
    joined: Vec<u32>,
}

impl Components {
    pub(crate) fn new(nodes: usize) -> Self {
        Self { parents: (0..nodes as u32).collect(), sizes: vec![1; nodes], joined: Vec::new() }
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.parents.len() - self.joined.len()
    }

    /// The node that stands for the piece of this one.
    #[inline]
    pub(crate) fn leader(&self, mut node: u32) -> u32 {
        while self.parents[node as usize] != node {
            node = self.parents[node as usize];
        }
        node
    }

    #[inline]
    pub(crate) fn are_apart(&self, [a, b]: [u32; 2]) -> bool {
        self.leader(a) != self.leader(b)
    }

    /// Joins the pieces at the ends of an edge, and says whether they were two.
    #[inline]
    pub(crate) fn join(&mut self, edge: [u32; 2]) -> bool {
        let [a, b] = edge.map(|node| self.leader(node) as usize);
        let (small, large) = if self.sizes[a] < self.sizes[b] { (a, b) } else { (b, a) };
        if a != b {
            self.parents[small] = large as u32;
            self.sizes[large] += self.sizes[small];
            self.joined.push(small as u32);
        }
        a != b
    }

    /// Takes back unions until there are this many pieces.
    #[inline]
    pub(crate) fn part_into(&mut self, count: usize) {
        for small in self.joined.drain(self.parents.len() - count..).rev() {
            let large = std::mem::replace(&mut self.parents[small as usize], small);
            self.sizes[large as usize] -= self.sizes[small as usize];
        }
    }
}
