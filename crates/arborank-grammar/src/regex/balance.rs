//! Samples that show all of a pattern.
//!
//! The pattern is balanced as a grammar, without its look-arounds and anchors. A string that breaks those is dropped.

use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::random::below;
use arborank_core::engine::{Rng, invalid_argument};

use super::automaton::START;
use super::{Match, Matches};
use crate::balance::Weighted;
use crate::regular::Regular;
use crate::{Alternative, Cover, Derivation, Format, Grammar, GrammarBuilder, Item, Notation};

/// After so many strings that break a look-around, a uniform one of the same length is taken.
const MAX_DRAWS: usize = 200;

/// Draws strings in which every alternative of a pattern that fits turns up often, as [`Balanced`](crate::Balanced)
/// does for a grammar. Each length is equally likely. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct BalancedMatches {
    family: Matches,
    /// The lengths that have strings.
    lengths: Arc<[usize]>,
    grammar: Grammar,
    weighted: Arc<Weighted>,
}

fn item(expression: &Regular) -> Item {
    let sequence = |expression: &Regular| match expression {
        Regular::Sequence(parts) => Alternative::new(parts.iter().map(item)),
        other => item(other).into(),
    };
    match *expression {
        Regular::Class(ref characters) => Item::of_characters(characters.clone(), false),
        Regular::Sequence(_) => Item::group([sequence(expression)]),
        Regular::Alternation(ref parts) => Item::group(parts.iter().map(sequence)),
        Regular::Repetition { item: ref repeated, least, most, .. } => {
            item(repeated).times(least, most, false)
        }
        Regular::Look { .. } => Item::literal(""),
        Regular::Automaton(_) | Regular::Call(_) => unreachable!("only a grammar has these"),
    }
}

impl Matches {
    /// Tunes the weights for [`BalancedMatches`].
    ///
    /// # Errors
    ///
    /// If the family is empty, or its pattern would be past the [limits](crate::limits) as a grammar.
    pub fn balanced(&self) -> Result<BalancedMatches, Error> {
        let lengths: Arc<[usize]> =
            self.0.lengths.possible().filter(|&length| self.can_finish(START, length)).collect();
        let &longest = lengths.last().ok_or(Error::Empty)?;
        let rules = GrammarBuilder::in_notation(Notation::Ebnf)
            .with_rule("pattern", [item(self.pattern().expression()).into()]);
        let grammar = rules
            .with_largest_size(longest)
            .into_grammar()
            .map_err(|error| invalid_argument("pattern", error.kind().to_string()))?;
        let weighted = Weighted::balanced(grammar.definition(), &lengths)?.into();
        Ok(BalancedMatches { family: self.clone(), lengths, grammar, weighted })
    }
}

impl BalancedMatches {
    fn matching(&self, choices: Vec<u32>) -> Option<Match> {
        let string =
            Match(self.grammar.render(&Derivation(choices), Format::Text).ok()?.chars().collect());
        self.family.pattern().check(&string).ok().map(|()| string)
    }

    /// One string.
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Match {
        let length = self.lengths[below(self.lengths.len() as u32, rng) as usize];
        let draws = if self.weighted.has_size(length) { MAX_DRAWS } else { 0 };
        (0..draws)
            .find_map(|_| self.matching(self.weighted.draw(length, rng)))
            .unwrap_or_else(|| self.family.draw_of_length(length, rng))
    }

    /// A few strings that together use every alternative that fits.
    pub fn cover<R: Rng + ?Sized>(&self, rng: &mut R) -> Cover<Match> {
        let mut cover = self.weighted.cover(rng, |choices| self.matching(choices), |_, _| true);
        if cover.members.is_empty() {
            cover.members.push(self.sample(rng));
        }
        cover
    }
}
