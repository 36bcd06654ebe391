//! The usual figure of an RNA: stems as ladders, and loops as circles.

mod circle;
mod geometry;
mod labels;
mod layout;
mod render;

use std::ops::Range;

use arborank_objects::Structure;
use geometry::Point;
pub use layout::loop_layout;

use crate::Error;
use crate::bases::Bases;

#[derive(Clone, Debug)]
pub(crate) struct Loops {
    points: Vec<Point>,
    pub(crate) bases: Bases,
    strands: Vec<Range<usize>>,
    pairs: Vec<(usize, usize, Bond)>,
}

/// How a pair is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Bond {
    /// A-U or G-C, or any pair whose bases are not known.
    Canonical,
    Wobble,
    Other,
    /// A pair that crosses those of the stems.
    Knot,
}

impl Loops {
    pub(crate) fn new(structure: &Structure, sequence: Option<&str>) -> Result<Self, Error> {
        let (bases, nested) = (Bases::new(structure, sequence)?, structure.without_pseudoknots()?);
        let bond = |(i, j)| match bases.letters() {
            _ if nested.partner(i).is_none() => (i, j, Bond::Knot),
            Some(letters) => (i, j, Bond::of([letters[i], letters[j]])),
            None => (i, j, Bond::Canonical),
        };
        let pairs = structure.pairs().map(bond).collect();
        Ok(Self {
            points: loop_layout(&nested)?,
            bases,
            strands: structure.strands().collect(),
            pairs,
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.points.len()
    }
}

impl Bond {
    fn of(letters: [char; 2]) -> Self {
        match letters.map(|letter| letter.to_ascii_uppercase()) {
            ['A', 'U' | 'T'] | ['U' | 'T', 'A'] | ['G', 'C'] | ['C', 'G'] => Self::Canonical,
            ['G', 'U' | 'T'] | ['U' | 'T', 'G'] => Self::Wobble,
            ['N', _] | [_, 'N'] => Self::Canonical,
            _ => Self::Other,
        }
    }
}
