//! Making members by the array.

use std::sync::Mutex;

use arborank_catalog::{Error, Spelling, checkpoint};
use pyo3::prelude::*;

use crate::iterator::{Ready, Supply, briefly};
use crate::rows::{Block, LetterRows, Rows};
use crate::series::{Place, Series, Stride};
use crate::work::detached;

/// Unless the caller chooses, a block has this many rows, or as many as fit in this many bytes.
const USUAL_ROWS: u64 = 1 << 16;
const USUAL_BYTES: u64 = 32 << 20;

pub(crate) struct Blocks {
    series: Series,
    rows: Option<u64>,
    /// `numpy.asarray`.
    to_array: Py<PyAny>,
    place: Mutex<Place>,
}

impl Blocks {
    pub(crate) fn new(series: Series, rows: Option<u64>, to_array: Py<PyAny>) -> Self {
        Self { series, rows, to_array, place: Mutex::default() }
    }

    fn next(&self, place: &mut Place) -> Result<Option<Block>, Error> {
        let Stride { family, start, .. } = &self.series.stride;
        let is_word = matches!(family.spelling(), Spelling::Letters(_));
        let row_bytes = family.longest()? * if is_word { 1 } else { 8 };
        let usual = (USUAL_BYTES / row_bytes.max(1)).clamp(1, USUAL_ROWS);
        let (rows, taken) =
            (self.rows.unwrap_or(usual).min(self.series.length - place.taken), place.taken);
        self.of_rows(place, rows).or_else(|error| {
            // Room is made for all rows at once, and a caller may ask for more than the family has.
            let left = || u64::try_from(family.count().ok()? - start - taken).ok();
            let fewer = error.is_out_of_memory().then(left).flatten().filter(|&left| left < rows);
            *place = Place { taken, cursor: None };
            self.of_rows(place, fewer.ok_or(error)?)
        })
    }

    fn of_rows(&self, place: &mut Place, rows: u64) -> Result<Option<Block>, Error> {
        match self.series.stride.family.spelling() {
            Spelling::Letters(letters) if self.series.is_consecutive() => {
                let mut block = LetterRows::new(letters, rows);
                self.series.write_text(place, rows, &mut block)?;
                let block = block.finish();
                place.taken += block.len() as u64;
                block.into_block()
            }
            Spelling::Letters(_) => self.of_symbols(place, rows, |symbol| symbol as i8),
            _ => self.of_symbols(place, rows, i64::from),
        }
    }

    fn of_symbols<T: Copy + From<i8> + Send + Sync + 'static>(
        &self,
        place: &mut Place,
        rows: u64,
        convert: impl Fn(u32) -> T,
    ) -> Result<Option<Block>, Error> {
        let mut block = Rows::expecting(rows);
        self.series.each(place, rows, |row: &[u32]| {
            checkpoint(8 + row.len());
            block.push(row.iter().map(|&symbol| convert(symbol)))
        })?;
        block.into_block()
    }
}

impl Supply for Blocks {
    fn refill(&self, py: Python<'_>, ready: &Ready) -> PyResult<bool> {
        let mut place = briefly(&self.place).lend();
        let block = detached(py, || self.next(&mut place))?;
        let array = block.map(|block| self.to_array.call1(py, (block,))).transpose()?;
        let has_more = array.is_some();
        briefly(ready).extend(array);
        *briefly(&self.place) = place;
        Ok(has_more)
    }
}
