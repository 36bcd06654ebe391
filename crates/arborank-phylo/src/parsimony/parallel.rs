//! The ways in which the search uses rayon. With one thread it does not touch the pool.

use std::ops::Range;

pub(super) use arborank_work::thread_count as threads;

pub(super) fn map<T: Send>(range: Range<usize>, job: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    #[cfg(feature = "rayon")]
    if threads() > 1 {
        use rayon::prelude::*;
        return range.into_par_iter().with_max_len(1).map(job).collect();
    }
    range.map(job).collect()
}

/// Runs `work` on each task, and on those that `work` itself hands to its second argument.
pub(super) fn drain<T: Send>(tasks: Vec<T>, work: impl Fn(T, &mut dyn FnMut(T)) + Sync) {
    #[cfg(feature = "rayon")]
    if threads() > 1 {
        let work = &work;
        return rayon::scope_fifo(|scope| {
            tasks.into_iter().for_each(|task| spawn(scope, task, work));
        });
    }
    let mut tasks = std::collections::VecDeque::from(tasks);
    while let Some(task) = tasks.pop_front() {
        work(task, &mut |task| tasks.push_back(task));
    }
}

#[cfg(feature = "rayon")]
fn spawn<'a, T: Send + 'a>(
    scope: &rayon::ScopeFifo<'a>,
    task: T,
    work: &'a (impl Fn(T, &mut dyn FnMut(T)) + Sync),
) {
    scope.spawn_fifo(move |scope| work(task, &mut |task| spawn(scope, task, work)));
}
