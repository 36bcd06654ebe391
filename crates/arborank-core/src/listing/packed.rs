//! The bulk path that gives each member as one integer.

use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::ops::{BitOr, Range, Shl, Shr};

use super::Listing;
use super::blocks::{Blocks, Position, Recorder};
use crate::engine::{Symbol, Variation, invalid_argument};
use crate::{Code, Error, Family, Natural};

/// `next` makes this many words at a time, which stay in the first-level cache.
const BATCH: usize = 1024;

/// An integer type that holds a packed code: `u64` or `u128`. This trait is sealed.
pub trait PackedWord:
    Natural + Copy + BitOr<Output = Self> + Shl<u32, Output = Self> + Shr<u32, Output = Self>
{
}

impl PackedWord for u64 {}
impl PackedWord for u128 {}

/// Where the symbols of a code go in a word.
#[derive(Clone, Copy, Debug)]
struct Layout {
    symbol_bits: u32,
    symbols: usize,
}

impl Layout {
    fn of<F: Family, W>(family: &F) -> Result<Self, Error> {
        let no_form = || invalid_argument("family", "its codes have no packed form");
        let digits = family.digits().ok_or_else(no_form)?;
        let symbol_bits = digits.largest.max(1).ilog2() + 1;
        let bits = digits.symbols as u64 * u64::from(symbol_bits);
        if bits > 8 * size_of::<W>() as u64 {
            return Err(Error::Overflow { bits, integer: std::any::type_name::<W>() });
        }
        Ok(Self { symbol_bits, symbols: digits.symbols })
    }

    /// The digits of a word, unless it has more.
    fn digits<W: PackedWord>(self, word: W) -> Option<Vec<u32>> {
        let (mut digits, mut rest) = (vec![0; self.symbols], word.to_double_word()?);
        for digit in digits.iter_mut().rev() {
            *digit = (rest % (1 << self.symbol_bits)) as u32;
            rest >>= self.symbol_bits;
        }
        (rest == 0).then_some(digits)
    }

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
struct PackedEndings<W> {
    words: Vec<W>,
    /// The bits above that place.
    shift: u32,
}

struct WordRecorder<W>(Layout, PhantomData<W>);

impl<C: Code, W: PackedWord> Recorder<C> for WordRecorder<W> {
    type Endings = PackedEndings<W>;

    #[inline]
    fn push(&mut self, endings: &mut PackedEndings<W>, code: &C, variation: Variation) {
        let Self(layout, _) = self;
        endings.shift = layout.bits::<W>(variation.before);
        endings.words.push(layout.pack::<_, W>(variation.of(code.as_slice())) >> endings.shift);
    }

    fn finish(&mut self, endings: &mut PackedEndings<W>) -> usize {
        size_of_val(&endings.words[..])
    }
}

/// The members of a listing as runs of words.
#[derive(Clone)]
struct Runs<F: Family, W> {
    position: Position<F>,
    layout: Layout,
    blocks: Blocks<PackedEndings<W>>,
    /// The words at hand are `fixed` with each of the `pending` endings of `block`, at `shift`.
    fixed: W,
    shift: u32,
    block: usize,
    pending: Range<usize>,
}

impl<F: Family, W: PackedWord> Runs<F, W> {
    /// Moves to the next run. Gives its word if it is a member that stands alone.
    fn start(&mut self) -> Option<Option<W>> {
        let mut recorder = WordRecorder(self.layout, PhantomData);
        let (code, run) = self.blocks.next(&mut self.position, &mut recorder)?;
        let symbols = code.as_slice();
        let Some(run) = run else {
            return Some(Some(self.layout.pack(symbols)));
        };
        let varying = run.variation.range(symbols.len());
        let after: W = self.layout.pack(&symbols[varying.end..]);
        self.fixed = self.layout.pack::<_, W>(&symbols[..varying.start])
            | after >> self.layout.bits::<W>(varying.end);
        self.shift = self.layout.bits::<W>(varying.start);
        (self.block, self.pending) = (run.block, run.endings);
        Some(None)
    }

    /// Takes at most this many of the pending words.
    #[inline]
    fn take(&mut self, most: usize) -> impl Iterator<Item = W> {
        let taken = self.pending.start..self.pending.start + self.pending.len().min(most);
        self.pending.start = taken.end;
        let (words, met) = match self.blocks.endings.get(self.block) {
            Some(endings) => (&endings.words[taken], endings.shift),
            None => (&[][..], 0),
        };
        let (fixed, shift) = (self.fixed, self.shift);
        // The compiler tests this once, outside the loop.
        let moved = move |ending: W| if met == shift { ending } else { ending << met >> shift };
        words.iter().map(move |&ending| fixed | moved(ending))
    }

