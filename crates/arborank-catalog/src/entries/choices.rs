//! Subsets, choices of k elements, and tuples.

use std::mem;
use std::ops::Range;

use arborank_core::engine::{EachSymbol, write_number};
use arborank_core::{Code, Family, Order};
use arborank_words::{
    Arrangements, BitCombinations, Combination, Combinations, Multicombinations, Subset,
    SubsetOrder, Subsets, Tuples,
};

use super::{Entry, LEX, LEX_OR_COLEX, NUMBERS, Opened, length, order};
use crate::options::Settings;
use crate::plan::{Codec, Fit, Plan, Unordered};
use crate::wording::flag;
use crate::{Error, Flag, FlagKind, Observer, Result, Spelling};

const BITS: (&str, &str) = ("bits", "A 0 or a 1 for each of 1..n");
const ELEMENTS: (&str, &str) = ("elements", "The elements, rising");

const UNIVERSE: Flag =
    Flag::n(&["elements"], "The number of elements to choose from, at most 4000000000");
const CHOSEN: Flag = Flag::k(&["chosen"], "The number chosen");

pub(super) const SUBSETS: Entry = Entry::new(
    "subsets",
    "Subsets of 1..n",
    &[
        Flag::n(&["elements"], "The number of elements to choose from"),
        Flag::order(&[
            ("lex", "Counting in binary, with the last bit lowest"),
            ("colex", "Counting in binary, with the first bit lowest"),
            ("gray", "The reflected Gray code: each step changes one bit"),
        ]),
        Flag::format(&[BITS, ELEMENTS]),
    ],
    &["; n=4"],
    subsets,
);

fn write_elements(bits: &[bool], part: Range<usize>, mut continued: bool, out: &mut Vec<u8>) {
    for index in part.filter(|&index| bits[index]) {
        out.extend(mem::replace(&mut continued, true).then_some(b' '));
        write_number(index as u32 + 1, out);
    }
}

fn subsets(settings: Settings, _: &Observer) -> Opened {
    let universe = settings.number("n");
    let codec = match settings.choice("format") {
        "bits" => Codec::new(Spelling::Letters("01")),
        _ => Codec::new(Spelling::Numbers)
            .with_parse(move |text| parse_elements(text, universe.ok_or_else(missing_universe)?))
            .with_lines(|| EachSymbol::new(write_elements)),
    };
    let order = match settings.choice("order") {
        "colex" => SubsetOrder::Colex,
        "gray" => SubsetOrder::Gray,
        _ => SubsetOrder::Lex,
    };
    Plan::open(settings, with_subsets(codec, universe), move |fit| {
        Ok(Subsets::new(fit.size("n", length)?)?.with_order(order))
    })
}

fn missing_universe() -> Error {
    Error::missing_size([flag("n")])
}

/// The code whose symbols are the elements of the one set, rising.
fn rising<C: Code<Symbol = u32>>(sets: &[Vec<u32>]) -> Result<C> {
    let mut elements = sets.concat();
    elements.sort_unstable();
    Ok(C::from_symbols(elements)?)
}

fn with_subsets(codec: Codec<Subset>, universe: Option<usize>) -> Codec<Subset> {
    codec.with_sets(Unordered::Set, move |sets| {
        Ok(Subset::from_elements(&rising(sets)?, universe.ok_or_else(missing_universe)?)?)
    })
}

/// Digits run together are one element if that is in range, and else one each.
fn parse_elements(text: &str, universe: usize) -> Result<Subset> {
    let whole = text.parse::<Combination>()?;
    let apart = || {
        Combinations::new(universe, text.bytes().filter(u8::is_ascii_digit).count())?.parse(text)
    };
    Ok(Subset::from_elements(&whole, universe)
        .or_else(|error| Subset::from_elements(&apart().map_err(|_| error)?, universe))?)
}

pub(super) const COMBINATIONS: Entry = Entry::new(
    "combinations",
    "Choices of k elements of 1..n",
    &[UNIVERSE, CHOSEN, LEX_OR_COLEX, Flag::format(&[ELEMENTS, BITS])],
    &["k=2; n=12"],
    combinations,
)
.with_limits("n <= 4*10^9. Above 2*10^8, ranks need k <= 2000.");

fn combinations(settings: Settings, _: &Observer) -> Opened {
    let order = order(&settings);
    if settings.choice("format") == "bits" {
        let codec = with_subsets(Codec::new(Spelling::Letters("01")), settings.number("n"));
        return Plan::open(settings, codec, move |fit| {
            let chosen = |bits: &Subset| length(&bits.elements());
            Ok(BitCombinations::new(fit.size("n", length)?, fit.size("k", chosen)?)?
                .with_order(order))
        });
    }
    Plan::open(
        settings,
        Codec::new(Spelling::Numbers).with_sets(Unordered::Set, rising),
        move |fit| {
            Ok(Combinations::new(universe(fit, order)?, fit.size("k", length)?)?.with_order(order))
        },
    )
}

pub(super) const MULTICOMBINATIONS: Entry = Entry::new(
    "multicombinations",
    "Choices of k elements of 1..n, with repetition",
    &[UNIVERSE, CHOSEN, LEX_OR_COLEX, NUMBERS],
    &["k=2; n=4"],
    multicombinations,
);

fn multicombinations(settings: Settings, _: &Observer) -> Opened {
    let order = order(&settings);
    Plan::open(
        settings,
        Codec::new(Spelling::Numbers).with_sets(Unordered::Set, rising),
        move |fit| {
            Ok(Multicombinations::new(universe(fit, order)?, fit.size("k", length)?)?
                .with_order(order))
        },
    )
}

/// The n of a choice. In colex its rank is the same for any n, so its largest number will do.
fn universe<C: Code<Symbol = u32>>(fit: &mut Fit<'_, '_, C>, order: Order) -> Result<usize> {
    let largest = |code: &C| code.as_slice().last().map_or(0, |&last| last as usize);
    fit.size_if_shown("n", |code| (order == Order::Colex).then(|| largest(code)))
}

pub(super) const ARRANGEMENTS: Entry = Entry::new(
    "arrangements",
    "Choices of k elements of 1..n, in any order",
    &[UNIVERSE, CHOSEN, LEX, NUMBERS],
    &["k=2; n=12"],
    arrangements,
)
.with_limits("n <= 4*10^9. Ranks need k <= 200000.");

fn arrangements(settings: Settings, _: &Observer) -> Opened {
    Plan::open(settings, Codec::new(Spelling::Numbers), |fit| {
        Ok(Arrangements::new(fit.size_if_shown("n", |_| None)?, fit.size("k", length)?)?)
    })
}

pub(super) const TUPLES: Entry = Entry::new(
    "tuples",
    "Tuples of digits that each go from 0 to below a radix",
    &[
        Flag::new(
            "radices",
            FlagKind::Numbers,
            "LIST",
            "The radix of each digit, such as 3,1,4, each at most 4000000000",
        )
        .required(),
        LEX,
        NUMBERS,
    ],
    &["; radices=3,1,12"],
    tuples,
)
.with_limits("Each radix is at most 4*10^9.");

fn tuples(settings: Settings, _: &Observer) -> Opened {
    Plan::open(settings, Codec::new(Spelling::Numbers), |fit| {
        Ok(Tuples::new(fit.numbers("radices").unwrap_or_default())?)
    })
}
