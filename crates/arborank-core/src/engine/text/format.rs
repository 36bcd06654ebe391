//! Ways to write members as lines of text.
//!
//! A format is an object, so a family's listing is compiled once for all of its formats.

use std::ops::Range;
use std::{fmt, io};

use crate::Code;
use crate::engine::{Direction, Symbol, Template, Variation};

/// A way to write a member as text. It may keep scratch space from one member to the next.
#[doc(hidden)]
pub trait LineFormat<C>: Send + Sync {
    /// Appends a member's text, without a line end.
    ///
    /// # Errors
    ///
    /// If the format cannot hold this member. It then appends nothing.
    fn write(&mut self, code: &C, out: &mut Vec<u8>) -> io::Result<()>;

    /// The same format for whole blocks, if it can hold every member. The answer never changes.
    fn by_blocks(&mut self) -> Option<&mut dyn BlockFormat<C>> {
        None
    }

    /// Lists by itself, if it is faster that way and knows the family's order. It hands `emit` the
    /// lines of at most `members` members from `first` on in that `way`, some kilobytes at a time.
    fn write_from(
        &mut self,
        _first: &C,
        _way: Direction,
        _members: u64,
        _emit: &mut dyn FnMut(&[u8]) -> io::Result<()>,
    ) -> Option<io::Result<()>> {
        None
    }
}

/// A way to write all the members of a block from one [`Template`].
///
/// A template has the line of each member, with a named gap wherever the text depends on the
/// block's fixed symbols. It is made once for each key, and a block only fills the gaps.
#[doc(hidden)]
pub trait BlockFormat<C> {
    /// The longest code for which a template is worth making.
    fn max_symbols(&self) -> usize {
        usize::MAX
    }

    /// Starts on the block of this member. Returns whatever its template depends on beside the key.
    fn enter(&mut self, code: &C, variation: Variation) -> u64;

    /// Adds the line of a member of that block to its template, without a line end.
    fn ending(&mut self, code: &C, variation: Variation, template: &mut Template);

    /// Appends the text of a gap in that block. The code is the one that it was entered with.
    fn fill(&mut self, code: &C, variation: Variation, gap: u32, out: &mut Vec<u8>);
}

/// A format that writes each member by itself, with a function.
#[derive(Clone, Copy, Debug)]
pub struct EachMember<W>(pub W);

impl<C, W: FnMut(&C, &mut Vec<u8>) -> io::Result<()> + Send + Sync> LineFormat<C>
    for EachMember<W>
{
    fn write(&mut self, code: &C, out: &mut Vec<u8>) -> io::Result<()> {
        (self.0)(code, out)
    }
}

type WritePart<S> = Box<dyn Fn(&[S], Range<usize>, bool, &mut Vec<u8>) + Send + Sync>;

/// A format that writes each symbol by itself. If a symbol's text depends on its index, the blocks
/// with one key must all start at the same one.
pub struct EachSymbol<S> {
    write: WritePart<S>,
    /// The text of the fixed symbols at the front of the block at hand.
    front: Vec<u8>,
}

impl<S> EachSymbol<S> {
    /// The gap for the fixed symbols at the front.
    const FRONT: u32 = 0;
    /// The gaps for those at the back, without and with text before them.
    const BACKS: [u32; 2] = [1, 2];

    /// `write` appends the text of the symbols at some indices, told whether any text comes before.
    pub fn new(
        write: impl Fn(&[S], Range<usize>, bool, &mut Vec<u8>) + Send + Sync + 'static,
    ) -> Self {
        Self { write: Box::new(write), front: Vec::new() }
    }
}

impl<S> fmt::Debug for EachSymbol<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EachSymbol").finish_non_exhaustive()
    }
}

impl<C: Code> LineFormat<C> for EachSymbol<C::Symbol> {
    fn write(&mut self, code: &C, out: &mut Vec<u8>) -> io::Result<()> {
        (self.write)(code.as_slice(), 0..code.as_slice().len(), false, out);
        Ok(())
    }

    fn by_blocks(&mut self) -> Option<&mut dyn BlockFormat<C>> {
        Some(self)
    }
}

impl<C: Code> BlockFormat<C> for EachSymbol<C::Symbol> {
    fn enter(&mut self, code: &C, variation: Variation) -> u64 {
        self.start(code.as_slice(), variation)
    }

    fn ending(&mut self, code: &C, variation: Variation, template: &mut Template) {
        self.add_line(code.as_slice(), variation, template);
    }

    fn fill(&mut self, code: &C, variation: Variation, gap: u32, out: &mut Vec<u8>) {
        self.write_gap(code.as_slice(), variation, gap, out);
    }
}

/// The same, compiled once for a kind of symbol.
impl<S> EachSymbol<S> {
    #[inline(never)]
    fn start(&mut self, symbols: &[S], variation: Variation) -> u64 {
        self.front.clear();
        (self.write)(symbols, 0..variation.before, false, &mut self.front);
        u64::from(self.front.is_empty()) << 1 | u64::from(variation.after == 0)
    }

    #[inline(never)]
    fn add_line(&mut self, symbols: &[S], variation: Variation, template: &mut Template) {
        let has_front = !self.front.is_empty();
        if has_front {
            template.gap(Self::FRONT);
        }
        let (text, varying) = (template.text(), variation.range(symbols.len()));
        let start = text.len();
        (self.write)(symbols, varying, has_front, text);
        let continued = has_front || text.len() > start;
        if variation.after > 0 {
            template.gap(Self::BACKS[usize::from(continued)]);
        }
    }

    #[inline(never)]
    fn write_gap(&mut self, symbols: &[S], variation: Variation, gap: u32, out: &mut Vec<u8>) {
        if gap == Self::FRONT {
            out.extend_from_slice(&self.front);
        } else {
            let back = symbols.len() - variation.after..symbols.len();
            (self.write)(symbols, back, gap == Self::BACKS[1], out);
        }
    }
}

/// A code's own text. For blocks, that must be just its symbols.
#[derive(Debug)]
pub(crate) struct OwnText<S>(EachSymbol<S>);

impl<S: Symbol> OwnText<S> {
    pub(crate) fn new() -> Self {
        Self(EachSymbol::new(|symbols, part, continued, out| {
            S::write(&symbols[part], continued, out)
        }))
    }
}

impl<C: Code> LineFormat<C> for OwnText<C::Symbol> {
    fn write(&mut self, code: &C, out: &mut Vec<u8>) -> io::Result<()> {
        code.write_text(out);
        Ok(())
    }

    fn by_blocks(&mut self) -> Option<&mut dyn BlockFormat<C>> {
        Some(&mut self.0)
    }
}
