//! Writing a tree as sparse6.

use arborank_methods::graph6::{ZERO, width, write_node_count};

use crate::FreeTree;

/// Each node after the first has one lower neighbour, so each step has the bit 1 and a parent.
// Inlined beside the other formats, its loop runs out of registers.
#[inline(never)]
pub(super) fn write(tree: &FreeTree, out: &mut Vec<u8>) {
    out.push(b':');
    write_node_count(tree.node_count(), out);
    let width = width(tree.node_count() as u32);
    // The low `pending` bits of `bits` are not written yet.
    let (mut bits, mut pending) = (0_u32, 0);
    for (parent, _) in tree.edges() {
        bits = (bits << 1 | 1) << width | (parent - 1);
        pending += 1 + width;
        while pending >= 6 {
            pending -= 6;
            out.push(ZERO + (bits >> pending & 63) as u8);
        }
    }
    if pending > 0 {
        out.push(ZERO + (!(!bits << (6 - pending)) & 63) as u8);
    }
}
