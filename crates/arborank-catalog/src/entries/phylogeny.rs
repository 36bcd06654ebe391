//! Unordered trees whose leaves are taxa.

use std::io::{BufRead, Write};
use std::sync::Arc;

use arborank_convert::Format;
use arborank_convert::newick::NewickTree;
use arborank_convert::text::Decoder;
use arborank_core::{Code, Family};
use arborank_phylo::{Phylogenies, Phylogeny, Taxa, tskit};
use arborank_work::Exclusive;

use super::{Entry, Opened};
use crate::files::{Reading, Stream, UNARY};
use crate::options::{Role, Settings};
use crate::plan::{
    Codec, Files, Fit, Notes, Plan, Subject, Unordered, code_of, ranked_tree, rooted_tree,
};
use crate::wording::{Remedy, flag, text};
use crate::{Error, ErrorKind, Flag, FlagKind, Input, Observer, Record, Result, Spelling, Value};

const SORT_TAXA: Flag = Flag::choice(
    "sort-taxa",
    "HOW",
    "How a tree's own labels are sorted to number them",
    &[
        ("simple", "By value if all are whole numbers, and else by their bytes: n10 before n2"),
        ("natural", "With the numbers in them compared by value: n2 before n10"),
    ],
)
.with_conflicts(&["taxa"]);

