//! The family of shapes, which the core's engine of unordered trees steps and ranks.

use std::borrow::Cow;

use arborank_core::engine::{Direction, Recoded, Stepping, Variation, same_size};
use arborank_core::{Error, Family, into_iterator};
use arborank_methods::unordered::{Kind, MAX_RANKED_SIZE, Outline, Trees};

use super::Shape;
use crate::check_leaves;

/// The shapes with n leaves, in the order of tskit: 1, 1, 2, 5, 12, 33, 90, … of them (OEIS A000669).
///
/// Shapes sort by the leaf counts of the root's children, and then by the children themselves, from
/// the smallest on. That is the lexicographic order of their [symbols](Shape#symbols). There is no
/// shape with 0 leaves.
///
/// ```
/// use arborank_phylo::{Family, Shapes};
///
/// let shapes: Vec<String> = Shapes::new(4)?.iter().map(|shape| shape.to_string()).collect();
/// assert_eq!(shapes, ["(,,,);", "(,,(,));", "(,(,,));", "(,(,(,)));", "((,),(,));"]);
/// # Ok::<(), arborank_phylo::Error>(())
/// ```
///
/// A step rewrites only the nodes from the one that changes on. Counting takes O(n²)
/// multiplications; ranking and sampling use a table of n²/4 numbers, built in O(n² log n). All
/// three stop at [`MAX_RANKED_LEAVES`](Self::MAX_RANKED_LEAVES) leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shapes {
    trees: Trees,
}

impl Shapes {
    /// The most leaves for which shapes are counted, ranked and sampled.
    pub const MAX_RANKED_LEAVES: usize = MAX_RANKED_SIZE;

    /// The shapes with this many leaves.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] past [`MAX_LEAVES`](crate::MAX_LEAVES).
    pub fn new(leaves: usize) -> Result<Self, Error> {
        check_leaves(leaves)?;
        Ok(Self { trees: Trees::new(Kind::Shape, leaves as u32) })
    }

    /// The number of leaves.
    pub fn leaf_count(&self) -> usize {
        self.trees.size()
    }
}

impl Family for Shapes {
    type Code = Shape;

    fn check(&self, shape: &Shape) -> Result<(), Error> {
        same_size("leaf count", shape.leaf_count(), self.leaf_count())
    }
}

into_iterator!(Shapes);

impl Recoded for Shapes {
    type Member = Shape;
    type Plain = Vec<u32>;
    type Engine = Trees;

    fn engine(&self) -> &Trees {
        &self.trees
    }

    fn decode<'a>(&self, shape: &'a Shape) -> Cow<'a, Vec<u32>> {
        Cow::Borrowed(&shape.sizes)
    }

    fn encode(&self, sizes: Vec<u32>) -> Shape {
        Shape { sizes }
    }
}

impl Stepping<Shape> for Shapes {
    type State = Outline;

    fn origin(&self, way: Direction) -> Option<Shape> {
        self.trees.origin(way).map(|sizes| Shape { sizes })
    }

    fn state(&self, shape: &Shape) -> Outline {
        Outline::new(self.trees, &shape.sizes)
    }

    fn step(&self, shape: &mut Shape, outline: &mut Outline, way: Direction) -> bool {
        outline.step(&mut shape.sizes, way, |_| {})
    }

    /// The sizes within the last subtree.
    fn variation(&self, shape: &Shape, outline: &Outline) -> Option<Variation> {
        let subtree = outline.block(&shape.sizes);
        Some(Variation::suffix(subtree.start, subtree.key))
    }

    fn rewind(
        &self,
        shape: &mut Shape,
        outline: &mut Outline,
        variation: Variation,
        way: Direction,
    ) {
        outline.rewind(&mut shape.sizes, variation.key, way, |_| {});
    }

    fn leap(
        &self,
        shape: &mut Shape,
        outline: &mut Outline,
        variation: Variation,
        way: Direction,
    ) -> bool {
        outline.leap(&mut shape.sizes, variation.key, way, |_| {})
    }
}
