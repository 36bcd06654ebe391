//! Unordered trees whose leaves are taxa.

use std::sync::Arc;

use arborank_convert::Format;
use arborank_convert::newick::NewickTree;
use arborank_core::{Code, Family};
use arborank_phylo::{Phylogenies, Phylogeny, Resolutions, Taxa};

use super::taxa::{LEAVES, Numbering, SORT_TAXA, TAXA};
use super::tskit::tskit;
use super::{Entry, Opened, taxa};
use crate::files::{Reading, UNARY, constraint_flag, read_constraint};
use crate::options::Settings;
use crate::plan::{Codec, Files, Fit, Notes, Plan, Unordered, ranked_tree, rooted_tree};
use crate::wording::Remedy;
use crate::{Error, Flag, Observer, Place, Result, Value, Warning, WarningKind};

const UNROOTED: Remedy = Remedy::switch("unrooted", "ignores the root");

pub(super) const PHYLOGENY: Entry = Entry::new(
    "phylogeny",
    "Unordered trees whose n leaves are taxa",
    &[
        LEAVES,
        Flag::switch("binary", "Only fully resolved trees"),
        Flag::switch("unrooted", "Trees without a root"),
        TAXA,
        constraint_flag(
            "Only the trees with each clade of this one, or unrooted each split: Newick, or @FILE. Further taxa may go \
             anywhere",
        ),
        Flag::format(&[
            (
                "newick",
                "Newick. The order of children is ignored, and so is the root of an unrooted tree",
            ),
            (
                "tskit",
                "The shape rank and label rank of tskit, for rooted trees of up to 2000 taxa",
            ),
        ]),
    ],
    &["; n=4", "; taxa=d,b,c,a binary", "; constraint=((1,3,4),2) n=5"],
    phylogeny,
)
.with_limits("Unless the trees are binary, all but listing from the start takes at most 4000 taxa. With a constraint that limit is on the children of a polytomy, or if there are further taxa, 1000 on those children and on those taxa.")
.with_file_flags(&[UNARY, SORT_TAXA]);

/// Which phylogenies are meant, whatever their taxa.
#[derive(Clone, Copy)]
struct Kind {
    is_binary: bool,
    is_unrooted: bool,
}

impl Kind {
    fn on(self, leaves: usize) -> Result<Phylogenies> {
        let family = if self.is_unrooted {
            Phylogenies::unrooted(leaves)
        } else {
            Phylogenies::rooted(leaves)
        }?;
        Ok(if self.is_binary { family.binary() } else { family })
    }
}

fn phylogeny(mut settings: Settings, observer: &Observer) -> Opened {
    let numbering = Numbering::read(&mut settings, observer)?;
    let kind = Kind {
        is_binary: settings.is_chosen("binary"),
        is_unrooted: settings.is_chosen("unrooted"),
    };
    if let Some((constraint, place)) = read_constraint(&settings, observer)? {
        if constraint.is_rooted() == Some(false) && !kind.is_unrooted {
            observer
                .warn(Warning::from(WarningKind::Unrooted).at(place.clone()).with_remedy(UNROOTED));
        }
        return resolutions(settings, kind, numbering, (constraint, place));
    }
    let codec =
        codec(&settings, kind, numbering.clone(), newick(kind.on(0)?, numbering.taxa.clone()))?;
    let make = move |fit: &mut Fit<'_, '_, Phylogeny>| {
        kind.on(numbering.leaf_count(fit, Phylogeny::leaf_count)?)
    };
    // Binary trees have no table, and so a far higher limit.
    let advise = move |tree: &Phylogeny, _: &Notes, error: &Error| {
        let is_binary =
            || kind.on(tree.leaf_count()).is_ok_and(|all| all.binary().check(tree).is_ok());
        let helps =
            !kind.is_binary && (error.is_past_limit() || error.is_out_of_memory()) && is_binary();
        helps.then(|| Remedy::switch("binary", "ranks it among the binary trees").into())
    };
    Plan::draft(settings, codec, make)
        .with_longest(|all| 2 * all.leaf_count() as u64)
        .with_advice(advise)
        .open()
}

