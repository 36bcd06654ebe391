//! `arborank convert`.

mod source;
mod target;

use std::path::PathBuf;

use anyhow::Result;
use arborank_convert::newick::NewickTree;
use arborank_convert::{Format, Tree, rna};
use clap::ValueEnum;
use clap::builder::TypedValueParser;

use self::target::Target;
use crate::io::{Input, MAX_LINE, Output};
use crate::names::one_of;

pub(super) const HELP: &str = "\
Without --from, RNA, Newick and NEXUS files are recognised by their content. Files may be gzipped. A \
structure and a tree convert by Waterman's bijection.

Examples:
  arborank convert trna.ct --to dot-bracket
  arborank convert rrna.bpseq --to newick --pseudoknots remove
  echo uduududd | arborank convert --from dyck --to partition
  echo 1 3 5 | arborank convert --from z -k 3 --to x

Limits: lines of 256 MiB, codes of 200000000 symbols, structures of 100000000 bases, and Newick trees of \
10000000 nodes.";

/// A format of any kind. `dot-bracket` and `newick` are those that keep names and labels.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Tree(Format),
    Rna(rna::Format),
    Newick,
    Nexus,
}

impl Kind {
    fn all() -> impl Iterator<Item = (&'static str, Self)> {
        let plain = Format::ALL
            .iter()
            .filter(|format| ![Format::Newick, Format::DotBracket].contains(format));
        let rna = rna::Format::ALL.iter().map(|&format| (format.name(), Self::Rna(format)));
        let labelled = [("newick", Self::Newick), ("nexus", Self::Nexus)];
        rna.chain(labelled).chain(plain.map(|&format| (format.name(), Self::Tree(format))))
    }

    fn parser() -> impl TypedValueParser<Value = Self> {
        let find = |name: &str| Self::all().find(|&(own, _)| own == name).map(|(_, kind)| kind);
        one_of(Self::all().map(|(name, _)| name), find)
    }
}

/// One object on its way, with all that its source knew.
pub(super) enum Item {
    Tree(Tree),
    Labelled(NewickTree),
    Record(rna::Record),
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Pseudoknots {
    /// Keep them. A tree or a rank cannot hold them
    Keep,
    /// Keep a largest nested subset of the pairs
    Remove,
}

impl Pseudoknots {
    pub(crate) fn apply(self, record: rna::Record) -> Result<rna::Record> {
        Ok(if self == Self::Remove { record.without_pseudoknots()? } else { record })
    }
}

#[derive(clap::Args)]
pub(crate) struct Flags {
    /// The format to write
    #[arg(long, value_name = "F", value_parser = Kind::parser())]
    to: Kind,
    #[command(flatten)]
    reading: Reading,
}

/// Which files to read, and how.
#[derive(clap::Args)]
pub(super) struct Reading {
    /// The files to read
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    /// The format to read: any that 'convert' writes
    #[arg(long, value_name = "F", value_parser = Kind::parser(), hide_possible_values = true)]
    from: Option<Kind>,
    /// The number of children that every internal node must have. Reading z needs it
    #[arg(short = 'k', long, value_name = "K", value_parser = clap::value_parser!(u32).range(2..))]
    arity: Option<u32>,
    /// What to do with crossing pairs
    #[arg(long, value_enum, default_value = "keep", value_name = "WHAT")]
    pseudoknots: Pseudoknots,
    /// Give each sequence of a Stockholm alignment its own structure, in place of the consensus
    #[arg(long)]
    per_sequence: bool,
}

impl Reading {
    /// The format of each line, if the files have one tree a line and no labels.
    pub(super) fn tree_format(&self) -> Option<Format> {
        if let Some(Kind::Tree(format)) = self.from { Some(format) } else { None }
    }

    /// Hands each object of each file to `handle`. Any error gains its place. A tree without labels
    /// may take `max_line` bytes.
    pub(super) fn each(
        &self,
        max_line: usize,
        mut handle: impl FnMut(Item) -> Result<()>,
    ) -> Result<()> {
        let mut handle = |item| match item {
            Item::Record(record) => handle(Item::Record(self.pseudoknots.apply(record)?)),
            item => handle(item),
        };
        self.files
            .iter()
            .try_for_each(|path| source::read(Input::open_list(path)?, self, max_line, &mut handle))
    }
}

pub(super) fn run(flags: &Flags, out: &mut Output) -> Result<()> {
    let mut target = Target::new(flags, out)?;
    flags.reading.each(MAX_LINE, |item| target.write(item))?;
    target.finish()
}
