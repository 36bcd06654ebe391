//! Ctrl-C and SIGTERM, for work that has something to show when it is cut short.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

static CAUGHT: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// The status that a shell gives to a program ended by the signal that came, or 0.
static STATUS: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// From now on the first of those signals is only noted, and a Ctrl-C after it ends the program. A second SIGTERM
/// does not, since `timeout` sends each to the process and again to its group.
pub(crate) fn catch() -> io::Result<()> {
    flag::register_conditional_shutdown(SIGINT, 128 + SIGINT, CAUGHT.clone())?;
    for signal in [SIGINT, SIGTERM] {
        flag::register_usize(signal, STATUS.clone(), 128 + signal as usize)?;
        flag::register(signal, CAUGHT.clone())?;
    }
    Ok(())
}

pub(crate) fn was_caught() -> bool {
    CAUGHT.load(Ordering::Relaxed)
}

/// The status of a run that ended without a failure.
pub(crate) fn exit_status() -> u8 {
    STATUS.load(Ordering::Relaxed) as u8
}
