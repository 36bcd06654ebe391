//! Distances between records.

use arborank_catalog::{self as catalog, Error, Measure};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::files::Data;
use crate::keywords::keyword;
use crate::options;
use crate::record::Record;
use crate::work::{OBSERVER, detached};

/// A record, or a file of them.
#[derive(FromPyObject)]
pub(crate) enum Piece {
    Record(Py<Record>),
    Data(Data),
}

/// One row for each pair: the two names, or else indices, and each value under its keyword.
#[pyfunction]
pub(crate) fn compare<'py>(
    py: Python<'py>,
    first: Vec<Piece>,
    second: Option<Vec<Piece>>,
    options: &Bound<'_, PyDict>,
) -> PyResult<Vec<Bound<'py, PyDict>>> {
    let options = options::from_dict(options)?;
    let (names, pairs) = detached(py, || {
        let comparison = catalog::Comparison::new(&options, &OBSERVER)?;
        let first = records(&comparison, first)?;
        let second = second.map(|second| records(&comparison, second)).transpose()?;
        let name = |record: &catalog::Record| record.name().map(str::to_owned);
        let names = [&first, second.as_ref().unwrap_or(&first)]
            .map(|side| Vec::from_iter(side.iter().map(name)));
        Ok((names, comparison.pairs(first, second)?))
    })?;
    let metrics =
        pairs.iter().take(1).flat_map(|pair| &pair.values).map(|(metric, _)| keyword(metric));
    let keys = ["first", "second"].map(str::to_owned).into_iter().chain(metrics);
    let keys = Vec::from_iter(keys.map(|key| PyString::new(py, &key)));
    let row = |pair: &catalog::ComparedPair| {
        py.check_signals()?;
        let row = PyDict::new(py);
        for ((key, names), index) in keys.iter().zip(&names).zip(pair.indices) {
            match &names[index] {
                Some(name) => row.set_item(key, name)?,
                None => row.set_item(key, index)?,
            }
        }
        for (key, (_, value)) in keys[2..].iter().zip(&pair.values) {
            match value {
                Some(Measure::Count(count)) => row.set_item(key, count)?,
                Some(Measure::Share(share)) => row.set_item(key, share)?,
                _ => row.set_item(key, py.None())?,
            }
        }
        Ok(row)
    };
    pairs.iter().map(row).collect()
}

fn records(
    comparison: &catalog::Comparison,
    pieces: Vec<Piece>,
) -> Result<Vec<catalog::Record>, Error> {
    let mut records = Vec::new();
    for piece in pieces {
        match piece {
            Piece::Record(record) => records.push(record.get().copy()?),
            Piece::Data(data) => {
                for record in comparison.read(data.open()?)? {
                    records.push(record?);
                }
            }
        }
    }
    Ok(records)
}
