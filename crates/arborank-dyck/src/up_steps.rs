//! Dyck words as the positions of their up steps.

use arborank_core::engine::same_size;
use arborank_core::{Error, Family, code, delegate, into_iterator};
use arborank_methods::bits::{Positions, Words, positions_of, word_of};

use crate::DyckWord;

code! {
    /// The positions, from 1, of the up steps of a Dyck word: `1 3 4` for `uduudd`. They rise, and
    /// the i-th is at most `2i − 1`.
    UpStepSequence(u32), validate
}

fn validate(positions: &[u32]) -> Result<(), Error> {
    Positions::check_rising(positions)?;
    Positions(Words::trees(positions.len(), 2)?).check("semilength", positions)
}

impl From<&DyckWord> for UpStepSequence {
    fn from(word: &DyckWord) -> Self {
        Self(positions_of(&word.0))
    }
}

impl From<&UpStepSequence> for DyckWord {
    fn from(positions: &UpStepSequence) -> Self {
        Self(word_of(&positions.0, 2 * positions.0.len()))
    }
}

/// The up-step sequences of one semilength, in lexicographic order: from `1 2 3 …` to `1 3 5 …`.
///
/// That is the reverse of the order of [`DyckWords`](crate::DyckWords).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UpStepSequences(Positions);

impl UpStepSequences {
    /// The sequences of `semilength` positions.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(semilength: usize) -> Result<Self, Error> {
        Ok(Self(Positions(Words::trees(semilength, 2)?)))
    }

    /// The number of up steps.
    pub fn semilength(&self) -> usize {
        let Positions(words) = self.0;
        words.ones()
    }
}

impl Family for UpStepSequences {
    type Code = UpStepSequence;

    fn check(&self, positions: &UpStepSequence) -> Result<(), Error> {
        same_size("semilength", positions.0.len(), self.semilength())
    }
}

into_iterator!(UpStepSequences);

delegate!(UpStepSequences, UpStepSequence, Positions, true);
