//! The history of a tree with branch lengths.

use arborank_core::Error;
use arborank_tree_files::NewickTree;
use arborank_work::checkpoint_at;

use super::History;
use crate::text::{check_branching, invalid_tree};
use crate::{NONE, Taxa, taxa};

/// An internal node.
struct Event {
    node: usize,
    /// Its distance from the root, and by how much rounding may have changed that.
    distance: f64,
    doubt: f64,
}

impl History {
    /// The history of a binary tree whose leaves are labelled with each of `taxa` once. Its internal nodes are ordered by
    /// their distances from the root, so the leaves need not be of one age.
    ///
    /// # Errors
    ///
    /// If the tree is not binary, the leaves are not exactly the taxa, or a branch between internal nodes has no positive
    /// length. Two nodes at the same distance are an error too, even if only rounding tells them apart.
    pub fn from_newick(tree: &NewickTree, taxa: &Taxa) -> Result<Self, Error> {
        of_leaves(tree, &taxa.leaves_in(tree)?)
    }
}

/// Numbers the leaves by their [sorted](Taxa::from_newick) labels.
impl TryFrom<&NewickTree> for History {
    type Error = Error;

    fn try_from(tree: &NewickTree) -> Result<Self, Error> {
        of_leaves(tree, &taxa::sorted_leaves(tree)?)
    }
}

/// `leaves` has the node of each taxon.
fn of_leaves(named: &NewickTree, leaves: &[u32]) -> Result<History, Error> {
    let tree = named.tree();
    check_branching(tree)?;
    let parents =
        Vec::from_iter(tree.preorder().map(|node| node.parent().map(|parent| parent.index())));
    // For each node, the smallest taxa of its first two children. A leaf has its own.
    let mut lineages = vec![[NONE; 2]; parents.len()];
    (1..).zip(leaves).for_each(|(taxon, &leaf)| lineages[leaf as usize][0] = taxon);
    for (node, parent) in
        parents.iter().enumerate().rev().filter_map(|(node, parent)| Some((node, (*parent)?)))
    {
        let ([own, _], [first, second]) = (lineages[node], lineages[parent]);
        lineages[parent] = [first.min(own), second.min(first.max(own))];
    }
    let describe = |node: usize| {
        let [first, second] = lineages[node]
            .map(|taxon| named.label(leaves[taxon as usize - 1] as usize).unwrap_or_default());
        format!("the node where {first:?} and {second:?} meet")
    };

    let (mut events, mut event_of) = (Vec::<Event>::new(), vec![0; parents.len()]);
    for node in tree.preorder().filter(|node| !node.is_leaf()) {
        let (degree, node) = (node.degree(), node.index());
        checkpoint_at(node);
        if degree > 2 {
            return Err(invalid_tree(format!(
                "it is not binary: {} has {degree} children",
                describe(node)
            )));
        }
        let (distance, doubt) =
            match (parents[node].map(|parent| &events[event_of[parent]]), named.length(node)) {
                (None, _) => (0.0, 0.0),
                (Some(above), Some(length))
                    if length > 0.0 && (above.distance + length).is_finite() =>
                {
                    (
                        above.distance + length,
                        above.doubt + (above.distance + length) * f64::EPSILON,
                    )
                }
                (_, length) => {
                    let has = length
                        .map_or("no length".to_owned(), |length| format!("the length {length}"));
                    return Err(invalid_tree(format!(
                        "the branch above {} has {has}, which gives no order in time",
                        describe(node)
                    )));
                }
            };
        event_of[node] = events.len();
        events.push(Event { node, distance, doubt });
    }
    events.sort_by(|a, b| b.distance.total_cmp(&a.distance));
    if let Some([a, b]) =
        events.array_windows().find(|[a, b]| a.distance - b.distance <= a.doubt + b.doubt)
    {
        let (one, other) = (describe(a.node), describe(b.node));
        return Err(invalid_tree(format!(
            "{one} and {other} are equally far from the root, so they have no order in time"
        )));
    }
    Ok(History(events.iter().flat_map(|event| lineages[event.node]).collect()))
}
