//! The structure type.

pub mod brackets;
mod compare;
mod elements;
mod error;
mod pseudoknots;
mod round;
mod waterman;

use std::iter;
use std::ops::Range;

pub use compare::Agreement;
pub use elements::{Element, ElementKind, Elements};
use error::MAX_BASES;

pub use error::StructureError;

/// The base pairs of one or more strands of RNA. Pairs may cross.
///
/// Bases are indexed from 0, and on through the strands. Only the [pair table](Self::pair_table)
/// and errors count from 1, as files do. A base takes 4 bytes.
///
/// ```
/// use arborank_objects::Structure;
///
/// let structure: Structure = "((.[&)).]".parse()?;
/// assert_eq!(structure.pairs().collect::<Vec<_>>(), [(0, 5), (1, 4), (3, 7)]);
/// assert_eq!(structure.pair_table(), [6, 5, 0, 8, 2, 1, 0, 4]);
/// assert_eq!(structure.strands().collect::<Vec<_>>(), [0..4, 4..8]);
/// assert_eq!(structure.without_pseudoknots()?.to_dot_bracket()?, "((..&))..");
/// # Ok::<(), arborank_objects::StructureError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Structure {
    /// Symmetric: `table[i] == j + 1` exactly if `table[j] == i + 1`, and then `i != j`.
    table: Vec<u32>,
    /// The first base of each strand but the first, ascending and inside `1..len`.
    cuts: Vec<u32>,
}

impl Structure {
    /// The most bases that a structure can have.
    pub const MAX_BASES: usize = MAX_BASES;

    /// One strand of `len` bases with these pairs, in any order and either way round.
    ///
    /// # Errors
    ///
    /// If `len` is past the limit, or a base is outside it, pairs with itself or has two partners.
    pub fn from_pairs(
        len: usize,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, StructureError> {
        check_len(len)?;
        let mut table = vec![0; len];
        for (a, b) in pairs {
            let (low, high) = (a.min(b).saturating_add(1), a.max(b).saturating_add(1));
            check_pair(low, high, len)?;
            for (base, partner) in [(low, high), (high, low)] {
                match std::mem::replace(&mut table[base - 1], partner as u32) as usize {
                    earlier if earlier == 0 || earlier == partner => {}
                    earlier => {
                        let partners = (earlier, partner);
                        return Err(StructureError::TwoPartners { base, partners });
                    }
                }
            }
        }
        Ok(Self { table, cuts: Vec::new() })
    }

    /// One strand with this [pair table](Self::pair_table).
    ///
    /// # Errors
    ///
    /// If it is past the limit, or the two bases of a pair do not name each other.
    pub fn from_pair_table(table: impl Into<Vec<u32>>) -> Result<Self, StructureError> {
        let table = table.into();
        check_len(table.len())?;
        for (base, &partner) in (1..).zip(&table).filter(|&(_, &partner)| partner != 0) {
            let partner = partner as usize;
            check_pair(base, partner, table.len())?;
            let answer = table[partner - 1] as usize;
            if answer != base {
                return Err(StructureError::OneSided { base, partner, answer });
            }
        }
        Ok(Self { table, cuts: Vec::new() })
    }

    /// The same pairs, on strands of these lengths.
    ///
    /// # Errors
    ///
    /// If a strand is empty, or the lengths do not add up to that of the structure.
    pub fn with_strands(
        mut self,
        lengths: impl IntoIterator<Item = usize>,
    ) -> Result<Self, StructureError> {
        let (len, mut start) = (self.len(), 0);
        self.cuts.clear();
        for length in lengths {
            if length == 0 || length > len - start {
                return Err(StructureError::StrandLengths { len });
            }
            self.cuts.extend((start > 0).then_some(start as u32));
            start += length;
        }
        if start == len { Ok(self) } else { Err(StructureError::StrandLengths { len }) }
    }

    /// The same with the first base of each strand but the first, which ascend inside `1..len`.
    #[doc(hidden)]
    #[must_use]
    pub fn with_cuts(self, cuts: Vec<u32>) -> Self {
        Self { cuts, ..self }
    }

    /// Adds each pair of `layer`, which is as long as this, whose bases are both free.
    ///
    /// The error names the first of the pairs that were left out.
    #[doc(hidden)]
    pub fn add_layer(&mut self, layer: &Self) -> Result<(), StructureError> {
        let mut outcome = Ok(());
        for (i, j) in layer.pairs() {
            let taken =
                |(base, new)| Some((base, self.partner(base).filter(|&old| old != new)?, new));
            match [(i, j), (j, i)].into_iter().find_map(taken) {
                None => (self.table[i], self.table[j]) = (j as u32 + 1, i as u32 + 1),
                Some((base, old, new)) => {
                    let (base, partners) = (base + 1, (old + 1, new + 1));
                    outcome = outcome.and(Err(StructureError::TwoPartners { base, partners }));
                }
            }
        }
        outcome
    }

    /// The number of places where one strand ends and the next starts.
    #[doc(hidden)]
    #[inline]
    pub fn cut_count(&self) -> usize {
        self.cuts.len()
    }

    /// The number of bases.
    #[inline]
    pub fn len(&self) -> usize {
        self.table.len()
    }

    /// Whether there are no bases.
    pub fn is_empty(&self) -> bool {
        self.table.is_empty()
    }

    /// For each base its partner counted from 1, or 0 if it has none.
    #[inline]
    pub fn pair_table(&self) -> &[u32] {
        &self.table
    }

    /// The partner of `base`, if that base exists and has one.
    #[inline]
    pub fn partner(&self, base: usize) -> Option<usize> {
        (*self.table.get(base)? as usize).checked_sub(1)
    }

    /// The pairs `(i, j)` with `i < j`, by ascending `i`.
    pub fn pairs(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> + Clone {
        let later = |(i, &partner): (usize, &u32)| {
            (partner as usize > i).then(|| (i, partner as usize - 1))
        };
        self.table.iter().enumerate().filter_map(later)
    }

    /// The number of pairs.
    pub fn pair_count(&self) -> usize {
        self.table.iter().filter(|&&partner| partner != 0).count() / 2
    }

    /// The bases of each strand. The empty structure has no strand.
    pub fn strands(&self) -> impl Iterator<Item = Range<usize>> + Clone {
        let cuts = self.cuts.iter().map(|&cut| cut as usize);
        let bounds = iter::once(0).chain(cuts.clone()).zip(cuts.chain([self.len()]));
        bounds.map(|(start, end)| start..end).filter(|strand| !strand.is_empty())
    }
}

/// Refuses a structure of this many bases if it is past the limit.
#[inline]
pub fn check_len(len: usize) -> Result<(), StructureError> {
    if len <= Structure::MAX_BASES { Ok(()) } else { Err(StructureError::TooLong) }
}

/// Checks a pair whose bases count from 1.
fn check_pair(base: usize, partner: usize, len: usize) -> Result<(), StructureError> {
    if partner > len {
        Err(StructureError::OutOfRange { base, partner, len })
    } else if partner == base {
        Err(StructureError::SelfPair { base })
    } else {
        Ok(())
    }
}
