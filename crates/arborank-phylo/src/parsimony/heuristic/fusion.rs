//! Taking into one tree the parts in which another is better, after the tree fusing of Goloboff (1999).
//!
//! The splits that two trees share cut both into the same regions, each with the same subtrees around it. Where the
//! trees differ in a region, either resolution fits, and it is tried alone.

use super::links::{End, Links};
use super::swapper::Swapper;

/// Gives the swapper's tree each region of `source` that does not lengthen it, and returns its length.
pub(super) fn fuse(swapper: &mut Swapper, source: &Links) -> u64 {
    let (own_keys, source_keys) = (swapper.links().keys(), source.keys());
    let sorted = |keys: &[u64]| {
        let mut ends = Vec::from_iter(keys.iter().copied().zip(0..));
        ends.sort_unstable();
        ends
    };
    let find = |ends: &[(u64, End)], key| {
        ends.binary_search_by_key(&key, |&(key, _)| key).ok().map(|at| ends[at].1)
    };
    let (own_ends, source_ends) = (sorted(&own_keys), sorted(&source_keys));
    // For each end of the source, the end of this tree with the same taxa on its side.
    let twins = Vec::from_iter(source_keys.iter().map(|&key| find(&own_ends, key)));

    let (mut length, mut is_done) = (swapper.length(0), vec![false; source.len()]);
    for start in (0..source.leaf(0)).filter(|&end| twins[end].is_some()) {
        if is_done[start / 3] {
            continue;
        }
        let (links, entry) = (swapper.links(), twins[start].expect("it is shared"));
        let theirs = region(source, start, |end| twins[end].is_some());
        theirs.iter().for_each(|&node| is_done[node] = true);
        if theirs.len() == 1 {
            continue;
        }
        let own = region(links, entry, |end| find(&source_ends, own_keys[end]).is_some());
        // Each node of the source's region takes one of this tree's, with its ends in the same order.
        let image = |end: End| {
            3 * own[theirs.binary_search(&(end / 3)).expect("it is in the region")] + end % 3
        };
        let ends =
            |nodes: &[usize]| Vec::from_iter(nodes.iter().flat_map(|node| 3 * node..3 * node + 3));
        let old = Vec::from_iter(ends(&own).into_iter().map(|end| [end, links.back(end)]));
        let new = ends(&theirs).into_iter().map(|end| {
            [
                image(end),
                twins[end].map_or_else(|| image(source.back(end)), |twin| links.back(twin)),
            ]
        });
        Vec::from_iter(new).into_iter().for_each(|[a, b]| swapper.link(a, b));
        match swapper.length(entry) {
            longer if longer > length => old.into_iter().for_each(|[a, b]| swapper.link(a, b)),
            shorter => length = shorter,
        }
    }
    length
}

/// The nodes that can be reached from that of `start` without crossing a shared branch, in order.
fn region(links: &Links, start: End, is_shared: impl Fn(End) -> bool) -> Vec<usize> {
    let (mut nodes, mut entries) = (Vec::new(), vec![start]);
    while let Some(entry) = entries.pop() {
        nodes.push(entry / 3);
        entries.extend(
            links
                .others(entry)
                .into_iter()
                .flatten()
                .filter(|&end| !is_shared(end))
                .map(|end| links.back(end)),
        );
    }
    nodes.sort_unstable();
    nodes
}
