//! sparse6: a list of steps, each a bit and a node, which move a *current* node up from 0.
//!
//! The bit adds 1 to the current node. The step's node then becomes the current one if it is higher,
//! and is joined to the current one if it is not. Ones fill the last character.

use arborank_core::Error;

use super::sixes::{Sixes, ZERO, write_node_count};
use crate::FreeTree;

/// The bits that a node's number takes.
#[inline]
fn width(nodes: u32) -> u32 {
    u32::BITS - nodes.saturating_sub(1).leading_zeros()
}

/// The edges, up to one more than a tree has.
pub(super) fn read(nodes: u32, mut sixes: Sixes<'_>) -> Result<Vec<(u32, u32)>, Error> {
    let (width, mut current, mut edges) = (width(nodes), 0, Vec::new());
    while edges.len() < nodes as usize {
        let may_be_filling = sixes.bits_left() < 6;
        let Some(step) = sixes.read(1 + width) else { break };
        let node = (step & ((1 << width) - 1)) as u32;
        current += (step >> width) as u32;
        if current.max(node) >= nodes {
            if may_be_filling {
                break;
            }
            return Err(sixes.error(0, format!("the edges go past the last of {nodes} nodes")));
        } else if node > current {
            current = node;
        } else {
            edges.push((node, current));
        }
    }
    Ok(edges)
}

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
