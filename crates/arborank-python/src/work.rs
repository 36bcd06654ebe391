//! Calling the catalog: without the GIL, stoppable by Ctrl-C, and with its errors and warnings as
//! Python's.

use std::cell::{Cell, RefCell};
use std::io;
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use arborank_catalog::memory::Allocator;
use arborank_catalog::{Error, ErrorKind, Observer, Warning, interruptible};
use pyo3::exceptions::{PyMemoryError, PyOSError, PyRuntimeError, PyTypeError};
use pyo3::prelude::*;

use crate::keywords::spell;

pyo3::import_exception!(arborank._errors, InputError);
pyo3::import_exception!(arborank._errors, LimitError);
pyo3::import_exception!(arborank._errors, MissingSizeError);

/// Looking for a signal takes the GIL, which may mean a wait, so it is done no more often than this.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

// Interruptible work stays on the thread that asked for it, so these belong to one call.
thread_local! {
    static WARNINGS: RefCell<Vec<Warning>> = const { RefCell::new(Vec::new()) };
    static LAST_LOOK: Cell<Option<Instant>> = const { Cell::new(None) };
    /// Why the work was stopped.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// Keeps each warning until the call that caused it returns.
pub(crate) static OBSERVER: LazyLock<Observer> =
    LazyLock::new(|| Observer::new(|warning| WARNINGS.with_borrow_mut(|kept| kept.push(warning))));

/// Whether there is still memory to fall back on. If not, the call ends with a `MemoryError`.
fn has_reserve() -> bool {
    let has_reserve = Allocator::keep_reserve();
    if !has_reserve {
        RAISED.set(Some(PyMemoryError::new_err("there is not enough memory")));
    }
    has_reserve
}

/// Whether memory has run out, or a signal's handler has raised an exception, as that of Ctrl-C does.
fn should_stop() -> bool {
    if has_reserve() && LAST_LOOK.get().is_none_or(|last| last.elapsed() >= SIGNAL_INTERVAL) {
        LAST_LOOK.set(Some(Instant::now()));
        // A daemon thread may still be at work while the interpreter ends.
        if let Some(Err(raised)) = Python::try_attach(|py| py.check_signals()) {
            RAISED.set(Some(raised));
        }
    }
    RAISED.with_borrow(Option::is_some)
}

/// Does work that may take long, while other Python threads run.
pub(crate) fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    let outcome = py.detach(|| guarded(work));
    conclude(py, outcome)
}

/// Does work that is known to be brief, and so keeps the GIL.
pub(crate) fn attached<T>(py: Python<'_>, work: impl FnOnce() -> Result<T, Error>) -> PyResult<T> {
    conclude(py, guarded(work))
}

type Outcome<T> = std::thread::Result<Option<Result<T, Error>>>;

fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Outcome<T> {
    let work = || has_reserve().then(|| interruptible(should_stop, work)).flatten();
    panic::catch_unwind(AssertUnwindSafe(work))
}

fn give_warnings(py: Python<'_>) -> PyResult<()> {
    WARNINGS.take().into_iter().try_for_each(|warning| {
        py.import("arborank._errors")?.call_method1("warn", (warning.spelled(&spell),)).map(drop)
    })
}

/// Gives the warnings so far, in the midst of work that may never end. A filter may make that the end of it.
pub(crate) fn warn_now() -> ControlFlow<()> {
    let has_any = WARNINGS.with_borrow(|kept| !kept.is_empty());
    let Some(Err(raised)) = has_any.then(|| Python::try_attach(give_warnings)).flatten() else {
        return ControlFlow::Continue(());
    };
    RAISED.set(Some(raised));
    ControlFlow::Break(())
}

fn conclude<T>(py: Python<'_>, outcome: Outcome<T>) -> PyResult<T> {
    let raised = RAISED.take();

    // A filter may turn a warning into an exception, which must not hide Ctrl-C.
    let warned = give_warnings(py);
    let raised = raised.or(warned.err());
    match (raised, outcome) {
        (Some(raised), _) => Err(raised),
        (None, Ok(Some(result))) => result.map_err(|error| exception(&error)),
        (None, _) => Err(PyRuntimeError::new_err("arborank has a fault; please report it")),
    }
}

pub(crate) fn exception(error: &Error) -> PyErr {
    let message = error.spelled(&spell);
    let is_damage = |cause: &io::Error| {
        use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
        matches!(cause.kind(), InvalidData | InvalidInput | UnexpectedEof)
    };
    match error.kind() {
        _ if error.is_out_of_memory() => PyMemoryError::new_err(message),
        ErrorKind::Input(cause) | ErrorKind::Output(cause) if !is_damage(cause) => {
            match error.raw_os_error().filter(|_| cfg!(unix)) {
                Some(number) => PyOSError::new_err((number, message)),
                None => io::Error::new(cause.kind(), message).into(),
            }
        }
        ErrorKind::UnknownOption(_) => PyTypeError::new_err(message),
        ErrorKind::MissingSize(_) => MissingSizeError::new_err(message),
        _ if error.is_past_limit() => LimitError::new_err(message),
        _ => InputError::new_err(message),
    }
}
