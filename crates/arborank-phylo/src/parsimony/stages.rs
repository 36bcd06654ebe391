//! The stages of a search, from an alignment to its sorted trees.

use std::ops::ControlFlow;

use arborank_core::engine::within;
use arborank_core::{Code, Error, Family};

use super::bounds::Bounds;
use super::consensus::Consensus;
use super::heuristic::Heuristic;
use super::monitor::{Monitor, Observer, Progress};
use super::outcome::Best;
use super::problem::Problem;
use super::simd::Simd;
use super::table::{Table, columns};
use super::topology::{Branch, Topology};
use super::workers::{Found, Workers};
use super::{Outcome, Scorer, Search, Summary, order, parallel};
use crate::alignment::Decimal;
use crate::{Phylogenies, Phylogeny};

/// With this many partial trees of one size ahead, a better first bound is worth a heuristic search.
const LONG_SEARCH: u64 = 1 << 32;

/// Trees are built in batches of this many leaves, which take some hundredths of a second.
const BATCH_LEAVES: usize = 200_000;

impl Search<'_> {
    /// Runs the search.
    ///
    /// # Errors
    ///
    /// If there are more than [`MAX_TAXA`](Self::MAX_TAXA) taxa, or in a heuristic search
    /// [`MAX_HEURISTIC_TAXA`](Self::MAX_HEURISTIC_TAXA), or if a tree might be longer than 10^16.
    pub fn run(&self) -> Result<Outcome, Error> {
        self.run_with_progress(|_| ControlFlow::Continue(()))
    }

    /// Runs the search, and calls `observer` at its start and about 20 times a second, from any of
    /// its threads. The observer stops it by returning `Break`.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run).
    pub fn run_with_progress(
        &self,
        mut observer: impl FnMut(Progress) -> ControlFlow<()> + Send,
    ) -> Result<Outcome, Error> {
        self.run_on(Simd::detect(), &mut observer)
    }

    pub(super) fn run_on<'m>(
        &self,
        simd: Simd,
        observer: &'m mut Observer<'m>,
    ) -> Result<Outcome, Error> {
        let taxa = self.alignment.taxa().len();
        let limit = if self.is_heuristic { Self::MAX_HEURISTIC_TAXA } else { Self::MAX_TAXA };
        within("the number of taxa to search", taxa as u128, limit as u64)?;
        if let (..4, Some(tree)) = (taxa, Phylogenies::unrooted(taxa)?.first()) {
            let score = Scorer::new(self.alignment, self.gaps).exact_score(&tree)?;
            return Ok(Outcome {
                score,
                hits: None,
                trees: vec![tree],
                proven: true,
                truncated: false,
            });
        }
        let (problem, monitor) = (&Problem::new(self)?, &Monitor::new(self.time_limit, observer));
        let heuristic = Heuristic::new(problem, simd, monitor)?;
        let guess = if self.is_heuristic || self.time_limit.is_some() {
            heuristic.search()
        } else {
            heuristic.guess()
        };
        let best = if self.is_heuristic || monitor.should_stop() {
            guess
        } else {
            prove(problem, &heuristic, guess, simd, monitor)
        };
        Ok(self.sum_up(best, monitor))
    }

    fn sum_up(&self, best: Best, monitor: &Monitor<'_>) -> Outcome {
        let Best { score, mut trees, hits, proven, mut truncated } = best;
        if self.summary == Summary::Consensus {
            trees = vec![Consensus::of(&trees).to_phylogeny()];
        } else if self.summary == Summary::Collapsed {
            let scorer = Scorer::new(self.alignment, self.gaps).keeping(&self.constraint);
            let collapse =
                |tree: &Phylogeny| scorer.collapse(tree).expect("the tree has all taxa").unrooted();
            let collapsed = build_trees(&trees, self.alignment.taxa().len(), collapse, monitor);
            (truncated, trees) = (truncated || collapsed.len() < trees.len(), collapsed);
        }
        sort(&mut trees);
        Outcome { score: Decimal::from_parts(score), hits, trees, proven, truncated }
    }
}

