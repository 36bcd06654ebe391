//! The phylogenies that have the clades of a given tree.
//!
//! Each polytomy of that tree is resolved by itself, into a small phylogeny whose taxa are its children. The taxa that
//! the tree lacks are then added one at a time, as any taxon of a phylogeny is.

mod growth;
mod lines;
mod rank;
mod skeleton;
mod step;

use std::sync::Arc;

use arborank_core::{Error, Family, into_iterator};
use arborank_tree_files::NewickTree;

use self::skeleton::Skeleton;
use super::{Phylogenies, Phylogeny};
use crate::Taxa;

/// The [`Phylogenies`] that have each clade of a tree, or if they are unrooted each split. That tree is the
/// *constraint*. Taxa that it lacks may go anywhere: it is enough that a member has its clades once those are removed.
///
/// ```
/// use arborank_phylo::{Family, Phylogenies, Resolutions, Taxa};
///
/// let constraint = "((a,b,c),d);".parse()?;
/// let taxa = Taxa::from_newick(&constraint)?;
/// let trees = Resolutions::new(Phylogenies::rooted(4)?.binary(), &constraint, &taxa)?;
/// assert_eq!(trees.count::<u64>()?, 3);
/// assert_eq!(trees.unrank(&1_u64)?.to_newick(&taxa)?.to_string(), "((a,(b,c)),d);");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Order
///
/// The polytomies are sorted by their number of children, and then as they end in the constraint's Newick, when siblings
/// are in the order of their first taxa. Two members compare by the first polytomy that they resolve differently, in the
/// order of the phylogenies on its children. After that they compare by the [places](Phylogeny#symbols) of the other
/// taxa, which are numbered after the constraint's. So the way that the constraint is written makes no difference.
///
/// # Limits
///
/// Binary trees have none but that on the size of a count. Others are counted, ranked and sampled if no polytomy has more
/// than [`MAX_RANKED_LEAVES`](Phylogenies::MAX_RANKED_LEAVES) children. If they also have further taxa, there may be 1,000
/// of those, and a polytomy may have 1,000 children; all taxa times the further ones times the polytomies is then limited
/// to 2·10^9.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resolutions {
    all: Phylogenies,
    skeleton: Arc<Skeleton>,
}

impl Resolutions {
    /// Those of `all` that keep a constraint, whose leaves are some of the `taxa`. Its lengths and its nodes of one child
    /// are ignored.
    ///
    /// # Errors
    ///
    /// If a leaf is no taxon or is there twice, or `all` has another number of taxa.
    pub fn new(all: Phylogenies, constraint: &NewickTree, taxa: &Taxa) -> Result<Self, Error> {
        Ok(Self { all, skeleton: Skeleton::new(all, constraint, taxa)?.into() })
    }

    /// The number of taxa, in the constraint or not.
    pub fn leaf_count(&self) -> usize {
        self.all.leaf_count()
    }

    /// The names of the taxa.
    pub fn taxa(&self) -> &Taxa {
        &self.skeleton.taxa
    }

    /// The taxa that the constraint lacks.
    fn free_count(&self) -> usize {
        self.leaf_count() - self.skeleton.leaves
    }

    /// The resolutions of each polytomy.
    fn parts(&self) -> impl DoubleEndedIterator<Item = Phylogenies> + ExactSizeIterator {
        self.skeleton.polytomies.iter().map(|polytomy| polytomy.trees)
    }
}

impl Family for Resolutions {
    type Code = Phylogeny;

    fn check(&self, tree: &Phylogeny) -> Result<(), Error> {
        self.all.check(tree)?;
        self.skeleton.take_apart(&self.skeleton.inward(tree)).map(drop)
    }

    fn parse(&self, text: &str) -> Result<Phylogeny, Error> {
        let tree = self.all.parse(text)?;
        self.check(&tree).map(|()| tree)
    }
}

into_iterator!(Resolutions);
