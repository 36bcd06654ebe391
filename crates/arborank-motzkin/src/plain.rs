//! Motzkin paths.

use MotzkinStep::{Down, Horizontal, Up};
use arborank_core::engine::{
    Arithmetic, Big, Letter, Ranking, Rng, Sampling, numbers, random, same_size, within,
};
use arborank_core::{Error, Family, code, delegate, into_iterator};
use arborank_work::checkpoint_at;

use crate::step::{PathStep, Paths, validate};

/// One step of a Motzkin path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum MotzkinStep {
    /// `d`.
    Down,
    /// `h`.
    Horizontal,
    /// `u`.
    Up,
}

impl Letter for MotzkinStep {
    const ALPHABET: &[(Self, u8)] = &[(Down, b'd'), (Horizontal, b'h'), (Up, b'u')];

    #[inline]
    fn index(self) -> usize {
        self as usize
    }
}

impl PathStep for MotzkinStep {
    const TAIL: usize = 11;

    #[inline]
    fn rise(self) -> i32 {
        self as i32 - 1
    }

    /// The last step that can be raised is, and the path then goes straight down and stays there.
    #[inline]
    fn advance(steps: &mut [Self]) -> bool {
        let raised = |step: Self| if step == Down { Horizontal } else { Up };
        // A last `h` can always be traded for a `d`. A last `d` cannot be raised.
        let [before @ .., last] = steps else { return false };
        if let (Some(step), Horizontal) = (before.last_mut(), *last) {
            (*step, *last) = (raised(*step), Down);
            return true;
        }
        let mut height = 1;
        for (later, index) in (1..).zip((0..before.len()).rev()) {
            if before[index] != Up && height < later {
                before[index] = raised(before[index]);
                for (fallen, step) in steps[index + 1..].iter_mut().enumerate() {
                    *step = if fallen > height { Horizontal } else { Down };
                }
                return true;
            }
            height = height + 1 - before[index] as usize;
        }
        false
    }
}

code! {
    /// A path of up, horizontal and down steps that ends at the height where it starts and never goes
    /// below it, such as `uhdh`.
    MotzkinPath(MotzkinStep), validate
}

/// The Motzkin paths of one length, in lexicographic order with `d < h < u`.
///
/// A Motzkin number counts them. Length 0 has one path, the empty one. A rank takes `O(n)`
/// big-integer additions, and is limited to 500,000 steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MotzkinPaths(Paths<MotzkinStep>);

impl MotzkinPaths {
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

impl Family for MotzkinPaths {
    type Code = MotzkinPath;

    fn check(&self, path: &MotzkinPath) -> Result<(), Error> {
        same_size("length", path.0.len(), self.0.length)
    }
}

into_iterator!(MotzkinPaths);

delegate!(MotzkinPaths, MotzkinPath, Paths<MotzkinStep>);

/// The number of ways down from height `s − 1` in `l − 1` steps, kept up to date without a table.
///
/// By Lagrange inversion it is `s/l · a_j`, where `j = l − s` and `a_j = [u^j] (1 + u + u²)^l`. With
/// `b` for the next lower power, `a_j = b_j + b_(j−1) + b_(j−2)`, and differentiating gives
/// `j·a_j = l·(b_(j−1) + 2b_(j−2))`. Two neighbouring `a` therefore give the `b` around them.
struct Endings<A> {
    slots: u128,
    letters: u128,
    /// `a_j`.
    here: A,
    /// `a_(j+1)`.
    above: A,
}

impl<A: Arithmetic> Endings<A> {
    fn new(length: usize, count: &A, central: &A) -> Self {
        let letters = length as u128 + 1;
        Self { slots: 1, letters, here: count.scaled(letters, 1), above: central.clone() }
    }

