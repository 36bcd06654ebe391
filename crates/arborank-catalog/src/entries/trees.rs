//! The families of ordered trees, which take any tree format.

use arborank_convert::{Format, TreeCode};
use arborank_core::{Family, TreeOrder};
use arborank_dyck::{ColexDyckWords, DyckTrees, DyckWord, DyckWords};
use arborank_eseq::{ESequence, ESequences};
use arborank_lmr::{LmrCode, LmrCodes, PathLines};
use arborank_phat::{
    DegreeSequence, DegreeSequences, LukasiewiczWords, PHatSequence, PHatSequences,
};
use arborank_pseq::{PSequence, PSequences};
use arborank_sizes::{SizeSequence, SizeSequences};
use arborank_zaks::{
    ColexXSequences, ColexZSequences, XSequence, XSequences, ZSequence, ZSequences,
};

use super::{Entry, Opened, length};
use crate::options::{Role, Settings};
use crate::plan::{Codec, Fit, Plan, TREE_FILES, tree_format, tree_formats};
use crate::{Flag, Observer, Result};

type New<F> = fn(usize, usize) -> Result<F, arborank_core::Error>;

const INTERNAL: Flag = Flag::n(&["internal"], "The number of internal nodes");
pub(super) const ARITY: Flag = Flag::k(&["arity"], "The number of children of each, at least 2");

const BY_LEAVES: (&str, &str) = ("a", "By the leaves of the subtrees, in preorder");
const BY_NODES: (&str, &str) = ("a", "By the nodes of the subtrees, in preorder");
pub(super) const BY_CHILDREN: (&str, &str) = ("b", "By the numbers of children, in preorder");

fn tree_order(settings: &Settings) -> TreeOrder {
    if settings.choice("order") == "a" { TreeOrder::A } else { TreeOrder::B }
}

pub(super) const DYCK: Entry = Entry::new(
    "dyck",
    "Dyck words, or ordered trees with n edges",
    &[
        Flag::n(&["semilength", "edges"], "The number of up steps, or of edges"),
        Flag::order(&[
            ("lex", "By the Dyck word, with d before u"),
            BY_NODES,
            BY_CHILDREN,
            ("colex", "By the positions of the up steps, the last first"),
        ]),
        tree_formats("dyck"),
    ],
    &["n=4"],
    dyck,
)
.with_limits("A-order ranks take at most 50000 edges.")
.with_file_flags(TREE_FILES);

fn dyck(settings: Settings, _: &Observer) -> Opened {
    // In B-order, the degrees have far longer blocks than the Dyck words, which other formats need.
    if settings.choice("order") == "b" && tree_format(&settings) != Format::Dyck {
        let codec = Codec::tree(&settings, Format::Degrees, None);
        return Plan::open(settings, codec, |fit| {
            Ok(LukasiewiczWords::new(fit.size("n", |code| length(code) - 1)?)?)
        });
    }
    let codec = Codec::tree(&settings, Format::Dyck, None);
    let edges = |fit: &mut Fit<'_, '_, DyckWord>| fit.size("n", DyckWord::semilength);
    match settings.choice("order") {
        "lex" => Plan::open(settings, codec, move |fit| Ok(DyckWords::new(edges(fit)?)?)),
        "colex" => Plan::open(settings, codec, move |fit| Ok(ColexDyckWords::new(edges(fit)?)?)),
        _ => {
            let order = tree_order(&settings);
            Plan::open(settings, codec, move |fit| {
                Ok(DyckTrees::new(edges(fit)?)?.with_order(order))
            })
        }
    }
}

pub(super) const KARY: Entry = Entry::new(
    "kary",
    "Trees whose n internal nodes have k children each",
    &[
        INTERNAL,
        ARITY,
        Flag::order(&[
            BY_CHILDREN,
            BY_NODES,
            ("colex", "By the positions of the internal nodes in preorder, the last first"),
        ]),
        tree_formats("x"),
    ],
    &["n=3; k=3"],
    kary,
)
.with_limits("A-order ranks take at most 50000 internal nodes and 2*10^6 nodes. For k > 2, colex ranks need k*n*n <= 10^8.")
.with_file_flags(TREE_FILES);

fn kary(settings: Settings, _: &Observer) -> Opened {
    let arity = settings.number("k");
    let order = settings.choice("order");
    let is_colex = order == "colex";
    match (order, tree_format(&settings)) {
        ("a", _) => {
            let codec = Codec::tree(&settings, Format::Sizes, arity);
            let sizes = |code: &SizeSequence| (code.internal_count(), code.arity());
            kary_plan(settings, codec, SizeSequences::new, sizes)
        }
        ("b", Format::P) => {
            let codec = Codec::own_tree(&settings, arity, PSequence::from_tree);
            let sizes = |code: &PSequence| (code.internal_count(), code.arity());
            kary_plan(settings, codec, PSequences::new, sizes)
        }
        (_, Format::Z) if let Some(arity) = arity => {
            let encode = |tree: &_| XSequence::from_tree(tree).map(|x| ZSequence::from(&x));
            let codec = Codec::own_tree(&settings, Some(arity), encode);
            let sizes = |code: &ZSequence| (code.internal_count(), None);
            if is_colex {
                kary_plan(settings, codec, ColexZSequences::new, sizes)
            } else {
                kary_plan(settings, codec, ZSequences::new, sizes)
            }
        }
        _ => {
            let codec = Codec::tree(&settings, Format::X, arity);
            let sizes = |code: &XSequence| (code.internal_count(), code.arity());
            if is_colex {
                kary_plan(settings, codec, ColexXSequences::new, sizes)
            } else {
                kary_plan(settings, codec, XSequences::new, sizes)
            }
        }
    }
}

