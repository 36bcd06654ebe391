//! Gaps, and the choices that split them.

use arborank_objects::Structure;

use crate::Mark;

/// The undecided bases `start..end`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Whether the gap fills a helix, and lonely pairs are forbidden.
    pub(crate) stacked: bool,
}

impl Gap {
    #[inline]
    pub(crate) fn free(start: usize, end: usize) -> Self {
        Self { start, end, stacked: false }
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        self.end - self.start
    }
}

/// A gap whose first base has something to choose. Option 0 leaves it unpaired, and option `i`
/// pairs it with `partners[i - 1]`.
#[derive(Clone, Copy)]
pub(crate) struct Fork<'a> {
    pub(crate) gap: Gap,
    pub(crate) partners: &'a [u32],
}

impl Fork<'_> {
    #[inline]
    pub(crate) fn options(self) -> usize {
        self.partners.len() + 1
    }

    /// The option that a member of the space takes.
    pub(crate) fn option_of(self, member: &Structure) -> usize {
        let partner = member.partner(self.gap.start);
        partner.map_or(0, |partner| self.partners.partition_point(|&q| q as usize <= partner))
    }
}

/// What an option leaves: `pairs` pairs around `inner`, and then `rest`. An unpaired base makes no
/// pairs around an empty gap.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub(crate) pairs: usize,
    pub(crate) inner: Gap,
    pub(crate) rest: Gap,
}

impl Choice {
    /// Sets the marks of the pairs.
    #[inline]
    pub(crate) fn mark(self, marks: &mut [Mark], open: Mark, close: Mark) {
        for depth in 0..self.pairs {
            marks[self.inner.start - 1 - depth] = open;
            marks[self.inner.end + depth] = close;
        }
    }
}
