//! The family.

use std::borrow::Cow;

use arborank_core::engine::{Digits, Recoded, Stepped, Variation};
use arborank_core::{Error, Family, into_iterator};
use arborank_methods::bits::Words;
use arborank_methods::lex::{Lex, Rules};

use crate::PSequence;

/// The P-sequences of the k-ary trees of one size, in B-order, which is lexicographic.
///
/// A Fuss-Catalan number counts them. The tree without internal nodes has the empty sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PSequences(Lex<Levels>);

impl PSequences {
    /// The trees with `internal` nodes of `arity` children each. The arity is at least 2.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if the arity is below 2, and [`Error::TooLarge`] if the codes
    /// would be past the [limit](arborank_core::limits) on length.
    pub fn new(internal: usize, arity: usize) -> Result<Self, Error> {
        Ok(Self(Lex(Levels { trees: Words::trees(internal, arity)? })))
    }

    /// The number of internal nodes.
    pub fn internal_count(&self) -> usize {
        self.engine().ones()
    }

    /// The number of children of each internal node.
    pub fn arity(&self) -> usize {
        self.engine().stride()
    }
}

impl Family for PSequences {
    type Code = PSequence;

    fn check(&self, p: &PSequence) -> Result<(), Error> {
        self.engine().check_trees(p.internal_count(), p.arity())
    }
}

into_iterator!(PSequences);

/// The rules of the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Levels {
    trees: Words,
}

/// What the leaves so far demand of the next.
#[derive(Clone, Copy, Debug)]
pub struct Floor {
    /// Its least level.
    level: u32,
    /// The leaves that fit at that level, this one included.
    room: u32,
}

impl Rules for Levels {
    type Place = Floor;

    fn start(&self) -> Option<Floor> {
        (self.trees.ones() > 0).then(|| Floor { level: 1, room: self.trees.stride() as u32 - 1 })
    }

    #[inline]
    fn bounds(&self, floor: &Floor) -> (u32, u32) {
        (floor.level, self.trees.ones() as u32)
    }

    #[inline]
    fn after(&self, floor: &Floor, level: u32, _: &[Floor]) -> Option<Floor> {
        let per_node = self.trees.stride() as u32 - 1;
        match floor.room + (level - floor.level) * per_node - 1 {
            0 if level == self.trees.ones() as u32 => None,
            0 => Some(Floor { level: level + 1, room: per_node }),
            room => Some(Floor { level, room }),
        }
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits {
            symbols: self.trees.length() - self.trees.ones(),
            largest: self.trees.ones() as u32,
        })
    }

    fn variation(&self, places: &[Floor]) -> Option<Variation> {
        let start = places.len().saturating_sub((6 + 2 * self.trees.stride()).min(40));
        Some(Variation::suffix(start, places.get(start)?.level.into()))
    }
}

impl Stepped for PSequences {
    type Member = PSequence;
    type Stepper = Lex<Levels>;

    #[inline]
    fn stepper(&self) -> &Lex<Levels> {
        &self.0
    }
}

impl Recoded for PSequences {
    type Member = PSequence;
    type Plain = Vec<bool>;
    type Engine = Words;

    fn engine(&self) -> &Words {
        let Lex(levels) = &self.0;
        &levels.trees
    }

    fn decode<'a>(&self, p: &'a PSequence) -> Cow<'a, Vec<bool>> {
        let mut word = vec![true; self.engine().length()];
        p.0.iter().enumerate().for_each(|(leaves, &level)| word[leaves + level as usize] = false);
        Cow::Owned(word)
    }

    fn encode(&self, word: Vec<bool>) -> PSequence {
        let leaves = (0..).zip(word).filter(|&(_, internal)| !internal);
        PSequence(leaves.zip(0..).map(|((position, _), leaves)| position - leaves).collect())
    }
}
