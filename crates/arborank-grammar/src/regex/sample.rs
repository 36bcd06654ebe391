//! Exactly uniform sampling, nearly all of it on the leading bits of the counts.
//!
//! Stored seeds depend on this: if the family has several possible lengths, one choice among
//! [`shares`](arborank_methods::shares) draws the length, the shortest first. Then one draws each
//! character, by code point. The states of the automaton play no part in it.

use std::ops::ControlFlow;

use arborank_core::Error;
use arborank_core::engine::{Arithmetic, Big, Rng, Sampling};
use arborank_methods::shares::{ExactShares, Rounded, Shares};

use super::automaton::{Edge, START};
use super::count::Keep;
use super::{Match, Matches};
use crate::table::Count;

const ADDS_UP: &str = "the shares of the outcomes add up to the total";

impl Sampling<Match> for Matches {
    /// The leading bits of the number of members.
    type DrawTables = Rounded;

    fn draw_tables(&self) -> Result<Rounded, Error> {
        let counts = self.0.lengths.possible().map(|length| (1, self.rounded().get(START, length)));
        Some(Rounded::sum_of_multiples(counts)).filter(|total| !total.is_zero()).ok_or(Error::Empty)
    }

    fn draw<R: Rng + ?Sized>(&self, &total: &Rounded, rng: &mut R) -> Match {
        let (mut length, longest) = self.0.lengths.possible().into_inner();
        if length < longest {
            let word = rng.next_u64();
            length =
                self.length_roughly(total, word).unwrap_or_else(|| self.length_exactly(word, rng));
        }
        self.draw_of_length(length, rng)
    }
}

impl Matches {
    /// A uniform string of a length that has some.
    pub(super) fn draw_of_length<R: Rng + ?Sized>(&self, length: usize, rng: &mut R) -> Match {
        let mut state = START;
        let next = |left| {
            let word = rng.next_u64();
            let (edge, index) = (self.character_roughly(state, left, word))
                .unwrap_or_else(|| self.character_exactly(state, left, word, rng));
            state = edge.target;
            edge.characters.get(index)
        };
        Match((0..length).rev().map(next).collect())
    }

    /// The length for every real number that begins with `word`, if the rounded counts prove it.
    fn length_roughly(&self, total: Rounded, word: u64) -> Option<usize> {
        let (lengths, table) = (&self.0.lengths, self.rounded());
        let mut shares = Shares::new(total, word, lengths.largest() as u64 + 1);
        let add = |length| shares.add(*table.get(START, length), Rounded::ONE, length);
        lengths.possible().try_for_each(add).break_value()?
    }

    /// The length for the real number that begins with `word` and goes on with the generator's.
    #[cold]
    fn length_exactly<R: Rng + ?Sized>(&self, word: u64, rng: &mut R) -> usize {
        let total = self.sum_over_lengths().to_big();
        let (mut shares, mut found) = (ExactShares::new(&total, word), None);
        self.count_in_full(self.0.lengths.largest(), Keep::LastTwoLengths, |length, count| {
            if found.is_none() && shares.add(&count.to_big(), &Big::small(1), rng) {
                found = Some(length);
            }
        });
        found.expect(ADDS_UP)
    }

    /// The same for the character that `left` more follow: its edge, and its number there.
    #[inline]
    fn character_roughly(&self, state: usize, left: usize, word: u64) -> Option<(&Edge, u32)> {
        let table = self.rounded();
        let mut shares = Shares::new(*table.get(state, left + 1), word, left as u64 + 1);
        self.automaton().states[state].edges.iter().find_map(|edge| {
            match shares.add_equal(edge.characters.len(), *table.get(edge.target, left)) {
                ControlFlow::Continue(()) => None,
                ControlFlow::Break(index) => Some(index.map(|index| (edge, index))),
            }
        })?
    }

    #[cold]
    fn character_exactly<R: Rng + ?Sized>(
        &self,
        state: usize,
        left: usize,
        word: u64,
        rng: &mut R,
    ) -> (&Edge, u32) {
        let table = self.count_in_full(left + 1, Keep::LastTwoLengths, |_, _| {});
        let total = table.get(state, left + 1).to_big();
        let mut shares = ExactShares::new(&total, word);
        let found = self.automaton().states[state].edges.iter().find_map(|edge| {
            let each = table.get(edge.target, left).to_big();
            let index =
                (0..edge.characters.len()).find(|_| shares.add(&each, &Big::small(1), rng))?;
            Some((edge, index))
        });
        found.expect(ADDS_UP)
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_chacha::ChaCha8Rng;

    use super::*;

    /// Finds where each share ends by bisection on the exact method, and compares the methods on the
    /// words around it. Gives the number of shares.
    fn compare<T: PartialEq + std::fmt::Debug>(
        exactly: impl Fn(u64) -> T,
        roughly: impl Fn(u64) -> Option<T>,
    ) -> usize {
        let (mut start, mut shares) = (0, 1);
        while exactly(start) != exactly(u64::MAX) {
            let (outcome, mut last, mut next) = (exactly(start), start, u64::MAX);
            while next - last > 1 {
                let middle = last.midpoint(next);
                *if exactly(middle) == outcome { &mut last } else { &mut next } = middle;
            }
            assert_eq!([last, next].map(&roughly), [None, None]);
            let around = (0..20).flat_map(|bit| [last - (1 << bit), next + (1 << bit)]);
            let settled = around.filter_map(|word| Some((word, roughly(word)?)));
            assert!(
                settled.inspect(|(word, outcome)| assert_eq!(*outcome, exactly(*word))).count() > 8
            );
            (start, shares) = (next, shares + 1);
        }
        shares
    }

    #[test]
    fn the_rounded_counts_never_contradict_the_full_ones() {
        let family = Matches::in_range(&"([a-c]|[x-z]a)*".parse().unwrap(), 48..=50).unwrap();
        let (total, rng) = (family.draw_tables().unwrap(), || ChaCha8Rng::seed_from_u64(1));
        let exactly = |word| family.length_exactly(word, &mut rng());
        assert_eq!(compare(exactly, |word| family.length_roughly(total, word)), 3);

        let letter = |(edge, index): (&Edge, u32)| edge.characters.get(index);
        let exactly = |word| letter(family.character_exactly(START, 49, word, &mut rng()));
        assert_eq!(
            compare(exactly, |word| family.character_roughly(START, 49, word).map(letter)),
            6
        );
    }
}
