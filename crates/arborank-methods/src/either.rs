//! One family in either of two orders, chosen at run time.

use arborank_core::engine::{Digits, Direction, Stepping, Variation};

/// One of two steppers of the same codes, or the state of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Either<A, B> {
    /// The first.
    A(A),
    /// The second.
    B(B),
}

/// Evaluates `$call` with the stepper and the state of whichever side is present.
macro_rules! on_own_side {
    ($either:expr, $stepper:ident, $state:ident => $call:expr) => {
        match ($either, $state) {
            (Either::A($stepper), Either::A($state)) => $call,
            (Either::B($stepper), Either::B($state)) => $call,
            _ => unreachable!("a state is only used with the stepper that made it"),
        }
    };
}

impl<C, A: Stepping<C>, B: Stepping<C>> Stepping<C> for Either<A, B> {
    type State = Either<A::State, B::State>;

    fn origin(&self, way: Direction) -> Option<C> {
        match self {
            Self::A(stepper) => stepper.origin(way),
            Self::B(stepper) => stepper.origin(way),
        }
    }

    fn state(&self, code: &C) -> Self::State {
        match self {
            Self::A(stepper) => Either::A(stepper.state(code)),
            Self::B(stepper) => Either::B(stepper.state(code)),
        }
    }

    #[inline]
    fn step(&self, code: &mut C, state: &mut Self::State, way: Direction) -> bool {
        on_own_side!(self, stepper, state => stepper.step(code, state, way))
    }

    fn digits(&self) -> Option<Digits> {
        match self {
            Self::A(stepper) => stepper.digits(),
            Self::B(stepper) => stepper.digits(),
        }
    }

    #[inline]
    fn variation(&self, code: &C, state: &Self::State) -> Option<Variation> {
        on_own_side!(self, stepper, state => stepper.variation(code, state))
    }

    fn rewind(&self, code: &mut C, state: &mut Self::State, variation: Variation, way: Direction) {
        on_own_side!(self, stepper, state => stepper.rewind(code, state, variation, way));
    }

    #[inline]
    fn leap(
        &self,
        code: &mut C,
        state: &mut Self::State,
        variation: Variation,
        way: Direction,
    ) -> bool {
        on_own_side!(self, stepper, state => stepper.leap(code, state, variation, way))
    }
}
