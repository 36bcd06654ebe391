//! Filling blocks one element at a time, so that each can still reach a size that is allowed.

use arborank_core::engine::{Digits, Direction};
use arborank_methods::sequences::{Key, Machine, first, untried};
use arborank_work::checkpoint;

use crate::bounds::Parts;

/// With more elements than this still to place, a listing looks for no block of its own.
pub(super) const MOST_IN_TAIL: u32 = 16;

/// Chooses the block of each element.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Filling(pub(super) Parts);

/// The blocks so far.
#[derive(Clone, Debug)]
pub struct Filled {
    pub(super) sizes: Vec<u32>,
    /// The elements still to place.
    pub(super) left: u32,
    /// The elements of the blocks, once each has grown to the nearest size that is allowed.
    claimed: u32,
}

impl Filled {
    /// The size of a block, which is 0 for the next new one.
    #[inline]
    pub(super) fn size(&self, block: u32) -> u32 {
        self.sizes.get(block as usize - 1).copied().unwrap_or(0)
    }
}

impl Filling {
    /// The nearest size that a block of this size can end with.
    #[inline]
    fn claim(&self, size: u32) -> u32 {
        match size {
            0 => 0,
            _ if self.0.is_interval() => size.max(self.0.smallest),
            _ => self.0.sizes.within(size..u32::MAX).next().unwrap_or(size),
        }
    }

    /// Whether a block of this size can take any number of elements up to `left`.
    #[inline]
    pub(super) fn is_free(&self, size: u32, left: u32) -> bool {
        self.0
            .sizes
            .ranges()
            .last()
            .is_some_and(|last| *last.start() as u32 <= size && size + left <= self.0.largest)
    }

    /// Whether the elements that no block has claimed can make new blocks, and grow the old ones to larger sizes.
    #[inline]
    fn can_finish(&self, filled: &Filled) -> bool {
        let (parts, used) = (&self.0, filled.sizes.len() as u32);
        let Some(spare) =
            parts.sum.checked_sub(filled.claimed).filter(|_| parts.row(used).is_some())
        else {
            return false;
        };
        let blocks = used + parts.most_after(used, spare);
        blocks >= parts.fewest
            && u64::from(blocks) * u64::from(parts.largest) >= u64::from(parts.sum)
            && (parts.is_interval()
                || parts.least_top(used, spare).is_some()
                || self.can_grow(filled, spare))
    }

    /// The same where the sizes have holes, and new blocks alone will not do: a problem of subset sums.
    fn can_grow(&self, filled: &Filled, spare: u32) -> bool {
        let (parts, used) = (&self.0, filled.sizes.len() as u32);
        let mut is_reached = Vec::from_iter((0..=spare).map(|taken| taken == 0));
        for claim in
            filled.sizes.iter().map(|&size| self.claim(size)).filter(|&claim| claim < parts.largest)
        {
            checkpoint(spare as usize);
            for before in (0..spare).rev() {
                let most = if is_reached[before as usize] { spare - before } else { continue };
                for taken in parts
                    .sizes
                    .within(claim + 1..claim + most + 1)
                    .map(|size| before + size - claim)
                {
                    is_reached[taken as usize] = true;
                    if parts.least_top(used, spare - taken).is_some() {
                        return true;
                    }
                }
            }
        }
        false
    }
}

impl Machine for Filling {
    type State = Filled;

    const MOST_ENDINGS: u32 = 1000;

    fn start(&self) -> Option<Filled> {
        (!self.0.is_empty()).then(|| Filled { sizes: Vec::new(), left: self.0.sum, claimed: 0 })
    }

    #[inline]
    fn is_whole(&self, filled: &Filled) -> bool {
        filled.left == 0
    }

    #[inline]
    fn next(&self, filled: &mut Filled, passed: Option<u32>, way: Direction) -> Option<u32> {
        // Blocks of one size fare alike.
        let mut refused = self.0.largest;
        first(untried(1..filled.sizes.len() as u32 + 2, passed, way), way, |block| {
            let size = filled.size(block);
            if size == self.0.largest || size == refused {
                return false;
            }
            // An element that the block has claimed changes nothing for the others.
            if size < self.claim(size) {
                return true;
            }
            self.push(filled, block);
            let is_allowed = self.can_finish(filled);
            self.pop(filled, block);
            refused = size;
            is_allowed
        })
    }

    #[inline]
    fn push(&self, filled: &mut Filled, block: u32) {
        let size = filled.size(block);
        filled.sizes.extend((size == 0).then_some(0));
        filled.sizes[block as usize - 1] += 1;
        filled.claimed += self.claim(size + 1) - self.claim(size);
        filled.left -= 1;
    }

    #[inline]
    fn pop(&self, filled: &mut Filled, block: u32) {
        let size = filled.size(block);
        filled.sizes[block as usize - 1] -= 1;
        filled.sizes.pop_if(|last| *last == 0);
        filled.claimed -= self.claim(size) - self.claim(size - 1);
        filled.left += 1;
    }

    #[inline]
    fn key(&self, &mut Filled { ref sizes, left, .. }: &mut Filled) -> Option<Key> {
        let open = sizes.iter().enumerate().filter(|&(_, &size)| size < self.0.largest);
        Key::of([Some(left).filter(|&left| left <= MOST_IN_TAIL)?, sizes.len() as u32])?
            .and_entries(
                open.map(|(block, &size)| (block, if self.is_free(size, left) { 0 } else { size })),
            )
    }

    fn digits(&self) -> Digits {
        Digits { symbols: self.0.sum as usize, largest: self.0.most_after(0, self.0.sum) }
    }
}
