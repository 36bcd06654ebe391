//! A whole family. Slices are the Python code's business.

use arborank_catalog::{AnyFamily, BigUint, Entry, Error, Item, Seed, Spelling, Unordered, memory};
use pyo3::exceptions::{PyIndexError, PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString, PyTuple};

use crate::blocks::Blocks;
use crate::integers::Natural;
use crate::items::{Items, Maker};
use crate::iterator::SharedIterator;
use crate::members::Members;
use crate::record::Record;
use crate::series::{Kind, Series, Stride};
use crate::work::{InputError, OBSERVER, detached, exception};
use crate::{objects, options};

/// The numbers of a tuple.
fn symbols(tuple: &Bound<'_, PyAny>) -> PyResult<Vec<u32>> {
    let (py, tuple, mut symbols) = (tuple.py(), tuple.cast::<PyTuple>()?, Vec::new());
    memory::reserve(&mut symbols, tuple.len()).map_err(|shortage| exception(&shortage.into()))?;
    for number in tuple.iter_borrowed() {
        let place = symbols.len() + 1;
        symbols.push(number.extract().map_err(|error: PyErr| match number.get_type().name() {
            _ if error.is_instance_of::<PyOverflowError>(py) => {
                InputError::new_err(format!("symbol {place}: it must be from 0 to 2^32 - 1"))
            }
            Ok(found) if error.is_instance_of::<PyTypeError>(py) => PyTypeError::new_err(format!(
                "symbol {place} of the member must be an int, not {found}"
            )),
            _ => error,
        })?);
    }
    Ok(symbols)
}

