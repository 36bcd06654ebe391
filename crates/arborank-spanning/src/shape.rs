//! What the verbs need to know of a graph beside its edges.

use arborank_work::checkpoint_at;

use crate::Graph;

/// The edges at each node.
#[derive(Debug)]
pub(crate) struct Adjacency {
    starts: Vec<u32>,
    arcs: Vec<Arc>,
}

/// An edge as seen from one end.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Arc {
    pub(crate) to: u32,
    pub(crate) edge: u32,
}

impl Adjacency {
    /// Of the edges that `is_kept` picks by their indices, but never of a loop.
    fn new(graph: &Graph, is_kept: impl Fn(usize) -> bool) -> Self {
        let kept =
            || graph.edges().iter().enumerate().filter(|&(edge, [a, b])| a != b && is_kept(edge));
        let mut starts = vec![0; graph.node_count() + 2];
        kept().flat_map(|(_, ends)| ends).for_each(|&node| starts[node as usize + 2] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut arcs = vec![Arc::default(); starts[starts.len() - 1] as usize];
        for (edge, &[a, b]) in kept() {
            checkpoint_at(edge);
            for (from, to) in [(a, b), (b, a)] {
                arcs[starts[from as usize + 1] as usize] = Arc { to, edge: edge as u32 };
                starts[from as usize + 1] += 1;
            }
        }
        Self { starts, arcs }
    }

    /// In the order of the edges.
    #[inline]
    pub(crate) fn at(&self, node: u32) -> &[Arc] {
        &self.arcs[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }
}

/// A graph in one piece, cut at its *bridges*: the edges that every spanning tree has. The parts are independent.
#[derive(Debug)]
pub(crate) struct Shape {
    pub(crate) is_bridge: Vec<bool>,
    /// The edges within the parts.
    pub(crate) inside: Adjacency,
    /// Whether a node is the root of its part: the first of those with most edges in it.
    pub(crate) is_root: Vec<bool>,
}

impl Shape {
    /// Finds the bridges by a search in depth (Tarjan, 1974).
    pub(crate) fn new(graph: &Graph) -> Self {
        let (all, nodes) = (Adjacency::new(graph, |_| true), graph.node_count());
        let (mut is_bridge, mut parts) = (vec![false; graph.edges().len()], vec![0; nodes]);
        // The time at which a node was reached, from 1, and the earliest node that its subtree has another edge to.
        let (mut times, mut lows, mut unplaced) =
            (vec![0_u32; nodes], vec![0_u32; nodes], Vec::new());
        let (mut path, mut time) = (vec![(Arc { to: 0, edge: u32::MAX }, 0_u32)], 0);
        while let Some((entry, tried)) = path.last_mut() {
            let (node, entry) = (entry.to as usize, *entry);
            if *tried == 0 {
                time += 1;
                checkpoint_at(time as usize);
                (times[node], lows[node]) = (time, time);
                unplaced.push(entry.to);
            }
            *tried += 1;
            match all.at(entry.to).get(*tried as usize - 1) {
                Some(arc) if arc.edge == entry.edge => {}
                Some(&arc) if times[arc.to as usize] == 0 => path.push((arc, 0)),
                Some(arc) => lows[node] = lows[node].min(times[arc.to as usize]),
                None => {
                    path.pop();
                    if let Some((Arc { to: parent, .. }, _)) = path.last() {
                        lows[*parent as usize] = lows[*parent as usize].min(lows[node]);
                        is_bridge[entry.edge as usize] = lows[node] == times[node];
                    }
                    while let Some(member) = unplaced.pop_if(|last| {
                        lows[node] == times[node] && times[*last as usize] >= times[node]
                    }) {
                        parts[member as usize] = entry.to;
                    }
                }
            }
        }
        let inside = if is_bridge.contains(&true) {
            Adjacency::new(graph, |edge| !is_bridge[edge])
        } else {
            all
        };
        let mut roots = vec![None; nodes];
        for (node, &part) in (0..).zip(&parts) {
            let root = &mut roots[part as usize];
            *root =
                root.filter(|&root| inside.at(root).len() >= inside.at(node).len()).or(Some(node));
        }
        let is_root =
            (0..).zip(&parts).map(|(node, &part)| roots[part as usize] == Some(node)).collect();
        Self { is_bridge, inside, is_root }
    }

    /// A bound on the bits of the count. Each node but a root chooses the edge towards its root, and a tree also chooses
    /// the edges that it lacks.
    pub(crate) fn count_bits(&self) -> f64 {
        let degrees = || {
            (0..)
                .zip(&self.is_root)
                .filter(|&(_, is_root)| !is_root)
                .map(|(node, _)| self.inside.at(node).len() as f64)
        };
        let edges = (self.inside.arcs.len() / 2) as f64;
        degrees()
            .map(f64::log2)
            .sum::<f64>()
            .min((edges - degrees().count() as f64) * edges.max(1.0).log2())
    }

    /// How many primes of 29 bits tell any count up to that bound.
    pub(crate) fn primes_needed(&self) -> usize {
        (self.count_bits() / 28.9) as usize + 1
    }
}

/// The nodes in the order of their last edges, the latest first, each with the index of that edge. So the edges from any
/// index on touch only some first of these.
pub(crate) fn by_last_edge(graph: &Graph) -> Vec<(u32, u32)> {
    let mut is_seen = vec![false; graph.node_count()];
    let ends = graph
        .edges()
        .iter()
        .enumerate()
        .rev()
        .flat_map(|(edge, ends)| ends.map(|node| (node, edge as u32)));
    ends.filter(|&(node, _)| !std::mem::replace(&mut is_seen[node as usize], true)).collect()
}
