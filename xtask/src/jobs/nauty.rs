//! `cargo xtask nauty`: free trees beside nauty's gentreeg and NetworkX, for agreement and speed.

use std::env;
use std::ffi::OsString;
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::debian;
use crate::python::{NETWORKX, Venv};
use crate::shell::{self, Run, cargo, command, target};
use crate::timing::fastest;

/// The same bound for gentreeg and for Arborank: none, and that of the alkanes.
const BOUNDS: [(&str, &str); 2] = [("", ""), ("-D4", "--max-degree 4")];
const RUNS: u32 = 3;

pub(crate) fn run() -> Result<()> {
    let programs = Programs::install()?;
    agree_with_gentreeg(&programs)?;
    agree_with_networkx(&programs)?;
    time_listing(&programs)?;
    time_large_trees(&programs)
}

struct Programs {
    arborank: PathBuf,
    gentreeg: PathBuf,
    /// The search path of gentreeg's shared libraries.
    libraries: OsString,
    venv: Venv,
}

impl Programs {
    fn install() -> Result<Self> {
        let nauty =
            debian::program("libnauty2", &format!("usr/lib/{}-linux-gnu", env::consts::ARCH))?;
        Ok(Self {
            arborank: shell::arborank()?,
            gentreeg: debian::program("nauty", "usr/bin/nauty-gentreeg")?,
            libraries: env::join_paths([nauty, debian::program("libcliquer1", "usr/lib")?])?,
            venv: Venv::with("networkx", &[NETWORKX])?,
        })
    }

    fn arborank(&self, arguments: &str) -> Command {
        let mut arborank = command(&self.arborank);
        arborank.args(arguments.split_whitespace()).args(["--threads", "1"]);
        arborank
    }

    fn gentreeg(&self, arguments: &str) -> Command {
        let mut gentreeg = command(&self.gentreeg);
        gentreeg
            .env("LD_LIBRARY_PATH", &self.libraries)
            .arg("-q")
            .args(arguments.split_whitespace());
        gentreeg
    }

    fn networkx(&self, job: &str, nodes: usize) -> Command {
        let mut python = self.venv.python();
        python.args(["xtask/python/networkx_trees.py", job, &nodes.to_string()]);
        python
    }

    /// Checks that the ranks of `trees` are 0 to the count less one, each once.
    fn rank_each_once(&self, family: &str, format: &str, trees: &str) -> Result<()> {
        let count: u64 = self.arborank(&format!("count {family}")).read()?.trim().parse()?;
        let ranks =
            fed(self.arborank(&format!("rank {family} --format {format}")), trees)?.read()?;
        let mut ranks = ranks.lines().map(str::parse).collect::<Result<Vec<u64>, _>>()?;
        ranks.sort_unstable();
        ensure!(ranks.into_iter().eq(0..count), "`{family}` in {format}: not each rank once");
        Ok(())
    }
}

/// The program with this text as its standard input.
fn fed(mut program: Command, input: &str) -> Result<Command> {
    let mut file = tempfile::tempfile()?;
    file.write_all(input.as_bytes())?;
    file.rewind()?;
    program.stdin(file);
    Ok(program)
}

/// The program with its output piped into `wc -l`.
fn counted(program: &Command) -> Command {
    let mut shell = command("sh");
    shell.args(["-c", r#""$@" | wc -l"#, "sh"]).arg(program.get_program()).args(program.get_args());
    shell.envs(program.get_envs().filter_map(|(name, value)| Some((name, value?))));
    shell
}

fn agree_with_gentreeg(programs: &Programs) -> Result<()> {
    for (theirs, ours) in BOUNDS {
        for (flag, format) in [("-s", "sparse6"), ("-p", "parents")] {
            let trees = programs.gentreeg(&format!("{flag} {theirs} 16")).read()?;
            programs.rank_each_once(&format!("free -n 16 {ours}"), format, &trees)?;
        }
    }
    println!("The trees of `gentreeg 16` have each rank once, with and without -D4");
    Ok(())
}

fn agree_with_networkx(programs: &Programs) -> Result<()> {
    let column = |rows: &str, index| -> String {
        rows.lines()
            .filter_map(|row| row.split(' ').nth(index))
            .flat_map(|text| [text, "\n"])
            .collect()
    };
    let formats = ["graph6", "sparse6"].into_iter().enumerate();
    let renumbered = programs.networkx("write", 12).read()?;
    for (index, format) in formats.clone() {
        programs.rank_each_once("free -n 12", format, &column(&renumbered, index))?;
    }
    // The number of a node takes one more bit after each power of two, and the header grows at 63.
    for nodes in [1, 2, 3, 4, 5, 8, 9, 16, 17, 32, 33, 62, 63, 64, 65, 200] {
        let sample = |format| {
            let arguments =
                format!("sample free -n {nodes} --samples 20 --seed 1 --format {format}");
            programs.arborank(&arguments).read()
        };
        let theirs = fed(programs.networkx("rewrite", nodes), &sample("parents")?)?.read()?;
        for (index, format) in formats.clone() {
            ensure!(sample(format)? == column(&theirs, index), "{format} differs at {nodes} nodes");
        }
    }
    println!("graph6 and sparse6 are read and written as NetworkX does");
    Ok(())
}

fn compare(job: &str, ours: f64, peer: &str, theirs: f64) {
    let ratio = theirs / ours;
    println!("{job}: {ours:.3} s, {ratio:.1} times as fast as {peer} at {theirs:.3} s");
}

fn time_listing(programs: &Programs) -> Result<()> {
    for (theirs, ours) in BOUNDS {
        let (ours, theirs) = (format!("list free -n 22 {ours}"), format!("-p {theirs} 22"));
        let (own, lines) = fastest(RUNS, || Ok(counted(&programs.arborank(&ours))))?;
        let (peer, expected) = fastest(RUNS, || Ok(counted(&programs.gentreeg(&theirs))))?;
        ensure!(lines == expected, "`{ours}` has {lines} lines, but gentreeg prints {expected}");
        compare(&format!("{} into a pipe", ours.trim()), own, "gentreeg -p", peer);
    }

    cargo("build --release --package arborank-unordered --example visit").run()?;
    let (own, visited) = fastest(RUNS, || {
        let mut visit = command(target().join("release/examples/visit"));
        visit.arg("24");
        Ok(visit)
    })?;
    ensure!(visited == programs.arborank("count free -n 24").read()?, "the cursor misses trees");
    let (peer, _) = fastest(RUNS, || Ok(programs.gentreeg("-u 24")))?;
    compare("the cursor at 24 nodes", own, "gentreeg -u", peer);
    Ok(())
}

fn time_large_trees(programs: &Programs) -> Result<()> {
    let (own, _) = fastest(RUNS, || Ok(programs.arborank("sample free -n 500 --seed 1")))?;
    let peer = programs.networkx("sample", 500).read()?.trim().parse()?;
    compare("a uniform tree of 500 nodes", own, "NetworkX", peer);

    let tree = programs.arborank("sample free -n 1000 --seed 1").read()?;
    let (ranking, rank) = fastest(RUNS, || fed(programs.arborank("rank free"), &tree))?;
    let (unranking, again) =
        fastest(RUNS, || fed(programs.arborank("unrank free -n 1000"), &rank))?;
    ensure!(again == tree, "a tree of 1000 nodes does not come back from its rank");
    println!("1000 nodes, the whole command: rank {ranking:.3} s, unrank {unranking:.3} s");
    Ok(())
}
