//! Ranking and unranking.
//!
//! The members that take an option are all structures inside its pairs times all structures of the
//! rest, with the inside more significant. The options of a fork are summed from the nearer end, so a
//! structure of n bases looks at O(n log n) of them (Flajolet, Zimmermann and Van Cutsem, 1994).

mod by_pairs;

use arborank_core::engine::Arithmetic;
use arborank_objects::Structure;

use crate::Mark;
use crate::model::{Choice, Fork, Model};
use crate::table::Table;

pub(crate) fn rank<A: Arithmetic>(
    model: &Model,
    counts: &Table<A>,
    count: &A,
    member: &Structure,
) -> A {
    if model.rules.pairs.is_some() {
        return by_pairs::rank(model, counts, count, member);
    }
    // Each gap comes with what one step in its own order adds to the rank.
    let (mut rank, mut pending) = (A::default(), vec![(model.whole(), A::small(1))]);
    while let Some((mut gap, weight)) = pending.pop() {
        let mut steps = A::default();
        while let Some(fork) = model.fork(gap) {
            let option = fork.option_of(member);
            let Choice { pairs, inner, rest } = taken(model, fork, option);
            let members = |option| members(model, counts, fork, option);
            steps += &members_before(fork, &counts.get(fork.gap)[0], option, members);
            if pairs > 0 && model.has_room(inner) {
                pending.push((inner, weight.times(&counts.get(rest)[0])));
            }
            gap = rest;
        }
        rank.add_product(&steps, &weight);
    }
    rank
}

pub(crate) fn unrank<A: Arithmetic>(
    model: &Model,
    counts: &Table<A>,
    count: &A,
    rank: A,
) -> Vec<Mark> {
    if model.rules.pairs.is_some() {
        return by_pairs::unrank(model, counts, count, rank);
    }
    let mut marks = vec![Mark::Unpaired; model.len];
    let mut pending = vec![(model.whole(), rank)];
    while let Some((mut gap, mut rank)) = pending.pop() {
        while let Some(fork) = model.fork(gap) {
            let mut total = counts.get(fork.gap)[0].clone();
            let option =
                locate(fork, &mut total, &mut rank, |option| members(model, counts, fork, option));
            let choice = taken(model, fork, option);
            choice.mark(&mut marks, Mark::Open, Mark::Close);
            if choice.pairs > 0 && model.has_room(choice.inner) {
                let inner_rank;
                (inner_rank, rank) = rank.div_rem(&counts.get(choice.rest)[0]);
                pending.push((choice.inner, inner_rank));
            }
            gap = choice.rest;
        }
    }
    marks
}

/// The choice of an option that some member takes.
#[inline]
fn taken(model: &Model, fork: Fork<'_>, option: usize) -> Choice {
    model.choice(fork, option).expect("the rules allow what a member does")
}

/// The structures of a fork's gap that take this option.
#[inline]
fn members<A: Arithmetic>(model: &Model, counts: &Table<A>, fork: Fork<'_>, option: usize) -> A {
    let product = |choice: Choice| counts.get(choice.inner)[0].times(&counts.get(choice.rest)[0]);
    model.choice(fork, option).map_or_else(A::default, product)
}

/// How many of a fork's `total` members take a lower option than this.
#[inline]
fn members_before<A: Arithmetic>(
    fork: Fork<'_>,
    total: &A,
    option: usize,
    members: impl Fn(usize) -> A,
) -> A {
    let mut before = A::default();
    if 2 * option <= fork.options() {
        (0..option).for_each(|lower| before += &members(lower));
    } else {
        before += total;
        (option..fork.options()).for_each(|other| before -= &members(other));
    }
    before
}

/// The option of the member at `rank` among a fork's `total`. Both are narrowed to that option.
#[inline]
fn locate<A: Arithmetic>(
    fork: Fork<'_>,
    total: &mut A,
    rank: &mut A,
    members: impl Fn(usize) -> A,
) -> usize {
    let (mut low, mut high) = (0, fork.options() - 1);
    while low < high {
        let lowest = members(low);
        if *rank < lowest {
            *total = lowest;
            return low;
        }
        *rank -= &lowest;
        *total -= &lowest;
        let highest = members(high);
        *total -= &highest;
        if rank >= total {
            *rank -= total;
            *total = highest;
            return high;
        }
        (low, high) = (low + 1, high - 1);
    }
    low
}
