//! Families that hand their work to a shared engine.

use std::borrow::Cow;

use rand::Rng;

use super::{Arithmetic, Big, Digits, Direction, Ranking, Sampling, Stepping, Variation};
use crate::{Code, Error};

/// Unchecked access to the symbols of a code declared by `code!`.
#[doc(hidden)]
pub trait Newtype: Code {
    /// Wraps symbols that are known to be valid.
    fn wrap(symbols: Vec<Self::Symbol>) -> Self;
    /// The symbols.
    fn symbols(&self) -> &Vec<Self::Symbol>;
    /// The symbols, which must be left valid.
    fn symbols_mut(&mut self) -> &mut Vec<Self::Symbol>;
}

/// A family in the same order as an engine, which then ranks and samples for it.
#[doc(hidden)]
pub trait Recoded {
    /// The family's code.
    type Member;
    /// The engine's code.
    type Plain: Clone;
    /// The engine's type.
    type Engine: Ranking<Self::Plain> + Sampling<Self::Plain>;

    /// The engine.
    fn engine(&self) -> &Self::Engine;
    /// A member in the engine's code.
    fn decode<'a>(&self, code: &'a Self::Member) -> Cow<'a, Self::Plain>;
    /// The member with this code of the engine's.
    fn encode(&self, plain: Self::Plain) -> Self::Member;

    /// Whether the family's order is the reverse of the engine's.
    #[inline]
    fn is_mirrored(&self) -> bool {
        false
    }
}

impl<F: Recoded> Ranking<F::Member> for F {
    type Tables<A: Arithmetic> = <F::Engine as Ranking<F::Plain>>::Tables<A>;

    fn total(&self) -> Result<Big, Error> {
        self.engine().total()
    }

    fn headroom(&self) -> Result<u64, Error> {
        self.engine().headroom()
    }

    fn table_bytes(&self) -> u64 {
        self.engine().table_bytes()
    }

    fn keeps_tables(&self) -> bool {
        self.engine().keeps_tables()
    }

    fn is_quick_to_unrank(&self) -> bool {
        self.engine().is_quick_to_unrank()
    }

    fn counted_tables(&self) -> Option<(Big, Self::Tables<Big>)> {
        self.engine().counted_tables()
    }

    fn tables<A: Arithmetic>(&self) -> Result<Self::Tables<A>, Error> {
        self.engine().tables()
    }

    #[inline]
    fn rank_of<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, code: &F::Member) -> A {
        let rank = self.engine().rank_of(tables, count, &self.decode(code));
        if self.is_mirrored() { rank.mirrored(count) } else { rank }
    }

    #[inline]
    fn code_at<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, rank: A) -> F::Member {
        let rank = if self.is_mirrored() { rank.mirrored(count) } else { rank };
        self.encode(self.engine().code_at(tables, count, rank))
    }
}

impl<F: Recoded> Sampling<F::Member> for F {
    type DrawTables = <F::Engine as Sampling<F::Plain>>::DrawTables;

    fn draw_tables(&self) -> Result<Self::DrawTables, Error> {
        self.engine().draw_tables()
    }

    fn draw<R: Rng + ?Sized>(&self, tables: &Self::DrawTables, rng: &mut R) -> F::Member {
        self.encode(self.engine().draw(tables, rng))
    }
}

/// A family whose codes are just the symbols that an engine steps.
#[doc(hidden)]
pub trait Stepped {
    /// The family's code.
    type Member: Newtype;
    /// The engine's type.
    type Stepper: Stepping<Symbols<Self>>;

    /// The engine.
    fn stepper(&self) -> &Self::Stepper;

    /// The engine's direction for one of the family's.
    #[inline]
    fn turn(&self, way: Direction) -> Direction {
        way
    }
}

type Symbols<F> = Vec<<<F as Stepped>::Member as Code>::Symbol>;

impl<F: Stepped> Stepping<F::Member> for F {
    type State = <F::Stepper as Stepping<Symbols<F>>>::State;

    fn origin(&self, way: Direction) -> Option<F::Member> {
        self.stepper().origin(self.turn(way)).map(Newtype::wrap)
    }

    fn state(&self, code: &F::Member) -> Self::State {
        self.stepper().state(code.symbols())
    }

    #[inline]
    fn step(&self, code: &mut F::Member, state: &mut Self::State, way: Direction) -> bool {
        self.stepper().step(code.symbols_mut(), state, self.turn(way))
    }

    fn digits(&self) -> Option<Digits> {
        self.stepper().digits()
    }

    #[inline]
    fn variation(&self, code: &F::Member, state: &Self::State) -> Option<Variation> {
        self.stepper().variation(code.symbols(), state)
    }

    fn rewind(
        &self,
        code: &mut F::Member,
        state: &mut Self::State,
        variation: Variation,
        way: Direction,
    ) {
        self.stepper().rewind(code.symbols_mut(), state, variation, self.turn(way));
    }

    #[inline]
    fn leap(
        &self,
        code: &mut F::Member,
        state: &mut Self::State,
        variation: Variation,
        way: Direction,
    ) -> bool {
        self.stepper().leap(code.symbols_mut(), state, variation, self.turn(way))
    }
}
