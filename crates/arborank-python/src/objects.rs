//! Making the objects of which a program may fill its memory.
//!
//! PyO3 panics where Python has no memory for a tuple or an `int`. These give its `MemoryError`.

#![allow(unsafe_code, reason = "PyO3 has no constructor of a tuple or an int that can fail")]

use arborank_catalog::memory;
use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyString};

use crate::work::exception;

/// A shorter tuple is not worth measuring before it is made.
const LONG: usize = 1 << 16;

/// A tuple of up to this many objects is made in one call, where the stable ABI would need two for each.
const PACKED: usize = 16;

#[inline]
pub(crate) fn integer(py: Python<'_>, number: u64) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: the thread is attached, and the call gives a new reference or sets an exception.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromUnsignedLongLong(number)) }
}

#[inline]
pub(crate) fn tuple<'py>(py: Python<'py>, numbers: &[u32]) -> PyResult<Bound<'py, PyAny>> {
    if numbers.len() <= PACKED
        && let Some(small) = SMALL.get(py)
        && (numbers.iter().fold(0, |all, number| all | number) as usize) < small.len()
    {
        return tuple_of(py, numbers, |&number| small[number as usize].bind(py));
    }
    if numbers.len() >= LONG {
        memory::check_room(tuple_bytes(numbers)).map_err(|shortage| exception(&shortage.into()))?;
    }
    filled(py, numbers.iter().map(|&number| integer(py, number.into())))
}

/// A tuple of any length. Making its objects must run no Python code.
#[inline]
fn filled<'py>(
    py: Python<'py>,
    objects: impl ExactSizeIterator<Item = PyResult<Bound<'py, PyAny>>>,
) -> PyResult<Bound<'py, PyAny>> {
    // SAFETY: as for an integer.
    let tuple =
        unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyTuple_New(objects.len().cast_signed())) }?;
    for (place, object) in (0..).zip(objects) {
        let object = object?.into_ptr();
        // SAFETY: the place is in range, and the call takes over the reference. No Python code runs
        // before the tuple is full, as making an int collects no garbage, and one may be dropped unfilled.
        unsafe { ffi::PyTuple_SetItem(tuple.as_ptr(), place, object) };
    }
    Ok(tuple)
}

/// A tuple of the objects that some parts stand for.
#[inline(always)]
pub(crate) fn tuple_of<'a, 'py: 'a, T>(
    py: Python<'py>,
    parts: &'a [T],
    object: impl Fn(&'a T) -> &'a Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    if parts.len() > PACKED {
        return filled(py, parts.iter().map(|part| Ok(object(part).clone())));
    }
    let few: [_; PACKED] = std::array::from_fn(|place| {
        parts.get(place).map_or(std::ptr::null_mut(), |part| object(part).as_ptr())
    });
    let ([a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p], length) =
        (few, parts.len().cast_signed());
    // SAFETY: as for an integer. The call reads only the first `length` objects, which are alive, and takes references
    // of its own to them.
    unsafe {
        Bound::from_owned_ptr_or_err(
            py,
            ffi::PyTuple_Pack(length, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p),
        )
    }
}

/// The numbers that CPython shares.
static SMALL: PyOnceLock<Vec<Py<PyAny>>> = PyOnceLock::new();

/// Makes them, so that no thread has to.
pub(crate) fn prepare(py: Python<'_>) -> PyResult<()> {
    SMALL
        .get_or_try_init(py, || (0..256).map(|number| Ok(integer(py, number)?.unbind())).collect())
        .map(drop)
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
