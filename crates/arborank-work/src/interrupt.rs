//! Stopping long work part way, as a notebook does on Ctrl-C.
//!
//! The engines know nothing of it but [`checkpoint`]. Inside [`interruptible`], a checkpoint now and
//! then asks the caller whether to stop, and if so unwinds the stack without a panic message.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

/// The caller is asked after this much work: some milliseconds.
const INTERVAL: u64 = 1 << 24;

thread_local! {
    /// The work left until the caller is asked again.
    static BUDGET: Cell<u64> = const { Cell::new(INTERVAL) };
    static SHOULD_STOP: Cell<Option<fn() -> bool>> = const { Cell::new(None) };
}

/// What the stack unwinds with.
struct Interrupted;

/// Does `work` on this thread alone, or gives `None` soon after `should_stop` says so.
pub fn interruptible<T>(should_stop: fn() -> bool, work: impl FnOnce() -> T) -> Option<T> {
    let outer = SHOULD_STOP.replace(Some(should_stop));
    // Shared tables are only stored once they are whole, so unwinding leaves none half built.
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    SHOULD_STOP.set(outer);
    match outcome {
        Ok(value) => Some(value),
        Err(cause) if cause.is::<Interrupted>() => None,
        Err(cause) => panic::resume_unwind(cause),
    }
}

/// Reports about `steps` word operations of work, and may not return.
///
/// Big integers report their own arithmetic. Any other loop that can run for a tenth of a
/// second calls this, outside its innermost level.
#[inline]
pub fn checkpoint(steps: usize) {
    match BUDGET.get().checked_sub(steps as u64) {
        Some(left) => BUDGET.set(left),
        None => ask(),
    }
}

/// The [`checkpoint`] of a tight loop, in which `index` takes many consecutive values.
#[inline]
pub fn checkpoint_at(index: usize) {
    const EVERY: usize = 4096;
    if index % EVERY == EVERY - 1 {
        checkpoint(16 * EVERY);
    }
}

/// Has the next checkpoint of this thread ask whether to stop. It allocates nothing.
pub(crate) fn ask_at_next_checkpoint() {
    BUDGET.set(0);
}

#[cold]
fn ask() {
    BUDGET.set(INTERVAL);
    // A destructor may reach a checkpoint, and must not unwind a second time.
    if !std::thread::panicking() && SHOULD_STOP.get().is_some_and(|should_stop| should_stop()) {
        panic::resume_unwind(Box::new(Interrupted));
    }
}

/// Whether this thread is inside [`interruptible`].
pub fn is_interruptible() -> bool {
    SHOULD_STOP.get().is_some()
}

/// The threads that work may spread over: those of the current pool, or one inside [`interruptible`]
/// and without the feature `rayon`. With one, the work must not touch the pool.
pub fn thread_count() -> usize {
    #[cfg(feature = "rayon")]
    if !is_interruptible() {
        return rayon::current_num_threads();
    }
    1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_stops_only_when_it_is_told_to() {
        let work = || (0..100).map(|_| checkpoint(1 << 20)).count();
        assert_eq!(interruptible(|| true, work), None);
        assert_eq!(interruptible(|| false, work), Some(100));
        assert_eq!(work(), 100);
    }

    #[test]
    fn a_panic_is_not_taken_for_an_interruption() {
        assert!(panic::catch_unwind(|| interruptible(|| true, || panic!("a fault"))).is_err());
        assert!(!is_interruptible());
    }
}
