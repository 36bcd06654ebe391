//! Reading, writing and drawing records.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Mutex;

use arborank_catalog::{self as catalog, Error, Input, Output, Source, Spelling, memory};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyDict};

use crate::family::Family;
use crate::iterator::{Ready, SharedIterator, Supply, briefly};
use crate::record::Record;
use crate::work::{OBSERVER, detached, exception};
use crate::{objects, options};

/// What is to be read: bytes with the name that messages give them, or a file.
#[derive(FromPyObject)]
pub(crate) enum Data {
    Bytes(String, PyBackedBytes),
    File(PathBuf),
}

impl Data {
    pub(crate) fn open(self) -> Result<Input, Error> {
        match self {
            Self::Bytes(name, bytes) => Ok(Input::new(&name, io::Cursor::new(bytes))),
            Self::File(path) => Input::open(path),
        }
    }
}

/// The records of a file. Reading takes the reader out, so that one which was cut short stays out.
struct Records(Mutex<Option<catalog::Reader>>);

impl Supply for Records {
    fn refill(&self, py: Python<'_>, ready: &Ready) -> PyResult<bool> {
        let lost = || {
            PyRuntimeError::new_err("reading was cut short inside a record; open the file again")
        };
        let (mut reader, mut read) = (briefly(&self.0).take().ok_or_else(lost)?, None);
        // The record is kept even if a warning about it is raised as an exception.
        let warned = detached(py, || {
            read = Some(reader.next().transpose());
            Ok(())
        });
        let Some(read) = read else { return warned.map(|()| false) };
        let record = read
            .map_err(|error| exception(&error))
            .and_then(|record| record.map(|record| Py::new(py, Record(record))).transpose());
        *briefly(&self.0) = Some(reader);
        let has_more = record?.map(|record| briefly(ready).push_back(record.into_any())).is_some();
        warned.map(|()| has_more)
    }
}

#[pyfunction]
pub(crate) fn records(
    py: Python<'_>,
    data: Data,
    options: &Bound<'_, PyDict>,
) -> PyResult<SharedIterator> {
    let options = options::from_dict(options)?;
    let reader = detached(py, || catalog::Reader::new(data.open()?, &options, &OBSERVER))?;
    Ok(SharedIterator::new(Records(Some(reader).into())))
}

enum Destination {
    Memory(Vec<u8>),
    File(Output),
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Memory(text) => match memory::reserve(text, bytes.len()) {
                Ok(()) => text.write(bytes),
                Err(shortage) => Err(io::Error::new(
                    io::ErrorKind::OutOfMemory,
                    arborank_catalog::Error::from(shortage),
                )),
            },
            Self::File(file) => file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Self::File(file) = self { file.flush() } else { Ok(()) }
    }
}

/// Writes to a path, or else into memory. Each call of the Python code has its own.
#[pyclass(frozen, module = "arborank._native")]
pub(crate) struct Writer {
    writer: Mutex<Option<catalog::Writer<Destination>>>,
    #[pyo3(get)]
    writes_numbers: bool,
}

impl Writer {
    fn take(&self) -> PyResult<catalog::Writer<Destination>> {
        briefly(&self.writer).take().ok_or_else(|| PyValueError::new_err("the writer has ended"))
    }

    /// A failure ends the writer: a stream gets the records before it, and a file never appears.
    fn step(
        &self,
        py: Python<'_>,
        step: impl FnOnce(&mut catalog::Writer<Destination>) -> Result<(), Error> + Send,
    ) -> PyResult<()> {
        let mut writer = self.take()?;
        let writer = detached(py, || match step(&mut writer) {
            Ok(()) => Ok(writer),
            Err(error) => {
                writer.abandon();
                Err(error)
            }
        })?;
        *briefly(&self.writer) = Some(writer);
        Ok(())
    }
}

#[pymethods]
impl Writer {
    #[new]
    fn new(py: Python<'_>, options: &Bound<'_, PyDict>, path: Option<PathBuf>) -> PyResult<Self> {
        let options = options::from_dict(options)?;
        let writer = detached(py, || {
            let file = path.map(Output::create).transpose()?;
            let out = file.map_or(Destination::Memory(Vec::new()), Destination::File);
            catalog::Writer::new(out, &options, &OBSERVER)
        })?;
        let writes_numbers = writer.spelling() == Spelling::Numbers;
        Ok(Self { writer: Some(writer).into(), writes_numbers })
    }

    fn write(&self, py: Python<'_>, record: &Record) -> PyResult<()> {
        self.step(py, |writer| writer.write(record.copy()?))
    }

    fn write_file(&self, py: Python<'_>, data: Data) -> PyResult<()> {
        self.step(py, |writer| writer.write_file(data.open()?))
    }

    /// Gives what was written into memory.
    fn finish<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        let writer = self.take()?;
        let text = detached(py, || match writer.finish()? {
            Destination::Memory(text) => Ok(text),
            Destination::File(file) => file.finish().map(|()| Vec::new()),
        })?;
        objects::bytes(py, &text)
    }
}

#[pyclass(module = "arborank._native")]
pub(crate) struct Drawing(catalog::Drawing);

#[pymethods]
impl Drawing {
    #[new]
    fn new(py: Python<'_>, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        let options = options::from_dict(options)?;
        detached(py, || catalog::Drawing::new(&options, &OBSERVER)).map(Self)
    }

    fn add_record(&mut self, py: Python<'_>, record: &Record) -> PyResult<()> {
        detached(py, || self.0.add_record(record.copy()?))
    }

    fn add_file(&mut self, py: Python<'_>, data: Data) -> PyResult<()> {
        detached(py, || self.0.add_file(data.open()?))
    }

    fn add_members(&mut self, py: Python<'_>, family: &Family, data: Data) -> PyResult<()> {
        detached(py, || self.0.add_members(&family.0, Source::Input(data.open()?)))
    }

    fn render(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || self.0.render())
    }
}
