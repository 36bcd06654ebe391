//! Any library family as a [`Space`].

use std::io::Write;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use anyhow::Result;
use arborank_convert::{Format, TreeCode};
use arborank_core::engine::{Stepping, in_order};
use arborank_core::{BigUint, Code, Error, Family, Listing, Oriented, Ranker};
use rand_chacha::ChaCha8Rng;

use super::space::{Pick, Range, Rank, Space};
use crate::failure::Usage;
use crate::io::{Output, Progress};

/// A job for one thread prints about this much.
const JOB_BYTES: usize = 128 << 10;

/// Codes of mixed sizes share the rankers of this many sizes.
const RANKERS: usize = 4;

type Read<C> = Box<dyn Fn(&str) -> Result<C> + Sync>;
type Print<C> = Box<dyn Fn(&C, &mut Vec<u8>) -> Result<()> + Sync>;
type Fit<F> = Box<dyn Fn(Option<&<F as Family>::Code>) -> Result<F> + Sync>;
type SharedRanker<F> = Arc<OnceLock<Result<Ranker<Oriented<F>, BigUint>, Error>>>;

/// How codes are read and printed.
pub(crate) enum Codec<C> {
    /// As the code itself does it, which has the fast listing.
    Native,
    Custom(Read<C>, Print<C>),
}

impl<C> Codec<C> {
    pub(crate) fn custom(
        read: impl Fn(&str) -> Result<C> + Sync + 'static,
        print: impl Fn(&C, &mut Vec<u8>) -> Result<()> + Sync + 'static,
    ) -> Self {
        Self::Custom(Box::new(read), Box::new(print))
    }
}

impl<C: TreeCode> Codec<C> {
    /// Any format, by way of the tree unless it is the code's `own`.
    pub(crate) fn tree(format: Format, own: Format, arity: Option<usize>) -> Self {
        if format == own {
            return Self::Native;
        }
        let read = move |text: &str| {
            let tree = match arity {
                Some(arity) => format.parse_kary(text, arity)?,
                None if format == Format::Z => {
                    return Err(Usage("--format z needs -k".into()).into());
                }
                None => format.parse(text)?,
            };
            Ok(C::from_tree(&tree)?)
        };
        Self::custom(read, move |code: &C, out| Ok(format.write_text(&code.to_tree(), out)?))
    }
}

/// One of a family's sizes: as the flag gives it, or else as a code shows it.
pub(crate) fn size<T>(flag: &str, given: Option<T>, shown: Option<T>) -> Result<T> {
    Ok(given.or(shown).ok_or_else(|| Usage(format!("the size is missing: give {flag}")))?)
}

/// A way to make the family, and to read and print its codes.
pub(crate) struct Plan<F: Family> {
    fit: Fit<F>,
    codec: Codec<F::Code>,
    rankers: Mutex<Vec<(Oriented<F>, SharedRanker<F>)>>,
}

impl<F: Family + PartialEq> Plan<F> {
    /// `fit` makes the family from the flags, taking any [`size`] that they lack from a code.
    pub(crate) fn open(
        codec: Codec<F::Code>,
        fit: impl Fn(Option<&F::Code>) -> Result<F> + Sync + 'static,
    ) -> Result<Box<dyn Space>> {
        Ok(Box::new(Self { fit: Box::new(fit), codec, rankers: Mutex::default() }))
    }

    fn family(&self, reverse: bool) -> Result<Oriented<F>> {
        Ok(Oriented::new((self.fit)(None)?, reverse))
    }

    fn print(&self, code: &F::Code, out: &mut Vec<u8>) -> Result<()> {
        match &self.codec {
            Codec::Native => code.write_text(out),
            Codec::Custom(_, print) => print(code, out)?,
        }
        Ok(())
    }

