//! Tables that are built only once they will pay for themselves.

use std::sync::atomic::{AtomicU32, Ordering};

use arborank_work::Once;

/// How often the work is done without a table before that is built.
const USES_BEFORE_TABLE: u32 = 64;

/// A table that speeds up each rank, and costs as much to build as some dozens of them. So it waits
/// for that many, and whoever wants only a few never pays for it.
#[derive(Debug)]
pub struct Earned<T> {
    uses: AtomicU32,
    table: Once<T>,
}

impl<T> Earned<T> {
    /// Counts one use, and gives the table if it has been earned.
    #[inline]
    pub fn get(&self, build: impl FnOnce() -> T) -> Option<&T> {
        self.table.get().or_else(|| self.earn(build))
    }

    #[cold]
    fn earn(&self, build: impl FnOnce() -> T) -> Option<&T> {
        let is_earned = self.uses.fetch_add(1, Ordering::Relaxed) >= USES_BEFORE_TABLE;
        is_earned.then(|| self.table.get_or_init(build))
    }
}

impl<T> Default for Earned<T> {
    fn default() -> Self {
        Self { uses: AtomicU32::new(0), table: Once::new() }
    }
}
