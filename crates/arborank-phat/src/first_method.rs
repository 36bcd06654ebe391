//! Pallo's first method: each R-sequence in turn, and the S-sequences that go with it.

use std::iter;

use arborank_core::Error;
use arborank_core::engine::{Direction, Stepping};
use arborank_methods::bounded::Bounded;
use arborank_methods::degrees::Size;
use arborank_methods::lex::{Lex, Rules};

use crate::rs::size_of;
use crate::{RsSequence, RsSequences};

/// All sequences of some rules, in one direction.
fn sequences<R: Rules>(rules: R, way: Direction) -> impl Iterator<Item = Vec<u32>> {
    let rules = Lex(rules);
    let mut at = rules.origin(way).map(|numbers| (rules.state(&numbers), numbers));
    iter::from_fn(move || {
        let (places, numbers) = at.as_mut()?;
        let current = numbers.clone();
        if !rules.step(numbers, places, way) {
            at = None;
        }
        Some(current)
    })
}

/// The trees with a valid R-sequence. Node i has at least one real child, so it falls short of
/// `min(R_i, m − 1)` virtual leaves by some amount, and only the sum of those amounts is fixed.
fn trees_of(r: Vec<u32>, size: Size) -> impl Iterator<Item = RsSequence> {
    let spare = size.leaves - 1;
    let excess: u64 = r.iter().map(|&all| u64::from(all.saturating_sub(spare))).sum();
    let shortfall = u64::from(spare).checked_sub(excess);
    let rules = shortfall.map(|sum| Bounded::new(sum as u32, r.iter().map(|&all| all.min(spare))));
    rules.into_iter().flat_map(|rules| sequences(rules, Direction::Backward)).map(move |short| {
        let s = r.iter().zip(short).map(|(&all, short)| all.min(spare) - short);
        RsSequence(r.iter().copied().chain(s).collect())
    })
}

impl RsSequence {
    /// All trees with this R-sequence, in the lexicographic order of S. There may be none.
    ///
    /// ```
    /// use arborank_phat::RsSequence;
    ///
    /// let trees: Vec<String> = RsSequence::all_with_r(&[1, 3])?.map(|rs| rs.to_string()).collect();
    /// assert_eq!(trees, ["1 3 / 0 2", "1 3 / 1 1"]);
    /// # Ok::<(), arborank_phat::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::InvalidCode`] if the sum of `r` is no multiple of its length, or a number
    /// is larger than there is room for.
    pub fn all_with_r(r: &[u32]) -> Result<impl Iterator<Item = Self> + use<>, Error> {
        Ok(trees_of(r.to_vec(), size_of(r)?))
    }
}

impl RsSequences {
    /// The same trees by Pallo's first method, which is not B-order: the R-sequences in the order of
    /// the padded trees, and [each one's](RsSequence::all_with_r) S-sequences. Unlike Pallo's, it never
    /// visits an R-sequence that has none.
    pub fn by_r_sequence(&self) -> impl Iterator<Item = RsSequence> + use<> {
        let size = self.size();
        sequences(FeasibleR(size), Direction::Backward).flat_map(move |r| trees_of(r, size))
    }
}

/// The R-sequences that have an S-sequence: those that fall below `m − 1` by at most `m − 1` in all.
struct FeasibleR(Size);

#[derive(Clone, Copy)]
struct Balance {
    nodes_left: u32,
    /// How far the numbers so far have fallen below `m − 1` and not made up for it.
    owed: u32,
    /// How much further they may fall.
    allowance: u32,
}

impl Rules for FeasibleR {
    type Place = Balance;

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn start(&self) -> Option<Balance> {
        let Size { internal, leaves } = self.0;
        (internal > 0).then(|| Balance { nodes_left: internal, owed: 0, allowance: leaves - 1 })
    }

    fn bounds(&self, balance: &Balance) -> (u32, u32) {
        let spare = self.0.leaves - 1;
        let greatest = spare + balance.owed;
        (if balance.nodes_left == 1 { greatest } else { spare - balance.allowance }, greatest)
    }

    fn after(&self, balance: &Balance, count: u32, _: &[Balance]) -> Option<Balance> {
        let spare = self.0.leaves - 1;
        (balance.nodes_left > 1).then(|| Balance {
            nodes_left: balance.nodes_left - 1,
            owed: balance.owed + spare - count,
            allowance: balance.allowance - spare.saturating_sub(count),
        })
    }
}
