//! Counting the structures of gaps.
//!
//! A count is a polynomial with one coefficient for each number of pairs up to some `most`, or a
//! single number where `most` is `None`.

mod bound;
mod by_length;
mod by_sequence;
mod far_term;
mod interpolation;
mod kernel;
mod vector;

use std::num::NonZeroUsize;
use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::Big;
use arborank_work::{checkpoint, memory};

use crate::limits;
use crate::limits::{LENGTH_AND_PAIRS, SEQUENCE_AND_PAIRS};
use crate::model::{Gap, Model};
use crate::table::{Table, gaps};

/// How long work is carried out.
#[derive(Clone)]
pub(crate) struct Work {
    pub(crate) threads: NonZeroUsize,
    pub(crate) report: Option<Arc<dyn Fn(u64, u64) + Send + Sync>>,
}

impl Work {
    fn report(&self, done: usize, total: usize) {
        if let Some(report) = &self.report {
            report(done as u64, total as u64);
        }
    }
}

impl Default for Work {
    fn default() -> Self {
        Self { threads: NonZeroUsize::MIN, report: None }
    }
}

/// Refuses a space that could be made, but is too large for [`total`].
pub(crate) fn check_total(model: &Model) -> Result<(), Error> {
    let whole_series = model.by_length() && model.rules.pairs.is_some() && model.stem == 2;
    if !whole_series {
        return Ok(());
    }
    limits::check("the number of bases for a count", model.len, LENGTH_AND_PAIRS.rank)
}

pub(crate) fn total(model: &Model, work: &Work) -> Result<Big, Error> {
    if let Some(total) = by_length::long_total(model, work) {
        return Ok(total);
    }
    Ok(match model.rules.pairs {
        Some(pairs) if pairs > model.most_pairs(model.len) => Big::default(),
        Some(pairs) if model.by_length() && model.stem == 1 => by_length::with_pairs(model, pairs),
        most => whole(model, most, work)?.pop().expect("a count has a coefficient"),
    })
}

pub(crate) fn by_pairs(model: &Model, work: &Work) -> Result<Vec<Big>, Error> {
    let limit = if model.by_length() { LENGTH_AND_PAIRS.rank } else { SEQUENCE_AND_PAIRS.count };
    limits::check("the number of bases for counts by pairs", model.len, limit)?;
    whole(model, Some(usize::MAX), work)
}

fn whole(model: &Model, most: Option<usize>, work: &Work) -> Result<Vec<Big>, Error> {
    let mut whole = Vec::new();
    count(model, most, false, work, |count| whole = count)?;
    Ok(whole)
}

/// Gives `keep` the count of each of the free [`gaps`] if `all` is set, and else that of the whole.
fn count(
    model: &Model,
    most: Option<usize>,
    all: bool,
    work: &Work,
    keep: impl FnMut(Vec<Big>),
) -> Result<(), Error> {
    if model.by_length() {
        if all {
            // With hairpins of at least one base, each base multiplies the count by 2.6 at most.
            check_room(model, most, gaps(model), |gap| gap.len() * 4 / 3, 0)?;
        }
        by_length::count(model, most, all, work, keep);
        Ok(())
    } else if all {
        by_sequence::count(model, most, gaps(model), work, keep)
    } else {
        by_sequence::count(model, most, [model.whole()].into_iter(), work, keep)
    }
}

/// Refuses the counts of some gaps if they do not fit. `bits` bounds the count of a gap, and each of
/// its bytes is there `copies` more times while the counts are made.
fn check_room(
    model: &Model,
    most: Option<usize>,
    gaps: impl Iterator<Item = Gap>,
    bits: impl Fn(Gap) -> usize,
    copies: u64,
) -> Result<(), Error> {
    let bytes = |gap: Gap| {
        checkpoint(4);
        // The vector of a table may be half empty.
        let each = Big::bytes_of(1, bits(gap) as u64) + size_of::<Big>() as u64;
        let each = model.stem as u64 * each + copies * bits(gap) as u64 / 8;
        width(model, most, gap.len()) as u64 * each
    };
    Ok(memory::check_room(gaps.map(bytes).sum())?)
}

/// The number of coefficients in the count of a gap of `len` bases.
fn width(model: &Model, most: Option<usize>, len: usize) -> usize {
    most.map_or(0, |most| most.min(model.most_pairs(len))) + 1
}

/// The counts of all gaps.
pub(crate) fn table(model: &Model, work: &Work) -> Result<Table<Big>, Error> {
    let mut table = Table::new(model);
    count(model, model.rules.pairs, true, work, |count| table.push(false, count))?;
    if model.stem == 2 {
        for gap in gaps(model) {
            let count = stacked(model, &table, gap);
            table.push(true, count);
        }
    }
    Ok(table)
}

/// A stacked gap differs from a free one only in that a pair across it needs no second pair.
fn stacked(model: &Model, table: &Table<Big>, gap: Gap) -> Vec<Big> {
    let mut count = table.get(gap).to_vec();
    let inside =
        |pairs| table.get(Gap { start: gap.start + pairs, end: gap.end - pairs, stacked: true });
    let cost = usize::from(model.rules.pairs.is_some());
    if model.may_span(gap.start, gap.end) {
        count.iter_mut().skip(cost).zip(inside(1)).for_each(|(count, alone)| *count += alone);
        if model.may_span(gap.start + 1, gap.end - 1) {
            count
                .iter_mut()
                .skip(2 * cost)
                .zip(inside(2))
                .for_each(|(count, twice)| *count -= twice);
        }
    }
    count
}
