//! What a family's codes are, for drawing them.

use arborank_convert::Format;
use arborank_convert::newick::NewickTree;
use arborank_core::{Code, Error};

type ReadTree = Box<dyn Fn(&str) -> anyhow::Result<NewickTree>>;

/// The kind of object that a line of text stands for.
pub(crate) enum Notation {
    /// A tree in this format, with its arity if the flags give one.
    Tree(Format, Option<usize>),
    /// The letters of a lattice path, which this function checks and prints.
    Path(fn(&str) -> Result<String, Error>),
    /// Dot-bracket, shown as arcs.
    Brackets,
    /// A tree with labels.
    Newick,
    /// Some other way to write a tree with labels, which this function reads.
    Labelled(ReadTree),
    /// A Prüfer code, with the number of nodes if the flags give it.
    Prufer(Option<usize>),
    Edges,
}

impl Notation {
    /// The paths of a code type.
    pub(super) fn path<C: Code>() -> Self {
        Self::Path(|text| Ok(text.parse::<C>()?.to_string()))
    }
}
