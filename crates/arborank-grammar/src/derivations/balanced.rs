//! Samples that show all of a grammar.

use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::Rng;

use super::Derivations;
use crate::balance::Weighted;
use crate::{Cover, Derivation, Grammar};

/// Draws derivations in which every alternative that fits turns up often. It is cheap to clone.
///
/// Uniform members of a real grammar are mostly one long name or comment. These are drawn by weights that are tuned
/// for the sizes of their family, and each of those sizes is equally likely. A weight that the grammar gives keeps
/// its ratio to the mean of its siblings. A generator gives the same derivations on every platform.
///
/// ```
/// use arborank_grammar::{Derivations, Format, Grammar};
/// use rand::SeedableRng;
///
/// let grammar: Grammar = r#"value ::= "null" | "'" [a-z]* "'" | "[" value ("," value)* "]""#.parse()?;
/// let balanced = Derivations::new(&grammar, 60)?.balanced()?;
/// let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
/// let texts: Vec<String> =
///     (0..20).map(|_| grammar.render(&balanced.sample(&mut rng), Format::Text)).collect::<Result<_, _>>()?;
/// assert!(texts.iter().all(|text| text.len() == 60));
/// assert!(texts.iter().filter(|text| text.contains("null")).count() > 10);
/// assert!(balanced.cover(&mut rng).members.len() <= 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Balanced {
    grammar: Grammar,
    weighted: Arc<Weighted>,
}

impl Derivations {
    /// Tunes the weights for [`Balanced`] samples. For the grammar of a programming language, that takes about a
    /// second at a size of 200, and up to half a minute at some thousands.
    ///
    /// # Errors
    ///
    /// If the family is empty, if every member has weight 0, or if the table would be past the
    /// [limits](crate::limits).
    pub fn balanced(&self) -> Result<Balanced, Error> {
        let weighted = Weighted::balanced(self.grammar().definition(), &self.occupied_sizes())?;
        Ok(Balanced { grammar: self.grammar().clone(), weighted: weighted.into() })
    }
}

impl Balanced {
    /// One derivation. [`Grammar::spell`] turns it into a text with random tokens.
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Derivation {
        Derivation(self.weighted.draw(self.weighted.any_size(rng), rng))
    }

    /// A few derivations that together use every alternative that fits. Those inside tokens do not count.
    pub fn cover<R: Rng + ?Sized>(&self, rng: &mut R) -> Cover<Derivation> {
        self.weighted.cover(
            rng,
            |choices| Some(Derivation(choices)),
            |own, rng| self.grammar.can_spell(own, rng),
        )
    }
}
