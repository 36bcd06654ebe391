//! Waterman's bijection between nested structures and ordered trees.

use super::check_len;
use crate::{Structure, StructureError, Tree, TreeBuilder, Visit};

impl Structure {
    /// The tree with a leaf for each unpaired base and an inner node for each pair, below a root
    /// that stands for the whole molecule (Schmitt and Waterman, 1994).
    ///
    /// Strands leave no trace. Crossing pairs, and a pair with no base inside, are errors.
    ///
    /// ```
    /// use arborank_objects::Structure;
    ///
    /// let structure: Structure = ".(..)".parse()?;
    /// let tree = structure.to_tree()?;
    /// assert_eq!((tree.internal_count(), tree.leaf_count()), (2, 3));
    /// assert_eq!(Structure::from_tree(&tree)?, structure);
    /// # Ok::<(), arborank_objects::StructureError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If two pairs cross, or a pair has no base inside it.
    pub fn to_tree(&self) -> Result<Tree, StructureError> {
        self.check_nested()?;
        let mut builder = TreeBuilder::with_capacity(1 + self.len() - self.pair_count());
        for base in 0..self.len() {
            match self.partner(base) {
                None => builder.leaf(),
                Some(partner) if partner < base => builder.close(),
                Some(partner) if partner > base + 1 => builder.open(),
                Some(_) => return Err(StructureError::EmptyPair { base: base + 1 }),
            };
        }
        Ok(builder.finish())
    }

    /// The inverse of [`to_tree`](Self::to_tree).
    ///
    /// # Errors
    ///
    /// If the structure would be past [`MAX_BASES`](Self::MAX_BASES).
    pub fn from_tree(tree: &Tree) -> Result<Self, StructureError> {
        let len = tree.node_count() - 1 + tree.internal_count().saturating_sub(1);
        check_len(len)?;
        let mut table = Vec::with_capacity(len);
        for visit in tree.walk() {
            match visit {
                Visit::Enter(node) if node.index() > 0 => table.push(0),
                Visit::Leave(node) if node.index() > 0 && !node.is_leaf() => {
                    let close = table.len() + 1;
                    let open = close + 1 - (node.node_count() + node.internal_count());
                    table[open - 1] = close as u32;
                    table.push(open as u32);
                }
                _ => {}
            }
        }
        Ok(Self { table, cuts: Vec::new() })
    }
}
