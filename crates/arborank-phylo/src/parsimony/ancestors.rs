//! One most parsimonious reconstruction: the sequences at the internal nodes, and the changes on the branches.

use arborank_core::Error;
use arborank_core::engine::within;
use arborank_tree_files::NewickTree;
use arborank_work::checkpoint;

use super::Gaps;
use super::irregular::plain_costs;
use super::patterns::observed;
use super::sankoff::Sankoff;
use super::score::decimal;
use crate::alignment::{Alignment, StepCosts};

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
    let internal = tree.tree().preorder().filter(|node| !node.is_leaf());
    let mut labels: Vec<_> = internal.map(|node| (node.index(), String::new())).collect();
    let cells = labels.len() as u128 * alignment.site_count() as u128;
    within("the number of ancestral states in a tree", cells, MAX_CELLS)?;
    reconstruct(tree, alignment, gaps, &mut |site, chosen| {
        for (node, label) in &mut labels {
            alignment.matrix.write_cell(site, 1 << chosen[*node].0, label);
        }
    })?;
    labels.iter().for_each(|(node, label)| tree.set_label(*node, label));
    Ok(())
}

/// Gives each branch of a tree the steps that it has in the reconstruction of [`label_ancestors`], each times its
/// site's weight, in place of any length that it had. The lengths add up to the tree's score.
///
/// ```
/// use arborank_phylo::parsimony::{Gaps, measure_branches};
///
/// let alignment = ">a\nAC\n>b\nAC\n>c\nGC\n>d\nGT\n".parse()?;
/// let mut tree = "(a,b,(c,d));".parse()?;
/// measure_branches(&mut tree, &alignment, Gaps::Missing)?;
/// assert_eq!(tree.to_string(), "(a:0,b:0,(c:0,d:1):1);");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the leaves are not the taxa.
pub fn measure_branches(
    tree: &mut NewickTree,
    alignment: &Alignment,
    gaps: Gaps,
) -> Result<(), Error> {
    let mut lengths = vec![0_u128; tree.tree().node_count()];
    reconstruct(tree, alignment, gaps, &mut |site, chosen| {
        let step = if alignment.character(site).has_step_matrix() { StepCosts::STEP } else { 1 };
        let weight = alignment.character(site).exact_weight().parts() / u128::from(step);
        for (length, &(_, steps)) in lengths.iter_mut().zip(chosen) {
            *length = length.saturating_add(weight.saturating_mul(steps.into()));
        }
    })?;
    tree.set_length_digits(0, "");
    for (node, length) in lengths.into_iter().enumerate().skip(1) {
        tree.set_length_digits(node, &decimal(length)?.to_string());
    }
    Ok(())
}

/// The state of each node at one site, and the steps to it from its parent's.
type Chosen = [(usize, u64)];

fn reconstruct(
    tree: &NewickTree,
    alignment: &Alignment,
    gaps: Gaps,
    each_site: &mut dyn FnMut(usize, &Chosen),
) -> Result<(), Error> {
    let mut sankoff = Sankoff::new(tree.tree(), alignment.taxa().leaves_in(tree)?);
    let (mut column, mut chosen) = (Vec::new(), Vec::new());
    for site in 0..alignment.site_count() {
        checkpoint(32 * column.len());
        let all = alignment.matrix.column(site, gaps, &mut column);
        match alignment.matrix.step_costs(site) {
            Some(costs) => sankoff.load(&column, costs),
            None => sankoff.load(
                &column,
                &plain_costs(observed(&column, all).max(1), alignment.character(site).is_ordered()),
            ),
        };
        sankoff.reconstruct(&mut chosen);
        each_site(site, &chosen);
    }
    Ok(())
}
