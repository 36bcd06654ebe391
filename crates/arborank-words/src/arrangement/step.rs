//! The next arrangement: the last number that can move goes to the next free one.

use arborank_core::engine::{Digits, Direction, Stepping, Variation};

use super::taken::Taken;

/// The numbers that vary within a block lie in one window of this many, so a key can name the window
/// and have a bit for each of its numbers.
const WINDOW: u32 = u32::BITS;

/// More than one number varies within a block only while it has this many members at most.
const BLOCK_LIMIT: u32 = 240;

/// The sequences of k distinct numbers from 1 to n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Distinct {
    pub(super) n: u32,
    pub(super) k: u32,
    /// The numbers that vary within a block.
    variation: usize,
}

impl Distinct {
    pub(super) fn new(n: u32, k: u32) -> Self {
        let mut members = 1;
        let fits = |choices: &u32| {
            members *= choices;
            members <= BLOCK_LIMIT
        };
        let variation =
            if n <= WINDOW { (n.saturating_sub(k) + 1..=n).take_while(fits).count() } else { 1 };
        Self { n, k, variation }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.k > self.n
    }

    /// The index among the free numbers that a walk in this direction gives a position first.
    #[inline]
    fn entry(&self, position: usize, way: Direction) -> u32 {
        if way == Direction::Forward { 0 } else { self.n - 1 - position as u32 }
    }

    #[inline]
    fn complete(&self, numbers: &mut [u32], taken: &mut Taken, start: usize, way: Direction) {
        for (position, number) in numbers.iter_mut().enumerate().skip(start) {
            *number = taken.insert_nth(self.entry(position, way));
        }
    }
}

impl Stepping<Vec<u32>> for Distinct {
    type State = Taken;

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        (!self.is_empty()).then(|| match way {
            Direction::Forward => (1..=self.k).collect(),
            Direction::Backward => (self.n - self.k + 1..=self.n).rev().collect(),
        })
    }

    fn state(&self, numbers: &Vec<u32>) -> Taken {
        Taken::new(numbers)
    }

    fn step(&self, numbers: &mut Vec<u32>, taken: &mut Taken, way: Direction) -> bool {
        for position in (0..numbers.len()).rev() {
            let index = taken.remove(numbers[position]);
            if index != self.entry(position, way.reversed()) {
                let next = if way == Direction::Forward { index + 1 } else { index - 1 };
                numbers[position] = taken.insert_nth(next);
                self.complete(numbers, taken, position + 1, way);
                return true;
            }
        }
        // That was the last member, which is the first of a walk the other way.
        self.complete(numbers, taken, 0, way.reversed());
        false
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.k as usize, largest: self.n })
    }

    #[inline]
    fn variation(&self, numbers: &Vec<u32>, _: &Taken) -> Option<Variation> {
        let window = (numbers.last()? - 1) / WINDOW;
        let (start, first) = (numbers.len() - self.variation, window * WINDOW + 1);
        let mut free = u32::MAX >> WINDOW.saturating_sub(self.n + 1 - first);
        for number in &numbers[..start] {
            free ^= 1_u32.checked_shl(number.wrapping_sub(first)).unwrap_or(0);
        }
        Some(Variation::suffix(start, u64::from(window) << WINDOW | u64::from(free)))
    }

    fn rewind(
        &self,
        numbers: &mut Vec<u32>,
        taken: &mut Taken,
        variation: Variation,
        way: Direction,
    ) {
        let (window, mut free) = ((variation.key >> WINDOW) as u32, variation.key as u32);
        for &number in &numbers[variation.before..] {
            taken.remove(number);
        }
        for number in &mut numbers[variation.before..] {
            let bit = if way == Direction::Forward { free.trailing_zeros() } else { free.ilog2() };
            free ^= 1 << bit;
            *number = window * WINDOW + 1 + bit;
            taken.insert(*number);
        }
    }
}
