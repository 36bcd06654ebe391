//! The one decomposition that counting, listing, ranking and sampling all follow.
//!
//! A structure is read from left to right. The bases that are still undecided form [`Gap`]s, which
//! are independent of each other. The first base of the first gap is left unpaired, or paired with a
//! later base of that gap, which splits the gap in two. Taken by ascending partner, these choices
//! give the lexicographic order on pair tables.
//!
//! Where lonely pairs are forbidden, a helix opens with two pairs in one choice. Only a pair that
//! spans a `stacked` gap, and so extends the helix around it, comes alone.

mod check;
mod constraint;
mod gap;
mod strands;

use arborank_core::Error;
use arborank_core::engine::invalid_argument;

pub(crate) use gap::{Choice, Fork, Gap};

use crate::Rules;
use constraint::{Demand, demands};
use strands::nearest_partners;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Base {
    A,
    C,
    G,
    U,
    /// A base of a space without a sequence, which pairs with any other.
    Any,
    Unknown,
}

const KINDS: [Base; 6] = [Base::A, Base::C, Base::G, Base::U, Base::Any, Base::Unknown];

/// The bases that one kind of base can pair with.
#[derive(Default)]
struct Mates {
    positions: Vec<u32>,
    /// For each position and the end, how many of them come before it.
    before: Vec<u32>,
}

/// A sequence or a length, with its rules.
pub(crate) struct Model {
    pub(crate) len: usize,
    /// The fewest bases that a pair can enclose: at most `len`, and 0 if there are several strands.
    pub(crate) min_hairpin: usize,
    /// The pairs with which a helix opens: 2 if lonely pairs are forbidden, and else 1.
    pub(crate) stem: usize,
    pub(crate) rules: Rules,
    /// Empty in a space without a sequence.
    pub(crate) letters: Vec<char>,
    bases: Vec<Base>,
    demands: Vec<Demand>,
    mates: [Mates; KINDS.len()],
    /// For each base, the first later one that is far enough to pair with it, or `len`.
    nearest: Vec<u32>,
    /// For each start, the least end of a gap that has room for a pair.
    soonest: Vec<u32>,
}

impl Model {
    /// The most bytes that a model takes for each base.
    pub(crate) const BYTES_PER_BASE: u64 = 128;

    pub(crate) fn new(len: usize, sequence: Option<&str>, rules: &Rules) -> Result<Self, Error> {
        let letters: Vec<char> = sequence.unwrap_or("").chars().collect();
        if let Some(at) = letters.iter().position(|c| c.is_whitespace() || c.is_control()) {
            let rule =
                format!("base {} is {:?}, which is not a printing character", at + 1, letters[at]);
            return Err(invalid_argument("sequence", rule));
        }
        let base = |at: usize| match letters.get(at).map(char::to_ascii_uppercase) {
            None => Base::Any,
            Some('A') => Base::A,
            Some('C') => Base::C,
            Some('G') => Base::G,
            Some('U' | 'T') => Base::U,
            Some(_) => Base::Unknown,
        };
        let demands = rules.constraint.as_ref().map(|constraint| demands(constraint, len));
        let mut model = Self {
            len,
            min_hairpin: if rules.strand_breaks.is_empty() {
                rules.min_hairpin.min(len)
            } else {
                0
            },
            stem: if rules.lonely_pairs { 1 } else { 2 },
            rules: rules.clone(),
            bases: (0..len).map(base).collect(),
            letters,
            demands: demands.unwrap_or_else(|| Ok(vec![Demand::Free; len]))?,
            mates: Default::default(),
            nearest: nearest_partners(len, rules)?,
            soonest: vec![u32::MAX; len + 1],
        };
        model.mates = KINDS.map(|kind| model.mates_of(kind));
        for start in (0..len).rev() {
            let end = model.partners(Gap::free(start, len)).first().map_or(u32::MAX, |q| q + 1);
            model.soonest[start] = end.min(model.soonest[start + 1]);
        }
        Ok(model)
    }

    fn mates_of(&self, kind: Base) -> Mates {
        let mut mates = Mates::default();
        if self.bases.contains(&kind) {
            mates.before.push(0);
            for (at, (&base, demand)) in (0..).zip(self.bases.iter().zip(&self.demands)) {
                let may_close =
                    matches!(demand, Demand::Free | Demand::Paired | Demand::WithEarlier);
                if may_close && self.complement(kind, base) {
                    mates.positions.push(at);
                }
                mates.before.push(mates.positions.len() as u32);
            }
        }
        mates
    }

    #[inline]
    fn complement(&self, a: Base, b: Base) -> bool {
        use Base::{A, Any, C, G, U};
        matches!((a, b), (A, U) | (U, A) | (C, G) | (G, C) | (Any, Any))
            || self.rules.gu_pairs && matches!((a, b), (G, U) | (U, G))
    }

