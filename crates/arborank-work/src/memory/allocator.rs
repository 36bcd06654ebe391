//! What a front does when an allocation fails that nothing had foreseen.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};

use super::is_asking;
use crate::interrupt::ask_at_next_checkpoint;

/// The size of the [reserve](Allocator::keep_reserve).
pub const RESERVE_BYTES: usize = 16 << 20;

const LAYOUT: Layout = Layout::new::<[u8; RESERVE_BYTES]>();

/// A block of [`LAYOUT`] that is never touched, or null.
static RESERVE: AtomicPtr<u8> = AtomicPtr::new(null_mut());
static EXITS_WHEN_FULL: AtomicBool = AtomicBool::new(false);

/// The system's allocator, with two ways out of a failure. An allocator must not unwind, so neither
/// is an error at the place of the failure.
#[derive(Clone, Copy, Debug)]
pub struct Allocator;

impl Allocator {
    /// The way out for a command: a failure ends the process with a message and the status 1.
    pub fn exit_when_full() {
        EXITS_WHEN_FULL.store(true, Ordering::Relaxed);
    }

    pub(super) fn exits_when_full() -> bool {
        EXITS_WHEN_FULL.load(Ordering::Relaxed)
    }

    /// The way out for a host that must live on: a failure frees a reserve, which carries the work to
    /// its next [checkpoint](crate::checkpoint). The host calls this before the work and at
    /// each checkpoint, and stops the work if no reserve can be had.
    #[inline]
    pub fn keep_reserve() -> bool {
        if !RESERVE.load(Ordering::Relaxed).is_null() {
            return true;
        }
        // SAFETY: the layout's size is not zero.
        let block = unsafe { System.alloc(LAYOUT) };
        replace_reserve(block);
        !block.is_null()
    }
}

fn replace_reserve(block: *mut u8) {
    let old = RESERVE.swap(block, Ordering::AcqRel);
    if !old.is_null() {
        // SAFETY: it came from `System` with this layout, and the swap gave it to this thread alone.
        unsafe { System.dealloc(old, LAYOUT) };
    }
}

#[inline]
fn attempt(request: impl Fn() -> *mut u8) -> *mut u8 {
    let block = request();
    if block.is_null() { after_failure(&request) } else { block }
}

#[cold]
fn after_failure(request: &dyn Fn() -> *mut u8) -> *mut u8 {
    if is_asking() {
        return null_mut();
    }
    if Allocator::exits_when_full() {
        // Standard error has no buffer, so this allocates nothing.
        _ = io::stderr().write_all(b"arborank: there is not enough memory\n");
        std::process::exit(1);
    }
    replace_reserve(null_mut());
    ask_at_next_checkpoint();
    request()
}

// SAFETY: each method passes its arguments on to `System`, and repeats only a call that has failed and
// so has changed nothing. None unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        attempt(|| unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        attempt(|| unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        attempt(|| unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}
