//! Python environments for the jobs that run a tool from PyPI, or our own package.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, command, target};

/// The folder of the Python package.
pub(crate) const PACKAGE: &str = "crates/arborank-python";
pub(crate) const NUMPY: &str = "numpy==2.2.6";
pub(crate) const NETWORKX: &str = "networkx==3.6.1";
const MATURIN: &str = "maturin==1.16.0";

/// How Cargo builds the package.
#[derive(Clone, Copy)]
pub(crate) enum Profile {
    Dev,
    Release,
}

/// Runs maturin on the package with these arguments, and returns the one file that it puts in `folder`.
pub(crate) fn maturin(arguments: &str, folder: &Path) -> Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let mut maturin = Venv::with("maturin", &[MATURIN])?.module(&format!("maturin {arguments}"));
    maturin
        .args(["--manifest-path", &format!("{PACKAGE}/Cargo.toml"), "--out"])
        .arg(folder)
        .run()?;
    Ok(fs::read_dir(folder)?.next().context("maturin made no file")??.path())
}

/// A virtual environment.
pub(crate) struct Venv {
    folder: PathBuf,
}

impl Venv {
    /// The environment `target/venv/NAME`, holding `packages`, each pinned as `name==version`.
    ///
    /// It is made on first use, and made again when the pins change.
    pub(crate) fn with(name: &str, packages: &[&str]) -> Result<Self> {
        for package in packages {
            ensure!(package.contains("=="), "pin `{package}` to a version with `==`");
        }
        let venv = Self { folder: target().join("venv").join(name) };
        // Written last, so an install that was interrupted starts again.
        let (receipt, pins) = (venv.folder.join("pins.txt"), packages.join("\n"));
        if fs::read_to_string(&receipt).ok().as_ref() != Some(&pins) {
            Self::empty(venv.folder.clone())?.module("pip install --quiet").args(packages).run()?;
            fs::write(&receipt, pins).with_context(|| receipt.display().to_string())?;
        }
        Ok(venv)
    }

    /// A new environment in `folder`, with nothing in it.
    pub(crate) fn empty(folder: PathBuf) -> Result<Self> {
        command("python3").args(["-m", "venv", "--clear"]).arg(&folder).run()?;
        Ok(Self { folder })
    }

    /// Builds the wheel of our package from the working tree, and installs it.
    pub(crate) fn install_package(&self, profile: Profile) -> Result<()> {
        let build = match profile {
            Profile::Dev => "build --locked",
            Profile::Release => "build --locked --release",
        };
        let folder = tempfile::tempdir()?;
        let wheel = maturin(build, folder.path())?;
        self.module("pip install --quiet --force-reinstall --no-deps").arg(wheel).run()
    }

    /// `python -m` with the whitespace-separated `arguments`.
    pub(crate) fn module(&self, arguments: &str) -> Command {
        let mut python = self.python();
        python.arg("-m").args(arguments.split_whitespace());
        python
    }

    /// The environment's interpreter, started at the top of the checkout.
    pub(crate) fn python(&self) -> Command {
        command(self.folder.join(if cfg!(windows) { "Scripts/python" } else { "bin/python" }))
    }
}
