//! One object to draw.

use arborank_objects::Structure;

use crate::arcs::Arcs;
use crate::label::Label;
use crate::path::Path;
use crate::svg::Svg;
use crate::text::Marks;
use crate::tile::Tile;
use crate::{Error, Step, StyledTree};

/// One object to draw, with an optional caption.
#[derive(Clone, Debug)]
pub struct Picture {
    pub(crate) figure: Figure,
    pub(crate) caption: Label,
}

#[derive(Clone, Debug)]
pub(crate) enum Figure {
    Tree(StyledTree),
    Path(Path),
    Arcs(Arcs),
}

impl Picture {
    /// A tree: a plain `&Tree`, or a [`StyledTree`] with labels and branch lengths.
    pub fn tree(tree: impl Into<StyledTree>) -> Self {
        Self::new(Figure::Tree(tree.into()))
    }

    /// A lattice path. It starts on the axis, and may go below it and end anywhere.
    ///
    /// ```
    /// use arborank_draw::Step::{Down, Horizontal, Up};
    /// use arborank_draw::{Format, Picture};
    ///
    /// let motzkin = Picture::path([Up, Horizontal, Up, Down, Down, Horizontal]);
    /// assert!(motzkin.render(Format::Text)?.lines().eq([
    ///     " _╱╲",
    ///     "╱   ╲_",
    /// ]));
    /// # Ok::<(), arborank_draw::Error>(())
    /// ```
    pub fn path(steps: impl IntoIterator<Item = Step>) -> Self {
        Self::new(Figure::Path(Path::new(steps)))
    }

    /// A partition of the numbers from 1 to n, with an arc from each to the next in its block.
    ///
    /// Blocks and their elements come in any order. No two arcs cross exactly if the partition is
    /// noncrossing. A matching is a partition into pairs.
    ///
    /// ```
    /// use arborank_draw::{Format, Picture};
    ///
    /// let partition = Picture::partition([vec![1, 4, 5], vec![2, 3]])?;
    /// assert!(partition.render(Format::Text)?.lines().eq([
    ///     "╭─────╮",
    ///     "│ ╭─╮ ├─╮",
    ///     "1 2 3 4 5",
    /// ]));
    /// # Ok::<(), arborank_draw::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::RepeatedElement`] or [`Error::ElementOutOfRange`] if the blocks are no partition,
    /// and [`Error::TooLarge`] past [`MAX_SIZE`](crate::MAX_SIZE).
    pub fn partition<B>(blocks: impl IntoIterator<Item = B>) -> Result<Self, Error>
    where
        B: IntoIterator<Item = usize>,
    {
        Ok(Self::new(Figure::Arcs(Arcs::partition(blocks)?)))
    }

    /// The arc diagram of an RNA structure, on the letters of its sequence if there is one.
    ///
    /// A largest nested set of pairs goes above the bases, and the pseudoknots go below. In the
    /// sequence, as in dot-bracket text, `&` takes no position.
    ///
    /// ```
    /// use arborank_draw::{Format, Picture};
    ///
    /// let knot = Picture::rna(&"((.[.)).]".parse()?, Some("GCAUAGCUA"))?;
    /// assert!(knot.render(Format::Text)?.lines().eq([
    ///     "╭─────╮",
    ///     "│╭───╮│",
    ///     "GCAUAGCUA",
    ///     "   ╰────╯",
    /// ]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::SequenceLength`] if the sequence does not fit, [`Error::Structure`] if the
    /// pseudoknots are too tangled, and [`Error::TooLarge`] past [`MAX_SIZE`](crate::MAX_SIZE).
    pub fn rna(structure: &Structure, sequence: Option<&str>) -> Result<Self, Error> {
        Ok(Self::new(Figure::Arcs(Arcs::rna(structure, sequence)?)))
    }

    fn new(figure: Figure) -> Self {
        Self { figure, caption: Label::default() }
    }

    /// The same picture with a caption, such as its rank or its name. A long one is wrapped.
    #[must_use]
    pub fn with_caption(self, caption: impl AsRef<str>) -> Self {
        Self { caption: Label::new(caption.as_ref()), ..self }
    }
}

impl Figure {
    /// What it counts towards [`MAX_SIZE`](crate::MAX_SIZE): at least 1.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Tree(tree) => tree.shape.node_count(),
            Self::Path(path) => path.len() + 1,
            Self::Arcs(arcs) => arcs.len().max(1),
        }
    }

    pub(crate) fn text(&self) -> Result<Tile<Marks>, Error> {
        match self {
            Self::Tree(tree) => Ok(tree.text()),
            Self::Path(path) => Ok(path.text()),
            Self::Arcs(arcs) => arcs.text(),
        }
    }

    pub(crate) fn svg(&self) -> Tile<Svg> {
        match self {
            Self::Tree(tree) => tree.svg(),
            Self::Path(path) => path.svg(),
            Self::Arcs(arcs) => arcs.svg(),
        }
    }
}
