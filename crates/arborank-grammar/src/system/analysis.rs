//! Finding the sizes that each node can have, and an order in which to count the nodes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Flaw, Id, MustDerive, Node, System};
use crate::graph::Graph;
use crate::sizes::Extent;

/// Finite sizes and numbers of steps are cut off here, far past their limits.
const HUGE: usize = 1 << 30;

/// So many bytes of a literal without size count as a step, which bounds the text of a derivation.
const BYTES_A_STEP: usize = 8;

fn add(a: usize, b: usize) -> usize {
    a.saturating_add(b).min(HUGE)
}

impl System {
    /// `uses` has the nodes that are uses of rules, each with its rule.
    pub(crate) fn new(
        nodes: Vec<Node>,
        names: Vec<String>,
        uses: Vec<(Id, usize)>,
        root: Id,
        must_derive: MustDerive,
    ) -> Result<Self, Flaw> {
        let mut rules = vec![u32::MAX; nodes.len()];
        uses.iter().for_each(|&(node, rule)| rules[node] = rule as u32);
        let children = |node: &Node| match *node {
            Node::Literal { .. } | Node::Class { .. } => Vec::new(),
            Node::Choice(ref branches) => branches.iter().map(|branch| branch.node).collect(),
            Node::Pair(first, rest) => vec![first, rest],
        };
        let graph = Graph(nodes.iter().map(children).collect());
        let least = least_sizes(&nodes, &graph);

        let reached = graph.reached_from(root);
        let must_derive = |node: Id| match must_derive {
            MustDerive::EveryRule => reached[node],
            MustDerive::Root => node == root,
            MustDerive::Nothing => false,
        };
        if let Some(&(node, rule)) =
            uses.iter().find(|&&(node, _)| must_derive(node) && least[node].is_none())
        {
            // That rule may only lack what another fails to derive.
            let (path, _) = graph.follow(node, |node| least[node].is_none());
            let last =
                path.into_iter().map(|node| rules[node] as usize).rfind(|&rule| rule < names.len());
            return Err(Flaw::DerivesNothing(last.unwrap_or(rule)));
        }
        let live = graph.filtered(|_, child| least[child].is_some()).reached_from(root);
        let graph =
            graph.filtered(|node, child| live[node] && live[child] && least[child].is_some());
        let extent = |(least, &live): (Option<usize>, &bool)| match least {
            Some(least) if live => Extent { least, most: Extent::UNBOUNDED },
            _ => Extent::NONE,
        };
        let extents = least.into_iter().zip(&live).map(extent).collect();

        let mut system = Self {
            nodes,
            names,
            rules,
            root,
            extents,
            periods: Vec::new(),
            order: Vec::new(),
            stride: 0,
        };
        system.order = system.same_size_order()?;
        system.bound_sizes(&graph);
        system.periods = system.find_periods(&graph);
        system.stride = system.find_stride();
        Ok(system)
    }

    fn is_live(&self, node: Id) -> bool {
        !self.extents[node].is_none()
    }

    /// The children that can take all of a live node's size.
    fn same_size_children(&self, node: Id) -> Vec<Id> {
        match self.nodes[node] {
            Node::Choice(ref branches) if self.is_live(node) => {
                let free = branches.iter().filter(|branch| branch.cost == 0);
                free.map(|branch| branch.node).filter(|&child| self.is_live(child)).collect()
            }
            Node::Pair(first, rest) if self.is_live(node) => {
                let beside_nothing =
                    |(child, other): (Id, Id)| (self.extents[other].least == 0).then_some(child);
                [(first, rest), (rest, first)].into_iter().filter_map(beside_nothing).collect()
            }
            _ => Vec::new(),
        }
    }

    fn same_size_order(&self) -> Result<Vec<Id>, Flaw> {
        let graph =
            Graph((0..self.nodes.len()).map(|node| self.same_size_children(node)).collect());
        let (mut order, mut stuck) = (graph.sorted(), vec![true; self.nodes.len()]);
        order.iter().for_each(|&node| stuck[node] = false);
        if let Some(start) = stuck.iter().position(|&stuck| stuck) {
            let (mut path, cycle) = graph.follow(start, |node| stuck[node]);
            let nodes = path.split_off(cycle);
            return Err(Flaw::Cycle {
                rules: nodes.iter().filter_map(|&node| self.rule(node)).collect(),
                nodes,
            });
        }
        order.retain(|&node| self.is_live(node));
        Ok(order)
    }

