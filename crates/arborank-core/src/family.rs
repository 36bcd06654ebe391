//! The trait that every family implements.

use std::fmt::Debug;

use num_bigint::BigUint;
use rand::Rng;

use crate::engine::syntax::{or_as_digits, with_column};
use crate::engine::{Direction, Ranking, Sampling, Stepping};
use crate::natural::Convert;
use crate::{Code, Cursor, Error, Iter, Listing, Oriented, Rank, Ranker, Sampler};

/// A finite set of [`Code`]s in one order. It is a cheap, immutable value.
///
/// | to | call |
/// |---|---|
/// | count | [`count`](Self::count) |
/// | list | `for` or [`iter`](Self::iter) for owned codes, [`cursor`](Self::cursor) to step in place, [`listing`](Self::listing) for ranges, shards, threads and the bulk paths |
/// | rank and unrank | [`rank`](Self::rank) and [`unrank`](Self::unrank) once, a [`ranker`](Self::ranker) many times |
/// | sample | [`sample`](Self::sample) once, a [`sampler`](Self::sampler) many times |
///
/// A family's order never changes between releases, nor does the member that a given stream of
/// random bits draws. Only Arborank's own crates implement this trait.
pub trait Family:
    Clone
    + Debug
    + Send
    + Sync
    + 'static
    + Stepping<Self::Code>
    + Ranking<Self::Code>
    + Sampling<Self::Code>
{
    /// The type of the members.
    type Code: Code;

    /// Whether a cursor gains by copying the endings of blocks. If not, it only steps.
    #[doc(hidden)]
    const CURSOR_COPIES: bool = true;

    /// Checks that a code is a member, and says why if it is not.
    ///
    /// # Errors
    ///
    /// [`Error::WrongSize`] for a code of another size, and [`Error::InvalidCode`] for one that
    /// breaks a further rule of the family.
    fn check(&self, code: &Self::Code) -> Result<(), Error>;

    /// Reads a member from text. The family's size tells `12` the number from `1 2` run together.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidCode`] with the column at fault, and those of [`check`](Self::check).
    fn parse(&self, text: &str) -> Result<Self::Code, Error> {
        let mut member = None;
        or_as_digits(text, &mut |text| {
            let code: Self::Code = text.parse()?;
            self.check(&code).map_err(|error| with_column(error, text, code.as_slice()))?;
            member = Some(code);
            Ok(())
        })?;
        Ok(member.expect("a text that is accepted gives a member"))
    }

    /// The number of members.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if `I` cannot hold it, and [`Error::TooLarge`] past the family's limit
    /// on counts.
    fn count<I: Rank>(&self) -> Result<I, Error> {
        I::from_big(self.total()?)
    }

    /// The member of rank 0, unless the family is empty.
    fn first(&self) -> Option<Self::Code> {
        self.origin(Direction::Forward)
    }

    /// The member of the highest rank, unless the family is empty.
    fn last(&self) -> Option<Self::Code> {
        self.origin(Direction::Backward)
    }

    /// Turns a member into the next one, in place. The last stays as it is, and gives `false`.
    ///
    /// Each call checks the code in linear time; a [`cursor`](Self::cursor) does not.
    ///
    /// # Errors
    ///
    /// Those of [`check`](Self::check).
    fn successor(&self, code: &mut Self::Code) -> Result<bool, Error> {
        step_once(self, code, Direction::Forward)
    }

    /// Turns a member into the one before, in place. The first stays as it is, and gives `false`.
    ///
    /// # Errors
    ///
    /// Those of [`check`](Self::check).
    fn predecessor(&self, code: &mut Self::Code) -> Result<bool, Error> {
        step_once(self, code, Direction::Backward)
    }

    /// The same members from last to first.
    fn reversed(&self) -> Oriented<Self> {
        Oriented::new(self.clone(), true)
    }

    /// All members in order, as a range of ranks that can be narrowed, split and listed in bulk.
    fn listing(&self) -> Listing<Self> {
        Listing::new(self.clone())
    }

    /// All members in order, as owned codes. `nth` and `skip` seek by rank.
    fn iter(&self) -> Iter<Self> {
        self.listing().into_iter()
    }

    /// All members in order, as one code that steps in place.
    fn cursor(&self) -> Cursor<Self> {
        Cursor::new(self.clone(), self.first(), u64::MAX)
    }

    /// A [`cursor`](Self::cursor) that starts with the given member. It needs no rank.
    ///
    /// # Errors
    ///
    /// Those of [`check`](Self::check).
    fn cursor_at(&self, code: Self::Code) -> Result<Cursor<Self>, Error> {
        self.check(&code)?;
        Ok(Cursor::new(self.clone(), Some(code), u64::MAX))
    }

    /// Prepares to rank and unrank.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if `I` cannot hold the count, [`Error::TooLarge`] past the family's limit on
    /// ranks, and [`Error::OutOfMemory`] if its tables do not fit.
    fn ranker<I: Rank>(&self) -> Result<Ranker<Self, I>, Error> {
        Ranker::new(self.clone())
    }

    /// The 0-based place of one member. `I` need not hold the count.
    ///
    /// # Errors
    ///
    /// Those of [`check`](Self::check), [`Error::Overflow`] if `I` cannot hold this rank, and
    /// [`Error::TooLarge`] past the family's limit on ranks.
    fn rank<I: Rank>(&self, code: &Self::Code) -> Result<I, Error> {
        self.check(code)?;
        I::from_big(self.ranker::<BigUint>()?.rank(code)?.to_big()?)
    }

    /// The member at one 0-based place. `I` need not hold the count.
    ///
    /// # Errors
    ///
    /// [`Error::RankOutOfRange`] unless the rank is below the count, and [`Error::TooLarge`] past
    /// the family's limit on ranks.
    fn unrank<I: Rank>(&self, rank: &I) -> Result<Self::Code, Error> {
        self.ranker::<BigUint>()?.unrank(&rank.to_big()?.into())
    }

    /// Prepares to sample.
    ///
    /// # Errors
    ///
    /// [`Error::Empty`] if there is no member, [`Error::TooLarge`] past the family's limit on samples,
    /// and [`Error::OutOfMemory`] if its tables do not fit.
    fn sampler(&self) -> Result<Sampler<Self>, Error> {
        Sampler::new(self.clone())
    }

    /// Draws one member, each with exactly the same probability.
    ///
    /// # Errors
    ///
    /// Those of [`sampler`](Self::sampler).
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Self::Code, Error> {
        Ok(self.sampler()?.sample(rng))
    }
}

fn step_once<F: Family>(family: &F, code: &mut F::Code, way: Direction) -> Result<bool, Error> {
    family.check(code)?;
    let mut state = family.state(code);
    Ok(family.step(code, &mut state, way))
}

/// An order on ordered trees. Both compare the roots, then the children from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TreeOrder {
    /// A-order compares roots by the size of their subtrees.
    A,
    /// B-order compares roots by their number of children.
    B,
}

/// An order on sequences of the same length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// Lexicographic: the first difference decides.
    Lex,
    /// Colexicographic: the last difference decides.
    Colex,
}
