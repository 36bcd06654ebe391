//! The length of a given tree.

use std::fmt;

use arborank_convert::newick::NewickTree;
use arborank_core::Error;
use arborank_core::engine::same_size;

use super::Gaps;
use super::bits::{Bits, Block, disjoint, join};
use super::patterns::Patterns;
use super::table::{Table, columns};
use crate::alignment::Alignment;
use crate::phylogeny::{Parents, Token};
use crate::{Phylogeny, Taxa};

const STATES: usize = 5;

/// Gives the parsimony score of trees on the taxa of one alignment: the fewest changes that explain
/// it, wherever the root is.
///
/// A node with many children is one ancestor of them all, a hard polytomy (Hartigan 1973). A tree
/// takes time proportional to its taxa times the distinct site patterns over 256.
#[derive(Clone)]
pub struct Scorer {
    taxa: Taxa,
    table: Table<STATES>,
}

/// A node in postorder.
enum Step {
    Leaf { taxon: usize },
    Internal { children: usize },
}

impl Scorer {
    /// Prepares to score trees.
    pub fn new(alignment: &Alignment, gaps: Gaps) -> Self {
        let patterns = Patterns::new(alignment, gaps);
        let table = Table::new(&patterns, &columns(&patterns), patterns.taxa);
        Self { taxa: alignment.taxa().clone(), table }
    }

    /// The score of a tree whose taxa are the alignment's rows in order.
    pub fn score(&self, tree: &Phylogeny) -> Result<u64, Error> {
        same_size("leaf count", tree.leaf_count(), self.taxa.len())?;
        let steps = steps(tree);
        let (mut length, mut stack) = (0, Vec::new());
        for block in 0..self.table.blocks {
            stack.clear();
            for step in &steps {
                let sets = match *step {
                    Step::Leaf { taxon } => *self.table.cell(taxon, block),
                    Step::Internal { children } => {
                        let first = stack.len() - children;
                        let (sets, changes) = self.parent(block, &stack[first..]);
                        stack.truncate(first);
                        length += changes;
                        sets
                    }
                };
                stack.push(sets);
            }
        }
        Ok(length)
    }

    /// The score of a tree whose leaves are labelled with each taxon of the alignment once. Nodes
    /// with one child are allowed.
    pub fn score_newick(&self, tree: &NewickTree) -> Result<u64, Error> {
        self.score(&Parents::of(tree.tree(), &self.taxa.leaves_in(tree)?).encode())
    }

    /// The states that the most children allow, and the changes to the children that do not.
    fn parent(&self, block: usize, children: &[Block<STATES>]) -> (Block<STATES>, u64) {
        let weigh = |columns| u64::from(self.table.weigh(block, columns));
        if let [a, b] = children {
            return (join(a, b), weigh(disjoint(a, b)));
        }
        // For each state and column, the number of children that lack the state, bit by bit.
        let mut lacking = vec![[Bits::NONE; STATES]; children.len().ilog2() as usize + 1];
        for (child, state) in children.iter().flat_map(|child| [child; STATES].into_iter().zip(0..))
        {
            let mut carry = !child[state];
            for bit in &mut lacking {
                (bit[state], carry) = (bit[state] ^ carry, bit[state] & carry);
            }
        }
        // From the top bit down, keep the states whose number can still be the least.
        let (mut best, mut changes) = ([Bits::ALL; STATES], 0);
        for bit in lacking.iter().rev() {
            let clear = bit.map(|set| !set);
            let set_in_all = disjoint(&best, &clear);
            best = std::array::from_fn(|state| best[state] & (clear[state] | set_in_all));
            changes = 2 * changes + weigh(set_in_all);
        }
        (best, changes)
    }
}

fn steps(tree: &Phylogeny) -> Vec<Step> {
    // The children so far of each open node, with an entry for what holds the root.
    let (mut steps, mut open) = (Vec::with_capacity(2 * tree.leaf_count()), vec![0]);
    tree.for_each_token(|token| {
        steps.push(match token {
            Token::Leaf { taxon, opens } => {
                open.resize(open.len() + opens as usize, 0);
                Step::Leaf { taxon: taxon as usize }
            }
            Token::Close => Step::Internal { children: open.pop().unwrap_or(0) },
        });
        if let Some(children) = open.last_mut() {
            *children += 1;
        }
    });
    steps
}

impl fmt::Debug for Scorer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scorer").field("taxa", &self.taxa.names()).finish_non_exhaustive()
    }
}
