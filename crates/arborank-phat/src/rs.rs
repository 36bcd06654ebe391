//! R- and S-sequences.

use std::str::FromStr;
use std::{fmt, iter};

use arborank_core::engine::{Newtype, invalid_code, syntax, write_symbols};
use arborank_core::{Code, Error, Family, delegate, into_iterator, serde_as_text};
use arborank_methods::degrees::{Degrees, Forest, Size};
use arborank_methods::lex::Lex;
use arborank_methods::spelled::{Spelled, Spelling};

use crate::DegreeSequence;

/// A [`PHatSequence`](crate::PHatSequence) in short: `R_i` is the number of its leaves of level i,
/// and `S_i` the number of those that are virtual. It is written `2 2 / 1 1`, and its slice is R
/// followed by S.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RsSequence(pub(crate) Vec<u32>);

/// Checks an R-sequence, and returns the size of its trees.
pub(crate) fn size_of(r: &[u32]) -> Result<Size, Error> {
    let (internal, sum) = (r.len() as u64, r.iter().map(|&count| u64::from(count)).sum::<u64>());
    if !sum.is_multiple_of(internal) {
        let rule = format!("R sums to {sum}, which is no multiple of its length, {internal}");
        return Err(invalid_code(r.len() - 1, rule));
    }
    let (spare, mut room) = (sum / internal.max(1), 0);
    for (position, &count) in r.iter().enumerate() {
        room = (room + spare).checked_sub(count.into()).ok_or_else(|| {
            invalid_code(position, format!("there is room for only {} leaves here", room + spare))
        })?;
    }
    Size::new(r.len(), spare as usize + 1)
}

impl RsSequence {
    /// Checks the two sequences. In an error, the positions of S follow those of R.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidCode`] if the sequences are not those of a tree.
    pub fn new(r: &[u32], s: &[u32]) -> Result<Self, Error> {
        if r.len() != s.len() {
            let rule = format!("R has {} numbers, but S has {}", r.len(), s.len());
            return Err(invalid_code(r.len() + r.len().min(s.len()), rule));
        }
        let (spare, mut real) = (size_of(r)?.leaves - 1, 0);
        for (index, (&all, &padding)) in r.iter().zip(s).enumerate() {
            if padding > all.min(spare) {
                let rule = format!("at most {} leaves can be virtual here", all.min(spare));
                return Err(invalid_code(r.len() + index, rule));
            }
            real += u64::from(all - padding);
        }
        if real != u64::from(spare) {
            return Err(invalid_code(
                2 * r.len(),
                format!("{real} leaves are real, but {spare} must be"),
            ));
        }
        Ok(Self([r, s].concat()))
    }

    /// The R-sequence.
    pub fn r(&self) -> &[u32] {
        &self.0[..self.internal_count()]
    }

    /// The S-sequence.
    pub fn s(&self) -> &[u32] {
        &self.0[self.internal_count()..]
    }

    /// R followed by S.
    pub fn as_slice(&self) -> &[u32] {
        &self.0
    }

    /// The number of nodes with children.
    pub fn internal_count(&self) -> usize {
        self.0.len() / 2
    }

    /// The number of real leaves of the tree.
    pub fn leaf_count(&self) -> usize {
        self.r().iter().zip(self.s()).map(|(all, padding)| (all - padding) as usize).sum::<usize>()
            + 1
    }

    fn size(&self) -> Size {
        Size { internal: self.internal_count() as u32, leaves: self.leaf_count() as u32 }
    }
}

impl Code for RsSequence {
    type Symbol = u32;

    fn as_slice(&self) -> &[u32] {
        &self.0
    }

    fn write_text(&self, out: &mut Vec<u8>) {
        write_symbols(self.r(), 0..self.internal_count(), out);
        out.extend(b" / ");
        write_symbols(self.s(), 0..self.internal_count(), out);
    }
}

impl Newtype for RsSequence {
    fn wrap(numbers: Vec<u32>) -> Self {
        Self(numbers)
    }

    fn symbols(&self) -> &Vec<u32> {
        &self.0
    }

