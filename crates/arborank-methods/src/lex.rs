//! Lexicographic stepping for sequences of numbers, from rules about one place at a time.
//!
//! A cursor keeps, for each index, the `Place` that the numbers before it lead to. A step finds the
//! last number that can move, moves it, and refills the rest, so it costs the length of the changed
//! suffix and rebuilds nothing.

use arborank_core::engine::{Digits, Direction, Stepping, Variation};
use arborank_work::checkpoint_at;

/// Which numbers may follow a prefix. Every prefix that the rules allow must have a completion.
#[doc(hidden)]
pub trait Rules {
    /// All that matters of a prefix. It may refer to the places before it.
    type Place: Copy + Send + Sync;

    /// Whether there is no sequence at all.
    fn is_empty(&self) -> bool {
        false
    }

    /// The place of the first number, unless the only sequence is the empty one.
    fn start(&self) -> Option<Self::Place>;

    /// The least and the greatest number allowed.
    fn bounds(&self, place: &Self::Place) -> (u32, u32);

    /// The next allowed number in this direction. There is one.
    #[inline]
    fn neighbour(&self, _place: &Self::Place, value: u32, way: Direction) -> u32 {
        match way {
            Direction::Forward => value + 1,
            Direction::Backward => value - 1,
        }
    }

    /// The place after `value` is put at `place`, which follows the `earlier` ones, unless the
    /// sequence ends there.
    fn after(
        &self,
        place: &Self::Place,
        value: u32,
        earlier: &[Self::Place],
    ) -> Option<Self::Place>;

    /// See [`Stepping::digits`].
    fn digits(&self) -> Option<Digits> {
        None
    }

    /// See [`Stepping::variation`]. It is a suffix, and not empty.
    fn variation(&self, _places: &[Self::Place]) -> Option<Variation> {
        None
    }
}

/// The number that a walk in this direction meets first.
#[inline]
fn entry<R: Rules>(rules: &R, place: &R::Place, way: Direction) -> u32 {
    let (least, greatest) = rules.bounds(place);
    if way == Direction::Forward { least } else { greatest }
}

/// Appends the first completion in this direction, starting at `next`.
#[inline]
fn complete<R: Rules>(
    rules: &R,
    mut next: Option<R::Place>,
    values: &mut Vec<u32>,
    places: &mut Vec<R::Place>,
    way: Direction,
) {
    while let Some(place) = next {
        checkpoint_at(values.len());
        let value = entry(rules, &place, way);
        next = rules.after(&place, value, places);
        values.push(value);
        places.push(place);
    }
}

/// Moves to the nearest sequence that differs before index `end`, and returns where it first does.
#[inline]
pub fn step_before<R: Rules>(
    rules: &R,
    values: &mut Vec<u32>,
    places: &mut Vec<R::Place>,
    end: usize,
    way: Direction,
) -> Option<usize> {
    let movable = |(&value, place)| value != entry(rules, place, way.reversed());
    let index = values[..end].iter().zip(&places[..end]).rposition(movable)?;
    values[index] = rules.neighbour(&places[index], values[index], way);
    let next = rules.after(&places[index], values[index], &places[..index]);
    values.truncate(index + 1);
    places.truncate(index + 1);
    complete(rules, next, values, places, way);
    Some(index)
}

/// The sequences that some [`Rules`] allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lex<R>(pub R);

impl<R: Rules> Stepping<Vec<u32>> for Lex<R> {
    type State = Vec<R::Place>;

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        (!self.0.is_empty()).then(|| {
            let mut values = Vec::new();
            complete(&self.0, self.0.start(), &mut values, &mut Vec::new(), way);
            values
        })
    }

    fn state(&self, values: &Vec<u32>) -> Vec<R::Place> {
        let (mut places, mut next) = (Vec::with_capacity(values.len()), self.0.start());
        for &value in values {
            let Some(place) = next else { break };
            checkpoint_at(places.len());
            next = self.0.after(&place, value, &places);
            places.push(place);
        }
        places
    }

    #[inline]
    fn step(&self, values: &mut Vec<u32>, places: &mut Vec<R::Place>, way: Direction) -> bool {
        step_before(&self.0, values, places, values.len(), way).is_some()
    }

    fn digits(&self) -> Option<Digits> {
        self.0.digits()
    }

    #[inline]
    fn variation(&self, _: &Vec<u32>, places: &Vec<R::Place>) -> Option<Variation> {
        self.0.variation(places)
    }

    fn rewind(
        &self,
        values: &mut Vec<u32>,
        places: &mut Vec<R::Place>,
        variation: Variation,
        way: Direction,
    ) {
        let next = Some(places[variation.before]);
        values.truncate(variation.before);
        places.truncate(variation.before);
        complete(&self.0, next, values, places, way);
    }

    #[inline]
    fn leap(
        &self,
        values: &mut Vec<u32>,
        places: &mut Vec<R::Place>,
        variation: Variation,
        way: Direction,
    ) -> bool {
        step_before(&self.0, values, places, variation.before, way).is_some()
    }
}
