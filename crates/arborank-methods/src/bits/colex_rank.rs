//! Ranks in colexicographic order, which is the lexicographic order of the words read backwards.
//!
//! A binary tree's word, read backwards with its letters exchanged, is such a word again, so the
//! lexicographic engine ranks it. For a higher arity the prefixes have no closed form, and
//! [`Prefixes`] counts them by subtractions alone.

use std::borrow::Cow;

use arborank_core::Error;
use arborank_core::engine::{
    Arithmetic, Big, Letter, Ranking, Recoded, Rng, Sampling, numbers, within,
};

use super::{ColexPositions, ColexWords, Words, is_one, positions_of, word_of};
use crate::Either;

/// The prefixes of words that have a given number of zeros, by their number of ones.
///
/// A prefix ends in a zero or in a one, so `P(ones, zeros − 1) = P(ones, zeros) − P(ones − 1, zeros)`.
/// A prefix with `(k − 1) · ones` zeros is a whole tree, which is where each count starts.
struct Prefixes<A> {
    /// The last entry is for the ones of the prefix at hand. Those for too few ones to allow the zeros
    /// still count whole trees.
    by_ones: Vec<A>,
    zeros: usize,
    zeros_per_one: usize,
}

impl<A: Arithmetic> Prefixes<A> {
    /// The whole words, given the numbers of trees with 0, 1, 2, … internal nodes.
    fn new(words: &Words, trees: &[A]) -> Self {
        let zeros = words.length - words.ones;
        Self { by_ones: trees.to_vec(), zeros, zeros_per_one: words.stride - 1 }
    }

    fn fewest_ones(&self) -> usize {
        self.zeros.div_ceil(self.zeros_per_one)
    }

    /// The prefixes that end in a zero, unless none can end in a one.
    fn ending_in_zero(&self) -> Option<A> {
        let [.., ending_in_one, all] = &self.by_ones[self.fewest_ones()..] else { return None };
        let mut difference = all.clone();
        difference -= ending_in_one;
        Some(difference)
    }

    /// Takes the last letter off the prefix.
    fn remove(&mut self, one: bool) {
        if one {
            self.by_ones.pop();
            return;
        }
        for ones in (self.fewest_ones() + 1..self.by_ones.len()).rev() {
            let (fewer, rest) = self.by_ones.split_at_mut(ones);
            rest[0] -= &fewer[ones - 1];
        }
        self.zeros -= 1;
    }
}

/// The word read backwards, with its letters exchanged.
fn mirror_image<L: Letter, M: Letter>(word: &[L]) -> Vec<M> {
    word.iter().rev().map(|letter| M::at(1 - letter.index())).collect()
}

impl<L: Letter> Ranking<Vec<L>> for ColexWords {
    /// The lexicographic engine's tables for binary trees, or the numbers of trees of each size.
    type Tables<A: Arithmetic> = Either<<Words as Ranking<Vec<bool>>>::Tables<A>, Vec<A>>;

    fn total(&self) -> Result<Big, Error> {
        Ranking::<Vec<bool>>::total(&self.trees)
    }

    fn headroom(&self) -> Result<u64, Error> {
        let Words { length, ones, stride, .. } = self.trees;
        if stride > 2 {
            let work = length as u128 * ones as u128;
            within("arity × internal nodes² (for colex ranks)", work, 100_000_000)?;
        }
        Ok(0)
    }

    fn tables<A: Arithmetic>(&self) -> Result<Self::Tables<A>, Error> {
        let Words { ones, stride, .. } = self.trees;
        if stride == 2 {
            return Ranking::<Vec<bool>>::tables(&self.trees).map(Either::A);
        }
        let trees = |internal| Ok(A::narrow(&numbers::forests(1, internal, stride as u64)?));
        (0..=ones as u64).map(trees).collect::<Result<_, _>>().map(Either::B)
    }

    fn rank_of<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, word: &Vec<L>) -> A {
        let mut prefixes = match tables {
            Either::A(tables) => {
                let image: Vec<bool> = mirror_image(word);
                return self.trees.rank_of(tables, count, &image).mirrored(count);
            }
            Either::B(trees) => Prefixes::new(&self.trees, trees),
        };
        let mut rank = A::default();
        for &letter in word.iter().rev() {
            if is_one(letter) {
                rank += &prefixes.ending_in_zero().unwrap_or_default();
            }
            prefixes.remove(is_one(letter));
        }
        rank
    }

    fn code_at<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, mut rank: A) -> Vec<L> {
        let mut prefixes = match tables {
            Either::A(tables) => {
                let image: Vec<bool> = self.trees.code_at(tables, count, rank.mirrored(count));
                return mirror_image(&image);
            }
            Either::B(trees) => Prefixes::new(&self.trees, trees),
        };
        let mut word = vec![L::at(0); self.trees.length];
        for letter in word.iter_mut().rev() {
            if let Some(skipped) = prefixes.ending_in_zero().filter(|skipped| *skipped <= rank) {
                rank -= &skipped;
                *letter = L::at(1);
            }
            prefixes.remove(is_one(*letter));
        }
        word
    }
}

impl<L: Letter> Sampling<Vec<L>> for ColexWords {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        Ok(())
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Vec<L> {
        self.trees.draw(&(), rng)
    }
}

impl Recoded for ColexPositions {
    type Member = Vec<u32>;
    type Plain = Vec<bool>;
    type Engine = ColexWords;

    fn engine(&self) -> &ColexWords {
        &self.words
    }

    fn decode<'a>(&self, positions: &'a Vec<u32>) -> Cow<'a, Vec<bool>> {
        Cow::Owned(word_of(positions, self.trees().length))
    }

    fn encode(&self, word: Vec<bool>) -> Vec<u32> {
        positions_of(&word)
    }
}
