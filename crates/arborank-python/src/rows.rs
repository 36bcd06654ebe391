//! The symbols of many members, laid out for NumPy.

use std::any::Any;
use std::io::{self, Write};

use arborank_catalog::{Error, memory};
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// Rows of symbols, back to back.
pub(crate) struct Rows<T> {
    symbols: Vec<T>,
    /// The length of each run of rows that are equally long, and the number of rows in it.
    runs: Vec<(usize, usize)>,
    /// Room for this many is made when the first comes.
    expected: u64,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self::expecting(1)
    }
}

impl<T> Rows<T> {
    pub(crate) fn expecting(rows: u64) -> Self {
        Self { symbols: Vec::new(), runs: Vec::new(), expected: rows }
    }
}

impl<T: Copy> Rows<T> {
    pub(crate) fn len(&self) -> usize {
        self.runs.iter().map(|&(_, rows)| rows).sum()
    }

    pub(crate) fn clear(&mut self) {
        self.symbols.clear();
        self.runs.clear();
    }

    #[inline]
    pub(crate) fn push(&mut self, row: impl ExactSizeIterator<Item = T>) -> Result<(), Error> {
        self.add_rows(row.len(), 1, 0)?;
        self.symbols.extend(row);
        Ok(())
    }

    #[inline]
    pub(crate) fn push_slice(&mut self, row: &[T]) -> Result<(), Error> {
        self.add_rows(row.len(), 1, 0)?;
        self.symbols.extend_from_slice(row);
        Ok(())
    }

    /// Notes some rows, and makes room for their symbols and for `spare` more.
    #[inline]
    fn add_rows(&mut self, length: usize, count: usize, spare: usize) -> Result<(), Error> {
        let more = length * count + spare;
        match self.runs.last_mut() {
            Some((known, rows))
                if *known == length && more <= self.symbols.spare_capacity_mut().len() =>
            {
                *rows += count
            }
            _ => self.add_with_room(length, count, more)?,
        }
        Ok(())
    }

    fn add_with_room(&mut self, length: usize, count: usize, mut more: usize) -> Result<(), Error> {
        if self.runs.is_empty() {
            let all = self.expected.saturating_mul(length as u64);
            memory::check_room(all.saturating_mul(size_of::<T>() as u64))?;
            more = more.max(all as usize + more - length * count);
        }
        memory::reserve(&mut self.symbols, more)?;
        memory::reserve(&mut self.runs, 1)?;
        match self.runs.last_mut() {
            Some((known, rows)) if *known == length => *rows += count,
            _ => self.runs.push((length, count)),
        }
        Ok(())
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[T]> {
        let mut rest = &self.symbols[..];
        let lengths =
            self.runs.iter().flat_map(|&(length, rows)| std::iter::repeat_n(length, rows));
        lengths.map_while(move |length| rest.split_off(..length))
    }
}

impl<T: Copy + From<i8> + Send + Sync + 'static> Rows<T> {
    /// The rows, if there are any, with the shorter ones padded with -1.
    pub(crate) fn into_block(mut self) -> Result<Option<Block>, Error> {
        let Some(width) = self.runs.iter().map(|&(length, _)| length).max() else {
            return Ok(None);
        };
        let rows = self.len();
        if self.runs.len() > 1 {
            memory::check_room(rows as u64 * width as u64 * size_of::<T>() as u64)?;
            let mut padded = vec![T::from(-1); rows * width];
            for (target, row) in padded.chunks_mut(width).zip(self.iter()) {
                target[..row.len()].copy_from_slice(row);
            }
            self.symbols = padded;
        }
        self.symbols.shrink_to_fit();
        let address = self.symbols.as_mut_ptr().expose_provenance();
        Ok(Some(Block {
            address,
            shape: (rows, width),
            bytes: size_of::<T>(),
            _owner: Box::new(self.symbols),
        }))
    }
}

/// Memory that NumPy takes over without a copy. An array keeps its block alive, and nothing else
/// touches the memory again.
#[pyclass(frozen, module = "arborank._native")]
pub(crate) struct Block {
    address: usize,
    shape: (usize, usize),
    /// The size of one signed integer.
    bytes: usize,
    _owner: Box<dyn Any + Send + Sync>,
}

#[pymethods]
impl Block {
    #[getter]
    fn __array_interface__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (interface, order) =
            (PyDict::new(py), if cfg!(target_endian = "big") { '>' } else { '<' });
        interface.set_item("version", 3)?;
        interface.set_item("shape", self.shape)?;
        interface.set_item("typestr", format!("{order}i{}", self.bytes))?;
        interface.set_item("data", (self.address, false))?;
        Ok(interface)
    }
}

/// Turns whole lines of letters into rows of their places in the alphabet. Text is the fastest form of
/// a listing, and this adds little to it.
pub(crate) struct LetterRows {
    /// The letters with the places 1 to 3, or 0 where the alphabet has none.
    letters: [u8; 3],
    rows: Rows<i8>,
}

/// A short line is copied with this many bytes and cut back, which is faster than a call of `memcpy`.
const CHUNK: usize = 32;

impl LetterRows {
    pub(crate) fn new(alphabet: &str, expected_rows: u64) -> Self {
        assert!(alphabet.len() <= 4, "no format has more letters");
        let letters = [1, 2, 3].map(|place| alphabet.as_bytes().get(place).copied().unwrap_or(0));
        Self { letters, rows: Rows::expecting(expected_rows) }
    }

    pub(crate) fn finish(self) -> Rows<i8> {
        self.rows
    }

    #[inline]
    fn place(letters: [u8; 3], letter: u8) -> i8 {
        i8::from(letter == letters[0])
            + 2 * i8::from(letter == letters[1])
            + 3 * i8::from(letter == letters[2])
    }

    /// Takes the first line, and the next ones for as long as they are as long. Returns their bytes.
    fn take_run(&mut self, text: &[u8]) -> Result<usize, Error> {
        let length =
            text.iter().position(|&byte| byte == b'\n').expect("a listing writes whole lines");
        let ends_alike = |line: &&[u8]| line[length] == b'\n';
        let alike = text.chunks_exact(length + 1).take_while(ends_alike).count();
        // Two short lines may end where one long one would.
        let count = if line_count(&text[..alike * (length + 1)]) == alike { alike } else { 1 };
        self.rows.add_rows(length, count, CHUNK)?;
        let (letters, symbols) = (self.letters, &mut self.rows.symbols);
        let start = symbols.len();
        for line in (0..count).map(|row| &text[row * (length + 1)..]) {
            let end = symbols.len() + length;
            match line.first_chunk::<CHUNK>().filter(|_| length <= CHUNK) {
                Some(chunk) => symbols.extend_from_slice(&chunk.map(u8::cast_signed)),
                None => symbols.extend(line[..length].iter().map(|letter| letter.cast_signed())),
            }
            symbols.truncate(end);
        }
        for symbol in &mut symbols[start..] {
            *symbol = Self::place(letters, symbol.cast_unsigned());
        }
        Ok(count * (length + 1))
    }
}

/// Sums of single bytes fill a vector register best.
fn line_count(text: &[u8]) -> usize {
    let ends = |part: &[u8]| part.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
    text.chunks(224).map(|part| usize::from(ends(part))).sum()
}

impl Write for LetterRows {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        self.take_run(text).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
