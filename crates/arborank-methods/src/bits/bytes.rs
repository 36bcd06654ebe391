//! Ranking short words eight letters at a time.
//!
//! After each byte of a word, only the number of ones left matters. So each such state has a row
//! that gives, for every next byte, how many completions the lower bytes take. Unranking finds the
//! byte through a guide indexed by the rank's leading bits (Chen and Asau 1974).

use arborank_core::engine::{Arithmetic, Letter};

use super::Words;

/// Longer words would have tables that outgrow the cache.
const MAX_LENGTH: usize = 140;
const GUIDE_BITS: u32 = 11;

/// A state's index, and how far to shift a rank to index its guide.
type Link = (u16, u8);

/// A byte that can come next in some state.
#[derive(Clone, Debug, Default)]
struct Branch<A> {
    /// The completions of the lower bytes.
    skipped: A,
    next: Link,
    byte: u8,
}

/// What unranking needs of a state.
#[derive(Debug)]
struct Fork<A> {
    /// For each value of a rank's leading bits, the lowest branch that it can take.
    guide: [u8; 1 << GUIDE_BITS],
    /// The branches in order, and then some that skip all completions.
    branches: [Branch<A>; 257],
}

#[derive(Debug)]
pub struct ByteTables<A> {
    /// For each byte of the word, the index of its state with no ones before it, wrapping.
    first_rows: Vec<usize>,
    rows: Vec<[A; 256]>,
    forks: Vec<Fork<A>>,
    start: Link,
}

impl<A: Arithmetic> ByteTables<A> {
    pub(super) fn suit(words: &Words) -> bool {
        words.length <= MAX_LENGTH
    }

    pub(super) fn new(words: &Words) -> Self {
        let mut tables = Self {
            first_rows: vec![0; words.length.div_ceil(8)],
            rows: Vec::new(),
            forks: Vec::new(),
            start: (0, 0),
        };
        // By the ones before it: the completions and the link of each later state.
        let mut later = vec![(A::default(), (0, 0)); words.ones + 1];
        later[words.ones].0 = A::small(1);
        for chunk in (0..tables.first_rows.len()).rev() {
            let at = 8 * chunk;
            let fewest = words.ones.saturating_sub((words.length - at) / words.stride);
            tables.first_rows[chunk] = tables.rows.len().wrapping_sub(fewest);
            let mut states = vec![(A::default(), (0, 0)); words.ones + 1];
            for (ones, state) in states.iter_mut().enumerate().take(at + 1).skip(fewest) {
                *state = tables.add_state(|byte| Some(&later[ones_after(words, at, ones, byte)?]));
            }
            later = states;
        }
        tables.start = later[0].1;
        tables
    }

    /// Adds the state whose bytes lead to these states, and returns its own description.
    fn add_state<'a>(&mut self, next: impl Fn(u8) -> Option<&'a (A, Link)>) -> (A, Link) {
        let (mut branches, mut skipped) = (Vec::new(), A::default());
        self.rows.push(std::array::from_fn(|byte| {
            let before = skipped.clone();
            if let Some(&(ref completions, next)) = next(byte as u8) {
                branches.push(Branch { skipped: before.clone(), next, byte: byte as u8 });
                skipped += completions;
            }
            before
        }));

        let shift =
            (u128::BITS - (skipped.low_bits() - 1).leading_zeros()).saturating_sub(GUIDE_BITS);
        let mut lowest = 0;
        let guide = std::array::from_fn(|leading| {
            let rank = (leading as u128) << shift;
            lowest += branches[lowest + 1..]
                .iter()
                .take_while(|next| next.skipped.low_bits() <= rank)
                .count();
            lowest as u8
        });
        let end = Branch { skipped: skipped.clone(), ..Branch::default() };
        let branches = std::array::from_fn(|index| branches.get(index).unwrap_or(&end).clone());
        self.forks.push(Fork { guide, branches });
        (skipped, (self.forks.len() as u16 - 1, shift as u8))
    }

    #[inline]
    pub(super) fn rank<L: Letter>(&self, word: &[L]) -> A {
        const SPREAD: u64 = 0x8040_2010_0804_0201;
        const ADD_UP: u64 = 0x0101_0101_0101_0101;
        let (mut rank, mut ones) = (A::default(), 0);
        let (chunks, rest) = word.as_chunks::<8>();
        for (chunk, &first_row) in chunks.iter().zip(&self.first_rows) {
            // Eight bytes of 0 or 1: one multiplication gathers them into a byte, another sums them.
            let letters = u64::from_le_bytes(chunk.map(|letter| letter.index() as u8));
            let byte = letters.wrapping_mul(SPREAD) >> 56;
            rank += &self.rows[first_row.wrapping_add(ones)][byte as usize];
            ones += (letters.wrapping_mul(ADD_UP) >> 56) as usize;
        }
        if let Some(&first_row) = self.first_rows.get(chunks.len()) {
            let byte = rest.iter().fold(0, |byte, letter| byte << 1 | letter.index() as u8);
            rank += &self.rows[first_row.wrapping_add(ones)][usize::from(byte << (8 - rest.len()))];
        }
        rank
    }

    #[inline]
    pub(super) fn unrank<L: Letter>(&self, mut rank: A, length: usize) -> Vec<L> {
        let letters: &[[L; 8]; 256] = &const { letters_of_bytes() };
        let (mut link, mut word) = (self.start, vec![letters[0]; self.first_rows.len()]);
        for chunk in &mut word {
            let Fork { guide, branches } = &self.forks[usize::from(link.0)];
            let mut index = usize::from(guide[rank.shifted(link.1.into()) % guide.len()]);
            // The guide is seldom short, so the loop is well predicted and the next byte need not wait.
            while branches[index + 1].skipped <= rank {
                index += 1;
            }
            let branch = &branches[index];
            rank -= &branch.skipped;
            link = branch.next;
            *chunk = letters[usize::from(branch.byte)];
        }
        let mut word = word.into_flattened();
        word.truncate(length);
        word
    }
}

/// The ones up to and with a byte that starts at index `at`, if some word can go on that way.
fn ones_after(words: &Words, at: usize, mut ones: usize, byte: u8) -> Option<usize> {
    for bit in 0..8 {
        ones += usize::from(byte >> (7 - bit) & 1);
        let letters_left = words.length.checked_sub(at + bit + 1);
        let ones_left = words.ones.checked_sub(ones)?;
        if ones_left * words.stride > letters_left.unwrap_or(0) {
            return None;
        }
    }
    Some(ones)
}

const fn letters_of_bytes<L: Letter>() -> [[L; 8]; 256] {
    let mut letters = [[L::ALPHABET[0].0; 8]; 256];
    let mut cell = 0;
    while cell < 8 * 256 {
        letters[cell / 8][cell % 8] = L::ALPHABET[(cell / 8) >> (7 - cell % 8) & 1].0;
        cell += 1;
    }
    letters
}
