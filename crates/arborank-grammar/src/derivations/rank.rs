//! Ranking and unranking.
//!
//! The derivations of a goal that make one pick are consecutive. Within those of a pair, the rank of
//! the first part is the high digit, and that of the rest the low one.

use std::any::Any;
use std::sync::Arc;

use arborank_core::Error;
use arborank_core::engine::{Arithmetic, Big, Ranking};

use super::Derivations;
use super::branches::of_branch;
use crate::Derivation;
use crate::system::{Goal, Id, Node, Splits};
use crate::table::Table;

impl Ranking<Derivation> for Derivations {
    type Tables<A: Arithmetic> = Arc<Table<A>>;

    fn total(&self) -> Result<Big, Error> {
        let (table, mut total) = (self.exact()?, Big::default());
        self.0.sizes.possible().for_each(|size| total += table.get(self.system().root, size));
        Ok(total)
    }

    fn headroom(&self) -> Result<u64, Error> {
        self.exact().map(|_| 0)
    }

    fn table_bytes(&self) -> u64 {
        self.0.exact.get().map_or(0, |&(_, bytes)| bytes)
    }

    fn keeps_tables(&self) -> bool {
        true
    }

    fn tables<A: Arithmetic>(&self) -> Result<Arc<Table<A>>, Error> {
        let exact = self.exact()?;
        let shared: Arc<dyn Any + Send + Sync> = exact.clone();
        Ok(shared.downcast().unwrap_or_else(|_| Arc::new(exact.map(A::narrow))))
    }

    fn rank_of<A: Arithmetic>(&self, table: &Arc<Table<A>>, _count: &A, code: &Derivation) -> A {
        let system = self.system();
        let picks = system.picks(&code.0);
        // Going backwards, the ranks of a node's parts are on top of the stack.
        let mut ranks: Vec<A> = Vec::new();
        for &(Goal { node, size }, pick) in picks.iter().rev() {
            let mut part = || ranks.pop().expect("a part follows its node");
            let rank = match system.nodes[node] {
                Node::Literal { .. } | Node::Class { .. } => A::small(pick as u64),
                Node::Choice(ref branches) => {
                    let mut rank = part();
                    branches[..pick]
                        .iter()
                        .for_each(|branch| rank += of_branch(table, branch, size));
                    rank
                }
                Node::Pair(first, rest) => {
                    let (high, mut rank) = (part(), part());
                    rank.add_product(&high, table.get(rest, size - pick));
                    let pair = Pair { table, node, first, rest, size };
                    pair.add_earlier(&mut rank, system.splits(first, rest, size), pick);
                    rank
                }
            };
            ranks.push(rank);
        }
        let mut rank = ranks.swap_remove(0);
        let smaller = self.0.sizes.possible().take_while(|&size| size < picks[0].0.size);
        smaller.for_each(|size| rank += table.get(system.root, size));
        rank
    }

    fn code_at<A: Arithmetic>(&self, table: &Arc<Table<A>>, _count: &A, mut rank: A) -> Derivation {
        let system = self.system();
        let size =
            self.0.sizes.possible().find(|&size| holds(table.get(system.root, size), &mut rank));
        // The rank of each goal that is still to derive, the next on top.
        let mut ranks = vec![rank];
        let pick = |Goal { node, size }| {
            let mut rank = ranks.pop().expect("each goal has a rank");
            match system.nodes[node] {
                Node::Literal { .. } | Node::Class { .. } => rank.low_bits() as usize,
                Node::Choice(ref branches) => {
                    let pick = branches
                        .iter()
                        .position(|branch| holds(of_branch(table, branch, size), &mut rank));
                    ranks.push(rank);
                    pick.expect(IN_RANGE)
                }
                Node::Pair(first, rest) => {
                    let pair = Pair { table, node, first, rest, size };
                    let pick = pair.find(&mut rank, system.splits(first, rest, size));
                    let (high, low) = rank.div_rem(table.get(rest, size - pick));
                    ranks.extend([low, high]);
                    pick
                }
            }
        };
        Derivation(system.derive(size.expect(IN_RANGE), pick))
    }
}

const IN_RANGE: &str = "the rank is below the count";

/// Whether the next `count` derivations hold the rank. If not, the rank moves past them.
#[inline]
fn holds<A: Arithmetic>(count: &A, rank: &mut A) -> bool {
    let holds = *rank < *count;
    if !holds {
        *rank -= count;
    }
    holds
}

/// A pair of one size. Its count is known, so sums over its splits start from the nearer end.
struct Pair<'a, A> {
    table: &'a Table<A>,
    node: Id,
    first: Id,
    rest: Id,
    size: usize,
}

impl<A: Arithmetic> Pair<'_, A> {
    /// Adds the derivations whose first part has this size.
    fn add_split(&self, sum: &mut A, split: usize) {
        sum.add_product(
            self.table.get(self.first, split),
            self.table.get(self.rest, self.size - split),
        );
    }

    /// Adds the derivations whose first part is smaller than `pick`.
    fn add_earlier(&self, rank: &mut A, splits: Splits, pick: usize) {
        let index = splits.index_of(pick);
        if 2 * index <= splits.len {
            return (0..index).for_each(|earlier| self.add_split(rank, splits.get(earlier)));
        }
        let mut others = A::default();
        (index..splits.len).for_each(|other| self.add_split(&mut others, splits.get(other)));
        *rank += self.table.get(self.node, self.size);
        *rank -= &others;
    }

    /// The split that holds the rank, which becomes a rank within it.
    fn find(&self, rank: &mut A, splits: Splits) -> usize {
        if splits.len == 1 {
            return splits.first;
        }
        // The splits not yet looked at have the ranks `low..high`.
        let (mut low, mut high) = (A::default(), self.table.get(self.node, self.size).clone());
        for (turn, split) in splits.ends_first().enumerate() {
            let count = self
                .table
                .get(self.first, split)
                .times(self.table.get(self.rest, self.size - split));
            if turn.is_multiple_of(2) {
                low += &count;
                if *rank < low {
                    low -= &count;
                    *rank -= &low;
                    return split;
                }
            } else {
                high -= &count;
                if *rank >= high {
                    *rank -= &high;
                    return split;
                }
            }
        }
        unreachable!("{IN_RANGE}")
    }
}
