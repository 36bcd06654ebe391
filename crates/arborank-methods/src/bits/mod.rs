//! Two-letter words with a given number of ones, in lexicographic order.
//!
//! One engine serves Dyck words, Zaks's x- and z-sequences, P-sequences, Trojanowski's permutations
//! and (without the ballot condition) Grand-Dyck paths and combinations.

mod bytes;
mod colex;
mod colex_rank;
mod positions;
mod rank;
mod step;

pub use colex::{ColexPositions, ColexWords};
pub use positions::{Positions, check_levels, positions_of, word_of};

use std::hint::select_unpredictable;

use arborank_core::Error;
use arborank_core::engine::{
    Letter, Sampling, check_arity, check_length, invalid_code, random, same_size,
};
use rand::Rng;

/// The words of `length` letters with `ones` ones, in which the j-th one from the end is followed
/// by at least `j · stride − 1` letters.
///
/// A stride of 1 allows every word. A stride of k, with `length = k · ones`, allows the preorder
/// words of k-ary trees (1 for an internal node) without their last leaf. Each further letter adds a
/// tree, which makes them forests.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Words {
    length: usize,
    ones: usize,
    stride: usize,
    /// The number of letters that vary within a block.
    tail: usize,
}

impl Words {
    /// All arrangements, with `ones ≤ length < 2^32`.
    pub fn free(length: usize, ones: usize) -> Self {
        Self { length, ones, stride: 1, tail: 15 }
    }

    /// The words of the k-ary trees with this many internal nodes.
    pub fn trees(internal: usize, arity: usize) -> Result<Self, Error> {
        check_arity(internal, arity)?;
        // These give all blocks together a few tens of thousands of endings.
        let tail = [16, 21, 24, 27].get(arity - 2).copied().unwrap_or(32);
        Ok(Self { length: internal * arity, ones: internal, stride: arity, tail })
    }

    /// The words of the forests of this many k-ary trees, which is at least 1.
    pub fn forests(trees: usize, internal: usize, arity: usize) -> Result<Self, Error> {
        let one_tree = Self::trees(internal, arity)?;
        check_length(one_tree.length as u128 + trees as u128)?;
        Ok(Self { length: one_tree.length + trees - 1, ..one_tree })
    }

    /// The number of trees in a forest, for a stride above 1.
    fn tree_count(&self) -> usize {
        self.length + 1 - self.stride * self.ones
    }

    /// The number of letters that vary within a block.
    pub fn tail_length(&self) -> usize {
        self.tail
    }

    /// The number of letters.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The number of ones: of internal nodes, for trees.
    pub fn ones(&self) -> usize {
        self.ones
    }

    /// The arity, for trees.
    pub fn stride(&self) -> usize {
        self.stride
    }

    /// Refuses trees of another size. The tree without internal nodes has no arity of its own.
    #[inline]
    pub fn check_trees(&self, internal: usize, arity: Option<usize>) -> Result<(), Error> {
        same_size("arity", arity.unwrap_or(self.stride), self.stride)?;
        same_size("internal nodes", internal, self.ones)
    }

    /// The highest index of the j-th one from the end, counting j from 1.
    #[inline]
    fn latest(&self, j: usize) -> usize {
        self.length - self.stride * j
    }
}

/// Whether a letter of a two-letter alphabet is the higher one.
#[inline]
pub fn is_one<L: Letter>(letter: L) -> bool {
    letter.index() == 1
}

/// The number of ones.
#[inline]
pub fn count_ones<L: Letter>(word: &[L]) -> usize {
    word.iter().map(|letter| letter.index() as u32).sum::<u32>() as usize
}

/// Checks that a word is that of a tree of this arity. The rules say what it means that a zero comes
/// at height 0, and that the word ends above it.
pub fn check_ballot<L: Letter>(word: &[L], arity: usize, rules: [&str; 2]) -> Result<(), Error> {
    let mut height = 0_i64;
    for (position, letter) in word.iter().enumerate() {
        height += (letter.index() * arity) as i64 - 1;
        if height < 0 {
            return Err(invalid_code(position, rules[0]));
        }
    }
    if height == 0 { Ok(()) } else { Err(invalid_code(word.len(), rules[1])) }
}

impl<L: Letter> Sampling<Vec<L>> for Words {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        Ok(())
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Vec<L> {
        let last_leaf = usize::from(self.stride > 1);
        let bits = random::selection((self.length + last_leaf) as u32, self.ones as u32, rng);
        let mut word: Vec<L> = bits.map(|bit| L::at(bit.into())).collect();
        if self.stride > 1 {
            let rise = |letter| select_unpredictable(is_one(letter), self.stride as i32 - 1, -1);
            random::rotate_to_forest(&mut word, self.tree_count() as u32, rise, rng);
            word.pop();
        }
        word
    }
}
