//! From exact scores to the small whole numbers that a search adds up, and back.
//!
//! A *score* is exact, and in [parts](crate::alignment::Decimal::parts). A *length* is in units that are chosen so
//! that it fits a word. Where the weights are no multiples of such a unit they are rounded down. A length then
//! only bounds the score from below, and a tree that is short enough is scored again.

use arborank_core::Error;
use arborank_work::Once;

use super::patterns::{Patterns, gcd};
use super::score::decimal;
use super::{Scorer, Search};
use crate::Phylogeny;
use crate::alignment::StepCosts;

/// The most length in the heuristic search, without the guards. No move that adds at most this can break one.
pub(super) const MOST_LENGTH: u32 = 1 << 29;

/// The characters of a search.
pub(super) struct Problem<'a> {
    pub(super) search: &'a Search<'a>,
    patterns: Patterns<u128>,
    /// What the characters that are left out of those add to every score.
    constant: u128,
    scorer: Once<Scorer>,
}

/// What the lengths of one search stand for.
pub(super) struct Scale<'a> {
    problem: &'a Problem<'a>,
    unit: u128,
    /// What the guards of the constraint add to the length of a tree that keeps it.
    pub(super) guarded: u64,
    /// Whether a length gives the score.
    is_exact: bool,
}

impl<'a> Problem<'a> {
    pub(super) fn new(search: &'a Search<'a>) -> Result<Self, Error> {
        let mut patterns = Patterns::new(search.alignment, search.gaps);
        let constant = patterns.simplify();
        decimal(patterns.most_length().saturating_add(constant))?;
        Ok(Self { search, patterns, constant, scorer: Once::new() })
    }

    pub(super) fn taxa(&self) -> usize {
        self.patterns.order.len()
    }

    /// The patterns for the heuristic search, which scores the irregular characters as they are.
    pub(super) fn for_swapping(&self) -> (Patterns, Scale<'_>) {
        let (mut patterns, mut scale) = self.in_units(self.patterns.most_length(), MOST_LENGTH);
        self.guard(&mut patterns, &mut scale, 4 * MOST_LENGTH);
        (patterns, scale)
    }

    /// The patterns for the exact search, given the score of some tree. No length passes 2^31.
    pub(super) fn for_bounds(&self, score: u128) -> (Patterns, Scale<'_>) {
        // A tree that is searched takes one step in each guard, and its child at most two.
        let guards =
            (score - self.constant).saturating_mul(2 * self.search.constraint.len() as u128);
        let (mut patterns, mut scale) =
            self.in_units(self.patterns.most_length().saturating_add(guards), 1 << 30);
        for site in std::mem::take(&mut patterns.irregular) {
            site.add_floor(&mut patterns);
            scale.is_exact = false;
        }
        let weight = scale.longest(score) as u32 + 1;
        self.guard(&mut patterns, &mut scale, weight);
        (patterns, scale)
    }

    /// Chooses the unit so that `most` parts are no more than `limit` units.
    fn in_units(&self, most: u128, limit: u32) -> (Patterns, Scale<'_>) {
        let irregular = &self.patterns.irregular;
        let common = irregular
            .iter()
            .map(|site| site.common_weight())
            .fold(self.patterns.common_weight(), gcd)
            .max(1);
        let unit = common.max(most.div_ceil(limit.into()));
        let mut patterns = self.patterns.reweighted(|weight| (weight / unit) as u32);
        patterns.irregular = irregular.iter().map(|site| site.in_units(unit)).collect();
        (patterns, Scale { problem: self, unit, guarded: 0, is_exact: unit == common })
    }

    fn guard(&self, patterns: &mut Patterns, scale: &mut Scale<'_>, weight: u32) {
        self.search.constraint.add_guards(patterns, weight);
        scale.guarded = self.search.constraint.len() as u64 * u64::from(weight);
    }
}

impl Scale<'_> {
    /// The score of a tree that keeps the constraint. The tree is asked for only if its length does not tell.
    #[inline]
    pub(super) fn score(&self, length: u64, tree: impl FnOnce() -> Phylogeny) -> u128 {
        let Problem { search, constant, scorer, .. } = self.problem;
        if self.is_exact {
            return constant + u128::from(length - self.guarded) * self.unit;
        }
        scorer.get_or_init(|| Scorer::new(search.alignment, search.gaps)).parts(&tree())
    }

    /// The length that a step adds at each site that counts. Under a step matrix it is that of the mean change.
    pub(super) fn steps(&self) -> impl Iterator<Item = f64> {
        let alignment = self.problem.search.alignment;
        let steps = (0..alignment.site_count()).map(|site| {
            let mean = |StepCosts { costs, states }: &StepCosts| {
                let changes = (costs.len() - states.count_ones() as usize).max(1) as f64;
                costs.iter().copied().map(f64::from).sum::<f64>()
                    / changes
                    / f64::from(StepCosts::STEP)
            };
            let weight = alignment.character(site).exact_weight().parts() as f64 / self.unit as f64;
            weight * alignment.matrix.step_costs(site).map_or(1.0, mean)
        });
        // The unit is chosen for the informative sites. Another site may weigh more than all of those.
        steps.filter(|&step| step > 0.0).map(|step| step.min(MOST_LENGTH.into()))
    }

    /// The most length of a tree whose score is at most this.
    pub(super) fn longest(&self, score: u128) -> u64 {
        ((score - self.problem.constant) / self.unit) as u64 + self.guarded
    }

    /// The least length that only trees with at least this score have.
    pub(super) fn no_better(&self, score: u128) -> u64 {
        (score - self.problem.constant).div_ceil(self.unit) as u64 + self.guarded
    }
}
