//! `arborank sample`.

use anyhow::Result;
use arborank_catalog::Seed;
use clap::{ArgMatches, Args};

use super::Verb;
use crate::flags::{FolderFlag, Purpose, ReadsFiles, on_families, open_for};
use crate::io::{Output, Progress};

pub(super) const VERB: Verb = Verb {
    name: "sample",
    about: "Print members drawn exactly uniformly",
    after_help: HELP,
    define: |verb| on_families(verb, ReadsFiles::No, Flags::augment_args),
    run,
};

const HELP: &str = "\
A seed gives the same members on every platform, thread count, build and release, and more samples \
only add to them.

Examples:
  arborank sample dyck -n 1000000
  arborank sample kary -n 6 -k 3 --format newick --samples 3 --seed 1
  arborank sample grammar --rules JSON.g4 -n 1..60 --balance --samples 500 --output-dir inputs

Limits: codes of 200000000 symbols.";

#[derive(clap::Args)]
struct Flags {
    /// The number of independent draws
    #[arg(long, value_name = "N", default_value_t = 1)]
    samples: u64,
    /// A number below 2^64 [default: a random key from the system]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// For a grammar or a pattern: weigh the alternatives so that each turns up often, and make each size equally likely
    #[arg(long)]
    balance: bool,
    /// For a grammar or a pattern: print a few members that together use every alternative that fits
    #[arg(long, conflicts_with = "samples")]
    cover: bool,
    #[command(flatten)]
    folder: FolderFlag,
}

fn run(matches: &ArgMatches, out: &mut Output) -> Result<()> {
    let (family, Flags { samples, seed, balance, cover, folder }) =
        open_for(matches, |flags: &Flags| Purpose::of_output(&flags.folder))?;
    let seed = seed.map_or_else(Seed::random, |seed| Ok(Seed::new(seed)))?;
    let sampler = match (cover, balance) {
        (true, _) => family.cover(seed)?,
        (_, true) => family.balanced_sampler(seed)?,
        _ => family.sampler(seed)?,
    };
    let samples = sampler.limit().unwrap_or(samples);
    if let Some(folder) = folder.output_dir {
        return Ok(sampler.write_files(samples, folder)?);
    }
    let progress = Progress::beside_output("sampling", Some(samples));
    Ok(sampler.write_text(samples, progress.by_lines(out))?)
}
