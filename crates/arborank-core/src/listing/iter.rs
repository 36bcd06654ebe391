//! The iterator of owned codes.

use std::iter::FusedIterator;
use std::sync::OnceLock;

use num_bigint::BigUint;

use super::{Cursor, Listing};
use crate::engine::Symbol;
use crate::{Code, Family};

/// Up to this distance, stepping is cheaper than unranking.
const NEAR: usize = 256;

/// A family is counted for a mere hint only if the length and the digits of its codes are below this.
const SMALL: usize = 100;

/// An iterator of owned codes. See [`Family::iter`].
///
/// `nth`, and so `skip` and `step_by`, seek by rank, and `count` and `last` do not list. Only in a
/// family past the limits of its count and ranks do they step. `size_hint` is exact for short codes
/// and once a rank has been used; otherwise it does not wait for a count.
#[derive(Clone, Debug)]
pub struct Iter<F: Family> {
    listing: Listing<F>,
    cursor: Cursor<F>,
    /// The members of `listing` given so far.
    taken: u64,
    /// The members of `listing`, if they can be counted at once.
    hint: OnceLock<Option<BigUint>>,
}

impl<F: Family> IntoIterator for Listing<F> {
    type Item = F::Code;
    type IntoIter = Iter<F>;

    fn into_iter(self) -> Iter<F> {
        Iter { cursor: self.cursor(), listing: self, taken: 0, hint: OnceLock::new() }
    }
}

impl<F: Family> Iter<F> {
    /// The members not yet given.
    fn rest(&self) -> Listing<F> {
        self.listing.narrowed(self.listing.range.slice(self.taken.into(), None))
    }

    /// Whether the range's own end is so near that no count is worth making.
    fn ends_soon(&self) -> bool {
        self.rest().range.span().is_some_and(|span| span <= BigUint::from(NEAR))
    }

    fn is_counted_at_once(&self) -> bool {
        let is_small = |code: &F::Code| {
            let symbols = code.as_slice();
            symbols.len() < SMALL && symbols.iter().all(|symbol| symbol.digit() < SMALL as u32)
        };
        self.listing.ranker.get().is_some() || self.cursor.code().is_none_or(is_small)
    }
}

impl<F: Family> Iterator for Iter<F> {
    type Item = F::Code;

    #[inline]
    fn next(&mut self) -> Option<F::Code> {
        let code = self.cursor.advance()?;
        self.taken += 1;
        Some(code.clone())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = || self.is_counted_at_once().then(|| self.listing.count().ok()).flatten();
        let left = |members: &BigUint| usize::try_from(members - self.taken).ok();
        match self.hint.get_or_init(count) {
            Some(members) => (left(members).unwrap_or(usize::MAX), left(members)),
            None => (0, self.listing.range.span().as_ref().and_then(left)),
        }
    }

    fn nth(&mut self, n: usize) -> Option<F::Code> {
        if n > NEAR && !self.ends_soon() && self.listing.ranker().is_ok() {
            *self = self.listing.narrowed(self.rest().range.slice(n.into(), None)).into_iter();
        } else {
            for _ in 0..n {
                self.cursor.advance()?;
                self.taken += 1;
            }
        }
        self.next()
    }

    /// # Panics
    ///
    /// If the count exceeds `usize`, as for any iterator. [`Listing::count`] has no such limit.
    fn count(mut self) -> usize {
        if !self.ends_soon()
            && let Ok(members) = self.rest().count::<BigUint>()
        {
            return members.try_into().expect("the number of members overflows usize");
        }
        std::iter::from_fn(|| self.cursor.advance().map(drop)).count()
    }

    fn last(mut self) -> Option<F::Code> {
        let next = self.next()?;
        let Some(end) = self.listing.range.end() else {
            return self.listing.family.last();
        };
        if !self.ends_soon()
            && let Ok(ranker) = self.listing.ranker()
        {
            return ranker.unrank(&(end.min(ranker.count()) - 1_u32)).ok();
        }
        Some(self.fold(next, |_, code| code))
    }
}

impl<F: Family> FusedIterator for Iter<F> {}
