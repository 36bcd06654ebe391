//! Options as a `dict`. The Python code has already given each value the type of its flag.

use std::path::PathBuf;
use std::time::Duration;

use arborank_catalog::{Options, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::keywords::keyword;

/// In the order in which they are tried: a `bool` is also an `int`, and a `str` also a path.
#[derive(FromPyObject)]
enum Given {
    Switch(bool),
    Number(usize),
    Text(String),
    Numbers(Vec<usize>),
    Names(Vec<String>),
    Path(PathBuf),
}

/// The options in a `dict` whose keys are the names of flags.
pub(crate) fn from_dict(dict: &Bound<'_, PyDict>) -> PyResult<Options> {
    let mut options = Options::new();
    for (name, given) in dict {
        let value: Value = match given.extract() {
            Ok(Given::Switch(on)) => on.into(),
            Ok(Given::Number(number)) => number.into(),
            Ok(Given::Text(text)) => text.into(),
            Ok(Given::Numbers(numbers)) => numbers.into(),
            Ok(Given::Names(names)) => names.into(),
            Ok(Given::Path(path)) => path.into(),
            // The catalog reads seconds from this, and says what is wrong with anything else.
            Err(_) => given.str()?.to_cow()?.as_ref().into(),
        };
        options.set(&name.extract::<String>()?, value);
    }
    Ok(options)
}

/// A `dict` from keywords to hashable values.
pub(crate) fn to_dict<'py, 'a>(
    py: Python<'py>,
    options: impl Iterator<Item = (&'a str, &'a Value)>,
) -> PyResult<Bound<'py, PyDict>> {
    let dict = PyDict::new(py);
    for (name, value) in options {
        let value = match value {
            Value::Switch(on) => on.into_bound_py_any(py),
            Value::Number(number) => number.into_bound_py_any(py),
            Value::Numbers(numbers) => PyTuple::new(py, numbers)?.into_bound_py_any(py),
            Value::Names(names) => PyTuple::new(py, names)?.into_bound_py_any(py),
            Value::Range(range) if range.start() == range.end() => {
                range.start().into_bound_py_any(py)
            }
            Value::Range(range) => {
                format!("{}..{}", range.start(), range.end()).into_bound_py_any(py)
            }
            Value::Duration(time) => Duration::as_secs_f64(time).into_bound_py_any(py),
            Value::Path(path) => path.as_os_str().into_bound_py_any(py),
            Value::Text(text) => text.into_bound_py_any(py),
            _ => Ok(py.None().into_bound(py)),
        };
        dict.set_item(keyword(name), value?)?;
    }
    Ok(dict)
}
