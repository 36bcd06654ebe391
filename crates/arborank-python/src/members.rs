//! Making members in batches, so that most of them cost an iterator no work.

use std::io::{self, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use arborank_catalog::{Error, Spelling, memory};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::items::{Items, Maker};
use crate::iterator::{Ready, Supply, briefly};
use crate::objects;
use crate::rows::Rows;
use crate::series::{Place, Series};
use crate::work::{attached, detached, exception};

/// The most tuples in a batch. With more new ones than this alive, Python would collect garbage.
const MOST_TUPLES: u64 = 256;
/// The most strings: enough for a listing to print them by blocks, and few enough for the cache.
const MOST_STRINGS: u64 = 2048;

/// After a batch that took less, the next has twice the members and keeps the GIL. Giving that up so
/// often would mean waiting for every other thread each time.
const BRIEF: Duration = Duration::from_micros(500);

/// It is given up this often all the same, as a loop in C would else let no other thread run.
const FAIR: Duration = Duration::from_millis(10);

/// So many members tell how much memory a long list of them takes.
const TYPICAL: u64 = 16;

pub(crate) struct Members {
    series: Series,
    items: Option<Py<Items>>,
    progress: Mutex<(Place, Batch)>,
}

/// The members of one batch, and the pace that the last one set.
#[derive(Default)]
struct Batch {
    size: u64,
    /// Until when the next batch may keep the GIL, if the last was brief.
    keeps_until: Option<Instant>,
    numbers: Rows<u32>,
    texts: Rows<u8>,
}

impl Batch {
    fn fill(&mut self, series: &Series, place: &mut Place) -> Result<(), Error> {
        let (Self { size, numbers, texts, .. }, before) = (self, place.taken);
        numbers.clear();
        texts.clear();
        let (family, size) = (&series.stride.family, (*size).max(1));
        let filled = match family.spelling() {
            Spelling::Numbers => series.each(place, size, |row: &[u32]| numbers.push_slice(row)),
            _ if series.is_consecutive() && family.has_a_member_a_line() => {
                let listed = series.write_text(place, size, Lines(texts));
                place.taken += texts.len() as u64;
                listed
            }
            _ => series.each(place, size, |text: &str| texts.push_slice(text.as_bytes())),
        };
        // The members before a failure are given first. The next batch then starts with it.
        if place.taken > before { Ok(()) } else { filled }
    }
}

/// Takes each line for a row.
struct Lines<'a>(&'a mut Rows<u8>);

impl Write for Lines<'_> {
    /// A listing writes whole lines.
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', text) {
            self.0.push_slice(&text[start..end]).map_err(io::Error::other)?;
            start = end + 1;
        }
        Ok(start)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Members {
    pub(crate) fn new(series: Series, items: Option<Py<Items>>) -> Self {
        Self { series, items, progress: Mutex::default() }
    }

    /// All of them, of which there are known to be as many as the series allows.
    pub(crate) fn into_list(self, py: Python<'_>) -> PyResult<Bound<'_, PyList>> {
        let (list, ready, mut bytes) = (PyList::empty(py), Ready::default(), 0);
        while self.refill(py, &ready)? {
            let before = list.len() as u64;
            let members = std::mem::take(&mut *briefly(&ready));
            members.into_iter().try_for_each(|member| list.append(member))?;
            if before < TYPICAL {
                let (_, batch) = &*briefly(&self.progress);
                bytes += batch.numbers.iter().map(objects::tuple_bytes).sum::<u64>();
                bytes += batch.texts.iter().map(objects::string_bytes).sum::<u64>();
            }
            if (before + 1..=list.len() as u64).contains(&TYPICAL) {
                let rest = self.series.length - list.len() as u64;
                let needed = (bytes / list.len() as u64).saturating_mul(rest);
                memory::check_room(needed).map_err(|shortage| exception(&shortage.into()))?;
            }
            py.check_signals()?;
        }
        Ok(list)
    }
}

impl Supply for Members {
    fn items(&self) -> Option<&Py<Items>> {
        self.items.as_ref()
    }

    fn refill(&self, py: Python<'_>, ready: &Ready) -> PyResult<bool> {
        let (mut place, mut batch) = {
            let (place, batch) = &mut *briefly(&self.progress);
            (place.lend(), std::mem::take(batch))
        };
        let start = Instant::now();
        let keeps_until = batch.keeps_until.filter(|&until| start < until);
        let mut fill = || batch.fill(&self.series, &mut place);
        let timed = || fill().map(|()| start.elapsed() < BRIEF);
        let is_brief =
            if keeps_until.is_some() { attached(py, timed) } else { detached(py, timed) }?;
        batch.keeps_until = is_brief.then(|| keeps_until.unwrap_or_else(|| Instant::now() + FAIR));
        let is_numbers = self.series.stride.family.spelling() == Spelling::Numbers;
        let most = if is_numbers || self.items.is_some() { MOST_TUPLES } else { MOST_STRINGS };
        batch.size = if is_brief { 2 * batch.size } else { batch.size / 2 }.clamp(1, most);

        let mut members = Vec::with_capacity(batch.numbers.len() + batch.texts.len());
        let mut maker = self.items.as_ref().map(|items| Maker::new(py, items.get()));
        for row in batch.numbers.iter() {
            members.push(
                maker
                    .as_mut()
                    .map_or_else(|| objects::tuple(py, row), |maker| maker.member(row))?
                    .unbind(),
            );
        }
        for text in batch.texts.iter() {
            members.push(
                maker
                    .as_mut()
                    .map_or_else(|| objects::string(py, text), |maker| maker.member_of_text(text))?
                    .unbind(),
            );
        }
        let has_more = !members.is_empty();
        briefly(ready).extend(members);
        *briefly(&self.progress) = (place, batch);
        Ok(has_more)
    }
}
