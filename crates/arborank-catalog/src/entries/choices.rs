//! Subsets, choices of k elements, and tuples.

use std::mem;
use std::ops::Range;
use std::sync::Arc;

use arborank_core::engine::{EachSymbol, write_number};
use arborank_core::{Code, Family, Order};
use arborank_words::{
    Arrangements, BitCombinations, Combination, Combinations, Multicombinations,
    MultisetArrangements, MultisetCombinations, Subset, SubsetOrder, Subsets, Tuples,
};

use super::items::{ITEMS, Items, NUMBERS_OR_ELEMENTS, Repeats, row, shown};
use super::{Entry, LEX, LEX_OR_COLEX, NUMBERS, Opened, length, order};
use crate::options::Settings;
use crate::plan::{Codec, Fit, Plan, Unordered};
use crate::wording::{Remedy, flag};
use crate::{Error, Flag, FlagKind, Observer, Result, Spelling};

const BITS: (&str, &str) = ("bits", "A 0 or a 1 for each of 1..n");
const ELEMENTS: (&str, &str) =
    ("elements", "The elements, rising. With items it is the default, and shows those");
const PLACES: (&str, &str) = ("numbers", "The same, but always as numbers");

const UNIVERSE: Flag =
    Flag::n(&["elements"], "The number of elements to choose from, at most 4000000000");
const CHOSEN: Flag = Flag::k(&["chosen"], "The number chosen");

pub(super) const SUBSETS: Entry = Entry::new(
    "subsets",
    "Subsets of 1..n",
    &[
        Flag::n(&["elements"], "The number of elements to choose from"),
        ITEMS,
        Flag::order(&[
            ("lex", "Counting in binary, with the last bit lowest"),
            ("colex", "Counting in binary, with the first bit lowest"),
            ("gray", "The reflected Gray code: each step changes one bit"),
        ]),
        Flag::format(&[BITS, ELEMENTS, PLACES]).with_default_beside("items", "elements"),
    ],
    &["; n=4", "; items=x,z,y"],
    subsets,
);

/// Writes the elements whose bits are set, each by `name`.
fn elements_format(name: impl Fn(u32, &mut Vec<u8>) + Send + Sync + 'static) -> EachSymbol<bool> {
    EachSymbol::new(move |bits: &[bool], part: Range<usize>, mut continued, out: &mut Vec<u8>| {
        for index in part.filter(|&index| bits[index]) {
            out.extend(mem::replace(&mut continued, true).then_some(b' '));
            name(index as u32 + 1, out);
        }
    })
}

