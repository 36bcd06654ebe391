//! The distinct arrangements of a multiset of numbers from 1 up.
//!
//! One engine serves permutations, multiset permutations and the Prüfer codes with given degrees.

mod fenwick;
mod step;

pub use fenwick::Fenwick;
pub use step::{KEY_LARGEST, Multiset, sorted_key};

use arborank_core::Error;
use arborank_core::engine::{Arithmetic, Big, Ranking, Rng, Sampling, numbers};

use crate::walk;
use crate::walk::{Share, Walk};

impl Multiset {
    /// The index of the first of these positive numbers that is one copy too many.
    pub fn first_excess(&self, numbers: &[u32]) -> Option<usize> {
        let mut unused = self.counts();
        numbers.iter().position(|&number| match unused.get_mut(number as usize - 1) {
            Some(copies @ 1..) => {
                *copies -= 1;
                false
            }
            _ => true,
        })
    }

    fn unused(&self) -> Unused {
        let counts = self.counts();
        Unused { total: counts.iter().sum(), sorted: Fenwick::new(counts.clone()), counts }
    }
}

/// The numbers still to place. Each starts its own share of the arrangements.
struct Unused {
    total: u32,
    counts: Vec<u32>,
    sorted: Fenwick,
}

impl Walk for Unused {
    type Choice = u32;

    fn denominator(&self) -> Option<u64> {
        (self.total > 0).then_some(self.total.into())
    }

    fn share(&self, number: u32) -> Share {
        let numerator = self.counts[number as usize - 1].into();
        Share { skipped: self.sorted.below(number).into(), numerator, weight: 1 }
    }

    fn choice_at(&self, point: u128) -> u32 {
        self.sorted.nth(point as u32)
    }

    fn take(&mut self, number: u32) {
        self.total -= 1;
        self.counts[number as usize - 1] -= 1;
        self.sorted.remove(number);
    }
}

impl Ranking<Vec<u32>> for Multiset {
    type Tables<A: Arithmetic> = ();

    fn total(&self) -> Result<Big, Error> {
        numbers::multinomial(&self.counts().into_iter().map(u64::from).collect::<Vec<_>>())
    }

    fn tables<A: Arithmetic>(&self) -> Result<(), Error> {
        Ok(())
    }

    fn rank_of<A: Arithmetic>(&self, (): &(), count: &A, numbers: &Vec<u32>) -> A {
        walk::rank(self.unused(), count, self.turned(numbers.clone()))
    }

    fn code_at<A: Arithmetic>(&self, (): &(), count: &A, rank: A) -> Vec<u32> {
        let mut numbers = Vec::new();
        walk::unrank(self.unused(), count, rank, |number| numbers.push(number));
        self.turned(numbers)
    }
}

impl Sampling<Vec<u32>> for Multiset {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        Ok(())
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Vec<u32> {
        self.shuffled(rng)
    }
}
