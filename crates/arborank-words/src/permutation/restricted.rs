//! Lexicographic stepping for the permutations that obey a rule at each position.
//!
//! A step works in place. The numbers after the position at hand are kept sorted, as the pool that
//! the position chooses from.

use std::cmp::Reverse;

use arborank_core::engine::{Digits, Direction, Stepping, Variation};
use arborank_methods::multiset::{KEY_LARGEST, sorted_key};

/// Which numbers may follow a prefix. Every prefix that it allows must have a completion.
pub trait Restriction {
    /// The numbers that vary within a block: 6 at most.
    const TAIL: usize;

    /// Whether `pool[index]` may follow `prefix`. The pool has all other numbers, rising or falling.
    fn allows(prefix: &[u32], pool: &[u32], index: usize) -> bool;

    /// What the completions of a prefix depend on besides their numbers, as a number below 16.
    fn context(_prefix: &[u32], _pool: &[u32]) -> u64 {
        0
    }
}

/// The permutations of `1..=n` that `R` allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Restricted<R> {
    pub(super) n: usize,
    pub(super) restriction: R,
}

/// Sorts numbers as a walk in this direction tries them.
fn sort(numbers: &mut [u32], way: Direction) {
    match way {
        Direction::Forward => numbers.sort_unstable(),
        Direction::Backward => numbers.sort_unstable_by_key(|&number| Reverse(number)),
    }
}

/// Moves `pool[index]` to the front, and leaves the others in their order.
#[inline]
fn choose(pool: &mut [u32], index: usize) {
    (0..index).rev().for_each(|at| pool.swap(at, at + 1));
}

/// Gives each position from `start` on the first number of its sorted pool that is allowed, unless
/// there is none.
fn complete<R: Restriction>(numbers: &mut [u32], start: usize) -> Option<()> {
    for position in start..numbers.len() {
        let (prefix, pool) = numbers.split_at_mut(position);
        choose(pool, (0..pool.len()).find(|&index| R::allows(prefix, pool, index))?);
    }
    Some(())
}

/// Moves to the nearest permutation that differs before index `end`.
fn step_before<R: Restriction>(numbers: &mut [u32], end: usize, way: Direction) -> bool {
    // Sorted against the walk, a pool starts with the numbers that are still to be tried.
    sort(&mut numbers[end..], way.reversed());
    for position in (0..end).rev() {
        let (prefix, pool) = numbers.split_at_mut(position);
        let mut untried = 0;
        while let Some(&next) = pool.get(untried + 1)
            && (next > pool[untried]) == (way == Direction::Forward)
        {
            pool.swap(untried, untried + 1);
            untried += 1;
        }
        if let Some(index) = (0..untried).rfind(|&index| R::allows(prefix, pool, index)) {
            choose(pool, index);
            pool[1..].reverse();
            return complete::<R>(numbers, position + 1).is_some();
        }
    }
    // That was the last member, which is the first of a walk the other way.
    complete::<R>(numbers, 0);
    false
}

impl<R: Restriction> Stepping<Vec<u32>> for Restricted<R> {
    type State = ();

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        let mut numbers: Vec<u32> = (1..=self.n as u32).collect();
        sort(&mut numbers, way);
        complete::<R>(&mut numbers, 0).map(|()| numbers)
    }

    fn state(&self, _: &Vec<u32>) {}

    #[inline]
    fn step(&self, numbers: &mut Vec<u32>, (): &mut (), way: Direction) -> bool {
        step_before::<R>(numbers, self.n, way)
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.n, largest: self.n as u32 })
    }

    #[inline]
    fn variation(&self, numbers: &Vec<u32>, (): &()) -> Option<Variation> {
        let start = self.n.checked_sub(R::TAIL).filter(|_| self.n <= KEY_LARGEST)?;
        let (prefix, pool) = numbers.split_at(start);
        Some(Variation::suffix(start, sorted_key(pool) << 4 | R::context(prefix, pool)))
    }

    fn rewind(&self, numbers: &mut Vec<u32>, (): &mut (), variation: Variation, way: Direction) {
        sort(&mut numbers[variation.before..], way);
        complete::<R>(numbers, variation.before);
    }

    #[inline]
    fn leap(
        &self,
        numbers: &mut Vec<u32>,
        (): &mut (),
        variation: Variation,
        way: Direction,
    ) -> bool {
        step_before::<R>(numbers, variation.before, way)
    }
}
