//! Sampling a family that is chosen at run time.

use std::fmt;
use std::io::Write;
use std::sync::Arc;

use arborank_core::BigUint;
use arborank_work::in_order;

use super::streams::deliver;
use super::text;
use crate::plan::{MemberWriter, Out, Plan};
use crate::{Result, Seed};

/// The endless series of samples that a [`Seed`] fixes in an [`AnyFamily`](crate::AnyFamily).
#[derive(Clone)]
pub struct AnySampler {
    plan: Arc<Plan>,
    seed: Seed,
}

impl AnySampler {
    pub(super) fn new(plan: Arc<Plan>, seed: Seed) -> Self {
        Self { plan, seed }
    }

    fn append(&self, index: u64, out: Out<'_>) -> Result<()> {
        self.plan.writer().sample(&mut self.seed.stream(index), out)
    }

    /// The sample with this index, from 0.
    ///
    /// # Errors
    ///
    /// If the format cannot hold the member.
    pub fn sample(&self, index: u64) -> Result<String> {
        text(|text| self.append(index, Out::Text(text)))
    }

    /// The same as [symbols](crate::Spelling).
    ///
    /// # Errors
    ///
    /// If the format cannot hold the member, or has no symbols.
    pub fn sample_symbols(&self, index: u64) -> Result<Vec<u32>> {
        let mut symbols = Vec::new();
        self.append(index, Out::Symbols(&mut symbols)).map(|()| symbols)
    }

    /// Writes the first `samples` samples, one a line, on all threads and in constant memory.
    ///
    /// # Errors
    ///
    /// If `out` fails, or the format cannot hold a member. The samples before it are written.
    pub fn write_text(&self, samples: u64, mut out: impl Write + Send) -> Result<()> {
        self.write_to(samples, &mut out)
    }

    fn write_to(&self, samples: u64, out: &mut (dyn Write + Send)) -> Result<()> {
        self.plan.notation.check_lines()?;
        let out = &mut self.plan.notation.destination(out, &BigUint::ZERO);
        let per_job = self.plan.codes_per_job()?;
        let print = |(writer, text): &mut (MemberWriter<'_>, Vec<u8>), first: u64| {
            let mut indices = (first..samples).take(per_job);
            indices.try_for_each(|index| {
                writer
                    .sample(&mut self.seed.stream(index), Out::Text(text))
                    .map(|()| text.push(b'\n'))
            })
        };
        let (jobs, worker) =
            ((0..samples).step_by(per_job), || (self.plan.stream_writer(), Vec::new()));
        in_order(jobs, worker, print, |(_, text), printed| deliver(text, out).and(printed))
    }
}

impl fmt::Debug for AnySampler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnySampler").field("seed", &self.seed).finish_non_exhaustive()
    }
}
