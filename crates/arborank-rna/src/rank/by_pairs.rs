//! Ranks among the structures with a given number of pairs.
//!
//! The gaps share one budget of pairs, so they are no longer independent. The count of a gap is a
//! polynomial whose coefficients go by the number of pairs, and the members that begin with some
//! choices are one coefficient of the product over the gaps that remain.

use arborank_core::engine::Arithmetic;
use arborank_objects::Structure;

use super::{locate, members_before, taken};
use crate::Mark;
use crate::model::{Choice, Fork, Gap, Model};
use crate::table::Table;

/// A point on the way through one structure.
struct Walk<'a, A> {
    model: &'a Model,
    counts: &'a Table<A>,
    gap: Gap,
    /// The count of all gaps after `gap`.
    later: Vec<A>,
    /// Those gaps, the next one last, each with the count of the ones after it.
    pending: Vec<(Gap, Vec<A>)>,
    /// What is left of the budget of pairs.
    left: usize,
}

impl<'a, A: Arithmetic> Walk<'a, A> {
    fn new(model: &'a Model, counts: &'a Table<A>) -> Self {
        let (gap, left) = (model.whole(), model.budget());
        Self { model, counts, gap, later: vec![A::small(1)], pending: Vec::new(), left }
    }

    #[inline]
    fn next_fork(&mut self) -> Option<Fork<'a>> {
        loop {
            match self.model.fork(self.gap) {
                None => (self.gap, self.later) = self.pending.pop()?,
                fork => return fork,
            }
        }
    }

    /// The members that agree with the walk so far and take this option.
    #[inline]
    fn members(&self, fork: Fork<'_>, option: usize) -> A {
        let mut members = A::default();
        let Some(choice) = self.model.choice(fork, option) else { return members };
        let Some(left) = self.left.checked_sub(choice.pairs) else { return members };
        let (inner, rest) = (self.counts.get(choice.inner), self.counts.get(choice.rest));
        let fewest = (left + 1).saturating_sub(inner.len() + rest.len() - 1);
        for (pairs, later) in self.later.iter().enumerate().take(left + 1).skip(fewest) {
            if choice.pairs == 0 {
                members.add_product(&rest[left - pairs], later);
            } else {
                members.add_product(&coefficient(inner, rest, left - pairs), later);
            }
        }
        members
    }

    #[inline]
    fn take(&mut self, fork: Fork<'_>, option: usize) -> Choice {
        let choice = taken(self.model, fork, option);
        self.left -= choice.pairs;
        self.gap = if choice.pairs == 0 { choice.rest } else { choice.inner };
        if choice.pairs > 0 && self.model.has_room(choice.rest) {
            let rest = self.counts.get(choice.rest);
            let degree = self.left.min(rest.len() + self.later.len() - 2);
            let later = (0..=degree).map(|pairs| coefficient(rest, &self.later, pairs)).collect();
            self.pending.push((choice.rest, std::mem::replace(&mut self.later, later)));
        }
        choice
    }
}

/// One coefficient of the product of two polynomials.
#[inline]
fn coefficient<A: Arithmetic>(a: &[A], b: &[A], degree: usize) -> A {
    let mut sum = A::default();
    for at in (degree + 1).saturating_sub(b.len())..a.len().min(degree + 1) {
        sum.add_product(&a[at], &b[degree - at]);
    }
    sum
}

pub(super) fn rank<A: Arithmetic>(
    model: &Model,
    counts: &Table<A>,
    count: &A,
    member: &Structure,
) -> A {
    let (mut walk, mut rank, mut members) = (Walk::new(model, counts), A::default(), count.clone());
    while let Some(fork) = walk.next_fork() {
        let option = fork.option_of(member);
        rank += &members_before(fork, &members, option, |option| walk.members(fork, option));
        members = walk.members(fork, option);
        walk.take(fork, option);
    }
    rank
}

pub(super) fn unrank<A: Arithmetic>(
    model: &Model,
    counts: &Table<A>,
    count: &A,
    mut rank: A,
) -> Vec<Mark> {
    let (mut walk, mut members) = (Walk::new(model, counts), count.clone());
    let mut marks = vec![Mark::Unpaired; model.len];
    while let Some(fork) = walk.next_fork() {
        let option = locate(fork, &mut members, &mut rank, |option| walk.members(fork, option));
        walk.take(fork, option).mark(&mut marks, Mark::Open, Mark::Close);
    }
    marks
}
