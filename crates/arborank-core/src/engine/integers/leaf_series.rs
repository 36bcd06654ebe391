//! Counting the completions of an E-sequence in polynomial time.
//!
//! Let `F_w` be the series that counts the forests with `w` leaves by their internal nodes. A prefix
//! leaves rows of siblings open that need `w_1, …, w_s` more leaves, and with `r` internal nodes to
//! come it has `[x^r] F_w1 ⋯ F_ws` completions: the "count starting with" that
//! Seyedi-Tabari (2006) calls CSW.
//!
//! `F_w` is a Narayana polynomial over `(1 − x)^(2w − 1)`, so these series inherit a recurrence:
//!
//! ```text
//! w (1 − x)² F_w = (2w − 3)(1 + x) F_(w−1) − (w − 3) F_(w−2)
//! ```
//!
//! It holds for `G·F_w` too, so a product needs no multiplication of two long numbers.

use arborank_work::checkpoint;

use crate::Error;
use crate::engine::{Arithmetic, within};

/// Refuses trees whose A-order ranks would take hours.
pub fn check_size(internal: u64, leaves: u64) -> Result<(), Error> {
    // A series has a coefficient for each internal node, each about as long as the tree, and a row
    // of siblings takes a step of the recurrence for each of its leaves.
    let (internal, leaves) = (u128::from(internal), u128::from(leaves));
    let cost = (internal * leaves).saturating_mul(internal + leaves);
    within("internal nodes × leaves × nodes (for A-order ranks)", cost, 100_000_000_000)
}

/// The series 1, up to `x^degree`.
pub fn one<A: Arithmetic>(degree: usize) -> Vec<A> {
    let mut series = vec![A::default(); degree + 1];
    series[0] = A::small(1);
    series
}

/// The last coefficient of `series · F_leaves`, where `series` is not empty.
pub fn last_of_product<A: Arithmetic>(series: &[A], leaves: u32) -> A {
    checkpoint(16 * series.len());
    let (mut sum, mut coefficient, w) = (A::default(), A::small(1), u128::from(leaves));
    for (r, factor) in (0_u128..).zip(series.iter().rev()) {
        if r > 0 {
            coefficient.scale((r + w - 1) * (r + w) * w.min(1), r * (r + 1));
        }
        sum.add_product(&coefficient, factor);
    }
    sum
}

/// `G·F_w` for `w` = 0, 1, 2 and so on, each in time linear in the length of `G`.
///
/// An intermediate value is at most `4w` times a coefficient of the result.
#[derive(Debug)]
pub struct Multiples<A> {
    leaves: u32,
    current: Vec<A>,
    previous: Vec<A>,
}

impl<A: Arithmetic> Multiples<A> {
    /// Starts at `w = 0`, with `G` itself.
    pub fn new(series: Vec<A>) -> Self {
        Self { leaves: 0, current: series, previous: Vec::new() }
    }

    /// `G·F_w` for this `w`, which must not be below the last one asked for.
    pub fn at(&mut self, leaves: u32) -> &[A] {
        while self.leaves < leaves {
            self.advance();
        }
        &self.current
    }

    /// The same as [`at`](Self::at), by value. Nothing is left for a further call.
    pub fn take(&mut self, leaves: u32) -> Vec<A> {
        self.at(leaves);
        std::mem::take(&mut self.current)
    }

    fn advance(&mut self) {
        checkpoint(16 * self.current.len());
        self.leaves += 1;
        let w = u128::from(self.leaves);
        let mut next = std::mem::take(&mut self.previous);
        if w < 3 {
            next.clone_from(&self.current);
        } else {
            let mut sum = A::default();
            for (r, older) in next.iter_mut().enumerate() {
                sum.clone_from(&self.current[r]);
                if r > 0 {
                    sum += &self.current[r - 1];
                }
                sum.scale(2 * w - 3, 1);
                older.scale(w - 3, 1);
                sum -= older;
                sum.scale(1, w);
                std::mem::swap(older, &mut sum);
            }
        }
        // F_1 is 1/(1 − x), and each later step divides by (1 − x)².
        for _ in 0..w.min(2) {
            for r in 1..next.len() {
                let (lower, higher) = next.split_at_mut(r);
                higher[0] += &lower[r - 1];
            }
        }
        self.previous = std::mem::replace(&mut self.current, next);
    }
}
