//! Rank and unrank: by a walk at any size, and by bytes for many short words.

use arborank_core::Error;
use arborank_core::engine::{Arithmetic, Big, Letter, Ranking, numbers};

use super::bytes::ByteTables;
use super::{Words, is_one};
use crate::walk::{Share, Walk};
use crate::{Earned, walk};

/// The letters still to come.
///
/// Free words number `binom(letters, ones)`. For trees, `letters` counts the last leaf too, the open
/// slots are `letters − stride · ones`, and the words number that times
/// `binom(letters, ones) / letters`.
struct Rest {
    letters: u64,
    ones: u64,
    stride: u64,
}

impl Rest {
    fn new(words: &Words) -> Self {
        let stride = words.stride as u64;
        Self {
            letters: words.length as u64 + u64::from(stride > 1),
            ones: words.ones as u64,
            stride,
        }
    }

    #[inline]
    fn weight_of(&self, letters: u64, ones: u64) -> u64 {
        if self.stride > 1 { letters - self.stride * ones } else { 1 }
    }

    #[inline]
    fn zero(&self) -> Share {
        let weight = self.weight_of(self.letters - 1, self.ones);
        Share { skipped: 0, numerator: self.letters - self.ones, weight }
    }
}

impl Walk for Rest {
    type Choice = bool;

    #[inline]
    fn weight(&self) -> u64 {
        self.weight_of(self.letters, self.ones)
    }

    #[inline]
    fn denominator(&self) -> Option<u64> {
        (self.ones > 0).then(|| self.letters - u64::from(self.stride > 1))
    }

    #[inline]
    fn share(&self, one: bool) -> Share {
        if !one {
            return self.zero();
        }
        let weight = self.weight_of(self.letters - 1, self.ones - 1);
        Share { skipped: self.zero().points(), numerator: self.ones, weight }
    }

    #[inline]
    fn choice_at(&self, point: u128) -> bool {
        point >= self.zero().points()
    }

    #[inline]
    fn take(&mut self, one: bool) {
        self.letters -= 1;
        self.ones -= u64::from(one);
    }
}

impl<L: Letter> Ranking<Vec<L>> for Words {
    type Tables<A: Arithmetic> = Earned<ByteTables<A>>;

    fn total(&self) -> Result<Big, Error> {
        match self.stride {
            1 => numbers::binomial(self.length as u64, self.ones as u64),
            arity => numbers::forests(self.tree_count() as u64, self.ones as u64, arity as u64),
        }
    }

    fn tables<A: Arithmetic>(&self) -> Result<Self::Tables<A>, Error> {
        Ok(Earned::default())
    }

    #[inline]
    fn rank_of<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, word: &Vec<L>) -> A {
        match self.earn(tables) {
            Some(tables) => tables.rank(word),
            None => self.walk_to_rank(count, word),
        }
    }

    #[inline]
    fn code_at<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, rank: A) -> Vec<L> {
        match self.earn(tables) {
            Some(tables) => tables.unrank(rank, self.length),
            None => self.walk_to_word(count, rank),
        }
    }
}

impl Words {
    #[inline]
    fn earn<'a, A: Arithmetic>(
        &self,
        tables: &'a Earned<ByteTables<A>>,
    ) -> Option<&'a ByteTables<A>> {
        (A::IS_WORD && ByteTables::<A>::suit(self)).then(|| tables.get(|| ByteTables::new(self)))?
    }

    #[inline(never)]
    fn walk_to_rank<L: Letter, A: Arithmetic>(&self, count: &A, word: &[L]) -> A {
        walk::rank(Rest::new(self), count, word.iter().map(|&letter| is_one(letter)))
    }

    #[inline(never)]
    fn walk_to_word<L: Letter, A: Arithmetic>(&self, count: &A, rank: A) -> Vec<L> {
        let mut word = Vec::with_capacity(self.length);
        walk::unrank(Rest::new(self), count, rank, |one| word.push(L::at(one.into())));
        word.resize(self.length, L::at(0));
        word
    }
}
