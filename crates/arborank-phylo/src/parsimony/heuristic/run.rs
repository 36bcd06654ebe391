//! One run of the heuristic search, which owes nothing to any other.
//!
//! It grows a tree in a random order, and then anneals it again and again (Kirkpatrick, Gelatt and Vecchi, 1983).
//! As the tree cools, copies of it are swapped down to a local optimum and [fused](super::fusion) with the best one.
//! So each region keeps the best form that it has had at any heat. The run ends when that stops paying.
//!
//! Floating point is used only for the four operations and the square root, which every processor rounds alike.

use std::collections::BTreeMap;

use super::fusion::fuse;
use super::links::{End, Links};
use super::swapper::{EVERYWHERE, Swapper};
use crate::parsimony::problem::MOST_LENGTH;
use crate::parsimony::{GOLDEN, mix};

/// A run ends after this many coolings that find nothing shorter.
const IDLE_COOLINGS: u32 = 5;

/// A cooling is 2^`HALVINGS` sweeps over all branches, or a quarter of that for few taxa.
const HALVINGS: u32 = 6;
const FEW_TAXA: usize = 20;

/// In the last two thirds of a cooling, a copy is swapped down after so many sweeps.
const SWEEPS_PER_DESCENT: u32 = 4;

/// The most tied trees that a run keeps, as starts for collecting all ties.
const KEPT: usize = 32;

/// The sizes of the differences between lengths that matter in one matrix.
#[derive(Clone, Copy)]
pub(super) struct Grain {
    /// What a typical step adds, and what a light one does.
    pub(super) step: f64,
    pub(super) light_step: f64,
    /// The part of each length that is no step.
    pub(super) guarded: u64,
}

impl Grain {
    /// How much the cost of a branch varies by chance, in a tree of this length: the root of its mean steps.
    pub(super) fn noise(self, length: u64, taxa: usize) -> f64 {
        ((length - self.guarded) as f64 / (2 * taxa) as f64).max(self.step).sqrt()
            * self.step.sqrt()
    }
}

/// The shortest trees of a run, by their fingerprints. There is at least one.
#[derive(Clone)]
pub(super) struct Optimum {
    pub(super) length: u64,
    pub(super) trees: BTreeMap<u64, Links>,
}

impl Optimum {
    pub(super) fn new(length: u64, tree: &Links) -> Self {
        Self { length, trees: [(tree.fingerprint(), tree.clone())].into() }
    }

    pub(super) fn tree(&self) -> &Links {
        self.trees.values().next().expect("there is at least one")
    }

    fn offer(&mut self, length: u64, tree: &Links) {
        if length < self.length {
            *self = Self::new(length, tree);
        } else if length == self.length && self.trees.len() < KEPT {
            self.trees.insert(tree.fingerprint(), tree.clone());
        }
    }
}

pub(super) struct Run<'a> {
    pub(super) swapper: &'a mut Swapper,
    pub(super) taxa: usize,
    pub(super) grain: Grain,
    pub(super) random: Random,
    pub(super) should_stop: &'a dyn Fn() -> bool,
}

