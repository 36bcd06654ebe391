//! Patterns laid out for vector instructions.

use std::iter;

use arborank_work::checkpoint;

use super::bits::{BLOCK_SITES, Bits, Block, LANES, STATE_COUNTS, disjoint, with_states};
use super::patterns::Patterns;

/// A pattern, with all or part of its weight.
#[derive(Clone, Copy)]
pub(super) struct Column {
    pub(super) pattern: u32,
    pub(super) weight: u32,
}

/// Columns of one weight within one word.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub(super) mask: u64,
    pub(super) word: u32,
    pub(super) weight: u32,
}

/// One more weight costs about as much time as this many more columns.
const COLUMNS_PER_WEIGHT: usize = 64;

/// Splits the patterns into columns of a few weights, in ascending order of weight.
///
/// Changes are counted by the word, so each distinct weight has a price, as does each block. This
/// writes the weights as digits in the base for which the sum is least, or leaves them whole.
pub(super) fn columns(patterns: &Patterns) -> Vec<Column> {
    let mut weights: Vec<_> = patterns.weights().collect();
    weights.sort_unstable();
    let heaviest = weights.last().copied().unwrap_or(1);
    let price = |&(base, digits): &(u32, u32)| {
        let copies = |weight| split(weight, base, digits).map(|(_, copies)| copies).sum::<usize>();
        let columns: usize = weights.chunk_by(u32::eq).map(|run| run.len() * copies(run[0])).sum();
        columns.next_multiple_of(BLOCK_SITES) + digits as usize * COLUMNS_PER_WEIGHT
    };
    let systems = (2..=16).flat_map(|base| (1..=heaviest.ilog(base) + 1).zip(iter::repeat(base)));
    let (base, digits) =
        systems.map(|(digits, base)| (base, digits)).min_by_key(price).unwrap_or((2, 1));
    let distinct = weights.chunk_by(u32::eq).count();
    let stay_whole = weights.len().next_multiple_of(BLOCK_SITES) + distinct * COLUMNS_PER_WEIGHT
        < price(&(base, digits));
    let mut columns = Vec::new();
    for (pattern, whole) in (0..).zip(patterns.weights()) {
        if stay_whole {
            columns.push(Column { pattern, weight: whole });
            continue;
        }
        for (weight, copies) in split(whole, base, digits) {
            columns.extend(iter::repeat_n(Column { pattern, weight }, copies));
        }
    }
    columns.sort_by_key(|column| column.weight);
    columns
}

/// The powers of `base` and how many of each make `weight`. The last takes all that is left.
fn split(weight: u32, base: u32, digits: u32) -> impl Iterator<Item = (u32, usize)> {
    (0..digits).map(move |digit| {
        let power = base.pow(digit);
        (power, if digit + 1 == digits { weight / power } else { weight / power % base } as usize)
    })
}

/// The segments of some of the columns, given in ascending order.
pub(super) fn segments(columns: &[Column], chosen: impl Iterator<Item = usize>) -> Vec<Segment> {
    let mut segments: Vec<Segment> = Vec::new();
    for at in chosen {
        let (mask, word, weight) = (1 << (at % 64), (at / 64) as u32, columns[at].weight);
        match segments.last_mut() {
            Some(last) if (last.word, last.weight) == (word, weight) => last.mask |= mask,
            _ => segments.push(Segment { mask, word, weight }),
        }
    }
    segments
}

/// Rows of state sets over the same columns. The last block is padded with missing data.
#[derive(Clone)]
pub(super) struct Table {
    /// One of [`STATE_COUNTS`].
    pub(super) states: usize,
    pub(super) blocks: usize,
    /// Row by row, its blocks.
    cells: Vec<Bits>,
    /// All columns.
    pub(super) segments: Vec<Segment>,
}

impl Table {
    /// The first `rows` rows.
    pub(super) fn new(patterns: &Patterns, columns: &[Column], rows: usize) -> Self {
        let needed = patterns.states();
        let states = STATE_COUNTS[STATE_COUNTS.partition_point(|&states| states < needed)];
        let (blocks, segments) =
            (columns.len().div_ceil(BLOCK_SITES), segments(columns, 0..columns.len()));
        let cells = Vec::with_capacity(states * blocks * (rows + 1));
        let mut table = Self { states, blocks, cells, segments };
        (0..rows).for_each(|row| table.push(patterns, columns, |_| Some(row)));
        table
    }

    /// Adds a row, given for each column the row of the patterns that it takes, if any.
    pub(super) fn push(
        &mut self,
        patterns: &Patterns,
        columns: &[Column],
        row_at: impl Fn(usize) -> Option<usize>,
    ) {
        checkpoint(8 * columns.len());
        let start = self.cells.len();
        self.cells.resize(start + self.blocks * self.states, Bits::NONE);
        for (block, states) in self.cells[start..].chunks_mut(self.states).enumerate() {
            for bit in 0..BLOCK_SITES {
                let at = block * BLOCK_SITES + bit;
                let set = |(state, has): (&mut Bits, u64)| state.0[bit / 64] |= has << (bit % 64);
                match columns.get(at).and_then(|column| Some((column.pattern, row_at(at)?))) {
                    Some((pattern, row)) => {
                        states.iter_mut().zip(patterns.cell(pattern as usize, row)).for_each(set);
                    }
                    None => states.iter_mut().zip(iter::repeat(1)).for_each(set),
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> &[Bits] {
        let length = self.blocks * self.states;
        &self.cells[row * length..][..length]
    }

    /// A block of a row, where `S` is the table's number of states.
    #[inline(always)]
    pub(super) fn cell<const S: usize>(&self, row: usize, block: usize) -> &Block<S> {
        &self.cells.as_chunks().0[row * self.blocks + block]
    }

    /// The same columns with these rows, in this order.
    pub(super) fn select(&self, rows: &[usize]) -> Self {
        let cells = rows.iter().flat_map(|&row| self.row(row)).copied().collect();
        Self { cells, segments: self.segments.clone(), ..*self }
    }

    /// The weight of the columns that are set in a block.
    pub(super) fn weigh(&self, block: usize, columns: Bits) -> u64 {
        let start =
            self.segments.partition_point(|segment| (segment.word as usize) < block * LANES);
        let words = self.segments[start..].iter().map_while(|segment| {
            let word = columns.0.get(segment.word as usize - block * LANES)?;
            Some(u64::from((word & segment.mask).count_ones()) * u64::from(segment.weight))
        });
        words.sum()
    }

    /// The changes between two rows of a search, in which every length fits in 32 bits.
    pub(super) fn distance(&self, a: usize, b: usize) -> u32 {
        let changes = |block| {
            with_states!(self.states, |S| disjoint::<S>(self.cell(a, block), self.cell(b, block)))
        };
        (0..self.blocks).map(|block| self.weigh(block, changes(block))).sum::<u64>() as u32
    }

    pub(super) fn swap(&mut self, a: usize, b: usize) {
        let length = self.blocks * self.states;
        (0..length).for_each(|at| self.cells.swap(a * length + at, b * length + at));
    }
}
