//! The command and its verbs, which have one file each.

mod compare;
mod convert;
mod count;
mod draw;
mod list;
mod manual;
mod parsimony;
mod rank;
mod sample;
mod table;
mod unrank;

use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgMatches, Args, Command};

use crate::io::Output;

const ABOUT: &str = "Count, list, rank, unrank, sample and convert trees, lattice paths and RNA structures, exactly";

const AFTER_HELP: &str = "\
Examples:
  arborank count dyck -n 100
  arborank list kary -n 3 -k 3 --format newick
  arborank rank ordered --format dot-bracket '((..).(...))'
  arborank unrank permutations -n 20 1000000
  arborank sample schroeder -n 8 --samples 3 --seed 1
  arborank convert structure.ct --to dot-bracket

'arborank list --help' names the families, and 'arborank list dyck --help' the flags of one.

Exit status: 0 on success, 1 for bad input, 2 for bad usage.";

#[derive(Args)]
pub(crate) struct Globals {
    /// Write to FILE, which appears only when it is complete
    #[arg(short, long, global = true, value_name = "FILE", help_heading = "Output")]
    pub(crate) output: Option<PathBuf>,

    /// The number of threads, which never changes the output [default: all cores]
    #[arg(long, global = true, value_name = "T", help_heading = "Output")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
}

pub(crate) fn command() -> Command {
    Globals::augment_args(Command::new("arborank"))
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .after_help(AFTER_HELP)
        .max_term_width(100)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(commands())
}

struct Verb {
    name: &'static str,
    about: &'static str,
    /// The examples and the limits.
    after_help: &'static str,
    /// Adds the verb's arguments.
    define: fn(Command) -> Command,
    run: fn(&ArgMatches, &mut Output) -> Result<()>,
}

const ALL: &[Verb] = &[
    count::VERB,
    list::VERB,
    rank::VERB,
    unrank::VERB,
    sample::VERB,
    convert::VERB,
    compare::VERB,
    parsimony::VERB,
    draw::VERB,
    table::VERB,
    manual::COMPLETIONS,
    manual::MAN,
];

fn commands() -> impl Iterator<Item = Command> {
    // Arguments are only made for the verb that is used, which keeps the start quick.
    ALL.iter().map(|verb| {
        Command::new(verb.name).about(verb.about).after_help(verb.after_help).defer(verb.define)
    })
}

/// Runs the verb that the command line names.
pub(crate) fn run(command_line: &ArgMatches, out: &mut Output) -> Result<()> {
    let (name, matches) = command_line.subcommand().expect("a verb is required");
    let verb = ALL.iter().find(|verb| verb.name == name).expect("only the verbs are offered");
    (verb.run)(matches, out)
}
