//! The ways to put things in a row.

use arborank_words::{
    AlternatingPermutations, Derangements, MultisetPermutation, MultisetPermutations, Permutations,
};

use super::items::{ITEMS, Items, NUMBERS_OR_ELEMENTS, Repeats, row};
use super::{Entry, LEX, LEX_OR_COLEX, NUMBERS, Opened, length, order};
use crate::options::{Role, Settings};
use crate::plan::{Codec, Plan};
use crate::{Flag, FlagKind, Observer, Spelling};

const ELEMENTS: Flag = Flag::n(&["elements"], "The number of elements");

pub(super) const PERMUTATIONS: Entry = Entry::new(
    "permutations",
    "Permutations of 1..n",
    &[ELEMENTS, ITEMS, LEX_OR_COLEX, NUMBERS_OR_ELEMENTS],
    &["n=4", "; items=x,z,y", "; items=a,n,n,a"],
    permutations,
)
.with_details("With repeated items, each distinct permutation is there once.");

fn permutations(mut settings: Settings, observer: &Observer) -> Opened {
    let (order, items) =
        (order(&settings), Items::read(&mut settings, Repeats::Allowed, observer)?);
    if let Some(counts) = items.as_ref().and_then(|items| items.repeats()) {
        let (codec, family) =
            (row(&items, &settings)?, MultisetPermutations::new(&counts)?.with_order(order));
        return Plan::open(settings, codec, move |_| Ok(family.clone()));
    }
    let codec = row(&items, &settings)?;
    Plan::open(settings, codec, move |fit| {
        Ok(Permutations::new(fit.size("n", length)?)?.with_order(order))
    })
}

pub(super) const DERANGEMENTS: Entry = Entry::new(
    "derangements",
    "Permutations of 1..n with no number at its own position",
    &[ELEMENTS, ITEMS, LEX, NUMBERS_OR_ELEMENTS],
    &["n=4", "; items=w,x,z,y"],
    derangements,
)
.with_limits("Ranks need n <= 5000.");

fn derangements(mut settings: Settings, observer: &Observer) -> Opened {
    let codec = row(&Items::read(&mut settings, Repeats::Refused, observer)?, &settings)?;
    Plan::open(settings, codec, |fit| Ok(Derangements::new(fit.size("n", length)?)?))
}

pub(super) const ALTERNATING: Entry = Entry::new(
    "alternating",
    "Permutations of 1..n with p1 < p2 > p3 < ...",
    &[ELEMENTS, LEX, NUMBERS],
    &["n=5"],
    alternating,
)
.with_limits("Counts, ranks and samples need n <= 5000.");

fn alternating(settings: Settings, _: &Observer) -> Opened {
    Plan::open(settings, Codec::new(Spelling::Numbers), |fit| {
        Ok(AlternatingPermutations::new(fit.size("n", length)?)?)
    })
}

pub(super) const MULTISET_PERMUTATIONS: Entry = Entry::new(
    "multiset-permutations",
    "Arrangements of given numbers of copies of 1, 2, ...",
    &[
        Flag::new(
            "counts",
            FlagKind::Numbers,
            "LIST",
            "The copies of 1, of 2 and so on, such as 2,1,3",
        )
        .with_role(Role::Size),
        LEX_OR_COLEX,
        NUMBERS,
    ],
    &["counts=2,1,2"],
    multiset_permutations,
);

fn multiset_permutations(settings: Settings, _: &Observer) -> Opened {
    let order = order(&settings);
    Plan::open(settings, Codec::new(Spelling::Numbers), move |fit| {
        let counts = fit.sizes("counts", |code: &MultisetPermutation| Ok(code.counts()?))?;
        Ok(MultisetPermutations::new(&counts)?.with_order(order))
    })
}
