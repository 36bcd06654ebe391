//! Degree sequences.

use arborank_core::{Error, Family, code, delegate, into_iterator};
use arborank_methods::degrees::{Size, validate};

use crate::step::Direct;

code! {
    /// The number of children of each node of an ordered tree, in preorder.
    DegreeSequence(u32), validate
}

impl DegreeSequence {
    /// The number of nodes with children.
    pub fn internal_count(&self) -> usize {
        self.0.len() - self.leaf_count()
    }

    /// The number of leaves.
    pub fn leaf_count(&self) -> usize {
        Size::of(&self.0).leaves as usize
    }
}

/// The degree sequences of the trees with given numbers of internal nodes and leaves, in B-order,
/// which is lexicographic.
///
/// A Narayana number counts them. The only tree without internal nodes is the single leaf, `0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DegreeSequences(Direct);

impl DegreeSequences {
    /// The trees with `internal` nodes that have children, and `leaves` that have none.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(internal: usize, leaves: usize) -> Result<Self, Error> {
        Ok(Self(Direct::new(Size::new(internal, leaves)?)))
    }

    /// The number of nodes with children.
    pub fn internal_count(&self) -> usize {
        self.0.size().internal as usize
    }

    /// The number of leaves.
    pub fn leaf_count(&self) -> usize {
        self.0.size().leaves as usize
    }
}

impl Family for DegreeSequences {
    type Code = DegreeSequence;

    fn check(&self, degrees: &DegreeSequence) -> Result<(), Error> {
        self.0.size().check(Size::of(&degrees.0))
    }
}

into_iterator!(DegreeSequences);

delegate!(DegreeSequences, DegreeSequence, Direct);
