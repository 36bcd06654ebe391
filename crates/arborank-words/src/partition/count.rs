//! Counting partitions.

use arborank_core::Error;
use arborank_core::engine::{Arithmetic, Big, within};
use arborank_work::{checkpoint, memory};

use crate::bounds::Parts;

/// The most sizes for which a sum is halved.
const MOST_HALVED: usize = 100;

/// The partitions of `sum` into at most `parts` parts.
pub(super) fn partitions(sum: usize, parts: usize) -> Result<Big, Error> {
    // Turned on its side, a diagram of at most so many parts has no part larger than that.
    if let Some(count) = by_halving(sum as u32, 1..=parts as u32) {
        return Ok(count);
    }
    within("the sum (less the number of parts, if that is fixed)", sum as u128, 200_000)?;
    // There are fewer than 2^(3.7 √n) partitions of n.
    memory::check_room(Big::bytes_of(sum as u64, 3 * sum.isqrt() as u64))?;
    if parts >= sum {
        return Ok(pentagonal(sum));
    }
    within("parts × (sum − parts)", parts as u128 * sum as u128, 200_000_000)?;
    let mut turned = Rectangle::<Big>::new(sum, sum);
    (0..parts).for_each(|_| turned.widen());
    Ok(turned.count().clone())
}

/// The partitions of `sum` into these sizes, if they are few and small beside it.
///
/// They are a coefficient of `N(q) / Π(1 − q^s)`. With `1 + q^s` above and below for each odd s, the denominator is even,
/// so half the terms of N fall away and the sum is halved (Bostan and Mori, 2021).
fn by_halving(mut sum: u32, sizes: impl Iterator<Item = u32>) -> Option<Big> {
    let mut sizes = Vec::from_iter(sizes.take(MOST_HALVED + 1).map(|size| size as usize));
    if sizes.len() > MOST_HALVED || 32 * sizes.iter().sum::<usize>() > sum as usize {
        return None;
    }
    let mut numerator = vec![Big::small(1)];
    while sum > 0 {
        for size in &mut sizes {
            if size.is_multiple_of(2) {
                *size /= 2;
                continue;
            }
            numerator.resize(numerator.len() + *size, Big::default());
            for power in (*size..numerator.len()).rev() {
                let (lower, higher) = numerator.split_at_mut(power);
                higher[0] += &lower[power - *size];
            }
        }
        numerator = numerator.into_iter().skip(sum as usize % 2).step_by(2).collect();
        sum /= 2;
    }
    Some(numerator.into_iter().next().unwrap_or_default())
}

/// The partitions within some bounds, if there is a faster way to count them than one size at a time.
pub(super) fn by_formula(parts: &Parts) -> Option<Result<Big, Error>> {
    let &Parts { sum, smallest, largest, gap, fewest, .. } = parts;
    if gap == 0
        && parts.most.is_none()
        && fewest == 0
        && let Some(count) = by_halving(sum, parts.all_sizes())
    {
        return Some(Ok(count));
    }
    // Less the least that they can be, j parts are any diagram with j rows at most that is not too wide.
    let most = (parts.is_interval() && largest > 0).then(|| parts.most_after(0, sum))?;
    let spare = |count: u32| sum - parts.least_sum(count) as u32;
    let mut total = Big::default();
    if largest == sum && most as usize <= MOST_HALVED {
        let add =
            |count| partitions(spare(count) as usize, count as usize).map(|ways| total += &ways);
        return Some((fewest..=most).try_for_each(add).map(|()| total));
    }
    let additions = u128::from(sum) * u128::from(most);
    (additions <= 200_000_000 && additions < parts.cells() * parts.size_count()).then(|| {
        memory::check_room(Big::bytes_of(sum.into(), 3 * u64::from(sum.isqrt())))?;
        // On its side, a diagram has a row for each unit above the smallest size. Each distinct part takes one away.
        let mut diagrams = Rectangle::<Big>::new(sum as usize, (largest - smallest + gap) as usize);
        for count in 1..=most.min(if gap == 0 { most } else { largest + 1 - smallest }) {
            diagrams.counts.truncate(spare(count) as usize + 1);
            if gap == 1 {
                diagrams.remove_part(0);
            }
            diagrams.widen();
            if count >= fewest {
                total += diagrams.count();
            }
        }
        Ok(total)
    })
}

/// Euler's recurrence: `p(n) = p(n − 1) + p(n − 2) − p(n − 5) − p(n − 7) + …`, over the pentagonal
/// numbers `j(3j ± 1)/2`.
fn pentagonal(sum: usize) -> Big {
    let mut counts = vec![Big::small(1)];
    for n in 1..=sum {
        let mut by_sign = [Big::default(), Big::default()];
        let offsets = (1..).flat_map(|j| [j * (3 * j - 1) / 2, j * (3 * j + 1) / 2]);
        for (term, offset) in offsets.take_while(|&offset| offset <= n).enumerate() {
            by_sign[term / 2 % 2] += &counts[n - offset];
        }
        let [mut count, negative] = by_sign;
        count -= &negative;
        counts.push(count);
    }
    counts.swap_remove(sum)
}

/// The partitions with at most `height` parts, none above `width`.
///
/// Their generating function is the Gaussian binomial coefficient, the product of
/// `(1 − q^(width + i)) / (1 − q^i)` for i from 1 to `height`. It is symmetric in the two sides, and a
/// change of one in either is one division and one multiplication by such a factor, in place.
pub(super) struct Rectangle<A> {
    /// The coefficients, up to that of the sum.
    counts: Vec<A>,
    height: usize,
    width: usize,
}

impl<A: Arithmetic> Rectangle<A> {
    /// The rectangle of width 0, for the partitions of `sum`.
    pub(super) fn new(sum: usize, height: usize) -> Self {
        let mut counts = vec![A::default(); sum + 1];
        counts[0] = A::small(1);
        Self { counts, height, width: 0 }
    }

    pub(super) fn sum(&self) -> usize {
        self.counts.len() - 1
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    /// The partitions of the sum that fit.
    pub(super) fn count(&self) -> &A {
        &self.counts[self.sum()]
    }

    pub(super) fn widen(&mut self) {
        self.width += 1;
        self.scale(self.width + self.height, self.width);
    }

    pub(super) fn narrow(&mut self) {
        self.scale(self.width, self.width + self.height);
        self.width -= 1;
    }

    /// Takes a part from the sum, and its row from the rectangle.
    pub(super) fn remove_part(&mut self, part: usize) {
        self.counts.truncate(self.counts.len() - part);
        self.scale(self.height, self.width + self.height);
        self.height -= 1;
    }

    /// Multiplies by `(1 − q^up) / (1 − q^down)`. Dividing first keeps every coefficient natural.
    fn scale(&mut self, up: usize, down: usize) {
        checkpoint(self.counts.len());
        for sum in down..self.counts.len() {
            let (lower, higher) = self.counts.split_at_mut(sum);
            higher[0] += &lower[sum - down];
        }
        for sum in (up..self.counts.len()).rev() {
            let (lower, higher) = self.counts.split_at_mut(sum);
            higher[0] -= &lower[sum - up];
        }
    }
}
