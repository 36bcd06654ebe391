//! Counting trees and their *forests*: the multisets of trees that can be the children of a node.

use arborank_core::engine::{Arithmetic, Big};

use super::{Kind, Trees, multisets};

/// The numbers of forests, by their total size, their smallest tree and their number of trees.
#[derive(Debug)]
pub struct Forests<A> {
    is_bounded: bool,
    /// `layers[j - 2][m][k - 1]` counts the forests of size `m` with at most `j` trees, all of size
    /// `k` or more, for each `k` that leaves room for `j` trees. Without a bound there is only the
    /// first layer, and its forests have any number of trees.
    layers: Vec<Vec<Vec<A>>>,
    /// `singles[m]` counts the forests of size `m` that have no second tree.
    singles: Vec<A>,
    /// `groups[k][j]` counts the multisets of `j` trees of size `k`.
    groups: Vec<Vec<A>>,
    zero: A,
}

impl<A: Arithmetic> Forests<A> {
    pub(super) fn new(trees: &Trees) -> Self {
        let one = A::small(1);
        let mut table = Self {
            is_bounded: trees.bound.is_some(),
            layers: vec![vec![Vec::new()]; trees.bound().unwrap_or(2).saturating_sub(1)],
            singles: vec![one.clone()],
            groups: vec![Vec::new()],
            zero: A::default(),
        };
        for size in 1..=trees.size {
            // The forests of one tree join last, since the others are what shapes are made of.
            let total = size as usize;
            table.add_rows(total);
            let children = trees.children(size);
            let own = match size {
                1 => one.clone(),
                _ => table.count(children.total as usize, 1, children.parts as usize).clone(),
            };
            if trees.is_child_size(total) {
                let entries = table.layers.iter_mut().flat_map(|rows| &mut rows[total]);
                entries.chain([&mut table.singles[total]]).for_each(|forests| *forests += &own);
            }
            let most = (trees.size() / total).min(trees.bound().unwrap_or(usize::MAX));
            table.groups.push(multisets::counts(own).take(most.max(1) + 1).collect());
        }
        table
    }

    /// Adds the forests of this size that have two or more trees.
    fn add_rows(&mut self, total: usize) {
        self.singles.push(A::default());
        for layer in 0..self.layers.len() {
            let most = if self.is_bounded { layer + 2 } else { usize::MAX };
            let sizes = total / (layer + 2);
            self.layers[layer].push(vec![A::default(); sizes]);
            for size in (1..=sizes).rev() {
                let mut forests = self.count(total, size + 1, most).clone();
                if size <= 2 {
                    // There is one tree of this size, so taking a copy out leaves any forest.
                    forests += self.count(total - size, size, most - 1);
                } else {
                    for trees in 1..=most.min(total / size) {
                        let rest = self.count(total - trees * size, size + 1, most - trees);
                        forests.add_product(self.groups(size, trees), rest);
                    }
                }
                self.layers[layer][total][size - 1] = forests;
            }
        }
    }

    /// The forests of size `total` with at most `most` trees, none below the size `smallest`.
    #[inline]
    pub(super) fn count(&self, total: usize, smallest: usize, most: usize) -> &A {
        if total > 0 && (total < smallest || most == 0) {
            &self.zero
        } else if total < 2 * smallest || most == 1 {
            &self.singles[total]
        } else {
            let layer = if self.is_bounded { most.min(total / smallest) - 2 } else { 0 };
            &self.layers[layer][total][smallest - 1]
        }
    }

    /// The multisets of this many trees of one size.
    #[inline]
    pub(super) fn groups(&self, size: usize, trees: usize) -> &A {
        &self.groups[size][trees]
    }
}

impl Trees {
    /// Whether forests have trees of this size.
    fn is_child_size(&self, size: usize) -> bool {
        self.kind != Kind::Free || 2 * size < self.size()
    }

    /// The number of trees, of which there must be some.
    pub(super) fn count(&self) -> Big {
        match self.bound {
            Some(_) => self.count_by_table().0,
            None => Counts::new(self).total,
        }
    }

    /// The number of trees, of which there must be some, and the table that gave it.
    pub(super) fn count_by_table(&self) -> (Big, Forests<Big>) {
        let table = Forests::<Big>::new(self);
        let mut total = table.groups(self.size(), 1).clone();
        if let Some(half) = self.half(self.size) {
            total += table.groups(half as usize, 2);
        }
        (total, table)
    }
}

/// The numbers of trees and forests of each size. Without a bound they need no table, as forests
/// are the Euler transform of trees: `m · forests[m] = Σ weights[k] · forests[m - k]`.
#[derive(Debug)]
pub struct Counts {
    /// For free trees, the last are those with one centroid.
    pub(super) trees: Vec<Big>,
    pub(super) forests: Vec<Big>,
    /// `weights[k]` is the sum of `d · trees[d]` over the sizes `d` of children that divide `k`.
    pub(super) weights: Vec<Big>,
    /// The number of whole trees.
    pub(super) total: Big,
}

impl Counts {
    pub(super) fn new(family: &Trees) -> Self {
        let mut weights = vec![Big::default(); family.size() + 1];
        let (mut forests, mut trees) = (vec![Big::small(1)], vec![Big::default()]);
        for size in 1..=family.size() {
            // The forests of two or more trees, since the weights still lack this size.
            let mut several = Big::default();
            for (weight, rest) in weights[1..].iter().zip(forests.iter().rev()) {
                several.add_product(weight, rest);
            }
            several.scale(1, size as u128);
            let is_own_forest = family.kind == Kind::Shape && size > 1;
            trees.push(if is_own_forest { several.clone() } else { forests[size - 1].clone() });
            if family.is_child_size(size) {
                let weight = trees[size].scaled(size as u128, 1);
                weights.iter_mut().step_by(size).skip(1).for_each(|multiple| *multiple += &weight);
                several += &trees[size];
            }
            forests.push(several);
        }
        let mut total = trees[family.size()].clone();
        if let Some(half) = family.half(family.size) {
            total += &multisets::count(&trees[half as usize], 2);
        }
        Self { trees, forests, weights, total }
    }
}
