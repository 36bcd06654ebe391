//! The next resolution: the further taxa move fastest, and then the polytomies as the digits of a counter.

use std::borrow::Cow;

use arborank_core::engine::{Direction, Stepping};

use super::Resolutions;
use crate::phylogeny::family::Choices;
use crate::phylogeny::{Insertion, Phylogeny, insertions};

/// A member in pieces.
#[derive(Clone, Debug)]
pub struct Pieces {
    /// The resolution of each polytomy.
    pub(super) parts: Vec<Phylogeny>,
    /// The member in the inner numbering, and the internal nodes that each of its taxa finds.
    pub(super) inner: Phylogeny,
    found: Vec<u32>,
}

pub(super) fn internal_count(tree: &Phylogeny) -> u32 {
    insertions(&tree.places)
        .filter(|(_, insertion)| matches!(insertion, Insertion::Split { .. }))
        .count() as u32
}

impl Resolutions {
    /// The tree in the inner numbering with these parts, and with the choice of each further taxon.
    fn inner(
        &self,
        parts: &[Phylogeny],
        choose: impl FnMut(u32, u32, Choices) -> u32,
    ) -> Phylogeny {
        let constrained = self.skeleton.put_together(parts);
        let internal = internal_count(&constrained);
        self.all.build_on(constrained.places, internal, choose)
    }

    /// The same as a member.
    pub(super) fn member(
        &self,
        parts: &[Phylogeny],
        choose: impl FnMut(u32, u32, Choices) -> u32,
    ) -> Phylogeny {
        self.skeleton.outward(Cow::Owned(self.inner(parts, choose))).into_owned()
    }

    /// Moves the first `count` parts on as a counter does, and starts all later ones anew.
    pub(super) fn step_parts(&self, parts: &mut [Phylogeny], count: usize, way: Direction) -> bool {
        let mut pairs = self.parts().zip(&mut *parts).take(count);
        let Some(moved) =
            pairs.rposition(|(trees, part)| trees.step(part, &mut trees.state(part), way))
        else {
            return false;
        };
        for (trees, part) in self.parts().zip(parts).skip(moved + 1) {
            *part = trees.build(|_, _, choices| choices.first(way));
        }
        true
    }
}

impl Stepping<Phylogeny> for Resolutions {
    type State = Pieces;

    fn origin(&self, way: Direction) -> Option<Phylogeny> {
        let parts: Vec<Phylogeny> =
            self.parts().map(|trees| trees.origin(way)).collect::<Option<_>>()?;
        Some(self.member(&parts, |_, _, choices| choices.first(way)))
    }

    fn state(&self, tree: &Phylogeny) -> Pieces {
        let inner = self.skeleton.inward(tree).into_owned();
        let parts = self.skeleton.take_apart(&inner).expect("the tree is a member");
        Pieces { parts, found: self.all.state(&inner), inner }
    }

    fn step(
        &self,
        tree: &mut Phylogeny,
        Pieces { parts, inner, found }: &mut Pieces,
        way: Direction,
    ) -> bool {
        if !self.all.step_from(self.skeleton.leaves, inner, found, way) {
            if !self.step_parts(parts, usize::MAX, way) {
                return false;
            }
            *inner = self.inner(parts, |_, _, choices| choices.first(way));
            *found = self.all.state(inner);
        }
        tree.places.clone_from(&self.skeleton.outward(Cow::Borrowed(inner)).places);
        true
    }
}
