//! Exact sampling, nearly all of it on the leading bits of the counts.
//!
//! Stored seeds depend on what draws, and on the order of its outcomes:
//!
//! | draws, if it has several outcomes | outcomes |
//! |---|---|
//! | the family, one choice among [`shares`](arborank_methods::shares) | its possible sizes, the largest first |
//! | a choice, the same | its branches |
//! | a pair, the same | its splits, [from both ends](crate::system::Splits::ends_first) |
//! | a class, one number [`below`] its length | its characters |

use std::ops::ControlFlow;
use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::random::below;
use arborank_core::engine::{Big, Direction, Rng, Sampling};
use arborank_methods::shares::{ExactShares, Rounded, Shares};

use super::branches::{Weights, of_branch};
use super::{Derivations, count};
use crate::Derivation;
use crate::balance::{Weighted, weightless};
use crate::system::{Branch, Goal, Id, Node, Splits};
use crate::table::{Count, Table};

/// The leading bits of the weighted counts.
#[derive(Debug)]
pub struct WeightedCounts {
    table: Arc<Table<Rounded>>,
    /// The sum over the family's sizes.
    total: Rounded,
}

/// What samples are drawn from.
#[derive(Debug)]
pub enum DrawTables {
    Exact(WeightedCounts),
    /// For a grammar with probabilities, which are floating-point numbers.
    Rough(Box<Weighted>),
}

/// A place where a sample goes one of several ways.
#[derive(Clone, Copy)]
enum Fork<'a> {
    Sizes,
    Choice(Goal, &'a [Branch]),
    Pair(Goal, Id, Id, Splits),
}

impl Sampling<Derivation> for Derivations {
    type DrawTables = DrawTables;

    fn draw_tables(&self) -> Result<DrawTables, Error> {
        if !self.grammar().definition().has_probabilities() {
            return self.weighted_counts().map(DrawTables::Exact);
        }
        Weighted::as_written(self.grammar().definition(), &self.occupied_sizes())
            .map(|own| DrawTables::Rough(Box::new(own)))
    }

    fn draw<R: Rng + ?Sized>(&self, tables: &DrawTables, rng: &mut R) -> Derivation {
        match tables {
            DrawTables::Exact(counts) => self.draw_exactly(counts, rng),
            DrawTables::Rough(weighted) => {
                Derivation(weighted.draw(weighted.size_by_weight(rng), rng))
            }
        }
    }
}

impl Derivations {
    fn weighted_counts(&self) -> Result<WeightedCounts, Error> {
        let (system, sizes) = (self.system(), &self.0.sizes);
        let has_weights = |node: &Node| matches!(node, Node::Choice(branches) if branches.iter().any(|branch| branch.weight != 1));
        let table = if system.live_nodes().any(has_weights) {
            Arc::new(count::rounded(system, sizes.largest(), Weights::Applied))
        } else {
            self.rounded().clone()
        };
        let total = self.sum_over_sizes(&table);
        if !total.is_zero() {
            Ok(WeightedCounts { table, total })
        } else if sizes.possible().any(|size| self.has_size(size)) {
            Err(weightless())
        } else {
            Err(Error::Empty)
        }
    }

    fn draw_exactly<R: Rng + ?Sized>(&self, counts: &WeightedCounts, rng: &mut R) -> Derivation {
        let (system, sizes) = (self.system(), self.0.sizes.possible());
        let size = if sizes.start() == sizes.end() {
            *sizes.start()
        } else {
            self.choose(counts, Fork::Sizes, rng)
        };
        Derivation(system.derive(size, |goal| match system.nodes[goal.node] {
            Node::Class { ref characters, .. } if characters.len() > 1 => {
                below(characters.len(), rng) as usize
            }
            Node::Choice(ref branches) if branches.len() > 1 => {
                self.choose(counts, Fork::Choice(goal, branches), rng)
            }
            Node::Pair(first, rest) => match system.splits(first, rest, goal.size) {
                Splits { first, len: 1, .. } => first,
                splits => self.choose(counts, Fork::Pair(goal, first, rest, splits), rng),
            },
            _ => 0,
        }))
    }

    fn sum_over_sizes<T: Count>(&self, table: &Table<T>) -> T {
        T::sum_of_multiples(
            self.0.sizes.possible().map(|size| (1, table.get(self.system().root, size))),
        )
    }

    #[inline(always)]
    fn choose<R: Rng + ?Sized>(
        &self,
        counts: &WeightedCounts,
        fork: Fork<'_>,
        rng: &mut R,
    ) -> usize {
        let word = rng.next_u64();
        self.roughly(counts, fork, word).unwrap_or_else(|| self.exactly(counts, fork, word, rng))
    }

