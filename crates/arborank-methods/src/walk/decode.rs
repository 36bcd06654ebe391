//! Unranking huge ranks by arithmetic decoding.
//!
//! The next choices depend only on the leading bits of `rank / completions`. So the top half of the
//! bits is decoded first, recursively, its choices are applied as one [`Jump`], and the rest follows.
//! Each level holds an interval that is known to contain the true fraction, and makes a choice only
//! if the whole interval agrees on it. What it cannot decide goes back to its caller, which knows
//! more bits, and the top level knows the fraction exactly. So every choice is exact.

use arborank_core::engine::splitting::{Chain, Jump};
use arborank_core::engine::{Arithmetic, Big};

use super::{Share, Walk, all_points};

/// Intervals of at most this many bits are decoded in `f64`, rounded outwards.
const FLOAT_BITS: u64 = 60;

/// A level stops when its jump has this many bits for each bit of its interval, which is about what
/// typical choices need. The top level decodes this fraction of the rank at a time.
const EXPANSION: u64 = 20;

/// The closed interval from `low / 2^bits` to `high / 2^bits`.
struct Interval {
    low: Big,
    high: Big,
    bits: u64,
}

impl Interval {
    /// An interval around `rank / completions`, from their leading bits.
    fn around(rank: &Big, completions: &Big, bits: u64) -> Self {
        let dropped = completions.bits().saturating_sub(bits + 2);
        let (mut rank, completions) = (rank >> dropped, completions >> dropped);
        // Each truncation moves the quotient by less than 1/2, and the division by less than 1.
        rank = &(rank << bits) / &completions;
        let mut high = rank.clone();
        high += 2;
        if !rank.is_zero() {
            rank -= &Big::small(1);
        }
        Self { low: rank, high, bits }
    }

    /// How many leading bits of the fraction the interval tells.
    fn known_bits(&self) -> u64 {
        let mut width = self.high.clone();
        width -= &self.low;
        self.bits.saturating_sub(width.bits())
    }

    fn coarsened(&self, bits: u64) -> Self {
        let mut high = &self.high >> (self.bits - bits);
        high += 1;
        Self { low: &self.low >> (self.bits - bits), high, bits }
    }

    /// Follows a jump from the weight `before` to the weight `after`.
    fn follow(&mut self, jump: &Jump, before: u64, after: u64) {
        let (mut whole, mut part) = (jump.denominator.clone(), jump.numerator.clone());
        whole *= before;
        part *= after;
        let skipped = jump.skipped.clone() << self.bits;
        for end in [&mut self.low, &mut self.high] {
            let mut point = &*end * &whole;
            // The low end may lie before the jump's share, although the true fraction does not.
            point -= &skipped.clone().min(point.clone());
            *end = &point / &part;
        }
        self.high += 1;
        self.high = std::mem::take(&mut self.high).min(Big::small(1) << self.bits);
    }
}

struct Decoder<W, E> {
    walk: W,
    emit: E,
}

impl<W: Walk, E: FnMut(W::Choice)> Decoder<W, E> {
    /// Makes the choice that holds the points `low` to `high`, if one does.
    #[inline]
    fn choose(&mut self, low: u128, high: u128, chain: &mut Chain) -> Option<Share> {
        let (denominator, last) = (self.walk.denominator()?, all_points(&self.walk)? - 1);
        let choice = self.walk.choice_at(low.min(last));
        let share = self.walk.share(choice);
        if high.min(last) >= share.skipped + share.points() {
            return None;
        }
        chain.push_step(share.skipped, share.numerator, denominator);
        self.walk.take(choice);
        (self.emit)(choice);
        Some(share)
    }

    /// Makes one choice, where `point` maps the number of points to the lowest and highest possible.
    fn one_step(&mut self, point: impl Fn(&Big) -> [Big; 2]) -> Option<Jump> {
        let [low, high] = point(&all_points(&self.walk)?.into());
        let mut chain = Chain::default();
        self.choose(low.low_bits(), high.low_bits(), &mut chain).map(|_| chain.take())
    }

    fn floats(&mut self, interval: &Interval) -> Option<Jump> {
        // Each bound goes through fewer than eight roundings of 2^-53 between two of these.
        const DOWN: f64 = 1.0 - 8.0 * f64::EPSILON;
        const UP: f64 = 1.0 + 8.0 * f64::EPSILON;
        let unit = self.walk.weight() as f64 / (1_u64 << interval.bits) as f64;
        let mut low = interval.low.low_bits() as f64 * unit;
        let mut high = interval.high.low_bits() as f64 * unit;
        let (mut chain, mut moved) = (Chain::default(), false);
        while let Some(denominator) = self.walk.denominator()
            && chain.bits() < 2 * EXPANSION * FLOAT_BITS
        {
            (low, high) = (low * denominator as f64 * DOWN, high * denominator as f64 * UP);
            let Some(share) = self.choose(low as u128, high as u128, &mut chain) else { break };
            let (skipped, numerator) = (share.skipped as f64, share.numerator as f64);
            low = (low - skipped * UP).max(0.0) / numerator;
            high = ((high - skipped * DOWN) / numerator).min(share.weight as f64);
            moved = true;
        }
        moved.then(|| chain.take())
    }

    /// Makes choices that the interval is sure of, and returns their jump if there are any.
    fn within(&mut self, mut interval: Interval) -> Option<Jump> {
        if interval.bits <= FLOAT_BITS {
            return self.floats(&interval);
        }
        let (bits, mut chain, mut moved) = (interval.bits, Chain::default(), false);
        loop {
            let (before, known) = (self.walk.weight(), interval.known_bits());
            let coarse =
                interval.coarsened((bits / 2 + 8).max(FLOAT_BITS).min(known + 2).min(bits - 1));
            let Some(jump) = self.within(coarse).or_else(|| {
                self.one_step(|points| {
                    [&interval.low, &interval.high].map(|end| &(end * points) >> bits)
                })
            }) else {
                break;
            };
            let used = jump.bits().saturating_sub(jump.numerator.bits());
            let go_on = known.saturating_sub(used) > bits / 3
                && chain.bits() + jump.bits() < EXPANSION * bits
                && self.walk.denominator().is_some();
            if go_on {
                interval.follow(&jump, before, self.walk.weight());
            }
            chain.push(jump);
            moved = true;
            if !go_on {
                break;
            }
        }
        moved.then(|| chain.take())
    }
}

pub(super) fn decode<W: Walk>(
    walk: W,
    mut completions: Big,
    mut rank: Big,
    emit: impl FnMut(W::Choice),
) {
    let mut decoder = Decoder { walk, emit };
    while decoder.walk.denominator().is_some() {
        let before = decoder.walk.weight();
        let bits = (completions.bits() / EXPANSION).max(FLOAT_BITS);
        let exact = |points: &Big| {
            let point = &(&rank * points) / &completions;
            [point.clone(), point]
        };
        let jump = decoder.within(Interval::around(&rank, &completions, bits));
        let jump = jump.or_else(|| decoder.one_step(exact)).expect("one point is in one share");
        rank -= &jump.apply(&mut completions, before, decoder.walk.weight());
    }
}
