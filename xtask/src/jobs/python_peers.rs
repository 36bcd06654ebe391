//! `cargo xtask python-peers`: the Python package's speed beside the libraries that its users have.

use anyhow::Result;

use crate::python::{NETWORKX, NUMPY, Profile, Venv};
use crate::shell::Run;

const PEERS: &[&str] = &[
    "more-itertools==11.2.1",
    NETWORKX,
    "passagemath-combinat==10.8.13",
    "phylo2vec==1.8.0",
    "sympy==1.14.0",
    NUMPY,
];

pub(crate) fn run() -> Result<()> {
    let venv = Venv::with("python-peers", PEERS)?;
    venv.install_package(Profile::Release)?;
    venv.python().arg("xtask/python/package_peers.py").run()
}
