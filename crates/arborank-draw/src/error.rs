//! Why something cannot be drawn.

use arborank_objects::StructureError;

use crate::{MAX_CELLS, MAX_SIZE};

/// Why something cannot be drawn.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The picture or the sheet is past [`MAX_SIZE`].
    #[error("too much to draw: the limit is {MAX_SIZE} nodes, steps or bases in all")]
    TooLarge,
    /// The text would be past [`MAX_CELLS`].
    #[error("too large to draw as text, whose limit is {MAX_CELLS} characters; draw it as SVG")]
    TooLargeForText,
    /// DOT was asked for, and a picture is not of a tree.
    #[error("only trees can be drawn as DOT")]
    NotATree,
    /// The blocks of a partition hold an element twice.
    #[error("element {element} appears twice in the partition")]
    #[non_exhaustive]
    RepeatedElement {
        /// The element.
        element: usize,
    },
    /// The blocks of a partition do not hold exactly the numbers from 1 to their total size.
    #[error("element {element} is outside 1 to {len}, the number of elements in the partition")]
    #[non_exhaustive]
    ElementOutOfRange {
        /// The element.
        element: usize,
        /// The total size of the blocks.
        len: usize,
    },
    /// A sequence is not as long as its structure.
    #[error("the sequence has {sequence} bases, but the structure has {structure}")]
    #[non_exhaustive]
    SequenceLength {
        /// The number of letters.
        sequence: usize,
        /// The number of bases in the structure.
        structure: usize,
    },
    /// A numbering is not as long as its structure, or the picture is of no structure.
    #[error("the numbering has {numbers} numbers, but the picture has {bases} bases")]
    #[non_exhaustive]
    NumberingLength {
        /// The number of numbers.
        numbers: usize,
        /// The number of bases in the picture.
        bases: usize,
    },
    /// A structure has too many loops inside each other for [`Picture::loops`](crate::Picture::loops).
    #[error("the loops lie too deep in each other to be laid out; draw the structure as arcs")]
    TooDeep,
    /// The pseudoknots of a structure are too tangled to tell from its nested pairs.
    #[error(transparent)]
    Structure(#[from] StructureError),
}

/// Checks a size against [`MAX_SIZE`].
pub(crate) fn check_size(size: usize) -> Result<(), Error> {
    if size <= MAX_SIZE { Ok(()) } else { Err(Error::TooLarge) }
}

/// Checks the extent of a text against [`MAX_CELLS`].
pub(crate) fn check_cells(columns: usize, lines: usize) -> Result<(), Error> {
    if columns.saturating_mul(lines) <= MAX_CELLS { Ok(()) } else { Err(Error::TooLargeForText) }
}
