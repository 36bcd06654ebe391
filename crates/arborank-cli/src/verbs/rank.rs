//! `arborank rank`.

use std::io::Write;
use std::iter;
use std::path::PathBuf;

use anyhow::Result;
use arborank_core::{BigUint, Natural};

use super::print_in_order;
use crate::families::{Entries, Entry, Rank, Space};
use crate::io::{Batch, LineRules, Output, Progress, Source};

pub(super) const HELP: &str = "\
The size comes from each code. Where flags give one, each code is checked against it.

Examples:
  arborank rank dyck uuuduudddd
  arborank rank ordered --order b --format dot-bracket '((..).(...))'
  arborank list permutations -n 3 | arborank rank permutations

Limits: ranks of 2^26 bits, and lines of 256 MiB. A family's --help gives any limit of its own.";

/// The records of a file in a job for one thread. A stream has one a job, so no answer waits for more.
const ENTRIES_PER_JOB: usize = 64;

#[derive(clap::Args)]
pub(crate) struct Flags {
    /// Count ranks from the last member
    #[arg(long)]
    pub(super) reverse: bool,
    /// Read the codes from FILE
    #[arg(long, value_name = "FILE", conflicts_with = "codes")]
    input: Option<PathBuf>,
    /// The codes [default: the lines of standard input]
    #[arg(value_name = "CODE")]
    codes: Vec<String>,
}

impl Flags {
    pub(super) fn source(self) -> Source {
        Source { arguments: self.codes, file: self.input }
    }
}

pub(super) fn run((space, flags): (Box<dyn Space>, Flags), out: &mut Output) -> Result<()> {
    let (reverse, source) = (flags.reverse, flags.source());
    if source.arguments.is_empty()
        && let Some(entries) = space.entries(&source, reverse)?
    {
        return rank_entries(entries, if source.file.is_some() { ENTRIES_PER_JOB } else { 1 }, out);
    }
    let empty_code = space.ranker(reverse)?("").is_ok();
    let _progress = source.file.is_none().then(|| Progress::beside_output("ranking", None));
    let batches = source.batches(LineRules { empty_code, ..LineRules::default() })?;
    let worker = || space.ranker(reverse).expect("the flags were checked above");
    let print = |rank: &mut Rank<'_>, batch: Result<Batch>, text: &mut Vec<u8>| {
        batch?.each(|code| print_rank(&rank(code)?, text))
    };
    print_in_order(batches, worker, print, out)
}

fn rank_entries(mut entries: Entries<'_>, per_job: usize, out: &mut Output) -> Result<()> {
    let jobs = iter::from_fn(|| {
        Some(Vec::from_iter(entries.by_ref().take(per_job))).filter(|job| !job.is_empty())
    });
    let print = |(): &mut (), job: Vec<Result<Entry>>, text: &mut Vec<u8>| {
        job.into_iter().try_for_each(|entry| {
            let entry = entry?;
            print_rank(&entry.rank().map_err(|error| entry.locate(error))?, text)
        })
    };
    print_in_order(jobs, || (), print, out)
}

fn print_rank(rank: &BigUint, text: &mut Vec<u8>) -> Result<()> {
    match u64::try_from(rank) {
        Ok(small) => Ok(writeln!(text, "{small}")?),
        Err(_) => Ok(writeln!(text, "{}", rank.to_decimal())?),
    }
}