/// Asks about a member, which the Python code has made a `str`, a tuple of its symbols, a list with
/// a tuple for each of its sets, or a record.
fn ask<T: Send>(
    member: &Bound<'_, PyAny>,
    ask: impl FnOnce(Item<'_>) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let py = member.py();
    if let Ok(text) = member.cast::<PyString>() {
        let text = text.to_cow()?;
        detached(py, || ask(Item::Text(&text)))
    } else if member.is_instance_of::<PyTuple>() {
        let symbols = symbols(member)?;
        detached(py, || ask(Item::Symbols(&symbols)))
    } else if let Ok(sets) = member.cast::<PyList>() {
        let sets: Vec<_> = sets.iter().map(|set| symbols(&set)).collect::<PyResult<_>>()?;
        detached(py, || ask(Item::Sets(&sets)))
    } else {
        let record = member.cast::<Record>()?.get();
        detached(py, || ask(Item::Record(record.copy()?)))
    }
}

/// A slice: whether its ranks count from the last member, its first rank, its step and its length.
/// The whole family needs no length.
#[derive(FromPyObject)]
struct Window(bool, Natural, Natural, Option<Natural>);

fn to_seed(seed: Option<u64>) -> Result<Seed, Error> {
    seed.map_or_else(Seed::random, |seed| Ok(Seed::new(seed)))
}

#[pyclass(frozen, module = "arborank._native")]
pub(crate) struct Family(pub(crate) AnyFamily);

impl Family {
    fn in_order(&self, Window(reverse, start, step, length): Window) -> Series {
        let family = if reverse { self.0.reversed() } else { self.0.clone() };
        // Nobody waits for more members than a word can count.
        let length = length.and_then(|length| length.0.try_into().ok()).unwrap_or(u64::MAX);
        Series {
            stride: Stride { family, start: start.0, step: step.0 },
            length,
            kind: Kind::InOrder,
        }
    }

    /// What `unrank` gives. A rank past the end is an `IndexError`, whatever else is wrong with it.
    fn within<T: Send>(
        &self,
        py: Python<'_>,
        rank: &BigUint,
        unrank: impl FnOnce() -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let member = detached(py, || match unrank() {
            Err(_) if self.0.count().is_ok_and(|count| *rank >= count) => Ok(None),
            member => member.map(Some),
        })?;
        member.ok_or_else(|| PyIndexError::new_err("the index is out of range"))
    }
}

#[pymethods]
impl Family {
    #[new]
    fn new(py: Python<'_>, name: &str, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        let options = options::from_dict(options)?;
        detached(py, || Entry::find(name)?.open(&options, &OBSERVER)).map(Self)
    }

    fn name(&self) -> &'static str {
        self.0.entry().name()
    }

    fn options<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        options::to_dict(py, self.0.options().iter())
    }

    fn letters(&self) -> Option<&'static str> {
        if let Spelling::Letters(letters) = self.0.spelling() { Some(letters) } else { None }
    }

    fn unordered(&self) -> Option<&'static str> {
        self.0.unordered().map(|unordered| match unordered {
            Unordered::Set => "set",
            Unordered::Blocks => "blocks",
            Unordered::RootedTree => "rooted tree",
            Unordered::FreeTree => "free tree",
        })
    }

    fn count(&self, py: Python<'_>) -> PyResult<Natural> {
        detached(py, || self.0.count()).map(Natural)
    }

    fn counts(&self, py: Python<'_>) -> PyResult<Vec<Natural>> {
        detached(py, || self.0.counts().map(|count| Ok(Natural(count?.members))).collect())
    }

    fn rank(&self, member: &Bound<'_, PyAny>) -> PyResult<Natural> {
        ask(member, |item| self.0.rank_of(item)).map(Natural)
    }

    /// Gives `true`, or says why it is no member.
    fn check(&self, member: &Bound<'_, PyAny>) -> PyResult<bool> {
        ask(member, |item| self.0.check(item).map(|()| true))
    }

    fn count_of(&self, member: &Bound<'_, PyAny>) -> PyResult<Natural> {
        ask(member, |item| self.0.count_of(item)).map(Natural)
    }

    fn ranks_of(&self, member: &Bound<'_, PyAny>) -> PyResult<Vec<Natural>> {
        Ok(ask(member, |item| self.0.ranks_of(item))?.into_iter().map(Natural).collect())
    }

    /// The keywords that fix the family of a record: its sizes, and with `rules` its other options.
    fn fit<'py>(
        &self,
        py: Python<'py>,
        record: &Record,
        rules: bool,
    ) -> PyResult<Bound<'py, PyDict>> {
        let ranked = detached(py, || self.0.rank_record(record.copy()?))?;
        let is_size = |name: &str| {
            self.0.entry().flags().iter().any(|flag| flag.name() == name && flag.is_size())
        };
        options::to_dict(py, ranked.sizes().iter().filter(|(name, _)| rules || is_size(name)))
    }

    fn unrank<'py>(
        &self,
        py: Python<'py>,
        rank: Natural,
        items: Option<&Items>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (rank, maker) = (&rank.0, items.map(|items| Maker::new(py, items)));
        if self.0.spelling() == Spelling::Numbers {
            let numbers = self.within(py, rank, || self.0.unrank_symbols(rank))?;
            maker.map_or_else(|| objects::tuple(py, &numbers), |mut maker| maker.member(&numbers))
        } else {
            let text = self.within(py, rank, || self.0.unrank(rank))?.into_bytes();
            maker
                .map_or_else(|| objects::string(py, &text), |mut maker| maker.member_of_text(&text))
        }
    }

    fn members(&self, window: Window, items: Option<Py<Items>>) -> SharedIterator {
        SharedIterator::new(Members::new(self.in_order(window), items))
    }

    fn blocks(&self, window: Window, rows: Option<u64>, to_array: Py<PyAny>) -> SharedIterator {
        SharedIterator::new(Blocks::new(self.in_order(window), rows, to_array))
    }

    fn samples<'py>(
        &self,
        py: Python<'py>,
        window: Window,
        count: u64,
        seed: Option<u64>,
        is_balanced: bool,
        items: Option<Py<Items>>,
    ) -> PyResult<Bound<'py, PyList>> {
        let kind = detached(py, || {
            let seed = to_seed(seed)?;
            Ok(match &window.3 {
                Some(length) => Kind::SamplesAmong(length.0.clone(), seed),
                None if is_balanced => Kind::Samples(self.0.balanced_sampler(seed)?),
                None => Kind::Samples(self.0.sampler(seed)?),
            })
        })?;
        Members::new(Series { length: count, kind, ..self.in_order(window) }, items).into_list(py)
    }

    fn cover<'py>(
        &self,
        py: Python<'py>,
        window: Window,
        seed: Option<u64>,
    ) -> PyResult<Bound<'py, PyList>> {
        let sampler = detached(py, || self.0.cover(to_seed(seed)?))?;
        let length = sampler.limit().unwrap_or(0);
        Members::new(Series { length, kind: Kind::Samples(sampler), ..self.in_order(window) }, None)
            .into_list(py)
    }

    /// The family that these options meant in a pickle of the second release.
    fn migrated(&self, py: Python<'_>) -> PyResult<Self> {
        let entry = self.0.entry();
        let Some(options) = entry.migrated(self.0.options()) else {
            return Ok(Self(self.0.clone()));
        };
        detached(py, || entry.open(&options, &OBSERVER)).map(Self)
    }

    /// The tree or the structure that a member's text stands for.
    fn record(&self, py: Python<'_>, text: &str) -> PyResult<Record> {
        detached(py, || self.0.to_record(text)).map(Record)
    }
}
