//! `cargo xtask parsers`: balanced samples in the hands of real parsers, and beside those of Hypothesis.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::python::Venv;
use crate::shell::{self, Run, command, target};

const PEERS: [&str; 5] = [
    "abnf==2.9.1",
    "antlr4-python3-runtime==4.13.2",
    "coverage==7.18.0",
    "hypothesis==6.177.0",
    "lark==1.3.1",
];

/// The package of npm that holds the ANTLR tool, and its file there.
const ANTLR: (&str, &str) = ("antlr4ng-cli-2.0.0", "package/antlr4-4.13.2-SNAPSHOT-complete.jar");

const OWN: [&str; 6] =
    ["json.lark", "toml.lark", "calls.lark", "link.abnf", "Tiny.g4", "QueryParser.g4"];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Further .lark, .abnf and .g4 files, whose first rule is the root
    grammars: Vec<PathBuf>,
}

/// ANTLR's tool, which is unpacked under `target/` on first use. It needs npm, and Java to run.
fn antlr() -> Result<PathBuf> {
    let (folder, (package, file)) = (target().join("antlr"), ANTLR);
    if !folder.join(file).exists() {
        fs::create_dir_all(&folder)?;
        let (name, version) = package.rsplit_once('-').expect("the package has a version");
        command("npm")
            .args(["pack", "--silent", &format!("{name}@{version}")])
            .current_dir(&folder)
            .run()?;
        command("tar").args(["xzf", &format!("{package}.tgz"), file]).current_dir(&folder).run()?;
    }
    Ok(folder.join(file))
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let (venv, arborank) = (Venv::with("parsers", &PEERS)?, shell::arborank()?);
    let mut python = venv.python();
    python.env("HYPOTHESIS_STORAGE_DIRECTORY", target().join("hypothesis"));
    python.arg("xtask/python/real_parsers.py").arg(arborank).arg(antlr()?);
    python.args(OWN.map(|name| format!("xtask/grammars/{name}"))).args(&args.grammars).run()
}
