//! The ways to show a tree.

use arborank_convert::newick::NewickTree;
use arborank_convert::rna::Structure;
use arborank_convert::{Format, Tree, TreeCode, Visit};
use arborank_draw::{Direction, Picture, Step, StyledTree};
use arborank_lmr::{SchroederPath, SchroederStep};

use crate::Result;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum View {
    Tree,
    Phylogram,
    Path,
    Arcs,
    Loops,
}

pub(super) fn is_partition(format: &Format) -> bool {
    [Format::Matching, Format::Partition, Format::PartitionArcs].contains(format)
}

/// `format` is the one that the tree came in, if it had no labels.
pub(super) fn tree_picture(
    tree: &NewickTree,
    view: Option<View>,
    format: Option<Format>,
) -> Result<Picture> {
    let shape = tree.tree();
    let styled = || {
        StyledTree::new(shape)
            .with_labels(|node| tree.label(node.index()))
            .with_lengths(|node| tree.length(node.index()))
    };
    Ok(match (view, format.filter(is_partition)) {
        (None, _) => Picture::tree(styled()),
        (Some(View::Tree), _) => Picture::tree(styled().with_direction(Direction::Down)),
        (Some(View::Phylogram), _) => Picture::tree(styled().with_direction(Direction::Right)),
        (Some(View::Path), _) if format == Some(Format::SchroederPath) => {
            Picture::path(schroeder_path(&SchroederPath::from_tree(shape)?))
        }
        (Some(View::Path), _) => Picture::path(dyck_path(shape)),
        (Some(View::Loops), _) => Picture::loops(&Structure::from_tree(shape)?, None)?,
        (Some(View::Arcs), None) => Picture::rna(&Structure::from_tree(shape)?, None)?,
        (Some(View::Arcs), Some(format)) => {
            let blocks = format.render(shape)?;
            Picture::partition(
                blocks.split_terminator('/').map(|block| block.split(' ').flat_map(str::parse)),
            )?
        }
    })
}

fn dyck_path(tree: &Tree) -> impl Iterator<Item = Step> {
    tree.walk().filter_map(|visit| match visit {
        Visit::Enter(node) => node.parent().map(|_| Step::Up),
        Visit::Leave(node) => node.parent().map(|_| Step::Down),
    })
}

fn schroeder_path(path: &SchroederPath) -> impl Iterator<Item = Step> {
    let steps = |step: &SchroederStep| match step {
        SchroederStep::Up => &[Step::Up][..],
        SchroederStep::Horizontal => &[Step::Horizontal; 2],
        SchroederStep::Down => &[Step::Down],
    };
    path.as_slice().iter().flat_map(steps).copied()
}
