//! The same words, as the positions of their ones.

use std::borrow::Cow;

use arborank_core::Error;
use arborank_core::engine::{
    Digits, Direction, Letter, Recoded, Stepping, Variation, invalid_code, same_size,
};

use super::{Words, is_one};

/// The 1-based positions of the ones.
pub fn positions_of<L: Letter>(word: &[L]) -> Vec<u32> {
    (1..).zip(word).filter(|&(_, &letter)| is_one(letter)).map(|(position, _)| position).collect()
}

/// The word of this length with ones at these 1-based positions.
pub fn word_of<L: Letter>(positions: &[u32], length: usize) -> Vec<L> {
    let mut word = vec![L::at(0); length];
    positions.iter().for_each(|&position| word[position as usize - 1] = L::at(1));
    word
}

/// Steps the 1-based positions of the ones of [`Words`], in the order of the words: the reverse of
/// the positions' own lexicographic order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Positions(pub Words);

impl Positions {
    /// Checks that positions start at 1 or later and rise.
    pub fn check_rising(positions: &[u32]) -> Result<(), Error> {
        let mut previous = 0;
        for (index, &position) in positions.iter().enumerate() {
            if position <= previous {
                let rule = match index {
                    0 => "numbers start at 1, not 0".to_owned(),
                    _ if position == previous => format!("{position} is repeated"),
                    _ => format!("numbers must rise, but {position} follows {previous}"),
                };
                return Err(invalid_code(index, rule));
            }
            previous = position;
        }
        Ok(())
    }

    /// Checks that rising positions are those of one of the words.
    pub fn check(&self, quantity: &'static str, positions: &[u32]) -> Result<(), Error> {
        same_size(quantity, positions.len(), self.0.ones)?;
        match (0..positions.len()).find(|&index| positions[index] > self.highest(index)) {
            None => Ok(()),
            Some(index) => Err(invalid_code(
                index,
                format!(
                    "{} is above {}, the highest allowed here",
                    positions[index],
                    self.highest(index)
                ),
            )),
        }
    }

    #[inline]
    fn highest(&self, index: usize) -> u32 {
        self.0.latest(self.0.ones - index) as u32 + 1
    }

    /// Rewrites the positions from index `start` on, all above `floor`, as a walk in this direction
    /// first meets them.
    #[inline]
    fn arrange(&self, positions: &mut [u32], start: usize, floor: u32, way: Direction) {
        for (offset, position) in positions[start..].iter_mut().enumerate() {
            *position = match way {
                Direction::Forward => self.highest(start + offset),
                Direction::Backward => floor + 1 + offset as u32,
            };
        }
    }

    /// Steps, and returns the first index that changed.
    #[inline]
    pub fn step_from(&self, positions: &mut [u32], way: Direction) -> Option<usize> {
        let index = (0..positions.len()).rfind(|&index| match way {
            Direction::Forward => positions[index] > positions[..index].last().map_or(1, |p| p + 1),
            Direction::Backward => positions[index] < self.highest(index),
        })?;
        match way {
            Direction::Forward => positions[index] -= 1,
            Direction::Backward => positions[index] += 1,
        }
        self.arrange(positions, index + 1, positions[index], way);
        Some(index)
    }

    /// The last position before the letters that vary within a block.
    fn floor(&self) -> u32 {
        self.0.length.saturating_sub(self.0.tail) as u32
    }
}

impl Recoded for Positions {
    type Member = Vec<u32>;
    type Plain = Vec<bool>;
    type Engine = Words;

    fn engine(&self) -> &Words {
        &self.0
    }

    fn decode<'a>(&self, positions: &'a Vec<u32>) -> Cow<'a, Vec<bool>> {
        Cow::Owned(word_of(positions, self.0.length()))
    }

    fn encode(&self, word: Vec<bool>) -> Vec<u32> {
        positions_of(&word)
    }
}

impl Stepping<Vec<u32>> for Positions {
    type State = ();

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        let mut positions = vec![0; self.0.ones];
        self.arrange(&mut positions, 0, 0, way);
        Some(positions)
    }

    fn state(&self, _: &Vec<u32>) {}

    #[inline]
    fn step(&self, positions: &mut Vec<u32>, (): &mut (), way: Direction) -> bool {
        self.step_from(positions, way).is_some()
    }

    fn digits(&self) -> Option<Digits> {
        let largest = self.0.ones.checked_sub(1).map_or(0, |last| self.highest(last));
        Some(Digits { symbols: self.0.ones, largest })
    }

    #[inline]
    fn variation(&self, positions: &Vec<u32>, (): &()) -> Option<Variation> {
        let start = positions.partition_point(|&position| position <= self.floor());
        (start < positions.len()).then(|| Variation::suffix(start, start as u64))
    }

    fn rewind(&self, positions: &mut Vec<u32>, (): &mut (), variation: Variation, way: Direction) {
        self.arrange(positions, variation.before, self.floor(), way);
    }
}

/// Checks that numbers are, for the word of some k-ary tree, the ones before each zero.
pub fn check_levels(levels: impl ExactSizeIterator<Item = u32> + Clone) -> Result<(), Error> {
    let (length, mut previous) = (levels.len(), 1);
    for (position, level) in levels.clone().enumerate() {
        if level < previous {
            let rule =
                format!("numbers start at 1 and never fall, but {level} is below {previous}");
            return Err(invalid_code(position, rule));
        }
        previous = level;
    }
    let internal = previous as usize;
    if !length.is_multiple_of(internal) {
        let rule = format!("the last number, {internal}, must divide the length, {length}");
        return Err(invalid_code(length - 1, rule));
    }
    match levels
        .enumerate()
        .find(|&(position, level)| position >= level as usize * (length / internal))
    {
        None => Ok(()),
        Some((position, level)) => {
            let rule =
                format!("{level} internal node(s) have no room for this leaf and a later one");
            Err(invalid_code(position, rule))
        }
    }
}
