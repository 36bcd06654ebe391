//! Dyck words in colexicographic order.

use arborank_core::engine::same_size;
use arborank_core::{Error, Family, delegate, into_iterator};
use arborank_methods::bits::{ColexWords, Words};

use crate::DyckWord;

/// The Dyck words of one semilength, by the position of the last up step, then of the one before it,
/// and so on: from `uu…dd` to `udud…`.
///
/// This is the third order of Trojanowski (1977, §VI). The count and the costs are those of
/// [`DyckWords`](crate::DyckWords).
///
/// ```
/// use arborank_dyck::{ColexDyckWords, Family};
///
/// let words: Vec<String> = ColexDyckWords::new(3)?.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["uuuddd", "uududd", "uduudd", "uuddud", "ududud"]);
/// # Ok::<(), arborank_dyck::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ColexDyckWords(ColexWords);

impl ColexDyckWords {
    /// The words with `semilength` up steps.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the words would be too long.
    pub fn new(semilength: usize) -> Result<Self, Error> {
        Ok(Self(ColexWords::new(Words::trees(semilength, 2)?)))
    }

    /// The number of up steps.
    pub fn semilength(&self) -> usize {
        self.0.trees().ones()
    }
}

impl Family for ColexDyckWords {
    type Code = DyckWord;

    fn check(&self, word: &DyckWord) -> Result<(), Error> {
        same_size("semilength", word.semilength(), self.semilength())
    }
}

into_iterator!(ColexDyckWords);

delegate!(ColexDyckWords, DyckWord, ColexWords);
