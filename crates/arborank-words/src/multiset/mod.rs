//! Choices from items of which some are equal.

mod arrangement;
mod combination;
mod taking;

pub use arrangement::MultisetArrangements;
pub use combination::MultisetCombinations;
