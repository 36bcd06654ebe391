//! The stages of a search, from an alignment to its sorted trees.

use std::ops::ControlFlow;

use arborank_core::engine::within;
use arborank_core::{Code, Error, Family};

use super::bounds::Bounds;
use super::consensus::Consensus;
use super::monitor::{Monitor, Observer, Progress};
use super::patterns::Patterns;
use super::simd::Simd;
use super::table::{Table, columns};
use super::topology::{Branch, Topology};
use super::workers::{Found, Workers};
use super::{Outcome, Scorer, Search, Summary, heuristic, order, parallel};
use crate::{Phylogenies, Phylogeny};

/// The most that any tree may weigh, so that lengths and bounds fit in 32 bits.
const MAX_LENGTH: u64 = 1 << 31;
/// Trees are built in batches of this many leaves, which take some hundredths of a second.
const BATCH_LEAVES: usize = 200_000;

impl Search<'_> {
    /// Runs the search.
    ///
    /// # Errors
    ///
    /// If there are more than [`MAX_TAXA`](Self::MAX_TAXA) taxa, or if the weights are so large that
    /// a tree might be longer than 2^31.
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
        within("the number of taxa to search", taxa as u128, Self::MAX_TAXA as u64)?;
        if let (..4, Some(tree)) = (taxa, Phylogenies::unrooted(taxa)?.first()) {
            let score = Scorer::new(self.alignment, self.gaps).score(&tree)?;
            return Ok(Outcome { score, trees: vec![tree], proven: true, truncated: false });
        }
        run(self, simd, Monitor::new(self.time_limit, observer))
    }
}

fn run(search: &Search<'_>, simd: Simd, mut monitor: Monitor<'_>) -> Result<Outcome, Error> {
    let mut patterns = Patterns::new(search.alignment, search.gaps);
    monitor.constant = patterns.simplify();
    within("the length that a tree may reach", patterns.most_length(), MAX_LENGTH)?;
    let (monitor, taxa, columns) = (&monitor, patterns.order.len(), columns(&patterns));
    let table = Table::new(&patterns, &columns, taxa);
    let (length, guess) = heuristic::short_tree(&table, &patterns, simd, monitor);
    let mut found = Found { length, paths: Vec::new(), overflowed: false, stopped: true };
    let mut bounds = None;
    if !monitor.should_stop() {
        patterns.order = order::choose(&table, taxa, length, simd, monitor);
        let bounds = bounds.insert(Bounds::new(&patterns, &columns, simd));
        bounds.choose_owners(&patterns, &columns, length + 1, monitor);
        found = find(search, bounds, length, monitor);
    }

    let scorer =
        (search.summary == Summary::Collapsed).then(|| Scorer::new(search.alignment, search.gaps));
    let finish = |tree: Phylogeny| match &scorer {
        Some(scorer) => scorer.collapse(&tree).expect("the tree has all taxa").unrooted(),
        None => tree,
    };
    let paths: Vec<_> = found.paths.chunks(taxa - 2).collect();
    let build = |path: &[Branch]| finish(Topology::from_path(path).to_phylogeny(&patterns.order));
    let mut trees = build_trees(&paths, build, monitor);
    let mut truncated = found.overflowed || trees.len() < paths.len();
    if found.stopped && found.length == length && trees.len() < search.max_trees {
        trees.push(finish(guess));
    }
    let mut proven = !found.stopped;
    if search.summary == Summary::Consensus {
        let mut consensus = Consensus::new(&trees[0]);
        trees.iter().for_each(|tree| consensus.add(tree));
        if let Some(bounds) = bounds.filter(|_| proven && truncated) {
            (consensus, proven) = Workers::new(&bounds, monitor, found.length, 0).narrow(consensus);
        }
        (trees, truncated) = (vec![consensus.to_phylogeny()], false);
    }
    trees.sort_unstable_by(|a, b| a.as_slice().cmp(b.as_slice()));
    trees.dedup();
    Ok(Outcome { score: u64::from(found.length) + monitor.constant, trees, proven, truncated })
}

/// The shortest trees, given the length of some tree. If not all are kept, a second search chooses
/// the same ones every time. A consensus starts from any one batch, and comes out the same.
fn find(search: &Search<'_>, bounds: &Bounds, length: u32, monitor: &Monitor<'_>) -> Found {
    if search.summary == Summary::Consensus {
        let kept = search.max_trees.min(BATCH_LEAVES / bounds.taxa);
        return Workers::new(bounds, monitor, length, kept).find_shortest();
    }
    let found = Workers::new(bounds, monitor, length, search.max_trees).find_shortest();
    if !found.overflowed || found.stopped {
        return found;
    }
    let first = Workers::new(bounds, monitor, found.length, search.max_trees).find_first();
    if first.stopped { found } else { first }
}

/// The tree of each path, or of the first few once the observer has asked for a stop.
fn build_trees(
    paths: &[&[Branch]],
    build: impl Fn(&[Branch]) -> Phylogeny + Sync,
    monitor: &Monitor<'_>,
) -> Vec<Phylogeny> {
    let leaves = paths.first().map_or(1, |path| path.len() + 2);
    let batches: Vec<_> = paths.chunks(BATCH_LEAVES / leaves).collect();
    let trees = parallel::map(0..batches.len(), |at| {
        let batch = if at > 0 && monitor.is_interrupted() { &[] } else { batches[at] };
        batch.iter().map(|path| build(path)).collect::<Vec<_>>()
    });
    trees.into_iter().flatten().collect()
}
