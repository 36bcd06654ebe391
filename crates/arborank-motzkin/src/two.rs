//! 2-Motzkin paths.

use TwoMotzkinStep as Step;
use arborank_core::engine::{Arithmetic, Big, Letter, Ranking, Rng, Sampling, numbers, same_size};
use arborank_core::{Error, Family, code, delegate, into_iterator};
use arborank_methods::bits::Words;
use arborank_methods::walk;
use arborank_methods::walk::{Share, Walk};

use crate::step::{PathStep, Paths, validate};

/// One step of a 2-Motzkin path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TwoMotzkinStep {
    /// `a`: a horizontal step of the first colour.
    A,
    /// `b`: a horizontal step of the second colour.
    B,
    /// `d`.
    Down,
    /// `u`.
    Up,
}

impl Letter for Step {
    const ALPHABET: &[(Self, u8)] =
        &[(Self::A, b'a'), (Self::B, b'b'), (Self::Down, b'd'), (Self::Up, b'u')];

    #[inline]
    fn index(self) -> usize {
        self as usize
    }
}

impl PathStep for Step {
    const TAIL: usize = 8;

    #[inline]
    fn rise(self) -> i32 {
        i32::from(self == Self::Up) - i32::from(self == Self::Down)
    }
}

code! {
    /// A Motzkin path whose horizontal steps have one of two colours, such as `uadb`.
    TwoMotzkinPath(TwoMotzkinStep), validate
}

/// The 2-Motzkin paths of one length, in lexicographic order with `a < b < d < u`.
///
/// The Catalan number of `length + 1` counts them. Length 0 has one path, the empty one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TwoMotzkinPaths(Paths<Step>);

impl TwoMotzkinPaths {
    /// The paths of `length` steps.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(length: usize) -> Result<Self, Error> {
        Paths::new(length).map(Self)
    }

    /// The number of steps.
    pub fn length(&self) -> usize {
        self.0.length
    }
}

impl Family for TwoMotzkinPaths {
    type Code = TwoMotzkinPath;

    fn check(&self, path: &TwoMotzkinPath) -> Result<(), Error> {
        same_size("length", path.0.len(), self.0.length)
    }
}

into_iterator!(TwoMotzkinPaths);

delegate!(TwoMotzkinPaths, TwoMotzkinPath, Paths<Step>);

/// The `s/l · binom(2l, l − s)` ways down from height `s − 1` in `l − 1` steps.
struct Endings {
    slots: u64,
    letters: u64,
}

impl Endings {
    fn new(length: usize) -> Self {
        Self { slots: 1, letters: length as u64 + 1 }
    }

    fn shares(&self) -> [Share; 4] {
        let (s, low, high) = (self.slots, self.letters - self.slots, self.letters + self.slots);
        let level = (low * high, s);
        let mut skipped = 0;
        [level, level, (high * (high - 1), s - 1), (low * (low - 1), s + 1)].map(
            |(numerator, weight)| {
                let share = Share { skipped, numerator, weight };
                skipped += share.points();
                share
            },
        )
    }
}

impl Walk for Endings {
    type Choice = Step;

    fn weight(&self) -> u64 {
        self.slots
    }

    fn denominator(&self) -> Option<u64> {
        (self.slots < self.letters).then(|| 2 * (2 * self.letters - 1) * (self.letters - 1))
    }

    fn share(&self, step: Step) -> Share {
        self.shares()[step.index()]
    }

    fn choice_at(&self, point: u128) -> Step {
        Step::at(self.shares()[1..].iter().filter(|share| share.skipped <= point).count())
    }

    fn take(&mut self, step: Step) {
        self.slots = self.slots.wrapping_add_signed(step.rise().into());
        self.letters -= 1;
    }
}

impl Ranking<Vec<Step>> for Paths<Step> {
    type Tables<A: Arithmetic> = ();

    fn total(&self) -> Result<Big, Error> {
        numbers::forests(1, self.length as u64 + 1, 2)
    }

    fn tables<A: Arithmetic>(&self) -> Result<(), Error> {
        Ok(())
    }

    fn rank_of<A: Arithmetic>(&self, (): &(), count: &A, steps: &Vec<Step>) -> A {
        walk::rank(Endings::new(self.length), count, steps.iter().copied())
    }

    fn code_at<A: Arithmetic>(&self, (): &(), count: &A, rank: A) -> Vec<Step> {
        let mut steps = Vec::with_capacity(self.length);
        walk::unrank(Endings::new(self.length), count, rank, |step| steps.push(step));
        steps.resize(self.length, Step::Down);
        steps
    }
}

impl Sampling<Vec<Step>> for Paths<Step> {
    type DrawTables = Words;

    fn draw_tables(&self) -> Result<Words, Error> {
        Words::trees(self.length + 1, 2)
    }

    /// A Dyck word without its first and last step, read two steps at a time.
    fn draw<R: Rng + ?Sized>(&self, words: &Words, rng: &mut R) -> Vec<Step> {
        let word: Vec<bool> = words.draw(&(), rng);
        let step = |&[first, second]: &[bool; 2]| {
            [Step::Down, Step::B, Step::A, Step::Up][2 * usize::from(first) + usize::from(second)]
        };
        word[1..].as_chunks().0.iter().map(step).collect()
    }
}
