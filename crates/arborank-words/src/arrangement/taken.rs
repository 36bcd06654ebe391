//! The numbers that an arrangement has used, out of however many.

use arborank_work::checkpoint;

/// Some positive numbers, sorted. All others are free, and have indices from 0 in rising order.
#[derive(Clone, Debug, Default)]
pub struct Taken(Vec<u32>);

impl Taken {
    pub(super) fn new(numbers: &[u32]) -> Self {
        let mut sorted = numbers.to_vec();
        sorted.sort_unstable();
        Self(sorted)
    }

    /// How many of them are less than `number`.
    #[inline]
    fn below(&self, number: u32) -> usize {
        self.0.partition_point(|&taken| taken < number)
    }

    #[inline]
    fn insert_at(&mut self, place: usize, number: u32) {
        checkpoint((self.0.len() - place) / 8);
        self.0.insert(place, number);
    }

    /// Takes a free number, and returns the index that it had.
    pub(super) fn insert(&mut self, number: u32) -> u32 {
        let below = self.below(number);
        self.insert_at(below, number);
        number - 1 - below as u32
    }

    /// Takes the free number with this index, and returns it.
    #[inline]
    pub(super) fn insert_nth(&mut self, index: u32) -> u32 {
        let (mut below, mut above) = (0, self.0.len());
        while below < above {
            let middle = below.midpoint(above);
            let free_before = self.0[middle] - 1 - middle as u32;
            if free_before <= index { below = middle + 1 } else { above = middle }
        }
        let number = index + 1 + below as u32;
        self.insert_at(below, number);
        number
    }

    /// Frees a number, and returns the index that it gets.
    #[inline]
    pub(super) fn remove(&mut self, number: u32) -> u32 {
        let below = self.below(number);
        self.0.remove(below);
        number - 1 - below as u32
    }
}
