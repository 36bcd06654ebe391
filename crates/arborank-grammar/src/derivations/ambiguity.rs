//! A quick search for a text with two derivations.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::Derivations;
use crate::balance::Weighted;
use crate::{Derivation, Format, TextError};

/// The sizes that are tried lie within this of the least, and are at most [`LARGEST`].
const ROOM: usize = 24;
const LARGEST: usize = 200;

/// The most texts that are parsed, and the most bytes in all of them.
const TEXTS: usize = 100;
const BYTES: usize = 3000;

impl Derivations {
    /// A short text with several derivations, and the rule in which two of them differ, if a quick search finds one.
    ///
    /// It parses a hundred small members, none larger than the family's, and always the same. So `None` proves
    /// nothing; no method can decide the question for every grammar.
    pub fn find_ambiguity(&self) -> Option<(String, String)> {
        let (grammar, system) = (self.grammar(), self.system());
        let least = system.extents[system.root].least;
        let sizes = Vec::from_iter(
            least..=least.saturating_add(ROOM).min(LARGEST).min(self.0.sizes.largest()),
        );
        let weighted = Weighted::as_written(grammar.definition(), &sizes).ok()?;
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
        let draw = |_| {
            grammar
                .render(
                    &Derivation(weighted.draw(weighted.any_size(&mut rng), &mut rng)),
                    Format::Text,
                )
                .ok()
        };
        let mut texts: Vec<String> = (0..TEXTS).filter_map(draw).collect();
        texts.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
        texts.dedup();
        let mut bytes = 0;
        let affordable = texts.into_iter().take_while(|text| {
            bytes += text.len();
            bytes <= BYTES && text.len() <= 2 * LARGEST
        });
        affordable.into_iter().find_map(|text| match grammar.parse(&text, Format::Text) {
            Err(TextError::Ambiguous { rule, .. }) => Some((text, rule)),
            _ => None,
        })
    }
}
