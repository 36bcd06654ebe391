//! The ways to write a number as a sum.

use arborank_words::{BoundedComposition, BoundedCompositions, Composition, Compositions};

use super::{Entry, LEX_OR_COLEX, NUMBERS, Opened, length, order};
use crate::options::Settings;
use crate::plan::{Codec, Plan};
use crate::{Flag, FlagKind, Observer, Spelling};

pub(super) const COMPOSITIONS: Entry = Entry::new(
    "compositions",
    "Ways to write n as a sum of k positive parts",
    &[
        Flag::n(&["sum"], "The sum, at most 4000000000"),
        Flag::k(&["parts"], "The number of parts"),
        LEX_OR_COLEX,
        NUMBERS,
    ],
    &["n=6 k=3"],
    compositions,
)
.with_limits("n <= 4*10^9. Above 2*10^8, ranks need k <= 2000.");

fn compositions(settings: Settings, _: &Observer) -> Opened {
    let order = order(&settings);
    Plan::open(settings, Codec::new(Spelling::Numbers), move |fit| {
        let sum = fit.size("n", |code: &Composition| code.sum() as usize)?;
        Ok(Compositions::new(sum, fit.size("k", length)?)?.with_order(order))
    })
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