fn subsets(mut settings: Settings, observer: &Observer) -> Opened {
    let items = shown(&Items::read(&mut settings, Repeats::Refused, observer)?, &settings);
    let universe = settings.number("n");
    let codec = match (items, settings.choice("format")) {
        (Some(items), _) => {
            items.check_words(|_| false, "numbers")?;
            let listed = items.clone();
            let parse = move |line: &str| {
                let elements = rising(&[items.parse(line, line.split_whitespace(), false)?])?;
                Ok(Subset::from_elements(&elements, items.names().len())?)
            };
            // The items give the size, so an empty line can only be the empty set.
            Codec::new(Spelling::Text).with_literal_lines(false).with_parse(parse).with_lines(
                move || {
                    let items = listed.clone();
                    elements_format(move |number, out| items.write(number, out))
                },
            )
        }
        (_, "bits") => Codec::new(Spelling::Letters("01")),
        _ => Codec::new(Spelling::Numbers)
            .with_parse(move |text| parse_elements(text, universe.ok_or_else(missing_universe)?))
            .with_lines(|| elements_format(write_number)),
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
    &[UNIVERSE, CHOSEN, ITEMS, LEX_OR_COLEX, Flag::format(&[ELEMENTS, BITS, PLACES])], &["k=2; n=12", "k=2; items=w,x,z,y"], combinations)
.with_details("With repeated items, each distinct choice is there once.")
.with_limits("n <= 4*10^9. Above 2*10^8, ranks need k <= 2000. With d distinct items that repeat, all verbs but listing need d*k <= 2*10^7 and d*d*k <= 4*10^9.");

/// The codec of a code whose numbers never fall. Items are read in any order.
fn sorted<C: Code<Symbol = u32>>(
    items: &Option<Arc<Items>>,
    settings: &Settings,
    reused: bool,
) -> Result<Codec<C>> {
    let codec = shown(items, settings)
        .map(|items| items.elements(reused, <[u32]>::sort_unstable))
        .transpose()?;
    Ok(codec.unwrap_or_else(|| Codec::new(Spelling::Numbers)).with_sets(Unordered::Set, rising))
}

fn combinations(mut settings: Settings, observer: &Observer) -> Opened {
    let (order, items) =
        (order(&settings), Items::read(&mut settings, Repeats::Allowed, observer)?);
    if let Some(counts) = items.as_ref().and_then(|items| items.repeats()) {
        if settings.choice("format") == "bits" {
            return Err(Error::usage(Remedy::choice(
                "format",
                "bits",
                "cannot tell how many copies of an item are chosen",
            )));
        }
        let codec = sorted(&items, &settings, false)?;
        let make = move |fit: &mut Fit<'_, '_, _>| {
            Ok(MultisetCombinations::new(&counts, fit.size("k", length)?)?.with_order(order))
        };
        return Plan::draft(settings, codec, make)
            .with_longest(|family| family.choice_count() as u64)
            .open();
    }
    if settings.choice("format") == "bits" {
        let codec = with_subsets(Codec::new(Spelling::Letters("01")), settings.number("n"));
        return Plan::open(settings, codec, move |fit| {
            let chosen = |bits: &Subset| length(&bits.elements());
            Ok(BitCombinations::new(fit.size("n", length)?, fit.size("k", chosen)?)?
                .with_order(order))
        });
    }
    let codec = sorted(&items, &settings, false)?;
    Plan::open(settings, codec, move |fit| {
        Ok(Combinations::new(universe(fit, order)?, fit.size("k", length)?)?.with_order(order))
    })
}

pub(super) const MULTICOMBINATIONS: Entry = Entry::new(
    "multicombinations",
    "Choices of k elements of 1..n, with repetition",
    &[UNIVERSE, CHOSEN, ITEMS, LEX_OR_COLEX, NUMBERS_OR_ELEMENTS],
    &["k=2; n=4", "k=2; items=x,z,y"],
    multicombinations,
);

fn multicombinations(mut settings: Settings, observer: &Observer) -> Opened {
    let (order, items) =
        (order(&settings), Items::read(&mut settings, Repeats::Refused, observer)?);
    let codec = sorted(&items, &settings, true)?;
    Plan::open(settings, codec, move |fit| {
        Ok(Multicombinations::new(universe(fit, order)?, fit.size("k", length)?)?.with_order(order))
    })
}

/// The n of a choice. In colex its rank is the same for any n, so its largest number will do.
fn universe<C: Code<Symbol = u32>>(fit: &mut Fit<'_, '_, C>, order: Order) -> Result<usize> {
    let largest = |code: &C| code.as_slice().last().map_or(0, |&last| last as usize);
    fit.size_if_shown("n", |code| (order == Order::Colex).then(|| largest(code)))
}

pub(super) const ARRANGEMENTS: Entry = Entry::new(
    "arrangements",
    "Choices of k elements of 1..n, in any order",
    &[UNIVERSE, CHOSEN, ITEMS, LEX, NUMBERS_OR_ELEMENTS], &["k=2; n=12", "k=2; items=x,z,y", "k=3; items=b,a,n,a"], arrangements)
.with_details("With repeated items, each distinct arrangement is there once.")
.with_limits("n <= 4*10^9. Ranks need k <= 200000. With repeated items, all verbs but listing need k*k*n <= 2*10^8.");

fn arrangements(mut settings: Settings, observer: &Observer) -> Opened {
    let items = Items::read(&mut settings, Repeats::Allowed, observer)?;
    if let Some(counts) = items.as_ref().and_then(|items| items.repeats()) {
        let codec = row(&items, &settings)?;
        return Plan::open(settings, codec, move |fit| {
            Ok(MultisetArrangements::new(&counts, fit.size("k", length)?)?)
        });
    }
    let codec = row(&items, &settings)?;
    Plan::open(settings, codec, |fit| {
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