    /// Lets `choose` pick the next step, given the completions after `d` and after `h`, unless only
    /// down steps are left.
    fn next(&mut self, choose: impl FnOnce([A; 2]) -> MotzkinStep) -> Option<MotzkinStep> {
        let (s, l) = (self.slots, self.letters);
        let j = (s < l).then(|| l - s)?;
        // `up` starts as b_(j−1) + 2b_(j−2), and `down` as b_j + 2b_(j−1).
        let (mut up, mut down) = (self.here.scaled(j, l), self.above.scaled(j + 1, l));
        let mut level = down.scaled(2, 1);
        level += &up;
        level -= &self.here.scaled(2, 1);
        level.scale(1, 3);
        down -= &level.scaled(2, 1);

        let step = choose([down.scaled(s - 1, l - 1), level.scaled(s, l - 1)]);
        match step {
            Down => {
                self.above -= &down;
                self.above -= &level;
                self.here = down;
            }
            Horizontal => (self.here, self.above) = (level, down),
            Up => {
                up -= &level;
                (self.here, self.above) = (up.scaled(1, 2), level);
            }
        }
        (self.slots, self.letters) = (s + step as u128 - 1, l - 1);
        Some(step)
    }
}

impl Ranking<Vec<MotzkinStep>> for Paths<MotzkinStep> {
    /// The central trinomial coefficient that [`Endings`] starts from.
    type Tables<A: Arithmetic> = A;

    fn total(&self) -> Result<Big, Error> {
        numbers::motzkin(self.length as u64)
    }

    fn headroom(&self) -> Result<u64, Error> {
        within("the steps (for ranks)", self.length as u128, 500_000)?;
        Ok(2 * u64::from((self.length + 1).ilog2()) + 5)
    }

    fn tables<A: Arithmetic>(&self) -> Result<A, Error> {
        // T_l = ((l + 2)·M_l − l·M_(l−1)) / 2, for l = n + 1.
        let l = self.length as u128 + 1;
        let mut central = numbers::motzkin(l as u64)?.scaled(l + 2, 1);
        central -= &self.total()?.scaled(l, 1);
        Ok(A::narrow(&central.scaled(1, 2)))
    }

    fn rank_of<A: Arithmetic>(&self, central: &A, count: &A, steps: &Vec<MotzkinStep>) -> A {
        let (mut endings, mut rank) = (Endings::new(self.length, count, central), A::default());
        for &step in steps {
            endings.next(|completions| {
                completions[..step as usize].iter().for_each(|skipped| rank += skipped);
                step
            });
        }
        rank
    }

    fn code_at<A: Arithmetic>(&self, central: &A, count: &A, mut rank: A) -> Vec<MotzkinStep> {
        let mut endings = Endings::new(self.length, count, central);
        let mut choose = |completions: [A; 2]| {
            for (step, completions) in [Down, Horizontal].into_iter().zip(completions) {
                if rank < completions {
                    return step;
                }
                rank -= &completions;
            }
            Up
        };
        (0..self.length).map(|_| endings.next(&mut choose).unwrap_or(Down)).collect()
    }
}

impl Sampling<Vec<MotzkinStep>> for Paths<MotzkinStep> {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        Ok(())
    }

    /// Draws the number of up steps with its exact probability, arranges the steps with one more `d`,
    /// and rotates them by the cycle lemma.
    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Vec<MotzkinStep> {
        let length = self.length as u32;
        let ratio = |ups| numbers::motzkin_ratio(length.into(), ups);
        let mut ups = random::log_concave(0..=length / 2, ratio, rng);
        let mut not_down = length - ups;
        let step = |done| {
            checkpoint_at(done as usize);
            let ticket = random::below(length + 1 - done, rng);
            let (is_up, is_not_down) = (u32::from(ticket < ups), u32::from(ticket < not_down));
            (ups, not_down) = (ups - is_up, not_down - is_not_down);
            MotzkinStep::at((is_up + is_not_down) as usize)
        };
        let mut steps: Vec<MotzkinStep> = (0..length + 1).map(step).collect();
        random::rotate_to_path(&mut steps, PathStep::rise);
        steps.pop();
        steps
    }
}
