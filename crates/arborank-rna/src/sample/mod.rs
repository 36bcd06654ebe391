//! Exactly uniform sampling, nearly all of it on the leading bits of the counts.
//!
//! Each fork is one choice among [`shares`](arborank_methods::shares). The first random word and
//! 46 bits of each count settle it unless it lies within about 2^−42 of the end of a share.
//!
//! Stored seeds depend on which bases are forks, and on the order of [`outcomes`].

mod leading;

use std::ops::ControlFlow;
use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::{Big, Rng};
use arborank_methods::shares::ExactShares;
use arborank_work::{checkpoint, memory};

use crate::Mark;
use crate::model::{Choice, Fork, Gap, Model};
use crate::table::{Table, gaps};
use leading::Leading;

/// The counts of all gaps, in full and rounded.
#[derive(Debug)]
pub struct Weights {
    counts: Arc<Table<Big>>,
    rounded: Table<Leading>,
    /// The same for the mirror image, so that the gaps with one end make a row. It is there if each
    /// pair is a choice of its own and pairs are not counted.
    mirrored: Option<Table<Leading>>,
}

/// A choice, and how much of the budget of pairs goes to each of its gaps.
#[derive(Clone, Copy)]
struct Outcome {
    choice: Choice,
    inner: usize,
    rest: usize,
}

