//! A tree with the text that Newick attaches to its nodes.

mod attributes;
mod distance;
mod network;
mod simplify;
pub(crate) mod texts;

use std::fmt;

use arborank_objects::Tree;

use self::texts::{Field, Texts, each_comment};

/// A [`Tree`] with labels, branch lengths and comments.
///
/// It parses from Newick with [`str::parse`] and prints as Newick, on one line, with
/// [`Display`](fmt::Display). Nodes are named by their [preorder index](arborank_objects::Node::index).
///
/// ```
/// use arborank_tree_files::NewickTree;
///
/// let mut tree: NewickTree = "(,(,));".parse()?;
/// assert_eq!(tree.to_string(), "(,(,));");
///
/// tree.set_label(1, "O'Hara");
/// tree.set_length(2, Some(0.25));
/// assert_eq!(tree.to_string(), "('O''Hara',(,):0.25);");
/// # Ok::<(), arborank_tree_files::ReadError>(())
/// ```
#[derive(Clone)]
pub struct NewickTree {
    pub(crate) tree: Tree,
    pub(crate) texts: Texts,
    /// The list of comments before the tree.
    pub(crate) header: String,
    pub(crate) name: Option<String>,
}

impl NewickTree {
    /// The shape.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The shape, without the rest.
    pub fn into_tree(self) -> Tree {
        self.tree
    }

    /// The name that a NEXUS file gives the tree.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Sets that name. Line breaks in it become spaces, and an empty name is no name.
    #[must_use]
    pub fn with_name(self, name: &str) -> Self {
        let name = Some(name.replace(['\n', '\r', '\0', '\u{feff}'], " "));
        Self { name: name.filter(|name| !name.is_empty()), ..self }
    }

    /// The comments before the tree, such as `&R`, without their brackets.
    pub fn header(&self) -> impl Iterator<Item = &str> {
        each_comment(&self.header)
    }

    /// Whether the file calls the tree rooted, with `[&R]`, or unrooted, with `[&U]` or `UTREE`.
    pub fn is_rooted(&self) -> Option<bool> {
        let rooting = |comment: &str| match comment.trim() {
            "&R" | "&r" => Some(true),
            "&U" | "&u" => Some(false),
            _ => None,
        };
        self.header().filter_map(rooting).last()
    }

    /// The label of a node, without its quotes. An empty label is no label.
    #[inline]
    pub fn label(&self, node: usize) -> Option<&str> {
        Some(self.texts.get(node, Field::Label)).filter(|label| !label.is_empty())
    }

    /// The length of the branch above a node.
    pub fn length(&self, node: usize) -> Option<f64> {
        self.texts.get(node, Field::Length).parse().ok()
    }

    /// The support of an internal node: its label, if that is a number.
    pub fn support(&self, node: usize) -> Option<f64> {
        self.tree.node(node).filter(|node| !node.is_leaf())?;
        self.label(node)?.parse().ok().filter(|support: &f64| support.is_finite())
    }

    /// The comments of a node and of the branch above it, without their brackets.
    pub fn comments(&self, node: usize) -> impl Iterator<Item = &str> {
        let lists = [Field::NodeComments, Field::BranchComments];
        lists.into_iter().flat_map(move |field| each_comment(self.texts.get(node, field)))
    }

    /// The keys and values in a node's comments of the forms `[&&NHX:k=v:…]` and `[&k=v,…]`.
    ///
    /// ```
    /// use arborank_tree_files::NewickTree;
    ///
    /// let tree: NewickTree = "(A:1[&&NHX:S=human:D=N],B[&range={1,2}]:2);".parse()?;
    /// assert!(tree.attributes(1).eq([("S", "human"), ("D", "N")]));
    /// assert!(tree.attributes(2).eq([("range", "{1,2}")]));
    /// # Ok::<(), arborank_tree_files::ReadError>(())
    /// ```
    pub fn attributes(&self, node: usize) -> impl Iterator<Item = (&str, &str)> {
        self.comments(node).flat_map(attributes::pairs)
    }

    /// Labels a node, or removes its label if the new one is empty. What a file cannot hold
    /// (a line break, a NUL or a byte-order mark) becomes a space.
    ///
    /// # Panics
    ///
    /// If the tree has no such node, or has been given 4 GiB of text.
    pub fn set_label(&mut self, node: usize, label: &str) {
        self.set(node, Field::Label, &label.replace(['\n', '\r', '\0', '\u{feff}'], " "));
        self.texts.set_literal(node, false);
    }

    /// Sets or removes the length of the branch above a node.
    ///
    /// # Panics
    ///
    /// If the tree has no such node, or has been given 4 GiB of text.
    pub fn set_length(&mut self, node: usize, length: Option<f64>) {
        self.set(node, Field::Length, &length.map(|length| length.to_string()).unwrap_or_default());
    }

    /// Gives a node a length that is written with just these digits, or none if there are none.
    #[doc(hidden)]
    pub fn set_length_digits(&mut self, node: usize, digits: &str) {
        self.set(node, Field::Length, digits);
    }

    /// Whether it is a lone leaf whose label always gets quotes, whether it came with them or not.
    pub(crate) fn starts_like_a_remark(&self) -> bool {
        self.tree.node_count() == 1 && self.texts.get(0, Field::Label).starts_with(['#', '/'])
    }

    fn set(&mut self, node: usize, field: Field, text: &str) {
        assert!(node < self.tree.node_count(), "the tree has no node {node}");
        self.texts.set(node, field, text);
    }
}

/// A tree without labels, lengths or comments.
impl From<Tree> for NewickTree {
    fn from(tree: Tree) -> Self {
        Self { tree, texts: Texts::default(), header: String::new(), name: None }
    }
}

/// Two trees are equal if they print alike as Newick.
impl PartialEq for NewickTree {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.texts, &other.texts);
        let same = |node| {
            Field::ALL.iter().all(|&field| ours.get(node, field) == theirs.get(node, field))
                && (self.starts_like_a_remark() || ours.is_literal(node) == theirs.is_literal(node))
        };
        self.tree == other.tree
            && self.header == other.header
            && (0..self.tree.node_count()).all(same)
    }
}

impl Eq for NewickTree {}

impl fmt::Debug for NewickTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NewickTree").field(&format_args!("{self}")).finish()
    }
}
