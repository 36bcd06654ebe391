//! The ways to write a number as a sum.

use arborank_words::{
    BoundedComposition, BoundedCompositions, Bounds, Composition, Compositions, Partition,
    Partitions, RestrictedCompositions, RestrictedPartitions,
};

use super::bounds::{bounds, count_flag, sizes_flag, with_count};
use super::{Entry, LEX, LEX_OR_COLEX, NUMBERS, Opened, length, order};
use crate::options::Settings;
use crate::plan::{Codec, Fit, Plan};
use crate::{Flag, FlagKind, Observer, Spelling};

const SIZES: Flag = sizes_flag(
    "The sizes that a part may have, such as 1,5,10, 2..7 or 3.. One number alone is the number of parts, unless that is \
     given too",
)
.with_lone_number_for("k");

pub(super) const PARTITIONS: Entry = Entry::new(
    "partitions",
    "Ways to write n as a sum of positive parts, the largest first",
    &[
        Flag::n(&["sum"], "The sum"),
        count_flag(&["part-count"], "Only the partitions with this many parts: 3, 2..4 or 2.."),
        SIZES,
        Flag::switch("distinct", "Only the partitions in which no two parts are equal"),
        LEX,
        NUMBERS,
    ],
    &["n=12", "n=8; k=3", "n=14; distinct k=2..3", "n=12; parts=1,3,6.."],
    partitions,
)
.with_limits(
    "Counts need n <= 200000, and ranks and samples n <= 20000. With k parts these limits are \
     on n-k, and counts also need k*(n-k) <= 2*10^8 unless k >= n-k. With other bounds, let s be the number of allowed \
     sizes, and r one more than the most parts, or without a most the fewest. All verbs but listing then need \
     n*s*r <= 10^9. Up to 100 parts, or a few small sizes, are counted for any n.",
);

fn partitions(settings: Settings, _: &Observer) -> Opened {
    let (codec, are_distinct) = (Codec::new(Spelling::Numbers), settings.is_chosen("distinct"));
    let sum = |code: &Partition| code.sum() as usize;
    if let Some(bounds) = bounds(&settings).or(are_distinct.then(Bounds::new)) {
        let new =
            if are_distinct { RestrictedPartitions::distinct } else { RestrictedPartitions::new };
        return Plan::open(settings, codec, move |fit| {
            Ok(new(fit.size("n", sum)?, &with_count(&bounds, fit))?)
        });
    }
    Plan::open(settings, codec, move |fit| {
        let all = Partitions::new(fit.size("n", sum)?)?;
        Ok(fit.number("k").map_or(all, |parts| all.with_parts(parts)))
    })
}

pub(super) const COMPOSITIONS: Entry = Entry::new(
    "compositions",
    "Ways to write n as a sum of k positive parts",
    &[
        Flag::n(&["sum"], "The sum, at most 4000000000"),
        count_flag(&["part-count"], "The number of parts: 3, 2..4, or 1.. for any"),
        SIZES,
        LEX_OR_COLEX,
        NUMBERS,
    ],
    &["n=6 k=3", "n=5; k=1..", "n=9 k=3; parts=1,3.."],
    compositions,
)
.with_limits(
    "n <= 4*10^9. Above 2*10^8, ranks need k <= 2000. With sizes or a range for k, ranks, samples and most counts need \
     n*n*r <= 10^10, with r as for partitions.",
);

fn compositions(settings: Settings, _: &Observer) -> Opened {
    let (order, codec) = (order(&settings), Codec::new(Spelling::Numbers));
    let sum = |code: &Composition| code.sum() as usize;
    let Some(bounds) = bounds(&settings) else {
        return Plan::open(settings, codec, move |fit| {
            Ok(Compositions::new(fit.size("n", sum)?, fit.size("k", length)?)?.with_order(order))
        });
    };
    let has_range = settings.text("k").is_some();
    let make = move |fit: &mut Fit<'_, '_, Composition>| {
        let (sum, count) =
            (fit.size("n", sum)?, (!has_range).then(|| fit.size("k", length)).transpose()?);
        let bounds = count
            .into_iter()
            .fold(bounds.clone(), |bounds, count| bounds.with_count(count..=count));
        Ok(RestrictedCompositions::new(sum, &bounds)?.with_order(order))
    };
    Plan::draft(settings, codec, make).with_longest(|family| family.most_parts() as u64).open()
}

pub(super) const BOUNDED_COMPOSITIONS: Entry = Entry::new(
    "bounded-compositions",
    "Ways to write n as a sum of parts that each go from 0 to a bound",
    &[
        Flag::n(&["sum"], "The sum. Its product with the number of parts is limited to 20000000"),
        Flag::new("bounds", FlagKind::Numbers, "LIST", "The bound of each part, such as 3,1,2")
            .required(),
        LEX_OR_COLEX,
        NUMBERS,
    ],
    &["n=3; bounds=3,1,2"],
    bounded_compositions,
)
.with_limits("Counts, ranks and samples need parts*sum <= 2*10^7, and parts*parts*sum <= 4*10^9.");

fn bounded_compositions(settings: Settings, _: &Observer) -> Opened {
    let order = order(&settings);
    Plan::open(settings, Codec::new(Spelling::Numbers), move |fit| {
        let sum = fit.size("n", |code: &BoundedComposition| code.sum() as usize)?;
        Ok(BoundedCompositions::new(sum, fit.numbers("bounds").unwrap_or_default())?
            .with_order(order))
    })
}
