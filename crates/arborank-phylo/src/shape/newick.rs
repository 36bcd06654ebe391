//! A shape as Newick text.

use std::io;

use arborank_core::engine::{BlockFormat, LineFormat, Template, Variation};
use arborank_methods::unordered::Subtree;

use super::Shape;

/// The gap for the text before the subtree that varies within a block.
const FRONT: u32 = 0;
/// The gap for the text after it.
const BACK: u32 = 1;

/// Writes shapes, one by one or by blocks.
#[derive(Default)]
pub(super) struct Newick {
    /// The nodes still to write: their leaves, and the parentheses of others that close after them.
    later: Vec<(u32, usize)>,
    /// The parentheses that close after the subtree of the block at hand.
    closes: usize,
}

impl Newick {
    /// Appends the text of a shape.
    pub(super) fn write_shape(&mut self, shape: &Shape, out: &mut Vec<u8>) {
        self.write_subtree(shape.sizes[0], &shape.sizes[1..], out);
        out.push(b';');
    }

    /// Appends the subtree with this many leaves whose nodes have children of these sizes.
    ///
    /// If the sizes of its last subtree are left out, the text stops before that, and this returns
    /// the number of parentheses that are still open.
    fn write_subtree(&mut self, leaves: u32, mut sizes: &[u32], out: &mut Vec<u8>) -> usize {
        if leaves == 1 {
            return 0;
        }
        // Leaves come first among siblings, so the text is commas but where nodes open and close.
        let mut at = out.len();
        out.resize(at + 3 * leaves as usize, b',');
        let mut next = Some((leaves, 0));
        while let Some((leaves, closes)) = next.take().or_else(|| self.later.pop()) {
            if sizes.is_empty() {
                out.truncate(at);
                return closes;
            }
            let children;
            (children, sizes) = sizes.split_at(child_count(sizes, leaves));
            out[at] = b'(';
            at += children.len();
            for (&child, place) in children.iter().rev().take_while(|&&child| child > 1).zip(0..) {
                self.later.extend(next.replace((child, if place == 0 { closes + 1 } else { 0 })));
                at -= 1;
            }
            if next.is_none() {
                out[at..=at + closes].fill(b')');
                at += closes + 1;
            }
            at += 1;
        }
        out.truncate(at - 1);
        0
    }
}

/// How many of `sizes` sum to `leaves`.
#[inline]
fn child_count(sizes: &[u32], mut leaves: u32) -> usize {
    let mut children = 0;
    while leaves > 0 {
        leaves -= sizes[children];
        children += 1;
    }
    children
}

impl LineFormat<Shape> for Newick {
    fn write(&mut self, shape: &Shape, out: &mut Vec<u8>) -> io::Result<()> {
        self.write_shape(shape, out);
        Ok(())
    }

    fn by_blocks(&mut self) -> Option<&mut dyn BlockFormat<Shape>> {
        Some(self)
    }
}

impl BlockFormat<Shape> for Newick {
    fn enter(&mut self, _: &Shape, _: Variation) -> u64 {
        0
    }

    fn ending(&mut self, shape: &Shape, variation: Variation, template: &mut Template) {
        template.gap(FRONT);
        self.write_subtree(
            Subtree::size_in(variation.key),
            variation.of(&shape.sizes),
            template.text(),
        );
        template.gap(BACK);
    }

    /// A template's gaps are filled in the order in which they first appear.
    fn fill(&mut self, shape: &Shape, variation: Variation, gap: u32, out: &mut Vec<u8>) {
        if gap == FRONT {
            self.closes =
                self.write_subtree(shape.sizes[0], &shape.sizes[1..variation.before], out);
        } else {
            out.resize(out.len() + self.closes, b')');
            out.push(b';');
        }
    }
}
