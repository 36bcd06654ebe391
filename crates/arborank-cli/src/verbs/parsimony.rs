//! `arborank parsimony`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::Result;
use arborank_catalog::{Input, Parsimony, ScoredTrees, Value};
use clap::{Arg, ArgMatches, Command, value_parser};

use super::Verb;
use crate::failure::Usage;
use crate::flags::{argument, options};
use crate::io::{Output, Progress, interrupt, observer};

pub(super) const VERB: Verb = Verb {
    name: "parsimony",
    about: "Find every most parsimonious tree of DNA, protein or morphology, or score given trees",
    after_help: HELP,
    define,
    run,
};

const HELP: &str = "\
Each tree is printed once, as [&score=1153] (...); whatever the number of threads. The search proves that \
none is shorter, which is practical up to 15 to 30 taxa. For more, use --heuristic. Its trees end in \
[&unproven], and so do the best so far after --time-limit, Ctrl-C or SIGTERM.

Examples:
  arborank parsimony primates.nex
  arborank parsimony fossils.nex --heuristic --consensus
  arborank parsimony genes.fasta --gaps state --outgroup Lemur --time-limit 60
  arborank parsimony skulls.tnt --ordered 4,7-9 --collapse --ancestors --branch-lengths
  arborank parsimony genes.phy --score candidates.tre

Limits: files of 256 MiB, 63 states, and 1000 taxa in a search, or 5000 with --heuristic.";

/// The steps of the progress bar.
const STEPS: u64 = 1 << 40;

fn define(verb: Command) -> Command {
    let file = Arg::new("file").value_name("FILE").required(true).help(
        "A matrix in FASTA, PHYLIP, NEXUS, TNT, Clustal or Stockholm, or - for standard input",
    );
    verb.arg(file.value_parser(value_parser!(PathBuf))).args(Parsimony::FLAGS.iter().map(argument))
}

fn run(matches: &ArgMatches, out: &mut Output) -> Result<()> {
    let file = matches.get_one::<PathBuf>("file").expect("the file is required");
    let options = options(matches, Parsimony::FLAGS);
    let trees = options.get("score");
    if file == Path::new("-") && trees == Some(&Value::Path(file.clone())) {
        let rule = "only one of the alignment and the trees can be standard input";
        return Err(Usage(rule.into()).into());
    }
    let parsimony = Parsimony::new(Input::open(file)?, &options, &observer())?;
    let scored = match trees {
        Some(_) => parsimony.run(|_| ControlFlow::Continue(()))?,
        None => search(&parsimony)?,
    };
    Ok(scored.write_text(out)?)
}

/// Searches with a progress bar, until the end or Ctrl-C.
fn search(parsimony: &Parsimony) -> Result<ScoredTrees<'_>> {
    interrupt::catch()?;
    let (bar, start) = (Progress::new("searching", Some(STEPS)), Instant::now());
    Ok(parsimony.run(|progress| {
        let best = progress.exact_score().map(|score| format!("(best score {score})"));
        let spent =
            parsimony.time_limit().map_or(0.0, |limit| start.elapsed().div_duration_f64(limit));
        let done = progress.fraction().max(spent).min(1.0);
        bar.set((done * STEPS as f64) as u64, best.unwrap_or_default());
        if interrupt::was_caught() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?)
}
