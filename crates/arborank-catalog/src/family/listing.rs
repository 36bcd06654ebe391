//! Listing a family that is chosen at run time.

use std::fmt;
use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use arborank_core::BigUint;
use arborank_core::engine::RankRange;

use crate::Result;
use crate::files::Folder;
use crate::plan::{Plan, Stepper, refusal};

/// A family of longer codes has fewer of them in a job, and may take long to count.
const SHORT_CODES_PER_JOB: usize = 128;

/// The members of an [`AnyFamily`](crate::AnyFamily) whose ranks lie in a range.
///
/// A listing from rank 0 neither counts nor ranks, so the limits on those do not hold for it.
#[derive(Clone)]
pub struct AnyListing {
    plan: Arc<Plan>,
    reverse: bool,
    range: RankRange,
}

impl AnyListing {
    pub(super) fn new(plan: Arc<Plan>, reverse: bool) -> Self {
        Self { plan, reverse, range: RankRange::default() }
    }

    /// Part `index`, from 0, of `shards` consecutive parts whose lengths differ by at most one.
    ///
    /// # Errors
    ///
    /// If `index` is not below `shards`, or the family is past the limit for ranks.
    pub fn shard(&self, index: u64, shards: u64) -> Result<Self> {
        Ok(Self { range: self.range.shard(index, shards, self.plan.sized()?)?, ..self.clone() })
    }

    /// Drops the members before `rank`.
    ///
    /// # Errors
    ///
    /// If `rank` is neither 0 nor a rank of the family, or the family is past the limit for ranks.
    pub fn start_at(self, rank: &BigUint) -> Result<Self> {
        Ok(Self { range: self.range.start_at(rank, self.plan.sized()?)?, ..self })
    }

    /// Keeps at most the first `members` members.
    #[must_use]
    pub fn limit(self, members: u64) -> Self {
        Self { range: self.range.limit(members), ..self }
    }

    /// The number of members in the range.
    ///
    /// # Errors
    ///
    /// If the family is past the limit for counts.
    pub fn count(&self) -> Result<BigUint> {
        Ok(self.range.count(self.plan.sized()?)?)
    }

    /// The same, if it fits and the codes are short enough for it to come at once, as a progress bar
    /// wants it.
    pub fn quick_count(&self) -> Option<u64> {
        let is_short = self.plan.codes_per_job().ok()? >= SHORT_CODES_PER_JOB;
        is_short.then(|| self.count().ok()?.try_into().ok())?
    }

    /// Writes the range as text, one member a line, on all threads and in constant memory. This is
    /// the fastest way to list.
    ///
    /// # Errors
    ///
    /// If `out` fails, or the format cannot hold a member. The members before it are written.
    pub fn write_text(&self, mut out: impl Write + Send) -> Result<()> {
        self.write_to(&mut out)
    }

    fn write_to(&self, out: &mut dyn Write) -> Result<()> {
        let out = &mut self.plan.notation.destination(out, self.range.start());
        match self.plan.notation.check_lines() {
            Ok(()) => self.plan.write_text(&self.range, self.reverse, out),
            Err(refusal) => self.cursor().advance()?.map_or(Ok(()), |_| Err(refusal)),
        }
    }

    /// Writes each member to a file of its own, with no line end. The files are named by their numbers from 0, so
    /// that they sort in order, and appear only when all are complete. The folder is made if there is none.
    ///
    /// # Errors
    ///
    /// If the folder holds anything or cannot be written, or the format cannot hold a member.
    pub fn write_files(&self, folder: impl AsRef<Path>) -> Result<()> {
        let (mut folder, mut cursor) = (Folder::create(folder.as_ref())?, self.cursor());
        while let Some(text) = cursor.advance()? {
            folder.add(text.as_bytes())?;
        }
        folder.finish()
    }

    /// Lists the range one member at a time.
    pub fn cursor(&self) -> AnyCursor {
        AnyCursor { listing: self.clone(), stepper: None, text: Vec::new(), symbols: Vec::new() }
    }
}

impl fmt::Debug for AnyListing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyListing").finish_non_exhaustive()
    }
}

/// Lends each member of an [`AnyListing`] in turn.
///
/// Use it as `while let Some(text) = cursor.advance()? { .. }`.
pub struct AnyCursor {
    listing: AnyListing,
    /// Made for the first member, since that can fail.
    stepper: Option<Box<dyn Stepper>>,
    text: Vec<u8>,
    symbols: Vec<u32>,
}

impl AnyCursor {
    #[inline]
    fn stepper<'a>(
        stepper: &'a mut Option<Box<dyn Stepper>>,
        AnyListing { plan, reverse, range }: &AnyListing,
    ) -> Result<&'a mut dyn Stepper> {
        Ok(match stepper {
            Some(stepper) => &mut **stepper,
            None => &mut **stepper.insert(plan.stepper(range, *reverse)?),
        })
    }

    /// Puts the next member into `text`, or gives `false`.
    #[inline]
    fn print_next(&mut self) -> Result<bool> {
        self.text.clear();
        Self::stepper(&mut self.stepper, &self.listing)?.advance(&mut self.text).map_err(refusal)
    }

    /// The next member, or `None` from the end of the range on.
    ///
    /// # Errors
    ///
    /// If the format cannot hold the member.
    #[inline]
    pub fn advance(&mut self) -> Result<Option<&str>> {
        let has_next = self.print_next()?;
        Ok(has_next.then(|| str::from_utf8(&self.text).expect("every format prints UTF-8")))
    }

    /// The same as [symbols](crate::Spelling).
    ///
    /// # Errors
    ///
    /// If the format cannot hold the member, or has no symbols.
    #[inline]
    pub fn advance_symbols(&mut self) -> Result<Option<&[u32]>> {
        self.symbols.clear();
        if self.listing.plan.notation.has_own_symbols {
            let stepper = Self::stepper(&mut self.stepper, &self.listing)?;
            return Ok(stepper.advance_symbols(&mut self.symbols).then_some(&self.symbols));
        }
        if !self.print_next()? {
            return Ok(None);
        }
        self.listing.plan.notation.spelling.push_symbols(&self.text, &mut self.symbols)?;
        Ok(Some(&self.symbols))
    }

    /// Writes the next `members` members, or as many as are left, one a line. It works on this thread,
    /// and for calls of some thousands is nearly as fast as [`AnyListing::write_text`].
    ///
    /// # Errors
    ///
    /// If `out` fails, or the format cannot hold a member. The members before it are written.
    pub fn write_text(&mut self, members: u64, mut out: impl Write) -> Result<()> {
        self.listing.plan.notation.check_lines()?;
        Self::stepper(&mut self.stepper, &self.listing)?
            .write_text(members, &mut out)
            .map_err(refusal)
    }
}

impl fmt::Debug for AnyCursor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyCursor").finish_non_exhaustive()
    }
}
