//! The families. Each is one [`Entry`], listed in [`Entry::ALL`].

mod bounds;
mod choices;
mod entry;
mod forest;
mod histories;
mod items;
mod labelled;
mod languages;
mod paths;
mod permutations;
mod phylogeny;
mod rna;
mod set_partitions;
mod shapes;
mod spanning;
mod sums;
mod taxa;
mod trees;
mod tskit;
mod unordered;

use arborank_core::{Code, Order};

pub use self::entry::Entry;
use crate::options::Settings;
use crate::plan::Plan;
use crate::{Flag, Result};

impl Entry {
    /// Every family.
    pub const ALL: &[Self] = &[
        trees::DYCK,
        trees::KARY,
        trees::ORDERED,
        trees::SCHROEDER,
        forest::FOREST,
        paths::MOTZKIN,
        paths::MOTZKIN2,
        paths::GRAND_DYCK,
        rna::RNA,
        choices::SUBSETS,
        choices::COMBINATIONS,
        choices::MULTICOMBINATIONS,
        choices::ARRANGEMENTS,
        choices::TUPLES,
        sums::COMPOSITIONS,
        sums::BOUNDED_COMPOSITIONS,
        sums::PARTITIONS,
        set_partitions::SET_PARTITIONS,
        permutations::PERMUTATIONS,
        permutations::DERANGEMENTS,
        permutations::ALTERNATING,
        permutations::MULTISET_PERMUTATIONS,
        labelled::LABELLED,
        spanning::SPANNING,
        unordered::UNORDERED,
        unordered::FREE,
        shapes::SHAPES,
        phylogeny::PHYLOGENY,
        histories::HISTORIES,
        languages::GRAMMAR,
        languages::REGEX,
    ];
}

/// What opening a family gives.
type Opened = Result<Plan>;

/// `--order` for a family with only one.
const LEX: Flag = Flag::order(&[("lex", "")]);

const LEX_OR_COLEX: Flag = Flag::order(&[
    ("lex", "The first difference decides"),
    ("colex", "The last difference decides"),
]);

/// `--format` for a family that is only written as its numbers.
const NUMBERS: Flag = Flag::format(&[("numbers", "")]);

/// What [`LEX_OR_COLEX`] chose.
fn order(settings: &Settings) -> Order {
    if settings.choice("order") == "colex" { Order::Colex } else { Order::Lex }
}

/// The number of symbols in a code.
fn length(code: &impl Code) -> usize {
    code.as_slice().len()
}
