//! Doing jobs on several threads and delivering their results in order.
//!
//! The threads wait for their turns and for input, so they are plain threads, not rayon's. The pool
//! only says how many there are, and stays free for whatever a job or a writer does with it.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{iter, panic, thread};

use crate::thread_count;

/// While it waits for input, a thread looks this often whether the others have stopped.
const PATIENCE: Duration = Duration::from_millis(20);

/// How far the results have been delivered.
struct Deliveries<D, E> {
    /// The index of the job whose result is due.
    due: u64,
    deliver: D,
    /// Set by the first failure, which stops all threads.
    stopped: bool,
    outcome: Result<(), E>,
}

/// A panic in one thread is passed on when it is joined, so the others only need to stop.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Wakes the other threads when its own one ends, and stops them if that is by a panic.
struct ExitGuard<'a, D, E> {
    deliveries: &'a Mutex<Deliveries<D, E>>,
    changed: &'a Condvar,
}

impl<D, E> Drop for ExitGuard<'_, D, E> {
    fn drop(&mut self) {
        lock(self.deliveries).stopped |= thread::panicking();
        self.changed.notify_all();
    }
}

/// Runs `work` on each job, on [`thread_count`] threads, and calls `deliver` for the jobs in their
/// order until it fails. Each thread keeps one worker from `new_worker`, and holds one job at a
/// time, so memory does not grow with the number of jobs. One thread is the caller's own.
///
/// It returns only when no thread is inside `jobs`. For jobs that wait for input, use
/// [`in_order_as_read`].
pub fn in_order<J, W, T, E: Send>(
    jobs: impl Iterator<Item = J> + Send,
    new_worker: impl Fn() -> W + Sync,
    work: impl Fn(&mut W, J) -> T + Sync,
    deliver: impl FnMut(&mut W, T) -> Result<(), E> + Send,
) -> Result<(), E> {
    in_order_on(thread_count(), jobs, new_worker, work, deliver)
}

/// [`in_order`] for jobs that may wait for input, such as the lines of standard input.
///
/// A failure returns at once. On several threads, the jobs are read by one more, which is then left
/// behind until its input comes or ends.
pub fn in_order_as_read<J: Send + 'static, W, T, E: Send>(
    jobs: impl Iterator<Item = J> + Send + 'static,
    new_worker: impl Fn() -> W + Sync,
    work: impl Fn(&mut W, J) -> T + Sync,
    mut deliver: impl FnMut(&mut W, T) -> Result<(), E> + Send,
) -> Result<(), E> {
    let threads = thread_count();
    if threads == 1 {
        return in_order_on(1, jobs, new_worker, work, deliver);
    }
    let ((sender, receiver), (hand_over, handed)) = (mpsc::sync_channel(threads), mpsc::channel());
    let read = move || _ = handed.into_iter().flatten().try_for_each(|job| sender.send(job));
    // The jobs stay here until there is a thread to read them, as the system may refuse one.
    let mut reader = thread::Builder::new().spawn(read).ok();
    if reader.is_none() {
        return in_order_on(1, jobs, new_worker, work, deliver);
    }
    _ = hand_over.send(jobs);
    drop(hand_over);
    // A pause in the input becomes an empty job, after which its thread notices a failure.
    let jobs_and_pauses = iter::from_fn(move || match receiver.recv_timeout(PATIENCE) {
        Ok(job) => Some(Some(job)),
        Err(RecvTimeoutError::Timeout) => Some(None),
        Err(RecvTimeoutError::Disconnected) => {
            reader.take()?.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
            None
        }
    });
    in_order_on(
        threads,
        jobs_and_pauses,
        new_worker,
        |worker, job| job.map(|job| work(worker, job)),
        |worker, result| result.map_or(Ok(()), |result| deliver(worker, result)),
    )
}

