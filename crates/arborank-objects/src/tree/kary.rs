//! K-ary trees, full and not, and the binary tree of a forest.

use super::{Node, Tree};
use crate::Error;

impl Tree {
    /// The number of children that all internal nodes have, or `None` for the single leaf.
    ///
    /// # Errors
    ///
    /// [`Error::Unfit`] if they differ, or have only one.
    pub fn arity(&self) -> Result<Option<usize>, Error> {
        let arity = Some(self.root().degree()).filter(|&arity| arity > 0);
        arity.map_or(Ok(()), |arity| self.check_arity(arity)).map(|()| arity)
    }

    /// Checks that every internal node has `arity` children, and that this is at least 2.
    ///
    /// # Errors
    ///
    /// [`Error::Unfit`], with the first node that has not.
    pub fn check_arity(&self, arity: usize) -> Result<(), Error> {
        // No branch tells leaves from the other nodes.
        let allowed = if arity < 2 { 0 } else { arity };
        let is_wrong = |node: &Node<'_>| node.degree().min(node.degree() ^ allowed) != 0;
        match self.preorder().find(is_wrong) {
            None => Ok(()),
            Some(node) if arity < 2 => {
                Err(Error::degree(node, "the arity of a k-ary tree is at least 2"))
            }
            Some(node) => Err(Error::degree(node, &format!("the arity is {arity}"))),
        }
    }

    /// The full binary tree of the forest below the root: a forest's first tree has its children to
    /// the left, and the rest of the forest is to the right. Both trees have the same Dyck word.
    #[must_use]
    pub fn to_binary(&self) -> Self {
        Self::from_degrees(self.steps([0_u8, 2]).into_iter().map(usize::from).chain([0]))
    }

    /// The inverse of [`to_binary`](Self::to_binary).
    ///
    /// # Errors
    ///
    /// [`Error::Unfit`] if `binary` is not a full binary tree.
    pub fn from_binary(binary: &Self) -> Result<Self, Error> {
        binary.check_arity(2)?;
        Ok(Self::from_steps(binary.preorder().map(|node| !node.is_leaf())))
    }
}

/// A k-ary tree that need not be full: each node has k slots, and any of them may be empty. So may the
/// whole tree. Nodes are numbered from 0 in preorder.
///
/// Putting a leaf in each empty slot makes it a full k-ary [`Tree`], and that is a bijection
/// (Trojanowski 1977, Lemma 1.6).
///
/// ```
/// use arborank_objects::KaryTree;
///
/// // A binary search tree of the keys 1 to 3, with 2 at the root.
/// let tree = KaryTree::from_nodes(2, Some(2), |&key, slot| (key == 2).then_some(1 + 2 * slot));
/// assert_eq!((tree.child(0, 1), tree.inorder_labels(1)), (Some(2), vec![2, 1, 3]));
/// assert_eq!(tree.to_full().leaf_count(), 4);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct KaryTree {
    arity: usize,
    /// The slots of each node in turn. The root is nobody's child, so 0 stands for an empty one.
    slots: Vec<u32>,
    nodes: usize,
}

impl KaryTree {
    /// Copies the shape of a caller's own tree, given its root and what is in each slot of a node.
    pub fn from_nodes<N>(
        arity: usize,
        root: Option<N>,
        mut child: impl FnMut(&N, usize) -> Option<N>,
    ) -> Self {
        let mut tree = Self { arity, slots: Vec::new(), nodes: 0 };
        let mut pending: Vec<(N, Option<usize>)> =
            root.into_iter().map(|root| (root, None)).collect();
        while let Some((node, place)) = pending.pop() {
            if let Some(place) = place {
                tree.slots[place] = tree.nodes as u32;
            }
            let first = tree.slots.len();
            tree.slots.resize(first + arity, 0);
            tree.nodes += 1;
            pending.extend(
                (0..arity).rev().filter_map(|slot| Some((child(&node, slot)?, Some(first + slot)))),
            );
        }
        tree
    }

    /// The internal nodes of a full tree of this arity.
    ///
    /// # Errors
    ///
    /// Those of [`Tree::check_arity`].
    pub fn from_full(full: &Tree, arity: usize) -> Result<Self, Error> {
        full.check_arity(arity)?;
        let slots = |node: Node<'_>| node.children().map(|child| child.index()).collect::<Vec<_>>();
        let internal = |index: usize| full.node(index).filter(|node| !node.is_leaf()).map(slots);
        Ok(Self::from_nodes(arity, internal(0), |children, slot| internal(children[slot])))
    }

    /// The full tree with a leaf in each empty slot.
    pub fn to_full(&self) -> Tree {
        Tree::from_nodes((self.nodes > 0).then_some(0), |node| {
            node.into_iter()
                .flat_map(|node| (0..self.arity).map(move |slot| self.child(node, slot)))
        })
    }

    /// The number of slots of each node.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.nodes
    }

    /// The node in a slot, from 0, of a node.
    pub fn child(&self, node: usize, slot: usize) -> Option<usize> {
        let child = *self.slots.chunks(self.arity.max(1)).nth(node)?.get(slot)?;
        (child > 0).then_some(child as usize)
    }

    /// The m-inorder label, from 1, of each node: it is numbered after the subtrees in its first `m`
    /// slots and before the others (Trojanowski 1977, §1.7).
    pub fn inorder_labels(&self, m: usize) -> Vec<usize> {
        let full = self.to_full();
        let mut labels = vec![0; full.node_count()];
        full.inorder(m)
            .filter(|node| !node.is_leaf())
            .zip(1..)
            .for_each(|(node, label)| labels[node.index()] = label);
        labels.retain(|&label| label > 0);
        labels
    }
}
