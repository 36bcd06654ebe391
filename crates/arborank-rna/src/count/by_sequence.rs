//! Counts of a sequence, from their residues modulo enough primes.
//!
//! A product of two counts of n bases costs n² word operations, but only n as residues. In the same
//! way, a count by pairs is a polynomial in the weight of a pair, and is found from its values.

use std::sync::Mutex;

use arborank_core::Error;
use arborank_core::engine::Big;
use arborank_core::engine::modular::{Field, PRIME_BITS, Remainders};
use arborank_work::{checkpoint, in_parallel, memory};

use super::bound::Bound;
use super::interpolation::Interpolation;
use super::kernel::{Kernel, Spans};
use super::{Work, check_room, width};
use crate::model::{Gap, Model};
use crate::table::gap_count;

/// Below this many bases times passes, starting a thread takes longer than the work.
const THREAD_WORTHY: usize = 2000;

/// Gives `keep` the count of each of the `gaps`, which are free.
pub(super) fn count(
    model: &Model,
    most: Option<usize>,
    gaps: impl Iterator<Item = Gap> + Clone + Sync,
    work: &Work,
    mut keep: impl FnMut(Vec<Big>),
) -> Result<(), Error> {
    // The spans, the bound and each thread's kernel have a word or two for each gap.
    let kernels = work.threads.get() as u64;
    memory::check_room(4 * model.stem as u64 * gap_count(model) * (2 + 3 * kernels / 2))?;
    let spans = Spans::new(model);
    let bound = Bound::new(model, &spans);
    check_room(model, most, gaps.clone(), |gap| bound.log2(gap), 1)?;
    let primes = |gap: Gap| (bound.log2(gap) + 1).div_ceil(PRIME_BITS);
    let fields: Vec<Field> = Field::descending().take(primes(model.whole())).collect();

    // Rebuilding a whole table takes about half as long as the passes.
    let passes = fields.len() * width(model, most.map(|_| usize::MAX), model.len);
    let (cells, done) = (gaps.clone().count(), Mutex::new(0));
    let total = passes + if cells > 1 { passes.div_ceil(2) } else { 1 };
    let passed = || {
        if let Ok(mut done) = done.lock() {
            *done += 1;
            work.report(*done, total);
        }
    };

    // The residues for one prime leave out the gaps whose counts need fewer.
    let threads = if passes * model.len < THREAD_WORTHY { 1 } else { work.threads.get() };
    let planes = in_parallel(fields.len(), threads, || {
        let mut kernel = Kernel::new(model, &spans);
        let (gaps, primes, fields, passed) = (&gaps, &primes, &fields, &passed);
        move |at| {
            let gaps = gaps.clone().filter(|&gap| primes(gap) > at);
            residues(model, most, &mut kernel, fields[at], gaps, passed)
        }
    });

    let mut planes: Vec<_> = planes.into_iter().map(Vec::into_iter).collect();
    let (mut remainders, mut digits) = (Remainders::new(&fields), Vec::new());
    for (cell, gap) in (1..).zip(gaps) {
        let coefficient = |_| {
            digits.clear();
            digits.extend(planes[..primes(gap)].iter_mut().flat_map(Iterator::next));
            remainders.combine(&mut digits)
        };
        keep((0..width(model, most, gap.len())).map(coefficient).collect());
        if cell % 4096 == 0 || cell == cells {
            work.report(passes + (total - passes) * cell / cells, total);
        }
    }
    Ok(())
}

/// The coefficients of the counts of the `gaps` in one field.
fn residues(
    model: &Model,
    most: Option<usize>,
    kernel: &mut Kernel<'_>,
    field: Field,
    gaps: impl Iterator<Item = Gap> + Clone,
    passed: &impl Fn(),
) -> Vec<u32> {
    if most.is_none() {
        kernel.pass(field, 1);
        passed();
        return gaps.map(|gap| kernel.get(gap)).collect();
    }

    let points = |gap: Gap| model.most_pairs(gap.len()) + 1;
    let mut values: Vec<Vec<u32>> =
        gaps.clone().map(|gap| Vec::with_capacity(points(gap))).collect();
    for weight in 0..points(model.whole()) {
        kernel.pass(field, weight as u32);
        passed();
        checkpoint(8 * values.len());
        let wanting = gaps.clone().zip(&mut values).filter(|&(gap, _)| weight < points(gap));
        wanting.for_each(|(gap, values)| values.push(kernel.get(gap)));
    }
    let (interpolation, mut coefficients) =
        (Interpolation::new(field, points(model.whole())), Vec::new());
    for (gap, mut values) in gaps.zip(values) {
        interpolation.coefficients(&mut values, width(model, most, gap.len()), &mut coefficients);
    }
    coefficients
}
