//! The edges that may come next in a tree.
//!
//! An edge may if it closes no cycle, and if it and those after it can still join all pieces. Choices are positions, so
//! the edges after a choice start at the same index.

use arborank_core::engine::{Digits, Direction};
use arborank_methods::Shared;
use arborank_methods::sequences::{Key, Machine, first};
use arborank_work::checkpoint;

use crate::Graph;
use crate::components::Components;
use crate::shape::{Shape, by_last_edge};

/// A listing looks for no block while the later edges touch more nodes than this. Those can be joined in so many
/// ways that few blocks would come again.
const MOST_IN_TAIL: usize = 14;

/// Chooses the edges of a tree from the first to the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Joining {
    pub(crate) graph: Graph,
    shape: Shared<Shape>,
    /// The start of [`by_last_edge`], with one node too many for a block.
    last_nodes: Shared<Vec<(u32, u32)>>,
}

/// The edges so far.
#[derive(Clone, Debug)]
pub struct Forest {
    components: Components,
    taken: Vec<u32>,
    /// The last completion with its first edge at the end, if that is known.
    last_completion: Vec<u32>,
}

impl Forest {
    #[inline]
    fn last(&self) -> u32 {
        self.taken.last().copied().unwrap_or(0)
    }
}

impl Joining {
    pub(crate) fn new(graph: Graph) -> Self {
        Self { graph, shape: Shared::default(), last_nodes: Shared::default() }
    }

    /// The shape, unless the graph is in pieces.
    #[inline]
    pub(crate) fn shape(&self) -> Option<&Shape> {
        self.graph.is_connected().then(|| self.shape.get(|| Shape::new(&self.graph)))
    }

    #[inline]
    fn ends(&self, number: u32) -> [u32; 2] {
        self.graph.edges()[number as usize - 1]
    }

    /// Whether the edges after this one join its ends too.
    #[inline]
    fn is_spare(&self, components: &mut Components, number: u32) -> bool {
        let (count, later) = (components.count(), &self.graph.edges()[number as usize..]);
        if later.len() + 1 < count
            || self.shape().is_none_or(|shape| shape.is_bridge[number as usize - 1])
        {
            return false;
        }
        let found = later
            .iter()
            .position(|&edge| components.join(edge) && !components.are_apart(self.ends(number)));
        checkpoint(8 * found.unwrap_or(later.len()));
        components.part_into(count);
        found.is_some()
    }
}

impl Machine for Joining {
    type State = Forest;

    const MOST_ENDINGS: u32 = 500;

    fn start(&self) -> Option<Forest> {
        let components =
            self.graph.is_connected().then(|| Components::new(self.graph.node_count()))?;
        Some(Forest { components, taken: Vec::new(), last_completion: Vec::new() })
    }

    #[inline]
    fn is_whole(&self, forest: &Forest) -> bool {
        forest.components.count() == 1
    }

    #[inline]
    fn next(&self, forest: &mut Forest, passed: Option<u32>, way: Direction) -> Option<u32> {
        let all = forest.last() + 1..self.graph.edges().len() as u32 + 1;
        let Forest { components, last_completion, .. } = forest;
        let numbers = match (passed, way) {
            (None, Direction::Forward) => all,
            (Some(passed), Direction::Forward) => {
                self.is_spare(components, passed).then_some(passed + 1..all.end)?
            }
            (Some(passed), Direction::Backward) => all.start..passed,
            (None, Direction::Backward) => {
                if last_completion.is_empty() {
                    // Kruskal's method, from the last edge down.
                    let count = components.count();
                    checkpoint(8 * all.len());
                    last_completion.extend(
                        all.rev()
                            .filter(|&number| components.join(self.ends(number)))
                            .take(count - 1),
                    );
                    components.part_into(count);
                }
                return last_completion.last().copied();
            }
        };
        first(numbers, way, |number| components.are_apart(self.ends(number)))
    }

    #[inline]
    fn push(&self, forest: &mut Forest, number: u32) {
        forest.components.join(self.ends(number));
        forest.taken.push(number);
        if forest.last_completion.pop() != Some(number) {
            forest.last_completion.clear();
        }
    }

    #[inline]
    fn pop(&self, forest: &mut Forest, _: u32) {
        forest.components.part_into(forest.components.count() + 1);
        forest.taken.pop();
        forest.last_completion.clear();
    }

    /// The endings depend only on how the edges so far join the nodes of the later ones.
    #[inline]
    fn key(&self, forest: &mut Forest) -> Option<Key> {
        let nodes = self
            .last_nodes
            .get(|| by_last_edge(&self.graph).into_iter().take(MOST_IN_TAIL + 1).collect());
        let touched = nodes.partition_point(|&(_, edge)| edge >= forest.last());
        let (mut leaders, mut pieces) = ([0; MOST_IN_TAIL], 0);
        let label = |&(node, _): &(u32, u32)| {
            let leader = forest.components.leader(node);
            let known = leaders[..pieces].iter().rev().position(|&known| known == leader);
            leaders[pieces] = leader;
            pieces += usize::from(known.is_none());
            known.map_or(0, |back| back as u32 + 1)
        };
        let later =
            (touched <= MOST_IN_TAIL).then(|| self.graph.edges().len() as u32 - forest.last())?;
        Key::of([later].into_iter().chain(nodes[..touched].iter().map(label)))
    }

    fn digits(&self) -> Digits {
        Digits { symbols: self.graph.node_count() - 1, largest: self.graph.edges().len() as u32 }
    }
}
