//! The search as a user sees it.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::Duration;

use arborank_core::engine::within;
use arborank_core::{Code, Error, Family};

use super::bounds::Bounds;
use super::monitor::{Monitor, Observer, Progress};
use super::patterns::Patterns;
use super::simd::Simd;
use super::table::{Table, columns};
use super::topology::Topology;
use super::workers::Workers;
use super::{Gaps, Scorer, heuristic, parallel};
use crate::alignment::Alignment;
use crate::alignment::BASES;
use crate::{Phylogenies, Phylogeny};

/// The trees that are kept by default, unless they would have more than `DEFAULT_LEAVES` in all.
const DEFAULT_TREES: usize = 1_000_000;
const DEFAULT_LEAVES: usize = 30_000_000;

/// An exact search for the most parsimonious unrooted binary trees of an alignment.
///
/// Unless it is stopped, its result does not depend on the threads or on the processor.
///
/// ```
/// use std::ops::ControlFlow;
/// use std::time::Duration;
/// use arborank_phylo::parsimony::{Gaps, Search};
///
/// let alignment = ">a\nA-\n>b\nA-\n>c\nAT\n>d\nAT\n".parse()?;
/// let search = Search::new(&alignment).with_gaps(Gaps::State);
/// let search = search.with_time_limit(Duration::from_secs(60));
/// let found = search.run_with_progress(|progress| {
///     eprintln!("{:.0}%", 100.0 * progress.fraction());
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!(found.trees()[0].to_string(), "(1,2,(3,4));");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search<'a> {
    alignment: &'a Alignment,
    gaps: Gaps,
    max_trees: usize,
    time_limit: Option<Duration>,
}

/// What a [`Search`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    score: u64,
    trees: Vec<Phylogeny>,
    proven: bool,
    truncated: bool,
}

impl Outcome {
    /// The number of changes on each of the trees, over all sites.
    pub fn score(&self) -> u64 {
        self.score
    }

    /// The shortest trees found, each once, in the order of [`Phylogenies`]. There is at least one.
    /// They are in their [standard rooting](Phylogeny::unrooted), on the alignment's
    /// [taxa](Alignment::taxa).
    pub fn trees(&self) -> &[Phylogeny] {
        &self.trees
    }

    /// Whether the search ran to its end. If it was stopped, there may be shorter trees, and others
    /// of this score.
    pub fn is_proven(&self) -> bool {
        self.proven
    }

    /// Whether more trees of this score were found than [`Search::with_max_trees`] keeps.
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }
}

impl<'a> Search<'a> {
    /// The most taxa in a search. Far fewer can be searched to the end.
    pub const MAX_TAXA: usize = 1000;

    /// A search without a time limit, which takes gaps for missing data.
    pub fn new(alignment: &'a Alignment) -> Self {
        let max_trees = DEFAULT_TREES.min(DEFAULT_LEAVES / alignment.taxa().len());
        Self { alignment, gaps: Gaps::default(), max_trees, time_limit: None }
    }

    /// Sets what a gap means.
    #[must_use]
    pub fn with_gaps(self, gaps: Gaps) -> Self {
        Self { gaps, ..self }
    }

    /// Keeps at most this many tied trees. The score is exact all the same.
    ///
    /// The default is a million, or with more than 30 taxa, as many as have 30 million leaves.
    #[must_use]
    pub fn with_max_trees(self, trees: NonZeroUsize) -> Self {
        Self { max_trees: trees.get(), ..self }
    }

    /// Stops after this time, with the best trees so far. It builds one tree in any case.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Runs the search. It is an error if there are more than [`MAX_TAXA`](Self::MAX_TAXA) taxa.
    pub fn run(&self) -> Result<Outcome, Error> {
        self.run_with_progress(|_| ControlFlow::Continue(()))
    }

    /// Runs the search, and calls `observer` at its start and about 20 times a second, from any of
    /// its threads. The observer stops it by returning `Break`.
    pub fn run_with_progress(
        &self,
        mut observer: impl FnMut(Progress) -> ControlFlow<()> + Send,
    ) -> Result<Outcome, Error> {
        self.run_on(Simd::detect(), &mut observer)
    }

