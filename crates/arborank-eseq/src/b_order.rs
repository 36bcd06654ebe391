//! Stepping in B-order, which is lexicographic on the degrees. The number of a node depends on the
//! nodes after it, so no prefix stays fixed and there are no blocks.
//!
//! A step gives one node another degree, and puts all later internal nodes into one subtree: the last
//! that is open, or the first if it goes backward. So it visits only those, and the ancestors that
//! gain or lose that subtree's leaves.

use arborank_core::engine::{Digits, Direction, Stepping};
use arborank_methods::degrees::{Forest, Size};
use arborank_methods::lex::Rules;

use crate::code::to_degrees;

/// An internal node.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// Its place in preorder.
    at: u32,
    degree: u32,
    /// The forest that starts with it.
    forest: Forest,
    /// Its parent among the internal nodes. No climb goes past a node of the last tree of its forest.
    parent: u32,
}

/// The trees of one size in B-order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ByDegrees(pub(crate) Size);

/// The parent of the node that starts a forest of `trees` trees after all of `nodes`, unless it has
/// only one.
#[inline(always)]
fn parent(nodes: &[Node], trees: u32) -> u32 {
    let mut index = nodes.len().saturating_sub(1) as u32;
    while trees > 1 && nodes[index as usize].forest.trees > trees {
        index = nodes[index as usize].parent;
    }
    index
}

/// Appends the forest that a walk in this direction meets first, over zeros from `start` on. It has a
/// chain of single children, and one node that takes all spare leaves.
#[inline(always)]
fn plant(code: &mut [u32], nodes: &mut Vec<Node>, start: u32, rest: Forest, way: Direction) {
    let Forest { trees, size: Size { internal, leaves } } = rest;
    let spare = leaves + 1 - trees;
    for (below, depth) in (0..internal).rev().zip(0..) {
        let (at, degree, trees, leaves, number) = match way {
            Direction::Forward => {
                (start + trees - 1, if below == 0 { spare } else { 1 }, 1, spare, spare)
            }
            Direction::Backward if depth == 0 => (start, spare, trees, leaves, spare),
            Direction::Backward => (start, 1, leaves, leaves, 1),
        };
        let forest = Forest { trees, size: Size { internal: below + 1, leaves } };
        nodes.push(Node { at: at + depth, degree, forest, parent: parent(nodes, trees) });
        code[(at + depth) as usize] = number;
    }
}

impl ByDegrees {
    /// Gives the next degree to `node`, which may be a leaf and follows all of `nodes`.
    #[inline(always)]
    fn change(&self, code: &mut [u32], nodes: &mut Vec<Node>, mut node: Node, way: Direction) {
        node.degree = self.0.neighbour(&node.forest, node.degree, way);
        node.parent = parent(nodes, node.forest.trees);
        let rest = self.0.after(&node.forest, node.degree, &[]).unwrap_or(node.forest);
        let spare = rest.size.leaves - rest.trees;
        // The open nodes, each of which has all leaves but those of the trees after it.
        let mut open = if node.degree > 0 { node } else { nodes[node.parent as usize] };
        loop {
            let later = open.forest.trees - 1;
            let spare_is_later =
                if way == Direction::Forward { later > 0 } else { later == rest.trees };
            code[open.at as usize] =
                open.forest.size.leaves - later - spare * u32::from(spare_is_later);
            if later == 0 {
                break;
            }
            open = nodes[open.parent as usize];
        }
        nodes.extend((node.degree > 0).then_some(node));
        plant(code, nodes, node.at + 1, rest, way);
    }

    #[inline(always)]
    fn step_in(&self, code: &mut [u32], nodes: &mut Vec<Node>, way: Direction) -> bool {
        while let Some(node) = nodes.pop() {
            code[node.at as usize] = 0;
            let (least, greatest) = self.0.bounds(&node.forest);
            let follows_leaf = || nodes.last().is_some_and(|before| before.at + 1 < node.at);
            let movable = if node.degree != if way == Direction::Forward { greatest } else { least }
            {
                node
            } else if way == Direction::Forward && follows_leaf() {
                Node { at: node.at - 1, degree: 0, forest: node.forest.with_first(0), ..node }
            } else {
                continue;
            };
            self.change(code, nodes, movable, way);
            return true;
        }
        plant(code, nodes, 0, Forest { trees: 1, size: self.0 }, way.reversed());
        false
    }
}

impl Stepping<Vec<u32>> for ByDegrees {
    /// The internal nodes in preorder.
    type State = Vec<Node>;

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        let mut code = (!self.0.is_empty()).then(|| vec![0; self.0.nodes()])?;
        plant(&mut code, &mut Vec::new(), 0, self.0.start()?, way);
        Some(code)
    }

    fn state(&self, code: &Vec<u32>) -> Vec<Node> {
        let mut nodes = Vec::with_capacity(self.0.internal as usize);
        let mut forest = Forest { trees: 1, size: self.0 };
        for (at, degree) in (0..).zip(to_degrees(code)) {
            if degree > 0 {
                nodes.push(Node { at, degree, forest, parent: parent(&nodes, forest.trees) });
            }
            forest = self.0.after(&forest, degree, &[]).unwrap_or(forest);
        }
        nodes
    }

    #[inline]
    fn step(&self, code: &mut Vec<u32>, nodes: &mut Vec<Node>, way: Direction) -> bool {
        match way {
            Direction::Forward => self.step_in(code, nodes, Direction::Forward),
            Direction::Backward => self.step_in(code, nodes, Direction::Backward),
        }
    }

    fn digits(&self) -> Option<Digits> {
        self.0.digits()
    }
}
