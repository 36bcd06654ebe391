//! The `arborank` command. It parses and prints; the libraries do the mathematics.

mod failure;
mod families;
mod io;
mod names;
mod verbs;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use crate::io::{Output, interrupt};
use crate::verbs::Verb;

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

/// Count, list, rank, unrank, sample and convert trees, lattice paths and RNA structures, exactly
#[derive(Parser)]
#[command(name = "arborank", version, after_help = AFTER_HELP, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    verb: Verb,

    /// Write to FILE, which appears only when it is complete
    #[arg(short, long, global = true, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,

    /// The number of threads, which never changes the output [default: all cores]
    #[arg(long, global = true, value_name = "T", help_heading = "Output")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

fn run(cli: Cli) -> Result<()> {
    if let Some(threads) = cli.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    let mut out = Output::open(cli.output.as_deref())?;
    match cli.verb.run(&mut out) {
        Ok(()) => out.finish(),
        Err(error) => {
            out.abandon();
            Err(error)
        }
    }
}

fn main() -> ExitCode {
    run(Cli::parse()).map_or_else(|error| failure::report(&error), |()| interrupt::exit_code())
}
