//! Running a search on threads of its own, while the caller's thread watches it.
//!
//! Rayon's global pool does not survive a fork, and a language binding can look for Ctrl-C only on
//! the thread that called it.

use std::io;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use arborank_phylo::parsimony::{Outcome, Progress, Search};
use arborank_work::checkpoint;
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

use crate::{Error, Result};

/// The longest that the caller's thread goes without a checkpoint.
const PATIENCE: Duration = Duration::from_millis(100);

/// Runs a search on this many threads, or on all cores if that is 0. They have all ended when it
/// returns or unwinds.
pub(super) fn run(
    search: &Search<'_>,
    threads: usize,
    progress: &mut dyn FnMut(Progress) -> ControlFlow<()>,
) -> Result<Outcome> {
    let mut outcome = None;
    let in_pool = |pool: &ThreadPool| {
        pool.in_place_scope(|scope| {
            let (sender, reports) = mpsc::channel();
            let outcome = &mut outcome;
            scope.spawn(move |_| {
                // The search stops once nobody listens.
                *outcome = Some(search.run_with_progress(|report| match sender.send(report) {
                    Ok(()) => ControlFlow::Continue(()),
                    Err(_) => ControlFlow::Break(()),
                }));
            });
            watch(reports, progress);
        });
    };
    let started =
        ThreadPoolBuilder::new().num_threads(threads).build_scoped(ThreadBuilder::run, in_pool);
    started.map_err(|error| Error::output(io::Error::other(error)))?;
    Ok(outcome.expect("the scope waits for the search")?)
}

/// Passes reports on until the search ends or `progress` asks for a stop.
fn watch(reports: Receiver<Progress>, progress: &mut dyn FnMut(Progress) -> ControlFlow<()>) {
    loop {
        checkpoint(usize::MAX);
        match reports.recv_timeout(PATIENCE) {
            Ok(report) if progress(report).is_break() => return,
            Ok(_) | Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return,
        }
    }
}
