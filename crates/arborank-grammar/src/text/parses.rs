//! All the derivations of an ambiguous text.
//!
//! The parser's chart is itself a grammar (Billot and Lang, 1989): an item is a choice among its causes,
//! and a cause is a pair of items. The derivations of that grammar are those of the text, with the same
//! sizes, so the usual tables count and list them.

use std::ops::RangeInclusive;

use arborank_core::{BigUint, Error, Family};

use crate::system::{MustDerive, Node, System, Visit};
use crate::{Derivation, Derivations, Grammar};

/// The chart of one text as nodes, of which the first is the root.
#[derive(Default)]
pub(super) struct Forest {
    pub(super) nodes: Vec<Node>,
    /// For each node, the pick that it stands for in a derivation of the text, if any.
    pub(super) picks: Vec<Option<u32>>,
}

impl Forest {
    pub(super) fn push(&mut self, node: Node, pick: Option<u32>) -> usize {
        self.nodes.push(node);
        self.picks.push(pick);
        self.nodes.len() - 1
    }
}

/// The derivations of some sizes that are all written as one text.
#[doc(hidden)]
#[derive(Debug)]
pub struct Parses {
    of_forest: Derivations,
    picks: Vec<Option<u32>>,
}

impl Parses {
    pub(super) fn new(forest: Forest, sizes: RangeInclusive<usize>) -> Result<Self, Error> {
        let Ok(system) =
            System::new(forest.nodes, vec!["text".to_owned()], vec![(0, 0)], 0, MustDerive::Root)
        else {
            unreachable!("a chart has a derivation, and no cycle that its grammar lacks")
        };
        let of_forest = Derivations::in_range(&Grammar::of_forest(system), sizes)?;
        Ok(Self { of_forest, picks: forest.picks })
    }

    /// Their number.
    ///
    /// # Errors
    ///
    /// If their table would be past the [limits](crate::limits).
    pub fn count(&self) -> Result<BigUint, Error> {
        self.of_forest.count()
    }

    /// Each of them, in no promised order.
    pub fn iter(&self) -> impl Iterator<Item = Derivation> {
        self.of_forest.iter().map(|path| {
            let mut choices = Vec::new();
            let replayed = self.of_forest.grammar().system().replay(&path.0, |visit| {
                if let Visit::Enter(node, _) = visit {
                    choices.extend(self.picks[node]);
                }
            });
            replayed.expect("the family lists its own derivations");
            Derivation(choices)
        })
    }
}
