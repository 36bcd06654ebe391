//! The labellings of one shape, in tskit's order.
//!
//! The label rank of a node is a mixed-radix number. Each group of children of equal shape gives a
//! digit for its subset of the taxa that are left. Then each of its trees takes the smallest taxon
//! left in the group, and gives a digit for its other taxa and one for its own label rank.

use arborank_core::engine::{Arithmetic, Big};
use arborank_methods::unordered::Canonical;
use arborank_objects::{Node, Tree};

use super::subsets;
use crate::phylogeny::Parents;
use crate::{Phylogeny, Shape, shape};

pub(super) struct Labellings<'a> {
    tree: &'a Tree,
    sorted: Canonical,
    /// The number of labellings of each node.
    counts: Vec<Big>,
}

/// A digit of a node's label rank.
#[derive(Clone, Copy)]
enum Digit<'s, 'a> {
    /// The taxa of a group of children.
    Group(&'s [u32]),
    /// The taxa of a child, but for its smallest.
    Taxa(Node<'a>),
    /// The label rank of a child.
    Labelling(Node<'a>),
}

impl<'a> Labellings<'a> {
    /// Siblings of equal shape keep their order.
    pub(super) fn new(tree: &'a Tree) -> Self {
        let counts = vec![Big::small(1); tree.node_count()];
        let mut labellings = Self { tree, sorted: shape::sorted(tree), counts };
        for node in tree.preorder().rev() {
            let radices = labellings.digits(node).into_iter().map(|(_, radix)| radix);
            labellings.counts[node.index()] =
                radices.fold(Big::small(1), |all, radix| &all * &radix);
        }
        labellings
    }

    pub(super) fn shape(&self) -> Shape {
        Shape { sizes: self.sorted.to_sizes() }
    }

    pub(super) fn count(&self) -> &Big {
        &self.counts[0]
    }

    fn node(&self, index: u32) -> Node<'a> {
        self.tree.node(index as usize).expect("the sorted children are nodes of the tree")
    }

    /// The digits of a node with their radices, the most significant first.
    fn digits(&self, node: Node<'a>) -> Vec<(Digit<'_, 'a>, Big)> {
        let (mut digits, mut left) = (Vec::new(), node.leaf_count());
        for group in self.sorted.groups(node.index() as u32) {
            let size = self.node(group[0]).leaf_count();
            digits.push((Digit::Group(group), subsets::count(left, size * group.len())));
            left -= size * group.len();
            for (&child, trees) in group.iter().zip((1..=group.len()).rev()) {
                let child = self.node(child);
                digits.push((Digit::Taxa(child), subsets::count(size * trees - 1, size - 1)));
                digits.push((Digit::Labelling(child), self.counts[child.index()].clone()));
            }
        }
        digits
    }

    /// The rank of the labelling that puts each taxon at the given leaf.
    pub(super) fn rank(&self, leaves: &[u32]) -> Big {
        let mut taxa = vec![Vec::new(); self.tree.node_count()];
        let mut ranks = vec![Big::default(); self.tree.node_count()];
        (0..).zip(leaves).for_each(|(taxon, &leaf)| taxa[leaf as usize].push(taxon));
        let merged = |taxa: &[Vec<u32>], nodes: &mut dyn Iterator<Item = Node<'_>>| {
            let mut all: Vec<u32> = nodes.flat_map(|node| &taxa[node.index()]).copied().collect();
            all.sort();
            all
        };
        for node in self.tree.preorder().rev().filter(|node| !node.is_leaf()) {
            taxa[node.index()] = merged(&taxa, &mut node.children());
            let (mut left, mut group, mut rank) =
                (taxa[node.index()].clone(), vec![], Big::default());
            for (digit, radix) in self.digits(node) {
                rank = &rank * &radix;
                let mut split_off = |pool: &mut Vec<u32>, subset: &[u32]| {
                    subsets::split_off(pool, subset.len(), |taxon, holding| {
                        let take = subset.binary_search(&taxon).is_ok();
                        if !take {
                            rank += holding;
                        }
                        take
                    })
                };
                match digit {
                    Digit::Group(nodes) => {
                        let mut nodes = nodes.iter().map(|&node| self.node(node));
                        group = split_off(&mut left, &merged(&taxa, &mut nodes));
                    }
                    Digit::Taxa(child) => {
                        group.remove(0);
                        split_off(&mut group, &std::mem::take(&mut taxa[child.index()])[1..]);
                    }
                    Digit::Labelling(child) => rank += &std::mem::take(&mut ranks[child.index()]),
                }
            }
            ranks[node.index()] = rank;
        }
        ranks.swap_remove(0)
    }

    /// The tree with the labelling of a rank below the count.
    pub(super) fn unrank(&self, rank: Big) -> Phylogeny {
        let mut leaves = vec![0; self.tree.leaf_count()];
        let mut pending =
            vec![(self.tree.root(), (0..leaves.len() as u32).collect::<Vec<_>>(), rank)];
        while let Some((node, mut left, mut rank)) = pending.pop() {
            if node.is_leaf() {
                leaves[left[0] as usize] = node.index() as u32;
            }
            let mut digits = self.digits(node);
            for (_, radix) in digits.iter_mut().rev() {
                (rank, *radix) = rank.div_rem(radix);
            }
            let (mut group, mut own) = (Vec::new(), Vec::new());
            for (digit, mut value) in digits {
                let takes = |_, holding: &Big| {
                    let take = value < *holding;
                    if !take {
                        value -= holding;
                    }
                    take
                };
                match digit {
                    Digit::Group(nodes) => {
                        let size = nodes.len() * self.node(nodes[0]).leaf_count();
                        group = subsets::split_off(&mut left, size, takes);
                    }
                    Digit::Taxa(child) => {
                        own.push(group.remove(0));
                        own.extend(subsets::split_off(&mut group, child.leaf_count() - 1, takes));
                    }
                    Digit::Labelling(child) => {
                        pending.push((child, std::mem::take(&mut own), value))
                    }
                }
            }
        }
        Parents::of(self.tree, &leaves).encode()
    }
}
