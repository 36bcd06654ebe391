//! The words of k-ary trees in the colexicographic order of the positions of their ones: the third
//! order of Trojanowski (1977, §VI). This module steps, and `colex_rank` ranks.

use arborank_core::engine::{Digits, Direction, Letter, Stepping, Variation};

use super::{Words, positions_of, word_of};

/// The most endings of all blocks together.
const MAX_ENDINGS: f64 = 100_000.0;

/// Steps the 1-based positions of the ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ColexPositions {
    pub(super) words: ColexWords,
}

/// Steps the words themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ColexWords {
    pub(super) trees: Words,
    /// The ones that vary within a block: the first so many.
    head: usize,
}

impl ColexWords {
    /// The words of these trees.
    pub fn new(trees: Words) -> Self {
        // With the one that follows it, each ending is a tree of `head + 1` internal nodes.
        let fits = |&head: &usize| {
            let factor = |i| ((trees.stride - 1) * (head + 1) + i) as f64 / i as f64;
            (2..=head + 1).map(factor).product::<f64>() <= MAX_ENDINGS
        };
        Self { trees, head: (1..trees.ones).take_while(fits).count() }
    }

    /// The same words in lexicographic order.
    pub fn trees(&self) -> &Words {
        &self.trees
    }

    /// The highest position of the one with this index.
    #[inline]
    fn highest(&self, index: usize) -> u32 {
        (self.trees.stride * index + 1) as u32
    }

    /// Rewrites the first positions, all below `next`, as a walk in this direction first meets them.
    #[inline]
    fn arrange(&self, head: &mut [u32], next: u32, way: Direction) {
        let length = head.len();
        for (index, position) in head.iter_mut().enumerate() {
            *position = match way {
                Direction::Forward => index as u32 + 1,
                Direction::Backward => self.highest(index).min(next - (length - index) as u32),
            };
        }
    }

    /// Moves the first one that can, from index `start` on, and returns its index.
    #[inline]
    fn step_from(&self, positions: &mut [u32], start: usize, way: Direction) -> Option<usize> {
        let index = (start..positions.len()).find(|&index| {
            let position = positions[index];
            match way {
                Direction::Forward => {
                    position < self.highest(index)
                        && positions.get(index + 1) != Some(&(position + 1))
                }
                Direction::Backward => position > index as u32 + 1,
            }
        })?;
        let (head, rest) = positions.split_at_mut(index);
        rest[0] = if way == Direction::Forward { rest[0] + 1 } else { rest[0] - 1 };
        self.arrange(head, rest[0], way);
        Some(index)
    }

    /// The position of the first one that is fixed within a block, which is the block's key.
    #[inline]
    fn first_fixed(&self, positions: &[u32]) -> Option<u32> {
        (self.head > 1).then(|| positions[self.head])
    }

    fn rewind_positions(&self, positions: &mut [u32], way: Direction) {
        let (head, rest) = positions.split_at_mut(self.head);
        self.arrange(head, rest[0], way);
    }
}

impl ColexPositions {
    /// The positions of the ones in the words of these trees.
    pub fn new(trees: Words) -> Self {
        Self { words: ColexWords::new(trees) }
    }

    /// The words in lexicographic order.
    pub fn trees(&self) -> &Words {
        &self.words.trees
    }
}

impl Stepping<Vec<u32>> for ColexPositions {
    type State = ();

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        let mut positions = vec![0; self.trees().ones];
        self.words.arrange(&mut positions, u32::MAX, way);
        Some(positions)
    }

    fn state(&self, _: &Vec<u32>) {}

    #[inline]
    fn step(&self, positions: &mut Vec<u32>, (): &mut (), way: Direction) -> bool {
        self.words.step_from(positions, 0, way).is_some()
    }

    fn digits(&self) -> Option<Digits> {
        let ones = self.trees().ones;
        Some(Digits { symbols: ones, largest: self.words.highest(ones.saturating_sub(1)) })
    }

    #[inline]
    fn variation(&self, positions: &Vec<u32>, (): &()) -> Option<Variation> {
        let key = self.words.first_fixed(positions)?;
        Some(Variation::prefix(positions.len() - self.words.head, key.into()))
    }

    fn rewind(&self, positions: &mut Vec<u32>, (): &mut (), _: Variation, way: Direction) {
        self.words.rewind_positions(positions, way);
    }

    #[inline]
    fn leap(&self, positions: &mut Vec<u32>, (): &mut (), _: Variation, way: Direction) -> bool {
        self.words.step_from(positions, self.words.head, way).is_some()
    }
}

/// Brings a word up to date after the ones up to index `last` have moved. That one has moved by one
/// place at most, and the others are before it.
#[inline]
fn respell<L: Letter>(word: &mut [L], positions: &[u32], last: usize) {
    let end = positions[last] as usize + 1;
    word[..end].fill(L::at(0));
    for &position in positions.iter().take_while(|&&position| position as usize <= end) {
        word[position as usize - 1] = L::at(1);
    }
}

impl<L: Letter> Stepping<Vec<L>> for ColexWords {
    /// The positions of the ones.
    type State = Vec<u32>;

    fn origin(&self, way: Direction) -> Option<Vec<L>> {
        Some(word_of(&ColexPositions { words: *self }.origin(way)?, self.trees.length))
    }

    fn state(&self, word: &Vec<L>) -> Vec<u32> {
        positions_of(word)
    }

    #[inline]
    fn step(&self, word: &mut Vec<L>, positions: &mut Vec<u32>, way: Direction) -> bool {
        self.step_from(positions, 0, way).map(|last| respell(word, positions, last)).is_some()
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.trees.length, largest: 1 })
    }

    #[inline]
    fn variation(&self, word: &Vec<L>, positions: &Vec<u32>) -> Option<Variation> {
        let key = self.first_fixed(positions)?;
        Some(Variation::prefix(word.len() + 1 - key as usize, key.into()))
    }

    fn rewind(&self, word: &mut Vec<L>, positions: &mut Vec<u32>, _: Variation, way: Direction) {
        self.rewind_positions(positions, way);
        respell(word, positions, self.head);
    }

    #[inline]
    fn leap(
        &self,
        word: &mut Vec<L>,
        positions: &mut Vec<u32>,
        _: Variation,
        way: Direction,
    ) -> bool {
        let moved = self.step_from(positions, self.head, way);
        moved.map(|last| respell(word, positions, last)).is_some()
    }
}
