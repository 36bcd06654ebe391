//! The length of a given tree, and the branches on which it has no change.

use std::fmt;

use arborank_core::Error;
use arborank_core::engine::same_size;
use arborank_tree_files::NewickTree;
use arborank_work::checkpoint;

use super::Gaps;
use super::bits::{Bits, Block, disjoint, join, with_states};
use super::patterns::{Irregular, Patterns};
use super::sankoff::Sankoff;
use super::table::{Table, columns};
use crate::alignment::Alignment;
use crate::phylogeny::{Parents, Token};
use crate::{Phylogeny, Taxa};

/// Gives the parsimony score of trees on the taxa of one alignment: the fewest steps that explain
/// it, each times the weight of its site, wherever the root is.
///
/// A node with many children is one ancestor of them all, a hard polytomy (Hartigan 1973). A tree
/// takes time proportional to its taxa times the distinct site patterns over 256.
#[derive(Clone)]
pub struct Scorer {
    taxa: Taxa,
    table: Table,
    irregular: Vec<Irregular>,
}

/// A node in postorder.
enum Step {
    Leaf { taxon: usize },
    Internal { children: usize },
}

impl Scorer {
    /// Prepares to score trees. [`Alignment::gaps`] is what the file says that a gap means.
    pub fn new(alignment: &Alignment, gaps: Gaps) -> Self {
        let patterns = Patterns::new(alignment, gaps);
        let table = Table::new(&patterns, &columns(&patterns), patterns.order.len());
        Self { taxa: alignment.taxa().clone(), table, irregular: patterns.irregular }
    }

    /// The score of a tree whose taxa are the alignment's rows in order.
    ///
    /// # Errors
    ///
    /// If the tree has another number of leaves.
    pub fn score(&self, tree: &Phylogeny) -> Result<u64, Error> {
        same_size("leaf count", tree.leaf_count(), self.taxa.len())?;
        let steps = steps(tree);
        let mut length = with_states!(self.table.states, |S| self.length::<S>(&steps));
        if !self.irregular.is_empty() {
            let mut sankoff = Sankoff::of(tree);
            length += self.irregular.iter().map(|site| sankoff.load_irregular(site)).sum::<u64>();
        }
        Ok(length)
    }

    /// The score of a tree whose leaves are labelled with each taxon of the alignment once. Nodes
    /// with one child are allowed.
    ///
    /// # Errors
    ///
    /// If the leaves are not the taxa.
    pub fn score_newick(&self, tree: &NewickTree) -> Result<u64, Error> {
        self.score(&Parents::of(tree.tree(), &self.taxa.leaves_in(tree)?).encode())
    }

    /// The tree without the internal branches on which no most parsimonious reconstruction has a
    /// change. It has the same score. A node of k children takes time in k².
    ///
    /// ```
    /// use arborank_phylo::parsimony::{Gaps, Scorer};
    ///
    /// let scorer = Scorer::new(&">a\nA\n>b\nA\n>c\nA\n>d\nG\n>e\nG\n".parse()?, Gaps::Missing);
    /// assert_eq!(scorer.collapse(&"((1,2),3,(4,5));".parse()?)?.to_string(), "(1,2,3,(4,5));");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the tree has another number of leaves.
    pub fn collapse(&self, tree: &Phylogeny) -> Result<Phylogeny, Error> {
        same_size("leaf count", tree.leaf_count(), self.taxa.len())?;
        let (tree, leaves) = tree.ordered();
        let mut has_change = vec![false; tree.node_count()];
        let mut children = vec![Vec::new(); tree.node_count()];
        for (node, parent) in tree.preorder().filter_map(|node| Some((node, node.parent()?))) {
            children[parent.index()].push(node.index());
        }
        with_states!(self.table.states, |S| {
            self.mark_changes::<S>(&children, &leaves, &mut has_change);
        });
        if !self.irregular.is_empty() {
            let mut sankoff = Sankoff::new(&tree, leaves.clone());
            for site in &self.irregular {
                sankoff.load_irregular(site);
                sankoff.mark_changes(&mut has_change);
            }
        }
        Ok(Parents::contracted(&tree, &leaves, |node| has_change[node]).encode())
    }

