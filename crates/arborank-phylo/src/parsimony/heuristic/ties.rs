//! Collecting the trees that tie with the best, by swapping on each one that is found.
//!
//! Some ties lie on *islands* that no single move reaches (Maddison, 1991). So once all trees are swapped, some are
//! heated and cooled again, until that turns up nothing new.
//!
//! For a consensus there may be far too many. A tie that lacks a split of the consensus so far is then always kept
//! and swapped, and of the others only one for each tree, so that the swapping wanders far.

use std::collections::HashSet;

use super::Heuristic;
use super::links::{Links, Move, split};
use super::run::Optimum;
use super::swapper::{EVERYWHERE, Swapper};
use crate::parsimony::outcome::Best;
use crate::parsimony::{Summary, parallel};

/// The trees that are swapped before their neighbours are sorted in. The result depends on this, and not on the threads.
const BATCH: usize = 64;

/// The wandering ends after this many trees that take nothing from the consensus.
const IDLE_TREES: usize = 1000;

/// The coolings that look for further islands at a time. The looking ends after some rounds in vain, or after one if
/// that has taken this much [work](super::IDLE_WORK).
const COOLINGS: usize = 16;
const IDLE_ROUNDS: u32 = 4;
const IDLE_WORK: u64 = 300_000_000;

/// With up to this many taxa, every move is tried.
const FEW_TAXA: usize = 32;

/// A tree one move away that is new, and no worse.
struct Neighbour {
    step: Move,
    fingerprint: u64,
    score: u128,
    /// The splits of the consensus that it lacks.
    lacks: Vec<u64>,
}

struct Ties {
    score: u128,
    most: usize,
    /// The fingerprints of the trees that have been taken.
    seen: HashSet<u64>,
    /// For a consensus, only those that have taken something from it.
    kept: Vec<Links>,
    unswapped: Vec<Links>,
    /// The splits that all of them have, if a consensus is wanted.
    shared: Option<HashSet<u64>>,
    is_full: bool,
    idle: usize,
}

impl Heuristic<'_, '_> {
    /// The ties of some trees. The error is a tree that is shorter than they are.
    pub(super) fn collect_ties(&self, optimum: &Optimum, hits: usize) -> Result<Best, Optimum> {
        let search = self.problem.search;
        let mut ties =
            Ties::new(u128::MAX, search.max_swapped_trees(), search.summary == Summary::Consensus);
        self.start_from(optimum, &mut ties);
        let mut idle = (0, 0);
        for round in 1.. {
            self.swap_all(&mut ties, optimum.length)?;
            if ties.is_full && ties.shared.is_none() || self.monitor.should_stop() {
                break;
            }
            let cooled = parallel::map(0..COOLINGS, |index| {
                let start = &ties.kept[index * ties.kept.len() / COOLINGS];
                // The runs take their numbers from the other end.
                self.run(!(round * COOLINGS + index), &|| self.monitor.should_stop(), |run| {
                    run.cool_again(start)
                })
            });
            if let Some((shorter, _)) =
                cooled.iter().find(|(found, _)| found.length < optimum.length)
            {
                return Err(shorter.clone());
            }
            ties.unswapped.clear();
            cooled.iter().for_each(|(found, _)| self.start_from(found, &mut ties));
            let work: u64 = cooled.iter().map(|&(_, work)| work).sum();
            idle = if ties.unswapped.is_empty() { (idle.0 + 1, idle.1 + work) } else { (0, 0) };
            if idle.0 >= IDLE_ROUNDS || idle.1 >= IDLE_WORK {
                break;
            }
        }
        self.monitor.note_score(ties.score);
        let trees = parallel::map(0..ties.kept.len().div_ceil(BATCH), |job| {
            Vec::from_iter(ties.kept[job * BATCH..].iter().take(BATCH).map(Links::to_phylogeny))
        });
        Ok(Best {
            score: ties.score,
            trees: trees.concat(),
            hits: Some(hits),
            proven: false,
            truncated: ties.is_full,
        })
    }

    fn start_from(&self, optimum: &Optimum, ties: &mut Ties) {
        for tree in optimum.trees.values() {
            ties.start_from(self.scale.score(optimum.length, || tree.to_phylogeny()), tree);
        }
    }

    /// Swaps on the ties until none is left, or there is no more room. The error is a tree that is shorter than `least`.
    fn swap_all(&self, ties: &mut Ties, least: u64) -> Result<(), Optimum> {
        let margin = (3.0 * self.grain.noise(least, self.taxa)).ceil() as u64;
        let margin = if self.taxa <= FEW_TAXA { EVERYWHERE } else { margin };
        while ties.goes_on() && !self.monitor.should_stop() {
            let batch = ties.unswapped.split_off(ties.unswapped.len().saturating_sub(BATCH));
            let found = parallel::map(0..batch.len(), |at| {
                self.with_swapper(|swapper| self.neighbours(swapper, &batch[at], ties, margin))
            });
            for (tree, (length, neighbours)) in batch.iter().zip(found) {
                let Some(best) = neighbours
                    .iter()
                    .min_by_key(|own| own.score)
                    .filter(|best| best.score < ties.score)
                else {
                    ties.sort_in(tree, neighbours);
                    continue;
                };
                // Only rounded weights let a tree score less that is no shorter.
                let (length, tree) =
                    (length.saturating_add_signed(best.step.change), tree.after(best.step));
                if length < least {
                    return Err(Optimum::new(length, &tree));
                }
                ties.start_from(best.score, &tree);
                break;
            }
        }
        Ok(())
    }