    /// Visits the outcomes of a fork, each with the two factors of its share.
    #[inline(always)]
    fn outcomes<T: Count, B>(
        &self,
        table: &Table<T>,
        fork: Fork<'_>,
        mut visit: impl FnMut(usize, &T, &T) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        match fork {
            Fork::Sizes => (self.0.sizes.walk(None, Direction::Backward))
                .try_for_each(|size| visit(size, &T::of(1), table.get(self.system().root, size))),
            Fork::Choice(goal, branches) => {
                branches.iter().enumerate().try_for_each(|(pick, branch)| {
                    visit(pick, &T::of(branch.weight), of_branch(table, branch, goal.size))
                })
            }
            Fork::Pair(goal, first, rest, splits) => splits.ends_first().try_for_each(|split| {
                visit(split, table.get(first, split), table.get(rest, goal.size - split))
            }),
        }
    }

    /// The outcome of every real number that begins with `word`, if the rounded counts prove it.
    #[inline(always)]
    fn roughly(&self, counts: &WeightedCounts, fork: Fork<'_>, word: u64) -> Option<usize> {
        let (total, size) = match fork {
            Fork::Sizes => (counts.total, self.0.sizes.largest()),
            Fork::Choice(goal, _) | Fork::Pair(goal, ..) => {
                (*counts.table.get(goal.node, goal.size), goal.size)
            }
        };
        let mut shares = Shares::new(total, word, self.system().most_steps(size) + 1);
        self.outcomes(&counts.table, fork, |outcome, &a, &b| shares.add(a, b, outcome))
            .break_value()?
    }

    /// The outcome of the real number that begins with `word` and goes on with the generator's.
    ///
    /// It counts in full up to the fork's size. That is too rare to keep the table for.
    #[cold]
    fn exactly<R: Rng + ?Sized>(
        &self,
        counts: &WeightedCounts,
        fork: Fork<'_>,
        word: u64,
        rng: &mut R,
    ) -> usize {
        let goal = match fork {
            Fork::Sizes => None,
            Fork::Choice(goal, _) | Fork::Pair(goal, ..) => Some(goal),
        };
        let size = goal.map_or(self.0.sizes.largest(), |goal| goal.size);
        let table = count::exact(self.system(), &counts.table, size, Weights::Applied);
        let total: Big = goal
            .map_or_else(|| self.sum_over_sizes(&table), |goal| table.get(goal.node, size).clone());
        let mut shares = ExactShares::new(&total, word);
        let found = self.outcomes(&table, fork, |outcome, a, b| {
            if shares.add(a, b, rng) {
                ControlFlow::Break(outcome)
            } else {
                ControlFlow::Continue(())
            }
        });
        found.break_value().expect("the shares of the outcomes add up to the total")
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::Grammar;

    /// Finds where the first share ends by bisection on the exact method, and compares the methods on
    /// the words around it.
    #[test]
    fn the_rounded_counts_never_contradict_the_full_ones() {
        let grammar: Grammar =
            r#"t ::= [a-z] @weight=3 | "-" t | t t @weight=1000003"#.parse().unwrap();
        let family = Derivations::in_range(&grammar, 40..=45).unwrap();
        let (system, counts) = (family.system(), family.weighted_counts().unwrap());
        let Node::Choice(branches) = &system.nodes[0] else { panic!("a rule is a choice") };
        let pair = Goal { node: branches[2].node, size: 45 };
        let forks = [
            Fork::Sizes,
            Fork::Choice(Goal { node: 0, size: 45 }, branches),
            Fork::Pair(pair, 0, 0, system.splits(0, 0, 45)),
        ];
        for fork in forks {
            let exactly =
                |word| family.exactly(&counts, fork, word, &mut ChaCha8Rng::seed_from_u64(1));
            let (first, mut last, mut next) = (exactly(0), 0_u64, u64::MAX);
            while next - last > 1 {
                let middle = last.midpoint(next);
                *if exactly(middle) == first { &mut last } else { &mut next } = middle;
            }
            assert_eq!([last, next].map(|word| family.roughly(&counts, fork, word)), [None, None]);
            let around = (0..20).flat_map(|bit| [last - (1 << bit), next + (1 << bit)]);
            let settled =
                around.filter_map(|word| Some((word, family.roughly(&counts, fork, word)?)));
            assert!(
                settled.inspect(|&(word, outcome)| assert_eq!(outcome, exactly(word))).count() > 8
            );
        }
    }
}
