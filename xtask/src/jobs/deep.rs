//! `cargo xtask deep`: the same tests as `cargo test`, optimised and at their full sizes.

use anyhow::Result;

use crate::shell::{Run, cargo};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Only this crate
    #[arg(short, long, value_name = "CRATE")]
    package: Option<String>,
}

pub(crate) fn run(Args { package }: &Args) -> Result<()> {
    // The examples in the documentation have no depth to gain.
    let mut test = cargo("test --profile deep --tests --no-fail-fast");
    match package {
        Some(package) => test.args(["--package", package]),
        None => test.arg("--workspace"),
    };
    test.env("RUSTFLAGS", "--cfg deep").env("INSTA_UPDATE", "no").run()?;
    if package.as_deref().is_none_or(|package| package == "arborank-python") {
        super::python::run_deep()?;
    }
    Ok(())
}