    /// The ranker of a family, which the first thread to need it builds.
    fn shared_ranker(&self, family: &Oriented<F>) -> SharedRanker<F> {
        let mut rankers = self.rankers.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, ranker)) = rankers.iter().find(|(known, _)| known == family) {
            return ranker.clone();
        }
        rankers.truncate(RANKERS - 1);
        rankers.insert(0, (family.clone(), Arc::default()));
        rankers[0].1.clone()
    }

    /// Prints the members one by one, and calls `full` whenever a job's worth is waiting.
    fn print_each(
        &self,
        listing: &Listing<Oriented<F>>,
        text: &mut Vec<u8>,
        mut full: impl FnMut(&mut Vec<u8>) -> Result<()>,
    ) -> Result<()> {
        let mut cursor = listing.cursor();
        while let Some(code) = cursor.advance() {
            self.print(code, text)?;
            text.push(b'\n');
            if text.len() >= JOB_BYTES {
                full(text)?;
            }
        }
        Ok(())
    }
}

impl<F: Family + PartialEq> Space for Plan<F> {
    fn count(&self) -> Result<BigUint> {
        Ok(self.family(false)?.count()?)
    }

    fn list(&self, range: &Range, out: &mut Output) -> Result<()> {
        let progress = Progress::beside_output("listing", None);
        let mut listing = self.family(range.reverse)?.listing();
        if let Some((index, shards)) = range.shard {
            listing = listing.shard(index, shards)?;
        }
        if let Some(start) = &range.start {
            listing = listing.start_at(start)?;
        }
        if let Some(limit) = range.limit {
            listing = listing.limit(limit);
        }
        // The count of a family of long codes can cost more than its first members.
        if progress.is_shown() {
            let short = self.codes_per_job()? >= JOB_BYTES / 1024;
            progress.set_total(short.then(|| listing.count().ok()).flatten().or(range.limit));
        }

        let mut out = progress.by_lines(out);
        if let Codec::Native = self.codec {
            return Ok(listing.par_write_text(out)?);
        }
        let mut write = |text: &mut Vec<u8>| Ok(out.write_all(text).map(|()| text.clear())?);
        let Some(chunks) = listing.chunks(JOB_BYTES) else {
            let mut text = Vec::new();
            let printed = self.print_each(&listing, &mut text, &mut write);
            return write(&mut text).and(printed);
        };
        let print = |text: &mut Vec<u8>, chunk| self.print_each(&chunk, text, |_| Ok(()));
        in_order(chunks, Vec::new, print, |text, printed| write(text).and(printed))
    }

    fn ranker(&self, reverse: bool) -> Result<Rank<'_>> {
        let sized = match self.family(reverse) {
            Err(error) if !error.is::<Usage>() => return Err(error),
            family => family.ok(),
        };
        let mut last: Option<(Oriented<F>, SharedRanker<F>)> = None;
        Ok(Box::new(move |text| {
            let code = match (&self.codec, &sized) {
                (Codec::Native, Some(family)) => family.parse(text)?,
                (Codec::Native, None) => text.parse()?,
                (Codec::Custom(read, _), _) => read(text)?,
            };
            let fitted;
            let family = if let Some(family) = &sized {
                family
            } else {
                fitted = Oriented::new((self.fit)(Some(&code))?, reverse);
                &fitted
            };
            last.take_if(|(known, _)| known != family);
            if last.is_none() {
                family.check(&code)?;
            }
            let (_, ranker) =
                last.get_or_insert_with(|| (family.clone(), self.shared_ranker(family)));
            Ok(ranker
                .get_or_init(|| family.ranker())
                .as_ref()
                .map_err(Error::clone)?
                .rank(&code)?)
        }))
    }

    fn unranker(&self, reverse: bool) -> Result<Pick<'_, BigUint>> {
        let ranker = self.family(reverse)?.ranker()?;
        Ok(Box::new(move |rank, out| self.print(&ranker.unrank(&rank)?, out)))
    }

    fn sampler(&self) -> Result<Pick<'_, ChaCha8Rng>> {
        let sampler = self.family(false)?.sampler()?;
        Ok(Box::new(move |mut rng, out| self.print(&sampler.sample(&mut rng), out)))
    }

    fn codes_per_job(&self) -> Result<usize> {
        let family = self.family(false)?;
        let symbols = match family.digits() {
            Some(digits) => digits.symbols,
            None => family.first().map_or(0, |code| code.as_slice().len()),
        };
        Ok(JOB_BYTES / (2 * symbols + 16) + 1)
    }
}