fn sort(trees: &mut Vec<Phylogeny>) {
    trees.sort_unstable_by(|a, b| a.as_slice().cmp(b.as_slice()));
    trees.dedup();
}

/// The exact search, given some short trees.
fn prove(
    problem: &Problem<'_>,
    heuristic: &Heuristic<'_, '_>,
    mut guess: Best,
    simd: Simd,
    monitor: &Monitor<'_>,
) -> Best {
    let (search, taxa) = (problem.search, problem.taxa());
    let (mut patterns, scale) = problem.for_bounds(guess.score);
    let (columns, length) = (columns(&patterns), scale.longest(guess.score) as u32);
    monitor.set_done(0);
    patterns.order =
        order::choose(&Table::new(&patterns, &columns, taxa), taxa, length, simd, monitor);
    let mut bounds = Bounds::new(&patterns, &columns, simd);
    let mut samples = bounds.survey(length + 1, monitor);
    if guess.hits.is_none() && samples.iter().flatten().any(|sample| sample.estimate > LONG_SEARCH)
    {
        let better = heuristic.better_guess();
        if better.score < guess.score {
            (samples, guess) =
                (bounds.survey(scale.longest(better.score) as u32 + 1, monitor), better);
        }
    }
    bounds.choose_owners(&patterns, &columns, &samples, monitor);

    let workers = |score, max_trees| Workers::new(&bounds, &scale, monitor, score, max_trees);
    let found = find(search, workers, guess.score);
    let paths = Vec::from_iter(found.paths.chunks(taxa - 2));
    let build = |path: &&[Branch]| Topology::from_path(path).to_phylogeny(&patterns.order);
    let trees = build_trees(&paths, taxa, build, monitor);
    let truncated = found.overflowed || trees.len() < paths.len();
    let mut best =
        Best { score: found.score, trees, hits: None, proven: !found.stopped, truncated };
    if best.proven && truncated && search.summary == Summary::Consensus {
        let consensus;
        (consensus, best.proven) = workers(found.score, 0).narrow(Consensus::of(&best.trees));
        (best.trees, best.truncated) = (vec![consensus.to_phylogeny()], !best.proven);
    }
    if !best.proven && best.score == guess.score {
        best.trees.append(&mut guess.trees);
        sort(&mut best.trees);
        (best.hits, best.truncated) = (guess.hits, best.truncated || guess.truncated);
        if search.summary != Summary::Consensus && best.trees.len() > search.max_trees() {
            best.trees.truncate(search.max_trees());
            best.truncated = true;
        }
    }
    best
}

/// The shortest trees, given the score of some tree. If not all are kept, a second search chooses
/// the same ones every time. A consensus starts from any one batch, and comes out the same.
fn find<'a, 'm: 'a>(
    search: &Search<'_>,
    workers: impl Fn(u128, usize) -> Workers<'a, 'm>,
    score: u128,
) -> Found {
    if search.summary == Summary::Consensus {
        return workers(
            score,
            search.max_trees().min(BATCH_LEAVES / search.alignment.taxa().len()),
        )
        .find_shortest();
    }
    let found = workers(score, search.max_trees()).find_shortest();
    if !found.overflowed || found.stopped {
        return found;
    }
    let first = workers(found.score, search.max_trees()).find_first();
    if first.stopped { found } else { first }
}

/// The tree of each source, or of the first few once the observer has asked for a stop.
fn build_trees<T: Sync>(
    sources: &[T],
    taxa: usize,
    build: impl Fn(&T) -> Phylogeny + Sync,
    monitor: &Monitor<'_>,
) -> Vec<Phylogeny> {
    let batches: Vec<_> = sources.chunks(BATCH_LEAVES / taxa).collect();
    let trees = parallel::map(0..batches.len(), |at| {
        let batch = if at > 0 && monitor.is_interrupted() { &[] } else { batches[at] };
        batch.iter().map(&build).collect::<Vec<_>>()
    });
    trees.into_iter().flatten().collect()
}