    /// The next words, in the room of the last ones.
    #[inline(never)]
    fn refill(&mut self, mut batch: Vec<W>) -> Vec<W> {
        batch.clear();
        while batch.len() < BATCH {
            if self.pending.is_empty() {
                let Some(alone) = self.start() else { break };
                batch.extend(alone);
            }
            batch.extend(self.take(BATCH - batch.len()));
        }
        batch
    }
}

/// An iterator of members packed into integers. See [`Listing::packed`].
#[derive(Clone)]
pub struct Packed<F: Family, W> {
    /// On the heap, so that a loop can keep the other fields in registers.
    runs: Box<Runs<F, W>>,
    /// The words that `next` has made, and how many of them it has given.
    batch: Vec<W>,
    given: usize,
}

impl<F: Family> Listing<F> {
    /// Lists the range as integers: the fastest way to visit every member.
    ///
    /// A word holds the code's symbols as digits of [`Packed::symbol_bits`] bits each, the last
    /// symbol lowest. A letter's digit is its place in its alphabet, from 0, so a Dyck word reads as
    /// binary with `u` for 1. Where codes differ in length, the shorter are padded with zero digits
    /// at the end.
    ///
    /// [`unpack`](Self::unpack) turns a word back into its code. A `for` loop is fast, and `fold`,
    /// `for_each` and `sum` are faster still: they run over whole blocks in a loop that the compiler
    /// can vectorise.
    ///
    /// # Errors
    ///
    /// If the family's codes have no packed form, or do not fit in `W`.
    pub fn packed<W: PackedWord>(&self) -> Result<Packed<F, W>, Error> {
        let runs = Runs {
            layout: Layout::of::<F, W>(&self.family)?,
            position: self.position(),
            blocks: Blocks::default(),
            fixed: W::default(),
            shift: 0,
            block: 0,
            pending: 0..0,
        };
        Ok(Packed { runs: Box::new(runs), batch: Vec::new(), given: 0 })
    }

    /// The member of the family that [`packed`](Self::packed) gives as this word.
    ///
    /// # Errors
    ///
    /// As for `packed`, and if the word is no member's.
    pub fn unpack<W: PackedWord>(&self, word: W) -> Result<F::Code, Error> {
        let layout = Layout::of::<F, W>(&self.family)?;
        let no_member = || invalid_argument("word", format!("no member is packed as {word}"));
        let mut digits = layout.digits(word).ok_or_else(no_member)?;
        loop {
            let symbols = digits.iter().map(|&digit| Symbol::from_digit(digit)).collect();
            if let Some(symbols) = symbols
                && let Ok(code) = F::Code::from_symbols(symbols)
                && self.family.check(&code).is_ok()
            {
                return Ok(code);
            }
            // A zero at the end may be padding.
            digits.pop_if(|&mut digit| digit == 0).ok_or_else(no_member)?;
        }
    }
}

impl<F: Family, W: PackedWord> Packed<F, W> {
    /// The bits that each symbol takes: the fewest that hold the family's largest digit.
    pub fn symbol_bits(&self) -> u32 {
        self.runs.layout.symbol_bits
    }
}

impl<F: Family, W: PackedWord> Iterator for Packed<F, W> {
    type Item = W;

    #[inline]
    fn next(&mut self) -> Option<W> {
        loop {
            if let Some(&word) = self.batch.get(self.given) {
                self.given += 1;
                return Some(word);
            }
            (self.batch, self.given) = (self.runs.refill(std::mem::take(&mut self.batch)), 0);
            self.batch.first()?;
        }
    }

    #[inline]
    fn fold<B, G: FnMut(B, W) -> B>(mut self, value: B, mut combine: G) -> B {
        let mut value = self.batch[self.given..].iter().copied().fold(value, &mut combine);
        loop {
            value = self.runs.take(usize::MAX).fold(value, &mut combine);
            match self.runs.start() {
                Some(Some(alone)) => value = combine(value, alone),
                Some(None) => {}
                None => return value,
            }
        }
    }
}

impl<F: Family, W: PackedWord> FusedIterator for Packed<F, W> {}

impl<F: Family, W> fmt::Debug for Packed<F, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Packed").field("family", &self.runs.position.family).finish_non_exhaustive()
    }
}
