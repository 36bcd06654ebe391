//! Any format as the lines of a listing.

use std::io;

use arborank_core::engine::{BlockFormat, LineFormat, Symbol, Template, Variation};

use super::Writer;
use super::cut::Cut;
use super::outline::{Branching, Joint, Outline, PreorderCode};
use super::tokens::{Measure, Place, Tokens};
use crate::Format;

/// A template costs a pass over the whole tree for each line, so longer codes are not printed by blocks.
const MAX_SYMBOLS: usize = 1000;

/// The outline of the last code that it was shown.
#[derive(Debug)]
struct Follower<S> {
    symbols: Vec<S>,
    outline: Outline,
}

impl<S: Symbol> Follower<S> {
    fn new() -> Self {
        Self { symbols: Vec::new(), outline: Outline::default() }
    }

    fn follow(&mut self, code: &impl PreorderCode<Symbol = S>) -> &Outline {
        let symbols = code.as_slice();
        let same = common_start(&self.symbols, symbols);
        code.outline(same, &mut self.outline);
        self.symbols.clear();
        self.symbols.extend_from_slice(symbols);
        &self.outline
    }
}

/// The number of symbols that two codes start with alike. Eight are compared at once.
fn common_start<S: Symbol>(old: &[S], new: &[S]) -> usize {
    let alike = |(old, new): &(&[S; 8], &[S; 8])| {
        old.iter().zip(*new).fold(true, |alike, (old, new)| alike & (old == new))
    };
    let start = 8 * old.as_chunks().0.iter().zip(new.as_chunks().0).take_while(alike).count();
    start + old[start..].iter().zip(&new[start..]).take_while(|(old, new)| old == new).count()
}

/// Writes the trees of a code in a [`Format`], for [`Listing::write_in`](arborank_core::Listing).
#[doc(hidden)]
#[derive(Debug)]
pub struct TreeLines<C: PreorderCode> {
    format: Format,
    follower: Follower<C::Symbol>,
    writer: Writer,
    blocks: Option<TreeBlocks<C>>,
}

impl<C: PreorderCode> TreeLines<C> {
    /// A tree that the format cannot hold is an I/O error that wraps an [`Error`](arborank_objects::Error).
    pub fn new(format: Format) -> Self {
        let tokens = Tokens::of(format).filter(|_| C::BRANCHING.suits(format));
        let blocks = tokens.map(TreeBlocks::new);
        Self { format, follower: Follower::new(), writer: Writer::default(), blocks }
    }
}

impl<C: PreorderCode> LineFormat<C> for TreeLines<C> {
    fn write(&mut self, code: &C, out: &mut Vec<u8>) -> io::Result<()> {
        if self.writer.write(self.format, self.follower.follow(code), C::BRANCHING, out) {
            return Ok(());
        }
        self.format.check(&code.to_tree()).map_err(io::Error::other)
    }

    fn by_blocks(&mut self) -> Option<&mut dyn BlockFormat<C>> {
        self.blocks.as_mut().map(|blocks| blocks as _)
    }
}

/// A format with a token a node, by blocks.
#[derive(Debug)]
struct TreeBlocks<C: PreorderCode> {
    tokens: Tokens,
    follower: Follower<C::Symbol>,
    /// The member that the block at hand was entered with, and one whose line is being made.
    entered: Cut,
    member: Cut,
    /// The blocks so far that have no cut. Each gets a template of its own, without gaps.
    uncut: u64,
}

impl<C: PreorderCode> TreeBlocks<C> {
    fn new(tokens: Tokens) -> Self {
        let (entered, member) = Default::default();
        Self { tokens, follower: Follower::new(), entered, member, uncut: 0 }
    }

    /// Whether the nodes before a block's varying ones differ so much in number that parents are
    /// better counted from there.
    const FLOATING: bool = matches!(C::BRANCHING, Branching::Neuronal);
}

/// Where the members of a block are cut, if just one end of them is fixed. The last value is what
/// their lines depend on beside the varying symbols and the cut.
fn joint<C: PreorderCode>(code: &C, variation: Variation) -> Option<((usize, Joint), bool)> {
    let length = code.as_slice().len();
    let at = match (variation.before, variation.after) {
        (before @ 1.., 0) => before,
        (0, after @ 1..) if after < length => length - after,
        _ => return None,
    };
    match code.joint(at) {
        // Only the step after an up step tells whether its node is a leaf. So a fixed up step before
        // the cut goes with the back, and a fixed one after it changes the lines.
        (front, Joint::Path(depth)) => {
            let is_up = |at: usize| code.as_slice()[at].digit() == 1;
            let up = is_up(if variation.after == 0 { at - 1 } else { at });
            let moved = u32::from(up && variation.after == 0);
            Some(((front - moved as usize, Joint::Path(depth - moved)), up))
        }
        (_, Joint::Rows) if variation.after > 0 => None,
        joint => Some((joint, false)),
    }
}

impl<C: PreorderCode> BlockFormat<C> for TreeBlocks<C> {
    fn max_symbols(&self) -> usize {
        MAX_SYMBOLS
    }

    fn enter(&mut self, code: &C, variation: Variation) -> u64 {
        let Some((joint @ (front, _), up)) = joint(code, variation) else {
            self.uncut += 1;
            return !self.uncut;
        };
        let measure = self.tokens.measure;
        self.entered.make(measure, self.follower.follow(code), joint, Self::FLOATING);
        let counted = measure == Measure::Parent && !Self::FLOATING;
        (if counted { front } else { front.min(2) } as u64) << 1 | u64::from(up)
    }

    fn ending(&mut self, code: &C, variation: Variation, template: &mut Template) {
        let (measure, tree) = (self.tokens.measure, self.follower.follow(code));
        if let Some((joint, _)) = joint(code, variation) {
            self.member.make(measure, tree, joint, Self::FLOATING);
            self.member.add_line(self.tokens, variation.after == 0, template);
        } else {
            let values = &mut self.member.values;
            measure.take(tree, values);
            self.tokens.spell(values, Place::WHOLE, template.text());
        }
    }

    fn fill(&mut self, _: &C, variation: Variation, gap: u32, out: &mut Vec<u8>) {
        self.entered.fill(self.tokens, variation.after == 0, gap, out);
    }
}
