//! The search for the shortest trees.

use std::num::NonZeroUsize;

use arborank_catalog::Parsimony;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::files::Data;
use crate::options;
use crate::work::{OBSERVER, detached, warn_now};

#[derive(IntoPyObject)]
pub(crate) struct Found {
    /// In decimal.
    scores: Vec<String>,
    hits: Option<usize>,
    trees: Vec<String>,
    proven: bool,
    truncated: bool,
}

#[pyfunction]
pub(crate) fn parsimony(
    py: Python<'_>,
    data: Data,
    options: &Bound<'_, PyDict>,
    threads: Option<NonZeroUsize>,
) -> PyResult<Found> {
    let options = options::from_dict(options)?;
    detached(py, || {
        let mut parsimony = Parsimony::new(data.open()?, &options, &OBSERVER)?;
        if let Some(threads) = threads {
            parsimony = parsimony.with_threads(threads);
        }
        let scored = parsimony.run(|_| warn_now())?;
        let (proven, truncated, hits) = (scored.is_proven(), scored.is_truncated(), scored.hits());
        let (scores, trees) = scored
            .map(|tree| tree.map(|tree| (tree.exact_score.to_string(), tree.newick)))
            .collect::<Result<_, _>>()?;
        Ok(Found { scores, hits, trees, proven, truncated })
    })
}
