//! Sets of characters.

use std::ops::RangeInclusive;

/// The code points that are no characters.
const SURROGATES: RangeInclusive<u32> = 0xd800..=0xdfff;

/// The characters that `.` and a negated class range over, and in a pattern `\d`, `\w` and `\s`.
///
/// It is written like the inside of a class, as in `a-z0-9\n`. The default is printable ASCII.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alphabet(pub(crate) Characters);

impl Alphabet {
    /// The characters in any of the ranges.
    pub fn new(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        Self(Characters::new(ranges))
    }

    /// Whether it has this character.
    pub fn contains(&self, character: char) -> bool {
        self.0.index_of(character.into()).is_some()
    }
}

impl Default for Alphabet {
    fn default() -> Self {
        Self::new([' '..='~'])
    }
}

/// A set of characters, numbered from 0 by code point.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Characters {
    /// In ascending order, with gaps between them.
    runs: Vec<Run>,
    len: u32,
}

/// Consecutive code points, none of them a surrogate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Run {
    first: u32,
    last: u32,
    /// The number of the first in its set.
    index: u32,
}

impl Characters {
    pub(crate) fn new(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        let points = |range: RangeInclusive<char>| ((*range.start()).into(), (*range.end()).into());
        Self::of_points(ranges.into_iter().map(points).collect())
    }

    /// The characters among some ranges of code points, each with both of its ends.
    pub(crate) fn of_points(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.sort_unstable();
        let mut set = Self::default();
        for (first, last) in ranges {
            set.push(first, last.min(SURROGATES.start() - 1));
            set.push(first.max(SURROGATES.end() + 1), last.min(char::MAX.into()));
        }
        set
    }

    pub(crate) fn all() -> Self {
        Self::new([char::MIN..=char::MAX])
    }

    pub(crate) fn only(character: char) -> Self {
        Self::new([character..=character])
    }

    /// The same with the other case of each letter of the Latin, Greek, Cyrillic and Armenian alphabets.
    pub(crate) fn with_other_cases(&self) -> Self {
        let other = |letter: char| match letter.is_lowercase() {
            true => letter.to_uppercase().next(),
            false => letter.to_lowercase().next(),
        };
        let letters = self.ranges().flatten().take_while(|&letter| letter < '\u{590}');
        // Only a letter that is the other case of its other case has one: `ſ` would bring in `S`.
        let others =
            letters.filter_map(|letter| other(letter).filter(|&own| other(own) == Some(letter)));
        Self::new(self.ranges().chain(others.map(|letter| letter..=letter)))
    }

    /// Adds the part of `first..=last` that is above all of the set.
    fn push(&mut self, first: u32, last: u32) {
        let first = self.runs.last().map_or(first, |run| first.max(run.last + 1));
        if first > last {
            return;
        }
        match self.runs.last_mut() {
            Some(run) if run.last + 1 == first => run.last = last,
            _ => self.runs.push(Run { first, last, index: self.len }),
        }
        self.len += last - first + 1;
    }

    /// The characters of this set that are not in the other.
    pub(crate) fn without(&self, other: &Self) -> Self {
        let mut rest = Self::default();
        for &Run { mut first, last, .. } in &self.runs {
            let holes = &other.runs[other.runs.partition_point(|hole| hole.last < first)..];
            for hole in holes.iter().take_while(|hole| hole.first <= last) {
                if hole.first > first {
                    rest.push(first, hole.first - 1);
                }
                first = hole.last + 1;
            }
            rest.push(first, last);
        }
        rest
    }

    #[inline]
    pub(crate) fn len(&self) -> u32 {
        self.len
    }

    /// The character with this number, which is below `len`.
    #[inline]
    pub(crate) fn get(&self, index: u32) -> char {
        let run = self.runs[self.runs.partition_point(|run| run.index <= index) - 1];
        character(run.first + (index - run.index))
    }

    /// The number of a code point, if it is in the set.
    #[inline]
    pub(crate) fn index_of(&self, point: u32) -> Option<u32> {
        let run = self.runs.get(self.runs.partition_point(|run| run.last < point))?;
        Some(run.index + point.checked_sub(run.first)?)
    }

    pub(crate) fn ranges(&self) -> impl Iterator<Item = RangeInclusive<char>> {
        self.runs.iter().map(|run| character(run.first)..=character(run.last))
    }

    pub(crate) fn has_line_break(&self) -> bool {
        LINE_BREAKS.iter().any(|&end| self.index_of(end.into()).is_some())
    }
}

pub(crate) const LINE_BREAKS: [char; 2] = ['\n', '\r'];

#[inline]
fn character(point: u32) -> char {
    char::from_u32(point).expect("a run holds no surrogate")
}
