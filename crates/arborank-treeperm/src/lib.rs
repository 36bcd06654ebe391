//! Binary and k-ary trees as the permutations of Trojanowski (1977), in lexicographic order, which
//! is B-order.
//!
//! | code | family | the paper's set | example |
//! |---|---|---|---|
//! | [`BinaryTreePermutation`] | [`BinaryTreePermutations`] | P(n) | `3 5 4 2 1` |
//! | [`KaryTreePermutation`] | [`KaryTreePermutations`] | P(nk + 1; k) | `1 4 3 7 6 5 2` |
//!
//! ```
//! use arborank_treeperm::{BinaryTreePermutations, Family};
//!
//! assert_eq!(BinaryTreePermutations::new(5)?.rank::<u64>(&"35421".parse()?)?, 36);
//! # Ok::<(), arborank_treeperm::Error>(())
//! ```
//!
//! A step takes `O(k)` amortised time, and a sample linear time. Ranks need no table,
//! where the paper's take quadratic time.

mod insertion;

use arborank_core::engine::{check_permutation, invalid_code, same_size};
use arborank_core::{code, delegate, into_iterator};
use arborank_methods::bits::Words;

use crate::insertion::Insertion;

pub use arborank_core::{Error, Family};

code! {
    /// A binary tree's nodes, numbered from 1 in preorder and read in inorder. These are the
    /// permutations without the pattern 312: those that a stack can make from `1 2 … n`.
    BinaryTreePermutation(u32), validate_binary
}

fn validate_binary(labels: &[u32]) -> Result<(), Error> {
    check_permutation(labels)?;
    Insertion::binary(labels.len())?.first_fault(labels).map_or(Ok(()), |(position, waiting)| {
        let (label, larger) = (labels[position], labels[..position].iter().max().unwrap_or(&0));
        Err(invalid_code(position, format!("{larger}, {label}, {waiting} form the pattern 312")))
    })
}

/// The permutations of the binary trees with one number of nodes, in lexicographic order: from
/// `1 2 … n` to `n … 2 1`.
///
/// A Catalan number counts them. The empty tree has the empty permutation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BinaryTreePermutations(Insertion);

impl BinaryTreePermutations {
    /// The permutations of `1 … nodes`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(nodes: usize) -> Result<Self, Error> {
        Insertion::binary(nodes).map(Self)
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.0.words().ones()
    }
}

impl Family for BinaryTreePermutations {
    type Code = BinaryTreePermutation;

    fn check(&self, permutation: &BinaryTreePermutation) -> Result<(), Error> {
        same_size("length", permutation.0.len(), self.0.words().ones())
    }
}

into_iterator!(BinaryTreePermutations);

delegate!(BinaryTreePermutations, BinaryTreePermutation, Insertion);

code! {
    /// The labels of a full k-ary tree in preorder. The root has 1, and each internal node in turn
    /// gives its children the next k labels, the highest to the first child.
    KaryTreePermutation(u32), validate_kary
}

fn validate_kary(labels: &[u32]) -> Result<(), Error> {
    check_permutation(labels)?;
    let arity = match *labels {
        [1] => return Ok(()),
        [1, first_child, ..] => first_child as usize - 1,
        _ => return Err(invalid_code(0, "the root comes first, with the label 1")),
    };
    if arity < 2 || !(labels.len() - 1).is_multiple_of(arity) {
        let rule =
            format!("this must be k + 1, for an arity k ≥ 2 that divides {}", labels.len() - 1);
        return Err(invalid_code(1, rule));
    }
    let insertion = Insertion::kary(Words::trees(labels.len() / arity, arity)?);
    insertion.first_fault(labels).map_or(Ok(()), |(position, expected)| {
        let rule = format!(
            "{} is neither the next sibling, {expected}, nor a first child",
            labels[position]
        );
        Err(invalid_code(position, rule))
    })
}

impl KaryTreePermutation {
    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        self.arity().map_or(0, |arity| self.0.len() / arity)
    }

    /// The number of children of each internal node, unless there is none.
    pub fn arity(&self) -> Option<usize> {
        self.0.get(1).map(|&first_child| first_child as usize - 1)
    }
}

/// The permutations of the k-ary trees of one size, in lexicographic order, which is B-order.
///
/// A Fuss-Catalan number counts them. The tree without internal nodes has the permutation `1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct KaryTreePermutations(Insertion);

impl KaryTreePermutations {
    /// The trees with `internal` nodes of `arity` children each. The arity is at least 2.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if the arity is below 2, and [`Error::TooLarge`] if the codes
    /// would be past the [limit](arborank_core::limits) on length.
    pub fn new(internal: usize, arity: usize) -> Result<Self, Error> {
        Ok(Self(Insertion::kary(Words::trees(internal, arity)?)))
    }

    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        self.0.words().ones()
    }

    /// The number of children of each internal node.
    pub fn arity(&self) -> usize {
        self.0.words().stride()
    }
}

impl Family for KaryTreePermutations {
    type Code = KaryTreePermutation;

    fn check(&self, permutation: &KaryTreePermutation) -> Result<(), Error> {
        self.0.words().check_trees(permutation.internal_count(), permutation.arity())
    }
}

into_iterator!(KaryTreePermutations);

delegate!(KaryTreePermutations, KaryTreePermutation, Insertion);
