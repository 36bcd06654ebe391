//! `arborank list`.

use anyhow::Result;
use arborank_catalog::{BigUint, Natural};
use clap::{ArgMatches, Args};

use super::Verb;
use crate::flags::{FolderFlag, Purpose, ReadsFiles, on_families, open_for, oriented};
use crate::io::{Output, Progress};

pub(super) const VERB: Verb = Verb {
    name: "list",
    about: "Print the members of a family in order",
    after_help: HELP,
    define: |verb| on_families(verb, ReadsFiles::No, Flags::augment_args),
    run,
};

const HELP: &str = "\
Examples:
  arborank list dyck -n 3 --format parens
  arborank list permutations -n 30 --start 1000000 --limit 5
  arborank list kary -n 12 -k 3 --shard 2/8 --output part2.txt

Limits: codes of 200000000 symbols. --start and --shard have the limits of 'unrank'.";

#[derive(clap::Args)]
struct Flags {
    /// Go from the last member to the first. Ranks then count from the last
    #[arg(long)]
    reverse: bool,
    /// List only the I-th of N even, consecutive ranges of ranks, with I from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<(u64, u64)>,
    /// Skip the members before this rank
    #[arg(long, value_name = "RANK", value_parser = BigUint::from_decimal)]
    start: Option<BigUint>,
    /// Stop after N members
    #[arg(long, value_name = "N")]
    limit: Option<u64>,
    #[command(flatten)]
    folder: FolderFlag,
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let numbers =
        text.split_once('/').and_then(|(i, n)| Some((i.parse::<u64>().ok()?, n.parse().ok()?)));
    let valid = numbers.filter(|&(index, shards)| (1..=shards).contains(&index));
    valid.map(|(index, shards)| (index - 1, shards)).ok_or("expected I/N, with I from 1 to N")
}

fn run(matches: &ArgMatches, out: &mut Output) -> Result<()> {
    let (family, Flags { reverse, shard, start, limit, folder }) =
        open_for(matches, |flags: &Flags| Purpose::of_output(&flags.folder))?;
    let progress = Progress::beside_output("listing", None);
    let mut listing = oriented(family, reverse).listing()?;
    if let Some((index, shards)) = shard {
        listing = listing.shard(index, shards)?;
    }
    if let Some(start) = &start {
        listing = listing.start_at(start)?;
    }
    if let Some(limit) = limit {
        listing = listing.limit(limit);
    }
    if let Some(folder) = folder.output_dir {
        return Ok(listing.write_files(folder)?);
    }
    if progress.is_shown() {
        progress.set_total(listing.quick_count().or(limit));
    }
    Ok(listing.write_text(progress.by_lines(out))?)
}
