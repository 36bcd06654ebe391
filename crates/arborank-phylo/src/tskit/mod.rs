//! The ranks that tskit gives to rooted trees.
//!
//! `Tree.rank()` in tskit is a pair: the rank of the tree's shape in [`Shapes`], and the rank of its
//! labelling among those of that shape. Its leaves 0 to n − 1 are the taxa 1 to n.
//!
//! ```
//! use arborank_phylo::tskit;
//!
//! let ranker = tskit::Ranker::new(4)?;
//! let rank = ranker.rank(&"(1,3,(2,4));".parse()?)?;
//! assert_eq!(rank.to_string(), "1 1");
//! assert_eq!(ranker.unrank(&"1 2".parse()?)?.to_string(), "(1,(2,3),4);");
//! # Ok::<(), arborank_phylo::Error>(())
//! ```
//!
//! A call takes O(n²) operations on big integers, where tskit steps through the partitions of n.

mod labelling;
mod subsets;

use std::fmt;
use std::str::FromStr;

use arborank_core::engine::{Big, invalid_argument, invalid_text, same_size};
use arborank_core::{BigUint, Error, Family, Natural};

use crate::{Phylogeny, Shapes};
use labelling::Labellings;

/// The shape rank and the label rank of a tree. As text, they stand with a space between them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rank {
    shape: BigUint,
    label: BigUint,
}

impl Rank {
    /// The pair of these ranks.
    pub fn new(shape: impl Into<BigUint>, label: impl Into<BigUint>) -> Self {
        Self { shape: shape.into(), label: label.into() }
    }

    /// The rank of the shape.
    pub fn shape(&self) -> &BigUint {
        &self.shape
    }

    /// The rank of the labelling.
    pub fn label(&self) -> &BigUint {
        &self.label
    }
}

impl fmt::Display for Rank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.shape, self.label)
    }
}

/// Also reads what Python prints: `(1, 2)` and `Rank(shape=1, label=2)`.
impl FromStr for Rank {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let blank = |text: String, word: &str| text.replacen(word, &" ".repeat(word.len()), 1);
        let marks = ["Rank", "shape=", "label=", "(", ")", "[", "]", ","];
        let text = marks.into_iter().fold(text.to_owned(), blank);
        if let Some((at, found)) =
            text.chars().enumerate().find(|(_, c)| !c.is_ascii_digit() && !c.is_whitespace())
        {
            return Err(invalid_text(at + 1, format!("a rank has only digits, not {found:?}")));
        }
        let mut numbers = text.split_whitespace().map(BigUint::from_decimal);
        match (numbers.next(), numbers.next(), numbers.next()) {
            (Some(shape), Some(label), None) => Ok(Self { shape: shape?, label: label? }),
            _ => Err(invalid_text(1, "expected two numbers: the shape rank and the label rank")),
        }
    }
}

/// Translates between rooted phylogenies of one size and their ranks in tskit. It holds the tables
/// of [`Shapes`], and has the same limit.
#[derive(Debug)]
pub struct Ranker {
    shapes: arborank_core::Ranker<Shapes, BigUint>,
}

impl Ranker {
    /// Prepares for trees with this many leaves.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] past [`Shapes::MAX_RANKED_LEAVES`].
    pub fn new(leaves: usize) -> Result<Self, Error> {
        Ok(Self { shapes: Shapes::new(leaves)?.ranker()? })
    }

    /// The rank of a tree.
    ///
    /// # Errors
    ///
    /// [`Error::WrongSize`] if the tree has another number of leaves.
    pub fn rank(&self, tree: &Phylogeny) -> Result<Rank, Error> {
        same_size("leaf count", tree.leaf_count(), self.shapes.family().leaf_count())?;
        let (ordered, leaves) = tree.ordered();
        // Siblings are in the order of their smallest taxa, which is how tskit breaks ties.
        let labellings = Labellings::new(&ordered);
        let shape = self.shapes.rank(&labellings.shape())?;
        Ok(Rank { shape, label: labellings.rank(&leaves).into() })
    }

    /// The tree of a rank.
    ///
    /// # Errors
    ///
    /// If the shape rank or the label rank is out of range.
    pub fn unrank(&self, rank: &Rank) -> Result<Phylogeny, Error> {
        let ordered = self.shapes.unrank(&rank.shape)?.to_tree();
        let (labellings, label) = (Labellings::new(&ordered), Big::from(&rank.label));
        if label >= *labellings.count() {
            let rule = format!("it must be below {} for this shape", labellings.count());
            return Err(invalid_argument("label rank", rule));
        }
        Ok(labellings.unrank(label))
    }
}
