//! Trees, with their labels and branch lengths.

mod down;
mod right;
mod tidy;

use arborank_objects::{Node, Tree};

use crate::label::Label;
use crate::svg::{Colour, Svg};
use crate::text::Marks;
use crate::tile::Tile;

/// The way that a tree grows from its root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// A level for each depth, with each parent centred above its children and each label on its
    /// node. Branch lengths are not shown.
    Down,
    /// A line for each leaf, as in a phylogram. Branches are to scale if they have lengths.
    Right,
}

/// A tree with the labels, branch lengths and direction to draw it with.
///
/// ```
/// use arborank_convert::newick::NewickTree;
/// use arborank_draw::{Format, Picture, StyledTree};
///
/// let apes: NewickTree = "((Homo,Pan),Gorilla);".parse()?;
/// let styled = StyledTree::new(apes.tree()).with_labels(|node| apes.label(node.index()));
/// assert!(Picture::tree(styled).render(Format::Text)?.lines().eq([
///     " ╭─┬─ Homo",
///     "─┤ ╰─ Pan",
///     " ╰─── Gorilla",
/// ]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct StyledTree {
    pub(crate) shape: Tree,
    /// By preorder index, or empty.
    labels: Vec<Label>,
    /// By preorder index, finite and not negative; or empty if none is positive.
    lengths: Vec<f64>,
    direction: Option<Direction>,
}

impl StyledTree {
    /// The bare shape.
    pub fn new(tree: &Tree) -> Self {
        Self { shape: tree.clone(), labels: Vec::new(), lengths: Vec::new(), direction: None }
    }

    /// Labels each node for which `label` gives a text. It is called in preorder.
    #[must_use]
    pub fn with_labels<S>(mut self, mut label: impl FnMut(Node<'_>) -> Option<S>) -> Self
    where
        S: AsRef<str>,
    {
        let label = |node| label(node).map(|text| Label::new(text.as_ref())).unwrap_or_default();
        self.labels = self.shape.preorder().map(label).collect();
        self
    }

    /// Sets the length of the branch above each node but the root. A length that is missing,
    /// negative or not finite counts as 0.
    #[must_use]
    pub fn with_lengths(mut self, mut length: impl FnMut(Node<'_>) -> Option<f64>) -> Self {
        // The range keeps every sum of lengths, and its reciprocal, finite.
        let usable = |length: &f64| (1e-290..1e290).contains(length);
        let length = |node: Node<'_>| node.parent().and_then(|_| length(node)).filter(usable);
        self.lengths = self.shape.preorder().map(length).map(Option::unwrap_or_default).collect();
        if self.lengths.iter().all(|&length| length == 0.0) {
            self.lengths = Vec::new();
        }
        self
    }

    /// Sets the direction. By default a tree grows down, unless it has branch lengths or a label
    /// of more than four characters.
    #[must_use]
    pub fn with_direction(self, direction: Direction) -> Self {
        Self { direction: Some(direction), ..self }
    }

    pub(crate) fn direction(&self) -> Direction {
        self.direction.unwrap_or_else(|| {
            let compact = self.lengths.is_empty() && self.labels.iter().all(|l| l.width() <= 4);
            if compact { Direction::Down } else { Direction::Right }
        })
    }

    pub(crate) fn label(&self, node: Node<'_>) -> Option<&Label> {
        self.labels.get(node.index()).filter(|label| !label.is_empty())
    }

    pub(crate) fn text(&self) -> Tile<Marks> {
        match self.direction() {
            Direction::Down => down::text(self),
            Direction::Right => right::text(self),
        }
    }

    pub(crate) fn svg(&self) -> Tile<Svg> {
        match self.direction() {
            Direction::Down => down::svg(self),
            Direction::Right => right::svg(self),
        }
    }
}

impl From<&Tree> for StyledTree {
    fn from(tree: &Tree) -> Self {
        Self::new(tree)
    }
}

pub(crate) fn node_colour(node: Node<'_>) -> Colour {
    if node.is_leaf() { Colour::Green } else { Colour::Blue }
}

/// A value for each node, by preorder index, made from that of its parent.
fn inherit<T: Copy>(tree: &Tree, root: T, mut next: impl FnMut(Node<'_>, T) -> T) -> Vec<T> {
    let mut values = Vec::with_capacity(tree.node_count());
    for node in tree.preorder() {
        values.push(node.parent().map_or(root, |parent| next(node, values[parent.index()])));
    }
    values
}
