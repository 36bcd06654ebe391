//! `arborank unrank`.

use std::path::PathBuf;

use anyhow::Result;
use arborank_catalog::RankFormat;
use clap::{Arg, ArgMatches, Args, Command};

use super::Verb;
use crate::flags::{Purpose, ReadsFiles, on_families, open_for, oriented, source};
use crate::io::{Output, Progress};

pub(super) const VERB: Verb = Verb {
    name: "unrank",
    about: "Print the member at each 0-based rank",
    after_help: HELP,
    define: |verb| on_families(verb, ReadsFiles::No, define),
    run,
};

const HELP: &str = "\
Examples:
  arborank unrank dyck -n 5 36
  arborank unrank kary -n 5 -k 2 --order a --format newick 19
  seq 0 4 | arborank unrank combinations -n 49 -k 6
  arborank rank ordered --json --input many.sto | arborank unrank ordered --json --format dot-bracket

Limits: ranks of 2^26 bits (20 million digits). A family's --help gives any limit of its own.";

#[derive(clap::Args)]
struct Flags {
    /// Read the lines that 'rank --json' prints, each with its own size, order and rules
    #[arg(long)]
    json: bool,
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

/// A line of JSON may bring an option that is otherwise required.
fn define(family: Command) -> Command {
    let unless_json = |arg: Arg| {
        if arg.is_required_set() {
            arg.required(false).required_unless_present("json")
        } else {
            arg
        }
    };
    Flags::augment_args(family.mut_args(unless_json))
}

fn run(matches: &ArgMatches, out: &mut Output) -> Result<()> {
    let (family, Flags { json, reverse, input, ranks }) =
        open_for(
            matches,
            |flags: &Flags| if flags.json { Purpose::Records } else { Purpose::Lines },
        )?;
    let _progress = input.is_none().then(|| Progress::beside_output("unranking", None));
    let format = if json { RankFormat::Json } else { RankFormat::Decimal };
    Ok(oriented(family, reverse).write_members(source(ranks, input)?, format, out)?)
}