pub(super) const PHYLOGENY: Entry = Entry::new(
    "phylogeny",
    "Unordered trees whose n leaves are taxa",
    &[
        Flag::n(&["leaves"], "The number of taxa"),
        Flag::switch("binary", "Only fully resolved trees"),
        Flag::switch("unrooted", "Trees without a root"),
        Flag::new(
            "taxa",
            FlagKind::Names,
            "NAMES",
            "Names for 1..n, in this order: A,B,C, or @FILE with one a line [default: a tree's own \
             labels, sorted]",
        )
        .with_role(Role::Size),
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
    &["; n=4", "; taxa=d,b,c,a binary"],
    phylogeny,
)
.with_limits("Unless the trees are binary, all but listing from the start takes at most 4000 taxa.")
.with_file_flags(&[UNARY, SORT_TAXA]);

fn phylogeny(mut settings: Settings, observer: &Observer) -> Opened {
    let taxa =
        settings.get("taxa").map(|value| read_taxa(value, observer)).transpose()?.map(Arc::new);
    let (given, named) = (settings.number("n"), taxa.as_ref().map(|taxa| taxa.names().len()));
    if let (Some(leaves), Some(named)) = (given, named)
        && leaves != named
    {
        let [is, gives] = [format!(" is {leaves}, but "), format!(" gives {named} names")];
        return Err(Error::usage([flag("n"), text(is), flag("taxa"), text(gives)]));
    }
    if let Some(taxa) = &taxa {
        settings.set("taxa", taxa.names());
    }
    let (binary, unrooted) = (settings.is_chosen("binary"), settings.is_chosen("unrooted"));
    let family = move |leaves| -> Result<Phylogenies> {
        let family =
            if unrooted { Phylogenies::unrooted(leaves) } else { Phylogenies::rooted(leaves) }?;
        Ok(if binary { family.binary() } else { family })
    };
    let (codec, format) = match settings.choice("format") {
        "newick" => (newick(family(0)?, taxa.clone()), Format::Newick),
        _ if unrooted => {
            return Err(Error::usage(Remedy::choice(
                "format",
                "tskit",
                "is only for rooted trees",
            )));
        }
        _ => (tskit(given.or(named), taxa.clone()), Format::Parents),
    };
    let numbering = Numbering {
        reading: Reading::of_family(&settings),
        taxa,
        natural: settings.choice("sort-taxa") == "natural",
        unrooted,
    };
    let files = Files::of_trees(&settings, format);
    let unordered = if unrooted { Unordered::FreeTree } else { Unordered::RootedTree };
    let codec = codec
        .with_unordered(unordered)
        .with_files(files, move |record, notes| numbering.code(record, notes));
    let make = move |fit: &mut Fit<'_, '_, Phylogeny>| {
        let leaves = match fit.names("taxa") {
            Some(names) => given.unwrap_or(names.len()),
            None => fit.size("n", Phylogeny::leaf_count).map_err(|_| missing_size())?,
        };
        family(leaves)
    };
    // Binary trees have no table, and so a far higher limit.
    let advise = move |tree: &Phylogeny, _: &Notes, error: &Error| {
        let is_binary =
            || family(tree.leaf_count()).is_ok_and(|all| all.binary().check(tree).is_ok());
        let helps = !binary && (error.is_past_limit() || error.is_out_of_memory()) && is_binary();
        helps.then(|| Remedy::switch("binary", "ranks it among the binary trees").into())
    };
    Plan::draft(settings, codec, make)
        .with_longest(|all| 2 * all.leaf_count() as u64)
        .with_advice(advise)
        .open()
}

fn missing_size() -> Error {
    Error::missing_size([flag("n"), text(" or "), flag("taxa")])
}

fn read_taxa(value: &Value, observer: &Observer) -> Result<Taxa> {
    let Some(path) = value.as_text().and_then(|text| text.strip_prefix('@')) else {
        return Ok(Taxa::new(value.listed_names())?);
    };
    let Stream { place, bytes, .. } = Input::open(path)?.start_list(observer)?;
    let mut names = Vec::new();
    for (line, number) in Decoder::new(bytes).lines().zip(1..) {
        let line =
            line.map_err(|error| Error::from(ErrorKind::Input(error)).at(place.at_line(number)))?;
        names.extend(Some(line.trim().to_owned()).filter(|name| !name.is_empty()));
    }
    Taxa::new(names).map_err(|error| Error::from(error).at(place))
}

/// How the leaves of a labelled tree become the taxa 1 to n.
struct Numbering {
    reading: Reading,
    taxa: Option<Arc<Taxa>>,
    natural: bool,
    unrooted: bool,
}

impl Numbering {
    fn code(&self, record: Record, notes: &mut Notes) -> Result<Phylogeny> {
        let tree = if self.unrooted {
            ranked_tree(record, self.reading, notes)?
        } else {
            rooted_tree(
                record,
                self.reading,
                Some(Remedy::switch("unrooted", "ignores the root")),
                notes,
            )?
        };
        let code = code_of(&tree, |tree| match &self.taxa {
            Some(taxa) => Phylogeny::from_newick(tree, taxa),
            None if self.natural || notes.wants_sizes() => {
                let sorted = Taxa::from_newick(tree)?;
                let taxa = if self.natural { sorted.sorted_naturally() } else { sorted };
                notes.shown.set("taxa", taxa.names());
                Phylogeny::from_newick(tree, &taxa)
            }
            None => Phylogeny::try_from(tree),
        })?;
        if self.taxa.is_none() {
            notes.remarks.taxa(fingerprint(&tree));
        }
        Ok(if self.unrooted { code.unrooted() } else { code })
    }
}

/// A number that depends on the set of leaf labels, and not on their order.
fn fingerprint(tree: &NewickTree) -> u64 {
    // FNV-1a, with the high half folded in so that sums of hashes do not coincide.
    let hash = |label: &str| {
        let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        let hash = label.bytes().fold(0xcbf2_9ce4_8422_2325, step);
        (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
    };
    let leaves = tree.tree().preorder().filter(|node| node.is_leaf());
    leaves.filter_map(|leaf| tree.label(leaf.index())).map(hash).fold(0, u64::wrapping_add)
}

/// `kind` says whether the trees are rooted and binary. Its size does not matter.
fn newick(kind: Phylogenies, taxa: Option<Arc<Taxa>>) -> Codec<Phylogeny> {
    let listed = taxa.clone();
    let codec = Codec::newick().with_line_format(move || kind.line_format(listed.clone()));
    let Some(taxa) = taxa else {
        return codec.with_print_ranked(|tree: &Phylogeny, ranked, out| {
            match ranked.sizes().get("taxa").and_then(Value::as_names) {
                Some(names) => tree.write_named(&Taxa::new(names)?, out)?,
                None => tree.write_text(out),
            }
            Ok(())
        });
    };
    codec.with_print(move |tree: &Phylogeny, out| Ok(tree.write_named(&taxa, out)?))
}

/// tskit's tables for the size that was needed last.
#[derive(Clone, Default)]
struct Tskit(Arc<Exclusive<Option<SizedRanker>>>);

type SizedRanker = (usize, Arc<tskit::Ranker>);

impl Tskit {
    fn ranker(&self, leaves: usize) -> Result<Arc<tskit::Ranker>> {
        self.0.with(|last| match last {
            Some((known, ranker)) if *known == leaves => Ok(ranker.clone()),
            _ => Ok(last.insert((leaves, tskit::Ranker::new(leaves)?.into())).1.clone()),
        })
    }

    fn parse(&self, text: &str, leaves: Option<usize>) -> Result<Phylogeny> {
        let (leaves, rank) = (leaves.ok_or_else(missing_size)?, text.parse()?);
        Ok(self.ranker(leaves)?.unrank(&rank)?)
    }
}

fn tskit(leaves: Option<usize>, taxa: Option<Arc<Taxa>>) -> Codec<Phylogeny> {
    let tables = Tskit::default();
    let (parser, printer) = (tables.clone(), tables.clone());
    Codec::new(Spelling::Text)
        .with_parse(move |text| parser.parse(text, leaves))
        .with_print(move |tree, out| {
            write!(out, "{}", printer.ranker(tree.leaf_count())?.rank(tree)?).map_err(Error::output)
        })
        .with_subject(move |text| {
            let tree = tables.parse(text, leaves)?;
            let numbers =
                || Taxa::new((1..=tree.leaf_count()).map(|taxon| taxon.to_string())).map(Arc::new);
            let taxa = taxa.clone().map_or_else(numbers, Ok)?;
            Ok(Subject::Record(Record::Newick(tree.to_newick(&taxa)?)))
        })
}
