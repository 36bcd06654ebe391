//! The families of unordered trees.

use std::io::{BufRead, Write};
use std::path::Path;
use std::sync::{Arc, LazyLock};

use anyhow::Result;
use arborank_convert::text::Decoder;
use arborank_core::Code;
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
}

impl Phylogeny {
    /// The names that the flags give, and the number of taxa.
    fn taxa(&self) -> Result<(Option<Taxa>, Option<usize>)> {
        let taxa = self.taxa.as_deref().map(read_taxa).transpose()?;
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
        let ranker = tskit::Ranker::new(leaves)?;
        let taxa =
            taxa.map_or_else(|| Taxa::new((1..=leaves).map(|taxon| taxon.to_string())), Ok)?;
        let read = move |text: &str| Ok(ranker.unrank(&text.parse()?)?.to_newick(&taxa)?);
        Ok(Some(Notation::Labelled(Box::new(read))))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        let (taxa, leaves) = self.taxa()?;
        let codec = match (self.format, self.unrooted) {
            (Format::Tskit, true) => {
                return Err(Usage("--format tskit is only for rooted trees".into()).into());
            }
            (Format::Tskit, false) => tskit_codec(size("-n", leaves, None)?),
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

fn tskit_codec(leaves: usize) -> Codec<Tree> {
    // Its tables are built only if a tree is read or printed.
    let reader = Arc::new(LazyLock::new(move || tskit::Ranker::new(leaves)));
    let printer = Arc::clone(&reader);
    Codec::custom(
        move |text| {
            let rank = text.parse()?;
            Ok(Result::as_ref(&reader).map_err(Clone::clone)?.unrank(&rank)?)
        },
        move |tree, out| {
            let rank = Result::as_ref(&printer).map_err(Clone::clone)?.rank(tree)?;
            Ok(write!(out, "{rank}")?)
        },
    )
}
