//! Many steps at once, by binary splitting.

use crate::engine::{Arithmetic, Big};

/// Consecutive steps as one: they skip `unit · skipped / denominator` completions, and multiply the
/// unit by `numerator / denominator`.
#[derive(Debug)]
pub struct Jump<T = Big> {
    /// Over the denominator, the units that the steps skip.
    pub skipped: T,
    /// Over the denominator, what they multiply the unit by.
    pub numerator: T,
    /// The product of the steps' denominators.
    pub denominator: T,
}

impl Jump<u128> {
    const NONE: Self = Self { skipped: 0, numerator: 1, denominator: 1 };

    #[inline]
    fn then(&self, next: &Self) -> Option<Self> {
        let skipped = self.skipped.checked_mul(next.denominator)?;
        Some(Self {
            skipped: skipped.checked_add(self.numerator.checked_mul(next.skipped)?)?,
            numerator: self.numerator.checked_mul(next.numerator)?,
            denominator: self.denominator.checked_mul(next.denominator)?,
        })
    }

    fn widen(&self) -> Jump {
        Jump {
            skipped: self.skipped.into(),
            numerator: self.numerator.into(),
            denominator: self.denominator.into(),
        }
    }
}

impl Jump {
    fn then(&self, next: &Self) -> Self {
        let mut skipped = &self.skipped * &next.denominator;
        skipped += &(&self.numerator * &next.skipped);
        Self {
            skipped,
            numerator: &self.numerator * &next.numerator,
            denominator: &self.denominator * &next.denominator,
        }
    }

    /// The bits of the denominator, which measure the work of applying it.
    pub fn bits(&self) -> u64 {
        self.denominator.bits()
    }

    /// Moves `completions` over the jump, from the weight `before` to the weight `after`, and returns
    /// the completions that were skipped.
    pub fn apply(mut self, completions: &mut Big, before: u64, after: u64) -> Big {
        self.denominator *= before;
        self.numerator *= after;
        // Both results are whole numbers, so one fixed-point quotient that is off by less than a
        // quarter after either multiplication gives them exactly.
        let point = self.skipped.bits().max(self.numerator.bits()) + 2;
        let quotient = &(std::mem::take(completions) << point) / &self.denominator;
        let rounded = |factor: &Big| {
            let mut twice = &(&quotient * factor) >> (point - 1);
            twice += 1;
            &twice >> 1
        };
        *completions = rounded(&self.numerator);
        rounded(&self.skipped)
    }
}

/// Joins steps and jumps into one jump, always multiplying numbers of about the same size.
#[derive(Debug)]
pub struct Chain {
    /// Earlier jumps, each well larger than the next.
    jumps: Vec<Jump>,
    /// The bits in their denominators.
    bits: u64,
    /// The latest steps, while they fit in words.
    latest: Jump<u128>,
}

impl Default for Chain {
    fn default() -> Self {
        Self { jumps: Vec::new(), bits: 0, latest: Jump::NONE }
    }
}

impl Chain {
    /// About the bits of the denominator of all that was pushed.
    #[inline]
    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// Appends one step.
    #[inline]
    pub fn push_step(&mut self, skipped: u128, numerator: u64, denominator: u64) {
        let step = Jump { skipped, numerator: numerator.into(), denominator: denominator.into() };
        self.latest = self.latest.then(&step).unwrap_or_else(|| {
            self.push(self.latest.widen());
            step
        });
    }

    /// Appends a jump. No single steps may be waiting before it.
    pub fn push(&mut self, mut jump: Jump) {
        self.bits += jump.bits();
        while let Some(earlier) = self.jumps.pop_if(|earlier| earlier.bits() <= jump.bits() * 3 / 2)
        {
            jump = earlier.then(&jump);
        }
        self.jumps.push(jump);
    }

    /// All that was pushed, as one jump. The chain starts afresh.
    pub fn take(&mut self) -> Jump {
        let Self { jumps, latest, .. } = std::mem::take(self);
        jumps.iter().rev().fold(latest.widen(), |later, earlier| earlier.then(&later))
    }
}

/// Sums the completions that a series of steps skips.
///
/// The product of all ratios would have `log n` times as many bits as the result, so the steps are
/// applied whenever their product grows as long as the completions.
#[derive(Debug)]
pub struct Tally {
    sum: Big,
    completions: Big,
    /// The weight that goes with `completions`.
    weight: u64,
    /// The chain is applied once it has this many bits.
    due: u64,
    chain: Chain,
}

impl Tally {
    /// Starts from this many completions, which are `weight` units.
    pub fn new(completions: Big, weight: u64) -> Self {
        let due = completions.bits();
        Self { sum: Big::default(), completions, weight, due, chain: Chain::default() }
    }

    /// Skips `unit · skipped / denominator`, then multiplies the unit by `numerator / denominator`.
    #[inline]
    pub fn push(&mut self, skipped: u128, numerator: u64, denominator: u64) {
        self.chain.push_step(skipped, numerator, denominator);
    }

    /// Says that the sum so far is whole, and so is the unit times `weight`.
    #[inline]
    pub fn checkpoint(&mut self, weight: u64) {
        if self.chain.bits() > self.due {
            self.apply(weight);
        }
    }

    fn apply(&mut self, weight: u64) {
        self.sum += &self.chain.take().apply(&mut self.completions, self.weight, weight);
        (self.weight, self.due) = (weight, self.completions.bits());
    }

    /// The completions that all the steps have skipped.
    pub fn finish(mut self) -> Big {
        if !self.completions.is_zero() {
            self.apply(0);
        }
        self.sum
    }
}
