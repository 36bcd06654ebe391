//! The search as a user sees it.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::{Gaps, Summary};
use crate::alignment::Alignment;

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
    pub(super) alignment: &'a Alignment,
    pub(super) gaps: Gaps,
    pub(super) max_trees: usize,
    pub(super) summary: Summary,
    pub(super) time_limit: Option<Duration>,
}

impl<'a> Search<'a> {
    /// The most taxa in a search. Far fewer can be searched to the end.
    pub const MAX_TAXA: usize = 1000;

    /// A search without a time limit, in which a gap means [what the file says](Alignment::gaps).
    pub fn new(alignment: &'a Alignment) -> Self {
        let max_trees = DEFAULT_TREES.min(DEFAULT_LEAVES / alignment.taxa().len());
        let (gaps, summary) = (alignment.gaps(), Summary::default());
        Self { alignment, gaps, max_trees, summary, time_limit: None }
    }

    /// Sets what a gap means.
    #[must_use]
    pub fn with_gaps(self, gaps: Gaps) -> Self {
        Self { gaps, ..self }
    }

    /// Keeps at most this many tied binary trees. The score is exact all the same.
    ///
    /// The default is a million, or with more than 30 taxa, as many as have 30 million leaves.
    #[must_use]
    pub fn with_max_trees(self, trees: NonZeroUsize) -> Self {
        Self { max_trees: trees.get(), ..self }
    }

    /// Sets the form in which the best trees are given.
    #[must_use]
    pub fn with_summary(self, summary: Summary) -> Self {
        Self { summary, ..self }
    }

    /// Stops after this time, with the best trees so far. It builds one tree in any case.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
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
        }
    }
}
