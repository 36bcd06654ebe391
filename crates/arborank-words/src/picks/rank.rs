//! Ranks and samples. Dense combinations are two-letter words; sparse ones are sums of binomial
//! coefficients, whose cost does not grow with n.

use std::collections::BTreeSet;

use arborank_core::Error;
use arborank_core::engine::{Arithmetic, Big, Ranking, Rng, Sampling, numbers, random, within};
use arborank_core::limits::MAX_CODE_LENGTH;
use arborank_methods::bits::{Words, positions_of, word_of};
use arborank_work::checkpoint;

use super::Picks;

type WordTables<A> = <Words as Ranking<Vec<bool>>>::Tables<A>;

/// A coefficient that is at most the count, which is within the limit.
fn binomial(n: u32, k: usize) -> Big {
    numbers::binomial(n.into(), k as u64).unwrap_or_default()
}

impl Picks {
    fn words(&self) -> Option<Words> {
        let (n, k) = (self.universe() as usize, self.k);
        (n <= MAX_CODE_LENGTH && n / 16 <= k.saturating_mul(k)).then(|| Words::free(n, k))
    }

    /// The combination without repetition whose lexicographic rank counts: the mirror image, if any.
    fn elements(&self, picks: &[u32]) -> Vec<u32> {
        let elements = picks.iter().enumerate().map(|(index, pick)| pick + self.spread(index));
        self.reflected(elements.collect())
    }

    fn reflected(&self, mut elements: Vec<u32>) -> Vec<u32> {
        if self.mirrored {
            elements.reverse();
            elements.iter_mut().for_each(|element| *element = self.universe() + 1 - *element);
        }
        elements
    }

    fn unspread(&self, mut elements: Vec<u32>) -> Vec<u32> {
        elements.iter_mut().enumerate().for_each(|(index, element)| *element -= self.spread(index));
        elements
    }

    /// The combination that has `later` others after it in lexicographic order.
    fn sparse_elements(&self, mut later: Big) -> Vec<u32> {
        let mut bound = self.universe();
        let element = |k| {
            // The greatest number of higher elements whose combinations are all later.
            let mut higher = k as u32 - 1;
            while bound - higher > 1 {
                let middle = higher.midpoint(bound);
                *(if binomial(middle, k) <= later { &mut higher } else { &mut bound }) = middle;
            }
            later -= &binomial(higher, k);
            bound = higher;
            self.universe() - higher
        };
        (1..=self.k).rev().map(element).collect()
    }
}

/// Both methods count the combinations after one in lexicographic order, and for a mirror image that
/// is the colexicographic rank.
impl Ranking<Vec<u32>> for Picks {
    type Tables<A: Arithmetic> = WordTables<A>;

    fn total(&self) -> Result<Big, Error> {
        numbers::binomial(self.universe().into(), self.k as u64)
    }

    fn headroom(&self) -> Result<u64, Error> {
        if self.universe() as usize > MAX_CODE_LENGTH {
            within("k (for ranks with n above 200000000)", self.k as u128, 2000)?;
        }
        Ok(0)
    }

    fn tables<A: Arithmetic>(&self) -> Result<WordTables<A>, Error> {
        Ok(WordTables::default())
    }

    fn rank_of<A: Arithmetic>(&self, tables: &WordTables<A>, count: &A, picks: &Vec<u32>) -> A {
        let elements = self.elements(picks);
        let later = match self.words() {
            Some(words) => {
                words.rank_of(tables, count, &word_of::<bool>(&elements, words.length()))
            }
            None => {
                let mut later = Big::default();
                for (index, element) in elements.iter().enumerate() {
                    later += &binomial(self.universe() - element, self.k - index);
                }
                A::narrow(&later)
            }
        };
        if self.mirrored { later } else { later.mirrored(count) }
    }

    fn code_at<A: Arithmetic>(&self, tables: &WordTables<A>, count: &A, rank: A) -> Vec<u32> {
        let later = if self.mirrored { rank } else { rank.mirrored(count) };
        self.unspread(self.reflected(match self.words() {
            Some(words) => {
                positions_of::<bool>(&Ranking::<Vec<bool>>::code_at(&words, tables, count, later))
            }
            None => self.sparse_elements(later.widen()),
        }))
    }
}

impl Sampling<Vec<u32>> for Picks {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        if self.is_empty() { Err(Error::Empty) } else { Ok(()) }
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Vec<u32> {
        let (n, k) = (self.universe(), self.k as u32);
        if n / 32 <= k {
            let chosen = random::selection(n, k, rng).zip(1..).filter(|&(chosen, _)| chosen);
            return self.unspread(chosen.map(|(_, element)| element).collect());
        }
        // Floyd's method (Bentley and Floyd 1987) takes k draws, however large n is.
        let mut chosen = BTreeSet::new();
        for top in n - k + 1..=n {
            checkpoint(256);
            if !chosen.insert(1 + random::below(top, rng)) {
                chosen.insert(top);
            }
        }
        self.unspread(chosen.into_iter().collect())
    }
}
