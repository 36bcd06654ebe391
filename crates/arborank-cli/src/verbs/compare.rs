//! `arborank compare`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use arborank_catalog::{Comparison, Input, Reader};
use clap::{Arg, ArgMatches, Command, value_parser};

use super::Verb;
use crate::failure::Usage;
use crate::flags::{argument, options};
use crate::io::{Output, observer};

pub(super) const VERB: Verb = Verb {
    name: "compare",
    about: "Find the distances between RNA structures, ordered trees or phylogenies",
    after_help: HELP,
    define,
    run,
};

const HELP: &str = "\
The records of two files are compared in order, and a file of one record is compared with each of the \
other's. One file alone gives all its pairs: 1 with 2, 1 with 3, and so on. The table has a header and \
the names, and NA with a warning for a value that a pair cannot have. With --metric, only the numbers are \
printed, and such a pair is an error.

Examples:
  arborank compare known.ct predicted.fa
  arborank compare samples.db --metric base-pair
  arborank compare best.tre bootstraps.tre --metric rf --unrooted

Limits: two files take constant memory, and one is held whole. tree-edit takes the product of the two \
sizes in memory, and in time that times both depths of branching. It refuses at once two records of over \
16383 nodes or bases each, and work past 2^40 steps (some minutes) or 2 GiB on a thread. The other metrics \
take linear time.";

fn define(verb: Command) -> Command {
    let file = |name, help| Arg::new(name).help(help).value_parser(value_parser!(PathBuf));
    verb.arg(file("A", "The reference, or - for standard input").required(true))
        .arg(file("B", "What is compared with it"))
        .args(Comparison::FLAGS.iter().chain(Reader::FLAGS).map(argument))
}

fn run(matches: &ArgMatches, out: &mut Output) -> Result<()> {
    let first = matches.get_one::<PathBuf>("A").expect("the file is required");
    let second = matches.get_one::<PathBuf>("B");
    if first == Path::new("-") && second == Some(first) {
        return Err(Usage("only one of the two files can be standard input".into()).into());
    }
    let options = options(matches, Comparison::FLAGS.iter().chain(Reader::FLAGS));
    let comparison = Comparison::new(&options, &observer())?;
    Ok(comparison.write_table(Input::open(first)?, second.map(Input::open).transpose()?, out)?)
}
