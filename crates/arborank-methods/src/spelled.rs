//! Codes that are derived from a sequence of numbers, and step by stepping it.

use std::borrow::Cow;

use arborank_core::engine::{Digits, Direction, Ranking, Recoded, Sampling, Stepping, Variation};

use crate::lex::{Lex, Rules, step_before};

/// The place type of a spelling's rules.
pub type Place<S> = <<S as Spelling>::Rules as Rules>::Place;

/// A way to write the sequences of some [`Rules`].
#[doc(hidden)]
pub trait Spelling {
    /// The rules of the numbers.
    type Rules: Rules;
    /// What the code is made of.
    type Symbol;

    /// The rules.
    fn rules(&self) -> &Lex<Self::Rules>;

    /// The numbers of a code.
    fn numbers(&self, code: &[Self::Symbol]) -> Vec<u32>;

    /// Brings `code` up to date after the numbers changed from index `from` on. For 0 it may be
    /// empty.
    fn spell(
        &self,
        numbers: &[u32],
        places: &[Place<Self>],
        from: usize,
        code: &mut Vec<Self::Symbol>,
    );

    /// See [`Stepping::digits`].
    fn digits(&self) -> Option<Digits> {
        None
    }

    /// Whether each symbol depends only on the number and the place at its own index, so that the
    /// blocks of the numbers are blocks of the code.
    const LOCAL: bool = false;

    /// The code of these numbers.
    fn code(&self, numbers: Vec<u32>) -> Vec<Self::Symbol> {
        let mut code = Vec::new();
        self.spell(&numbers, &self.rules().state(&numbers), 0, &mut code);
        code
    }
}

/// Steps the codes of a [`Spelling`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spelled<S>(pub S);

impl<S: Spelling> Spelled<S> {
    #[inline]
    fn step_before(
        &self,
        code: &mut Vec<S::Symbol>,
        (numbers, places): &mut (Vec<u32>, Vec<Place<S>>),
        end: usize,
        way: Direction,
    ) -> bool {
        let from = step_before(&self.0.rules().0, numbers, places, end, way);
        from.map(|from| self.0.spell(numbers, places, from, code)).is_some()
    }
}

impl<S: Spelling> Stepping<Vec<S::Symbol>> for Spelled<S> {
    type State = (Vec<u32>, Vec<Place<S>>);

    fn origin(&self, way: Direction) -> Option<Vec<S::Symbol>> {
        Some(self.0.code(self.0.rules().origin(way)?))
    }

    fn state(&self, code: &Vec<S::Symbol>) -> Self::State {
        let numbers = self.0.numbers(code);
        let places = self.0.rules().state(&numbers);
        (numbers, places)
    }

    #[inline]
    fn step(&self, code: &mut Vec<S::Symbol>, state: &mut Self::State, way: Direction) -> bool {
        self.step_before(code, state, state.0.len(), way)
    }

    fn digits(&self) -> Option<Digits> {
        self.0.digits()
    }

    #[inline]
    fn variation(&self, _: &Vec<S::Symbol>, (_, places): &Self::State) -> Option<Variation> {
        if S::LOCAL { self.0.rules().0.variation(places) } else { None }
    }

    fn rewind(
        &self,
        code: &mut Vec<S::Symbol>,
        (numbers, places): &mut Self::State,
        variation: Variation,
        way: Direction,
    ) {
        self.0.rules().rewind(numbers, places, variation, way);
        self.0.spell(numbers, places, variation.before, code);
    }

    #[inline]
    fn leap(
        &self,
        code: &mut Vec<S::Symbol>,
        state: &mut Self::State,
        variation: Variation,
        way: Direction,
    ) -> bool {
        self.step_before(code, state, variation.before, way)
    }
}

/// The numbers' own ranks and samples serve the code.
impl<S: Spelling> Recoded for Spelled<S>
where
    Lex<S::Rules>: Ranking<Vec<u32>> + Sampling<Vec<u32>>,
{
    type Member = Vec<S::Symbol>;
    type Plain = Vec<u32>;
    type Engine = Lex<S::Rules>;

    fn engine(&self) -> &Lex<S::Rules> {
        self.0.rules()
    }

    fn decode<'a>(&self, code: &'a Vec<S::Symbol>) -> Cow<'a, Vec<u32>> {
        Cow::Owned(self.0.numbers(code))
    }

    fn encode(&self, numbers: Vec<u32>) -> Vec<S::Symbol> {
        self.0.code(numbers)
    }
}
