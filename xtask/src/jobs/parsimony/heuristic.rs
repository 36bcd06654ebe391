//! The heuristic search beside phangorn's ratchet, on two threads, and on a thousand taxa.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};

use super::Bench;
use super::simulation::{Simulation, morphology};
use crate::shell::{Run, command};
use crate::timing::fastest;

const PEER_SECONDS: f64 = 60.0;
const SEEDS: [&str; 3] = ["1", "2", "3"];

/// Runs the ratchet for some seconds, ten rounds at a time, and writes its best tree. It prints the seconds after
/// which it first had that score.
const RATCHET: &str = r#"
suppressMessages(library(phangorn))
arguments <- commandArgs(trailingOnly = TRUE)
rows <- read.nexus.data(arguments[1])
cells <- unique(unlist(rows))
states <- sort(unique(unlist(strsplit(gsub("[^0-9A-Za-z]", "", cells), ""))))
allows <- function(state) grepl(state, cells, fixed = TRUE) | grepl("[-?]", cells)
contrast <- matrix(1 * sapply(states, allows), length(cells), dimnames = list(cells, states))
data <- phyDat(rows, type = "USER", contrast = contrast)
set.seed(1)
start <- proc.time()[["elapsed"]]
tree <- NULL
least <- Inf
while ((now <- proc.time()[["elapsed"]] - start) < as.numeric(arguments[3])) {
  tree <- pratchet(data, start = tree, minit = 10, maxit = 10, trace = 0)
  if (inherits(tree, "multiPhylo")) tree <- tree[[1]]
  if (parsimony(tree, data) < least) {
    least <- parsimony(tree, data)
    reached <- proc.time()[["elapsed"]] - start
    write.tree(tree, arguments[2])
  }
}
cat(least, reached)
"#;

pub(super) fn run(bench: &Bench, files: &[PathBuf]) -> Result<()> {
    let simulated = bench.file("simulated-morphology-100-taxa");
    fs::write(&simulated, morphology(100, 150))?;
    for matrix in [&simulated].into_iter().chain(files) {
        let matrix = std::path::absolute(matrix)?;
        beside_ratchet(bench, &matrix)?;
        bench.on_two_threads(&matrix, &["--heuristic"])?;
    }

    let (large, alignment) =
        (Simulation::new(1000, 2000, b"ACGT", 1.0), bench.file("simulated-1000-taxa"));
    fs::write(&alignment, large.phylip())?;
    fs::write(bench.file("trees"), &large.tree)?;
    let truth = score_of(bench, &alignment, &bench.file("trees"))?;
    let (seconds, found) = least_score(bench, &alignment, &["--heuristic"])?;
    ensure!(found <= truth, "the search ends on {found}, but the true tree scores {truth}");
    println!(
        "1000 taxa and 2000 sites: {found} in {seconds:.1} s on one thread; the true tree scores {truth}"
    );
    Ok(())
}

/// The seconds of the whole command on one thread, and the first score that it prints.
fn least_score(bench: &Bench, matrix: &Path, flags: &[&str]) -> Result<(f64, u64)> {
    let (seconds, trees) = fastest(1, || {
        let mut search = command(&bench.arborank);
        search.args(["parsimony", "--threads", "1"]).args(flags).arg(matrix).stderr(Stdio::null());
        Ok(search)
    })?;
    let score = trees.strip_prefix("[&score=").and_then(|rest| rest.split_once(']'));
    Ok((seconds, score.context("arborank gives no score")?.0.parse()?))
}

fn score_of(bench: &Bench, matrix: &Path, trees: &Path) -> Result<u64> {
    Ok(least_score(
        bench,
        matrix,
        &["--assumptions", "ignore", "--score", &trees.to_string_lossy()],
    )?
    .1)
}

/// Finds the shortest time limit, among powers of two, with which each seed reaches the ratchet's score.
fn beside_ratchet(bench: &Bench, matrix: &Path) -> Result<()> {
    let (name, tree) = (matrix.file_name().unwrap_or_default().display(), bench.file("outtree"));
    fs::write(bench.file("ratchet.R"), RATCHET)?;
    let report = command("Rscript")
        .args([&bench.file("ratchet.R"), matrix, &tree])
        .arg(PEER_SECONDS.to_string())
        .read();
    let report = report.context("this needs R with phangorn: Debian's r-cran-phangorn")?;
    let (score, reached) = report.trim().split_once(' ').context("phangorn gives no score")?;
    let (score, reached): (u64, f64) = (score.parse()?, reached.parse()?);
    ensure!(score_of(bench, matrix, &tree)? == score, "{name}: phangorn scores its tree otherwise");

    let mut slowest = 0.0_f64;
    for seed in SEEDS {
        for limit in std::iter::successors(Some(0.005), |limit| Some(2.0 * limit)) {
            ensure!(limit < PEER_SECONDS, "{name}: the seed {seed} does not reach {score}");
            let flags = [
                "--assumptions",
                "ignore",
                "--heuristic",
                "--seed",
                seed,
                "--time-limit",
                &limit.to_string(),
            ];
            let (seconds, found) = least_score(bench, matrix, &flags)?;
            if found <= score {
                slowest = slowest.max(seconds);
                break;
            }
        }
    }
    println!(
        "{name}: pratchet has {score} after {PEER_SECONDS} s, first after {reached:.1} s; arborank after {slowest:.3} s, \
         {:.0} and {:.0} times sooner",
        PEER_SECONDS / slowest,
        reached / slowest
    );
    Ok(())
}
