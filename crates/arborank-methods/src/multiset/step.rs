//! The next arrangement of a set or a multiset.

use std::iter;
use std::sync::Arc;

use arborank_core::Order;
use arborank_core::engine::{Digits, Direction, Rng, Stepping, Variation, random};

/// The arrangements of some numbers in one order. Colexicographic order is the lexicographic order of
/// the arrangements read backwards.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Multiset {
    length: usize,
    /// The copies of 1, 2 and so on, unless there is one of each.
    counts: Option<Arc<[u32]>>,
    backwards: bool,
}

impl Multiset {
    /// One copy of each of `1..=n`.
    pub fn of_set(n: u32) -> Self {
        Self { length: n as usize, counts: None, backwards: false }
    }

    /// `counts[0]` ones, `counts[1]` twos, and so on. Their sum is below 2^32.
    pub fn with_counts(counts: Arc<[u32]>) -> Self {
        Self { length: counts.iter().sum::<u32>() as usize, counts: Some(counts), backwards: false }
    }

    /// The same arrangements in another order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { backwards: order == Order::Colex, ..self }
    }

    /// Turns numbers into the order in which they are compared, or back.
    pub fn turned(&self, mut numbers: Vec<u32>) -> Vec<u32> {
        if self.backwards {
            numbers.reverse();
        }
        numbers
    }

    /// How many numbers there are in all.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The copies of 1, 2 and so on.
    pub fn counts(&self) -> Vec<u32> {
        self.counts.as_ref().map_or_else(|| vec![1; self.length], |counts| counts.to_vec())
    }

    /// A uniform arrangement.
    pub fn shuffled<R: Rng + ?Sized>(&self, rng: &mut R) -> Vec<u32> {
        let mut numbers = self.sorted();
        random::shuffle(&mut numbers, rng);
        numbers
    }

    fn sorted(&self) -> Vec<u32> {
        let Some(counts) = &self.counts else { return (1..=self.length as u32).collect() };
        counts
            .iter()
            .zip(1..)
            .flat_map(|(&count, number)| iter::repeat_n(number, count as usize))
            .collect()
    }

    fn largest(&self) -> usize {
        self.counts.as_ref().map_or(self.length, |counts| counts.len())
    }

    fn restate(&self, numbers: &[u32], four: &mut LastFour) {
        if let Some(&last) =
            numbers.last_chunk().filter(|_| self.counts.is_none() && !self.backwards)
        {
            let mut sorted = last;
            sorted.sort_unstable();
            four.endings.resize(24, last);
            arrange(sorted, &mut four.endings);
            four.place = four.endings.partition_point(|&ending| ending < last);
        }
    }

    /// Turns sorted numbers into the arrangement that a walk in this direction meets first.
    fn enter(&self, sorted: &mut [u32], way: Direction) {
        if way.reversed_if(self.backwards) == Direction::Backward {
            sorted.reverse();
        }
    }
}

/// The largest number that [`sorted_key`] takes.
pub const KEY_LARGEST: usize = 1023;

/// A key of 60 bits for a multiset of six numbers at most.
#[inline]
pub fn sorted_key(numbers: &[u32]) -> u64 {
    let mut sorted = [0; 6];
    sorted[..numbers.len()].copy_from_slice(numbers);
    sorted.sort_unstable();
    sorted.iter().fold(0, |key, &number| key << 10 | u64::from(number))
}

/// Swaps the last number that `precedes` a later one with the last such one, and reverses the rest.
#[inline(always)]
fn step_end(numbers: &mut [u32], precedes: impl Fn(u32, u32) -> bool) -> bool {
    let Some(pivot) = numbers.windows(2).rposition(|pair| precedes(pair[0], pair[1])) else {
        return false;
    };
    let [pivot, rest @ ..] = &mut numbers[pivot..] else { return false };
    if let Some(later) = rest.iter_mut().rfind(|later| precedes(*pivot, **later)) {
        std::mem::swap(pivot, later);
    }
    rest.reverse();
    true
}

/// The same, read backwards.
fn step_front(numbers: &mut [u32], precedes: impl Fn(u32, u32) -> bool) -> bool {
    let Some(before) = numbers.windows(2).position(|pair| precedes(pair[1], pair[0])) else {
        return false;
    };
    let partner = (0..before).find(|&index| precedes(numbers[before + 1], numbers[index]));
    numbers.swap(before + 1, partner.unwrap_or(before));
    numbers[..=before].reverse();
    true
}

