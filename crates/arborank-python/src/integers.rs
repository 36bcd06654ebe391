//! Natural numbers of any size, which cross as bytes. Python limits decimal text to 4300 digits, and
//! reads it in quadratic time.

use arborank_catalog::BigUint;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyInt;

use crate::objects;

/// A Python `int` that is not negative.
pub(crate) struct Natural(pub(crate) BigUint);

impl<'py> IntoPyObject<'py> for Natural {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        if let Ok(small) = u64::try_from(&self.0) {
            return objects::integer(py, small);
        }
        let bytes = objects::bytes(py, &self.0.to_bytes_le())?;
        py.get_type::<PyInt>()
            .call_method1(intern!(py, "from_bytes"), (bytes, intern!(py, "little")))
    }
}

impl FromPyObject<'_, '_> for Natural {
    type Error = PyErr;

    fn extract(number: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(small) = number.extract::<u64>() {
            return Ok(Self(small.into()));
        }
        let py = number.py();
        let bits: usize = number.call_method0(intern!(py, "bit_length"))?.extract()?;
        let bytes = number
            .call_method1(intern!(py, "to_bytes"), (bits.div_ceil(8), intern!(py, "little")))?;
        Ok(Self(BigUint::from_bytes_le(bytes.extract()?)))
    }
}
