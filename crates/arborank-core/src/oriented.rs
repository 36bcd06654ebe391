//! A family read backwards.

use rand::Rng;

use crate::engine::{Arithmetic, Big, Digits, Direction, Ranking, Sampling, Stepping, Variation};
use crate::{Error, Family, Iter};

/// A family in its own order or in the reverse of it. See [`Family::reversed`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Oriented<F> {
    family: F,
    reverse: bool,
}

impl<F: Family> Oriented<F> {
    /// Reverses `family` if `reverse` is set, so that a choice made at run time has one type.
    pub fn new(family: F, reverse: bool) -> Self {
        Self { family, reverse }
    }

    #[inline]
    fn turn(&self, way: Direction) -> Direction {
        way.reversed_if(self.reverse)
    }

    fn mirror<A: Arithmetic>(&self, count: &A, rank: A) -> A {
        if self.reverse { rank.mirrored(count) } else { rank }
    }
}

impl<F: Family> Family for Oriented<F> {
    type Code = F::Code;

    const CURSOR_COPIES: bool = F::CURSOR_COPIES;

    fn check(&self, code: &F::Code) -> Result<(), Error> {
        self.family.check(code)
    }

    fn parse(&self, text: &str) -> Result<F::Code, Error> {
        self.family.parse(text)
    }
}

impl<F: Family> IntoIterator for Oriented<F> {
    type Item = F::Code;
    type IntoIter = Iter<Oriented<F>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<F: Family> IntoIterator for &Oriented<F> {
    type Item = F::Code;
    type IntoIter = Iter<Oriented<F>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<F: Family> Stepping<F::Code> for Oriented<F> {
    type State = F::State;

    fn origin(&self, way: Direction) -> Option<F::Code> {
        self.family.origin(self.turn(way))
    }

    fn state(&self, code: &F::Code) -> F::State {
        self.family.state(code)
    }

    #[inline]
    fn step(&self, code: &mut F::Code, state: &mut F::State, way: Direction) -> bool {
        self.family.step(code, state, self.turn(way))
    }

    fn orientation(&self) -> Direction {
        self.turn(self.family.orientation())
    }

    fn digits(&self) -> Option<Digits> {
        self.family.digits()
    }

    #[inline]
    fn variation(&self, code: &F::Code, state: &F::State) -> Option<Variation> {
        self.family.variation(code, state)
    }

    fn rewind(
        &self,
        code: &mut F::Code,
        state: &mut F::State,
        variation: Variation,
        way: Direction,
    ) {
        self.family.rewind(code, state, variation, self.turn(way));
    }

    #[inline]
    fn leap(
        &self,
        code: &mut F::Code,
        state: &mut F::State,
        variation: Variation,
        way: Direction,
    ) -> bool {
        self.family.leap(code, state, variation, self.turn(way))
    }
}

impl<F: Family> Ranking<F::Code> for Oriented<F> {
    type Tables<A: Arithmetic> = F::Tables<A>;

    fn total(&self) -> Result<Big, Error> {
        self.family.total()
    }

    fn headroom(&self) -> Result<u64, Error> {
        self.family.headroom()
    }

    fn table_bytes(&self) -> u64 {
        self.family.table_bytes()
    }

    fn keeps_tables(&self) -> bool {
        self.family.keeps_tables()
    }

    fn is_quick_to_unrank(&self) -> bool {
        self.family.is_quick_to_unrank()
    }

    fn counted_tables(&self) -> Option<(Big, Self::Tables<Big>)> {
        self.family.counted_tables()
    }

    fn tables<A: Arithmetic>(&self) -> Result<F::Tables<A>, Error> {
        self.family.tables()
    }

    fn rank_of<A: Arithmetic>(&self, tables: &F::Tables<A>, count: &A, code: &F::Code) -> A {
        self.mirror(count, self.family.rank_of(tables, count, code))
    }

    fn code_at<A: Arithmetic>(&self, tables: &F::Tables<A>, count: &A, rank: A) -> F::Code {
        self.family.code_at(tables, count, self.mirror(count, rank))
    }
}

impl<F: Family> Sampling<F::Code> for Oriented<F> {
    type DrawTables = F::DrawTables;

    fn draw_tables(&self) -> Result<F::DrawTables, Error> {
        self.family.draw_tables()
    }

    fn draw<R: Rng + ?Sized>(&self, tables: &F::DrawTables, rng: &mut R) -> F::Code {
        self.family.draw(tables, rng)
    }
}