/// The last four numbers of a permutation in lexicographic order, which are all that 23 steps in 24
/// change. Such a step is one copy, and compares nothing.
#[derive(Clone, Debug, Default)]
pub struct LastFour {
    /// Their 24 arrangements in order, or none. They are on the heap so that the rest of a cursor can
    /// stay in registers.
    endings: Vec<[u32; 4]>,
    /// The index of the current one.
    place: usize,
}

/// Fills `endings` with the arrangements of four rising numbers.
#[inline(always)]
fn arrange([a, b, c, d]: [u32; 4], endings: &mut [[u32; 4]]) {
    let after = |w, x, y, z| {
        [[w, x, y, z], [w, x, z, y], [w, y, x, z], [w, y, z, x], [w, z, x, y], [w, z, y, x]]
    };
    if let [first, second, third, fourth] = endings.as_chunks_mut().0 {
        (*first, *second) = (after(a, b, c, d), after(b, a, c, d));
        (*third, *fourth) = (after(c, a, b, d), after(d, a, b, c));
    }
}

/// Takes any step, and renews the `endings`.
#[inline(never)]
fn step_any(
    numbers: &mut [u32],
    endings: &mut [[u32; 4]],
    backwards: bool,
    way: Direction,
) -> bool {
    let moved = match (backwards, way) {
        (false, Direction::Forward) => step_end(numbers, |a, b| a < b),
        (false, Direction::Backward) => step_end(numbers, |a, b| a > b),
        (true, Direction::Forward) => step_front(numbers, |a, b| a < b),
        (true, Direction::Backward) => step_front(numbers, |a, b| a > b),
    };
    if moved && let [.., a, b, c, d] = *numbers {
        arrange(if way == Direction::Forward { [a, b, c, d] } else { [d, c, b, a] }, endings);
    }
    moved
}

impl Stepping<Vec<u32>> for Multiset {
    type State = LastFour;

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        let mut numbers = self.sorted();
        self.enter(&mut numbers, way);
        Some(numbers)
    }

    fn state(&self, numbers: &Vec<u32>) -> LastFour {
        let mut four = LastFour::default();
        self.restate(numbers, &mut four);
        four
    }

    #[inline]
    fn step(&self, numbers: &mut Vec<u32>, four: &mut LastFour, way: Direction) -> bool {
        let forward = way == Direction::Forward;
        let next = if forward { four.place + 1 } else { four.place.wrapping_sub(1) };
        if let (Some(&ending), Some(last)) = (four.endings.get(next), numbers.last_chunk_mut()) {
            (*last, four.place) = (ending, next);
            return true;
        }
        let moved = step_any(numbers, &mut four.endings, self.backwards, way);
        if moved {
            four.place = if forward { 0 } else { 23 };
        }
        moved
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.length, largest: self.largest() as u32 })
    }

    /// The key counts the copies of each number that varies, if those counts fit in a word. Otherwise
    /// it lists the numbers.
    #[inline]
    fn variation(&self, numbers: &Vec<u32>, _: &LastFour) -> Option<Variation> {
        let (count_bits, varying) = match (&self.counts, self.largest()) {
            (None, ..=64) => (Some(1), 6),
            (Some(_), largest @ ..=16) => {
                (Some(4), [15, 15, 15, 10, 8, 7].get(largest).copied().unwrap_or(6))
            }
            (_, ..=KEY_LARGEST) => (None, 6),
            _ => return None,
        };
        let fixed = self.length.saturating_sub(varying);
        let variation =
            if self.backwards { Variation::prefix(fixed, 0) } else { Variation::suffix(fixed, 0) };
        let key = match count_bits {
            Some(bits) => {
                variation.of(numbers).iter().map(|number| 1 << (bits * (number - 1))).sum()
            }
            None => sorted_key(variation.of(numbers)),
        };
        Some(Variation { key, ..variation })
    }

    fn rewind(
        &self,
        numbers: &mut Vec<u32>,
        four: &mut LastFour,
        variation: Variation,
        way: Direction,
    ) {
        let varying = &mut numbers[variation.range(self.length)];
        varying.sort_unstable();
        self.enter(varying, way);
        self.restate(numbers, four);
    }
}
