//! What the verbs need of a family, whatever its types are.

use std::io::Write;

use anyhow::Result;
use arborank_core::{BigUint, Natural};
use rand_chacha::ChaCha8Rng;

use super::Entry;
use crate::io::{Output, Progress, Source};

/// Which members to list. A shard comes first, then the start within it, then the limit.
pub(crate) struct Range {
    pub(crate) reverse: bool,
    /// The index from 0, and the number of shards.
    pub(crate) shard: Option<(u64, u64)>,
    pub(crate) start: Option<BigUint>,
    pub(crate) limit: Option<u64>,
}

/// Reads a code and gives its rank. Each thread has its own.
pub(crate) type Rank<'a> = Box<dyn FnMut(&str) -> Result<BigUint> + 'a>;

/// Appends the code, without a line end, that some input picks.
pub(crate) type Pick<'a, T> = Box<dyn Fn(T, &mut Vec<u8>) -> Result<()> + Sync + 'a>;

/// The records of a structure file.
pub(crate) type Entries<'a> = Box<dyn Iterator<Item = Result<Entry>> + Send + 'a>;

/// A family in one order and one format.
pub(crate) trait Space: Sync {
    fn count(&self) -> Result<BigUint>;

    /// What the verb `count` prints.
    fn print_count(&self, out: &mut Output) -> Result<()> {
        let progress = Progress::new("counting", None);
        let count = self.count()?.to_decimal();
        drop(progress);
        Ok(writeln!(out, "{count}")?)
    }

    fn list(&self, range: &Range, out: &mut Output) -> Result<()>;

    /// Checks the flags and returns a way to rank codes, of any size that the flags leave open.
    fn ranker(&self, reverse: bool) -> Result<Rank<'_>>;

    /// The records of a source, if the family reads files and not only one code a line.
    fn entries(&self, _source: &Source, _reverse: bool) -> Result<Option<Entries<'_>>> {
        Ok(None)
    }

    fn unranker(&self, reverse: bool) -> Result<Pick<'_, BigUint>>;

    fn sampler(&self) -> Result<Pick<'_, ChaCha8Rng>>;

    /// How many codes make a fair job for one thread: few if they are long.
    fn codes_per_job(&self) -> Result<usize>;
}
