//! From a rank or a stream of random words to a member.

use std::sync::Arc;

use arborank_core::BigUint;
use arborank_core::engine::Counted;
use arborank_work::checkpoint;
use chacha20::ChaCha8Rng;

use super::codec::PrintEach;
use super::{Notes, Plan, Prepared, Slot, refusal};
use crate::{Error, ErrorKind, Options, Ranked, Result};

/// What a member is appended to.
pub(crate) enum Out<'a> {
    /// Its text goes here, without a line end.
    Text(&'a mut Vec<u8>),
    Symbols(&'a mut Vec<u32>),
}

/// Makes members and appends them. Each thread has its own.
pub(crate) struct MemberWriter<'a> {
    plan: &'a Plan,
    code: Slot,
    /// The format with its scratch space, if there are enough members to pay for making that.
    print: Option<PrintEach>,
    /// The family of the last ranked record.
    last: Option<Arc<Prepared>>,
}

impl Plan {
    /// A writer for one member.
    pub(crate) fn writer(&self) -> MemberWriter<'_> {
        MemberWriter { plan: self, code: Slot::default(), print: None, last: None }
    }

    /// A writer for many.
    pub(crate) fn stream_writer(&self) -> MemberWriter<'_> {
        MemberWriter { print: Some(self.codec.printer()), ..self.writer() }
    }

    /// Builds the tables behind ranks, or says why there can be none.
    pub(crate) fn prepare_ranks(&self) -> Result<()> {
        Ok(self.sized()?.ranked_total().map(|_| self.review())?)
    }
}

impl MemberWriter<'_> {
    /// With `reverse`, ranks count from the last member.
    pub(crate) fn unrank(&mut self, rank: &BigUint, reverse: bool, out: Out<'_>) -> Result<()> {
        self.plan.sized()?.unrank(rank, reverse, &mut self.code)?;
        self.write(out)
    }

    /// Unranks in the family that `sizes` fix, which are those of the record.
    pub(crate) fn unrank_record(
        &mut self,
        ranked: &Ranked,
        sizes: &Options,
        reverse: bool,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let Self { plan, code, last, .. } = self;
        let mut notes = Notes::showing(sizes.clone());
        let family =
            plan.shared_fit(None, &mut notes, last).map_err(|error| match error.kind() {
                ErrorKind::MissingSize(_) => error.of_input(),
                _ => error,
            })?;
        check_sizes(sizes, &notes.take_sizes())?;
        plan.recent.with_room(|| family.unrank(ranked.rank(), reverse, code))?;
        plan.codec.print(code, Some(ranked), out)
    }

    pub(crate) fn sample(&mut self, rng: &mut ChaCha8Rng, out: Out<'_>) -> Result<()> {
        self.plan.sized()?.sampler()?(rng, &mut self.code);
        // Short samples reach no checkpoint of their own, and a caller may want millions.
        checkpoint(256 + 32 * self.plan.codec.length(&self.code));
        self.write(out)
    }

    #[inline]
    fn write(&mut self, out: Out<'_>) -> Result<()> {
        let Self { plan, code, print, .. } = self;
        let mut print = |text: &mut Vec<u8>| match print {
            Some(print) => print(code, text).map_err(refusal),
            None => plan.codec.print(code, None, text),
        };
        match out {
            Out::Text(text) => print(text),
            Out::Symbols(symbols) if plan.notation.has_own_symbols => {
                plan.codec.push_symbols(code, symbols);
                Ok(())
            }
            Out::Symbols(symbols) => {
                let mut text = Vec::new();
                print(&mut text)?;
                plan.notation.spelling.push_symbols(&text, symbols)
            }
        }
    }
}

/// Refuses a size of a ranked record that the family did not take: the rank would mean another member.
fn check_sizes(stored: &Options, taken: &Options) -> Result<()> {
    for (name, value) in stored.iter() {
        let rule = match taken.get(name) {
            Some(own) if own == value => continue,
            Some(_) => "is not what the flags give",
            None => "is no size that this family takes, or has the wrong type",
        };
        return Err(Error::invalid_input(format!("{name:?} {rule}")));
    }
    Ok(())
}
