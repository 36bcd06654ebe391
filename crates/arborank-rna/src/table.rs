//! A list of values for each gap.

use arborank_core::engine::Big;
use arborank_work::checkpoint;

use crate::model::{Gap, Model};

/// The gaps that a table has, in its order: each comes after all gaps inside it.
pub(crate) fn gaps(model: &Model) -> impl Iterator<Item = Gap> + Clone + Sync + use<> {
    let (len, last_start) = (model.len, if model.by_length() { 0 } else { model.len });
    (0..=last_start)
        .rev()
        .flat_map(move |start| (start..=len).map(move |end| Gap::free(start, end)))
}

/// The number of [`gaps`].
pub(crate) fn gap_count(model: &Model) -> u64 {
    let lengths = model.len as u64 + 1;
    if model.by_length() { lengths } else { lengths * (lengths + 1) / 2 }
}

/// A list of values for each gap, such as its structures counted by their pairs.
#[derive(Debug)]
pub struct Table<T> {
    /// The number of bases, unless only the length of a gap matters.
    len: Option<usize>,
    /// The lists of the free gaps, and those of the stacked gaps if there are any.
    planes: [Plane<T>; 2],
}

#[derive(Debug)]
struct Plane<T> {
    values: Vec<T>,
    /// Where each list ends. It stays empty while every list has one value.
    ends: Vec<usize>,
}

impl<T> Table<T> {
    pub(crate) fn new(model: &Model) -> Self {
        let plane = || Plane { values: Vec::new(), ends: Vec::new() };
        Self { len: (!model.by_length()).then_some(model.len), planes: [plane(), plane()] }
    }

    /// Adds the list of the next of the [`gaps`], free or stacked.
    pub(crate) fn push(&mut self, stacked: bool, list: impl IntoIterator<Item = T>) {
        let Plane { values, ends } = &mut self.planes[usize::from(stacked)];
        let start = values.len();
        values.extend(list);
        if ends.is_empty() && values.len() != start + 1 {
            ends.extend(1..=start);
            ends.push(values.len());
        } else if !ends.is_empty() {
            ends.push(values.len());
        }
    }

    #[inline]
    pub(crate) fn get(&self, gap: Gap) -> &[T] {
        let cell = self.first_cell(gap.start) + gap.len();
        let Plane { values, ends } = &self.planes[usize::from(gap.stacked)];
        if ends.is_empty() {
            return std::slice::from_ref(&values[cell]);
        }
        &values[cell.checked_sub(1).map_or(0, |before| ends[before])..ends[cell]]
    }

    /// The values of the free gaps from `start` on by their length, where each gap has one.
    #[inline]
    pub(crate) fn row(&self, start: usize) -> &[T] {
        &self.planes[0].values[self.first_cell(start)..]
    }

    #[inline]
    fn first_cell(&self, start: usize) -> usize {
        let later = self.len.map_or(0, |len| len - start);
        later * (later + 1) / 2
    }

    /// The number of values in all lists.
    pub(crate) fn value_count(&self) -> u64 {
        self.planes.iter().map(|plane| plane.values.len() as u64).sum()
    }

    pub(crate) fn map<U>(&self, convert: impl Fn(&T) -> U) -> Table<U> {
        let plane = |plane: &Plane<T>| Plane {
            values: plane.values.iter().inspect(|_| checkpoint(16)).map(&convert).collect(),
            ends: plane.ends.clone(),
        };
        Table { len: self.len, planes: self.planes.each_ref().map(plane) }
    }
}

impl Table<Big> {
    /// About the bytes that it takes.
    pub(crate) fn bytes(&self) -> u64 {
        let counts = self.planes.iter().flat_map(|plane| &plane.values);
        counts.map(|count| Big::bytes_of(1, count.bits())).sum()
    }
}
