//! `cargo xtask python`: the Python package's tests, types and style, on a wheel that is built afresh.

use std::process::Command;

use anyhow::Result;

use crate::python::{NETWORKX, NUMPY, PACKAGE, Profile, Venv};
use crate::shell::{Run, root, target};

const TOOLS: &[&str] =
    &["hypothesis==6.177.0", "mypy==2.4.1", NETWORKX, NUMPY, "pytest==9.2.0", "ruff==0.17.7"];

#[derive(clap::Args, Default)]
pub(crate) struct Args {
    /// First write the type stubs again, as after a change to the catalog
    #[arg(long)]
    update: bool,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let venv = Venv::with("python", TOOLS)?;
    venv.module("ruff format --check --no-cache").run()?;
    venv.module("ruff check --no-cache").run()?;
    venv.install_package(Profile::Dev)?;
    if args.update {
        venv.python().arg(format!("{PACKAGE}/stubs.py")).run()?;
        venv.install_package(Profile::Dev)?;
    }
    venv.module("mypy").run()?;
    // From an empty folder it compares what is installed, and leaves its cache there.
    venv.module("mypy.stubtest arborank").current_dir(tempfile::tempdir()?.path()).run()?;
    pytest(&venv).run()
}

/// The tests alone, on an optimised wheel and at their full sizes.
pub(super) fn run_deep() -> Result<()> {
    let venv = Venv::with("python", TOOLS)?;
    venv.install_package(Profile::Release)?;
    pytest(&venv).env("ARBORANK_DEEP", "1").run()
}

fn pytest(venv: &Venv) -> Command {
    let mut pytest = venv.module("pytest -q -p no:cacheprovider");
    pytest
        .current_dir(root().join(PACKAGE))
        .env("HYPOTHESIS_STORAGE_DIRECTORY", target().join("hypothesis"));
    pytest
}
