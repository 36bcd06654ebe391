//! A tree as the user numbered it, on its way to the canonical numbering.

use arborank_core::Error;
use arborank_core::engine::{invalid_argument, invalid_code};
use arborank_methods::unordered::{Canonical, Kind, NONE, Trees};
use arborank_objects::Tree;

use crate::{check_nodes, preorder};

/// A rooted tree on the nodes `0..n`, in any order.
pub(crate) struct Rooted {
    /// The root has [`NONE`].
    parents: Vec<u32>,
    /// The number of nodes in each subtree.
    sizes: Vec<u32>,
}

impl Rooted {
    /// The tree in which node `i`, from 1, has the parent `parents[i - 1]`, or 0 if it is the root.
    pub(crate) fn from_parents(parents: &[u32]) -> Result<Self, Error> {
        let nodes = parents.len();
        check_nodes(nodes as u128)?;
        let (mut root, mut waiting) = (None, vec![0_u32; nodes]);
        for (at, &parent) in parents.iter().enumerate() {
            if parent as usize > nodes {
                return Err(invalid_code(at, format!("{parent} is no node: there are {nodes}")));
            } else if parent > 0 {
                waiting[parent as usize - 1] += 1;
            } else if let Some(root) = root.replace(at + 1) {
                return Err(invalid_code(at, format!("node {root} is the root already")));
            }
        }
        if root.is_none() {
            return Err(invalid_code(0, "one node must be the root, with the parent 0"));
        }

        // A node hands its size up once it has those of all its children.
        let parents: Vec<u32> = parents.iter().map(|parent| parent.wrapping_sub(1)).collect();
        let mut sizes = vec![1; nodes];
        let mut ready: Vec<usize> = (0..nodes).filter(|&node| waiting[node] == 0).collect();
        while let Some(node) = ready.pop() {
            if parents[node] != NONE {
                let parent = parents[node] as usize;
                sizes[parent] += sizes[node];
                waiting[parent] -= 1;
                ready.extend((waiting[parent] == 0).then_some(parent));
            }
        }
        match waiting.iter().position(|&children| children > 0) {
            Some(at) => Err(invalid_code(at, format!("node {} is its own ancestor", at + 1))),
            None => Ok(Self { parents, sizes }),
        }
    }

    /// An ordered tree, with its nodes in preorder.
    pub(crate) fn from_tree(tree: &Tree) -> Result<Self, Error> {
        let parents = tree.preorder().map(|node| node.parent().map_or(0, |up| up.index() + 1));
        Self::from_parents(&parents.map(|parent| parent as u32).collect::<Vec<_>>())
    }

    /// Some rooting of the graph on the nodes `0..nodes`. An error calls a node by its `label`.
    pub(crate) fn from_edges(
        nodes: usize,
        edges: &[(u32, u32)],
        label: impl Fn(usize) -> u32,
    ) -> Result<Self, Error> {
        let refuse = |rule| Err(invalid_argument("tree", rule));
        if nodes == 0 {
            return refuse("the graph has no nodes".to_owned());
        } else if edges.len() + 1 < nodes {
            let (found, needed) = (edges.len(), nodes - 1);
            return refuse(format!(
                "the graph is not connected: it has {found} of the {needed} edges that {nodes} nodes need"
            ));
        }
        check_nodes(nodes as u128)?;
        // The exclusive or of a node's neighbours is its last one, once it has become a leaf.
        let (mut degrees, mut neighbours) = (vec![0_usize; nodes], vec![0; nodes]);
        for (node, other) in edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            degrees[node as usize] += 1;
            neighbours[node as usize] ^= other;
        }
        let mut parents = vec![0; nodes];
        for mut leaf in 0..nodes {
            while degrees[leaf] == 1 {
                let parent = neighbours[leaf] as usize;
                (parents[leaf], degrees[leaf]) = (parent as u32 + 1, 0);
                degrees[parent] -= 1;
                neighbours[parent] ^= leaf as u32;
                leaf = parent;
            }
        }
        match degrees.iter().position(|&degree| degree > 0) {
            Some(node) => refuse(format!("node {} is on a cycle, or between two", label(node))),
            None => Self::from_parents(&parents),
        }
    }

    /// The canonical parents of the rooted tree.
    pub(crate) fn into_unordered(self) -> Vec<u32> {
        self.into_canonical(Kind::Rooted)
    }

    /// The canonical parents of the tree without its root.
    pub(crate) fn into_free(mut self) -> Vec<u32> {
        let nodes = self.sizes.len() as u32;
        // The subtrees with over half of the nodes are nested, and the centroid has the smallest.
        let heavy = self.sizes.iter().zip(0..).filter(|&(&size, _)| 2 * size > nodes);
        let (_, centroid) = heavy.min().expect("the root has all the nodes");
        let (mut node, mut parent, mut size) = (centroid, NONE, nodes);
        while node != NONE {
            size = nodes - std::mem::replace(&mut self.sizes[node as usize], size);
            (node, parent) = (std::mem::replace(&mut self.parents[node as usize], parent), node);
        }
        if let Some(other) = self.sizes.iter().position(|&size| 2 * size == nodes) {
            // There are two centroids. Their halves become the children of a new root.
            (self.parents[centroid as usize], self.parents[other]) = (nodes, nodes);
            self.sizes[centroid as usize] = nodes / 2;
            self.parents.push(NONE);
            self.sizes.push(nodes);
        }
        self.into_canonical(Kind::Free)
    }

    fn into_canonical(self, kind: Kind) -> Vec<u32> {
        let sizes = Canonical::new(&self.parents, self.sizes).to_sizes();
        preorder::to_parents(&Trees::new(kind, sizes[0]), &sizes)
    }
}
