//! `arborank unrank`.

use std::path::PathBuf;

use anyhow::Result;
use arborank_core::{BigUint, Natural};

use super::print_in_order;
use crate::families::Space;
use crate::io::{Batch, LineRules, Output, Progress, Source};

pub(super) const HELP: &str = "\
Examples:
  arborank unrank dyck -n 5 36
  arborank unrank kary -n 5 -k 2 --order a --format newick 19
  seq 0 4 | arborank unrank combinations -n 49 -k 6

Limits: ranks of 2^26 bits (20 million digits). A family's --help gives any limit of its own.";

#[derive(clap::Args)]
pub(crate) struct Flags {
    /// Count ranks from the last member
    #[arg(long)]
    reverse: bool,
    /// Read the ranks from FILE
    #[arg(long, value_name = "FILE", conflicts_with = "ranks")]
    input: Option<PathBuf>,
    /// The ranks, in decimal [default: the lines of standard input]
    #[arg(value_name = "RANK", allow_negative_numbers = true)]
    ranks: Vec<String>,
}

pub(super) fn run((space, flags): (Box<dyn Space>, Flags), out: &mut Output) -> Result<()> {
    let _progress = flags.input.is_none().then(|| Progress::beside_output("unranking", None));
    let unrank = space.unranker(flags.reverse)?;
    let rules = LineRules { max_batch: space.codes_per_job()?, ..LineRules::default() };
    let batches = Source { arguments: flags.ranks, file: flags.input }.batches(rules)?;
    let print = |(): &mut (), batch: Result<Batch>, text: &mut Vec<u8>| {
        batch?.each(|rank| unrank(BigUint::from_decimal(rank)?, text).map(|()| text.push(b'\n')))
    };
    print_in_order(batches, || (), print, out)
}
