//! The search as a user sees it.

use std::num::NonZeroUsize;
use std::time::Duration;

use arborank_core::Error;
use arborank_tree_files::NewickTree;

use super::constraint::Constraint;
use super::{Gaps, Summary};
use crate::alignment::Alignment;

/// The trees that are kept by default, unless they would have more than `DEFAULT_LEAVES` in all. The heuristic
/// search swaps on each of its own, and so keeps fewer.
const DEFAULT_TREES: usize = 1_000_000;
const DEFAULT_LEAVES: usize = 30_000_000;
const SWAPPED_TREES: usize = 10_000;
const SWAPPED_LEAVES: usize = 1_000_000;

/// A search for the most parsimonious unrooted binary trees of an alignment. It is exact, unless it is
/// [told to be heuristic](Self::with_heuristic).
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
    pub(super) alignment: &'a Alignment,
    pub(super) gaps: Gaps,
    max_trees: Option<NonZeroUsize>,
    pub(super) is_heuristic: bool,
    pub(super) seed: u64,
    pub(super) constraint: Constraint,
    pub(super) summary: Summary,
    pub(super) time_limit: Option<Duration>,
}

impl<'a> Search<'a> {
    /// The most taxa in an exact search. Far fewer can be searched to the end.
    pub const MAX_TAXA: usize = 1000;
    /// The most taxa in a heuristic search.
    pub const MAX_HEURISTIC_TAXA: usize = 5000;

    /// A search without a time limit, in which a gap means [what the file says](Alignment::gaps).
    pub fn new(alignment: &'a Alignment) -> Self {
        let (gaps, summary) = (alignment.gaps(), Summary::default());
        Self {
            alignment,
            gaps,
            max_trees: None,
            is_heuristic: false,
            seed: 0,
            constraint: Constraint::default(),
            summary,
            time_limit: None,
        }
    }

    /// Sets what a gap means.
    #[must_use]
    pub fn with_gaps(self, gaps: Gaps) -> Self {
        Self { gaps, ..self }
    }

    /// Keeps at most this many tied binary trees. The score is exact all the same.
    ///
    /// The default is a million, or with more than 30 taxa, as many as have 30 million leaves. For the
    /// heuristic search it is 10,000, or as many as have a million leaves.
    #[must_use]
    pub fn with_max_trees(self, trees: NonZeroUsize) -> Self {
        Self { max_trees: Some(trees), ..self }
    }

    /// Sets the form in which the best trees are given.
    #[must_use]
    pub fn with_summary(self, summary: Summary) -> Self {
        Self { summary, ..self }
    }

    /// Stops after this time, with the best trees so far. It builds one tree in any case.
    ///
    /// The time goes to a heuristic search and its ties first, and what is left of it to the proof.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Sets whether to search without a proof, which takes seconds where that would take years. The search goes on
    /// until it has [hit](super::Outcome::hits) its best score several times, and then collects the ties.
    #[must_use]
    pub fn with_heuristic(self, is_heuristic: bool) -> Self {
        Self { is_heuristic, ..self }
    }

    /// Sets the seed of the heuristic search, which is 0 by default. A later release may find other trees with it.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Searches only the trees that have each split of this one. The taxa that it lacks may go anywhere.
    ///
    /// # Errors
    ///
    /// If a leaf is none of the alignment's taxa, or two leaves are the same one.
    pub fn with_constraint(self, tree: &NewickTree) -> Result<Self, Error> {
        Ok(Self { constraint: Constraint::new(tree, self.alignment.taxa())?, ..self })
    }

    /// The most trees that the exact search keeps.
    pub(super) fn max_trees(&self) -> usize {
        self.max_trees
            .map_or(DEFAULT_TREES.min(DEFAULT_LEAVES / self.alignment.taxa().len()), usize::from)
    }

    /// The same for the heuristic search.
    pub(super) fn max_swapped_trees(&self) -> usize {
        self.max_trees
            .map_or(SWAPPED_TREES.min(SWAPPED_LEAVES / self.alignment.taxa().len()), usize::from)
    }
}

#[cfg(test)]
pub(super) mod tests {
    use std::ops::ControlFlow;

    use rand::SeedableRng;
    use rand::seq::IndexedRandom;
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::parsimony::simd::Simd;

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
            let search = search.with_heuristic(true);
            assert_eq!(
                search.run_on(Simd::PORTABLE, &mut |_| ControlFlow::Continue(())),
                search.run()
            );
        }
    }
}
