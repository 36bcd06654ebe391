//! The limits of grammars, patterns and their tables. A request past one is refused at once.

use arborank_core::Error;
use arborank_core::engine::within;
use arborank_work::memory;

/// The most bytes in the text of a grammar.
pub const MAX_GRAMMAR_BYTES: usize = 4 << 20;

/// The most items and alternatives in a grammar, once its counted repetitions are written out.
pub const MAX_PARTS: usize = 1_000_000;

/// The most groups and repetitions inside one another.
pub const MAX_NESTING: usize = 100;

/// The largest number in a repetition such as `{2,5}`, unless a largest size cuts it short.
pub const MAX_REPETITIONS: usize = 1_000_000;

/// The most bytes in the separator of a grammar.
pub const MAX_SEPARATOR_BYTES: usize = 64;

/// The most bytes in a pattern.
pub const MAX_PATTERN_BYTES: usize = 64 << 10;

/// The most look-arounds in a pattern.
pub const MAX_LOOK_AROUNDS: usize = 256;

/// The most states in the deterministic automaton of a pattern, or of a grammar's tokens.
pub const MAX_STATES: usize = 50_000;

/// The most bytes that making that automaton takes.
pub const MAX_AUTOMATON_BYTES: usize = 128 << 20;

/// The most times that making it follows an edge of the nondeterministic one.
pub const MAX_AUTOMATON_STEPS: usize = 1 << 28;

/// The largest size of a member.
pub const MAX_SIZE: usize = 1_000_000;

/// The most steps in one derivation. A step is a use of an item or an alternative.
pub const MAX_STEPS: usize = 1 << 24;

/// The most counts in a table. It has one for each part of a grammar, or state of a pattern, and
/// each size that the part can have.
pub const MAX_COUNTS: u64 = 1 << 23;

/// The most products that are added up to make the counts' leading bits, which is all that listing
/// from either end and sampling need.
pub const MAX_PRODUCTS: u64 = 1 << 33;

/// The most products that are added up to make the full counts, which counting and ranking need.
pub const MAX_EXACT_PRODUCTS: u64 = 1 << 28;

/// The most multiplications of machine words that those products take.
pub const MAX_EXACT_WORK: u64 = 1 << 38;

/// The most bytes that the full counts take.
pub const MAX_TABLE_BYTES: u64 = 512 << 20;

/// The most partial derivations that are kept while a text is parsed.
pub const MAX_PARSER_ITEMS: u64 = 1 << 23;

/// The most times that parsing one text extends a partial derivation.
pub const MAX_PARSER_STEPS: u64 = 1 << 29;

/// What a table of full counts takes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    /// In multiplications of words.
    pub(crate) work: u64,
    pub(crate) bytes: u64,
}

impl Cost {
    /// What a big integer takes beside its digits.
    const OVERHEAD: u64 = 48;

    /// Adds a count of this many bits that is a sum of `products` products.
    pub(crate) fn add(&mut self, bits: u32, products: usize) {
        self.work += products as u64 * u64::from(bits.div_ceil(32));
        self.bytes += Self::OVERHEAD + u64::from(bits / 8);
    }

    pub(crate) fn check_work(self) -> Result<(), Error> {
        within("the number of word operations for exact counts", self.work.into(), MAX_EXACT_WORK)
    }

    pub(crate) fn check(self) -> Result<(), Error> {
        self.check_work()?;
        within("the number of bytes in the table of counts", self.bytes.into(), MAX_TABLE_BYTES)?;
        Ok(memory::check_room(self.bytes)?)
    }
}
