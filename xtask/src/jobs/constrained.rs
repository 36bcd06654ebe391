//! `cargo xtask constrained`: spanning trees beside NetworkX, and resolutions beside tskit.

use anyhow::Result;

use super::tskit::TSKIT;
use crate::python::{NETWORKX, NUMPY, Profile, Venv};
use crate::shell::Run;

/// NetworkX draws its trees with SciPy.
const PEERS: &[&str] = &[NETWORKX, NUMPY, "scipy==1.15.3", TSKIT];

pub(crate) fn run() -> Result<()> {
    let venv = Venv::with("constrained", PEERS)?;
    venv.install_package(Profile::Release)?;
    venv.python().arg("xtask/python/constrained_peers.py").run()
}
