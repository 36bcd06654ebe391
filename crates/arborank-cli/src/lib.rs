//! The `arborank` command. It parses and prints; the catalog does the rest.
//!
//! It is a library only so that the Python package can install it too, and has no stable interface.

mod failure;
mod flags;
mod io;
mod verbs;

use std::ffi::OsString;

use anyhow::{Result, anyhow};
use arborank_catalog::memory::Allocator;
use clap::{ArgMatches, FromArgMatches};

use crate::io::{interrupt, output};
use crate::verbs::{Globals, command};

fn run_verb(matches: &ArgMatches) -> Result<()> {
    let Globals { output: path, threads } = Globals::from_arg_matches(matches)?;
    if let Some(threads) = threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        // As a cause, rayon's error would be printed twice.
        pool.build_global()
            .map_err(|cause| anyhow!("the system has no memory or no threads to spare: {cause}"))?;
    }
    let mut out = output(path.as_deref())?;
    match verbs::run(matches, &mut out) {
        Ok(()) => Ok(out.finish()?),
        Err(error) => {
            out.abandon();
            Err(error)
        }
    }
}

/// Runs a command line, whose first word is the program's name, and gives its exit status. Bad usage
/// and `--help` end the process, and so does a lack of memory if the global allocator is an [`Allocator`].
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    Allocator::exit_when_full();
    run_verb(&command().get_matches_from(arguments))
        .map_or_else(|error| failure::report(&error), |()| interrupt::exit_status())
}
