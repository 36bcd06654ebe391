//! Validation, successor and predecessor, for either alphabet.

use std::marker::PhantomData;

use arborank_core::Error;
use arborank_core::engine::{
    Digits, Direction, Letter, Stepping, Variation, check_length, invalid_code,
};

/// A letter that is a step of a path.
pub trait PathStep: Letter {
    /// The steps that vary within a block.
    const TAIL: usize;

    /// −1, 0 or 1.
    fn rise(self) -> i32;

    /// The successor, for an alphabet that has a faster one than the search through its letters.
    #[inline]
    fn advance(steps: &mut [Self]) -> bool {
        step(steps, Direction::Forward)
    }
}

pub(crate) fn validate<S: PathStep>(steps: &[S]) -> Result<(), Error> {
    let mut height = 0;
    for (position, step) in steps.iter().enumerate() {
        height += step.rise();
        if height < 0 {
            return Err(invalid_code(position, "this d goes below the axis"));
        }
    }
    if height == 0 {
        Ok(())
    } else {
        Err(invalid_code(steps.len(), "the path ends above the axis"))
    }
}

/// The paths of one length over one alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Paths<S> {
    pub(crate) length: usize,
    alphabet: PhantomData<S>,
}

impl<S> Paths<S> {
    pub(crate) fn new(length: usize) -> Result<Self, Error> {
        check_length(length as u128)?;
        Ok(Self { length, alphabet: PhantomData })
    }
}

/// The first letter past the `skipped` first ones in this direction that can be taken at this height
/// with `later` steps to follow.
#[inline(always)]
fn first_fit<S: PathStep>(skipped: usize, height: i32, later: usize, way: Direction) -> Option<S> {
    let mut letters = (0..S::ALPHABET.len()).map(|place| (place, S::at(turned::<S>(place, way))));
    // A negative height becomes a huge one.
    let fits = |letter: S| (height + letter.rise()) as usize <= later;
    letters.find(|&(place, letter)| place >= skipped && fits(letter)).map(|(_, letter)| letter)
}

/// A letter's place in the alphabet when it is read in this direction, or the other way round.
#[inline(always)]
fn turned<S: PathStep>(place: usize, way: Direction) -> usize {
    if way == Direction::Forward { place } else { S::ALPHABET.len() - 1 - place }
}

/// Fills `steps` with the way down from this height that a walk in this direction meets first.
#[inline(always)]
fn arrange<S: PathStep>(steps: &mut [S], mut height: i32, way: Direction) {
    for (later, step) in steps.iter_mut().rev().enumerate().rev() {
        *step = first_fit(0, height, later, way).unwrap_or(*step);
        height += step.rise();
    }
}

#[inline(always)]
fn step<S: PathStep>(steps: &mut [S], way: Direction) -> bool {
    let mut height = 0;
    for (later, index) in (0..steps.len()).rev().enumerate() {
        height -= steps[index].rise();
        let skipped = turned::<S>(steps[index].index(), way) + 1;
        if let Some(letter) = first_fit::<S>(skipped, height, later, way) {
            steps[index] = letter;
            arrange(&mut steps[index + 1..], height + letter.rise(), way);
            return true;
        }
    }
    false
}

impl<S: PathStep> Stepping<Vec<S>> for Paths<S> {
    type State = ();

    fn origin(&self, way: Direction) -> Option<Vec<S>> {
        let mut steps = vec![S::at(0); self.length];
        arrange(&mut steps, 0, way);
        Some(steps)
    }

    fn state(&self, _: &Vec<S>) {}

    #[inline]
    fn step(&self, steps: &mut Vec<S>, (): &mut (), way: Direction) -> bool {
        match way {
            Direction::Forward => S::advance(steps),
            Direction::Backward => step(steps, Direction::Backward),
        }
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.length, largest: S::ALPHABET.len() as u32 - 1 })
    }

    #[inline]
    fn variation(&self, steps: &Vec<S>, (): &()) -> Option<Variation> {
        let start = self.length.saturating_sub(S::TAIL);
        Some(Variation::suffix(
            start,
            steps[start..].iter().map(|step| -step.rise()).sum::<i32>() as u64,
        ))
    }

    fn rewind(&self, steps: &mut Vec<S>, (): &mut (), variation: Variation, way: Direction) {
        arrange(&mut steps[variation.before..], variation.key as i32, way);
    }
}
