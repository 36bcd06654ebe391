//! Exact random choices. Stored seeds depend on how each function consumes the generator's words.

use std::ops::RangeInclusive;

use arborank_work::checkpoint_at;
use rand::Rng;

use super::Big;

/// A uniform number below `bound`, which is not 0 (Lemire 2019).
#[inline]
pub fn below<R: Rng + ?Sized>(bound: u32, rng: &mut R) -> u32 {
    loop {
        let product = u64::from(rng.next_u32()) * u64::from(bound);
        let low = product as u32;
        if low >= bound || low >= bound.wrapping_neg() % bound {
            return (product >> 32) as u32;
        }
    }
}

/// A uniform number below `bound`, which is not 0.
pub fn below_u64<R: Rng + ?Sized>(bound: u64, rng: &mut R) -> u64 {
    loop {
        let product = u128::from(rng.next_u64()) * u128::from(bound);
        let low = product as u64;
        if low >= bound || low >= bound.wrapping_neg() % bound {
            return (product >> 64) as u64;
        }
    }
}

/// A uniform number below `bound`, which is not 0: as many random bits as it has, until they fit.
pub fn below_big<R: Rng + ?Sized>(bound: &Big, rng: &mut R) -> Big {
    let bits = bound.bits();
    loop {
        let mut limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.next_u64()).collect();
        if let Some(top) = limbs.last_mut() {
            *top >>= bits.wrapping_neg() % 64;
        }
        let candidate = Big::from_limbs(&limbs);
        if candidate < *bound {
            return candidate;
        }
    }
}

/// A uniform arrangement of `chosen` times `true` among `length` values, in one pass.
#[inline]
pub fn selection<R: Rng + ?Sized>(
    length: u32,
    mut chosen: u32,
    rng: &mut R,
) -> impl Iterator<Item = bool> {
    (0..length).map(move |done| {
        checkpoint_at(done as usize);
        let choose = below(length - done, rng) < chosen;
        chosen -= u32::from(choose);
        choose
    })
}

/// Fills `parts` with a uniform composition of `sum` into positive numbers. There must be one.
pub fn composition<R: Rng + ?Sized>(sum: u32, parts: &mut [u32], rng: &mut R) {
    let (mut part, mut size) = (0, 0);
    for cut in selection(sum - 1, parts.len() as u32 - 1, rng) {
        parts[part] = size + 1;
        part += usize::from(cut);
        size = (size + 1) * u32::from(!cut);
    }
    parts[part] = size + 1;
}

/// Puts the items in uniformly random order (Fisher and Yates). There are fewer than 2^32.
pub fn shuffle<T, R: Rng + ?Sized>(items: &mut [T], rng: &mut R) {
    for last in (1..items.len()).rev() {
        checkpoint_at(last);
        items.swap(last, below(last as u32 + 1, rng) as usize);
    }
}

/// The cycle lemma (Dvoretzky and Motzkin 1947). Steps that never fall by more than 1 and sum to −1
/// have exactly one rotation that stays at 0 or above until its last step; this makes it. All
/// rotations differ, so a uniform arrangement becomes a uniform path.
pub fn rotate_to_path<T: Copy>(steps: &mut [T], rise: impl Fn(T) -> i32) {
    // The height in the high half and the index in the low: the minimum is the first lowest point.
    let (mut point, mut lowest) = (0_i64, 0);
    for &step in &*steps {
        point += (i64::from(rise(step)) << 32) + 1;
        lowest = point.min(lowest);
    }
    steps.rotate_left(lowest as u32 as usize);
}

/// The cycle lemma for steps that sum to `−trees`. As many rotations as that stay above this level
/// until their last step, and they differ by whole trees. This makes a uniform one of them, and draws
/// nothing for one tree.
pub fn rotate_to_forest<T: Copy, R: Rng + ?Sized>(
    steps: &mut [T],
    trees: u32,
    rise: impl Fn(T) -> i32,
    rng: &mut R,
) {
    rotate_to_path(steps, &rise);
    if trees > 1 {
        let mut open = below(trees, rng) as i32;
        let is_moved = |&&step: &&T| {
            let inside = open > 0;
            open += rise(step);
            inside
        };
        steps.rotate_left(steps.iter().take_while(is_moved).count());
    }
}

/// Draws from `range` with probability proportional to a weight `w`, given the falling ratios
/// `w(i + 1) / w(i)` as `(numerator, denominator)`.
///
/// It proposes a uniform value and accepts it with probability `w(value) / w(mode)`, which is a
/// product of ratios of at most 1, so each is one exact coin. The least likely coin comes first, and
/// the expected work is well below the length of the range.
pub fn log_concave<R: Rng + ?Sized>(
    range: RangeInclusive<u32>,
    ratio: impl Fn(u64) -> (u64, u64),
    rng: &mut R,
) -> u32 {
    let (first, last) = range.into_inner();
    let (mut mode, mut above) = (first, last);
    while mode < above {
        let middle = mode.midpoint(above);
        match ratio(middle.into()) {
            (up, down) if up > down => mode = middle + 1,
            _ => above = middle,
        }
    }
    loop {
        let value = first + below(last - first + 1, rng);
        let mut coin = |(heads, sides)| below_u64(sides, rng) < heads;
        let falling = (mode..value).rev().map(|i| ratio(i.into()));
        let rising = (value..mode).map(|i| ratio(i.into())).map(|(up, down)| (down, up));
        if falling.chain(rising).all(&mut coin) {
            return value;
        }
    }
}
