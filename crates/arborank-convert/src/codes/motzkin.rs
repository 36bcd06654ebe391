//! Motzkin and 2-Motzkin paths.

use arborank_motzkin::{MotzkinPath, MotzkinStep, TwoMotzkinPath, TwoMotzkinStep};
use arborank_objects::{Error, Node, Tree};

use crate::TreeCode;

/// A tree whose nodes have at most two children, in preorder and without its last leaf: `d` for a
/// leaf, `h` for a node of one child and `u` for a node of two.
impl TreeCode for MotzkinPath {
    fn to_tree(&self) -> Tree {
        Tree::from_degrees(self.as_slice().iter().map(|&step| step as usize).chain([0]))
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        let step = |node: Node<'_>| {
            let step = [MotzkinStep::Down, MotzkinStep::Horizontal, MotzkinStep::Up]
                .get(node.degree())
                .copied();
            step.ok_or_else(|| Error::degree(node, "a Motzkin path allows at most 2"))
        };
        Ok(Self::new(
            tree.preorder().take(tree.node_count() - 1).map(step).collect::<Result<Vec<_>, _>>()?,
        )?)
    }
}

/// The tree's Dyck word without its first and last step, two steps at a time: `uu` is `u`, `dd` is
/// `d`, `ud` is `a` and `du` is `b`. The single leaf has no path.
impl TreeCode for TwoMotzkinPath {
    fn to_tree(&self) -> Tree {
        let pairs = self.as_slice().iter().flat_map(|&step| step_to_pair(step));
        Tree::from_steps([true].into_iter().chain(pairs))
    }

    fn from_tree(tree: &Tree) -> Result<Self, Error> {
        let steps = tree.steps([false, true]);
        path_of_pairs(tree, steps.get(1..).unwrap_or_default().as_chunks().0.iter().copied())
    }
}

/// The two bits that a step stands for.
pub(crate) fn step_to_pair(step: TwoMotzkinStep) -> [bool; 2] {
    [
        matches!(step, TwoMotzkinStep::Up | TwoMotzkinStep::A),
        matches!(step, TwoMotzkinStep::Up | TwoMotzkinStep::B),
    ]
}

/// The path that these pairs of bits of a tree stand for.
fn path_of_pairs(
    tree: &Tree,
    pairs: impl Iterator<Item = [bool; 2]>,
) -> Result<TwoMotzkinPath, Error> {
    if tree.root().is_leaf() {
        return Err(Error::degree(tree.root(), "a 2-Motzkin path stands for a tree with an edge"));
    }
    let step = |pair: [bool; 2]| match pair {
        [true, true] => TwoMotzkinStep::Up,
        [true, false] => TwoMotzkinStep::A,
        [false, true] => TwoMotzkinStep::B,
        [false, false] => TwoMotzkinStep::Down,
    };
    Ok(TwoMotzkinPath::new(pairs.map(step).collect::<Vec<_>>())?)
}
