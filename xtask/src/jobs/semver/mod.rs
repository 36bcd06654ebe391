//! `cargo xtask semver COMMIT`: code written against that commit still compiles.

mod program;
mod render;

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, cargo_plugin, command};
use crate::workspace;

const VERSION: &str = "0.51.0";

/// The crates whose released items now live in others. The tool does not follow a re-export into
/// another crate, so their manifests turn off its lints for missing items, and a [`program`] takes
/// their place.
const RE_EXPORTERS: [&str; 2] = ["arborank-convert", "arborank-phylo"];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The commit or tag to compare the working tree with, such as the last release
    commit: String,
    /// Only this crate
    #[arg(short, long, value_name = "CRATE")]
    package: Option<String>,
}

pub(crate) fn run(Args { commit, package }: &Args) -> Result<()> {
    // A crate's folder has its name. One that is new since the commit has no API to keep.
    let folders =
        command("git").args(["ls-tree", "--name-only"]).arg(format!("{commit}:crates")).read();
    let folders = folders.with_context(|| format!("cannot list the crates of `{commit}`"))?;
    let wanted = |name: &&str| package.as_ref().is_none_or(|package| package == name);
    let names: Vec<&str> = folders.lines().filter(wanted).collect();
    ensure!(!names.is_empty(), "`{commit}` has no such crate");

    let packages = workspace::packages()?;
    let re_exporters = RE_EXPORTERS.into_iter().filter(|name| names.contains(name));
    program::check(commit, &Vec::from_iter(re_exporters))?;
    let mut check = cargo_plugin("semver-checks", VERSION)?;
    // The API is kept for good, so no change of version number excuses a break.
    check.args(["--release-type", "minor", "--all-features", "--baseline-rev", commit]);
    // These two libraries are only there for the Python package, and have no Rust API to keep.
    for name in names.into_iter().filter(|name| !["arborank-cli", "arborank-python"].contains(name))
    {
        ensure!(packages.iter().any(|package| package.name == name), "{name} has been removed");
        check.args(["--package", name]);
    }
    check.run()
}
