//! Exponential generating functions: the ways to deal out labelled things to holders that each take certain numbers.
//!
//! A holder is a *factor*, given as the rising numbers of things that it may take. When it gets one thing, each of
//! those falls by 1. So a rank keeps the product of all factors, and exchanges one at each step.

use arborank_core::engine::{Arithmetic, Big, numbers};

/// From this far on, a binomial coefficient is made anew sooner than from the one before.
const FAR: u32 = 24;

/// The ways to deal out each number of things, up to some most.
#[derive(Clone, Debug)]
pub struct Series {
    /// The fewest things for which there is a way, and the ways from there to the last.
    fewest: u32,
    ways: Vec<Big>,
}

/// Shows `binom(n, k)` for some rising k up to n.
pub(crate) fn for_each_binomial(
    n: u32,
    ks: impl Iterator<Item = u32>,
    mut visit: impl FnMut(u32, &Big),
) {
    let (mut binomial, mut at) = (Big::small(1), 0);
    for k in ks {
        if k - at > FAR {
            // The families' limits keep it far below that on counts.
            binomial = numbers::binomial(n.into(), k.into()).unwrap_or_default();
        } else {
            (at..k).for_each(|below| binomial.scale((n - below).into(), (below + 1).into()));
        }
        at = k;
        visit(k, &binomial);
    }
}

impl Series {
    /// Without any holder.
    pub(crate) fn one() -> Self {
        Self { fewest: 0, ways: vec![Big::small(1)] }
    }

    fn trimmed(mut self) -> Self {
        while self.ways.pop_if(|ways| ways.is_zero()).is_some() {}
        self
    }

    /// One more than the most things for which there is a way.
    fn end(&self) -> u32 {
        self.fewest + self.ways.len() as u32
    }

    /// The ways to deal out so many things with one more holder.
    pub(crate) fn ways_with(&self, factor: &[u32], things: u32) -> Big {
        let later = &factor[factor.partition_point(|&taken| taken + self.end() <= things)..];
        let mut ways = Big::default();
        for_each_binomial(
            things,
            later.iter().copied().take_while(|&taken| taken + self.fewest <= things),
            |taken, choices| {
                ways.add_product(choices, &self.ways[(things - taken - self.fewest) as usize]);
            },
        );
        ways
    }

    /// The ways to deal out so many things, if those that no holder takes have the ways that `others` gives.
    pub(crate) fn ways_beside(&self, others: &[Big], things: u32) -> Big {
        let other = |taken: u32| &others[(things - taken) as usize];
        let mut ways = Big::default();
        let taken =
            (self.fewest..self.end().min(things + 1)).filter(|&taken| !other(taken).is_zero());
        for_each_binomial(things, taken, |taken, choices| {
            ways.add_product(
                &choices.times(&self.ways[(taken - self.fewest) as usize]),
                other(taken),
            );
        });
        ways
    }

    /// With one more holder, for up to `most` things.
    pub(crate) fn times(&self, factor: &[u32], most: u32) -> Self {
        let fewest = self.fewest + factor.first().unwrap_or(&0);
        let end = factor.last().map_or(0, |last| self.end() + last).min(most + 1);
        Self { fewest, ways: (fewest..end).map(|things| self.ways_with(factor, things)).collect() }
            .trimmed()
    }

    /// Without one of its holders. The most things fall by the fewest that this one takes.
    pub(crate) fn over(&self, factor: &[u32]) -> Self {
        let mut rest =
            Self { fewest: self.fewest - factor[0], ways: Vec::with_capacity(self.ways.len()) };
        // Each term of the product has one term of the rest that is not yet known.
        for (things, all) in (self.fewest..).zip(&self.ways) {
            let mut ways = all.clone();
            ways -= &rest.ways_with(&factor[1..], things);
            for_each_binomial(
                things,
                factor[..1].iter().copied().filter(|&taken| taken > 0),
                |_, choices| {
                    ways = &ways / choices;
                },
            );
            rest.ways.push(ways);
        }
        rest.trimmed()
    }
}
