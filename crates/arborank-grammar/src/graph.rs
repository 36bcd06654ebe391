//! Walks over the nodes of a grammar, or the states of a pattern.

use std::collections::VecDeque;

use crate::sizes::Extent;

/// For each node, its children.
pub(crate) struct Graph(pub(crate) Vec<Vec<usize>>);

impl Graph {
    pub(crate) fn reversed(&self) -> Self {
        let mut reversed = vec![Vec::new(); self.0.len()];
        for (node, children) in self.0.iter().enumerate() {
            children.iter().for_each(|&child| reversed[child].push(node));
        }
        Self(reversed)
    }

    /// The same with only some edges.
    pub(crate) fn filtered(&self, keep: impl Fn(usize, usize) -> bool) -> Self {
        let kept = |(node, children): (usize, &Vec<usize>)| {
            children.iter().copied().filter(|&child| keep(node, child)).collect()
        };
        Self(self.0.iter().enumerate().map(kept).collect())
    }

    pub(crate) fn reached_from(&self, root: usize) -> Vec<bool> {
        let (mut reached, mut pending) = (vec![false; self.0.len()], vec![root]);
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                pending.extend(&self.0[node]);
            }
        }
        reached
    }

    /// The nodes that lead to no cycle, each after its children (Kahn, 1962).
    pub(crate) fn sorted(&self) -> Vec<usize> {
        let mut missing: Vec<usize> = self.0.iter().map(Vec::len).collect();
        let mut sorted: Vec<usize> =
            (0..missing.len()).filter(|&node| missing[node] == 0).collect();
        let (parents, mut done) = (self.reversed(), 0);
        while let Some(&node) = sorted.get(done) {
            done += 1;
            for &parent in &parents.0[node] {
                missing[parent] -= 1;
                sorted.extend((missing[parent] == 0).then_some(parent));
            }
        }
        sorted
    }

    /// For each node, the lengths of the paths from it to one of the `ends`.
    pub(crate) fn extents(&self, ends: impl Iterator<Item = usize>) -> Vec<Extent> {
        let (mut extents, parents) = (vec![Extent::NONE; self.0.len()], self.reversed());
        let mut queue: VecDeque<(usize, usize)> = ends.map(|node| (node, 0)).collect();
        while let Some((node, least)) = queue.pop_front() {
            if extents[node].is_none() {
                extents[node] = Extent { least, most: Extent::UNBOUNDED };
                queue.extend(parents.0[node].iter().map(|&parent| (parent, least + 1)));
            }
        }
        let graph = self.filtered(|_, child| !extents[child].is_none());
        for node in graph.sorted() {
            extents[node].most =
                graph.0[node].iter().map(|&child| extents[child].most + 1).max().unwrap_or(0);
        }
        extents
    }

    /// The path from `start` that takes the first `wanted` child of each node until there is none, or
    /// until one comes again, and where on it the cycle starts.
    pub(crate) fn follow(
        &self,
        start: usize,
        wanted: impl Fn(usize) -> bool,
    ) -> (Vec<usize>, usize) {
        let (mut path, mut places, mut next) = (Vec::new(), vec![None; self.0.len()], Some(start));
        while let Some(node) = next {
            if let Some(place) = places[node].replace(path.len()) {
                return (path, place);
            }
            path.push(node);
            next = self.0[node].iter().copied().find(|&child| wanted(child));
        }
        let end = path.len();
        (path, end)
    }
}