/// Visits the outcomes of a fork with the counts of their two gaps, the likely ones first: the
/// unpaired base, and then the partners from both ends in turn, the farthest first.
#[inline(always)]
fn outcomes<T, B>(
    model: &Model,
    table: &Table<T>,
    (fork, left): (Fork<'_>, usize),
    mut visit: impl FnMut(Outcome, &T, &T) -> ControlFlow<B>,
) -> ControlFlow<B> {
    for turn in 0..fork.options() {
        let option = if turn % 2 == 0 { turn / 2 } else { fork.options() - 1 - turn / 2 };
        let Some(choice) = model.choice(fork, option) else { continue };
        let Some(left) = left.checked_sub(model.cost(choice)) else { continue };
        let (inners, rests) = (table.get(choice.inner), table.get(choice.rest));
        let splits = (left + 1).saturating_sub(rests.len())..inners.len().min(left + 1);
        for (inner, rest) in splits.map(|inner| (inner, left - inner)) {
            visit(Outcome { choice, inner, rest }, &inners[inner], &rests[rest])?;
        }
    }
    ControlFlow::Continue(())
}

impl Weights {
    pub(crate) fn new(model: &Model, counts: Arc<Table<Big>>) -> Result<Self, Error> {
        // One table has just its size, and the other may be half empty.
        memory::check_room(3 * size_of::<Leading>() as u64 * counts.value_count())?;
        let rounded = counts.map(Leading::new);
        let mirrored = (model.stem == 1 && model.rules.pairs.is_none()).then(|| {
            let mut mirrored = Table::new(model);
            for Gap { start, end, .. } in gaps(model) {
                checkpoint(32);
                mirrored
                    .push(false, [rounded.get(Gap::free(model.len - end, model.len - start))[0]]);
            }
            mirrored
        });
        Ok(Self { counts, rounded, mirrored })
    }

    pub(crate) fn draw<R: Rng + ?Sized>(&self, model: &Model, rng: &mut R) -> Vec<Mark> {
        let mut marks = vec![Mark::Unpaired; model.len];
        let mut pending = Vec::with_capacity(32);
        pending.push((model.whole(), model.budget()));
        while let Some((mut gap, mut left)) = pending.pop() {
            while let Some(fork) = model.fork(gap) {
                let word = rng.next_u64();
                let Outcome { choice, inner, rest } = self
                    .roughly(model, (fork, left), word)
                    .unwrap_or_else(|| self.exactly(model, (fork, left), word, rng));
                (gap, left) = (choice.rest, rest);
                if choice.pairs > 0 {
                    choice.mark(&mut marks, Mark::Open, Mark::Close);
                    pending.push((gap, left));
                    (gap, left) = (choice.inner, inner);
                }
            }
        }
        marks
    }

    /// The outcome of every real number that begins with `word`, if the rounded counts prove it.
    #[inline(always)]
    fn roughly(&self, model: &Model, at: (Fork<'_>, usize), word: u64) -> Option<Outcome> {
        if let Some(mirrored) = &self.mirrored {
            let option = self.along_rows(model, mirrored, at.0, word).break_value()??;
            return model.choice(at.0, option).map(|choice| Outcome { choice, inner: 0, rest: 0 });
        }
        let mut shares = self.rounded.get(at.0.gap)[at.1].shares(word);
        outcomes(model, &self.rounded, at, |outcome, &a, &b| {
            shares.add(a.unpack(), b.unpack(), outcome)
        })
        .break_value()?
    }

    /// Goes through the options in the order of [`outcomes`], reading only two rows.
    #[inline(always)]
    fn along_rows(
        &self,
        model: &Model,
        mirrored: &Table<Leading>,
        Fork { gap, partners }: Fork<'_>,
        word: u64,
    ) -> ControlFlow<Option<usize>> {
        let (inners, rests) = (self.rounded.row(gap.start + 1), mirrored.row(model.len - gap.end));
        let mut shares = rests[gap.len()].shares(word);
        if model.may_be_unpaired(gap.start) {
            shares.add(rests[0].unpack(), rests[gap.len() - 1].unpack(), 0)?;
        }
        let mut add = |index: usize| {
            let partner = partners[index] as usize;
            let (inner, rest) = (inners[partner - gap.start - 1], rests[gap.end - partner - 1]);
            shares.add(inner.unpack(), rest.unpack(), index + 1)
        };
        for near in 0..partners.len() / 2 {
            add(partners.len() - 1 - near)?;
            add(near)?;
        }
        if partners.len() % 2 == 1 { add(partners.len() / 2) } else { ControlFlow::Continue(()) }
    }

    /// The outcome of the real number that begins with `word` and goes on with the generator's.
    #[cold]
    fn exactly<R: Rng + ?Sized>(
        &self,
        model: &Model,
        at: (Fork<'_>, usize),
        word: u64,
        rng: &mut R,
    ) -> Outcome {
        let mut shares = ExactShares::new(&self.counts.get(at.0.gap)[at.1], word);
        let found = outcomes(model, &self.counts, at, |outcome, inner, rest| {
            let holds = shares.add(inner, rest, rng);
            if holds { ControlFlow::Break(outcome) } else { ControlFlow::Continue(()) }
        });
        found.break_value().expect("the shares of the outcomes add up to the total")
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::count::Work;
    use crate::{Rules, count};

    /// Finds where each share ends by bisection on the exact method, and compares the methods on the
    /// words around it.
    #[test]
    fn the_rounded_counts_never_contradict_the_full_ones() {
        let sequence = "GGCAUCGUAGCUUAGGCAUGC".repeat(7);
        for rules in [Rules::new(), Rules::new().with_lonely_pairs(false).with_pairs(30)] {
            let model = Model::new(sequence.len(), Some(&sequence), &rules).unwrap();
            let weights =
                Weights::new(&model, Arc::new(count::table(&model, &Work::default()).unwrap()))
                    .unwrap();
            let at = (model.fork(model.whole()).unwrap(), model.budget());
            let name = |outcome: Outcome| (outcome.choice.rest.start, outcome.inner);
            let exactly =
                |word| name(weights.exactly(&model, at, word, &mut ChaCha8Rng::seed_from_u64(1)));

            let (mut start, mut settled, mut open) = (0_u64, 0, 0);
            while start < u64::MAX {
                let (outcome, mut last, mut next) = (exactly(start), start, u64::MAX);
                while next - last > 1 {
                    let middle = last.midpoint(next);
                    *if exactly(middle) == outcome { &mut last } else { &mut next } = middle;
                }
                let around = |bit: u32| {
                    [
                        last.saturating_sub((1_u64 << bit) - 1),
                        next.saturating_add((1_u64 << bit) - 1),
                    ]
                };
                for word in (0..28).flat_map(around) {
                    match weights.roughly(&model, at, word) {
                        Some(outcome) => {
                            assert!(word != last && word != next, "a boundary must stay open");
                            assert_eq!(name(outcome), exactly(word));
                            settled += 1;
                        }
                        None => open += 1,
                    }
                }
                start = next;
            }
            assert!(settled > 100 && open > 100, "{settled} settled, {open} open");
        }
    }
}
