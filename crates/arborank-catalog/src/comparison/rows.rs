//! The values of each pair of records, and what is said of those that have none.

use arborank_convert::DistanceError;

use super::metric::{Measure, Metric, Object, Rules};
use super::pairing::Item;
use crate::files::NESTED_ONLY;
use crate::{Error, ErrorKind, Observer, Result, Warning, WarningKind};

/// The most pairs that get a warning each.
const NAMED_GAPS: usize = 10;

/// What is measured of each pair.
pub(super) struct Columns {
    pub(super) metrics: Vec<Metric>,
    pub(super) rules: Rules,
    /// Whether the metrics were asked for, so that each must have its value.
    pub(super) are_chosen: bool,
}

impl Columns {
    /// Replaces `values` with those of a pair, which must have at least one.
    #[inline]
    pub(super) fn measure(
        &self,
        pair: [&Item; 2],
        values: &mut Vec<Option<Measure>>,
        gaps: &mut Gaps,
    ) -> Result<()> {
        let (mut agreement, mut gap) = (None, None);
        values.clear();
        for &metric in &self.metrics {
            match metric.measure(pair.map(|item| &item.object), self.rules, &mut agreement) {
                Some(Ok(value)) => values.push(Some(value)),
                Some(Err(cause)) if self.are_chosen => return Err(refusal(pair, metric, cause)),
                Some(Err(cause)) => {
                    gap.get_or_insert((metric, cause));
                    values.push(None);
                }
                None => return Err(unsuited(pair, metric)),
            }
        }
        match gap {
            Some((metric, cause)) if values.iter().all(Option::is_none) => {
                return Err(refusal(pair, metric, cause));
            }
            Some(_) if gaps.named.len() == NAMED_GAPS => gaps.others += 1,
            Some((metric, cause)) => gaps.named.push(refusal(pair, metric, cause)),
            None => {}
        }
        Ok(())
    }
}

fn both([first, second]: [&Item; 2]) -> String {
    format!("{} and {}", first.described(), second.described())
}

#[cold]
fn refusal(pair: [&Item; 2], metric: Metric, cause: DistanceError) -> Error {
    let remedy = matches!(cause, DistanceError::Structure(_)).then_some(NESTED_ONLY);
    Error::from(ErrorKind::Incomparable { records: both(pair), metric: metric.name(), cause })
        .with_remedy(remedy)
}

#[cold]
fn unsuited(pair: [&Item; 2], metric: Metric) -> Error {
    let cause = match pair.map(|item| matches!(item.object, Object::Tree(_))) {
        [true, true] => "they are trees, and it is for structures",
        [false, false] => "they are structures, and it is for phylogenies",
        _ => "one is a tree, and the other a structure",
    };
    Error::invalid_input(format!("{} cannot be compared by {}: {cause}", both(pair), metric.name()))
}

/// The pairs of a job that lack a value.
#[derive(Default)]
pub(super) struct Gaps {
    named: Vec<Error>,
    others: u64,
}

/// Warns of the gaps of all jobs: of the first few by name, and of the rest by number when it is dropped.
pub(super) struct GapTally<'a> {
    observer: &'a Observer,
    gaps: u64,
}

impl<'a> GapTally<'a> {
    pub(super) fn new(observer: &'a Observer) -> Self {
        Self { observer, gaps: 0 }
    }

    pub(super) fn take(&mut self, gaps: &mut Gaps) {
        for error in gaps.named.drain(..) {
            self.gaps += 1;
            if self.gaps <= NAMED_GAPS as u64 {
                let is_knotted = matches!(
                    error.kind(),
                    ErrorKind::Incomparable { cause: DistanceError::Structure(_), .. }
                );
                let warning = Warning::from(WarningKind::Incomparable(error.kind().to_string()));
                self.observer.warn(warning.with_remedy(is_knotted.then_some(NESTED_ONLY)));
            }
        }
        self.gaps += std::mem::take(&mut gaps.others);
    }
}

impl Drop for GapTally<'_> {
    fn drop(&mut self) {
        if let Some(more @ 1..) = self.gaps.checked_sub(NAMED_GAPS as u64) {
            self.observer.warn(WarningKind::MoreIncomparable(more).into());
        }
    }
}
