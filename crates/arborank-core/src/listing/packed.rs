//! The bulk path that gives each member as one integer.

use std::fmt::Debug;
use std::iter::FusedIterator;
use std::ops::{BitOr, Range, Shl, Shr};

use super::blocks::{Blocks, Endings, Stand};
use super::{Cursor, Listing};
use crate::engine::{Symbol, Tail, invalid_argument};
use crate::{Code, Error, Family, Natural};

/// An integer type that holds a packed code: `u64` or `u128`. This trait is sealed.
pub trait PackedWord:
    Natural + Copy + BitOr<Output = Self> + Shl<u32, Output = Self> + Shr<u32, Output = Self>
{
}

impl PackedWord for u64 {}
impl PackedWord for u128 {}

/// Where the symbols of a code go in a word.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    symbol_bits: u32,
    symbols: usize,
}

impl Layout {
    /// These symbols, as if they stood at the start of a code.
    #[inline]
    fn pack<S: Symbol, W: PackedWord>(self, symbols: &[S]) -> W {
        let append =
            |word: W, symbol: &S| word << self.symbol_bits | W::from(u64::from(symbol.digit()));
        symbols.iter().fold(W::default(), append) << self.bits::<W>(self.symbols - symbols.len())
    }

    /// The bits of this many symbols. Only 0 is ever shifted by a whole word, so one less will do.
    #[inline]
    fn bits<W: PackedWord>(self, symbols: usize) -> u32 {
        (symbols as u32 * self.symbol_bits).min(8 * size_of::<W>() as u32 - 1)
    }
}

/// The endings of one block, at the place in the word where the block was first met. If codes differ in
/// length, it may be met at other places too.
#[derive(Clone, Debug, Default)]
struct Words<W> {
    words: Vec<W>,
    /// The bits above that place.
    shift: u32,
}

impl<W: PackedWord> Words<W> {
    /// An ending, moved to the place with `shift` bits above it.
    #[inline]
    fn moved(&self, ending: W, shift: u32) -> W {
        ending << self.shift >> shift
    }
}

impl<C: Code, W: PackedWord> Endings<C> for Words<W> {
    type Layout = Layout;

    #[inline]
    fn push(&mut self, code: &C, tail: Tail, layout: Layout) {
        self.shift = layout.bits::<W>(tail.before);
        self.words.push(layout.pack::<_, W>(tail.of(code.as_slice())) >> self.shift);
    }

    fn find(&self, code: &C, tail: Tail, layout: Layout) -> usize {
        let ending = layout.pack::<_, W>(tail.of(code.as_slice())) >> self.shift;
        self.words.iter().take_while(|&&other| other != ending).count()
    }

    fn len(&self) -> usize {
        self.words.len()
    }

    fn bytes(&self) -> usize {
        self.words.len() * size_of::<W>()
    }
}

/// An iterator of members packed into integers. See [`Listing::packed`].
#[derive(Clone, Debug)]
pub struct Packed<F: Family, W> {
    cursor: Cursor<F>,
    stand: Stand,
    layout: Layout,
    blocks: Blocks<Words<W>>,
    /// The words at hand are `fixed` with each of the `pending` endings of `block`, at `shift`.
    fixed: W,
    shift: u32,
    block: usize,
    pending: Range<usize>,
}

impl<F: Family> Listing<F> {
    /// Lists the range as integers: the fastest way to visit every member.
    ///
    /// A word holds the code's symbols as digits of [`Packed::symbol_bits`] bits each, the last
    /// symbol lowest. A letter's digit is its place in its alphabet, from 0, so a Dyck word reads as
    /// binary with `u` for 1. Where codes differ in length, the shorter are padded with zero digits
    /// at the end.
    ///
    /// Consume it with `fold`, `for_each` or `sum`, which run over whole blocks in a loop that the
    /// compiler vectorises. It is an error if the family's codes do not fit in `W`.
    pub fn packed<W: PackedWord>(&self) -> Result<Packed<F, W>, Error> {
        let digits = self.family.digits().ok_or_else(|| {
            invalid_argument("family", "its codes have no packed form".to_owned())
        })?;
        let symbol_bits = digits.largest.max(1).ilog2() + 1;
        let bits = digits.symbols as u64 * u64::from(symbol_bits);
        if bits > 8 * size_of::<W>() as u64 {
            return Err(Error::Overflow { bits, integer: std::any::type_name::<W>() });
        }
        Ok(Packed {
            cursor: self.cursor(),
            stand: Stand::Fresh,
            layout: Layout { symbol_bits, symbols: digits.symbols },
            blocks: Blocks::default(),
            fixed: W::default(),
            shift: 0,
            block: 0,
            pending: 0..0,
        })
    }
}

impl<F: Family, W: PackedWord> Packed<F, W> {
    /// The bits that each symbol takes: the fewest that hold the family's largest digit.
    pub fn symbol_bits(&self) -> u32 {
        self.layout.symbol_bits
    }

    /// Moves to the next run, and takes its first word.
    fn start_run(&mut self) -> Option<W> {
        let (code, run) = self.blocks.next(&mut self.cursor, &mut self.stand, self.layout)?;
        let symbols = code.as_slice();
        let Some(run) = run else {
            return Some(self.layout.pack(symbols));
        };
        let varying = run.tail.range(symbols.len());
        let after: W = self.layout.pack(&symbols[varying.end..]);
        self.fixed = self.layout.pack::<_, W>(&symbols[..varying.start])
            | after >> self.layout.bits::<W>(varying.end);
        self.shift = self.layout.bits::<W>(varying.start);
        (self.block, self.pending) = (run.block, run.from + 1..run.to);
        Some(self.word(run.from))
    }

    #[inline]
    fn word(&self, index: usize) -> W {
        let endings = &self.blocks.endings[self.block];
        self.fixed | endings.moved(endings.words[index], self.shift)
    }
}

impl<F: Family, W: PackedWord> Iterator for Packed<F, W> {
    type Item = W;

    #[inline]
    fn next(&mut self) -> Option<W> {
        match self.pending.next() {
            Some(index) => Some(self.word(index)),
            None => self.start_run(),
        }
    }

    #[inline]
    fn fold<B, G: FnMut(B, W) -> B>(mut self, mut value: B, mut combine: G) -> B {
        loop {
            let (fixed, shift, pending) =
                (self.fixed, self.shift, std::mem::take(&mut self.pending));
            if !pending.is_empty() {
                let endings = &self.blocks.endings[self.block];
                let words = endings.words[pending].iter();
                value = if endings.shift == shift {
                    words.fold(value, |value, &ending| combine(value, fixed | ending))
                } else {
                    words.fold(value, |value, &ending| {
                        combine(value, fixed | endings.moved(ending, shift))
                    })
                };
            }
            match self.start_run() {
                Some(word) => value = combine(value, word),
                None => return value,
            }
        }
    }
}

impl<F: Family, W: PackedWord> FusedIterator for Packed<F, W> {}
