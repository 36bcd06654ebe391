//! Subsets, combinations, compositions, permutations and tuples, after Manes (2021), and the partitions
//! of numbers and of sets.
//!
//! | code | family | example |
//! |---|---|---|
//! | [`Subset`] | [`Subsets`], [`BitCombinations`] | `01011` |
//! | [`Combination`] | [`Combinations`] | `2 4 5` |
//! | [`Multicombination`] | [`Multicombinations`], [`MultisetCombinations`] | `2 2 5` |
//! | [`Composition`] | [`Compositions`], [`RestrictedCompositions`] | `3 1 2` |
//! | [`BoundedComposition`] | [`BoundedCompositions`] | `3 0 2` |
//! | [`Permutation`] | [`Permutations`], [`Derangements`], [`AlternatingPermutations`] | `3 1 2` |
//! | [`MultisetPermutation`] | [`MultisetPermutations`], [`MultisetArrangements`] | `3 1 3` |
//! | [`Arrangement`] | [`Arrangements`] | `5 2 4` |
//! | [`Tuple`] | [`Tuples`] | `2 0 3` |
//! | [`Partition`] | [`Partitions`], [`RestrictedPartitions`] | `3 1 1` |
//! | [`SetPartition`] | [`SetPartitions`], [`RestrictedSetPartitions`], [`SetPartitionsWithSizes`] | `1 2 3 2` |
//!
//! The restricted families keep some [`Bounds`] on the sizes and the number of their parts.
//!
//! Each family is in lexicographic order unless `with_order` says otherwise, and
//! [`reversed`](Family::reversed) turns any order round. Elements count from 1. A code's `select` or
//! `split` applies it to a slice of your own items, without allocating:
//!
//! ```
//! use arborank_words::{Combinations, Family};
//!
//! let (fruit, mut pairs) = (["fig", "lime", "pear"], Vec::new());
//! let mut cursor = Combinations::new(fruit.len(), 2)?.cursor();
//! while let Some(pair) = cursor.advance() {
//!     pairs.push(pair.select(&fruit)?.map(|name| name.len()).sum::<usize>());
//! }
//! assert_eq!(pairs, [7, 7, 8]);
//! # Ok::<(), arborank_words::Error>(())
//! ```
//!
//! Unless a family says otherwise, its samples take linear time and its ranks need no table.

mod apply;
mod arrangement;
mod bounded;
mod bounds;
mod combination;
mod composition;
mod multiset;
mod partition;
mod permutation;
mod picks;
mod reservoir;
mod series;
mod set_partition;
mod subset;
mod triangle;
mod tuple;

pub use arborank_core::{Error, Family, Order};
pub use arrangement::{Arrangement, Arrangements};
pub use bounded::{BoundedComposition, BoundedCompositions};
pub use bounds::{Bounds, Sizes};
pub use combination::{
    BitCombinations, Combination, Combinations, Multicombination, Multicombinations,
};
pub use composition::{Composition, Compositions, RestrictedCompositions};
pub use multiset::{MultisetArrangements, MultisetCombinations};
pub use partition::{Partition, Partitions, RestrictedPartitions};
pub use permutation::{
    AlternatingPermutations, Derangements, MultisetPermutation, MultisetPermutations, Permutation,
    Permutations,
};
pub use reservoir::reservoir_sample;
pub use set_partition::{
    BlockLines, RestrictedSetPartitions, SetPartition, SetPartitions, SetPartitionsWithSizes,
};
pub use subset::{Subset, SubsetOrder, Subsets};
pub use tuple::{Tuple, Tuples};
