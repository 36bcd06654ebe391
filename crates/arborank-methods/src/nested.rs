//! Trees written as one number a node, in preorder, where a node's number splits the gap that it
//! starts into the part inside the node and the part after it.
//!
//! The A-orders are lexicographic on such numbers.

use std::borrow::Cow;

use arborank_core::engine::Arithmetic;

/// A row of siblings that is still to be filled with one or more nodes.
pub trait Gap: Copy {
    /// What is left to fill below a first node with this number, and to its right.
    fn split(self, value: u32) -> (Option<Self>, Option<Self>);
}

/// The gap that a node starts, with the stack of gaps that wait to the right of its ancestors.
///
/// The stack is linked through the slots of earlier nodes, so each node keeps its own in constant
/// space.
#[derive(Clone, Copy, Debug)]
pub struct Slot<G> {
    /// The gap that the node starts.
    pub gap: G,
    /// The top of the stack, if `link` is not `EMPTY`.
    waiting: G,
    /// The earlier slot whose stack is the rest of this one's.
    link: u32,
}

const EMPTY: u32 = u32::MAX;

impl<G: Gap> Slot<G> {
    /// The slot of the root.
    pub fn root(gap: G) -> Self {
        Self { gap, waiting: gap, link: EMPTY }
    }

    /// The slot after this one, which has this index and gets this number.
    #[inline]
    pub fn after(&self, index: usize, value: u32, earlier: impl Fn(usize) -> Self) -> Option<Self> {
        match self.gap.split(value) {
            (Some(gap), Some(waiting)) => Some(Self { gap, waiting, link: index as u32 }),
            (Some(gap), None) | (None, Some(gap)) => Some(Self { gap, ..*self }),
            (None, None) => self.pop(earlier),
        }
    }

    #[inline]
    fn pop(&self, earlier: impl Fn(usize) -> Self) -> Option<Self> {
        (self.link != EMPTY).then(|| Self { gap: self.waiting, ..earlier(self.link as usize) })
    }

    /// The gap that the node starts, and then those that wait, the innermost first.
    #[inline]
    pub fn gaps(&self, earlier: impl Fn(usize) -> Self) -> impl Iterator<Item = G> {
        std::iter::successors(Some(*self), move |slot| slot.pop(&earlier)).map(|slot| slot.gap)
    }

    /// A number that tells apart the stacks of gaps, given a positive width that tells apart the
    /// gaps. It has as many bits as the widths sum to.
    #[inline]
    pub fn key(&self, earlier: impl Fn(usize) -> Self, width: impl Fn(G) -> u32) -> u64 {
        self.gaps(earlier).fold(0, |key, gap| (key << 1 | 1) << (width(gap) - 1))
    }
}

/// The number of ways to fill each gap, for gaps whose parts are filled independently.
pub trait Counts<A: Arithmetic> {
    /// The kind of gap.
    type Gap: Gap;

    /// The least and the greatest number of a gap's first node. All between are allowed.
    fn bounds(&self, gap: Self::Gap) -> (u32, u32);

    /// The number of ways to fill a gap.
    fn fillings(&self, gap: Self::Gap) -> Cow<'_, A>;

    /// The number of ways to fill a gap with a first node of this number.
    fn starting_with(&self, gap: Self::Gap, value: u32) -> A {
        match gap.split(value) {
            (Some(inside), Some(rest)) => self.fillings(inside).times(&self.fillings(rest)),
            (Some(part), None) | (None, Some(part)) => self.fillings(part).into_owned(),
            (None, None) => A::small(1),
        }
    }
}

/// The gap that each node of a filling of `root` starts.
pub fn gaps<G: Gap>(root: G, values: &[u32]) -> Vec<G> {
    let (mut gaps, mut waiting) = (Vec::with_capacity(values.len()), vec![root]);
    for &value in values {
        let Some(gap) = waiting.pop() else { break };
        let (inside, rest) = gap.split(value);
        waiting.extend(rest.into_iter().chain(inside));
        gaps.push(gap);
    }
    gaps
}

/// The lexicographic rank of a filling of `root`.
///
/// The fillings with a lower first number are summed from whichever end of the range is nearer, as
/// their total is known. A node then costs the size of its smaller part, and a tree `O(n log n)`
/// products.
pub fn rank<A: Arithmetic, C: Counts<A>>(counts: &C, root: C::Gap, values: &[u32]) -> A {
    let mut ranks: Vec<A> = Vec::new();
    for (&gap, &value) in gaps(root, values).iter().zip(values).rev() {
        let (inside, rest) = gap.split(value);
        let mut rank = inside.and_then(|_| ranks.pop()).unwrap_or_default();
        if let Some(rest) = rest {
            if !rank.is_zero() {
                rank = rank.times(&counts.fillings(rest));
            }
            rank += &ranks.pop().unwrap_or_default();
        }
        let (least, greatest) = counts.bounds(gap);
        if value - least <= greatest - value + 1 {
            (least..value).for_each(|lower| rank += &counts.starting_with(gap, lower));
        } else {
            rank += &counts.fillings(gap);
            (value..=greatest).for_each(|higher| rank -= &counts.starting_with(gap, higher));
        }
        ranks.push(rank);
    }
    ranks.pop().unwrap_or_default()
}

/// The filling of `root` with this rank.
pub fn unrank<A: Arithmetic, C: Counts<A>>(counts: &C, root: C::Gap, rank: A) -> Vec<u32> {
    let (mut values, mut waiting) = (Vec::new(), vec![(root, rank)]);
    while let Some((gap, mut rank)) = waiting.pop() {
        let value = first_number(counts, gap, &mut rank);
        values.push(value);
        match gap.split(value) {
            (Some(inside), Some(rest)) => {
                let (inside_rank, rest_rank) = rank.div_rem(&counts.fillings(rest));
                waiting.extend([(rest, rest_rank), (inside, inside_rank)]);
            }
            (Some(part), None) | (None, Some(part)) => waiting.push((part, rank)),
            (None, None) => {}
        }
    }
    values
}

/// Finds the first number from both ends in turn, and leaves the rank among the fillings with it.
fn first_number<A: Arithmetic, C: Counts<A>>(counts: &C, gap: C::Gap, rank: &mut A) -> u32 {
    let (mut least, mut greatest) = counts.bounds(gap);
    let mut undecided: Option<A> = None;
    while least < greatest {
        let lowest = counts.starting_with(gap, least);
        if *rank < lowest {
            break;
        }
        *rank -= &lowest;
        least += 1;

        let undecided = undecided.get_or_insert_with(|| counts.fillings(gap).into_owned());
        *undecided -= &lowest;
        *undecided -= &counts.starting_with(gap, greatest);
        if *rank >= *undecided {
            *rank -= undecided;
            return greatest;
        }
        greatest -= 1;
    }
    least
}
