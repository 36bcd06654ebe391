//! Counts of a length, without the products of the general recurrence.
//!
//! Let z mark bases and t pairs, and let a pair weigh w = a/b. With hairpins of at least h bases, the
//! series S of all structures obeys S = 1 + zS + wS(S − (1 − z^h)/(1 − z)). For any pairs, w = tz².
//! Without lonely pairs a helix must weigh x²/(1 − x) with x = tz², where it would weigh w/(1 − w),
//! so w = x²/(1 − x + x²). Solving the quadratic,
//!
//! 2a(1 − z)S = B − √Δ, where B = b(1 − z)² + a(1 − z^h) and Δ = B² − 4ab(1 − z)².
//!
//! The root y of a polynomial obeys 2Δy′ = Δ′y, so each of its coefficients is a sum of a few earlier
//! ones times small numbers, whatever h is.

use std::collections::{BTreeMap, VecDeque};
use std::iter::successors;

use arborank_core::engine::{Arithmetic, Big, numbers};
use arborank_work::checkpoint;
use num_bigint::BigInt;

use super::far_term::{Recurrence, Summand};
use super::{Work, width};
use crate::model::Model;

/// The coefficient of each power of z and t.
type Polynomial = BTreeMap<(usize, usize), i64>;

/// A sum of products of polynomials, each given by its terms.
fn sum_of_products(products: &[&[&Polynomial]]) -> Polynomial {
    let mut sum = Polynomial::new();
    for factors in products {
        let terms = factors.iter().fold(vec![((0, 0), 1)], |terms, factor| {
            let times = |((z, t), a): ((usize, usize), i64)| {
                factor.iter().map(move |((dz, dt), b)| ((z + dz, t + dt), a * b))
            };
            terms.into_iter().flat_map(times).collect()
        });
        terms.into_iter().for_each(|(powers, value)| *sum.entry(powers).or_default() += value);
    }
    sum.retain(|_, value| *value != 0);
    sum
}

/// B and Δ, with t = 1 unless `cost` is 1.
fn polynomials(model: &Model, cost: usize) -> (Polynomial, Polynomial) {
    let x = |power: usize, value| ((2 * power, cost * power), value);
    let a = Polynomial::from([x(model.stem, 1)]);
    let b = [x(0, 1), x(1, -1), x(2, 1)].into_iter().take(2 * model.stem - 1).collect();
    let fall = Polynomial::from([((0, 0), 1), ((1, 0), -1)]);
    let hairpin = Polynomial::from([((model.min_hairpin, 0), -1)]);
    let linear = sum_of_products(&[&[&b, &fall, &fall], &[&a], &[&a, &hairpin]]);
    let minus_four = Polynomial::from([((0, 0), -4)]);
    let discriminant =
        sum_of_products(&[&[&linear, &linear], &[&minus_four, &a, &b, &fall, &fall]]);
    (linear, discriminant)
}

pub(super) fn count(
    model: &Model,
    most: Option<usize>,
    all: bool,
    work: &Work,
    mut keep: impl FnMut(Vec<Big>),
) {
    let cost = usize::from(most.is_some());
    let (linear, discriminant) = polynomials(model, cost);
    // Dividing by a lowers the powers of z and t by this much.
    let (dz, dt) = (2 * model.stem, cost * model.stem);
    let memory = discriminant.keys().map(|&(z, _)| z).max().unwrap_or(0);
    let (last, widest) = (model.len + dz, width(model, most, model.len) + dt);

    // The latest coefficients of y, the newest first, and the coefficient of 2aS.
    let mut roots = VecDeque::from([vec![BigInt::from(1)]]);
    let mut doubled = vec![BigInt::ZERO; widest];
    for m in 1..=last {
        let mut root = vec![BigInt::ZERO; widest.min(m / 2 + 1)];
        for (&(z, t), &value) in discriminant.range((1, 0)..(m + 1, 0)) {
            let factor = value * (3 * z as i64 - 2 * m as i64);
            let terms = root.iter_mut().skip(t).zip(&roots[z - 1]);
            terms.for_each(|(sum, earlier)| *sum += earlier * factor);
        }
        root.iter_mut().for_each(|sum| *sum /= 2 * m as u64);
        checkpoint(root.len() * discriminant.len() * (m / 16 + 16));

        doubled.iter_mut().zip(&root).for_each(|(sum, root)| *sum -= root);
        for (&(_, t), &value) in linear.range((m, 0)..(m, widest)) {
            doubled[t] += value;
        }
        if m == last || all && m >= dz {
            let halves = doubled[dt..][..width(model, most, m - dz)].iter();
            keep(halves.map(|doubled| Big::from(&(doubled.magnitude() >> 1_u8))).collect());
        }
        roots.push_front(root);
        roots.truncate(memory);
        // The numbers grow with m, and so does the time of a step.
        if m % 256 == 0 || m == last {
            work.report(m * (m / 256 + 1), last * (last / 256 + 1));
        }
    }
}

