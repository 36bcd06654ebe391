//! Listing on several threads.

use std::io::{self, Write};

use num_bigint::BigUint;
use rayon::prelude::*;

use super::{Listing, RangePrinter, Templates, write_in_chunks};
use crate::{Code, Error, Family};

impl<F: Family> Listing<F> {
    /// The members as a parallel iterator, in order. The range is split by rank as threads fall
    /// idle, so the count need not fit in `usize`.
    ///
    /// # Errors
    ///
    /// If the family is past the limit of its ranks.
    pub fn par_iter(&self) -> Result<impl ParallelIterator<Item = F::Code> + use<F>, Error> {
        self.ranker()?;
        let halve = |(listing, count): (Self, BigUint)| {
            if count.bits() < 2 {
                return ((listing, count), None);
            }
            let [left, right] =
                [0, 1].map(|half| listing.narrowed(listing.range.part(&count, half, 2)));
            let half = &count / 2u32;
            ((left, half.clone()), Some((right, count - half)))
        };
        let parts = rayon::iter::split((self.clone(), self.count()?), halve);
        Ok(parts.flat_map_iter(|(listing, _)| listing))
    }

    /// One [`shard`](Self::shard) for each thread of the current pool, in order, for a parallel
    /// fold over cursors or packed words.
    ///
    /// # Errors
    ///
    /// If the family is past the limit of its ranks.
    pub fn par_shards(&self) -> Result<impl IndexedParallelIterator<Item = Self> + use<F>, Error> {
        let shards = rayon::current_num_threads() as u64;
        let shards = (0..shards).map(|index| self.shard(index, shards));
        Ok(shards.collect::<Result<Vec<_>, _>>()?.into_par_iter())
    }

    /// Writes the same bytes as [`write_text`](Self::write_text), on as many threads as the current
    /// pool has.
    ///
    /// The writer is only called on the caller's thread, and the others are not the pool's. So the
    /// writer may use the pool, as a parallel compressor does.
    ///
    /// # Errors
    ///
    /// The first error of the writer.
    pub fn par_write_text(&self, mut out: impl Write + Send) -> io::Result<()> {
        let symbols = || {
            Some(self.family.is_quick_to_unrank().then(|| self.family.first())??.as_slice().len())
        };
        let new_printer = || -> RangePrinter<'_> {
            let (mut templates, mut format) = (Templates::default(), F::Code::line_format());
            Box::new(move |range, lines, flush| {
                let (first, members) = (self.first_of(range), range.most_members());
                templates.print(self.family.clone(), first, members, &mut *format, lines, flush)
            })
        };
        write_in_chunks(&self.range, self, &symbols, &new_printer, &mut out)
    }
}
