//! The families of unordered trees.

use std::cell::OnceCell;
use std::io::{BufRead, Write};
use std::path::Path;
use std::sync::{Arc, OnceLock};

use anyhow::Result;
use arborank_convert::text::Decoder;
use arborank_core::{Code, Error};
use arborank_phylo::{Phylogenies, Shape, Taxa, tskit};
use clap::{Args, ValueEnum};

use super::{Codec, Flags, Notation, Plan, Space, size};
use crate::failure::{Usage, at};
use crate::io::Input;

type Tree = arborank_phylo::Phylogeny;

#[derive(Args)]
pub(crate) struct Shapes {
    /// The number of leaves. All but listing from the start is limited to 2000
    #[arg(short = 'n', long, value_name = "N")]
    leaves: Option<usize>,
    /// How a tree is written. Labels and the order of children are ignored
    #[arg(long = "format", default_value = "newick", value_parser = ["newick"], value_name = "F")]
    _format: String,
}

impl Flags for Shapes {
    fn notation(&self) -> Result<Option<Notation>> {
        Ok(Some(Notation::Newick))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        Plan::open(Codec::Native, move |code| {
            Ok(arborank_phylo::Shapes::new(size("-n", self.leaves, code.map(Shape::leaf_count))?)?)
        })
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Newick. The order of children is ignored, and so is the root with --unrooted
    Newick,
    /// The shape rank and label rank of tskit, for rooted trees of up to 2000 taxa
    Tskit,
}

#[derive(Args)]
pub(crate) struct Phylogeny {
    /// The number of taxa. Without --binary, all but listing from the start is limited to 4000
    #[arg(short = 'n', long, value_name = "N")]
    leaves: Option<usize>,
    /// Only fully resolved trees
    #[arg(long)]
    binary: bool,
    /// Trees without a root
    #[arg(long)]
    unrooted: bool,
    /// Names for 1..n, in this order: A,B,C, or @FILE with one a line [default: a tree's own labels,
    /// sorted]
    #[arg(long, value_name = "NAMES")]
    taxa: Option<String>,
    /// How a tree is written
    #[arg(long, value_enum, default_value = "newick", value_name = "F")]
    format: Format,
    /// What `--taxa` names, once it is read. It may be a pipe.
    #[arg(skip)]
    names: OnceCell<Taxa>,
    #[arg(skip)]
    tskit: Tskit,
}

/// tskit's tables, which are built when a tree is first read or printed.
#[derive(Clone, Default)]
struct Tskit(Arc<OnceLock<Result<tskit::Ranker, Error>>>);

impl Tskit {
    fn ranker(&self, leaves: usize) -> Result<&tskit::Ranker, Error> {
        self.0.get_or_init(|| tskit::Ranker::new(leaves)).as_ref().map_err(Error::clone)
    }

    fn read(&self, leaves: usize, text: &str) -> Result<Tree> {
        let rank = text.parse()?;
        Ok(self.ranker(leaves)?.unrank(&rank)?)
    }

    fn codec(self, leaves: usize) -> Codec<Tree> {
        let printer = self.clone();
        Codec::custom(
            move |text| self.read(leaves, text),
            move |tree, out| Ok(write!(out, "{}", printer.ranker(leaves)?.rank(tree)?)?),
        )
    }
}

impl Phylogeny {
    /// The names that the flags give, and the number of taxa.
    fn taxa(&self) -> Result<(Option<Taxa>, Option<usize>)> {
        if let (Some(argument), None) = (&self.taxa, self.names.get()) {
            _ = self.names.set(read_taxa(argument)?);
        }
        let taxa = self.names.get().cloned();
        let named = taxa.as_ref().map(|taxa| taxa.names().len());
        if let (Some(leaves), Some(named)) = (self.leaves, named)
            && leaves != named
        {
            return Err(Usage(format!("-n is {leaves}, but --taxa gives {named} names")).into());
        }
        Ok((taxa, self.leaves.or(named)))
    }
}

impl Flags for Phylogeny {
    fn notation(&self) -> Result<Option<Notation>> {
        if self.format == Format::Newick {
            return Ok(Some(Notation::Newick));
        }
        let (taxa, leaves) = self.taxa()?;
        let leaves = size("-n", leaves, None)?;
        let tskit = self.tskit.clone();
        tskit.ranker(leaves)?;
        let taxa =
            taxa.map_or_else(|| Taxa::new((1..=leaves).map(|taxon| taxon.to_string())), Ok)?;
        let read = move |text: &str| Ok(tskit.read(leaves, text)?.to_newick(&taxa)?);
        Ok(Some(Notation::Labelled(Box::new(read))))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        let (taxa, leaves) = self.taxa()?;
        let codec = match (self.format, self.unrooted) {
            (Format::Tskit, true) => {
                return Err(Usage("--format tskit is only for rooted trees".into()).into());
            }
            (Format::Tskit, false) => self.tskit.codec(size("-n", leaves, None)?),
            (Format::Newick, false) if taxa.is_none() => Codec::Native,
            (Format::Newick, unrooted) => newick_codec(taxa, unrooted),
        };
        Plan::open(codec, move |code| {
            let new = if self.unrooted { Phylogenies::unrooted } else { Phylogenies::rooted };
            let family = new(size("-n or --taxa", leaves, code.map(Tree::leaf_count))?)?;
            Ok(if self.binary { family.binary() } else { family })
        })
    }
}

fn read_taxa(argument: &str) -> Result<Taxa> {
    let Some(path) = argument.strip_prefix('@') else {
        return Ok(Taxa::new(argument.split(',').map(str::trim))?);
    };
    let Input { name, bytes } = Input::open_list(Path::new(path))?;
    let mut names = Vec::new();
    for (line, number) in Decoder::new(bytes).lines().zip(1..) {
        let line = line.map_err(|error| at(format_args!("{name}, line {number}"), error))?;
        names.extend(Some(line.trim().to_owned()).filter(|name| !name.is_empty()));
    }
    Taxa::new(names).map_err(|error| at(name, error))
}

fn newick_codec(taxa: Option<Taxa>, unrooted: bool) -> Codec<Tree> {
    let taxa = taxa.map(Arc::new);
    let names = taxa.clone();
    let read = move |text: &str| {
        let tree = match &taxa {
            Some(taxa) => taxa.parse(text)?,
            None => text.parse::<Tree>()?,
        };
        Ok(if unrooted { tree.unrooted() } else { tree })
    };
    Codec::custom(read, move |tree: &Tree, out| {
        match &names {
            Some(names) => tree.write_named(names, out)?,
            None => tree.write_text(out),
        }
        Ok(())
    })
}
