//! A grammar in the form that the algorithms work on: choices and pairs over literals and classes.
//!
//! A derivation makes one *pick* at each node that it visits, in preorder: a branch of a choice, a
//! character of a class, or the size of the first part of a pair. Derivations of one size are ordered
//! lexicographically by their picks. A [`Derivation`](crate::Derivation) records only the picks at
//! choices and classes that have several, as those fix the rest.

mod analysis;
mod replay;

use crate::characters::Characters;
use crate::lexicon::Token;
use crate::sizes::Extent;
use crate::table::for_each_cell;
pub(crate) use replay::Visit;

/// The index of a node.
pub(crate) type Id = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Literal {
        text: Box<str>,
        size: usize,
        /// The token, if the text is only the first of its spellings.
        token: Option<Token>,
    },
    Class {
        characters: Characters,
        size: usize,
    },
    Choice(Box<[Branch]>),
    /// One part, and then the other.
    Pair(Id, Id),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Branch {
    pub(crate) node: Id,
    /// What taking it adds to the size.
    pub(crate) cost: usize,
    pub(crate) weight: u64,
}

impl Branch {
    pub(crate) fn plain(node: Id) -> Self {
        Self { node, cost: 0, weight: 1 }
    }
}

impl Node {
    pub(crate) fn choice(branches: impl Into<Box<[Branch]>>) -> Self {
        Self::Choice(branches.into())
    }

    /// The number of branches or characters, and 1 for other nodes. A derivation records the pick
    /// if there are several.
    #[inline]
    pub(crate) fn options(&self) -> usize {
        match self {
            Self::Class { characters, .. } => characters.len() as usize,
            Self::Choice(branches) => branches.len(),
            Self::Literal { .. } | Self::Pair(..) => 1,
        }
    }
}

/// Why nodes are no system.
pub(crate) enum Flaw {
    /// The root can reach this rule, which has no derivation.
    DerivesNothing(usize),
    /// Each of these nodes can derive the next, and the last the first, with no more size. Some may be rules.
    Cycle { nodes: Vec<Id>, rules: Vec<usize> },
}

/// What must have a derivation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MustDerive {
    /// Each that the root can reach.
    EveryRule,
    Root,
    Nothing,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct System {
    pub(crate) nodes: Vec<Node>,
    /// The names of the rules.
    pub(crate) names: Vec<String>,
    /// For each node, the rule that it is a use of, or else a number past them all.
    rules: Vec<u32>,
    pub(crate) root: Id,
    /// A node is *live* if some derivation of the root visits it. The others have no extent.
    pub(crate) extents: Vec<Extent>,
    /// The sizes of a node differ by multiples of its period, which is at least 1.
    periods: Vec<usize>,
    /// The live nodes, each after those that it can derive with no more size.
    order: Vec<Id>,
    /// The most steps that a derivation takes before its size is split or lowered.
    stride: usize,
}

/// A node, and the size that it is to derive.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub(crate) node: Id,
    pub(crate) size: usize,
}

/// The sizes that the first part of a pair may take: `len` of them, `step` apart.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Splits {
    pub(crate) first: usize,
    pub(crate) step: usize,
    pub(crate) len: usize,
}

impl Splits {
    #[inline]
    pub(crate) fn get(self, index: usize) -> usize {
        self.first + index * self.step
    }

    /// The index of one of the sizes.
    #[inline]
    pub(crate) fn index_of(self, size: usize) -> usize {
        (size - self.first) / self.step
    }

    /// The sizes from both ends in turn, the least first. Nearly all derivations are near an end, so
    /// a search in this order takes `O(n log n)` steps for a whole derivation (Flajolet, Zimmermann
    /// and Van Cutsem, 1994).
    #[inline]
    pub(crate) fn ends_first(self) -> impl Iterator<Item = usize> {
        let index = move |turn: usize| {
            if turn.is_multiple_of(2) { turn / 2 } else { self.len - 1 - turn / 2 }
        };
        (0..self.len).map(move |turn| self.get(index(turn)))
    }
}

