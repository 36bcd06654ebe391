//! Ranks where the trees need not be binary and there are further taxa.
//!
//! Those taxa have more places in a tree with more internal nodes, so the polytomies are not independent. But the
//! completions after a polytomy are a polynomial in the internal nodes that the polytomies so far have *gained*, and its
//! degree is the number of further taxa. So a few numbers for each polytomy hold it: its differences at 0.

use arborank_core::engine::{Arithmetic, Big, Stepping};

use super::Resolutions;
use super::step::internal_count;
use crate::{Phylogenies, Phylogeny};

/// For each polytomy, the differences of the completions after it.
#[derive(Debug)]
pub struct Growth {
    differences: Vec<Vec<Big>>,
    pub(super) count: Big,
}

/// The completions of one tree that grows, for each taxon that is still to enter it.
struct Stage {
    /// The internal nodes that it has at first.
    internal: u32,
    /// The last taxon's comes first. Each has an entry for each number of nodes that the tree can have gained with it.
    rows: Vec<Vec<Big>>,
}

impl Stage {
    /// `ends` are the completions of a whole tree of `trees`, and the taxa from `first` on are to enter.
    fn new(trees: Phylogenies, first: u32, internal: u32, ends: Vec<Big>) -> Self {
        let mut rows = vec![ends];
        for taxon in (first + 1..trees.leaves).rev() {
            rows.push(trees.earlier_row(taxon, internal, &rows[rows.len() - 1]));
        }
        Self { internal, rows }
    }

    /// The completions after a taxon of `trees` joins a node, and after it splits a branch.
    fn after(&self, trees: Phylogenies, taxon: u32, internal: u32) -> [&Big; 2] {
        [0, 1].map(|more| {
            &self.rows[(trees.leaves - 1 - taxon) as usize]
                [(internal - self.internal) as usize + more]
        })
    }

    fn add_rank(&self, trees: Phylogenies, first: u32, tree: &Phylogeny, rank: &mut Big) {
        for ((taxon, &place), internal) in
            (0..).zip(&tree.places).zip(trees.state(tree)).skip(first as usize)
        {
            let choices = trees.choices(taxon, internal);
            choices.add_skipped(choices.choice(place), self.after(trees, taxon, internal), rank);
        }
    }
}

/// The first taxon that has a choice, and the most nodes that a tree gains.
fn extent(trees: Phylogenies) -> (u32, usize) {
    (trees.fixed().len() as u32, trees.leaf_count() - trees.fixed().len())
}

/// Turns the differences of a polynomial at one number into those at the next.
fn shift(differences: &mut [Big]) {
    for order in 1..differences.len() {
        let (lower, higher) = differences.split_at_mut(order);
        lower[order - 1] += &higher[0];
    }
}

impl Growth {
    pub(super) fn new(family: &Resolutions) -> Self {
        let mut most_gained: usize = family.parts().map(|trees| extent(trees).1).sum();
        let degree = most_gained.min(family.free_count());
        let mut last = vec![Big::small(1); degree + family.free_count() + 1];
        for taxon in (family.skeleton.leaves as u32..family.all.leaves).rev() {
            last = family.all.earlier_row(taxon, family.least_internal(), &last);
        }
        for order in 1..=degree {
            for at in (order..=degree).rev() {
                let (lower, higher) = last.split_at_mut(at);
                higher[0] -= &lower[at - 1];
            }
        }

        let mut differences = Vec::new();
        for trees in family.parts().rev() {
            most_gained -= extent(trees).1;
            let (mut shifted, mut before) =
                (last.clone(), vec![Big::default(); most_gained.min(degree) + 1]);
            for ways in ways_by_gain(trees) {
                before
                    .iter_mut()
                    .zip(&shifted)
                    .for_each(|(sum, difference)| sum.add_product(difference, &ways));
                shift(&mut shifted);
            }
            differences.push(std::mem::replace(&mut last, before));
        }
        differences.reverse();
        Self { differences, count: last.swap_remove(0) }
    }

    /// The stage of a polytomy, after those before it have gained this many nodes.
    fn stage(&self, index: usize, trees: Phylogenies, gained: u32) -> Stage {
        // Newton's formula, which is a sum of binomial coefficients times the differences.
        let value = |gained: u128| {
            let (mut binomial, mut sum) = (Big::small(1), Big::default());
            for (order, difference) in (0..=gained).zip(&self.differences[index]) {
                sum.add_product(&binomial, difference);
                binomial.scale(gained - order, order + 1);
            }
            sum
        };
        let (first, most) = extent(trees);
        Stage::new(trees, first, 1, (u128::from(gained)..).take(most + 1).map(value).collect())
    }

    fn last_stage(family: &Resolutions, gained: u32) -> Stage {
        let ends = vec![Big::small(1); family.free_count() + 1];
        Stage::new(
            family.all,
            family.skeleton.leaves as u32,
            family.least_internal() + gained,
            ends,
        )
    }

    pub(super) fn rank(&self, family: &Resolutions, tree: &Phylogeny) -> Big {
        let (pieces, mut rank, mut gained) = (family.state(tree), Big::default(), 0);
        for (index, (trees, part)) in family.parts().zip(&pieces.parts).enumerate() {
            self.stage(index, trees, gained).add_rank(trees, extent(trees).0, part, &mut rank);
            gained += internal_count(part) - 1;
        }
        Self::last_stage(family, gained).add_rank(
            family.all,
            family.skeleton.leaves as u32,
            &pieces.inner,
            &mut rank,
        );
        rank
    }

    pub(super) fn unrank(&self, family: &Resolutions, mut rank: Big) -> Phylogeny {
        let (mut parts, mut gained) = (Vec::new(), 0);
        for (index, trees) in family.parts().enumerate() {
            let stage = self.stage(index, trees, gained);
            parts.push(trees.build(|taxon, internal, choices| {
                choices.locate(stage.after(trees, taxon, internal), &mut rank)
            }));
            gained += internal_count(&parts[index]) - 1;
        }
        let stage = Self::last_stage(family, gained);
        family.member(&parts, |taxon, internal, choices| {
            choices.locate(stage.after(family.all, taxon, internal), &mut rank)
        })
    }
}

/// The trees with 1, 2, … internal nodes.
fn ways_by_gain(trees: Phylogenies) -> Vec<Big> {
    let mut ways = vec![Big::small(1)];
    for taxon in extent(trees).0..trees.leaves {
        ways.push(Big::default());
        for gained in (0..ways.len() - 1).rev() {
            let choices = trees.choices(taxon, gained as u32 + 1);
            let split = ways[gained].scaled(choices.splits.into(), 1);
            ways[gained + 1] += &split;
            ways[gained] *= choices.joins.into();
        }
    }
    ways
}

impl Resolutions {
    /// The internal nodes of the constraint itself.
    fn least_internal(&self) -> u32 {
        (self.skeleton.nodes.len() - self.skeleton.leaves) as u32
    }
}
