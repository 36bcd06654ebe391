//! The family of the strings that a regular expression matches: the paths of its automaton.

mod automaton;
mod balance;
mod count;
mod pattern;
mod quoted;
mod rank;
mod sample;
mod step;
mod walk;

use std::fmt;
use std::ops::{RangeBounds, RangeInclusive};
use std::sync::Arc;

use arborank_core::engine::limbs::Limbs;
use arborank_core::{Error, Family, code, into_iterator};
use arborank_methods::shares::Rounded;
use arborank_work::Once;

use crate::NearbySizes;
use crate::sizes::{Extent, Sizes};
use crate::table::Table;
use automaton::{Automaton, START};

pub use balance::BalancedMatches;
pub use pattern::Pattern;

code! {
    /// A string, as a member of [`Matches`]. It prints and parses as itself.
    Match(char), |_| Ok::<(), Error>(())
}

/// The distinct strings that a [`Pattern`] matches whole, of one length or of any in a range.
///
/// Shorter strings come first, and those of one length are ordered by code point. Neither ranks nor
/// seeded samples depend on how the pattern is written.
///
/// ```
/// use arborank_grammar::{Family, Matches, Pattern};
///
/// let without_11: Pattern = "(0|10)*1?".parse()?;
/// let words = Matches::new(&without_11, 10)?;
/// assert_eq!(words.count::<u64>()?, 144);
/// assert_eq!(words.unrank(&100_u64)?.to_string(), "1000010100");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// At length n, a sample takes `O(n)` word operations and a rank `O(n²)`. So does the set-up of
/// each, for each state of the pattern. Clones share it.
#[derive(Clone)]
pub struct Matches(Arc<Shared>);

struct Shared {
    pattern: Pattern,
    lengths: Sizes,
    /// For each state, the lengths that can be left to read there.
    windows: Vec<Extent>,
    rounded: Once<Table<Rounded>>,
    /// The full counts, and their bytes.
    exact: Once<(Arc<Table<Limbs>>, u64)>,
}

impl Matches {
    /// The strings of one length, in characters.
    ///
    /// # Errors
    ///
    /// If their table would be past the [limits](crate::limits).
    pub fn new(pattern: &Pattern, length: usize) -> Result<Self, Error> {
        Self::in_range(pattern, length..=length)
    }

    /// The strings of all lengths in a range. With `..`, it is the whole of a finite language.
    ///
    /// # Errors
    ///
    /// If the range is empty, if it has no end and the language is infinite, or if the table would be
    /// past the [limits](crate::limits).
    pub fn in_range(pattern: &Pattern, lengths: impl RangeBounds<usize>) -> Result<Self, Error> {
        let automaton = pattern.automaton();
        let lengths = Sizes::new(lengths, automaton.states[START].extent, pattern.reach())?;
        let windows = count::checked_windows(automaton, lengths.largest())?;
        let (rounded, exact) = Default::default();
        Ok(Self(Arc::new(Shared { pattern: pattern.clone(), lengths, windows, rounded, exact })))
    }

    /// The pattern.
    pub fn pattern(&self) -> &Pattern {
        &self.0.pattern
    }

    /// The lengths that were asked for.
    pub fn sizes(&self) -> RangeInclusive<usize> {
        self.0.lengths.asked()
    }

    /// The nearest other lengths that have strings: what to offer when the family is empty.
    pub fn nearby_sizes(&self) -> NearbySizes {
        self.0.lengths.nearby(|longest| {
            let wider = Self::in_range(self.pattern(), ..=longest).ok()?;
            Some((0..=longest).map(|length| wider.can_finish(START, length)).collect())
        })
    }

    #[inline]
    fn automaton(&self) -> &Automaton {
        self.0.pattern.automaton()
    }

    /// Whether some string of this length leads from the state to an accepting one.
    #[inline]
    fn can_finish(&self, state: usize, length: usize) -> bool {
        !self.rounded().get(state, length).is_zero()
    }
}

impl Family for Matches {
    type Code = Match;

    fn check(&self, string: &Match) -> Result<(), Error> {
        self.pattern().check(string)?;
        self.0.lengths.check("length", string.0.len())
    }

    fn parse(&self, text: &str) -> Result<Match, Error> {
        let string = text.parse()?;
        self.check(&string).map(|()| string)
    }
}

into_iterator!(Matches);

impl PartialEq for Matches {
    fn eq(&self, other: &Self) -> bool {
        self.sizes() == other.sizes() && self.pattern() == other.pattern()
    }
}

impl Eq for Matches {}

impl fmt::Debug for Matches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches")
            .field("pattern", self.pattern())
            .field("sizes", &self.sizes())
            .finish()
    }
}
