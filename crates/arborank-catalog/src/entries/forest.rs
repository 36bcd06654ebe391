//! Forests of k-ary trees, each as the tree that has it below its root.

use arborank_convert::Format;
use arborank_phat::{DegreeSequence, KaryForests};

use super::trees::{ARITY, BY_CHILDREN};
use super::{Entry, Opened};
use crate::options::{Role, Settings};
use crate::plan::{Codec, Plan, TREE_FILES, tree_format, tree_formats};
use crate::{Flag, Observer};

pub(super) const FOREST: Entry = Entry::new(
    "forest",
    "Rows of trees whose n internal nodes have k children each",
    &[
        Flag::number("trees", "S", "The number of trees").with_role(Role::Size),
        Flag::n(&["internal"], "The number of internal nodes in all the trees"),
        ARITY,
        Flag::order(&[BY_CHILDREN]),
        tree_formats("degrees"),
    ],
    &["trees=3 n=2; k=3"],
    forest,
)
.with_details("A forest is written as one tree, whose root has the trees as its children.")
.with_file_flags(TREE_FILES);

fn forest(settings: Settings, _: &Observer) -> Opened {
    // The root need not have k children, but `z` cannot be read unless it does.
    let arity = settings.number("k").filter(|_| tree_format(&settings) == Format::Z);
    let codec = Codec::tree(&settings, Format::Degrees, arity);
    Plan::open(settings, codec, |fit| {
        let trees = fit.size("trees", |code: &DegreeSequence| code.as_slice()[0] as usize)?;
        let internal = fit.size("n", |code| internal_degrees(code).count())?;
        // A forest of single leaves has rank 0 at any arity.
        let arity = fit.size("k", |code| internal_degrees(code).next().unwrap_or(2).max(2))?;
        Ok(KaryForests::new(trees, internal, arity)?)
    })
}

/// The degrees of the internal nodes below the root.
fn internal_degrees(code: &DegreeSequence) -> impl Iterator<Item = usize> {
    code.as_slice()[1..].iter().filter(|&&degree| degree > 0).map(|&degree| degree as usize)
}