    fn symbols_mut(&mut self) -> &mut Vec<u32> {
        &mut self.0
    }
}

impl fmt::Display for RsSequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        syntax::display(self, f)
    }
}

impl FromStr for RsSequence {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let Some((r, s)) = text.split_once('/') else {
            return Err(syntax::locate(
                invalid_code(0, "a / must stand between R and S"),
                text,
                iter::empty(),
            ));
        };
        let build =
            |length| move |numbers: Vec<u32>| Self::new(&numbers[..length], &numbers[length..]);
        let words = syntax::words(r).chain(syntax::words(s));
        let apart =
            syntax::read_parts(text, words, syntax::number, build(syntax::words(r).count()));
        match (apart, syntax::digit_run(r), syntax::digit_run(s)) {
            // One internal node has S = 0, so two runs of digits are never two numbers.
            (_, Some(r), Some(s)) => {
                let digits = syntax::characters(r).chain(syntax::characters(s));
                syntax::read_parts(text, digits, syntax::number, build(r.len()))
            }
            (apart, ..) => apart,
        }
    }
}

serde_as_text!(RsSequence);

impl From<&RsSequence> for DegreeSequence {
    fn from(sequence: &RsSequence) -> Self {
        Self(Tallies(Lex(sequence.size())).numbers(&sequence.0))
    }
}

impl From<&DegreeSequence> for RsSequence {
    fn from(degrees: &DegreeSequence) -> Self {
        Self(Tallies(Lex(Size::of(&degrees.0))).code(degrees.0.clone()))
    }
}

/// The R- and S-sequences of the trees with given numbers of internal nodes and leaves, in B-order.
///
/// A Narayana number counts them. For the single leaf, both are empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RsSequences(Spelled<Tallies>);

impl RsSequences {
    /// The trees with `internal` nodes that have children, and `leaves` that have none.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(internal: usize, leaves: usize) -> Result<Self, Error> {
        Ok(Self(Spelled(Tallies(Lex(Size::new(internal, leaves)?)))))
    }

    /// The number of nodes with children.
    pub fn internal_count(&self) -> usize {
        self.size().internal as usize
    }

    /// The number of leaves.
    pub fn leaf_count(&self) -> usize {
        self.size().leaves as usize
    }

    pub(crate) fn size(&self) -> Size {
        let Spelled(Tallies(Lex(size))) = self.0;
        size
    }
}

impl Family for RsSequences {
    type Code = RsSequence;

    fn check(&self, sequence: &RsSequence) -> Result<(), Error> {
        self.size().check(sequence.size())
    }
}

into_iterator!(RsSequences);

delegate!(RsSequences, RsSequence, Spelled<Tallies>);

/// Writes degrees as R and S.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tallies(Degrees);

impl Spelling for Tallies {
    type Rules = Size;
    type Symbol = u32;

    fn rules(&self) -> &Degrees {
        &self.0
    }

    fn numbers(&self, code: &[u32]) -> Vec<u32> {
        let Lex(size) = self.0;
        let (r, s) = code.split_at(code.len() / 2);
        let node_and_leaves = |(&all, &padding): (&u32, &u32)| {
            iter::once(size.leaves - padding).chain(iter::repeat_n(0, (all - padding) as usize))
        };
        r.iter().zip(s).flat_map(node_and_leaves).chain([0]).collect()
    }

    fn spell(&self, degrees: &[u32], forests: &[Forest], from: usize, code: &mut Vec<u32>) {
        let Lex(size) = self.0;
        code.resize(2 * size.internal as usize, 0);
        let (r, s) = code.split_at_mut(size.internal as usize);
        // The leaves that changed count towards the internal node before them.
        let from = degrees[..from].iter().rposition(|&degree| degree > 0).unwrap_or(0);
        let mut level = (size.internal - forests[from].size.internal) as usize;
        for &degree in &degrees[from..degrees.len() - 1] {
            if degree > 0 {
                (r[level], s[level]) = (size.leaves - degree, size.leaves - degree);
                level += 1;
            } else {
                r[level - 1] += 1;
            }
        }
    }
}
