//! The degree sequences of all trees with a given number of edges.

use arborank_core::engine::same_size;
use arborank_core::{Error, Family, delegate, into_iterator};
use arborank_methods::bits::Words;
use arborank_methods::lex::Lex;
use arborank_methods::lukasiewicz::Lukasiewicz;

use crate::DegreeSequence;

/// The degree sequences of the trees with n edges and any number of leaves, in B-order, which is
/// lexicographic: from the chain `1 1 … 1 0` to the star `n 0 … 0`.
///
/// A Catalan number counts them, and no edges give the single leaf, `0`. A step takes constant
/// amortised time, and a sample linear time. Ranks need no table.
///
/// ```
/// use arborank_phat::{Family, LukasiewiczWords};
///
/// let trees: Vec<String> = LukasiewiczWords::new(3)?.iter().map(|t| t.to_string()).collect();
/// assert_eq!(trees, ["1 1 1 0", "1 2 0 0", "2 0 1 0", "2 1 0 0", "3 0 0 0"]);
/// # Ok::<(), arborank_phat::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LukasiewiczWords(Lex<Lukasiewicz>);

impl LukasiewiczWords {
    /// The trees with this many edges.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if their Dyck words would be too long.
    pub fn new(edges: usize) -> Result<Self, Error> {
        Ok(Self(Lex(Lukasiewicz(Words::trees(edges, 2)?))))
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        let Self(Lex(Lukasiewicz(words))) = self;
        words.ones()
    }
}

impl Family for LukasiewiczWords {
    type Code = DegreeSequence;

    fn check(&self, degrees: &DegreeSequence) -> Result<(), Error> {
        same_size("edges", degrees.0.len() - 1, self.edge_count())
    }
}

into_iterator!(LukasiewiczWords);

delegate!(LukasiewiczWords, DegreeSequence, Lex<Lukasiewicz>);
