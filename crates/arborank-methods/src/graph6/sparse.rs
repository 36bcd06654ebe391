//! sparse6: a list of steps, each a bit and a node, which move a *current* node up from 0.
//!
//! The bit adds 1 to the current node. The step's node then becomes the current one if it is higher,
//! and is joined to the current one if it is not. Ones fill the last character.

use arborank_core::Error;

use super::sixes::Sixes;

/// The bits that a node's number takes.
#[inline]
pub fn width(nodes: u32) -> u32 {
    u32::BITS - nodes.saturating_sub(1).leading_zeros()
}

/// The first `most` edges.
pub(super) fn read(
    nodes: u32,
    mut sixes: Sixes<'_>,
    most: usize,
) -> Result<Vec<(u32, u32)>, Error> {
    let (width, mut current, mut edges) = (width(nodes), 0, Vec::new());
    while edges.len() < most {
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
