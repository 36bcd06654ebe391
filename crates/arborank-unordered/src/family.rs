//! The two families.

use arborank_core::engine::{invalid_argument, same_size};
use arborank_core::{Error, Family, delegate, into_iterator};
use arborank_methods::unordered::{Kind, Trees};

use crate::preorder::Preorder;
use crate::{FreeTree, UnorderedTree, check_nodes};

/// The rooted trees with n nodes whose children have no order: 1, 1, 2, 4, 9, 20, 48, … of them
/// (OEIS A000081). There is no tree with 0 nodes.
///
/// Trees sort by the ascending sizes of the root's subtrees, lexicographically, and then by those
/// subtrees themselves, from the smallest on. So the star is first and the path is last. A bound
/// leaves trees out, and keeps the order of the others.
///
/// ```
/// use arborank_unordered::{Family, UnorderedTrees};
///
/// let trees: Vec<String> = UnorderedTrees::new(4)?.iter().map(|tree| tree.to_string()).collect();
/// assert_eq!(trees, ["0 1 1 1", "0 1 1 3", "0 1 2 2", "0 1 2 3"]);
/// assert_eq!(UnorderedTrees::new(4)?.with_max_children(2).count::<u64>()?, 3);
/// # Ok::<(), arborank_unordered::Error>(())
/// ```
///
/// A step rewrites only the nodes from the one that changes on. Counting and sampling take O(n²)
/// multiplications to prepare, and ranking O(n² log n). With a bound d, all three take O(d n²). They
/// stop at [`MAX_RANKED_NODES`](crate::MAX_RANKED_NODES).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnorderedTrees(Preorder);

impl UnorderedTrees {
    /// The trees with this many nodes.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] past [`MAX_NODES`](crate::MAX_NODES).
    pub fn new(nodes: usize) -> Result<Self, Error> {
        Preorder::new(Kind::Rooted, nodes).map(Self)
    }

    /// Keeps only the trees in which no node has more children than this.
    #[must_use]
    pub fn with_max_children(self, children: usize) -> Self {
        Self(self.0.with_bound(children))
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.0.trees.size()
    }
}

impl Family for UnorderedTrees {
    type Code = UnorderedTree;

    fn check(&self, tree: &UnorderedTree) -> Result<(), Error> {
        self.0.check(&tree.0, 0, "children")
    }
}

into_iterator!(UnorderedTrees);
delegate!(UnorderedTrees, UnorderedTree, Preorder);

/// The trees with n nodes and no root: 1, 1, 1, 2, 3, 6, 11, 23, … of them (OEIS A000055). There is
/// no tree with 0 nodes.
///
/// The trees with one [centroid](FreeTree) come first, in the order that [`UnorderedTrees`] gives
/// them when they are rooted there. Those with two follow, sorted by their lower half and then by
/// their higher one. A bound leaves trees out, and keeps the order of the others.
///
/// ```
/// use arborank_unordered::{Family, FreeTrees};
///
/// let trees: Vec<String> = FreeTrees::new(5)?.iter().map(|tree| tree.to_string()).collect();
/// assert_eq!(trees, ["0 1 1 1 1", "0 1 1 1 4", "0 1 2 1 4"]);
/// // The alkanes with 24 carbon atoms.
/// assert_eq!(FreeTrees::new(24)?.with_max_degree(4).count::<u64>()?, 14_490_245);
/// # Ok::<(), arborank_unordered::Error>(())
/// ```
///
/// Costs and limits are those of [`UnorderedTrees`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FreeTrees(Preorder);

impl FreeTrees {
    /// The trees with this many nodes.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] past [`MAX_NODES`](crate::MAX_NODES).
    pub fn new(nodes: usize) -> Result<Self, Error> {
        Preorder::new(Kind::Free, nodes).map(Self)
    }

    /// Keeps only the trees in which no node has more neighbours than this.
    #[must_use]
    pub fn with_max_degree(self, degree: usize) -> Self {
        Self(self.0.with_bound(degree))
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.0.trees.size()
    }
}

impl Family for FreeTrees {
    type Code = FreeTree;

    fn check(&self, tree: &FreeTree) -> Result<(), Error> {
        self.0.check(&tree.0, 1, "neighbours")
    }
}

into_iterator!(FreeTrees);
delegate!(FreeTrees, FreeTree, Preorder);

impl Preorder {
    fn new(kind: Kind, nodes: usize) -> Result<Self, Error> {
        check_nodes(nodes as u128)?;
        Ok(Self { trees: Trees::new(kind, nodes as u32) })
    }

    fn with_bound(self, bound: usize) -> Self {
        Self { trees: self.trees.with_bound(bound) }
    }

    /// Checks the size and the bound, to which the edge from a node to its parent adds `upward`.
    fn check(&self, parents: &[u32], upward: usize, bounded: &str) -> Result<(), Error> {
        same_size("node count", parents.len(), self.trees.size())?;
        let Some(bound) = self.trees.bound() else { return Ok(()) };
        let mut degrees = vec![upward; parents.len()];
        degrees[0] = 0;
        parents[1..].iter().for_each(|&parent| degrees[parent as usize - 1] += 1);
        match degrees.into_iter().max().filter(|&degree| degree > bound) {
            Some(degree) => Err(invalid_argument(
                "tree",
                format!(
                    "the number of {bounded} of a node is {degree}, above the bound of {bound}"
                ),
            )),
            None => Ok(()),
        }
    }
}
