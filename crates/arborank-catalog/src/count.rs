//! The size of a family.

use crate::BigUint;

/// One of a family's [counts](crate::AnyFamily::counts).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The number of members.
    pub members: BigUint,
    /// The number of pairs that each has, if structures are counted by their pairs.
    pub pairs: Option<usize>,
}

impl Count {
    pub(crate) fn new(members: BigUint) -> Self {
        Self { members, pairs: None }
    }
}
