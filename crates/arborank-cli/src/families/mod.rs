//! The families of the command line.
//!
//! A family is a struct of its flags that implements [`Flags`], and one entry in the list below. Every
//! verb then works on it.

mod classic;
mod notation;
mod paths;
mod phylo;
mod plan;
mod rna;
mod space;
mod trees;

use anyhow::Result;
use clap::{Args, Subcommand};

pub(crate) use notation::Notation;
pub(crate) use plan::{Codec, Plan, size};
pub(crate) use rna::Entry;
pub(crate) use space::{Entries, Range, Rank, Space};

/// The flags of one family: its size, and its `--order` and `--format` if it has a choice.
pub(crate) trait Flags: Args {
    /// The family that the flags describe. They may leave its size to each code.
    fn open(self) -> Result<Box<dyn Space>>;

    /// What the codes are to `draw`, if they have a picture.
    fn notation(&self) -> Result<Option<Notation>> {
        Ok(None)
    }
}

macro_rules! families {
    ($($(#[$about:meta])* $name:ident($flags:ty),)*) => {
        /// A family's flags, together with those of the verb `V`.
        #[derive(Subcommand)]
        pub(crate) enum Family<V: Args> {
            $($(#[$about])* $name {
                #[command(flatten, next_help_heading = "Family")]
                flags: $flags,
                #[command(flatten, next_help_heading = None)]
                verb: V,
            },)*
        }

        impl<V: Args> Family<V> {
            pub(crate) fn notation(&self) -> Result<Option<Notation>> {
                match self {
                    $(Self::$name { flags, .. } => flags.notation(),)*
                }
            }

            pub(crate) fn open(self) -> Result<(Box<dyn Space>, V)> {
                match self {
                    $(Self::$name { flags, verb } => Ok((flags.open()?, verb)),)*
                }
            }
        }
    };
}

families! {
    /// Dyck words, or ordered trees with n edges
    Dyck(trees::Dyck),
    /// Trees whose n internal nodes have k children each
    Kary(trees::Kary),
    /// Ordered trees with n internal nodes and m leaves
    Ordered(trees::Ordered),
    /// Ordered trees with n leaves and no node of one child
    #[command(visible_alias = "neuronal")]
    Schroeder(trees::Schroeder),
    /// Motzkin paths of n steps
    Motzkin(paths::Motzkin),
    /// Motzkin paths of n steps, with two colours of horizontal step
    Motzkin2(paths::Motzkin2),
    /// Paths of n up and n down steps that may go below the axis
    GrandDyck(paths::GrandDyck),
    /// Nested RNA secondary structures of a sequence or a length
    #[command(after_help = rna::HELP)]
    Rna(rna::Rna),
    /// Subsets of 1..n
    Subsets(classic::Subsets),
    /// Choices of k elements of 1..n
    Combinations(classic::Combinations),
    /// Choices of k elements of 1..n, with repetition
    Multicombinations(classic::Multicombinations),
    /// Ways to write n as a sum of k positive parts
    Compositions(classic::Compositions),
    /// Ways to write n as a sum of parts that each go from 0 to a bound
    BoundedCompositions(classic::BoundedCompositions),
    /// Permutations of 1..n
    Permutations(classic::Permutations),
    /// Arrangements of given numbers of copies of 1, 2, ...
    MultisetPermutations(classic::MultisetPermutations),
    /// Unrooted trees on the nodes 1..n
    #[command(alias = "labeled")]
    Labelled(classic::Labelled),
    /// Rooted, unordered trees with n leaves, in the order of tskit
    Shapes(phylo::Shapes),
    /// Unordered trees whose n leaves are taxa
    Phylogeny(phylo::Phylogeny),
}