    /// Every cycle adds size, so just the nodes that lead to none have a greatest size.
    fn bound_sizes(&mut self, live: &Graph) {
        for node in live.sorted() {
            let most = |child: Id| self.extents[child].most;
            self.extents[node].most = match self.nodes[node] {
                _ if !self.is_live(node) => continue,
                Node::Literal { size, .. } | Node::Class { size, .. } => size,
                Node::Choice(ref branches) => {
                    let live = branches.iter().filter(|branch| self.is_live(branch.node));
                    live.map(|branch| add(branch.cost, most(branch.node))).max().unwrap_or(0)
                }
                Node::Pair(first, rest) => add(most(first), most(rest)),
            };
        }
    }

    /// A node's period is the greatest common divisor of what each branch below it adds to the least
    /// size of its choice.
    fn find_periods(&self, live: &Graph) -> Vec<usize> {
        let own = |(node, extent): (&Node, &Extent)| match node {
            Node::Choice(branches) if !extent.is_none() => branches
                .iter()
                .filter(|branch| self.is_live(branch.node))
                .map(|branch| add(branch.cost, self.extents[branch.node].least) - extent.least)
                .fold(0, gcd),
            _ => 0,
        };
        let mut periods: Vec<usize> = self.nodes.iter().zip(&self.extents).map(own).collect();
        let (parents, mut changed) = (live.reversed(), self.order.clone());
        while let Some(node) = changed.pop() {
            for &parent in &parents.0[node] {
                let period = gcd(periods[parent], periods[node]);
                if std::mem::replace(&mut periods[parent], period) != period {
                    changed.push(parent);
                }
            }
        }
        periods.into_iter().map(|period| period.max(1)).collect()
    }

    /// A derivation of size n falls into at most 2n + 1 chains of nodes of one size, each with the
    /// derivations of size 0 that hang from it. This is the most steps in one.
    fn find_stride(&self) -> usize {
        let steps = |node: Id, same: &[usize], empty: &[usize]| match self.nodes[node] {
            Node::Literal { ref text, size, .. } if size <= 1 => 1 + text.len() / BYTES_A_STEP,
            Node::Literal { .. } | Node::Class { .. } => 1,
            Node::Choice(ref branches) => {
                let below = branches
                    .iter()
                    .map(|branch| (if branch.cost == 0 { same } else { empty })[branch.node]);
                add(1, below.max().unwrap_or(0))
            }
            Node::Pair(first, rest) => {
                let beside = |child: Id, other: Id| {
                    if empty[other] > 0 { add(same[child], empty[other]) } else { 0 }
                };
                add(1, beside(first, rest).max(beside(rest, first)))
            }
        };
        // The most steps in a derivation of size 0, and 0 where there is none.
        let mut empty = vec![0; self.nodes.len()];
        for &node in self.order.iter().filter(|&&node| self.extents[node].least == 0) {
            empty[node] = steps(node, &empty, &empty);
        }
        let mut chains = vec![0; self.nodes.len()];
        for &node in &self.order {
            chains[node] = steps(node, &chains, &empty);
        }
        chains.into_iter().max().unwrap_or(0)
    }
}

/// The least size of each node that has a derivation, from the smallest up (Knuth, 1977).
fn least_sizes(nodes: &[Node], graph: &Graph) -> Vec<Option<usize>> {
    // For each node, the choices that have it as a branch, with its cost.
    let mut choosers = vec![Vec::new(); nodes.len()];
    let mut offers = BinaryHeap::new();
    for (id, node) in nodes.iter().enumerate() {
        match *node {
            Node::Class { ref characters, .. } if characters.len() == 0 => {}
            Node::Literal { size, .. } | Node::Class { size, .. } => {
                offers.push(Reverse((size, id)))
            }
            Node::Choice(ref branches) => {
                branches.iter().for_each(|branch| choosers[branch.node].push((id, branch.cost)));
            }
            Node::Pair(..) => {}
        }
    }
    let (parents, mut least) = (graph.reversed(), vec![None; nodes.len()]);
    while let Some(Reverse((size, node))) = offers.pop() {
        if least[node].is_some() {
            continue;
        }
        least[node] = Some(size);
        offers.extend(
            choosers[node].iter().map(|&(choice, cost)| Reverse((add(cost, size), choice))),
        );
        for &parent in &parents.0[node] {
            if let Node::Pair(first, rest) = nodes[parent]
                && let (Some(first), Some(rest)) = (least[first], least[rest])
            {
                offers.push(Reverse((add(first, rest), parent)));
            }
        }
    }
    least
}

fn gcd(mut a: usize, mut b: usize) -> usize {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}
