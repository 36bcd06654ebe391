//! The output, the terminal and Ctrl-C.

pub(crate) mod interrupt;
mod progress;

use std::path::Path;

pub(crate) use arborank_catalog::Output;
use arborank_catalog::{Error, Observer, Task};

pub(crate) use self::progress::Progress;
use crate::failure::say;

/// Opens a file, or standard output for `None` or `-`.
pub(crate) fn output(path: Option<&Path>) -> Result<Output, Error> {
    let out = path
        .filter(|path| *path != Path::new("-"))
        .map_or_else(Output::standard, Output::create)?;
    progress::output_is_on_terminal(out.is_terminal());
    Ok(out)
}

/// Shows the catalog's warnings and progress on standard error.
pub(crate) fn observer() -> Observer {
    Observer::new(|warning| say(format_args!("warning: {warning}"))).with_progress(|task, total| {
        let progress = match task {
            Task::Reading => Progress::beside_output("reading", total),
            _ => Progress::new("counting", total),
        };
        Box::new(move |done| progress.advance(done))
    })
}
