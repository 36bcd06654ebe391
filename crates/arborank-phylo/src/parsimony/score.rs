//! The length of a given tree, and the branches on which it has no change.

use std::fmt;

use arborank_core::Error;
use arborank_core::engine::{same_size, within};
use arborank_tree_files::NewickTree;
use arborank_work::checkpoint;

use super::Gaps;
use super::bits::{Bits, Block, disjoint, join, with_states};
use super::constraint::Constraint;
use super::irregular::Irregular;
use super::patterns::Patterns;
use super::sankoff::Sankoff;
use super::table::{Table, columns};
use crate::alignment::{Alignment, Decimal};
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
    /// A weight of the table's columns has 32 bits. Finer ones are split into digits, with a table and a unit for each.
    tables: Vec<(Table, u128)>,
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
        let (unit, taxa) = (patterns.common_weight().max(1), alignment.taxa());
        let digits = [0, 32, 64, 96]
            .map(|shift| (patterns.reweighted(|weight| ((weight / unit) >> shift) as u32), shift));
        let tables = digits.iter().filter(|(digits, _)| digits.weights().next().is_some());
        let tables = tables.map(|(digits, shift)| {
            (Table::new(digits, &columns(digits), taxa.len()), unit << shift)
        });
        Self { taxa: taxa.clone(), tables: tables.collect(), irregular: patterns.irregular }
    }

    /// The same, but that no branch of a constraint collapses. It scores those as steps of no weight.
    pub(super) fn keeping(mut self, constraint: &Constraint) -> Self {
        let mut guards = Patterns::none(self.taxa.len());
        constraint.add_guards(&mut guards, 1);
        self.tables.push((Table::new(&guards, &columns(&guards), self.taxa.len()), 0));
        self
    }

    /// The [exact score](Self::exact_score), rounded up if a weight makes it fractional.
    ///
    /// # Errors
    ///
    /// If the tree has another number of leaves.
    pub fn score(&self, tree: &Phylogeny) -> Result<u64, Error> {
        self.exact_score(tree).map(Decimal::ceil)
    }

    /// The same for [`exact_score_newick`](Self::exact_score_newick).
    ///
    /// # Errors
    ///
    /// If the leaves are not the taxa.
    pub fn score_newick(&self, tree: &NewickTree) -> Result<u64, Error> {
        self.exact_score_newick(tree).map(Decimal::ceil)
    }

    /// The score of a tree whose taxa are the alignment's rows in order.
    ///
    /// # Errors
    ///
    /// If the tree has another number of leaves.
    pub fn exact_score(&self, tree: &Phylogeny) -> Result<Decimal, Error> {
        same_size("leaf count", tree.leaf_count(), self.taxa.len())?;
        decimal(self.parts(tree))
    }

    /// The score in [parts](Decimal::parts).
    pub(super) fn parts(&self, tree: &Phylogeny) -> u128 {
        let steps = steps(tree);
        let regular = self.tables.iter().map(|(table, unit)| {
            (with_states!(table.states, |S| length::<S>(table, &steps)), *unit)
        });
        let mut sankoff = None;
        let irregular = self.irregular.iter().map(|site| {
            checkpoint(32 * site.column.len());
            (
                sankoff.get_or_insert_with(|| Sankoff::of(tree)).load(&site.column, &site.costs),
                site.weight,
            )
        });
        regular
            .chain(irregular)
            .map(|(length, unit)| unit.saturating_mul(length.into()))
            .fold(0, u128::saturating_add)
    }

    /// The score of a tree whose leaves are labelled with each taxon of the alignment once. Nodes
    /// with one child are allowed.
    ///
    /// # Errors
    ///
    /// If the leaves are not the taxa.
    pub fn exact_score_newick(&self, tree: &NewickTree) -> Result<Decimal, Error> {
        self.exact_score(&Parents::of(tree.tree(), &self.taxa.leaves_in(tree)?).encode())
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
        for (table, _) in &self.tables {
            with_states!(table.states, |S| mark_changes::<S>(
                table,
                &children,
                &leaves,
                &mut has_change
            ));
        }
        if !self.irregular.is_empty() {
            let mut sankoff = Sankoff::new(&tree, leaves.clone());
            for site in &self.irregular {
                sankoff.load(&site.column, &site.costs);
                sankoff.mark_changes(&mut has_change);
            }
        }
        Ok(Parents::contracted(&tree, &leaves, |node| has_change[node]).encode())
    }
}

/// A score from its parts, which stay at their largest once they overflow.
pub(super) fn decimal(parts: u128) -> Result<Decimal, Error> {
    let score = Decimal::from_parts(parts);
    within("the score", score.ceil().into(), 10_u64.pow(16)).map(|()| score)
}

fn length<const S: usize>(table: &Table, steps: &[Step]) -> u64 {
    let (mut length, mut stack) = (0, Vec::new());
    for block in 0..table.blocks {
        checkpoint(16 * S * steps.len());
        stack.clear();
        for step in steps {
            let sets = match *step {
                Step::Leaf { taxon } => *table.cell::<S>(taxon, block),
                Step::Internal { children } => {
                    let first = stack.len() - children;
                    let weigh = |columns| table.weigh(block, columns);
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
    table: &Table,
    children: &[Vec<usize>],
    leaves: &[u32],
    has_change: &mut [bool],
) {
    let internal = || (0..children.len()).filter(|&node| !children[node].is_empty());
    let mut below = vec![[Bits::ALL; S]; children.len()];
    let (mut above, mut neighbours) = (below.clone(), Vec::new());
    for block in 0..table.blocks {
        for (taxon, &leaf) in leaves.iter().enumerate() {
            below[leaf as usize] = *table.cell(taxon, block);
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
