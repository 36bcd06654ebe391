//! Rooted and free trees without labels, by their number of nodes.

use arborank_convert::{Format, PreorderCode};
use arborank_unordered::{FreeTree, FreeTrees, GraphFormat, UnorderedTree, UnorderedTrees};

use super::{Entry, Opened};
use crate::files::Reading;
use crate::options::{Role, Settings};
use crate::plan::{
    Codec, Files, Plan, Subject, TREE_FILES, Unordered, ranked_tree, rooted_tree, tree_format,
    tree_formats,
};
use crate::wording::Remedy;
use crate::{Flag, Observer, Record, Result, Spelling};

const NODES: Flag = Flag::n(&["nodes"], "The number of nodes");

pub(super) const UNORDERED: Entry = Entry::new(
    "unordered",
    "Rooted trees with n nodes whose children have no order",
    &[
        NODES,
        Flag::number("max-children", "D", "The most children that a node may have")
            .with_role(Role::Size),
        tree_formats("parents"),
    ],
    &["n=5; max-children=3"],
    unordered,
)
.with_details(
    "A tree is read in any order of children, and as parents in any numbering. Two trees are \
     isomorphic exactly when their sizes and ranks agree.",
)
.with_limits(
    "All but listing from the start takes at most 2000 nodes, and fewer with a bound above 4.",
)
.with_file_flags(TREE_FILES);

fn unordered(settings: Settings, _: &Observer) -> Opened {
    let codec = match tree_format(&settings) {
        Format::Parents => own_lines(&settings, Spelling::Numbers, |text| Ok(text.parse()?)),
        _ => Codec::tree(&settings, Format::Parents, None),
    };
    let codec = with_tree_files(
        codec,
        &settings,
        Some(Remedy::other("the family `free` ignores the root")),
    );
    Plan::open(settings, codec, |fit| {
        let all = UnorderedTrees::new(fit.size("n", UnorderedTree::node_count)?)?;
        Ok(fit.number("max-children").map_or(all, |children| all.with_max_children(children)))
    })
}

pub(super) const FREE: Entry = Entry::new(
    "free",
    "Trees with n nodes, without a root or labels",
    &[
        NODES,
        Flag::number(
            "max-degree",
            "D",
            "The most neighbours that a node may have: 4 for the alkanes",
        )
        .with_role(Role::Size),
        Flag::formats("format", "How a tree is written", free_formats).with_default("parents"),
    ],
    &["n=6"],
    free,
)
.with_details(
    "A tree is read in any rooting and any order of children, and as parents, edges, graph6 or \
     sparse6 in any numbering. Two trees are isomorphic exactly when their sizes and ranks agree.",
)
.with_limits(
    "All but listing from the start takes at most 2000 nodes, and fewer with a bound above 4.",
)
.with_file_flags(TREE_FILES);

fn free_formats() -> Vec<&'static str> {
    let graphs = GraphFormat::ALL.iter().map(|format| format.name());
    Format::ALL.iter().map(|format| format.name()).chain(graphs).collect()
}

fn free(settings: Settings, _: &Observer) -> Opened {
    let codec = match settings.choice("format").parse::<GraphFormat>() {
        Ok(format) => own_lines(&settings, Spelling::Text, move |text| Ok(format.parse(text)?))
            .with_parse(move |text| Ok(format.parse(text)?))
            .with_print(move |tree, out| Ok(format.write_text(tree, out)?)),
        Err(_) if tree_format(&settings) == Format::Parents => {
            let parse = |text: &str| Ok(text.parse()?);
            own_lines(&settings, Spelling::Numbers, parse).with_parse(parse)
        }
        Err(_) => Codec::tree(&settings, Format::Parents, None),
    };
    let codec = with_tree_files(codec, &settings, None);
    Plan::open(settings, codec, |fit| {
        let all = FreeTrees::new(fit.size("n", FreeTree::node_count)?)?;
        Ok(fit.number("max-degree").map_or(all, |degree| all.with_max_degree(degree)))
    })
}

/// For lines that are no ordered tree until `parse` has numbered their nodes.
fn own_lines<C: PreorderCode>(
    settings: &Settings,
    spelling: Spelling,
    parse: impl Fn(&str) -> Result<C> + Copy + Send + Sync + 'static,
) -> Codec<C> {
    let record = move |text: &str| Ok(Record::Bare(parse(text)?.to_tree(), Format::Parents));
    let repairs = Reading::of_family(settings).repairs();
    Codec::new(spelling)
        .with_subject(move |text| record(text).map(Subject::Record))
        .with_lines_as_records(move |text| repairs.then(|| record(text)).transpose())
}

/// Takes the trees of files. `without_root` is for a family that has roots, and says how to rank a
/// tree that its file calls unrooted.
fn with_tree_files<C: PreorderCode>(
    codec: Codec<C>,
    settings: &Settings,
    without_root: Option<Remedy>,
) -> Codec<C> {
    let format = Format::from_name(settings.choice("format")).unwrap_or(Format::Parents);
    let reading = Reading::of_family(settings);
    let unordered =
        if without_root.is_some() { Unordered::RootedTree } else { Unordered::FreeTree };
    codec.with_unordered(unordered).with_files(
        Files::of_trees(settings, format),
        move |record, notes| {
            let tree = match without_root {
                Some(_) => rooted_tree(record, reading, without_root, notes)?,
                None => ranked_tree(record, reading, notes)?,
            };
            Ok(C::from_tree(tree.tree())?)
        },
    )
}