    /// Whether all gaps of one length have the same structures.
    #[inline]
    pub(crate) fn by_length(&self) -> bool {
        self.letters.is_empty() && self.rules.are_uniform()
    }

    pub(crate) fn whole(&self) -> Gap {
        Gap::free(0, self.len)
    }

    /// The most pairs that the hairpin rule leaves room for in `len` bases.
    pub(crate) fn most_pairs(&self, len: usize) -> usize {
        len.saturating_sub(self.min_hairpin) / 2
    }

    /// The pairs that a member must make, as far as they are counted.
    pub(crate) fn budget(&self) -> usize {
        self.rules.pairs.unwrap_or(0)
    }

    /// What a choice takes from the [budget](Self::budget).
    #[inline]
    pub(crate) fn cost(&self, choice: Choice) -> usize {
        if self.rules.pairs.is_some() { choice.pairs } else { 0 }
    }

    /// The bases that are neither A, C, G, U nor T.
    pub(crate) fn unknown_bases(&self) -> impl Iterator<Item = (usize, char)> {
        self.letters.iter().copied().enumerate().filter(|&(at, _)| self.bases[at] == Base::Unknown)
    }

    #[inline]
    pub(crate) fn may_be_unpaired(&self, base: usize) -> bool {
        matches!(self.demands[base], Demand::Free | Demand::Unpaired)
    }

    /// Whether the first and the last base of `start..end` may pair.
    #[inline]
    pub(crate) fn may_span(&self, start: usize, end: usize) -> bool {
        start < end
            && self.is_far_enough(start, end - 1)
            && self.complement(self.bases[start], self.bases[end - 1])
            && self.allows(start, end - 1)
            && self.allows(end - 1, start)
    }

    /// Whether a pair closes a long enough hairpin, or none at all.
    #[inline]
    fn is_far_enough(&self, base: usize, partner: usize) -> bool {
        self.nearest[base] as usize <= partner
    }

    /// Whether the constraint lets `base` pair with `partner`.
    #[inline]
    fn allows(&self, base: usize, partner: usize) -> bool {
        match self.demands[base] {
            Demand::With(only) => only as usize == partner,
            Demand::WithLater => partner > base,
            Demand::WithEarlier => partner < base,
            Demand::Free | Demand::Paired => true,
            Demand::Unpaired => false,
        }
    }

    /// The bases of a gap, which is not empty, that its first base may pair with.
    #[inline(always)]
    pub(crate) fn partners(&self, gap: Gap) -> &[u32] {
        match &self.demands[gap.start] {
            Demand::Free | Demand::Paired | Demand::WithLater => {
                let Mates { positions, before } = &self.mates[self.bases[gap.start] as usize];
                let nearest = gap.end.min(self.nearest[gap.start] as usize);
                &positions[before[nearest] as usize..before[gap.end] as usize]
            }
            Demand::With(q)
                if (*q as usize) < gap.end && self.may_span(gap.start, *q as usize + 1) =>
            {
                std::slice::from_ref(q)
            }
            Demand::With(_) | Demand::WithEarlier | Demand::Unpaired => &[],
        }
    }

    #[inline]
    pub(crate) fn has_room(&self, gap: Gap) -> bool {
        self.soonest[gap.start] as usize <= gap.end
    }

    /// Passes the bases that have no partner in the gap. In a gap that has a structure at all, they
    /// are unpaired.
    #[inline(always)]
    pub(crate) fn fork(&self, mut gap: Gap) -> Option<Fork<'_>> {
        if !self.has_room(gap) {
            return None;
        }
        loop {
            match self.partners(gap) {
                [] => gap = Gap::free(gap.start + 1, gap.end),
                partners => return Some(Fork { gap, partners }),
            }
        }
    }

    /// What an option leaves, if the rules allow it.
    #[inline]
    pub(crate) fn choice(&self, Fork { gap, partners }: Fork<'_>, option: usize) -> Option<Choice> {
        let Some(index) = option.checked_sub(1) else {
            let (inner, rest) =
                (Gap::free(gap.start, gap.start), Gap::free(gap.start + 1, gap.end));
            return self.may_be_unpaired(gap.start).then_some(Choice { pairs: 0, inner, rest });
        };
        let end = partners[index] as usize + 1;
        let pairs = if gap.stacked && end == gap.end { 1 } else { self.stem };
        if pairs == 2 && !self.may_span(gap.start + 1, end - 1) {
            return None;
        }
        let inner = Gap { start: gap.start + pairs, end: end - pairs, stacked: self.stem == 2 };
        Some(Choice { pairs, inner, rest: Gap::free(end, gap.end) })
    }

    /// The choices of the first base of a gap, which is not empty, in order.
    pub(crate) fn choices(&self, gap: Gap) -> impl Iterator<Item = Choice> {
        let fork = Fork { gap, partners: self.partners(gap) };
        (0..fork.options()).filter_map(move |option| self.choice(fork, option))
    }
}