/// `sizes` gives the internal nodes of a code, and its arity if it shows that.
fn kary_plan<F: Family + PartialEq>(
    settings: Settings,
    codec: Codec<F::Code>,
    new: New<F>,
    sizes: fn(&F::Code) -> (usize, Option<usize>),
) -> Opened {
    Plan::open(settings, codec, move |fit| {
        let shown = fit.code().map(sizes);
        let internal = fit.size_if_shown("n", |_| Some(shown?.0))?;
        // The single leaf has rank 0 at any arity.
        let arity = fit.size_if_shown("k", |_| shown?.1.or((shown?.0 == 0).then_some(2)))?;
        Ok(new(internal, arity)?)
    })
}

pub(super) const ORDERED: Entry = Entry::new(
    "ordered",
    "Ordered trees with n internal nodes and m leaves",
    &[
        INTERNAL,
        Flag::number("m", "M", "The number of leaves")
            .with_other_names(&["leaves"])
            .with_role(Role::Size),
        Flag::order(&[BY_LEAVES, BY_CHILDREN]),
        tree_formats("e"),
    ],
    &["n=3 m=3"],
    ordered,
)
.with_limits("A-order ranks need n*m*(n+m) <= 10^11.")
.with_file_flags(TREE_FILES);

fn ordered(settings: Settings, _: &Observer) -> Opened {
    let (order, format) = (tree_order(&settings), tree_format(&settings));
    match (order, format) {
        // With one leaf there is one tree, whose empty sequence only its family can read.
        (_, Format::PHat) if order == TreeOrder::B || settings.number("m") == Some(1) => {
            let codec = Codec::own_tree(&settings, None, PHatSequence::from_tree);
            let sizes =
                |code: &PHatSequence| (code.internal_count().unwrap_or(0), code.leaf_count());
            Plan::open(settings, codec, move |fit| {
                fit_ordered(fit, format, PHatSequences::new, sizes)
            })
        }
        (TreeOrder::B, _) => {
            let codec = Codec::tree(&settings, Format::Degrees, None);
            let sizes = |code: &DegreeSequence| (code.internal_count(), code.leaf_count());
            Plan::open(settings, codec, move |fit| {
                fit_ordered(fit, format, DegreeSequences::new, sizes)
            })
        }
        _ => {
            let codec = Codec::tree(&settings, Format::E, None);
            let sizes = |code: &ESequence| (code.internal_count(), code.leaf_count());
            Plan::open(settings, codec, move |fit| fit_ordered(fit, format, ESequences::new, sizes))
        }
    }
}

/// `sizes` gives the internal nodes and the leaves of a code.
fn fit_ordered<F: Family>(
    fit: &mut Fit<'_, '_, F::Code>,
    format: Format,
    new: New<F>,
    sizes: fn(&F::Code) -> (usize, usize),
) -> Result<F> {
    let (internal, leaves) = fit.code().map(sizes).unzip();
    let (internal, leaves) =
        (fit.size_if_shown("n", |_| internal)?, fit.size_if_shown("m", |_| leaves)?);
    if format == Format::PHat {
        // Its text can be far longer than the tree, so it has a limit of its own.
        PHatSequences::new(internal, leaves)?;
    }
    Ok(new(internal, leaves)?)
}

pub(super) const SCHROEDER: Entry = Entry::new(
    "schroeder",
    "Ordered trees with n leaves and no node of one child",
    &[
        Flag::n(&["leaves"], "The number of leaves"),
        Flag::order(&[BY_LEAVES, BY_CHILDREN]),
        tree_formats("lmr"),
    ],
    &["n=4"],
    schroeder,
)
.with_other_names(&["neuronal"])
.with_limits("Ranks take at most 50000 leaves in A-order, and 200000 in B-order.")
.with_file_flags(TREE_FILES);

fn schroeder(settings: Settings, _: &Observer) -> Opened {
    let (mut codec, order) = (Codec::tree(&settings, Format::Lmr, None), tree_order(&settings));
    if tree_format(&settings) == Format::SchroederPath {
        codec = codec.with_line_format(|| Box::new(PathLines));
    }
    Plan::open(settings, codec, move |fit| {
        Ok(LmrCodes::new(fit.size("n", LmrCode::leaf_count)?)?.with_order(order))
    })
}
