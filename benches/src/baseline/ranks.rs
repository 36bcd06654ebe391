//! Ranking one step at a time.

use arborank::dyck::DyckStep;
use arborank_core::engine::{Arithmetic, Big};

/// The Catalan triangle, for Dyck words of up to 31 up steps.
#[derive(Debug)]
pub struct Triangle {
    /// By the steps left and the height plus one: the ways down to the axis.
    endings: Box<[[u64; 64]; 64]>,
    semilength: usize,
}

impl Triangle {
    /// The table for one semilength.
    pub fn new(semilength: usize) -> Self {
        let mut endings = Box::new([[0; 64]; 64]);
        endings[0][1] = 1;
        for (steps, height) in (1..64).flat_map(|steps| (1..63).map(move |height| (steps, height)))
        {
            endings[steps][height] =
                endings[steps - 1][height - 1] + endings[steps - 1][height + 1];
        }
        Self { endings, semilength }
    }

    /// The table walk, without a branch on the step.
    #[inline]
    pub fn rank(&self, word: &[DyckStep]) -> u64 {
        let (mut rank, mut height) = (0, 0);
        for (row, &step) in self.endings[..word.len()].iter().rev().zip(word) {
            rank += row[height % 64] * step as u64;
            height = height + 2 * step as usize - 1;
        }
        rank
    }

    /// The table walk, without a branch on the rank.
    #[inline]
    pub fn unrank(&self, mut rank: u64) -> Vec<DyckStep> {
        let mut height = 0;
        let step = |row: &[u64; 64]| {
            let (skipped, up) = (row[height % 64], rank >= row[height % 64]);
            rank = std::hint::select_unpredictable(up, rank.wrapping_sub(skipped), rank);
            height = height + 2 * usize::from(up) - 1;
            if up { DyckStep::Up } else { DyckStep::Down }
        };
        self.endings[..2 * self.semilength].iter().rev().map(step).collect()
    }
}

/// A series of choices between 0 and 1, in which a 0 keeps a simple fraction of the completions.
pub trait Choices {
    /// That fraction, unless nothing is left to choose.
    fn zero(&self) -> Option<(u128, u128)>;
    /// Makes a choice.
    fn take(&mut self, one: bool);
}

/// Makes each choice with one multiplication and one exact division of the completions.
fn walk(mut choices: impl Choices, mut completions: Big, mut choose: impl FnMut(&Big) -> bool) {
    let mut zero = Big::default();
    while let Some((numerator, denominator)) = choices.zero() {
        zero.clone_from(&completions);
        zero.scale(numerator, denominator);
        let one = choose(&zero);
        if one {
            completions -= &zero;
        } else {
            std::mem::swap(&mut completions, &mut zero);
        }
        choices.take(one);
    }
}

/// The rank of some choices among `count`.
pub fn rank(choices: impl Choices, count: &Big, made: &[bool]) -> Big {
    let (mut rank, mut made) = (Big::default(), made.iter());
    walk(choices, count.clone(), |zero| {
        made.next().is_some_and(|&one| one.then(|| rank += zero).is_some())
    });
    rank
}

/// The choices of a rank among `count`, up to the last that is not forced.
pub fn unrank(choices: impl Choices, count: &Big, mut rank: Big) -> Vec<bool> {
    let mut made = Vec::new();
    walk(choices, count.clone(), |zero| {
        made.push((rank >= *zero).then(|| rank -= zero).is_some());
        made[made.len() - 1]
    });
    made
}

/// The x-sequences of k-ary trees, or for an arity of 0 all words with these letters and ones.
#[derive(Clone, Copy, Debug)]
pub struct Words {
    /// The letters left, with the last leaf of a tree.
    pub letters: u128,
    /// The ones left.
    pub ones: u128,
    /// The arity.
    pub arity: u128,
}

impl Choices for Words {
    fn zero(&self) -> Option<(u128, u128)> {
        let (zeros, slots) = (self.letters - self.ones, self.letters - self.arity * self.ones);
        let fraction = || {
            if self.arity == 0 {
                (zeros, self.letters)
            } else {
                (zeros * (slots - 1), slots * (self.letters - 1))
            }
        };
        (self.ones > 0).then(fraction)
    }

    fn take(&mut self, one: bool) {
        (self.letters, self.ones) = (self.letters - 1, self.ones - u128::from(one));
    }
}

/// The preorder degrees of ordered trees, each in unary.
#[derive(Clone, Copy, Debug)]
pub struct Degrees {
    slots: u128,
    internal: u128,
    leaves: u128,
    growing: bool,
}

impl Degrees {
    /// The trees of one size.
    pub fn new(internal: u128, leaves: u128) -> Self {
        Self { slots: 1, internal, leaves, growing: false }
    }
}

impl Choices for Degrees {
    fn zero(&self) -> Option<(u128, u128)> {
        let Self { slots: t, internal: r, leaves: l, growing } = *self;
        match (growing, r) {
            (false, 0) | (true, 1) => None,
            (false, _) => Some((l * (t - 1), t * (r + l - 1))),
            (true, _) => Some((t * r * (r - 1), (r + l - 1 - t) * (t * r + l - t))),
        }
    }

    fn take(&mut self, more: bool) {
        let (leaf, closed) =
            (u128::from(!more && !self.growing), u128::from(!more && self.growing));
        self.slots = self.slots + u128::from(more && self.growing) - leaf;
        (self.internal, self.leaves, self.growing) =
            (self.internal - closed, self.leaves - leaf, more);
    }
}

/// The rank of an inversion sequence by Horner's rule.
pub fn rank_inversions(inversions: &[u32]) -> Big {
    let mut rank = Big::default();
    for (radix, &digit) in (1..=inversions.len() as u64).rev().zip(inversions.iter()) {
        rank *= radix;
        rank += u64::from(digit);
    }
    rank
}

/// The inversion sequence of a rank, by one short division for each digit.
pub fn unrank_inversions(length: usize, mut rank: Big) -> Vec<u32> {
    let digit = |radix: u64| {
        let remainder;
        (rank, remainder) = rank.div_rem(&radix.into());
        remainder.low_bits() as u32
    };
    let mut digits: Vec<u32> = (1..=length as u64).map(digit).collect();
    digits.reverse();
    digits
}