    fn run_on<'m>(&self, simd: Simd, observer: &'m mut Observer<'m>) -> Result<Outcome, Error> {
        let taxa = self.alignment.taxa().len();
        within("the number of taxa to search", taxa as u128, Self::MAX_TAXA as u64)?;
        if let (..4, Some(tree)) = (taxa, Phylogenies::unrooted(taxa)?.first()) {
            let score = Scorer::new(self.alignment, self.gaps).score(&tree)?;
            return Ok(Outcome { score, trees: vec![tree], proven: true, truncated: false });
        }
        let mut monitor = Monitor::new(self.time_limit, observer);
        let mut patterns = Patterns::new(self.alignment, self.gaps);
        monitor.constant = patterns.drop_uninformative();
        let mut outcome = if patterns.anything == BASES {
            self.search::<4>(patterns, simd, &monitor)
        } else {
            self.search::<5>(patterns, simd, &monitor)
        };
        outcome.score += u64::from(monitor.constant);
        Ok(outcome)
    }

    fn search<const S: usize>(
        &self,
        mut patterns: Patterns,
        simd: Simd,
        monitor: &Monitor<'_>,
    ) -> Outcome {
        let (taxa, columns) = (patterns.taxa, columns(&patterns));
        let table = Table::<S>::new(&patterns, &columns, taxa);
        let (length, guess) = heuristic::short_tree(&table, taxa, simd, monitor)
            .expect("the first tree is always grown");
        if monitor.should_stop() {
            let (score, trees) = (length.into(), vec![guess]);
            return Outcome { score, trees, proven: false, truncated: false };
        }
        let order = heuristic::taxon_order(&table, taxa, simd, monitor);
        patterns.reorder(&order);
        let mut bounds = Bounds::<S>::new(&patterns, &columns, simd);
        bounds.choose_owners(&patterns, &columns, length + 1, monitor);

        let mut found = Workers::new(&bounds, monitor, length, self.max_trees).find_shortest();
        if found.overflowed && !found.stopped {
            let first = Workers::new(&bounds, monitor, found.length, self.max_trees).find_first();
            found = if first.stopped { found } else { first };
        }
        let paths: Vec<_> = found.paths.chunks(taxa - 2).collect();
        let mut trees =
            parallel::map(0..paths.len(), |at| Topology::from_path(paths[at]).to_phylogeny(&order));
        if found.stopped && found.length == length && trees.len() < self.max_trees {
            trees.push(guess);
        }
        trees.sort_unstable_by(|a, b| a.as_slice().cmp(b.as_slice()));
        trees.dedup();
        Outcome {
            score: found.length.into(),
            trees,
            proven: !found.stopped,
            truncated: found.overflowed,
        }
    }
}

#[cfg(test)]
pub(super) mod tests {
    use rand::SeedableRng;
    use rand::seq::IndexedRandom;
    use rand_chacha::ChaCha8Rng;

    use super::*;

    pub(crate) fn random_alignment(taxa: usize, sites: usize, seed: u64) -> Alignment {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let alphabet = [&b"AAACCGT"[..], b"AACCGTRYKBN-?"][seed as usize % 2];
        let mut base = |_| char::from(*alphabet.choose(&mut rng).unwrap());
        let record =
            |taxon| format!(">{taxon}\n{}\n", (0..sites).map(&mut base).collect::<String>());
        (0..taxa).map(record).collect::<String>().parse().unwrap()
    }

    #[test]
    fn portable_and_vector_instructions_find_the_same_trees() {
        for (seed, gaps) in [(0, Gaps::Missing), (1, Gaps::Missing), (3, Gaps::State)] {
            let alignment = random_alignment(9, 300, seed);
            let search = Search::new(&alignment).with_gaps(gaps);
            let portable = search.run_on(Simd::PORTABLE, &mut |_| ControlFlow::Continue(()));
            assert_eq!(portable, search.run());
        }
    }
}
