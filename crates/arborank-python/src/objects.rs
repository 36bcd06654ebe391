//! Making the objects of which a program may fill its memory.
//!
//! PyO3 panics where Python has no memory for a tuple or an `int`. These give its `MemoryError`.

#![allow(unsafe_code, reason = "PyO3 has no constructor of a tuple or an int that can fail")]

use arborank_catalog::memory;
use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

use crate::work::exception;

/// A shorter tuple is not worth measuring before it is made.
const LONG: usize = 1 << 16;

#[inline]
pub(crate) fn integer(py: Python<'_>, number: u64) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: the thread is attached, and the call gives a new reference or sets an exception.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromUnsignedLongLong(number)) }
}

#[inline]
pub(crate) fn tuple<'py>(py: Python<'py>, numbers: &[u32]) -> PyResult<Bound<'py, PyAny>> {
    if numbers.len() >= LONG {
        memory::check_room(tuple_bytes(numbers)).map_err(|shortage| exception(&shortage.into()))?;
    }
    // SAFETY: as for an integer.
    let tuple =
        unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyTuple_New(numbers.len().cast_signed())) }?;
    for (place, &number) in (0..).zip(numbers) {
        let number = integer(py, number.into())?.into_ptr();
        // SAFETY: the place is in range, and the call takes over the reference. No Python code runs
        // before the tuple is full, as making an int collects no garbage, and one may be dropped unfilled.
        unsafe { ffi::PyTuple_SetItem(tuple.as_ptr(), place, number) };
    }
    Ok(tuple)
}

#[inline]
pub(crate) fn string<'py>(py: Python<'py>, text: &[u8]) -> PyResult<Bound<'py, PyAny>> {
    PyString::from_bytes(py, text).map(Bound::into_any)
}

pub(crate) fn bytes<'py>(py: Python<'py>, bytes: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, bytes.len(), |room| {
        room.copy_from_slice(bytes);
        Ok(())
    })
}

/// What the tuple takes in a list. CPython shares the numbers up to 256.
pub(crate) fn tuple_bytes(numbers: &[u32]) -> u64 {
    56 + numbers.iter().map(|&number| if number > 256 { 40 } else { 8 }).sum::<u64>()
}

/// What the string takes in a list.
pub(crate) fn string_bytes(text: &[u8]) -> u64 {
    56 + text.len() as u64
}
