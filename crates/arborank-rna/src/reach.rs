//! Which numbers of pairs a gap can make. With this, listing needs no count and meets no dead end.

use arborank_work::checkpoint;

use crate::model::{Choice, Gap, Model};
use crate::table::{Table, gap_count, gaps};

/// The numbers from the first to the second, both included.
pub(crate) type Run = (u32, u32);

/// What nothing reaches: no pairs.
pub(crate) const ZERO: &[Run] = &[(0, 0)];

/// For each gap, the amounts of the [budget](Model::budget) that its structures take, as runs.
///
/// One or two runs are the rule, but a sequence whose helices all have two pairs makes many.
pub(crate) struct Reach(Table<Run>);

impl Reach {
    /// Without a number of pairs or a constraint, no choice leads to a dead end.
    fn is_needed(model: &Model) -> bool {
        model.rules.pairs.is_some() || model.rules.constraint.is_some()
    }

    /// The bytes that it takes while it grows, if each gap has a run or two.
    pub(crate) fn most_bytes(model: &Model) -> u64 {
        if Self::is_needed(model) { 48 * model.stem as u64 * gap_count(model) } else { 0 }
    }

    /// The reach of every gap, or `None` if no choice can lead to a dead end.
    pub(crate) fn new(model: &Model) -> Option<Self> {
        if !Self::is_needed(model) {
            return None;
        }
        let (mut reach, mut runs) = (Self(Table::new(model)), Vec::new());
        for gap in gaps(model) {
            checkpoint(16);
            for stacked in [false, true].into_iter().take(model.stem) {
                runs.clear();
                reach.collect(model, Gap { stacked, ..gap }, &mut runs);
                reach.0.push(stacked, runs.iter().copied());
            }
        }
        Some(reach)
    }

    fn collect(&self, model: &Model, gap: Gap, runs: &mut Vec<Run>) {
        let most = model.most_pairs(gap.len()).min(model.budget()) as u32;
        if model.by_length() || gap.len() == 0 {
            // One helix can have any number of pairs, unless a single pair would be lonely.
            let fewest = if gap.stacked { 1 } else { model.stem as u32 };
            insert(runs, (0, 0), most);
            return insert(runs, (fewest, most), most);
        }
        for choice in model.choices(gap) {
            checkpoint(16 * self.of(choice.inner).len() * self.of(choice.rest).len() + 4);
            for run in sums(self.of(choice.inner), self.of(choice.rest), model.cost(choice)) {
                insert(runs, run, most);
            }
            if runs[..] == [(0, most)] {
                break;
            }
        }
    }

    pub(crate) fn of(&self, gap: Gap) -> &[Run] {
        self.0.get(gap)
    }

    /// Whether the gaps of `choice`, with others that reach `later`, can take exactly `left`.
    pub(crate) fn completes(&self, choice: Choice, later: &[Run], left: usize) -> bool {
        sums(self.of(choice.inner), self.of(choice.rest), 0)
            .any(|run| sums(&[run], later, 0).any(|run| contains(run, left)))
    }
}

pub(crate) fn contains((low, high): Run, number: usize) -> bool {
    (low as usize..=high as usize).contains(&number)
}

/// What two sets of gaps reach together, up to `most`.
pub(crate) fn together(a: &[Run], b: &[Run], most: usize) -> Vec<Run> {
    let mut runs = Vec::new();
    sums(a, b, 0).for_each(|run| insert(&mut runs, run, most as u32));
    runs
}

fn sums<'a>(a: &'a [Run], b: &'a [Run], more: usize) -> impl Iterator<Item = Run> + 'a {
    let more = more as u32;
    a.iter().flat_map(move |a| b.iter().map(move |b| (a.0 + b.0 + more, a.1 + b.1 + more)))
}

/// Adds the part of a run up to `most`, keeping the runs in order and apart.
#[inline]
fn insert(runs: &mut Vec<Run>, (low, high): Run, most: u32) {
    let high = high.min(most);
    let from = runs.partition_point(|run| run.1 + 1 < low);
    if low > high || runs.get(from).is_some_and(|run| run.0 <= low && high <= run.1) {
        return;
    }
    let to = runs.partition_point(|run| run.0 <= high + 1);
    let joined =
        runs[from..to].iter().fold((low, high), |all, run| (all.0.min(run.0), all.1.max(run.1)));
    runs.splice(from..to, [joined]);
}
