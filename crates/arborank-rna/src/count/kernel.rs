//! The cubic recurrence modulo one prime.
//!
//! With F(i, j) the count of the gap `i..j`, and H(i, e) that of the helices that span `i..e` with
//! all inside them,
//!
//! F(i, j) = F(i + 1, j) + Σ H(i, e) · F(e, j),
//!
//! so row i of F is a combination of later rows. The table is cut into tiles of 32 columns, each
//! finished before the next. A tile stays in cache, its sums stay in registers, and bases that
//! cannot pair cost nothing.

use arborank_core::engine::modular::Field;
use arborank_work::checkpoint;

use super::vector::{Combination, LANES, Residues};
use crate::model::{Gap, Model};

/// For each base, the ends of the gaps that start with it and that something can span.
pub(super) struct Spans {
    /// Spanned by the pairs that open a helix.
    pub(super) stems: Vec<Vec<u32>>,
    /// Spanned by a single pair. The lists are empty if that is a stem.
    pub(super) singles: Vec<Vec<u32>>,
}

impl Spans {
    pub(super) fn new(model: &Model) -> Self {
        let from = |start| Gap::free(start, model.len);
        let stems = |start| {
            checkpoint(4 * model.len);
            let stems = model.choices(from(start)).filter(|choice| choice.pairs > 0);
            stems.map(|choice| choice.rest.start as u32).collect()
        };
        let singles = |start| {
            let partners = if model.stem == 2 { model.partners(from(start)) } else { &[] };
            partners.iter().map(|partner| partner + 1).collect()
        };
        Self {
            stems: (0..model.len).map(stems).collect(),
            singles: (0..model.len).map(singles).collect(),
        }
    }
}

/// Tile t has the columns from 32t on, for each row up to its last column.
struct Tiles(Vec<Vec<Residues>>);

impl Tiles {
    fn new(len: usize) -> Self {
        Self(
            (0..=len / LANES)
                .map(|tile| vec![Residues::default(); (tile + 1) * LANES + 1])
                .collect(),
        )
    }

    #[inline]
    fn get(&self, start: usize, end: usize) -> u32 {
        self.0[end / LANES][start].0[end % LANES]
    }
}

/// The room for one pass of the recurrence.
pub(super) struct Kernel<'a> {
    model: &'a Model,
    spans: &'a Spans,
    free: Tiles,
    /// Present if lonely pairs are forbidden.
    stacked: Option<Tiles>,
    /// H times 2^32 for each of the stems that the tiles have reached.
    helices: Vec<Vec<u32>>,
}

impl<'a> Kernel<'a> {
    pub(super) fn new(model: &'a Model, spans: &'a Spans) -> Self {
        let helices = spans.stems.iter().map(|ends| Vec::with_capacity(ends.len())).collect();
        let stacked = (model.stem == 2).then(|| Tiles::new(model.len));
        Self { model, spans, free: Tiles::new(model.len), stacked, helices }
    }

    /// The count of a free gap from the last pass.
    #[inline]
    pub(super) fn get(&self, gap: Gap) -> u32 {
        self.free.get(gap.start, gap.end)
    }

    /// Counts every gap, with each pair weighing `weight`.
    pub(super) fn pass(&mut self, field: Field, weight: u32) {
        let (len, stem) = (self.model.len, self.model.stem);
        let single = field.multiply(weight, field.radix);
        let opening = field.multiply(field.power(weight, stem as u32), field.power(field.radix, 2));
        self.helices.iter_mut().for_each(Vec::clear);

        for tile in 0..=len / LANES {
            let columns = tile * LANES..(tile + 1) * LANES;
            checkpoint(columns.end * (columns.end + LANES));
            for start in (0..columns.end.min(len + 1)).rev() {
                let mut row = Residues::default();
                let known = self.helices.get(start).map_or(0, Vec::len);
                if start < len {
                    let (ends, helices) = (&self.spans.stems[start], &mut self.helices[start]);
                    let inside = self.stacked.as_ref().unwrap_or(&self.free);
                    for &end in
                        ends[known..].iter().take_while(|&&end| (end as usize) < columns.end)
                    {
                        let inner = inside.get(start + stem, end as usize - stem);
                        helices.push(field.reduce(u64::from(inner) * u64::from(opening)));
                    }
                    let unpaired = if self.model.may_be_unpaired(start) { field.radix } else { 0 };
                    let (tile, first) = (&self.free.0[tile], (start + 1, unpaired));
                    row = Combination { tile, first, rows: ends, factors: helices }.evaluate(field);
                }
                if columns.contains(&start) {
                    row.0[start % LANES] = 1;
                }
                self.free.0[tile][start] = row;

                let Some(stacked) = &mut self.stacked else { continue };
                // Across a stacked gap, a single pair takes the place of a stem.
                if start < len {
                    for (&end, &helix) in
                        self.spans.stems[start].iter().zip(&self.helices[start]).skip(known)
                    {
                        let count = &mut row.0[end as usize % LANES];
                        *count = field.subtract(*count, field.reduce(helix.into()));
                    }
                    let ends = &self.spans.singles[start];
                    let ends = &ends[ends.partition_point(|&end| (end as usize) < columns.start)..];
                    for end in
                        ends.iter().map(|&end| end as usize).take_while(|&end| end < columns.end)
                    {
                        let inner = u64::from(stacked.get(start + 1, end - 1));
                        let count = &mut row.0[end % LANES];
                        *count = field.add(*count, field.reduce(inner * u64::from(single)));
                    }
                }
                stacked.0[tile][start] = row;
            }
        }
    }
}
