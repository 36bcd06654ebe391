//! The members that an iterator goes through, each of which can be found again by its place.

use std::io::Write;

use arborank_catalog::{AnyCursor, AnyFamily, AnySampler, BigUint, Error, Seed, checkpoint};

/// Up to this many members are passed over sooner than a table of ranks is built.
const FEW: u64 = 1 << 12;

/// Every `step`-th member of a family, from a rank on.
pub(crate) struct Stride {
    pub(crate) family: AnyFamily,
    pub(crate) start: BigUint,
    pub(crate) step: BigUint,
}

/// A series of at most `length` members.
pub(crate) struct Series {
    pub(crate) stride: Stride,
    pub(crate) length: u64,
    pub(crate) kind: Kind,
}

pub(crate) enum Kind {
    /// The members of the stride in order.
    InOrder,
    /// Samples of the whole family.
    Samples(AnySampler),
    /// Samples among this many members of the stride.
    SamplesAmong(BigUint, Seed),
}

/// How far a series has been taken.
#[derive(Default)]
pub(crate) struct Place {
    pub(crate) taken: u64,
    /// A cursor that stands just there. Work takes it out, and gives it back only if all went well:
    /// after a failure, an interruption or a fork, it may have moved past members that nobody got.
    pub(crate) cursor: Option<AnyCursor>,
}

impl Place {
    /// The place with its cursor, which leaves this one without.
    pub(crate) fn lend(&mut self) -> Self {
        Self { taken: self.taken, cursor: self.cursor.take() }
    }
}

/// A member as text or as symbols.
pub(crate) trait Form {
    type Owned: AsRef<Self>;

    fn advance(cursor: &mut AnyCursor) -> Result<Option<&Self>, Error>;
    fn unrank(family: &AnyFamily, rank: &BigUint) -> Result<Self::Owned, Error>;
    fn sample(sampler: &AnySampler, index: u64) -> Result<Self::Owned, Error>;
}

impl Form for str {
    type Owned = String;

    #[inline]
    fn advance(cursor: &mut AnyCursor) -> Result<Option<&Self>, Error> {
        cursor.advance()
    }

    fn unrank(family: &AnyFamily, rank: &BigUint) -> Result<String, Error> {
        family.unrank(rank)
    }

    fn sample(sampler: &AnySampler, index: u64) -> Result<String, Error> {
        sampler.sample(index)
    }
}

impl Form for [u32] {
    type Owned = Vec<u32>;

    #[inline]
    fn advance(cursor: &mut AnyCursor) -> Result<Option<&Self>, Error> {
        cursor.advance_symbols()
    }

    fn unrank(family: &AnyFamily, rank: &BigUint) -> Result<Vec<u32>, Error> {
        family.unrank_symbols(rank)
    }

    fn sample(sampler: &AnySampler, index: u64) -> Result<Vec<u32>, Error> {
        sampler.sample_symbols(index)
    }
}

impl Series {
    /// Whether a cursor lists it.
    pub(crate) fn is_consecutive(&self) -> bool {
        matches!(self.kind, Kind::InOrder) && self.stride.step == BigUint::from(1_u8)
    }

    /// Hands over up to `count` members. The place moves past each that `handle` has taken.
    pub(crate) fn each<T: Form + ?Sized>(
        &self,
        place: &mut Place,
        count: u64,
        mut handle: impl FnMut(&T) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let count = count.min(self.length - place.taken);
        if count > 0 && self.is_consecutive() {
            let mut cursor = self.take_cursor(place)?;
            for _ in 0..count {
                let Some(member) = T::advance(&mut cursor)? else { break };
                handle(member)?;
                place.taken += 1;
            }
            place.cursor = Some(cursor);
            return Ok(());
        }
        let Stride { family, start, step } = &self.stride;
        for index in place.taken..place.taken + count {
            let member = match &self.kind {
                Kind::InOrder => T::unrank(family, &(start + step * index)),
                Kind::Samples(sampler) => T::sample(sampler, index),
                Kind::SamplesAmong(all, seed) => {
                    T::unrank(family, &(start + step * seed.below(index, all)?))
                }
            };
            handle(member?.as_ref())?;
            place.taken += 1;
            checkpoint(256);
        }
        Ok(())
    }

    /// Writes up to `count` members of a consecutive series, one a line. The caller moves the place past
    /// the lines that it gets.
    pub(crate) fn write_text(
        &self,
        place: &mut Place,
        count: u64,
        out: impl Write,
    ) -> Result<(), Error> {
        // An empty slice may start past the end.
        if place.taken < self.length {
            let mut cursor = self.take_cursor(place)?;
            cursor.write_text(count, out)?;
            place.cursor = Some(cursor);
        }
        Ok(())
    }

    /// The cursor of a consecutive series, made anew if the place has lost it.
    fn take_cursor(&self, place: &mut Place) -> Result<AnyCursor, Error> {
        if let Some(cursor) = place.cursor.take() {
            return Ok(cursor);
        }
        let listing =
            self.stride.family.listing()?.start_at(&self.stride.start)?.limit(self.length);
        if place.taken > FEW
            && let Ok(rest) = listing.clone().start_at(&(&self.stride.start + place.taken))
        {
            return Ok(rest.cursor());
        }
        // A family may be past the limit of its ranks. Stepping here again takes no longer than it did.
        let mut cursor = listing.cursor();
        for _ in 0..place.taken {
            checkpoint(64 + cursor.advance()?.map_or(0, str::len));
        }
        Ok(cursor)
    }
}
