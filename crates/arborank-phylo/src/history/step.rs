//! The lineages that a merge may name.

use arborank_core::engine::{Digits, Direction};
use arborank_methods::sequences::{Key, Machine};

/// More lineages than this have too many histories for a block.
const MOST_IN_TAIL: usize = 5;

/// Chooses the two lineages of each merge in turn.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Merging {
    pub(super) leaves: u32,
}

/// The lineages that are left, as a ring of their smallest taxa through 0. One that is taken out keeps its links, and so
/// can be put back (Knuth, 2000).
#[derive(Clone, Debug)]
pub struct Ring {
    next: Vec<u32>,
    previous: Vec<u32>,
    named: Vec<u32>,
}

impl Ring {
    /// The first lineage of a merge that lacks its second.
    #[inline]
    fn waiting(&self) -> Option<u32> {
        self.named.last().copied().filter(|_| self.named.len() % 2 == 1)
    }

    #[inline]
    fn lineages(&self) -> usize {
        self.next.len() - 1 - self.named.len() / 2
    }
}

impl Machine for Merging {
    type State = Ring;

    fn start(&self) -> Option<Ring> {
        let (next, previous) =
            ((1..=self.leaves).chain([0]), [self.leaves].into_iter().chain(0..self.leaves));
        (self.leaves > 0).then(|| Ring {
            next: next.collect(),
            previous: previous.collect(),
            named: Vec::new(),
        })
    }

    #[inline]
    fn is_whole(&self, ring: &Ring) -> bool {
        ring.lineages() == 1
    }

    #[inline]
    fn next(&self, ring: &mut Ring, passed: Option<u32>, way: Direction) -> Option<u32> {
        // The choices lie between these two. The last lineage cannot come first in a merge.
        let (before, after) = ring.waiting().map_or((0, ring.previous[0]), |first| (first, 0));
        match way {
            Direction::Forward => {
                Some(ring.next[passed.unwrap_or(before) as usize]).filter(|&next| next != after)
            }
            Direction::Backward => {
                Some(ring.previous[passed.unwrap_or(after) as usize]).filter(|&next| next != before)
            }
        }
    }

    #[inline]
    fn push(&self, ring: &mut Ring, taxon: u32) {
        if ring.waiting().is_some() {
            let (previous, next) = (ring.previous[taxon as usize], ring.next[taxon as usize]);
            (ring.next[previous as usize], ring.previous[next as usize]) = (next, previous);
        }
        ring.named.push(taxon);
    }

    #[inline]
    fn pop(&self, ring: &mut Ring, taxon: u32) {
        ring.named.pop();
        if ring.waiting().is_some() {
            let (previous, next) = (ring.previous[taxon as usize], ring.next[taxon as usize]);
            (ring.next[previous as usize], ring.previous[next as usize]) = (taxon, taxon);
        }
    }

    #[inline]
    fn key(&self, ring: &mut Ring) -> Option<Key> {
        (ring.waiting().is_none() && ring.lineages() <= MOST_IN_TAIL).then_some(())?;
        let taxa = std::iter::successors(Some(0), |&taxon| Some(ring.next[taxon as usize]));
        Key::of(taxa.take(ring.lineages()).map(|taxon| ring.next[taxon as usize] - taxon - 1))
    }

    fn digits(&self) -> Digits {
        Digits { symbols: 2 * self.leaves.saturating_sub(1) as usize, largest: self.leaves }
    }
}