/// The codec of the settings, given the one for Newick.
fn codec(
    settings: &Settings,
    kind: Kind,
    numbering: Numbering,
    newick: Codec<Phylogeny>,
) -> Result<Codec<Phylogeny>> {
    let (codec, format) = match settings.choice("format") {
        "newick" => (newick, Format::Newick),
        _ if kind.is_unrooted => {
            return Err(Error::usage(Remedy::choice(
                "format",
                "tskit",
                "is only for rooted trees",
            )));
        }
        _ => (tskit(numbering.clone()), Format::Parents),
    };
    let (reading, unordered) = (
        Reading::of_family(settings),
        if kind.is_unrooted { Unordered::FreeTree } else { Unordered::RootedTree },
    );
    Ok(codec.with_unordered(unordered).with_files(
        Files::of_trees(settings, format),
        move |record, notes| {
            let tree = match kind.is_unrooted {
                true => ranked_tree(record, reading, notes)?,
                false => rooted_tree(record, reading, Some(UNROOTED), notes)?,
            };
            let code = numbering.code(&tree, Phylogeny::from_newick, notes)?;
            Ok(if kind.is_unrooted { code.unrooted() } else { code })
        },
    ))
}

fn resolutions(
    mut settings: Settings,
    kind: Kind,
    numbering: Numbering,
    (tree, place): (NewickTree, Place),
) -> Opened {
    let mut constraint = NewickTree::from(tree.tree().clone());
    for leaf in tree.tree().preorder().filter(|node| node.is_leaf()) {
        constraint.set_label(leaf.index(), tree.label(leaf.index()).unwrap_or_default());
    }
    settings.set("constraint", constraint.to_string());
    let sorted =
        numbering.sorted(&constraint).map_err(|error| Error::from(error).at(place.clone()))?;
    // A line of JSON does not say how labels were sorted, so it names them.
    if numbering.is_natural && numbering.leaves.is_none_or(|leaves| leaves == sorted.names().len())
    {
        settings.remove("sort-taxa");
        settings.set("taxa", sorted.names());
    }
    let family = Arc::new(move |known: [Option<&Value>; 2]| {
        let taxa = match (known[0].and_then(Value::as_names), known[1].and_then(Value::as_number)) {
            (Some(names), _) => Taxa::new(names)?,
            (None, Some(leaves)) if leaves != sorted.names().len() => taxa::numbers(leaves)?,
            (None, _) => sorted.clone(),
        };
        Resolutions::new(kind.on(taxa.names().len())?, &constraint, &taxa).map_err(|error| {
            let remedy = known[0].is_none().then_some(Remedy::flag("taxa", "names them all"));
            Error::from(error).at(place.clone()).with_remedy(remedy)
        })
    });
    const SIZES: [&str; 2] = ["taxa", "n"];
    let given = SIZES.map(|name| settings.get(name).cloned());
    let own = family(given.each_ref().map(Option::as_ref))?;

    let (taxa, listed, of_record) = (Arc::new(own.taxa().clone()), own.clone(), family.clone());
    let numbering =
        Numbering { leaves: Some(own.leaf_count()), taxa: Some(taxa.clone()), is_natural: false };
    let newick = Codec::newick()
        .with_line_format(move || listed.line_format())
        .with_print(move |tree: &Phylogeny, out| Ok(tree.write_named(&taxa, out)?));
    let (printed, sizes) = (own.clone(), given.clone());
    let newick = newick.with_print_ranked(move |tree, ranked, out| {
        let known = [0, 1].map(|at| sizes[at].as_ref().or(ranked.sizes().get(SIZES[at])));
        let is_own = known == sizes.each_ref().map(Option::as_ref);
        Ok(tree.write_named(if is_own { printed.clone() } else { of_record(known)? }.taxa(), out)?)
    });
    // A line of JSON may bring further taxa.
    let make = move |fit: &mut Fit<'_, '_, Phylogeny>| {
        let known = [fit.names("taxa").map(Value::from), fit.number("n").map(Value::from)];
        if known == given { Ok(own.clone()) } else { family(known.each_ref().map(Option::as_ref)) }
    };
    let codec = codec(&settings, kind, numbering, newick)?;
    Plan::draft(settings, codec, make).with_longest(|family| 2 * family.leaf_count() as u64).open()
}

/// `kind` says whether the trees are rooted and binary. Its size does not matter.
fn newick(kind: Phylogenies, taxa: Option<Arc<Taxa>>) -> Codec<Phylogeny> {
    let listed = taxa.clone();
    let codec = Codec::newick().with_line_format(move || kind.line_format(listed.clone()));
    let Some(taxa) = taxa else {
        return codec.with_print_ranked(|tree: &Phylogeny, ranked, out| {
            match taxa::of_record(ranked)? {
                Some(taxa) => tree.write_named(&taxa, out)?,
                None => tree.write_text(out),
            }
            Ok(())
        });
    };
    codec.with_print(move |tree: &Phylogeny, out| Ok(tree.write_named(&taxa, out)?))
}
