//! The shape of a small tree, by sorting the symbols of its subtrees themselves.
//!
//! That copies a symbol once for each of its ancestors, which is less work than the general method
//! only while the tree is small.

use std::ops::Range;

use arborank_objects::Tree;

/// The most leaves of a tree that is sorted so.
pub(super) const MAX_LEAVES: usize = 64;

/// A subtree with several leaves, which waits for its parent.
struct Subtree {
    parent: usize,
    leaves: u8,
    /// Where its symbols lie, but for the first, which is `leaves`.
    symbols: Range<usize>,
}

/// The [symbols](super::Shape#symbols) of a tree in which no node has only one child.
pub(super) fn symbols(tree: &Tree) -> Vec<u32> {
    let mut symbols: Vec<u8> = Vec::with_capacity(8 * tree.node_count());
    let mut waiting: Vec<Subtree> = Vec::with_capacity(tree.leaf_count() / 2 + 1);
    // Every node takes the next place, but only an internal one keeps it.
    let (mut internal, mut count) = ([tree.root(); MAX_LEAVES], 0);
    for node in tree.preorder() {
        internal[count] = node;
        count += usize::from(!node.is_leaf());
    }
    for node in internal[..count].iter().rev() {
        let others = waiting.iter().filter(|subtree| subtree.parent != node.index()).count();
        let (children, start) = (&mut waiting[others..], symbols.len());
        children.sort_unstable_by_key(|child| (child.leaves, &symbols[child.symbols.clone()]));
        symbols.resize(start + node.degree() - children.len(), 1);
        symbols.extend(children.iter().map(|child| child.leaves));
        waiting.drain(others..).for_each(|child| symbols.extend_from_within(child.symbols));
        let parent = node.parent().map_or(0, |parent| parent.index());
        let leaves = node.leaf_count() as u8;
        waiting.push(Subtree { parent, leaves, symbols: start..symbols.len() });
    }
    let below_root = &symbols[symbols.len() + 1 - tree.node_count()..];
    std::iter::once(tree.leaf_count() as u32)
        .chain(below_root.iter().map(|&size| size.into()))
        .collect()
}

#[cfg(test)]
mod tests {
    use arborank_core::Family;
    use rand::SeedableRng;

    use super::*;
    use crate::Phylogenies;

    #[test]
    fn small_trees_are_sorted_as_all_are() {
        let rng = &mut rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for leaves in 1..=MAX_LEAVES {
            let all = Phylogenies::rooted(leaves).unwrap();
            for tree in
                [all.first(), all.last(), all.sample(rng).ok(), all.binary().sample(rng).ok()]
            {
                let tree = tree.unwrap().to_tree();
                assert_eq!(symbols(&tree), crate::shape::sorted(&tree).to_sizes());
            }
        }
    }
}