    fn length<const S: usize>(&self, steps: &[Step]) -> u64 {
        let (mut length, mut stack) = (0, Vec::new());
        for block in 0..self.table.blocks {
            checkpoint(16 * S * steps.len());
            stack.clear();
            for step in steps {
                let sets = match *step {
                    Step::Leaf { taxon } => *self.table.cell::<S>(taxon, block),
                    Step::Internal { children } => {
                        let first = stack.len() - children;
                        let weigh = |columns| self.table.weigh(block, columns);
                        let (sets, changes) = parent(&stack[first..], weigh);
                        stack.truncate(first);
                        length += changes;
                        sets
                    }
                };
                stack.push(sets);
            }
        }
        length
    }

    /// Marks each internal node whose branch can have a change. That is so exactly if the trees on
    /// its two sides have no best state in common at some site. Nodes are in preorder.
    fn mark_changes<const S: usize>(
        &self,
        children: &[Vec<usize>],
        leaves: &[u32],
        has_change: &mut [bool],
    ) {
        let internal = || (0..children.len()).filter(|&node| !children[node].is_empty());
        let mut below = vec![[Bits::ALL; S]; children.len()];
        let (mut above, mut neighbours) = (below.clone(), Vec::new());
        for block in 0..self.table.blocks {
            for (taxon, &leaf) in leaves.iter().enumerate() {
                below[leaf as usize] = *self.table.cell(taxon, block);
            }
            for node in internal().rev() {
                neighbours.clear();
                neighbours.extend(children[node].iter().map(|&child| below[child]));
                below[node] = parent(&neighbours, |_| 0).0;
            }
            for node in internal() {
                for &child in children[node].iter().filter(|&&child| !children[child].is_empty()) {
                    let siblings = children[node].iter().filter(|&&sibling| sibling != child);
                    neighbours.clear();
                    neighbours.extend(siblings.map(|&sibling| below[sibling]));
                    neighbours.extend((node > 0).then(|| above[node]));
                    checkpoint(32 * S * neighbours.len());
                    above[child] = parent(&neighbours, |_| 0).0;
                    has_change[child] |= disjoint(&above[child], &below[child]) != Bits::NONE;
                }
            }
        }
    }
}

/// The states that the most children allow, and the weight of the changes to those that do not.
#[inline(never)]
fn parent<const S: usize>(children: &[Block<S>], weigh: impl Fn(Bits) -> u64) -> (Block<S>, u64) {
    if let [a, b] = children {
        return (join(a, b), weigh(disjoint(a, b)));
    }
    let mut best = [Bits::ALL; S];
    let changes = polytomy(children.as_flattened(), &mut best, &weigh);
    (best, changes)
}

/// The same for any number of children and of states. It fills `best`.
#[inline(never)]
fn polytomy(children: &[Bits], best: &mut [Bits], weigh: &dyn Fn(Bits) -> u64) -> u64 {
    let states = best.len();
    // For each state and column, the number of children that lack the state, bit by bit.
    let mut lacking = vec![Bits::NONE; states * ((children.len() / states).ilog2() as usize + 1)];
    for child in children.chunks(states) {
        for (state, &has) in child.iter().enumerate() {
            let mut carry = !has;
            for bit in lacking[state..].iter_mut().step_by(states) {
                (*bit, carry) = (*bit ^ carry, *bit & carry);
            }
        }
    }
    // From the top bit down, keep the states whose number can still be the least.
    let mut changes = 0;
    for bit in lacking.rchunks(states) {
        let clear = best.iter().zip(bit).fold(Bits::NONE, |any, (&best, &set)| any | (best & !set));
        best.iter_mut().zip(bit).for_each(|(best, &set)| *best = *best & (!set | !clear));
        changes = 2 * changes + weigh(!clear);
    }
    changes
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