/// [`in_order`] on this many threads.
pub fn in_order_on<J, W, T, E: Send>(
    threads: usize,
    jobs: impl Iterator<Item = J> + Send,
    new_worker: impl Fn() -> W + Sync,
    work: impl Fn(&mut W, J) -> T + Sync,
    deliver: impl FnMut(&mut W, T) -> Result<(), E> + Send,
) -> Result<(), E> {
    let jobs = Mutex::new(jobs.zip(0_u64..).fuse());
    let deliveries = Mutex::new(Deliveries { due: 0, deliver, stopped: false, outcome: Ok(()) });
    let changed = Condvar::new();
    run_on(threads, &|| {
        let _guard = ExitGuard { deliveries: &deliveries, changed: &changed };
        let mut worker = new_worker();
        loop {
            let Some((job, index)) = lock(&jobs).next() else { return };
            let result = work(&mut worker, job);
            let mut state = changed
                .wait_while(lock(&deliveries), |state| state.due != index && !state.stopped)
                .unwrap_or_else(PoisonError::into_inner);
            if !state.stopped {
                state.outcome = (state.deliver)(&mut worker, result);
                state.stopped = state.outcome.is_err();
            }
            if state.stopped {
                return;
            }
            state.due += 1;
            changed.notify_all();
        }
    });
    deliveries.into_inner().unwrap_or_else(PoisonError::into_inner).outcome
}

/// Runs `task` on the caller's thread, and on as many of `threads - 1` others as the system grants.
fn run_on(threads: usize, task: &(dyn Fn() + Sync)) {
    thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, task).ok();
        let others: Vec<_> = (1..threads).map_while(spawn).collect();
        task();
        for other in others {
            other.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
        }
    });
}

#[cfg(all(test, feature = "rayon"))]
mod tests {
    use super::*;

    fn on_pool<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
    }

    #[test]
    fn results_come_in_order_until_a_delivery_fails() {
        for threads in [1, 3] {
            let mut seen = Vec::new();
            let deliver = |(): &mut (), square| {
                seen.push(square);
                if seen.len() < 500 { Ok(()) } else { Err("full") }
            };
            let outcome = on_pool(threads, || in_order(0_u32.., || (), |(), n| n * n, deliver));
            assert_eq!(outcome, Err("full"));
            assert!(seen.into_iter().eq((0..500).map(|n| n * n)));
        }
    }

    #[test]
    fn with_one_thread_all_runs_on_the_callers() {
        on_pool(1, || {
            let caller = thread::current().id();
            let jobs = (0..9).map(|_| thread::current().id());
            let work = |(): &mut (), reader| [reader, thread::current().id()];
            let check = |(): &mut (), ids| if ids == [caller; 2] { Ok(()) } else { Err(ids) };
            assert_eq!(in_order(jobs.clone(), || (), work, check), Ok(()));
            assert_eq!(in_order_as_read(jobs, || (), work, check), Ok(()));
        });
    }

    #[test]
    fn neither_an_answer_nor_a_failure_waits_for_more_input() {
        for threads in [1, 3] {
            // Each line of input is only written once the one before has been answered.
            let (input, lines) = mpsc::channel();
            input.send(0).unwrap();
            let answer = |(): &mut (), n| if n < 3 { input.send(n).or(Err(0)) } else { Err(n) };
            let run = || in_order_as_read(lines.into_iter(), || (), |(), n| n + 1, answer);
            assert_eq!(on_pool(threads, run), Err(3));
        }
    }

    #[test]
    fn a_panic_in_any_stage_reaches_the_caller() {
        for stage in 0..3 {
            let pass =
                move |at: u32, n: u32| if (at, n) == (stage, 40) { panic!("fault") } else { n };
            let run = || {
                let jobs = (0..).map(move |n| pass(0, n));
                let deliver = |(): &mut (), n| if pass(2, n) < 99 { Ok(()) } else { Err(()) };
                in_order_as_read(jobs, || (), |(), n| pass(1, n), deliver)
            };
            let cause = panic::catch_unwind(|| on_pool(3, run)).unwrap_err();
            assert_eq!(cause.downcast_ref(), Some(&"fault"));
        }
    }
}
