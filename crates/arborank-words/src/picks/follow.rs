//! Codes that follow the picks: bits, and the parts between cuts.

use std::borrow::Cow;

use arborank_core::engine::{Digits, Direction, Recoded, Stepping, Variation};

use super::Picks;

/// A code that is kept up to date as the picks change.
pub trait Follower {
    /// What the code is made of.
    type Symbol;

    /// The picks.
    fn picks(&self) -> &Picks;
    /// The picks of a code.
    fn read(&self, code: &[Self::Symbol]) -> Vec<u32>;
    /// The code of some picks.
    fn write(&self, picks: &[u32]) -> Vec<Self::Symbol>;
    /// Follows one write. The writes of a step may pass through invalid codes.
    fn follow(code: &mut [Self::Symbol], index: usize, old: u32, new: u32);
    /// See [`Stepping::digits`].
    fn digits(&self) -> Digits;
    /// The number of symbols that are fixed in a block, and what else the others depend on, given
    /// the elements and the picks that are fixed, and the last such pick.
    fn fixed(&self, elements: u32, picks: usize, last: u32) -> (usize, u32);

    /// Whether the family's order is the reverse of the picks'.
    fn is_reversed(&self) -> bool {
        false
    }
}

/// Steps the code of a [`Follower`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Following<F>(pub(crate) F);

impl<F: Follower> Stepping<Vec<F::Symbol>> for Following<F> {
    type State = (Vec<u32>, usize);

    fn origin(&self, way: Direction) -> Option<Vec<F::Symbol>> {
        Some(self.0.write(&self.0.picks().origin(way.reversed_if(self.0.is_reversed()))?))
    }

    fn state(&self, code: &Vec<F::Symbol>) -> Self::State {
        let picks = self.0.read(code);
        let loose = self.0.picks().state(&picks);
        (picks, loose)
    }

    #[inline]
    fn step(
        &self,
        code: &mut Vec<F::Symbol>,
        (picks, loose): &mut Self::State,
        way: Direction,
    ) -> bool {
        let way = way.reversed_if(self.0.is_reversed());
        self.0
            .picks()
            .step_with(picks, loose, way, |index, old, new| F::follow(code, index, old, new))
    }

    fn digits(&self) -> Option<Digits> {
        Some(self.0.digits())
    }

    #[inline]
    fn variation(&self, _: &Vec<F::Symbol>, (picks, _): &Self::State) -> Option<Variation> {
        let family = self.0.picks();
        let (fixed, last) = family.fixed(picks);
        let (symbols, extra) = self.0.fixed(family.floor(picks), fixed, last);
        (fixed < family.k).then(|| family.block(symbols, family.key(picks, fixed, extra)))
    }

    fn rewind(
        &self,
        code: &mut Vec<F::Symbol>,
        (picks, loose): &mut Self::State,
        variation: Variation,
        way: Direction,
    ) {
        let (family, way) = (self.0.picks(), way.reversed_if(self.0.is_reversed()));
        let start = (variation.key as u32 as usize, family.floor(picks));
        family.arrange_with(picks, start, way, |index, old, new| F::follow(code, index, old, new));
        *loose = family.state(picks);
    }
}

impl<F: Follower> Recoded for Following<F> {
    type Member = Vec<F::Symbol>;
    type Plain = Vec<u32>;
    type Engine = Picks;

    fn engine(&self) -> &Picks {
        self.0.picks()
    }

    fn decode<'a>(&self, code: &'a Vec<F::Symbol>) -> Cow<'a, Vec<u32>> {
        Cow::Owned(self.0.read(code))
    }

    fn encode(&self, picks: Vec<u32>) -> Vec<F::Symbol> {
        self.0.write(&picks)
    }

    fn is_mirrored(&self) -> bool {
        self.0.is_reversed()
    }
}
