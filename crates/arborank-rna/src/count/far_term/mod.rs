//! One far term of an integer sequence that obeys `2m·y(m) = Σ (a − bm)·y(m − lag)`.
//!
//! An exact division can run from the lowest digit up, as a sum does, if the divisor is prime to the
//! base. So in a prime base the low digits of all terms depend on no higher digit. The work goes
//! through one band of digits at a time, for all m, and hands the next band only its carries. A band
//! stays in cache, where whole terms would not.
//!
//! A band is cut into lanes, and each lane is one term behind the lane below it, whose carry it
//! needs. The lanes are then independent, and fill the processor's vectors.

mod band;

use arborank_core::engine::Big;
use arborank_methods::radix::Radices;
use arborank_work::checkpoint;

use band::{BASE, Band, HALF, LANES, LaneDigits, ROWS, Step};

/// The part `(constant − slope·m)·y(m − lag)` of the recurrence.
#[derive(Clone, Copy)]
pub(super) struct Summand {
    pub(super) lag: usize,
    pub(super) constant: i64,
    pub(super) slope: i64,
}

/// A recurrence with `y(0) = 1`, and 0 before that.
pub(super) struct Recurrence {
    summands: Vec<Summand>,
    last: usize,
}

impl Recurrence {
    /// The recurrence up to `y(last)`, unless its factors would be too large for the digits.
    pub(super) fn new(summands: Vec<Summand>, last: usize) -> Option<Self> {
        let m = (last + LANES) as i64;
        let factors = summands.iter().map(|term| term.constant.abs() + term.slope.abs() * m);
        (factors.sum::<i64>() + 2 * m < HALF).then_some(Self { summands, last })
    }

    /// The magnitude of `y(last)`. `report` is told the first m of each band.
    pub(super) fn magnitude(&self, report: impl Fn(usize)) -> Big {
        let inverses = inverses_of_doubles(self.last + LANES);
        let (mut carries, mut digits) = (vec![0; self.last + LANES], Vec::new());
        carries[0] = 2;
        while let Some(first) = carries[..=self.last].iter().position(|&carry| carry != 0) {
            report(first);
            self.push_band(first, &inverses, &mut carries, &mut digits);
        }
        magnitude(&digits)
    }

    /// Appends the next band of the digits of `y(last)`. The carries into it, which are 0 before term
    /// `first`, are replaced by those out of it.
    fn push_band(
        &self,
        first: usize,
        inverses: &[u32],
        carries: &mut [i32],
        digits: &mut Vec<i64>,
    ) {
        let lags = self.summands.iter().map(|summand| summand.lag);
        let kept = lags.max().unwrap_or(0).next_power_of_two();
        let slot = |time: usize| time & (kept - 1);
        let mut bands = vec![Band::default(); kept];
        // Lane i is at term `time − i`. Up to `y(0)`, a term is half its carry.
        let factors = |term: &Summand| {
            LaneDigits::new(|lane| term.constant - term.slope * (first as i64 - 1 - lane as i64))
        };
        let mut step = Step {
            summands: self.summands.iter().map(|term| (factors(term), 0)).collect(),
            divisors: LaneDigits([2; LANES]),
            inverses: LaneDigits([HALF; LANES]),
        };
        let mut lane_carries = LaneDigits::default();

        for time in first..self.last + LANES {
            checkpoint(ROWS * LANES * self.summands.len());
            for ((LaneDigits(factors), band), term) in step.summands.iter_mut().zip(&self.summands)
            {
                factors.iter_mut().for_each(|factor| *factor -= term.slope);
                *band = slot(time.wrapping_sub(term.lag));
            }
            step.divisors.push(2 * time.max(1) as i64);
            step.inverses.push(inverses[time.max(1)].into());
            lane_carries.push(carries[time].into());
            step.apply(&mut bands, slot(time), &mut lane_carries);
            if let Some(m) = time.checked_sub(LANES - 1) {
                carries[m] = lane_carries.0[LANES - 1] as i32;
            }
            if let Some(lane) = time.checked_sub(self.last) {
                digits.extend(bands[slot(time)].map(|row| row.0[lane]));
            }
        }
    }
}

/// `1/2m` modulo the base, for each m from 1 to below `end`.
fn inverses_of_doubles(end: usize) -> Vec<u32> {
    let mut inverses = vec![0, HALF as u32];
    for m in 2..end as i64 {
        // The base is qm + r, so 1/m is −q/r.
        let of_remainder = i64::from(inverses[(BASE % m) as usize]);
        inverses.push(((BASE - BASE / m) * of_remainder % BASE) as u32);
    }
    inverses
}

/// The magnitude of the number with these signed digits, the lowest first.
fn magnitude(digits: &[i64]) -> Big {
    let sign = digits.iter().rfind(|&&digit| digit != 0).map_or(0, |top| top.signum());
    let (mut borrow, mut unsigned) = (0, Vec::new());
    for digit in digits {
        let value = sign * digit + borrow;
        unsigned.push(value.rem_euclid(BASE) as u32);
        borrow = value.div_euclid(BASE);
    }
    unsigned.reverse();
    Radices::new(vec![BASE as u32; unsigned.len()]).value(&unsigned)
}
