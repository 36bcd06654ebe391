//! The outsides of the goals (Baker, 1979), and from those how often each alternative is used.

use super::Model;
use super::masses::{Masses, add_products};
use super::scaled::{Scaled, Sum};
use crate::system::{Goal, Id, Node};

/// One place where a node is the child of another.
#[derive(Clone, Copy)]
pub(super) enum Parent {
    Choice { node: Id, pick: usize, cost: usize },
    Pair { node: Id, sibling: Id, is_first: bool },
}

pub(super) struct Outside {
    /// Each size of the root has the inverse of its inside, divided among the sizes. So outside times inside is the
    /// number of times that a goal is expected in a member, if each size is equally likely.
    pub(super) table: Masses,
    /// The same number for each alternative.
    pub(super) uses: Vec<Scaled>,
}

impl Model {
    pub(super) fn parents(&self) -> Vec<Vec<Parent>> {
        let mut parents = vec![Vec::new(); self.system.nodes.len()];
        for (node, own) in self
            .system
            .nodes
            .iter()
            .enumerate()
            .filter(|&(node, _)| !self.system.extents[node].is_none())
        {
            match *own {
                Node::Choice(ref branches) => {
                    for (pick, branch) in branches.iter().enumerate() {
                        parents[branch.node].push(Parent::Choice { node, pick, cost: branch.cost });
                    }
                }
                Node::Pair(first, rest) => {
                    parents[first].push(Parent::Pair { node, sibling: rest, is_first: true });
                    parents[rest].push(Parent::Pair { node, sibling: first, is_first: false });
                }
                Node::Literal { .. } | Node::Class { .. } => {}
            }
        }
        parents
    }

    /// What the root has by itself at one of the sizes, which rise.
    pub(super) fn as_root(&self, inside: &Masses, sizes: &[usize], goal: Goal) -> Scaled {
        match goal.node == self.system.root && sizes.binary_search(&goal.size).is_ok() {
            true => {
                inside.get(goal.node, goal.size).times(Scaled::new(sizes.len() as f64)).inverse()
            }
            false => Scaled::ZERO,
        }
    }

    pub(super) fn outside(
        &self,
        inside: &Masses,
        parents: &[Vec<Parent>],
        sizes: &[usize],
    ) -> Outside {
        let (system, largest, mut goals) =
            (&self.system, sizes.last().copied().unwrap_or(0), Vec::new());
        // Nothing asks for the outside of a leaf.
        system.for_each_goal(largest, |goal| {
            goals.extend(
                matches!(system.nodes[goal.node], Node::Choice(_) | Node::Pair(..)).then_some(goal),
            )
        });
        let (mut table, mut uses) =
            (Masses::new(system, largest), vec![Sum::default(); self.weights.len()]);
        for goal @ Goal { node, size } in
            goals.into_iter().rev().filter(|goal| !inside.get(goal.node, goal.size).is_zero())
        {
            let mut sum = Sum::default();
            sum.add([self.as_root(inside, sizes, goal), Scaled::ONE]);
            for &parent in &parents[node] {
                match parent {
                    Parent::Choice { node, pick, cost } => {
                        sum.add([table.get(node, size + cost), self.weight(node, pick)])
                    }
                    Parent::Pair { node, sibling, .. } => {
                        let (own, whole) = (inside.sizes(sibling), inside.sizes(node));
                        let (first, end) = (
                            own.start.max(whole.start.saturating_sub(size)),
                            own.end.min(whole.end.saturating_sub(size)),
                        );
                        if first < end {
                            add_products::<false>(
                                &mut sum,
                                [(&table, node, size + first), (inside, sibling, first)],
                                end - first,
                            );
                        }
                    }
                }
            }
            let outside = sum.total();
            table.set(node, size, outside);
            if let (Node::Choice(branches), Some(first)) =
                (&system.nodes[node], self.sites.alternative(node, 0))
            {
                for (pick, branch) in branches.iter().enumerate() {
                    let [weight, below] = self.share(inside, goal, pick, branch);
                    uses[first + pick].add([outside.times(weight), below]);
                }
            }
        }
        Outside { table, uses: uses.into_iter().map(Sum::total).collect() }
    }
}
