//! Successor and predecessor, in constant amortised time for every k.
//!
//! The picks at their highest values form a suffix. The state is its start, so a step never scans
//! it, and moving a pick in or out of it touches no other (Mifsud 1963).

use arborank_core::engine::{Digits, Direction, Stepping, Variation};

use super::Picks;

/// The picks among this many highest elements vary within a block.
const TAIL: u32 = 15;
/// With this many elements for each pick, those blocks would be mostly empty. The last pick alone
/// varies then, unless the elements are so many that its endings would fill the table.
const SPARSE: usize = 10;
const MAX_SPARSE_UNIVERSE: u32 = 1024;

/// The picks, mirrored if `MIRRORED`. `changed` hears of each write: the index, the old value and the
/// new one, as they are in the slice.
struct View<'a, const MIRRORED: bool, C> {
    family: &'a Picks,
    picks: &'a mut [u32],
    changed: C,
}

impl Picks {
    /// The highest value at an index.
    #[inline]
    fn highest(&self, index: usize) -> u32 {
        self.n - (self.k - 1 - index) as u32 * self.gap
    }

    /// An index and a value as they are on the other side of the mirror, if there is one.
    #[inline]
    fn reflect(&self, mirrored: bool, index: usize) -> (usize, impl Fn(u32) -> u32 + use<>) {
        let end = self.n + 1;
        (if mirrored { self.k - 1 - index } else { index }, move |value| {
            if mirrored { end - value } else { value }
        })
    }

    #[inline]
    fn seen(&self, picks: &[u32], mirrored: bool, index: usize) -> u32 {
        let (index, value) = self.reflect(mirrored, index);
        value(picks[index])
    }

    #[inline]
    fn is_sparse(&self) -> bool {
        let universe = self.universe();
        self.k > 1 && universe <= MAX_SPARSE_UNIVERSE && universe as usize >= SPARSE * self.k
    }

    /// The elements up to this one are fixed within the block of these picks.
    #[inline]
    pub(super) fn floor(&self, picks: &[u32]) -> u32 {
        if self.is_sparse() {
            self.seen(picks, self.mirrored, self.k - 2) + self.spread(self.k - 2)
        } else {
            self.universe().saturating_sub(TAIL)
        }
    }

    /// The number of picks that are fixed within a block, and the last of them as the view has it.
    #[inline]
    pub(super) fn fixed(&self, picks: &[u32]) -> (usize, u32) {
        let (seen, floor) = (|index| self.seen(picks, self.mirrored, index), self.floor(picks));
        let last = (0..self.k).rfind(|&index| seen(index) + self.spread(index) <= floor);
        last.map_or((0, 0), |index| (index + 1, seen(index)))
    }

    /// The key of a block with this many `fixed` picks, whose endings also depend on `extra`. Sparse
    /// picks have a floor of their own in each block, which tells all the rest.
    #[inline]
    pub(super) fn key(&self, picks: &[u32], fixed: usize, extra: u32) -> u64 {
        u64::from(if self.is_sparse() { self.floor(picks) } else { extra }) << 32 | fixed as u64
    }

    /// A block that leaves the first `fixed` symbols of the view as they are.
    #[inline]
    pub(super) fn block(&self, fixed: usize, key: u64) -> Variation {
        if self.mirrored { Variation::prefix(fixed, key) } else { Variation::suffix(fixed, key) }
    }

    #[inline]
    pub(super) fn step_with(
        &self,
        picks: &mut [u32],
        loose: &mut usize,
        way: Direction,
        changed: impl FnMut(usize, u32, u32),
    ) -> bool {
        if self.mirrored {
            View::<true, _> { family: self, picks, changed }.step(loose, way.reversed())
        } else {
            View::<false, _> { family: self, picks, changed }.step(loose, way)
        }
    }

    /// Rearranges the picks from index `start` of the view on, above the element `floor`.
    pub(super) fn arrange_with(
        &self,
        picks: &mut [u32],
        (start, floor): (usize, u32),
        way: Direction,
        changed: impl FnMut(usize, u32, u32),
    ) {
        let lowest = (floor + 1).saturating_sub(self.spread(start)).max(1);
        if self.mirrored {
            View::<true, _> { family: self, picks, changed }.arrange(start, lowest, way.reversed());
        } else {
            View::<false, _> { family: self, picks, changed }.arrange(start, lowest, way);
        }
    }
}

impl<const MIRRORED: bool, C: FnMut(usize, u32, u32)> View<'_, MIRRORED, C> {
    #[inline]
    fn get(&self, index: usize) -> u32 {
        self.family.seen(self.picks, MIRRORED, index)
    }

    #[inline]
    fn set(&mut self, index: usize, value: u32) {
        let (index, reflected) = self.family.reflect(MIRRORED, index);
        let old = std::mem::replace(&mut self.picks[index], reflected(value));
        (self.changed)(index, old, reflected(value));
    }

    #[inline]
    fn arrange(&mut self, start: usize, mut lowest: u32, way: Direction) {
        for index in start..self.family.k {
            self.set(
                index,
                if way == Direction::Forward { lowest } else { self.family.highest(index) },
            );
            lowest += self.family.gap;
        }
    }

    /// `loose` is the number of picks below their highest values.
    #[inline]
    fn step(mut self, loose: &mut usize, way: Direction) -> bool {
        let &Picks { k, gap, .. } = self.family;
        if way == Direction::Forward {
            let Some(index) = loose.checked_sub(1) else { return false };
            let value = self.get(index) + 1;
            self.set(index, value);
            if value == self.family.highest(index) {
                *loose = index;
            } else if index + 1 < k {
                self.arrange(index + 1, value + gap, way);
                *loose = k;
            }
            return true;
        }
        let lowest = |index: usize| index.checked_sub(1).map_or(1, |before| self.get(before) + gap);
        let Some(index) = (0..k.min(*loose + 1)).rfind(|&index| self.get(index) > lowest(index))
        else {
            return false;
        };
        self.set(index, self.get(index) - 1);
        if index < *loose {
            self.arrange(index + 1, 0, way);
        }
        *loose = index + 1;
        true
    }
}

impl Stepping<Vec<u32>> for Picks {
    /// The number of picks below their highest values.
    type State = usize;

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        let mut picks = (!self.is_empty()).then(|| vec![0; self.k])?;
        self.arrange_with(&mut picks, (0, 0), way, |_, _, _| {});
        Some(picks)
    }

    fn state(&self, picks: &Vec<u32>) -> usize {
        let loose = |&index: &usize| self.seen(picks, self.mirrored, index) < self.highest(index);
        (0..self.k).rfind(loose).map_or(0, |index| index + 1)
    }

    #[inline]
    fn step(&self, picks: &mut Vec<u32>, loose: &mut usize, way: Direction) -> bool {
        self.step_with(picks, loose, way, |_, _, _| {})
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.k, largest: self.n })
    }

    #[inline]
    fn variation(&self, picks: &Vec<u32>, _: &usize) -> Option<Variation> {
        let (fixed, _) = self.fixed(picks);
        (fixed < self.k).then(|| self.block(fixed, self.key(picks, fixed, 0)))
    }

    fn rewind(
        &self,
        picks: &mut Vec<u32>,
        loose: &mut usize,
        variation: Variation,
        way: Direction,
    ) {
        let start = (variation.key as u32 as usize, self.floor(picks));
        self.arrange_with(picks, start, way, |_, _, _| {});
        *loose = self.state(picks);
    }
}
