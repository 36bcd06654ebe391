//! The code of a spanning tree.

use arborank_core::code;
use arborank_methods::bits::Positions;

code! {
    /// The positions of a tree's edges among those of its graph, from 1 and rising.
    SpanningTree(u32), Positions::check_rising
}
