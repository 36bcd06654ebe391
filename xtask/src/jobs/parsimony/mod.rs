//! `cargo xtask parsimony`: the searches beside PHYLIP's dnapenny and phangorn's `bab` and `pratchet`, and on one
//! and two threads.

mod heuristic;
mod simulation;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use self::simulation::{dna, morphology};
use crate::shell::{Run, command};
use crate::timing::fastest;
use crate::{debian, shell};

/// As many taxa as dnapenny searches in seconds.
const PEER_TAXA: usize = 10;
/// The simulation for two threads grows until one thread needs this many seconds.
const HARD_SECONDS: f64 = 1.0;
const RUNS: u32 = 3;

/// Lifts dnapenny's limit on the trees that it examines, silences it, and starts it.
const MENU: &str = "H\n1000000\n2\nY\n";

/// A simulated matrix on which phangorn's branch and bound takes seconds.
const MORPHOLOGY_TAXA: usize = 14;
const MORPHOLOGY_SITES: usize = 60;

/// Writes the trees that phangorn finds, and prints their score and the seconds that `bab` took.
const BAB: &str = r#"
suppressMessages(library(phangorn))
files <- commandArgs(trailingOnly = TRUE)
rows <- read.nexus.data(files[1])
states <- setdiff(sort(unique(unlist(rows))), c("?", "-"))
data <- phyDat(rows, type = "USER", levels = states, ambiguity = c("?", "-"))
seconds <- system.time(trees <- bab(data, trace = 0))[["elapsed"]]
write.tree(trees, files[2])
cat(parsimony(trees, data)[1], seconds)
"#;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Further alignments to time on one and two threads
    files: Vec<PathBuf>,
    /// A further NEXUS matrix of unordered standard characters to time beside phangorn
    #[arg(long, value_name = "FILE")]
    morphology: Vec<PathBuf>,
    /// A further such matrix, too large for a proof, to time the heuristic search on
    #[arg(long, value_name = "FILE")]
    large: Vec<PathBuf>,
    /// Leave out the exact search
    #[arg(long)]
    only_heuristic: bool,
}

/// The binary, and a folder for the files that the programs exchange.
struct Bench {
    arborank: PathBuf,
    scratch: TempDir,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let bench = Bench { arborank: shell::arborank()?, scratch: tempfile::tempdir()? };
    heuristic::run(&bench, &args.large)?;
    if args.only_heuristic {
        return Ok(());
    }
    bench.beside_dnapenny()?;

    let simulated = bench.file("simulated-morphology");
    fs::write(&simulated, morphology(MORPHOLOGY_TAXA, MORPHOLOGY_SITES))?;
    for matrix in [&simulated].into_iter().chain(&args.morphology) {
        bench.beside_phangorn(&std::path::absolute(matrix)?)?;
    }

    let mut hard = PathBuf::new();
    for taxa in PEER_TAXA.. {
        hard = bench.file(&format!("simulated-{taxa}-taxa"));
        fs::write(&hard, dna(taxa))?;
        if bench.search(&hard, &[], "1")?.0 >= HARD_SECONDS {
            break;
        }
    }
    for alignment in [&hard].into_iter().chain(&args.files) {
        bench.on_two_threads(&std::path::absolute(alignment)?, &[])?;
    }
    Ok(())
}

impl Bench {
    fn file(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// The seconds of a whole run, and what it prints.
    fn search(&self, alignment: &Path, flags: &[&str], threads: &str) -> Result<(f64, String)> {
        fastest(RUNS, || {
            let mut search = command(&self.arborank);
            search
                .args(["parsimony", "--threads", threads])
                .args(flags)
                .arg(alignment)
                .stderr(Stdio::null());
            Ok(search)
        })
    }

    /// The sorted ranks of the trees of a file.
    fn ranks(&self, trees: &str) -> Result<Vec<String>> {
        let mut rank = command(&self.arborank);
        rank.args(["rank", "phylogeny", "--unrooted", "--binary", "--input"]).arg(self.file(trees));
        let mut ranks: Vec<String> = rank.read()?.lines().map(String::from).collect();
        ranks.sort();
        Ok(ranks)
    }

    /// Searches on one thread, checks the score and the trees against those that a peer has left in
    /// `outtree`, and prints both times.
    fn compare(&self, alignment: &Path, peer: &str, score: f64, seconds: f64) -> Result<()> {
        let (own, trees) = self.search(alignment, &[], "1")?;
        let name = alignment.file_name().unwrap_or_default().display();
        fs::write(self.file("trees"), &trees)?;
        ensure!(trees.starts_with(&format!("[&score={score}]")), "{name}: {peer} scores {score}");
        ensure!(self.ranks("trees")? == self.ranks("outtree")?, "{name}: {peer} finds other trees");
        println!(
            "{name}, the same {} trees of score {score}: {peer} {seconds:.2} s, \
             arborank {own:.4} s on one thread, {:.0} times as fast",
            trees.lines().count(),
            seconds / own
        );
        Ok(())
    }

    fn beside_dnapenny(&self) -> Result<()> {
        let dnapenny = debian::program("phylip", "usr/lib/phylip/bin/dnapenny")?;
        fs::write(self.file("infile"), dna(PEER_TAXA))?;
        fs::write(self.file("menu"), MENU)?;
        let (seconds, _) = fastest(1, || {
            let mut peer = command(&dnapenny);
            peer.current_dir(&self.scratch).stdin(File::open(self.file("menu"))?);
            Ok(peer)
        })?;
        let report = fs::read_to_string(self.file("outfile"))?;
        let total = report.lines().find_map(|line| line.strip_prefix("requires a total of"));
        let score = total.context("dnapenny gives no score")?.trim().parse()?;
        let alignment = self.file(&format!("simulated-{PEER_TAXA}-taxa"));
        fs::rename(self.file("infile"), &alignment)?;
        self.compare(&alignment, "dnapenny", score, seconds)
    }

    /// phangorn's time is that of `bab` alone, without starting R or reading the file.
    fn beside_phangorn(&self, matrix: &Path) -> Result<()> {
        fs::write(self.file("bab.R"), BAB)?;
        let mut peer = command("Rscript");
        let report = peer.arg(self.file("bab.R")).arg(matrix).arg(self.file("outtree")).read();
        let report = report.context("this needs R with phangorn: Debian's r-cran-phangorn")?;
        let (score, seconds) = report.trim().split_once(' ').context("phangorn gives no score")?;
        self.compare(matrix, "phangorn", score.parse()?, seconds.parse()?)
    }

    fn on_two_threads(&self, alignment: &Path, flags: &[&str]) -> Result<()> {
        let (one, trees) = self.search(alignment, flags, "1")?;
        let (two, again) = self.search(alignment, flags, "2")?;
        let name = alignment.file_name().unwrap_or_default().display();
        ensure!(trees == again, "{name}: two threads print other trees than one");
        println!(
            "{name}: {one:.3} s on one thread, {two:.3} s on two, {:.2} times as fast",
            one / two
        );
        Ok(())
    }
}
