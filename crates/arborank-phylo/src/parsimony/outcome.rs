//! What a search gives.

use crate::Phylogeny;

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
    /// Their strict consensus: one tree with the splits that they all have. It covers every best
    /// tree, however many there are. Its own length may be more than their score.
    Consensus,
}

/// What a [`Search`](super::Search) found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub(super) score: u64,
    pub(super) trees: Vec<Phylogeny>,
    pub(super) proven: bool,
    pub(super) truncated: bool,
}

impl Outcome {
    /// The length of the best trees: their steps over all sites, each times its site's weight.
    pub fn score(&self) -> u64 {
        self.score
    }

    /// The shortest trees found, or their [`Summary`], each once, in the order of [`Phylogenies`](crate::Phylogenies).
    /// There is at least one. They are in their [standard rooting](Phylogeny::unrooted), on the
    /// alignment's [taxa](crate::alignment::Alignment::taxa).
    pub fn trees(&self) -> &[Phylogeny] {
        &self.trees
    }

    /// Whether the search ran to its end. If it was stopped, there may be shorter trees, and others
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
