//! Independent jobs on threads of their own.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// The results of the jobs `0..jobs`, in order. Each thread makes one worker.
///
/// This runs inside the initialiser of a shared table. A pool that steals work could hand the waiting
/// thread a task that needs the same table, so the threads are its own.
pub fn in_parallel<T: Send, W: FnMut(usize) -> T>(
    jobs: usize,
    threads: usize,
    worker: impl Fn() -> W + Sync,
) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let run = || -> Vec<(usize, T)> {
        let mut worker = worker();
        let claim = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&job| job < jobs);
        std::iter::from_fn(claim).map(|job| (job, worker(job))).collect()
    };
    let mut results = thread::scope(|scope| {
        // If the system refuses a thread, the others take its share.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, run).ok();
        let others: Vec<_> = (1..threads.min(jobs)).filter_map(spawn).collect();
        let mut results = run();
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_unstable_by_key(|&(job, _)| job);
    results.into_iter().map(|(_, result)| result).collect()
}
