//! Counting partitions.

use arborank_core::Error;
use arborank_core::engine::{Arithmetic, Big, within};
use arborank_work::{checkpoint, memory};

/// The partitions of `sum` into at most `parts` parts.
pub(super) fn partitions(sum: usize, parts: usize) -> Result<Big, Error> {
    within("the sum (less the number of parts, if that is fixed)", sum as u128, 200_000)?;
    // There are fewer than 2^(3.7 √n) partitions of n.
    memory::check_room(Big::bytes_of(sum as u64, 3 * sum.isqrt() as u64))?;
    if parts >= sum {
        return Ok(pentagonal(sum));
    }
    within("parts × (sum − parts)", parts as u128 * sum as u128, 200_000_000)?;
    // Turned on its side, a diagram of at most so many parts has no part larger than that.
    let mut turned = Rectangle::<Big>::new(sum, sum);
    (0..parts).for_each(|_| turned.widen());
    Ok(turned.count().clone())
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
