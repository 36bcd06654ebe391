//! What can be wrong with a file, or odd in it.

use std::io;

use arborank_core::Error;

/// A fault in a file of a graph, with its line.
pub type ReadError = arborank_text::ReadError<ReadErrorKind>;

/// Something in a file of a graph that was guessed or left out.
pub type Warning = arborank_text::Warning<WarningKind>;

/// The cause of a [`ReadError`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The file cannot be read.
    #[error(transparent)]
    Io(io::Error),
    /// The text is neither UTF-8 nor UTF-16.
    #[error("the text is not UTF-8")]
    NotUtf8,
    /// There is nothing but comments and a header.
    #[error("there is no edge")]
    NoEdges,
    /// A line is no edge, for this reason.
    #[error("{0}")]
    NoEdge(&'static str),
    /// The file is in the format of this name.
    #[error("this looks like {0}, but only edge lists, graph6 and sparse6 are read")]
    OtherFormat(&'static str),
    /// A line of graph6 or sparse6 has another after it.
    #[error("a second graph starts here; give one at a time")]
    SecondGraph,
    /// A line of graph6 or sparse6 is malformed, or the graph is too large.
    #[error("read as graph6 or sparse6, {0}")]
    Graph(Error),
}

/// The cause of a [`Warning`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WarningKind {
    /// A line has more than the two ends of its edge.
    #[error("further columns, such as weights, are ignored: every spanning tree counts alike")]
    FurtherColumns,
    /// The first line has words, and all others have numbers.
    #[error("the line is taken for a header, as all other nodes are numbers")]
    GuessedHeader,
    /// The first line has the number of the other nodes, and that of the other lines.
    #[error(
        "the line is read as an edge, but may count the nodes and the edges; a # before it drops it"
    )]
    MaybeCounts,
    /// The list may be that of a directed graph.
    #[error("each edge is listed in both directions, and counts as two parallel edges")]
    BothDirections,
}
