//! Members made of a program's own objects.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};

use crate::objects;

/// What the numbers of a member say.
#[derive(Clone, Copy)]
enum Shape {
    /// Each is the place of an object.
    Row,
    /// Each is the block of the object at its own place.
    Blocks,
    /// Each two are the places of the ends of an edge.
    Edges,
}

/// The objects that the numbers from 1 stand for.
#[pyclass(frozen, module = "arborank._native")]
pub(crate) struct Items {
    objects: Vec<Py<PyAny>>,
    shape: Shape,
}

#[pymethods]
impl Items {
    #[new]
    fn new(objects: Vec<Py<PyAny>>, shape: &str) -> PyResult<Self> {
        let shape = match shape {
            "row" => Shape::Row,
            "blocks" => Shape::Blocks,
            "edges" => Shape::Edges,
            _ => return Err(PyValueError::new_err("there is no such shape")),
        };
        Ok(Self { objects, shape })
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.objects.iter().try_for_each(|object| visit.call(object))
    }
}

/// Makes consecutive members, which share the tuples of the blocks that recur.
pub(crate) struct Maker<'a, 'py> {
    py: Python<'py>,
    items: &'a Items,
    /// Recent blocks, each with a bit for each of its objects.
    recent: Vec<(u64, Option<Bound<'py, PyAny>>)>,
    sets: Vec<u64>,
    parts: Vec<Bound<'py, PyAny>>,
}

const RECENT_BITS: u32 = 8;

impl<'a, 'py> Maker<'a, 'py> {
    pub(crate) fn new(py: Python<'py>, items: &'a Items) -> Self {
        Self { py, items, recent: Vec::new(), sets: Vec::new(), parts: Vec::new() }
    }

    #[inline]
    fn row(&self, numbers: &[u32]) -> PyResult<Bound<'py, PyAny>> {
        objects::tuple_of(self.py, numbers, |&number| {
            self.items.objects[number as usize - 1].bind(self.py)
        })
    }

    #[inline]
    pub(crate) fn member(&mut self, numbers: &[u32]) -> PyResult<Bound<'py, PyAny>> {
        self.parts.clear();
        match self.items.shape {
            Shape::Row => return self.row(numbers),
            Shape::Edges => {
                self.parts =
                    numbers.chunks(2).map(|ends| self.row(ends)).collect::<PyResult<_>>()?
            }
            Shape::Blocks if numbers.len() <= u64::BITS as usize => {
                self.add_short_blocks(numbers)?
            }
            Shape::Blocks => {
                let mut blocks =
                    vec![Vec::new(); numbers.iter().copied().max().unwrap_or(0) as usize];
                (1..)
                    .zip(numbers)
                    .for_each(|(place, &block)| blocks[block as usize - 1].push(place));
                self.parts = blocks.iter().map(|block| self.row(block)).collect::<PyResult<_>>()?;
            }
        }
        objects::tuple_of(self.py, &self.parts, |part| part)
    }

    /// The same for the text of a member, whose numbers stand between any other characters.
    pub(crate) fn member_of_text(&mut self, text: &[u8]) -> PyResult<Bound<'py, PyAny>> {
        let words = text.split(|byte| !byte.is_ascii_digit()).filter(|word| !word.is_empty());
        self.member(&Vec::from_iter(words.map(|word| {
            word.iter().fold(0, |number, digit| 10 * number + u32::from(digit - b'0'))
        })))
    }

    fn add_short_blocks(&mut self, numbers: &[u32]) -> PyResult<()> {
        self.recent.resize(1 << RECENT_BITS, (0, None));
        self.sets.clear();
        for (place, &block) in numbers.iter().enumerate() {
            self.sets.resize(self.sets.len().max(block as usize), 0);
            self.sets[block as usize - 1] |= 1 << place;
        }
        for &set in &self.sets {
            let slot =
                (set.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - RECENT_BITS)) as usize;
            if self.recent[slot].0 != set {
                let places = (1..=numbers.len() as u32).filter(|place| set >> (place - 1) & 1 == 1);
                self.recent[slot] = (set, Some(self.row(&Vec::from_iter(places))?));
            }
            self.parts.extend(self.recent[slot].1.clone());
        }
        Ok(())
    }
}
