//! One object to draw.

use arborank_objects::Structure;

use crate::arcs::Arcs;
use crate::label::Label;
use crate::loops::Loops;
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
    Loops(Loops),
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
        Self::named_partition(blocks, |element| element.to_string())
    }

    /// The same with a name in place of each number.
    ///
    /// # Errors
    ///
    /// As for [`partition`](Self::partition).
    pub fn named_partition<B, S>(
        blocks: impl IntoIterator<Item = B>,
        name: impl Fn(usize) -> S,
    ) -> Result<Self, Error>
    where
        B: IntoIterator<Item = usize>,
        S: AsRef<str>,
    {
        Ok(Self::new(Figure::Arcs(Arcs::partition(blocks, &|element| {
            Label::new(name(element).as_ref())
        })?)))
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

    /// The usual figure of an RNA structure: stems as ladders, and loops as circles. Nothing in it
    /// overlaps, as a loop grows until its branches have room.
    ///
    /// A G-U pair is a dot, a pair that is not canonical a dotted line, and a pseudoknot a thin line
    /// across the figure. Each strand has its 5′ and 3′ end marked.
    ///
    /// ```
    /// use arborank_draw::{Format, Picture};
    ///
    /// let hairpin = Picture::loops(&"(((...)))".parse()?, Some("GGGAAACUC"))?;
    /// assert!(hairpin.render(Format::Svg)?.contains(">5′<"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`rna`](Self::rna), and [`Error::TooDeep`] for thousands of loops inside each other.
    pub fn loops(structure: &Structure, sequence: Option<&str>) -> Result<Self, Error> {
        Ok(Self::new(Figure::Loops(Loops::new(structure, sequence)?)))
    }

    /// The same picture of an RNA with a number for each base, in place of 1, 2, 3 and so on.
    ///
    /// # Errors
    ///
    /// [`Error::NumberingLength`] unless the picture has as many bases as there are numbers.
    pub fn with_numbering(mut self, numbers: &[i64]) -> Result<Self, Error> {
        let bases = match &mut self.figure {
            Figure::Arcs(arcs) => arcs.bases_mut(),
            Figure::Loops(loops) => Some(&mut loops.bases),
            Figure::Tree(_) | Figure::Path(_) => None,
        };
        bases
            .ok_or(Error::NumberingLength { numbers: numbers.len(), bases: 0 })?
            .set_numbers(numbers)?;
        Ok(self)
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
            Self::Loops(loops) => loops.len().max(1),
        }
    }

    pub(crate) fn text(&self) -> Result<Tile<Marks>, Error> {
        match self {
            Self::Tree(tree) => Ok(tree.text()),
            Self::Path(path) => Ok(path.text()),
            Self::Arcs(arcs) => arcs.text(),
            Self::Loops(loops) => loops.text(),
        }
    }

    pub(crate) fn svg(&self) -> Tile<Svg> {
        match self {
            Self::Tree(tree) => tree.svg(),
            Self::Path(path) => path.svg(),
            Self::Arcs(arcs) => arcs.svg(),
            Self::Loops(loops) => loops.svg(),
        }
    }
}
