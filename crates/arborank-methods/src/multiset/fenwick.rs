//! A multiset of numbers with logarithmic order statistics (Fenwick 1994).

use arborank_work::checkpoint_at;

/// Entry `i − 1` counts the numbers in the range that ends at `i` and is as long as its lowest bit.
#[derive(Debug)]
pub struct Fenwick(Vec<u32>);

impl Fenwick {
    /// The multiset with `counts[i]` copies of `i + 1`.
    pub fn new(mut counts: Vec<u32>) -> Self {
        for index in 0..counts.len() {
            let count = counts[index];
            if let Some(parent) = counts.get_mut(index | (index + 1)) {
                *parent += count;
            }
        }
        Self(counts)
    }

    /// Removes one copy of a number.
    pub fn remove(&mut self, number: u32) {
        checkpoint_at(number as usize);
        let mut index = number as usize - 1;
        while let Some(count) = self.0.get_mut(index) {
            *count -= 1;
            index |= index + 1;
        }
    }

    /// How many are less than `number`.
    pub fn below(&self, number: u32) -> u32 {
        let (mut end, mut count) = (number as usize - 1, 0);
        while end > 0 {
            count += self.0[end - 1];
            end &= end - 1;
        }
        count
    }

    /// The number at this place in sorted order, from 0.
    pub fn nth(&self, mut place: u32) -> u32 {
        let mut smaller = 0;
        for bit in (0..=self.0.len().ilog2()).rev() {
            let count = self.0.get(smaller + (1 << bit) - 1).copied().unwrap_or(u32::MAX);
            let skip = count <= place;
            place -= if skip { count } else { 0 };
            smaller += usize::from(skip) << bit;
        }
        smaller as u32 + 1
    }
}
