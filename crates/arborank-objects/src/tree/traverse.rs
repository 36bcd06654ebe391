//! Traversals.

use std::collections::VecDeque;
use std::iter;

use super::{Node, Tree};

/// One event of a depth-first [walk](Tree::walk).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit<'a> {
    /// The walk reaches the node, before any of its children.
    Enter(Node<'a>),
    /// The walk leaves the node, after all of its children.
    Leave(Node<'a>),
}

impl Tree {
    /// Enters and leaves each node, depth first and from left to right, in constant memory.
    pub fn walk(&self) -> impl Iterator<Item = Visit<'_>> + Clone {
        iter::successors(Some(Visit::Enter(self.root())), |&visit| match visit {
            Visit::Enter(node) => Some(node.first_child().map_or(Visit::Leave(node), Visit::Enter)),
            Visit::Leave(node) => match node.next_sibling() {
                Some(sibling) => Some(Visit::Enter(sibling)),
                None => node.parent().map(Visit::Leave),
            },
        })
    }

    /// Each node before its children.
    #[inline]
    pub fn preorder(
        &self,
    ) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator + Clone {
        (0..self.links.len() as u32).map(|index| Node::new(self, index))
    }

    /// Each node after its children.
    pub fn postorder(&self) -> impl Iterator<Item = Node<'_>> + Clone {
        self.walk().filter_map(|visit| match visit {
            Visit::Enter(_) => None,
            Visit::Leave(node) => Some(node),
        })
    }

    /// Each node after its first `m` children, or after all of them if it has fewer.
    ///
    /// Numbering the nodes in this order is the m-inorder labelling of Trojanowski (1977, §1.7).
    /// `m = 0` gives preorder, and `m = 1` the inorder of a binary tree.
    pub fn inorder(&self, m: usize) -> impl Iterator<Item = Node<'_>> + Clone {
        let mut children_left: Vec<usize> = Vec::new();
        self.walk().filter_map(move |visit| match visit {
            Visit::Enter(node) => {
                let before = m.min(node.degree());
                children_left.push(before);
                (before == 0).then_some(node)
            }
            Visit::Leave(node) => {
                children_left.pop();
                let left = children_left.last_mut()?;
                *left = left.checked_sub(1)?;
                node.parent().filter(|_| *left == 0)
            }
        })
    }

    /// The root, then the nodes of each depth in turn, from left to right.
    pub fn level_order(&self) -> impl Iterator<Item = Node<'_>> + Clone {
        let mut queue = VecDeque::from([self.root()]);
        iter::from_fn(move || queue.pop_front().inspect(|node| queue.extend(node.children())))
    }
}