impl System {
    /// The name of a node that is a rule.
    #[inline]
    pub(crate) fn name(&self, node: Id) -> Option<&str> {
        self.names.get(self.rules[node] as usize).map(String::as_str)
    }

    /// The same as a number.
    pub(crate) fn rule(&self, node: Id) -> Option<usize> {
        Some(self.rules[node] as usize).filter(|&rule| rule < self.names.len())
    }

    /// The rule of each live node that is one.
    pub(crate) fn live_rules(&self) -> impl Iterator<Item = usize> {
        self.order.iter().filter_map(|&node| self.rule(node))
    }

    pub(crate) fn live_nodes(&self) -> impl Iterator<Item = &Node> {
        self.order.iter().map(|&node| &self.nodes[node])
    }

    /// No derivation of this size visits more nodes.
    #[inline]
    pub(crate) fn most_steps(&self, size: usize) -> u64 {
        (2 * size as u64 + 1) * self.stride as u64
    }

    /// The ways to share out a size within the extent of the pair of `first` and `rest`. Some may
    /// have no derivations.
    #[inline]
    pub(crate) fn splits(&self, first: Id, rest: Id, size: usize) -> Splits {
        let (own, other, step) = (self.extents[first], self.extents[rest], self.periods[first]);
        let (low, high) = (size.saturating_sub(other.most), own.most.min(size - other.least));
        if step == 1 {
            let first = low.max(own.least);
            return Splits { first, step, len: (high + 1).saturating_sub(first) };
        }
        let first = own.least + low.saturating_sub(own.least).next_multiple_of(step);
        Splits { first, step, len: (high + step).saturating_sub(first) / step }
    }

    /// The number of products in the count of a goal.
    pub(crate) fn products_of(&self, Goal { node, size }: Goal) -> usize {
        match self.nodes[node] {
            Node::Literal { .. } | Node::Class { .. } => 1,
            Node::Choice(ref branches) => branches.len(),
            Node::Pair(first, rest) => self.splits(first, rest, size).len,
        }
    }

    /// The same for all goals up to a size.
    pub(crate) fn products(&self, largest: usize) -> u64 {
        let mut sum = 0;
        self.for_each_goal(largest, |goal| sum += self.products_of(goal) as u64);
        sum
    }

    /// What is left to derive after a pick, in order.
    #[inline]
    pub(crate) fn parts(&self, Goal { node, size }: Goal, pick: usize) -> [Option<Goal>; 2] {
        match self.nodes[node] {
            Node::Literal { .. } | Node::Class { .. } => [None, None],
            Node::Choice(ref branches) => {
                let Branch { node, cost, .. } = branches[pick];
                [Some(Goal { node, size: size - cost }), None]
            }
            Node::Pair(first, rest) => [
                Some(Goal { node: first, size: pick }),
                Some(Goal { node: rest, size: size - pick }),
            ],
        }
    }

    /// The recorded picks of the derivation of the root for which `pick` decides at each node.
    #[inline]
    pub(crate) fn derive(&self, size: usize, mut pick: impl FnMut(Goal) -> usize) -> Vec<u32> {
        let (mut choices, mut pending) = (Vec::new(), Vec::new());
        let mut next = Some(Goal { node: self.root, size });
        while let Some(goal) = next {
            let pick = pick(goal);
            if self.nodes[goal.node].options() > 1 {
                choices.push(pick as u32);
            }
            let [first, rest] = self.parts(goal, pick);
            pending.extend(rest);
            next = first.or_else(|| pending.pop());
        }
        choices
    }

    /// Visits the goals up to a size that may have derivations, each after all that it leads to.
    pub(crate) fn for_each_goal(&self, largest: usize, mut visit: impl FnMut(Goal)) {
        let windows: Vec<Extent> = self.order.iter().map(|&node| self.extents[node]).collect();
        for_each_cell(&windows, largest, |place, size| {
            let node = self.order[place];
            let period = self.periods[node];
            if period == 1 || (size - windows[place].least).is_multiple_of(period) {
                visit(Goal { node, size });
            }
        });
    }
}
