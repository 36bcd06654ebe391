//! Dyck words.

use arborank_core::engine::{Letter, same_size};
use arborank_core::{Error, Family, code, delegate, into_iterator};
use arborank_methods::bits::{Words, check_ballot};

/// One step of a Dyck or Grand-Dyck path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum DyckStep {
    /// `d`.
    Down,
    /// `u`.
    Up,
}

impl Letter for DyckStep {
    const ALPHABET: &[(Self, u8)] = &[(Self::Down, b'd'), (Self::Up, b'u')];

    #[inline]
    fn index(self) -> usize {
        self as usize
    }
}

code! {
    /// A path of up and down steps that ends at the height where it starts and never goes below it,
    /// such as `uduudd`.
    DyckWord(DyckStep), validate
}

fn validate(steps: &[DyckStep]) -> Result<(), Error> {
    check_ballot(steps, 2, ["this d goes below the axis", "the word ends above the axis"])
}

impl DyckWord {
    /// The number of up steps.
    pub fn semilength(&self) -> usize {
        self.0.len() / 2
    }
}

/// The Dyck words of one semilength, in lexicographic order with `d < u`: from `udud…` to `uu…dd`.
///
/// A Catalan number counts them. Semilength 0 has one word, the empty one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DyckWords(Words);

impl DyckWords {
    /// The words with `semilength` up steps.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(semilength: usize) -> Result<Self, Error> {
        Words::trees(semilength, 2).map(Self)
    }

    /// The number of up steps.
    pub fn semilength(&self) -> usize {
        self.0.ones()
    }
}

impl Family for DyckWords {
    type Code = DyckWord;

    #[inline]
    fn check(&self, word: &DyckWord) -> Result<(), Error> {
        same_size("semilength", word.semilength(), self.0.ones())
    }
}

into_iterator!(DyckWords);

delegate!(DyckWords, DyckWord, Words);
