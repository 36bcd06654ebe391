//! The list of jobs, one file each.

mod bench;
mod ci;
mod cluster;
mod constrained;
mod consumers;
mod dask;
mod deep;
mod features;
mod fuzz;
mod grammar;
mod layers;
mod nauty;
mod package;
mod parsers;
mod parsimony;
mod python;
mod python_peers;
mod semver;
mod snapshot;
mod tskit;
mod vienna;

use anyhow::Result;

/// The chores of the Arborank workspace.
#[derive(clap::Parser)]
#[command(bin_name = "cargo xtask")]
pub(crate) enum Job {
    /// Run every check that a change must pass
    Ci(ci::Args),
    /// Run the tests optimised, with debug assertions, and at their full sizes
    Deep(deep::Args),
    /// Compare the snapshots with what the code gives today, or update them
    Snapshot(snapshot::Args),
    /// Run the benchmarks, each beside its baseline
    Bench(bench::Args),
    /// Check that each crate depends only on what its layer may
    Layers,
    /// Check that each crate builds with no feature, and with each feature alone
    Features,
    /// Package the crates, then use the packages and the binary as a stranger would
    Package,
    /// Check that the public API has lost nothing since a commit
    Semver(semver::Args),
    /// Run the Snakemake workflow of docs/cluster, kill a shard, and resume
    Cluster,
    /// Build the Python package, and run its tests, ruff, mypy and stubtest
    Python(python::Args),
    /// Time the Python package beside passagemath, itertools, SymPy, NetworkX and phylo2vec
    PythonPeers,
    /// Run the manual's sum on a local Dask cluster, and kill a worker
    Dask,
    /// Time the RNA spaces beside ViennaRNA, and check that the two agree
    Vienna,
    /// Check that other programs read the structures and trees that Arborank writes
    Consumers(consumers::Args),
    /// Fuzz the parsers with cargo-fuzz
    Fuzz(fuzz::Args),
    /// Time the parsimony searches beside PHYLIP and phangorn, and on one and two threads
    Parsimony(parsimony::Args),
    /// Compare the ranks of trees with tskit's, and time them
    Tskit,
    /// Time grammars and patterns beside NLTK, usainboltz and fte
    Grammar,
    /// Hand balanced samples of grammars to Lark, abnf and ANTLR, and compare them with those of Hypothesis
    Parsers(parsers::Args),
    /// Compare spanning trees with NetworkX's and resolutions with tskit's, and time them
    Constrained,
    /// Compare free trees with those of nauty's gentreeg and of NetworkX, and time them
    Nauty,
}

impl Job {
    pub(crate) fn run(self) -> Result<()> {
        match self {
            Self::Ci(args) => ci::run(&args),
            Self::Deep(args) => deep::run(&args),
            Self::Snapshot(args) => snapshot::run(&args),
            Self::Bench(args) => bench::run(&args),
            Self::Layers => layers::run(),
            Self::Features => features::run(),
            Self::Package => package::run(),
            Self::Semver(args) => semver::run(&args),
            Self::Cluster => cluster::run(),
            Self::Python(args) => python::run(&args),
            Self::PythonPeers => python_peers::run(),
            Self::Dask => dask::run(),
            Self::Vienna => vienna::run(),
            Self::Consumers(args) => consumers::run(args),
            Self::Fuzz(args) => fuzz::run(&args),
            Self::Parsimony(args) => parsimony::run(&args),
            Self::Tskit => tskit::run(),
            Self::Grammar => grammar::run(),
            Self::Parsers(args) => parsers::run(&args),
            Self::Constrained => constrained::run(),
            Self::Nauty => nauty::run(),
        }
    }
}
