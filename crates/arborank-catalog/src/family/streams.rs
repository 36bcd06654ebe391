//! Ranking and unranking whole inputs, on all threads and in constant memory.

use std::io::Write;

use arborank_core::{BigUint, Natural};
use arborank_work::in_order_as_read;

use super::members::Job;
use super::{Members, Source};
use crate::files::{LineRules, MAX_LINE, Tally};
use crate::plan::{Item, ItemRanker, MemberWriter, Notes, Out};
use crate::{AnyFamily, Error, Ranked, Result};

/// The size of each line's member is not known beforehand, so a job has few.
const JSON_LINES_PER_JOB: usize = 256;

/// How a rank is written on a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RankFormat {
    /// Just its digits.
    Decimal,
    /// A [`Ranked`] record in JSON.
    Json,
}

impl AnyFamily {
    /// Writes the rank of each member of a source, one a line.
    ///
    /// An input holds codes in the family's format, one a line. A family that can hold trees or
    /// structures also takes the files that a [`Reader`](crate::Reader) recognises. Each answer is
    /// written without waiting for more input.
    ///
    /// # Errors
    ///
    /// At the first member that cannot be read or ranked, or if `out` fails. The ranks before it are
    /// written.
    pub fn write_ranks(
        &self,
        source: Source,
        format: RankFormat,
        mut out: impl Write + Send,
    ) -> Result<()> {
        self.write_ranks_to(source, format, &mut out)
    }

    fn write_ranks_to(
        &self,
        source: Source,
        format: RankFormat,
        out: &mut (dyn Write + Send),
    ) -> Result<()> {
        let members = Members::new(self, source, MAX_LINE)?;
        let place = members.place.clone();
        let mut tally = Tally::new(Some(place.clone()), &self.observer);
        let worker = || {
            let notes =
                if format == RankFormat::Json { Notes::with_sizes() } else { Notes::default() };
            (self.plan.ranker(self.reverse), notes, Vec::new())
        };
        let print = |(ranker, notes, text): &mut (ItemRanker<'_>, Notes, Vec<u8>), job: Job| {
            job.each(&place, notes, |item, notes| {
                let (name, line) = match &item {
                    Item::Record(record) if format == RankFormat::Json => {
                        (record.name().map(str::to_owned), None)
                    }
                    item => (None, item.text()),
                };
                let rank = ranker.rank(item, notes).map_err(|error| match line {
                    Some(line) => self.with_other_formats(error, line),
                    None => error,
                })?;
                match format {
                    RankFormat::Decimal => push_decimal(&rank, text),
                    RankFormat::Json => {
                        text.extend(self.ranked(name, notes, rank).to_json().bytes())
                    }
                }
                text.push(b'\n');
                Ok(())
            })
        };
        in_order_as_read(members, worker, print, |(_, notes, text), printed| {
            tally.take(&mut notes.remarks);
            deliver(text, out).and(printed)
        })
    }

    /// Writes the member of each rank of a source, one a line.
    ///
    /// # Errors
    ///
    /// At the first rank that cannot be read or is out of range, or if `out` fails. The members before
    /// it are written.
    pub fn write_members(
        &self,
        source: Source,
        format: RankFormat,
        mut out: impl Write + Send,
    ) -> Result<()> {
        self.write_members_to(source, format, &mut out)
    }

    fn write_members_to(
        &self,
        source: Source,
        format: RankFormat,
        out: &mut (dyn Write + Send),
    ) -> Result<()> {
        let (plan, reverse) = (&self.plan, self.reverse);
        plan.notation.check_lines()?;
        let out = &mut plan.notation.destination(out, &BigUint::ZERO);
        let max_batch = match format {
            RankFormat::Decimal => plan.prepare_ranks().and_then(|()| plan.codes_per_job())?,
            RankFormat::Json => JSON_LINES_PER_JOB,
        };
        let lines = Members::lines(
            source,
            LineRules { max_batch, ..LineRules::default() },
            &self.observer,
        )?;
        let place = lines.place.clone();
        let print = |(writer, text): &mut (MemberWriter<'_>, Vec<u8>), job: Job| {
            job.each(&place, &mut Notes::default(), |item, _| {
                let Item::Text(line) = item else { unreachable!("ranks are read as lines") };
                match format {
                    RankFormat::Decimal => {
                        writer.unrank(&BigUint::from_decimal(line)?, reverse, Out::Text(text))?
                    }
                    RankFormat::Json => {
                        self.write_record(&Ranked::from_json(line)?, writer, text)?
                    }
                }
                text.push(b'\n');
                Ok(())
            })
        };
        let worker = || (plan.stream_writer(), Vec::new());
        in_order_as_read(lines, worker, print, |(_, text), printed| deliver(text, out).and(printed))
    }
}

fn push_decimal(rank: &BigUint, text: &mut Vec<u8>) {
    match u64::try_from(rank) {
        Ok(small) => _ = write!(text, "{small}"),
        Err(_) => text.extend(rank.to_decimal().bytes()),
    }
}

/// Writes a job's text at once, as its reader may be waiting for it, and empties it.
pub(crate) fn deliver(text: &mut Vec<u8>, out: &mut (dyn Write + Send)) -> Result<()> {
    out.write_all(text).and_then(|()| out.flush()).map(|()| text.clear()).map_err(Error::output)
}
