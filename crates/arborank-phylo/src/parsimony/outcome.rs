//! What a search gives.

use crate::Phylogeny;
use crate::alignment::Decimal;

/// The form in which a [`Search`](super::Search) gives the best trees.
///
/// ```
/// use arborank_phylo::parsimony::{Search, Summary};
///
/// let alignment = "5 2\na AC\nb AC\nc AC\nd GT\ne GT\n".parse()?;
/// let trees = |summary| Search::new(&alignment).with_summary(summary).run();
/// assert_eq!(trees(Summary::Binary)?.trees().len(), 3);
/// assert_eq!(trees(Summary::Collapsed)?.trees(), ["(1,2,3,(4,5));".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Summary {
    /// Each binary tree.
    #[default]
    Binary,
    /// Each tree that comes of [collapsing](super::Scorer::collapse) the binary trees that are kept.
    Collapsed,
    /// Their strict consensus: one tree with the splits that they all have. If the search is
    /// [proven](Outcome::is_proven) it covers every best tree, however many there are.
    /// Its own length may be more than their score.
    Consensus,
}

/// The best trees of one stage, before they are summed up.
pub(super) struct Best {
    /// In [parts](Decimal::parts).
    pub(super) score: u128,
    pub(super) trees: Vec<Phylogeny>,
    pub(super) hits: Option<usize>,
    pub(super) proven: bool,
    pub(super) truncated: bool,
}

/// What a [`Search`](super::Search) found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub(super) score: Decimal,
    pub(super) hits: Option<usize>,
    pub(super) trees: Vec<Phylogeny>,
    pub(super) proven: bool,
    pub(super) truncated: bool,
}

impl Outcome {
    /// The [exact score](Self::exact_score), rounded up if a weight makes it fractional.
    pub fn score(&self) -> u64 {
        self.score.ceil()
    }

    /// The length of the best trees: their steps over all sites, each times its site's weight.
    pub fn exact_score(&self) -> Decimal {
        self.score
    }

    /// If the score is unproven and a heuristic search has found it: how many of its independent runs did.
    pub fn hits(&self) -> Option<usize> {
        self.hits
    }

    /// The shortest trees found, or their [`Summary`], each once, in the order of [`Phylogenies`](crate::Phylogenies).
    /// There is at least one. They are in their [standard rooting](Phylogeny::unrooted), on the
    /// alignment's [taxa](crate::alignment::Alignment::taxa).
    pub fn trees(&self) -> &[Phylogeny] {
        &self.trees
    }

    /// Whether the exact search ran to its end. If not, there may be shorter trees, and others
    /// of this score.
    pub fn is_proven(&self) -> bool {
        self.proven
    }

    /// Whether more trees of this score were found than are given: more than
    /// [`with_max_trees`](super::Search::with_max_trees) keeps, or than a search that is told to stop has time to build.
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }
}
