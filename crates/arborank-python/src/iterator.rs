//! One iterator for members, blocks and records, which threads may share and which goes on after any
//! exception.
//!
//! The iterators of `itertools` cannot do this job. They borrow the iterator below them, and release it
//! when any thread finds it at its end or gets an error. If another thread is inside it just then,
//! having given up the GIL, that thread goes on in freed memory.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use arborank_catalog::Turn;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};

use crate::items::Items;
use crate::work::detached;

/// Locks what is only ever held with the GIL, and never across a call into Python. So nobody waits
/// for it, and no fork finds it held.
pub(crate) fn briefly<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The objects that are made but not yet given.
pub(crate) type Ready = Mutex<VecDeque<Py<PyAny>>>;

/// What makes an iterator's objects. One thread at a time calls it.
pub(crate) trait Supply: Send + Sync {
    /// Adds the next few objects, or gives `false` at the end. What it has not added when it fails, it must
    /// make again the next time, or else fail again.
    fn refill(&self, py: Python<'_>, ready: &Ready) -> PyResult<bool>;

    /// The program's objects that it holds, which may in turn hold the iterator.
    fn items(&self) -> Option<&Py<Items>> {
        None
    }
}

#[pyclass(frozen, name = "Iterator", module = "arborank._native")]
pub(crate) struct SharedIterator {
    ready: Ready,
    refilling: Turn,
    supply: Box<dyn Supply>,
}

impl SharedIterator {
    pub(crate) fn new(supply: impl Supply + 'static) -> Self {
        Self { ready: Ready::default(), refilling: Turn::new(), supply: Box::new(supply) }
    }

    #[inline]
    fn pop(&self) -> Option<Py<PyAny>> {
        briefly(&self.ready).pop_front()
    }

    #[cold]
    fn next_after_refill(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        // A loop in C, such as that of `list`, looks for no signal itself.
        py.check_signals()?;
        let turn = match self.refilling.try_take() {
            Some(turn) => Some(turn),
            None => detached(py, || Ok(self.refilling.take()))?,
        };
        let _turn =
            turn.ok_or_else(|| PyRuntimeError::new_err("the iterator is already running"))?;
        loop {
            // The thread before may have left some.
            if let Some(next) = self.pop() {
                return Ok(Some(next));
            }
            if !self.supply.refill(py, &self.ready)? {
                return Ok(None);
            }
            // If Ctrl-C came meanwhile, the caller would drop what it is given now.
            py.check_signals()?;
        }
    }
}

#[pymethods]
impl SharedIterator {
    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        let Some(items) = self.supply.items() else { return Ok(()) };
        visit.call(items)?;
        briefly(&self.ready).iter().try_for_each(|member| visit.call(member))
    }

    fn __iter__(own: Py<Self>) -> Py<Self> {
        own
    }

    fn __next__(own: &Bound<'_, Self>) -> PyResult<Option<Py<PyAny>>> {
        match own.get().pop() {
            Some(next) => Ok(Some(next)),
            // The caller may only borrow this iterator, so it is kept alive from here.
            None => own.clone().get().next_after_refill(own.py()),
        }
    }
}
