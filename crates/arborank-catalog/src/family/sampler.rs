//! Sampling a family that is chosen at run time.

use std::fmt;
use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use arborank_core::BigUint;
use arborank_work::{checkpoint, in_order};

use super::streams::deliver;
use super::text;
use crate::files::Folder;
use crate::plan::{DrawText, MemberWriter, Out, Plan};
use crate::{AnyFamily, Error, Result, Seed};

/// The series of samples that a [`Seed`] fixes in an [`AnyFamily`]. It is endless, unless it is a
/// [cover](AnyFamily::cover).
#[derive(Clone)]
pub struct AnySampler {
    plan: Arc<Plan>,
    seed: Seed,
    source: Source,
}

#[derive(Clone)]
enum Source {
    /// Uniform codes, in the family's format.
    Codes,
    Texts(DrawText),
    Cover(Arc<[Vec<u8>]>),
}

impl AnyFamily {
    /// Prepares to draw the samples that a seed fixes.
    ///
    /// # Errors
    ///
    /// If the family is empty, or its size is missing or past the limit for samples.
    pub fn sampler(&self, seed: Seed) -> Result<AnySampler> {
        let source = self.plan.prepare_samples()?.map_or(Source::Codes, Source::Texts);
        Ok(AnySampler { plan: self.plan.clone(), seed, source })
    }

    /// The same for samples of a grammar or a pattern in which every alternative that fits turns up often. Each size
    /// is equally likely.
    ///
    /// # Errors
    ///
    /// As for [`sampler`](Self::sampler), or if the family is another.
    pub fn balanced_sampler(&self, seed: Seed) -> Result<AnySampler> {
        Ok(AnySampler {
            plan: self.plan.clone(),
            seed,
            source: Source::Texts(self.plan.balance()?.draw.clone()),
        })
    }

    /// The same for a few members that together use every alternative that fits. A warning names those that do not.
    ///
    /// # Errors
    ///
    /// As for [`balanced_sampler`](Self::balanced_sampler).
    pub fn cover(&self, seed: Seed) -> Result<AnySampler> {
        let texts = (self.plan.balance()?.cover)(&mut seed.stream(0))?;
        Ok(AnySampler { plan: self.plan.clone(), seed, source: Source::Cover(texts.into()) })
    }
}

impl AnySampler {
    /// The number of its samples, if it is a cover.
    pub fn limit(&self) -> Option<u64> {
        if let Source::Cover(texts) = &self.source { Some(texts.len() as u64) } else { None }
    }

    fn append(&self, writer: &mut MemberWriter<'_>, index: u64, out: Out<'_>) -> Result<()> {
        let print = |text: &mut Vec<u8>| match &self.source {
            Source::Codes => unreachable!("the writer prints those"),
            Source::Texts(draw) => {
                let before = text.len();
                draw(&mut self.seed.stream(index), text)
                    .map(|()| checkpoint(256 + 32 * (text.len() - before)))
            }
            Source::Cover(texts) => match usize::try_from(index)
                .ok()
                .and_then(|index| texts.get(index))
            {
                Some(own) => {
                    text.extend(own);
                    Ok(())
                }
                None => Err(Error::usage(format!("the cover has only {} members", texts.len()))),
            },
        };
        match (&self.source, out) {
            (Source::Codes, out) => writer.sample(&mut self.seed.stream(index), out),
            (_, Out::Text(text)) => print(text),
            (_, Out::Symbols(symbols)) => {
                self.plan.notation.spelling.push_symbols(text(print)?.as_bytes(), symbols)
            }
        }
    }

    /// The sample with this index, from 0.
    ///
    /// # Errors
    ///
    /// If the format cannot hold the member.
    pub fn sample(&self, index: u64) -> Result<String> {
        text(|text| self.append(&mut self.plan.writer(), index, Out::Text(text)))
    }

    /// The same as [symbols](crate::Spelling).
    ///
    /// # Errors
    ///
    /// If the format cannot hold the member, or has no symbols.
    pub fn sample_symbols(&self, index: u64) -> Result<Vec<u32>> {
        let mut symbols = Vec::new();
        self.append(&mut self.plan.writer(), index, Out::Symbols(&mut symbols)).map(|()| symbols)
    }

    /// Writes the first `samples` samples, one a line, on all threads and in constant memory.
    ///
    /// # Errors
    ///
    /// If `out` fails, or the format cannot hold a member. The samples before it are written.
    pub fn write_text(&self, samples: u64, mut out: impl Write + Send) -> Result<()> {
        self.write_to(samples, &mut out)
    }

    /// Writes each of the first `samples` samples to a file of its own, as
    /// [`AnyListing::write_files`](crate::AnyListing::write_files) does.
    ///
    /// # Errors
    ///
    /// As for that.
    pub fn write_files(&self, samples: u64, folder: impl AsRef<Path>) -> Result<()> {
        let (mut folder, mut writer, mut text) =
            (Folder::create(folder.as_ref())?, self.plan.stream_writer(), Vec::new());
        for index in 0..samples {
            text.clear();
            self.append(&mut writer, index, Out::Text(&mut text))?;
            folder.add(&text)?;
        }
        folder.finish()
    }

    fn write_to(&self, samples: u64, out: &mut (dyn Write + Send)) -> Result<()> {
        self.plan.notation.check_lines()?;
        let out = &mut self.plan.notation.destination(out, &BigUint::ZERO);
        let per_job = self.plan.codes_per_job()?;
        let print = |(writer, text): &mut (MemberWriter<'_>, Vec<u8>), first: u64| {
            let mut indices = (first..samples).take(per_job);
            indices.try_for_each(|index| {
                self.append(writer, index, Out::Text(text)).map(|()| text.push(b'\n'))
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
