//! Watching long work: its warnings, its progress, and stopping it.

use std::fmt;
use std::sync::Arc;

use crate::Warning;

/// Takes the amount of work that has been done since its last call. It is dropped when the task ends.
pub type ProgressCallback = Box<dyn FnMut(u64) + Send>;

/// Work that can take long enough to show its progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// A file is read. Progress is in bytes, and results appear meanwhile.
    Reading,
    /// A count or a table is made. No result appears until it ends.
    Counting,
}

type Start = dyn Fn(Task, Option<u64>) -> ProgressCallback + Send + Sync;

/// Receives warnings as they arise, from any thread, and perhaps the progress of long work.
///
/// Everything that can warn takes one, so no warning is lost unless you choose to drop it. A cause
/// is reported once for a file.
#[derive(Clone)]
pub struct Observer {
    warn: Arc<dyn Fn(Warning) + Send + Sync>,
    start: Option<Arc<Start>>,
}

impl Observer {
    /// An observer that hands each warning to `warn`.
    pub fn new(warn: impl Fn(Warning) + Send + Sync + 'static) -> Self {
        Self { warn: Arc::new(warn), start: None }
    }

    /// Calls `start` when a task begins, with the total of its work if that is known.
    #[must_use]
    pub fn with_progress(
        self,
        start: impl Fn(Task, Option<u64>) -> ProgressCallback + Send + Sync + 'static,
    ) -> Self {
        Self { start: Some(Arc::new(start)), ..self }
    }

    pub(crate) fn warn(&self, warning: Warning) {
        (self.warn)(warning);
    }

    pub(crate) fn start(&self, task: Task, total: Option<u64>) -> ProgressCallback {
        match &self.start {
            Some(start) => start(task, total),
            None => Box::new(drop),
        }
    }
}

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Observer").finish_non_exhaustive()
    }
}

/// Does `work` on this thread alone, and gives it up soon after `should_stop` says so. It then
/// returns `None`.
///
/// `should_stop` is called every few milliseconds of long work. Families stay usable afterwards, but a
/// cursor, reader or writer that was at work must be dropped. The stack is unwound, so this needs the
/// default `panic = "unwind"`.
///
/// ```
/// use arborank_catalog::{Entry, Observer, Options, interruptible};
///
/// let huge = Entry::find("permutations")?.open(&Options::new().with("n", 3_000_000), &Observer::new(drop))?;
/// assert!(interruptible(|| true, || huge.count()).is_none());
/// # Ok::<(), arborank_catalog::Error>(())
/// ```
pub fn interruptible<T>(should_stop: fn() -> bool, work: impl FnOnce() -> T) -> Option<T> {
    arborank_work::interruptible(should_stop, work)
}
