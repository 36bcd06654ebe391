//! Trees with something taken out.

use arborank_objects::{Node, Tree};

use super::texts::Field;
use crate::NewickTree;

impl NewickTree {
    /// The tree without any comment, for the programs that refuse them. `[&R]` and `[&U]` go too.
    #[must_use]
    pub fn without_comments(mut self) -> Self {
        self.header.clear();
        self.texts.clear_comments();
        self
    }

    /// The tree without the nodes that have one child, be it the root.
    ///
    /// The child takes the place of such a node, and the lengths of their branches add up. The
    /// label and the comments of the node go with it.
    ///
    /// ```
    /// use arborank_tree_files::NewickTree;
    ///
    /// let tree: NewickTree = "(((A:0.1)x:0.2,B:1)y);".parse()?;
    /// assert_eq!(tree.without_unary_nodes().to_string(), "(A:0.3,B:1)y;");
    /// # Ok::<(), arborank_tree_files::ReadError>(())
    /// ```
    #[must_use]
    pub fn without_unary_nodes(&self) -> Self {
        let kept = self.tree.preorder().filter(|node| node.degree() != 1);
        let mut simple = Self::from(Tree::from_degrees(kept.clone().map(Node::degree)));
        (simple.header, simple.name) = (self.header.clone(), self.name.clone());
        // In preorder, the nodes that one node replaces come right before it.
        let mut top = 0;
        for (new, old) in kept.map(Node::index).enumerate() {
            for field in Field::ALL {
                let text = self.texts.get(old, field);
                if !text.is_empty() {
                    simple.texts.set(new, field, text);
                }
            }
            simple.texts.set_literal(new, self.texts.is_literal(old));
            if (top..old).any(|node| self.length(node).is_some()) {
                let sum = (top..=old).filter_map(|node| self.length(node)).sum();
                simple.set_length(new, Some(rounded(sum)));
            }
            top = old + 1;
        }
        simple
    }
}

/// Keeps the 15 digits that an `f64` is sure of, so that 0.1 and 0.2 make 0.3.
fn rounded(sum: f64) -> f64 {
    format!("{sum:.14e}").parse().unwrap_or(sum)
}
