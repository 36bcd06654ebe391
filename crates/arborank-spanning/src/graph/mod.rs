//! A graph with names for its nodes.

mod builder;
mod text;

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::{invalid_argument, invalid_code, within};
use arborank_methods::Shared;

pub(crate) use self::builder::Builder;
use crate::components::Components;
use crate::{MAX_SIZE, SpanningTree};

/// An undirected graph with at least one node. Loops and parallel edges are allowed. It is cheap to clone.
///
/// Its text is its edges with commas between them, as in `a-b,b-c`. A name with a hyphen, a comma, white space or a quote
/// in it stands in single quotes, and a quote inside those is doubled: `'New York'-'O''Hare'`.
#[derive(Clone, PartialEq, Eq)]
pub struct Graph(Arc<Inner>);

#[derive(PartialEq, Eq)]
struct Inner {
    names: Vec<Box<str>>,
    edges: Vec<[u32; 2]>,
    /// The first node that no path joins to node 0.
    stray: Option<u32>,
    texts: Shared<text::Texts>,
    index: Shared<Index>,
}

/// What finds an edge by the names of its ends.
struct Index {
    nodes: HashMap<Box<str>, u32>,
    /// By the lower end and the higher: its position, unless there are several.
    edges: HashMap<[u32; 2], Option<u32>>,
}

impl Graph {
    /// The graph of these edges between the nodes `0..nodes`, which are also their names.
    ///
    /// # Errors
    ///
    /// If there is no node, an edge has an end that is none, or the graph is past [`MAX_SIZE`].
    pub fn new(nodes: usize, edges: impl IntoIterator<Item = [u32; 2]>) -> Result<Self, Error> {
        check_size(nodes)?;
        let edges = Vec::from_iter(edges.into_iter().take(MAX_SIZE + 1));
        if let Some(end) = edges.as_flattened().iter().find(|&&end| end as usize >= nodes) {
            return Err(invalid_argument(
                "edges",
                format!("{end} is not below the number of nodes, {nodes}"),
            ));
        }
        Self::of((0..nodes).map(|node| node.to_string().into()).collect(), edges)
    }

    /// The graph of these edges between named nodes, which are numbered from 0 as they appear.
    ///
    /// # Errors
    ///
    /// If there is no edge, a name is empty or holds a line break, or the graph is past [`MAX_SIZE`].
    pub fn from_names<S: AsRef<str>>(
        edges: impl IntoIterator<Item = [S; 2]>,
    ) -> Result<Self, Error> {
        let mut builder = Builder::default();
        for [a, b] in edges {
            builder
                .add([a.as_ref(), b.as_ref()])
                .map_err(|rule| invalid_argument("edges", rule))?;
        }
        builder.finish()
    }

    fn of(names: Vec<Box<str>>, edges: Vec<[u32; 2]>) -> Result<Self, Error> {
        check_size(names.len().max(edges.len()))?;
        if names.is_empty() {
            return Err(invalid_argument("graph", "it has no node"));
        }
        let mut components = Components::new(names.len());
        edges.iter().for_each(|&edge| _ = components.join(edge));
        let stray = (1..names.len() as u32)
            .take_while(|_| components.count() > 1)
            .find(|&node| components.are_apart([0, node]));
        Ok(Self(Arc::new(Inner {
            names,
            edges,
            stray,
            texts: Shared::default(),
            index: Shared::default(),
        })))
    }

    /// The number of nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.0.names.len()
    }

    /// The name of a node, from 0, if there is such a node.
    pub fn name(&self, node: usize) -> Option<&str> {
        self.0.names.get(node).map(|name| &**name)
    }

    /// The ends of each edge, as they were given.
    #[inline]
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.0.edges
    }

    /// Whether the graph is in one piece, so that it has a spanning tree.
    #[inline]
    pub fn is_connected(&self) -> bool {
        self.0.stray.is_none()
    }

    /// If it is not, the first node that no path joins to node 0.
    pub fn stray_node(&self) -> Option<usize> {
        self.0.stray.map(|node| node as usize)
    }

    /// The edges that join these pairs of names, in any order and direction. They need not make a tree.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidCode`] at a pair that is no edge, is there twice, or stands for several parallel edges.
    pub fn find_edges<S: AsRef<str>>(
        &self,
        pairs: impl IntoIterator<Item = [S; 2]>,
    ) -> Result<SpanningTree, Error> {
        let index = self.0.index.get(|| {
            let mut edges = HashMap::new();
            for (number, &[a, b]) in (1..).zip(self.edges()) {
                edges
                    .entry([a.min(b), a.max(b)])
                    .and_modify(|known| *known = None)
                    .or_insert(Some(number));
            }
            Index { nodes: self.0.names.iter().cloned().zip(0..).collect(), edges }
        });
        let mut found = Vec::new();
        for (position, [a, b]) in pairs.into_iter().enumerate() {
            let (a, b) = (a.as_ref(), b.as_ref());
            let ends = index.nodes.get(a).zip(index.nodes.get(b));
            let rule = match ends.and_then(|(&a, &b)| index.edges.get(&[a.min(b), a.max(b)])) {
                Some(&Some(number)) => {
                    found.push((number, position));
                    continue;
                }
                Some(None) => format!(
                    "several edges join {a:?} and {b:?}, and only their positions tell them apart"
                ),
                None => format!("no edge joins {a:?} and {b:?}"),
            };
            return Err(invalid_code(position, rule));
        }
        found.sort_unstable();
        match found.array_windows().find(|[a, b]| a.0 == b.0) {
            Some(&[_, (number, position)]) => {
                Err(invalid_code(position, format!("{} is repeated", self.edge_text(number))))
            }
            None => Ok(SpanningTree(found.into_iter().map(|(number, _)| number).collect())),
        }
    }

    /// Refuses a position past the last edge.
    pub(crate) fn check_numbers(&self, tree: &SpanningTree) -> Result<(), Error> {
        let (edges, position) = (
            self.edges().len(),
            tree.0.partition_point(|&number| number as usize <= self.edges().len()),
        );
        tree.0.get(position).map_or(Ok(()), |number| {
            Err(invalid_code(position, format!("{number} is not between 1 and {edges}")))
        })
    }
}

pub(crate) fn check_size(size: usize) -> Result<(), Error> {
    within("the nodes or the edges of a graph", size as u128, MAX_SIZE as u64)
}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Graph").field(&format_args!("{self}")).finish()
    }
}
