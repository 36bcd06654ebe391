//! Taking numbers from a multiset, one at a time.

use std::ops::Range;
use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::{Digits, Direction, check_length, invalid_code, same_size};
use arborank_methods::sequences::{Key, Machine, first, untried};

/// With more numbers than this still to take, a listing looks for no block.
const MOST_IN_TAIL: u32 = 32;

/// Which way the numbers must run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Slope {
    Any,
    Rising,
    Falling,
}

/// Chooses `length` numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Taking {
    /// The copies of 1, 2 and so on, but no more than can be taken.
    pub(super) copies: Arc<[u32]>,
    /// The copies of all numbers below 1, below 2, and so on to one past the last.
    below: Arc<[u64]>,
    pub(super) length: u32,
    pub(super) slope: Slope,
}

/// The numbers so far, and the copies that they leave.
#[derive(Clone, Debug)]
pub struct Stock {
    taken: Vec<u32>,
    pub(super) copies: Vec<u32>,
}

impl Taking {
    pub(super) fn new(counts: &[usize], length: usize, slope: Slope) -> Result<Self, Error> {
        check_length(length.max(counts.len()) as u128)?;
        let copies: Arc<[u32]> = counts.iter().map(|&count| count.min(length) as u32).collect();
        let sums = copies.iter().scan(0, |sum, &copies| {
            *sum += u64::from(copies);
            Some(*sum)
        });
        Ok(Self {
            below: [0].into_iter().chain(sums).collect(),
            copies,
            length: length as u32,
            slope,
        })
    }

    /// The copies of all numbers.
    pub(super) fn supply(&self) -> u64 {
        self.below[self.copies.len()]
    }

    #[inline]
    pub(super) fn left(&self, stock: &Stock) -> u32 {
        self.length - stock.taken.len() as u32
    }

    pub(super) fn check(&self, numbers: &[u32]) -> Result<(), Error> {
        same_size("length", numbers.len(), self.length as usize)?;
        let mut unused = self.copies.to_vec();
        for (position, &number) in numbers.iter().enumerate() {
            match unused.get_mut(number as usize - 1) {
                Some(copies @ 1..) => *copies -= 1,
                _ => {
                    return Err(invalid_code(
                        position,
                        format!("there is no further copy of {number}"),
                    ));
                }
            }
        }
        Ok(())
    }

    /// The numbers that keep the slope.
    #[inline]
    fn reach(&self, stock: &Stock) -> Range<u32> {
        match (self.slope, stock.taken.last()) {
            (Slope::Rising, Some(&last)) => last..self.below.len() as u32,
            (Slope::Falling, Some(&last)) => 1..last + 1,
            _ => 1..self.below.len() as u32,
        }
    }
}

impl Machine for Taking {
    type State = Stock;

    const MOST_ENDINGS: u32 = 500;

    fn start(&self) -> Option<Stock> {
        (self.supply() >= u64::from(self.length))
            .then(|| Stock { taken: Vec::new(), copies: self.copies.to_vec() })
    }

    #[inline]
    fn is_whole(&self, stock: &Stock) -> bool {
        self.left(stock) == 0
    }

    #[inline]
    fn next(&self, stock: &mut Stock, passed: Option<u32>, way: Direction) -> Option<u32> {
        first(untried(self.reach(stock), passed, way), way, |number| {
            let own = stock.copies[number as usize - 1];
            let beyond = match self.slope {
                Slope::Any => self.length.into(),
                Slope::Rising => self.supply() - self.below[number as usize],
                Slope::Falling => self.below[number as usize - 1],
            };
            own > 0 && u64::from(own) + beyond >= u64::from(self.left(stock))
        })
    }

    #[inline]
    fn push(&self, stock: &mut Stock, number: u32) {
        stock.taken.push(number);
        stock.copies[number as usize - 1] -= 1;
    }

    #[inline]
    fn pop(&self, stock: &mut Stock, number: u32) {
        stock.taken.pop();
        stock.copies[number as usize - 1] += 1;
    }

    #[inline]
    fn key(&self, stock: &mut Stock) -> Option<Key> {
        let left = Some(self.left(stock)).filter(|&left| left <= MOST_IN_TAIL)?;
        if self.slope != Slope::Any {
            // No number beyond the last has been touched.
            let &last = stock.taken.last()?;
            return Key::of([left, last, stock.copies[last as usize - 1].min(left)]);
        }
        let usable =
            |(place, &copies): (usize, &u32)| Some((place, copies.min(left).checked_sub(1)?));
        Key::of([left])?.and_entries(stock.copies.iter().enumerate().filter_map(usable))
    }

    fn digits(&self) -> Digits {
        Digits { symbols: self.length as usize, largest: self.copies.len() as u32 }
    }
}