impl Run<'_> {
    /// A tree that no single move shortens. It is whole even if the run is told to stop.
    pub(super) fn first_optimum(&mut self) -> Optimum {
        let mut order =
            Vec::from_iter((0..self.taxa).map(|taxon| self.swapper.links().leaf(taxon)));
        (1..order.len()).for_each(|at| order.swap(at, self.random.below(at + 1)));
        self.swapper.clear();
        self.swapper.link(order[0], order[1]);
        for (node, &leaf) in order[2..].iter().enumerate() {
            let beside = order[self.random.below(node + 2)];
            let ends = [leaf, beside, self.swapper.links().back(beside)];
            (3 * node..).zip(ends).for_each(|(own, end)| self.swapper.link(own, end));
            self.improve(leaf, EVERYWHERE);
        }
        let noise = self.grain.noise(self.swapper.length(0), self.taxa);
        self.descend((4.0 * noise) as u64);
        Optimum::new(self.swapper.length(0), self.swapper.links())
    }

    /// The whole run. `report` is shown each tree that is shorter than those before.
    pub(super) fn anneal(&mut self, report: &dyn Fn(&Optimum)) -> Optimum {
        let (mut best, mut idle) = (self.first_optimum(), 0);
        report(&best);
        while idle < IDLE_COOLINGS && !(self.should_stop)() {
            let before = best.length;
            self.cool(&mut best);
            idle = if best.length < before { 0 } else { idle + 1 };
            if idle == 0 {
                report(&best);
            }
        }
        best
    }

    /// The shortest trees that one more cooling of a short tree comes upon.
    pub(super) fn cool_again(&mut self, start: &Links) -> Optimum {
        self.swapper.load(start);
        let mut best = Optimum::new(self.swapper.length(0), start);
        self.cool(&mut best);
        best
    }

    /// Heats the best tree and lets it cool. Matrices differ in the heat at which their deep branches melt, so that
    /// is drawn anew each time.
    fn cool(&mut self, best: &mut Optimum) {
        let noise = self.grain.noise(best.length, self.taxa);
        let (margin, halvings) = (
            (1.5 * noise).ceil() as u64,
            if self.taxa < FEW_TAXA { HALVINGS - 2 } else { HALVINGS },
        );
        let mut heat = noise * [0.35, 0.5, 0.7, 1.0, 1.4][self.random.below(5)];
        let factor =
            (0..halvings).fold(0.25 * self.grain.light_step / heat, |ratio, _| ratio.sqrt());
        let mut kept = best.tree().clone();
        self.swapper.load(&kept);
        for left in (0..1 << halvings).rev().take_while(|_| !(self.should_stop)()) {
            heat *= factor;
            self.sweep(heat, margin);
            if left % SWEEPS_PER_DESCENT != 0 || 3 * left > 2 << halvings {
                continue;
            }
            let warm = self.swapper.links().clone();
            self.descend(if left == 0 { 3 * margin } else { margin });
            let mut length = fuse(self.swapper, &kept);
            if length > best.length {
                let found = self.swapper.links().clone();
                self.swapper.load(&kept);
                length = fuse(self.swapper, &found);
            }
            kept.clone_from(self.swapper.links());
            best.offer(length, &kept);
            self.swapper.load(&warm);
        }
    }

    /// Cuts each branch, and takes any of the moves that stay below a random limit, or none. Trees then come up about
    /// in proportion to 2^(−length / heat), as in slice sampling (Neal, 2003).
    fn sweep(&mut self, heat: f64, margin: u64) {
        let mut end = self.random.below(self.swapper.links().len());
        for _ in 0..self.swapper.links().len() {
            if end < self.swapper.links().back(end) {
                let limit = (heat * self.random.halvings()) as u64;
                let moves = self.swapper.moves(
                    end,
                    limit.min(MOST_LENGTH.into()) as i64,
                    margin.max(limit),
                );
                if let Some(&step) = moves.get(self.random.below(moves.len() + 1)) {
                    self.swapper.make(step);
                }
            }
            end = self.swapper.links().next_around(end);
        }
    }

    /// Makes the best move at each cut in turn, until a whole round finds none that shortens the tree.
    fn descend(&mut self, margin: u64) {
        let (mut end, mut in_vain, mut steps) = (0, 0, 0_u32);
        while in_vain < self.swapper.links().len() && !(steps % 256 == 255 && (self.should_stop)())
        {
            let is_shorter = end < self.swapper.links().back(end) && self.improve(end, margin);
            (in_vain, steps) = (if is_shorter { 0 } else { in_vain + 1 }, steps.wrapping_add(1));
            end = self.swapper.links().next_around(end);
        }
    }

    fn improve(&mut self, cut: End, margin: u64) -> bool {
        let best =
            self.swapper.moves(cut, -1, margin).iter().copied().min_by_key(|step| step.change);
        best.map(|step| self.swapper.make(step)).is_some()
    }
}

/// The generator SplitMix64.
pub(super) struct Random(u64);

impl Random {
    /// The numbers of one run.
    pub(super) fn new(seed: u64, run: usize) -> Self {
        Self(mix(mix(seed).wrapping_add(run as u64)))
    }

    #[inline]
    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(GOLDEN);
        mix(self.0)
    }

    #[inline]
    fn below(&mut self, bound: usize) -> usize {
        (((self.word() >> 32) * bound as u64) >> 32) as usize
    }

    /// About −log₂ of a uniform number: it passes each whole number half as often as the one before.
    #[inline]
    fn halvings(&mut self) -> f64 {
        let word = self.word();
        f64::from(word.leading_zeros()) + f64::from(word as u8) / 256.0
    }
}