    /// The length of a tree, and its neighbours.
    fn neighbours(
        &self,
        swapper: &mut Swapper,
        tree: &Links,
        ties: &Ties,
        margin: u64,
    ) -> (u64, Vec<Neighbour>) {
        swapper.load(tree);
        let (length, keys, own) = (swapper.length(0), tree.keys(), tree.fingerprint());
        let limit = self.scale.longest(ties.score) as i64 - length as i64;
        // Each tree starts elsewhere, so that the first neighbours are as good as any.
        let (mut neighbours, mut met, mut end) =
            (Vec::new(), HashSet::new(), (own % tree.len() as u64) as usize);
        for round in 0..tree.len() {
            end = tree.next_around(end);
            if end > tree.back(end) {
                continue;
            } else if round % 64 == 63 && self.monitor.should_stop() {
                break;
            }
            for step in swapper.moves(end, limit, margin).to_vec() {
                // The split of each branch that is left behind goes, and one comes for each that is entered.
                let (mut fingerprint, mut lacks) = (own, Vec::new());
                for [moved, left, entered] in swapper.path(step) {
                    let (old, new) =
                        (split(keys[left]), split(keys[entered].wrapping_add(keys[moved])));
                    fingerprint = fingerprint.wrapping_sub(old).wrapping_add(new);
                    lacks.extend(
                        ties.shared.as_ref().filter(|shared| shared.contains(&old)).map(|_| old),
                    );
                }
                // One more than there is room for shows that the room is full.
                let has_room = neighbours.len() + ties.seen.len() <= ties.most.max(ties.seen.len());
                let is_wanted =
                    has_room || step.change < 0 || lacks.iter().any(|split| !met.contains(split));
                if is_wanted && !ties.seen.contains(&fingerprint) && met.insert(fingerprint) {
                    let score = self.scale.score(length.saturating_add_signed(step.change), || {
                        tree.after(step).to_phylogeny()
                    });
                    if score <= ties.score {
                        met.extend(&lacks);
                        neighbours.push(Neighbour { step, fingerprint, score, lacks });
                    }
                }
            }
        }
        (length, neighbours)
    }
}

impl Ties {
    fn new(score: u128, most: usize, is_consensus: bool) -> Self {
        let (seen, kept, unswapped) = Default::default();
        let shared = is_consensus.then(HashSet::new);
        Self { score, most, seen, kept, unswapped, shared, is_full: false, idle: 0 }
    }

    fn goes_on(&self) -> bool {
        !self.unswapped.is_empty()
            && (!self.is_full || self.shared.is_some() && self.idle < IDLE_TREES)
    }

    /// Takes a tree that no swapping has led to, if it is of use.
    fn start_from(&mut self, score: u128, tree: &Links) {
        if score < self.score {
            *self = Self::new(score, self.most, self.shared.is_some());
        } else if score > self.score || self.seen.contains(&tree.fingerprint()) {
            return;
        }
        self.is_full |= self.seen.len() >= self.most;
        let narrows = self.shared.as_mut().is_some_and(|shared| {
            let (before, own) = (shared.len(), HashSet::from_iter(tree.splits()));
            *shared = if self.kept.is_empty() { own } else { &*shared & &own };
            shared.len() != before
        });
        if narrows || !self.is_full {
            self.seen.insert(tree.fingerprint());
            self.kept.push(tree.clone());
            self.unswapped.push(tree.clone());
            self.idle = 0;
        }
    }

    fn sort_in(&mut self, tree: &Links, neighbours: Vec<Neighbour>) {
        self.idle += usize::from(self.is_full);
        let mut may_wander = self.shared.is_some();
        for Neighbour { step, fingerprint, lacks, .. } in neighbours {
            if self.seen.contains(&fingerprint) {
                continue;
            }
            self.is_full |= self.seen.len() >= self.most;
            let lost = self
                .shared
                .as_mut()
                .map_or(0, |shared| lacks.iter().filter(|split| shared.remove(split)).count());
            if lost > 0 || !self.is_full || std::mem::take(&mut may_wander) {
                self.seen.insert(fingerprint);
                self.unswapped.push(tree.after(step));
                self.kept.extend((lost > 0 || self.shared.is_none()).then(|| tree.after(step)));
                self.idle = if lost > 0 { 0 } else { self.idle };
            }
        }
    }
}
