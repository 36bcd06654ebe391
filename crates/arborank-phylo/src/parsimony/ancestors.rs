//! The sequences at the internal nodes of a tree.

use arborank_core::Error;
use arborank_core::engine::within;
use arborank_tree_files::NewickTree;
use arborank_work::checkpoint;

use super::Gaps;
use super::patterns::observed;
use super::sankoff::Sankoff;
use crate::alignment::Alignment;

/// The most cells in the ancestors of one tree.
const MAX_CELLS: u64 = 1 << 30;

/// Labels each internal node of a tree with its sequence in one most parsimonious reconstruction,
/// in place of any label that it had. The leaves must be labelled with each taxon once.
///
/// Every site gets one state, even an excluded one. Where reconstructions tie, the root takes the
/// first state that it can, and each other node keeps its parent's if it can. The time is
/// proportional to the nodes, the sites and the square of the states seen at a site.
///
/// ```
/// use arborank_phylo::parsimony::{Gaps, label_ancestors};
///
/// let alignment = ">a\nAC\n>b\nAC\n>c\nGC\n>d\nGT\n".parse()?;
/// let mut tree = "(a,b,(c,d));".parse()?;
/// label_ancestors(&mut tree, &alignment, Gaps::Missing)?;
/// assert_eq!(tree.to_string(), "(a,b,(c,d)GC)AC;");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the leaves are not the taxa, or if the labels would have more than 2^30 symbols in all.
pub fn label_ancestors(
    tree: &mut NewickTree,
    alignment: &Alignment,
    gaps: Gaps,
) -> Result<(), Error> {
    let mut sankoff = Sankoff::new(tree.tree(), alignment.taxa().leaves_in(tree)?);
    let internal = tree.tree().preorder().filter(|node| !node.is_leaf());
    let mut labels: Vec<_> = internal.map(|node| (node.index(), String::new())).collect();
    let cells = labels.len() as u128 * alignment.site_count() as u128;
    within("the number of ancestral states in a tree", cells, MAX_CELLS)?;
    let (mut column, mut chosen) = (Vec::new(), Vec::new());
    for site in 0..alignment.site_count() {
        checkpoint(32 * column.len());
        let all = alignment.matrix.column(site, gaps, &mut column);
        let states = observed(&column, all).max(1);
        sankoff.load(&column, states, alignment.character(site).is_ordered());
        sankoff.reconstruct(&mut chosen);
        for (node, label) in &mut labels {
            alignment.matrix.write_cell(site, 1 << chosen[*node], label);
        }
    }
    labels.iter().for_each(|(node, label)| tree.set_label(*node, label));
    Ok(())
}
