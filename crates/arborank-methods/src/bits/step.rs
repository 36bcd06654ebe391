//! Successor and predecessor, in constant amortised time for a fixed stride above 1.

use arborank_core::engine::{Digits, Direction, Letter, Stepping, Variation};

use super::{Words, count_ones, is_one};

impl Words {
    /// Rewrites the word from `start` on with this many ones, as a walk in this direction first
    /// meets them.
    fn arrange<L: Letter>(&self, word: &mut [L], start: usize, ones: usize, way: Direction) {
        word[start..].fill(L::at(0));
        match way {
            Direction::Forward => (1..=ones).for_each(|j| word[self.latest(j)] = L::at(1)),
            Direction::Backward => word[start..start + ones].fill(L::at(1)),
        }
    }

    /// The last run of ones sends its first one step left, and its others as far right as they go.
    #[inline]
    fn advance<L: Letter>(&self, word: &mut [L], end: &mut usize) -> bool {
        let Some(zero) = word[..*end].iter().rposition(|&letter| !is_one(letter)) else {
            return false;
        };
        let others = *end - zero - 2;
        word[zero] = L::at(1);
        word[zero + 1] = L::at(0);
        *end = zero + 1;
        for j in (1..=others).rev() {
            word[zero + 1 + j] = L::at(0);
        }
        for j in (1..=others).rev() {
            *end = self.latest(j) + 1;
            word[*end - 1] = L::at(1);
        }
        true
    }

    /// The last one that can go right takes one step, and those after it close up behind it.
    #[inline]
    fn retreat<L: Letter>(&self, word: &mut [L], end: &mut usize) -> bool {
        let stuck = (1..=self.ones).take_while(|&j| is_one(word[self.latest(j)])).count();
        if stuck == self.ones {
            return false;
        }
        (1..=stuck).for_each(|j| word[self.latest(j)] = L::at(0));
        let mover = end_of_ones(&word[..self.latest(stuck + 1).min(*end)]) - 1;
        word[mover] = L::at(0);
        *end = mover + stuck + 2;
        word[mover + 1..*end].fill(L::at(1));
        true
    }
}

/// One past the last one.
#[inline]
fn end_of_ones<L: Letter>(word: &[L]) -> usize {
    word.iter().rposition(|&letter| is_one(letter)).map_or(0, |last| last + 1)
}

impl<L: Letter> Stepping<Vec<L>> for Words {
    /// One past the last one.
    type State = usize;

    fn origin(&self, way: Direction) -> Option<Vec<L>> {
        let mut word = vec![L::at(0); self.length];
        self.arrange(&mut word, 0, self.ones, way);
        Some(word)
    }

    fn state(&self, word: &Vec<L>) -> usize {
        end_of_ones(word)
    }

    #[inline]
    fn step(&self, word: &mut Vec<L>, end: &mut usize, way: Direction) -> bool {
        match way {
            Direction::Forward => self.advance(word, end),
            Direction::Backward => self.retreat(word, end),
        }
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.length, largest: 1 })
    }

    #[inline]
    fn variation(&self, word: &Vec<L>, _: &usize) -> Option<Variation> {
        let start = self.length.saturating_sub(self.tail);
        Some(Variation::suffix(start, count_ones(&word[start..]) as u64))
    }

    fn rewind(&self, word: &mut Vec<L>, end: &mut usize, variation: Variation, way: Direction) {
        self.arrange(word, variation.before, variation.key as usize, way);
        *end = end_of_ones(word);
    }
}
