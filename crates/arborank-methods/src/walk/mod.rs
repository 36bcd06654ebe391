//! Ranking without a table.
//!
//! In many families, a member is a series of choices, and each choice multiplies the number of
//! completions by a ratio of small integers. The rank is then a hypergeometric sum, and unranking is
//! arithmetic decoding. Words take one step at a time; big integers take thousands of steps at once
//! by binary splitting, in `O(M(n log n) log n)` time for `n` choices.

mod decode;

use arborank_core::engine::splitting::Tally;
use arborank_core::engine::{Arithmetic, Big};
use arborank_work::checkpoint;

/// A series of choices, seen from the current one.
///
/// The completions number `unit · weight()`, for a rational `unit` that the engine tracks. Keeping a
/// factor in the weight spares the engine from multiplying it in at one step and out at the next.
/// With `q = denominator()`, the choices split `0..weight() · q` into consecutive [`Share`]s, in
/// which one point is worth `unit / q` completions.
pub trait Walk {
    /// What is chosen.
    type Choice: Copy;

    /// The factor of the completions that is not in the unit.
    #[inline]
    fn weight(&self) -> u64 {
        1
    }

    /// The denominator of this step's ratios, or `None` if all that is left is forced.
    fn denominator(&self) -> Option<u64>;

    /// The share of a choice.
    fn share(&self, choice: Self::Choice) -> Share;

    /// The choice whose share holds `point`.
    fn choice_at(&self, point: u128) -> Self::Choice;

    /// Makes a choice.
    fn take(&mut self, choice: Self::Choice);
}

/// The points `skipped..skipped + numerator · weight` of one choice.
#[derive(Clone, Copy, Debug)]
pub struct Share {
    /// The points of the lower choices.
    pub skipped: u128,
    /// The choice multiplies the unit by `numerator / denominator`.
    pub numerator: u64,
    /// The weight after the choice.
    pub weight: u64,
}

impl Share {
    /// The number of points.
    #[inline]
    pub fn points(self) -> u128 {
        u128::from(self.numerator) * u128::from(self.weight)
    }
}

/// The number of points that the current choices share.
#[inline]
fn all_points(walk: &impl Walk) -> Option<u128> {
    Some(u128::from(walk.denominator()?) * u128::from(walk.weight()))
}

/// The rank of a series of choices among the `count` completions of `walk`. Choices past the end of
/// the walk are ignored.
pub fn rank<W: Walk, A: Arithmetic>(
    mut walk: W,
    count: &A,
    choices: impl IntoIterator<Item = W::Choice>,
) -> A {
    if A::IS_WORD {
        let (mut rank, mut completions) = (A::default(), count.clone());
        for choice in choices {
            let Some(points) = all_points(&walk) else { break };
            let share = walk.share(choice);
            checkpoint(16);
            rank += &completions.scaled(share.skipped, points);
            completions.scale(share.points(), points);
            walk.take(choice);
        }
        return rank;
    }
    let mut tally = Tally::new(count.widen(), walk.weight());
    for choice in choices {
        let Some(denominator) = walk.denominator() else { break };
        let share = walk.share(choice);
        tally.push(share.skipped, share.numerator, denominator);
        tally.checkpoint(share.weight);
        walk.take(choice);
    }
    A::narrow(&tally.finish())
}

/// Hands `emit` the choices of this rank, up to the end of the walk.
pub fn unrank<W: Walk, A: Arithmetic>(
    mut walk: W,
    count: &A,
    mut rank: A,
    mut emit: impl FnMut(W::Choice),
) {
    if !A::IS_WORD {
        return decode::decode(walk, count.widen(), rank.widen(), emit);
    }
    let mut completions = count.clone();
    while let Some(points) = all_points(&walk) {
        let point = match rank.low_bits().checked_mul(points) {
            Some(product) => product / completions.low_bits(),
            None => (&(&rank.widen() * &Big::from(points)) / &completions.widen()).low_bits(),
        };
        let choice = walk.choice_at(point);
        let share = walk.share(choice);
        checkpoint(16);
        rank -= &completions.scaled(share.skipped, points);
        completions.scale(share.points(), points);
        walk.take(choice);
        emit(choice);
    }
}
