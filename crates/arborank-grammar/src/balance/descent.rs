//! The minimum of a smooth convex function, by the method of Nocedal (1980) with limited memory.

use std::collections::VecDeque;

/// The number of past steps from which the curvature is estimated.
const MEMORY: usize = 30;

/// A step must gain this share of what its slope promises.
const ENOUGH: f64 = 1e-4;

/// The guesses at the curvature are trusted within this factor.
const LEAST_SCALE: f64 = 0.1;

/// What is known of the function at one point.
pub(super) struct Probe {
    pub(super) value: f64,
    pub(super) gradient: Vec<f64>,
    /// A rough guess at each second derivative, above 0.
    pub(super) curvature: Vec<f64>,
    /// Whether this point is good enough.
    pub(super) is_near: bool,
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

fn plus(base: &[f64], times: f64, added: &[f64]) -> Vec<f64> {
    base.iter().zip(added).map(|(a, b)| a + times * b).collect()
}

/// A past step, and how it changed the gradient.
struct Secant {
    step: Vec<f64>,
    change: Vec<f64>,
    product: f64,
}

fn direction(at: &Probe, past: &VecDeque<Secant>) -> Vec<f64> {
    let (mut direction, mut shares) =
        (Vec::from_iter(at.gradient.iter().map(|slope| -slope)), Vec::new());
    for Secant { step, change, product } in past.iter().rev() {
        shares.push(dot(step, &direction) / product);
        direction = plus(&direction, -shares[shares.len() - 1], change);
    }
    let scaled = |vector: &[f64]| {
        Vec::from_iter(vector.iter().zip(&at.curvature).map(|(own, curvature)| own / curvature))
    };
    let scale = past
        .back()
        .map_or(LEAST_SCALE, |last| last.product / dot(&last.change, &scaled(&last.change)));
    let scale = scale.clamp(LEAST_SCALE, 1.0 / LEAST_SCALE);
    direction = scaled(&direction).into_iter().map(|own| own * scale).collect();
    for (Secant { step, change, product }, share) in past.iter().zip(shares.into_iter().rev()) {
        direction = plus(&direction, share - dot(change, &direction) / product, step);
    }
    direction
}

/// Goes downhill from `point` with at most so many probes. No coordinate moves by more than `reach` at once.
pub(super) fn descend(
    mut point: Vec<f64>,
    mut probes: u64,
    reach: f64,
    probe: &mut dyn FnMut(&[f64]) -> Probe,
) -> Vec<f64> {
    let (mut at, mut past) = (probe(&point), VecDeque::new());
    while probes > 0 && !at.is_near {
        let direction = direction(&at, &past);
        let (slope, longest) = (
            dot(&direction, &at.gradient),
            direction.iter().fold(0.0, |most, own| own.abs().max(most)),
        );
        let mut length = (reach / longest).min(1.0);
        while probes > 0 {
            probes -= 1;
            let next = plus(&point, length, &direction);
            let there = probe(&next);
            let gain = there.value - at.value;
            if gain <= ENOUGH * length * slope {
                let (step, change) =
                    (plus(&next, -1.0, &point), plus(&there.gradient, -1.0, &at.gradient));
                let product = dot(&step, &change);
                past.extend((product > 0.0).then_some(Secant { step, change, product }));
                past.drain(..past.len().saturating_sub(MEMORY));
                (point, at) = (next, there);
                break;
            }
            // The lowest point of the parabola through what is known.
            let share = 0.5 * slope * length / (slope * length - gain);
            length *= if share > 0.1 { share.min(0.5) } else { 0.1 };
        }
    }
    point
}
