//! Unordered trees without labels, by their number of leaves.

use arborank_convert::Format;
use arborank_phylo::{Shape, Shapes};

use super::{Entry, Opened};
use crate::files::Reading;
use crate::options::Settings;
use crate::plan::{Codec, Files, Plan, TREE_FILES, Unordered, code_of, rooted_tree};
use crate::{Flag, Observer};

pub(super) const SHAPES: Entry = Entry::new(
    "shapes",
    "Rooted, unordered trees with n leaves, in the order of tskit",
    &[
        Flag::n(&["leaves"], "The number of leaves"),
        Flag::format(&[("newick", "Newick. Labels and the order of children are ignored")]),
    ],
    &["n=5"],
    shapes,
)
.with_limits("All but listing from the start takes at most 2000 leaves.")
.with_file_flags(TREE_FILES);

fn shapes(settings: Settings, _: &Observer) -> Opened {
    let reading = Reading::of_family(&settings);
    let codec = Codec::newick().with_unordered(Unordered::RootedTree).with_files(
        Files::of_trees(&settings, Format::Newick),
        move |record, notes| {
            code_of(&rooted_tree(record, reading, None, notes)?, |tree| {
                Shape::from_tree(tree.tree())
            })
        },
    );
    Plan::draft(settings, codec, |fit| Ok(Shapes::new(fit.size("n", Shape::leaf_count)?)?))
        .with_longest(|shapes| 2 * shapes.leaf_count() as u64)
        .open()
}
