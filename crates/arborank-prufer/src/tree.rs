//! Labelled trees as lists of edges, and their bijection with the codes.

use std::str::FromStr;
use std::{fmt, io};

use arborank_core::Error;
use arborank_core::engine::{
    LineFormat, check_length, invalid_code, syntax, write_number, write_spaced,
};
use arborank_work::checkpoint_at;

use crate::PruferCode;

/// An unrooted tree on the nodes `1..=n`. It is written as its sorted edges: `1-3 2-3`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LabelledTree {
    edges: Vec<(u32, u32)>,
}

impl LabelledTree {
    /// The tree with these `n − 1` edges, in any order. No edges make the tree of one node.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidCode`] at the first edge that has a label out of range or closes a cycle.
    pub fn new(edges: impl Into<Vec<(u32, u32)>>) -> Result<Self, Error> {
        let edges = edges.into();
        let nodes = edges.len() + 1;
        check_length(nodes as u128)?;
        let mut leaders: Vec<u32> = (0..=nodes as u32).collect();
        for (position, &(a, b)) in edges.iter().enumerate() {
            if let Some(label) =
                [a, b].into_iter().find(|&label| label == 0 || label as usize > nodes)
            {
                let rule = format!(
                    "edge {a}-{b}: {label} is not between 1 and {nodes}, one more than there are edges"
                );
                return Err(invalid_code(position, rule));
            }
            checkpoint_at(position);
            let [first, second] = [a, b].map(|node| leader(&mut leaders, node));
            if first == second {
                return Err(invalid_code(position, format!("edge {a}-{b} closes a cycle")));
            }
            leaders[first.min(second) as usize] = first.max(second);
        }
        Ok(Self::sorted(edges))
    }

    /// Sorts edges in linear time: by their higher end, then stably by their lower one.
    fn sorted(mut edges: Vec<(u32, u32)>) -> Self {
        edges.iter_mut().for_each(|edge| *edge = (edge.0.min(edge.1), edge.0.max(edge.1)));
        for end in [|edge: (u32, u32)| edge.1, |edge: (u32, u32)| edge.0] {
            let (mut starts, unsorted) = (vec![0_u32; edges.len() + 3], edges.clone());
            unsorted.iter().for_each(|&edge| starts[end(edge) as usize + 1] += 1);
            (1..starts.len()).for_each(|label| starts[label] += starts[label - 1]);
            for (at, edge) in unsorted.into_iter().enumerate() {
                checkpoint_at(at);
                let start = &mut starts[end(edge) as usize];
                edges[*start as usize] = edge;
                *start += 1;
            }
        }
        Self { edges }
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.edges.len() + 1
    }

    /// The edges in sorted order, each with its lower end first.
    pub fn edges(&self) -> &[(u32, u32)] {
        &self.edges
    }
}

/// The representative of a node's component, found with path halving.
fn leader(leaders: &mut [u32], mut node: u32) -> u32 {
    while leaders[node as usize] != node {
        leaders[node as usize] = leaders[leaders[node as usize] as usize];
        node = leaders[node as usize];
    }
    node
}

/// Removes the lowest leaf `n − 1` times. `neighbour` is told each leaf and returns its neighbour.
///
/// A removal can only make a leaf of that neighbour, which is next if it is below the scan. So one
/// pass over the labels finds all leaves.
fn prune(degrees: &mut [u32], mut neighbour: impl FnMut(u32) -> u32) {
    for scan in 1..degrees.len() as u32 - 1 {
        let mut leaf = scan;
        while leaf <= scan && degrees[leaf as usize] == 1 {
            checkpoint_at(leaf as usize);
            degrees[leaf as usize] = 0;
            leaf = neighbour(leaf);
            degrees[leaf as usize] -= 1;
        }
    }
}

/// Tells `edge` the edges of a code's tree, each from the leaf that is pruned. `degrees` is scratch.
#[inline]
fn decode(labels: &[u32], degrees: &mut Vec<u32>, mut edge: impl FnMut(u32, u32)) {
    let (nodes, mut neighbours) = (labels.len() + 2, labels.iter());
    degrees.clear();
    degrees.resize(nodes + 1, 1);
    labels.iter().for_each(|&label| degrees[label as usize] += 1);
    prune(degrees, |leaf| {
        let neighbour = neighbours.next().copied().unwrap_or(nodes as u32);
        edge(leaf, neighbour);
        neighbour
    });
}

/// The empty code gives the tree of two nodes.
impl From<&PruferCode> for LabelledTree {
    fn from(code: &PruferCode) -> Self {
        let mut edges = Vec::with_capacity(code.0.len() + 1);
        decode(&code.0, &mut Vec::new(), |leaf, neighbour| edges.push((leaf, neighbour)));
        Self::sorted(edges)
    }
}

/// Writes the codes of a listing as the edges of their trees, which have two nodes or more.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct EdgeLines {
    degrees: Vec<u32>,
    edges: Vec<[u32; 2]>,
}

impl LineFormat<PruferCode> for EdgeLines {
    fn write(&mut self, code: &PruferCode, out: &mut Vec<u8>) -> io::Result<()> {
        const FEW: usize = 16;
        let Self { degrees, edges } = self;
        edges.clear();
        decode(&code.0, degrees, |a, b| edges.push([a.min(b), a.max(b)]));
        if edges.len() <= FEW {
            // Counting the lower edges takes no branch, where a sort would mispredict many.
            let mut keys = [i16::MAX; FEW];
            keys.iter_mut().zip(&*edges).for_each(|(key, &[a, b])| *key = (a << 8 | b) as i16);
            for &key in &keys[..edges.len()] {
                let place: u16 = keys.iter().map(|&other| u16::from(other < key)).sum();
                edges[usize::from(place)] = [key as u32 >> 8, key as u32 % 256];
            }
        } else {
            edges.sort_unstable();
        }
        let labels = edges.as_flattened();
        write_number(labels[0], out);
        write_spaced(&labels[1..], *b"- ", b'0', out);
        Ok(())
    }
}

impl From<&LabelledTree> for PruferCode {
    fn from(tree: &LabelledTree) -> Self {
        // The exclusive or of a node's neighbours is its last one, once it is a leaf.
        let mut degrees = vec![0; tree.node_count() + 1];
        let (mut neighbours, mut labels) = (degrees.clone(), Vec::with_capacity(tree.edges.len()));
        for (node, other) in tree.edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            degrees[node as usize] += 1;
            neighbours[node as usize] ^= other;
        }
        prune(&mut degrees, |leaf| {
            let neighbour = neighbours[leaf as usize];
            neighbours[neighbour as usize] ^= leaf;
            labels.push(neighbour);
            neighbour
        });
        labels.pop();
        Self(labels)
    }
}

impl fmt::Display for LabelledTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separators = std::iter::once("").chain(std::iter::repeat(" "));
        self.edges
            .iter()
            .try_for_each(|(a, b)| write!(f, "{}{a}-{b}", separators.next().unwrap_or("")))
    }
}

impl FromStr for LabelledTree {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        syntax::read_edges(text, Self::new)
    }
}
