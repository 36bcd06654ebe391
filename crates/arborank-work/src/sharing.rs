//! Sharing among threads in a process that may fork, and whose waits may be interrupted.
//!
//! The standard library's locks serve neither. A child gets each lock as it was but only the thread
//! that forked, so it waits for ever for one that another thread held. And a thread that waits for
//! one reaches no [`checkpoint`].

use std::convert::Infallible;
use std::fmt;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering};
use std::sync::{Mutex, TryLockError};
use std::thread;
use std::time::Duration;

use once_cell::race::OnceBox;

use crate::checkpoint;

/// The pauses of a thread that waits grow to this.
const LONGEST_PAUSE: Duration = Duration::from_millis(2);

/// The right to do something, which one thread at a time has.
///
/// It holds that thread's `identity`, or 0. One from another process was left by a fork, and nobody
/// will give it back.
#[derive(Debug, Default)]
pub struct Turn(AtomicU64);

/// A [`Turn`] that has been taken. Dropping it gives the turn back.
#[derive(Debug)]
pub struct TakenTurn<'a>(&'a Turn);

/// The process in the high half, and a number from 1 for the thread in the low half.
fn identity() -> u64 {
    static THREADS: AtomicU32 = AtomicU32::new(1);
    thread_local! {
        static THREAD: u32 = THREADS.fetch_add(1, Ordering::Relaxed);
    }
    // Nothing else forks, and WebAssembly has no number for its process.
    let process = if cfg!(unix) { std::process::id() } else { 0 };
    u64::from(process) << 32 | u64::from(THREAD.with(|thread| *thread))
}

impl Turn {
    /// A turn that nobody has.
    pub const fn new() -> Self {
        Self(AtomicU64::new(0))
    }

    /// Takes the turn, unless a thread has it.
    pub fn try_take(&self) -> Option<TakenTurn<'_>> {
        let own = identity();
        let if_free = |holder: u64| (holder == 0 || holder >> 32 != own >> 32).then_some(own);
        self.0.fetch_update(Ordering::Acquire, Ordering::Relaxed, if_free).ok()?;
        Some(TakenTurn(self))
    }

    /// Waits for the turn, unless this thread has it already, as when a signal's handler calls in.
    pub fn take(&self) -> Option<TakenTurn<'_>> {
        let mut pause = Duration::from_micros(1);
        loop {
            if let Some(taken) = self.try_take() {
                return Some(taken);
            }
            if self.0.load(Ordering::Relaxed) == identity() {
                return None;
            }
            checkpoint(usize::MAX);
            thread::sleep(pause);
            pause = LONGEST_PAUSE.min(2 * pause);
        }
    }
}

impl Drop for TakenTurn<'_> {
    fn drop(&mut self) {
        self.0.0.store(0, Ordering::Release);
    }
}

/// A value that the first thread to need it builds, while any others wait.
///
/// If that thread fails or is interrupted, or a fork leaves it behind, the next one starts again.
pub struct Once<T> {
    value: OnceBox<T>,
    building: Turn,
}

impl<T> Once<T> {
    /// A value that is not yet built.
    pub const fn new() -> Self {
        Self { value: OnceBox::new(), building: Turn::new() }
    }

    /// The value, if it is built.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// The value, which `build` makes if need be.
    #[inline]
    pub fn get_or_init(&self, build: impl FnOnce() -> T) -> &T {
        let Ok(value) = self.get_or_try_init(|| Ok::<T, Infallible>(build()));
        value
    }

    /// The same where `build` may fail. An error is not kept, since memory may be free next time.
    #[inline]
    pub fn get_or_try_init<E>(&self, build: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
        self.get().map_or_else(|| self.build(build), Ok)
    }

    #[cold]
    fn build<E>(&self, build: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
        let _turn = self.building.take();
        self.value.get_or_try_init(|| build().map(Box::new))
    }
}

impl<T> Default for Once<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: fmt::Debug> fmt::Debug for Once<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Once").field(&self.get()).finish()
    }
}

/// A value that threads change one at a time, and that they can do without, such as a cache.
#[derive(Debug, Default)]
pub struct Exclusive<T> {
    turn: Turn,
    value: Mutex<T>,
}

impl<T: Default> Exclusive<T> {
    /// Lends the value to `change`. If a fork or a signal has cut an earlier change short, that gets a
    /// new value in its place.
    pub fn with<R>(&self, change: impl FnOnce(&mut T) -> R) -> R {
        let _turn = self.turn.take();
        match self.value.try_lock() {
            Ok(mut value) => change(&mut value),
            Err(TryLockError::Poisoned(value)) => change(&mut value.into_inner()),
            Err(TryLockError::WouldBlock) => change(&mut T::default()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::interruptible;

    #[test]
    fn threads_build_a_value_once() {
        let (once, builds) = (Once::new(), AtomicU32::new(0));
        let build = || {
            thread::sleep(10 * LONGEST_PAUSE);
            builds.fetch_add(1, Ordering::Relaxed)
        };
        thread::scope(|scope| {
            (0..4).for_each(|_| _ = scope.spawn(|| assert_eq!(*once.get_or_init(build), 0)));
        });
        assert_eq!(builds.into_inner(), 1);
    }

    #[test]
    fn a_build_that_fails_or_is_interrupted_is_tried_again() {
        let once = Once::new();
        assert_eq!(once.get_or_try_init(|| Err("full")), Err("full"));
        assert_eq!(interruptible(|| true, || once.get_or_init(|| checkpoint(usize::MAX))), None);
        assert_eq!(once.get_or_try_init(|| Ok::<(), ()>(())), Ok(&()));
    }

    #[test]
    fn a_wait_can_be_interrupted() {
        let turn = Turn::new();
        let _taken = turn.take();
        let wait = || interruptible(|| true, || turn.take().is_some());
        assert_eq!(thread::scope(|scope| scope.spawn(wait).join().unwrap()), None);
    }

    #[test]
    fn nobody_waits_for_itself_or_for_another_process() {
        let (once, numbers) = (Once::new(), Exclusive::<Vec<u8>>::default());
        assert_eq!(*once.get_or_init(|| once.get_or_init(|| 1) + 1), 1);
        numbers.with(|outer| outer.push(numbers.with(|inner| inner.len() as u8 + 7)));
        assert_eq!(numbers.with(|numbers| numbers.clone()), [7]);
        assert!(Turn(AtomicU64::new(identity() ^ 1 << 32)).try_take().is_some());
    }
}
