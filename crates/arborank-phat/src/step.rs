//! Successor and predecessor on the degrees themselves. They touch only the internal nodes that move,
//! where the general rules, which the other codes use, rewrite every leaf after them too.

use std::borrow::Cow;

use arborank_core::engine::{Digits, Direction, Recoded, Stepping, Variation};
use arborank_methods::degrees::{Degrees, Forest, Size};
use arborank_methods::lex::{Lex, Rules};

/// The nodes that vary within a block.
const TAIL: usize = 12;

/// Steps the degrees of the trees of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Direct(Degrees);

impl Direct {
    pub(crate) fn new(size: Size) -> Self {
        Self(Lex(size))
    }

    pub(crate) fn size(&self) -> Size {
        let Lex(size) = self.0;
        size
    }

    #[inline(always)]
    fn step_from(&self, degrees: &mut [u32], end: &mut usize, way: Direction) -> bool {
        let leaves = (degrees.len() - *end) as u32;
        let mut forest = Forest { trees: leaves, size: Size { internal: 0, leaves } };
        for at in (0..*end).rev() {
            let degree = std::mem::take(&mut degrees[at]);
            forest = forest.with_first(degree);
            let (least, greatest) = self.size().bounds(&forest);
            if degree != if way == Direction::Forward { greatest } else { least } {
                degrees[at] = self.size().neighbour(&forest, degree, way);
                let rest = self.size().after(&forest, degrees[at], &[]).unwrap_or(forest);
                *end = plant(degrees, at + 1, rest, way);
                return true;
            }
        }
        *end = plant(degrees, 0, forest, way.reversed());
        false
    }
}

/// Writes the forest that a walk in this direction meets first over zeros from `start` on, and returns
/// the end of the internal nodes, or `start` if it has none. They form a chain of single children
/// and one node that takes all spare leaves: at the bottom of the last tree, or at the top of the first.
#[inline(always)]
fn plant(
    degrees: &mut [u32],
    start: usize,
    Forest { trees, size }: Forest,
    way: Direction,
) -> usize {
    if size.internal == 0 {
        return start;
    }
    let first = if way == Direction::Forward { start + trees as usize - 1 } else { start };
    let end = first + size.internal as usize;
    degrees[first..end].iter_mut().for_each(|degree| *degree = 1);
    degrees[if way == Direction::Forward { end - 1 } else { first }] = size.leaves - trees + 1;
    end
}

impl Stepping<Vec<u32>> for Direct {
    /// One past the last internal node.
    type State = usize;

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        let mut degrees = (!self.size().is_empty()).then(|| vec![0; self.size().nodes()])?;
        plant(&mut degrees, 0, self.size().start()?, way);
        Some(degrees)
    }

    fn state(&self, degrees: &Vec<u32>) -> usize {
        degrees.iter().rposition(|&degree| degree > 0).map_or(0, |last| last + 1)
    }

    #[inline]
    fn step(&self, degrees: &mut Vec<u32>, end: &mut usize, way: Direction) -> bool {
        match (way, &mut degrees[..*end]) {
            // Most steps only move the last internal node before a leaf.
            (Direction::Forward, [.., leaf @ 0, last]) => {
                std::mem::swap(leaf, last);
                *end -= 1;
                true
            }
            (Direction::Forward, _) => self.step_from(degrees, end, Direction::Forward),
            (Direction::Backward, _) => self.step_from(degrees, end, Direction::Backward),
        }
    }

    fn digits(&self) -> Option<Digits> {
        self.size().digits()
    }

    #[inline]
    fn variation(&self, degrees: &Vec<u32>, _: &usize) -> Option<Variation> {
        let start = degrees.len().saturating_sub(TAIL);
        let forest = Forest::of(&degrees[start..]);
        Some(Variation::suffix(
            start,
            u64::from(forest.trees) << 32 | u64::from(forest.size.internal),
        ))
    }

    fn rewind(
        &self,
        degrees: &mut Vec<u32>,
        end: &mut usize,
        variation: Variation,
        way: Direction,
    ) {
        let forest = Forest::of(variation.of(degrees));
        degrees[variation.before..].fill(0);
        plant(degrees, variation.before, forest, way);
        *end = self.state(degrees);
    }
}

impl Recoded for Direct {
    type Member = Vec<u32>;
    type Plain = Vec<u32>;
    type Engine = Degrees;

    fn engine(&self) -> &Degrees {
        &self.0
    }

    fn decode<'a>(&self, degrees: &'a Vec<u32>) -> Cow<'a, Vec<u32>> {
        Cow::Borrowed(degrees)
    }

    fn encode(&self, degrees: Vec<u32>) -> Vec<u32> {
        degrees
    }
}