/// The count of a long length with any number of pairs, if that is what the model is.
///
/// Past the degree of B, it is half the magnitude of a coefficient of u = √Δ/(1 − z). That series obeys
/// 2Pu′ = Qu with P = (1 − z)Δ and Q = (1 − z)Δ′ + 2Δ, from which factors of 1 − z cancel.
pub(super) fn long_total(model: &Model, work: &Work) -> Option<Big> {
    // Shorter lengths are counted at once anyway, and longer hairpins keep the counts short.
    if !model.by_length()
        || model.rules.pairs.is_some()
        || model.len < 2000
        || model.min_hairpin > 500
    {
        return None;
    }
    let (_, discriminant) = polynomials(model, 0);
    let &(degree, _) = discriminant.keys().next_back()?;
    let at = |z: usize| discriminant.get(&(z, 0)).copied().unwrap_or(0);
    // The coefficients of P and of zQ.
    let equation = (0..=degree + 1).map(|z| {
        let (here, below) = (at(z), z.checked_sub(1).map_or(0, at));
        (here - below, z as i64 * here + (3 - z as i64) * below)
    });
    let cancel = |equation: &Vec<(i64, i64)>| {
        let mut sums = (0, 0);
        let add = |&(p, q): &(i64, i64)| {
            sums = (sums.0 + p, sums.1 + q);
            sums
        };
        let quotient = equation.iter().map(add).collect();
        (sums == (0, 0)).then_some(quotient)
    };
    let summands = |equation: Vec<(i64, i64)>| -> Vec<Summand> {
        let terms = equation.into_iter().enumerate().skip(1).filter(|&(_, term)| term != (0, 0));
        terms
            .map(|(lag, (p, q))| Summand { lag, constant: q + 2 * lag as i64 * p, slope: 2 * p })
            .collect()
    };
    let shortest =
        successors(Some(equation.collect()), cancel).map(summands).min_by_key(Vec::len)?;

    let last = model.len + 2 * model.stem;
    // A band's work is in proportion to the terms that are left.
    let work_from = |first: usize| ((last - first) / 256 + 1).pow(2);
    let report = |first| work.report(work_from(0) - work_from(first), work_from(0));
    let doubled = Recurrence::new(shortest, last)?.magnitude(report);
    work.report(work_from(0), work_from(0));
    Some(&doubled >> 1)
}

/// The structures with k pairs, lonely or not, where there is room for that many.
///
/// The brackets alone can make l hairpins in N(k, l) ways, a Narayana number. Each hairpin takes h
/// bases, and the other unpaired bases go into 2k + 1 places: Σ N(k, l) · C(n − hl, 2k).
pub(super) fn with_pairs(model: &Model, pairs: usize) -> Big {
    if pairs == 0 {
        return Big::small(1);
    }
    let [n, h, k] = [model.len, model.min_hairpin, pairs].map(|number| number as u128);
    let first = numbers::binomial((n - h) as u64, 2 * k as u64);
    let mut term = first.expect("the limit on the length keeps this far below that on bits");
    let mut sum = term.clone();
    for l in (1..k).take_while(|l| n >= h * (l + 1) + 2 * k) {
        term.scale((k - l) * (k - l + 1), l * (l + 1));
        (n - h * (l + 1) + 1..=n - h * l).rev().for_each(|top| term.scale(top - 2 * k, top));
        sum += &term;
    }
    sum
}
