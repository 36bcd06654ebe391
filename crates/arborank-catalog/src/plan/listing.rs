//! Listing a range of ranks.

use std::io::{self, Write};

use arborank_core::BigUint;
use arborank_core::engine::{RangePrinter, RankRange, write_in_chunks};
use arborank_work::memory;

use super::{Plan, Slot, Stepper, refusal};
use crate::Result;

/// A job for one thread prints about this much.
const JOB_BYTES: usize = 128 << 10;

impl Plan {
    /// Says why the family cannot be listed, if it cannot.
    pub(crate) fn prepare_listing(&self) -> Result<()> {
        memory::check_room_for_up_to(self.sized()?.member_bytes)?;
        self.review();
        Ok(())
    }

    /// The first member of a range, if it has any.
    fn first_of(&self, range: &RankRange, reverse: bool) -> Result<Slot> {
        let (sized, mut first) = (self.sized()?, Slot::default());
        if range.most_members() == 0 {
            return Ok(first);
        }
        if *range.start() == BigUint::ZERO {
            sized.family.origin(reverse, &mut first);
            return Ok(first);
        }
        match sized.unrank(range.start(), reverse, &mut first) {
            // The last shards of a small family start at its end.
            Ok(()) | Err(arborank_core::Error::RankOutOfRange { .. }) => Ok(first),
            Err(error) => Err(error.into()),
        }
    }

    pub(crate) fn stepper(&self, range: &RankRange, reverse: bool) -> Result<Box<dyn Stepper>> {
        let (first, format) = (self.first_of(range, reverse)?, self.codec.line_format());
        Ok(self.sized()?.family.stepper(reverse, first, range.most_members(), format))
    }

    /// Writes a range on all threads.
    pub(crate) fn write_text(
        &self,
        range: &RankRange,
        reverse: bool,
        out: &mut dyn Write,
    ) -> Result<()> {
        let sized = self.sized()?;
        let new_printer = || -> RangePrinter<'_> {
            let mut print = sized.family.printer(reverse, self.codec.line_format());
            Box::new(move |part, lines, flush| {
                let first = self.first_of(part, reverse).map_err(io::Error::other)?;
                print(first, part.most_members(), lines, flush)
            })
        };
        let symbols = || sized.family.is_quick_to_unrank().then(|| sized.family.first_length())?;
        write_in_chunks(range, sized, &symbols, &new_printer, out).map_err(refusal)
    }

    /// How many codes make a fair job for one thread: few if they are long.
    pub(crate) fn codes_per_job(&self) -> Result<usize> {
        let family = &self.sized()?.family;
        let symbols = family.longest().or_else(|| family.first_length()).unwrap_or(0);
        Ok(JOB_BYTES / (2 * symbols + 16) + 1)
    }
}
