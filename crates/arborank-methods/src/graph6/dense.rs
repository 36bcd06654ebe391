//! graph6: a bit for each pair of nodes, in the order 0-1, 0-2, 1-2, 0-3, 1-3, 2-3, …

use arborank_core::Error;

use super::sixes::Sixes;

/// The number of pairs among the first `nodes` nodes.
#[inline]
pub fn pairs(nodes: u32) -> u64 {
    u64::from(nodes) * u64::from(nodes.saturating_sub(1)) / 2
}

/// The first `most` edges.
pub(super) fn read(
    nodes: u32,
    mut sixes: Sixes<'_>,
    most: usize,
) -> Result<Vec<(u32, u32)>, Error> {
    let (found, needed) = (sixes.bits_left() as u64 / 6, pairs(nodes).div_ceil(6));
    if found != needed {
        let rule = format!("the matrix of {nodes} nodes has length {needed}, not {found}");
        return Err(sixes.error(6 * found.min(needed) as usize, rule));
    }
    let pairs = (1..nodes).flat_map(|high| (0..high).map(move |low| (low, high)));
    Ok(pairs.filter(|_| sixes.read(1) == Some(1)).take(most).collect())
}
