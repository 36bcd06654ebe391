//! Successor and predecessor: the last part that can move does, and the rest are placed anew.
//!
//! A typical partition ends in many ones, so a cursor knows where they start. Most steps forward then
//! just join two of them (Zoghbi and Stojmenović 1998).

use arborank_core::engine::{Digits, Direction, Stepping, Variation};

/// A block starts where the sum still to place is at most this, for a diagram whose shorter side can
/// be 0, 1, 2, … long. A thin diagram has few shapes, so it may be large.
const TAIL_SUMS: [u32; 7] = [0, 1000, 150, 60, 40, 30, 24];

/// A block's key has this many bits for each number of its [`Rest`].
const KEY_BITS: u32 = 20;

/// The partitions of a sum, perhaps into a fixed number of parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Falling {
    pub(super) sum: u32,
    pub(super) parts: Option<usize>,
}

/// What is still to place.
#[derive(Clone, Copy, Debug)]
struct Rest {
    sum: u32,
    /// The largest that the next part can be.
    largest: u32,
    /// The number of parts, or 0 if it is free.
    parts: u32,
}

impl Rest {
    #[inline]
    fn new(sum: u32, bound: u32, parts: u32) -> Self {
        Self { sum, largest: bound.min(sum - parts.saturating_sub(1)), parts }
    }

    /// Whether a walk in this direction can move on from this next part.
    #[inline]
    fn can_leave(self, part: u32, way: Direction) -> bool {
        match (way, self.parts) {
            (Direction::Forward, _) => part < self.largest,
            (Direction::Backward, 0) => part > 1,
            (Direction::Backward, parts) => part > self.sum.div_ceil(parts),
        }
    }

    #[inline]
    fn after(self, part: u32) -> Self {
        Self::new(self.sum - part, part, self.parts.saturating_sub(1))
    }

    /// Appends the first completion in this direction, and returns the index at which its ones start.
    #[inline]
    fn complete(mut self, parts: &mut Vec<u32>, way: Direction) -> usize {
        let ones = match (way, self.parts) {
            (Direction::Forward, 0) => self.sum,
            // The parts are as equal as they can be.
            (Direction::Forward, count) if self.sum < 2 * count => {
                push_copies(parts, 2, self.sum - count);
                2 * count - self.sum
            }
            (Direction::Forward, count) => {
                push_copies(parts, self.sum / count + 1, self.sum % count);
                push_copies(parts, self.sum / count, count - self.sum % count);
                0
            }
            (Direction::Backward, _) => {
                while self.largest > 1 {
                    parts.push(self.largest);
                    self = self.after(self.largest);
                }
                self.sum
            }
        };
        push_copies(parts, 1, ones);
        parts.len() - ones as usize
    }

    /// Whether its partitions are few enough for a block. A last part alone makes none.
    #[inline]
    fn is_small(self) -> bool {
        let side = if self.parts == 0 { self.largest } else { self.parts.min(self.largest - 1) };
        self.sum - self.parts <= TAIL_SUMS[side.min(6) as usize]
            && self.sum >> KEY_BITS == 0
            && self.parts != 1
    }
}

/// Copies of a fixed width mispredict less than a loop over each one.
#[inline(always)]
fn push_copies(parts: &mut Vec<u32>, part: u32, copies: u32) {
    let length = parts.len() + copies as usize;
    loop {
        parts.extend_from_slice(&[part; 12]);
        if parts.len() >= length {
            return parts.truncate(length);
        }
    }
}

/// The successor, where the number of parts is free.
#[inline(always)]
fn advance(parts: &mut Vec<u32>, large: &mut usize) -> bool {
    if let Some([first_one, _, ..]) = parts.get_mut(*large..) {
        *first_one = 2;
        parts.pop();
        *large += 1;
        return true;
    }
    // The run of equal parts before the last part grows at its front, and all after that become ones.
    let [.., part, mut freed] = parts[..] else { return false };
    let mut front = parts.len() - 2;
    while front > 0 && parts[front - 1] == part {
        (front, freed) = (front - 1, freed + part);
    }
    (parts[front], *large) = (part + 1, front + 1);
    parts.truncate(front + 1);
    push_copies(parts, 1, freed - 1);
    true
}

impl Falling {
    pub(super) fn is_empty(&self) -> bool {
        self.parts.is_some_and(|parts| parts > self.sum as usize || (parts == 0 && self.sum > 0))
    }

    /// What follows these first parts, if it has this sum.
    #[inline]
    fn rest(&self, first: &[u32], sum: u32) -> Rest {
        let parts = self.parts.map_or(0, |parts| parts - first.len());
        Rest::new(sum, first.last().copied().unwrap_or(sum), parts as u32)
    }

    /// Moves to the nearest partition that differs before index `end`.
    fn step_before(
        &self,
        parts: &mut Vec<u32>,
        large: &mut usize,
        end: usize,
        way: Direction,
    ) -> bool {
        // Of the ones, only the first can move.
        let end = end.min(*large + 1);
        let mut sum: u32 = parts[end..].iter().sum();
        for index in (0..end).rev() {
            sum += parts[index];
            let rest = self.rest(&parts[..index], sum);
            if rest.can_leave(parts[index], way) {
                let part =
                    if way == Direction::Forward { parts[index] + 1 } else { parts[index] - 1 };
                parts[index] = part;
                parts.truncate(index + 1);
                *large = rest.after(part).complete(parts, way) - usize::from(part == 1);
                return true;
            }
        }
        false
    }
}

impl Stepping<Vec<u32>> for Falling {
    /// The number of parts above 1.
    type State = usize;

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        (!self.is_empty()).then(|| {
            let mut parts = Vec::new();
            self.rest(&[], self.sum).complete(&mut parts, way);
            parts
        })
    }

    fn state(&self, parts: &Vec<u32>) -> usize {
        parts.partition_point(|&part| part > 1)
    }

    #[inline(always)]
    fn step(&self, parts: &mut Vec<u32>, large: &mut usize, way: Direction) -> bool {
        if self.parts.is_none() && way == Direction::Forward {
            return advance(parts, large);
        }
        self.step_before(parts, large, parts.len(), way)
    }

    fn digits(&self) -> Option<Digits> {
        let symbols = self.parts.unwrap_or(self.sum as usize);
        let later_parts = self.parts.unwrap_or(1).saturating_sub(1);
        Some(Digits { symbols, largest: (self.sum as usize).saturating_sub(later_parts) as u32 })
    }

    /// The first part is in no block, as its text has no space before it.
    #[inline]
    fn variation(&self, parts: &Vec<u32>, _: &usize) -> Option<Variation> {
        let mut rest = self.rest(&[], self.sum);
        let start = 1 + parts[..parts.len().checked_sub(1)?].iter().position(|&part| {
            rest = rest.after(part);
            rest.is_small()
        })?;
        let [sum, largest, parts] = [rest.sum, rest.largest, rest.parts].map(u64::from);
        Some(Variation::suffix(start, (sum << KEY_BITS | largest) << KEY_BITS | parts))
    }

    fn rewind(
        &self,
        parts: &mut Vec<u32>,
        large: &mut usize,
        variation: Variation,
        way: Direction,
    ) {
        let sum = parts.drain(variation.before..).sum();
        self.rest(parts, sum).complete(parts, way);
        *large = self.state(parts);
    }

    #[inline]
    fn leap(
        &self,
        parts: &mut Vec<u32>,
        large: &mut usize,
        variation: Variation,
        way: Direction,
    ) -> bool {
        self.step_before(parts, large, variation.before, way)
    }
}
