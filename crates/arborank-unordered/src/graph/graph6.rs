//! Writing a tree as graph6.

use arborank_core::Error;
use arborank_core::engine::within;
use arborank_methods::graph6::{ZERO, pairs, write_node_count};

use crate::FreeTree;

/// The text of so many nodes is as long as any code may be.
const MAX_WRITTEN_NODES: u64 = 48_990;

pub(super) fn write(tree: &FreeTree, out: &mut Vec<u8>) -> Result<(), Error> {
    let nodes = tree.node_count();
    within("the number of nodes in graph6", nodes as u128, MAX_WRITTEN_NODES)?;
    write_node_count(nodes, out);
    let start = out.len();
    out.resize(start + pairs(nodes as u32).div_ceil(6) as usize, ZERO);
    for (parent, child) in tree.edges() {
        let bit = pairs(child - 1) as u32 + parent - 1;
        out[start + bit as usize / 6] += 32 >> (bit % 6);
    }
    Ok(())
}
