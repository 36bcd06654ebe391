//! Refusing work that memory cannot hold, where Rust would abort the process.
//!
//! Whatever is large asks [`check_room`] before it starts. What grows little by little cannot know its
//! size, and is caught by the [`Allocator`] that a front installs.

mod allocator;
mod system;

use std::cell::Cell;
use std::hint::black_box;

pub use allocator::{Allocator, RESERVE_BYTES};

/// Less than this is not worth a question to the allocator. The reserve has room for it.
const ASKED_FROM: u64 = 1 << 20;
/// Less than this is not worth reading the system's files for.
const LOOKED_UP_FROM: u64 = 64 << 20;
/// Linux refuses one request for more than it has, but grants the same in pieces.
const PIECE: u64 = 256 << 20;
/// No answer to a larger request is worth the pieces that it would take.
const MOST_ASKED: u64 = 1 << 40;

/// Some work needs more memory than there is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shortage {
    /// About what it needs.
    pub bytes: u64,
}

thread_local! {
    static IS_ASKING: Cell<bool> = const { Cell::new(false) };
}

/// Refuses work that is known to take about this many bytes, if the process may not have them or the
/// machine has not got them.
#[inline]
pub fn check_room(bytes: u64) -> Result<(), Shortage> {
    let is_free = || bytes < LOOKED_UP_FROM || system::available().is_none_or(|free| bytes <= free);
    if bytes < ASKED_FROM || is_free() && is_granted(bytes) {
        Ok(())
    } else {
        Err(Shortage { bytes })
    }
}

/// Refuses work that takes at most this many bytes, and perhaps far fewer, if the process may not
/// have them. Only a limit on the process can refuse it, such as that of `ulimit -v`.
///
/// A process that [ends cleanly](Allocator::exit_when_full) loses nothing by trying, and is never
/// refused.
#[inline]
pub fn check_room_for_up_to(bytes: u64) -> Result<(), Shortage> {
    if bytes < ASKED_FROM || Allocator::exits_when_full() || is_granted(bytes) {
        Ok(())
    } else {
        Err(Shortage { bytes })
    }
}

/// Makes room in a vector for more items, as `reserve` does.
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), Shortage> {
    if more <= items.capacity() - items.len() {
        return Ok(());
    }
    let bytes = (items.len().saturating_add(more) as u64).saturating_mul(size_of::<T>() as u64);
    asking(|| items.try_reserve(more)).map_err(|_| Shortage { bytes })
}

/// Whether this thread's request is one that may be refused without harm.
#[inline]
pub fn is_asking() -> bool {
    IS_ASKING.get()
}

fn asking<T>(request: impl FnOnce() -> T) -> T {
    IS_ASKING.set(true);
    let answer = request();
    IS_ASKING.set(false);
    answer
}

/// Takes the bytes and gives them back. They are never touched, so that costs only system calls.
#[inline(never)]
fn is_granted(bytes: u64) -> bool {
    let (mut pieces, mut left) = (Vec::new(), bytes);
    bytes <= MOST_ASKED
        && asking(|| {
            while left > 0 {
                let (mut piece, size) = (Vec::<u8>::new(), left.min(PIECE));
                if piece.try_reserve_exact(size as usize).and(pieces.try_reserve(1)).is_err() {
                    return false;
                }
                // The compiler may drop an allocation that nothing uses.
                pieces.push(black_box(piece));
                left -= size;
            }
            true
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_cannot_be_had_is_refused() {
        for check in [check_room, check_room_for_up_to] {
            assert_eq!(check(2 * LOOKED_UP_FROM), Ok(()));
            assert_eq!(check(1 << 60), Err(Shortage { bytes: 1 << 60 }));
        }
        let mut items = vec![0_u32];
        assert_eq!(reserve(&mut items, 1 << 58), Err(Shortage { bytes: (1 << 60) + 4 }));
        assert!(reserve(&mut items, 1000).is_ok() && items.capacity() > 1000);
    }
}
