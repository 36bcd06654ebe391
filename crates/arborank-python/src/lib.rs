//! `arborank._native`: the catalog's values as Python objects.
//!
//! The Python code in `python/arborank/` gives them the interface that users see. `_native.pyi` there
//! describes this module.

#![cfg(feature = "extension")]

mod blocks;
mod comparison;
mod describe;
mod family;
mod files;
mod integers;
mod items;
mod iterator;
mod keywords;
mod members;
mod objects;
mod options;
mod parsimony;
mod record;
mod rows;
mod series;
mod work;

use std::ffi::OsString;

use arborank_catalog::memory::Allocator;
use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

/// Runs the command line, and gives its exit status.
#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| arborank_cli::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        comparison::compare,
        describe::{entries, flags, formats_of_numbers, table_value, tables},
        family::Family,
        files::{Drawing, Writer, records},
        items::Items,
        iterator::SharedIterator,
        parsimony::parsimony,
        record::Record,
        rows::Block,
        run_command,
    };

    /// Nothing is left for a thread to start, which a fork could cut short.
    #[pymodule_init]
    fn start(module: &pyo3::Bound<'_, pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        std::sync::LazyLock::force(&crate::work::OBSERVER);
        crate::objects::prepare(module.py())
    }

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
