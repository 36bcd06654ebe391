//! The fast way to read a tree that is written as Arborank would write it, with no white space,
//! quotes or comments. Anything else, faults included, is left to the [grammar](super::parse).
//!
//! In a small tree, which mark comes next is as good as random. So no loop here branches on that.

use std::hint::select_unpredictable;
use std::io::BufRead;
use std::iter;

use arborank_objects::{Tree, with_zeros};

use super::tokens::is_number;
use crate::NewickTree;
use crate::label::BARE_IN_NEWICK;
use crate::tree::texts::{Spans, Texts};

/// Longer trees go through the grammar, which needs less memory and checks the limits.
const MAX_BYTES: usize = 1 << 16;

/// What a byte is, as bits. A byte of a label or a length has none.
const OPENS: u8 = 1;
const CLOSES: u8 = 2;
const MARK: u8 = 4;
const UNTIDY: u8 = 8;

static KINDS: [u8; 256] = {
    let (mut kinds, mut byte) = ([UNTIDY; 256], 0);
    while byte < BARE_IN_NEWICK.len() {
        kinds[byte] = if BARE_IN_NEWICK[byte] { 0 } else { UNTIDY };
        byte += 1;
    }
    kinds[b'(' as usize] = MARK | OPENS;
    kinds[b',' as usize] = MARK | CLOSES | OPENS;
    kinds[b')' as usize] = MARK | CLOSES;
    kinds[b':' as usize] = MARK;
    kinds
};

/// The tidy tree that `bytes` start with, if they do, and the length of its text.
#[inline]
pub(crate) fn first_tree(bytes: &[u8]) -> Option<(NewickTree, usize)> {
    let length = (&bytes[..bytes.len().min(MAX_BYTES)]).skip_until(b';').ok()?;
    Some((tree(str::from_utf8(&bytes[..length]).ok()?)?, length))
}

/// The tree that is the whole text, if it is tidy.
pub(crate) fn tree(text: &str) -> Option<NewickTree> {
    let (tree, spans) = read(body(text)?)?;
    Some(NewickTree { texts: Texts::verbatim(text, spans), ..tree.into() })
}

/// The shape of the tree that is the whole text, if it is tidy.
pub(crate) fn shape(text: &str) -> Option<Tree> {
    Some(read(body(text)?)?.0)
}

fn body(text: &str) -> Option<&str> {
    text.strip_suffix(';').filter(|body| body.starts_with('(') && body.len() <= MAX_BYTES)
}

/// The shape, and the spans of the labels and of the lengths.
fn read(body: &str) -> Option<(Tree, [Spans; 2])> {
    let bytes = body.as_bytes();
    let kinds = bytes.iter().map(|&byte| KINDS[usize::from(byte)]);
    if kinds.clone().all(|kind| kind & (OPENS | CLOSES) != 0) {
        let pairs = bytes.iter().zip(&bytes[1..]);
        let lacks_comma = pairs.fold(false, |any, (&a, &b)| any | ((a == b')') & (b == b'(')));
        return Some((walk(kinds, |_, _| {}).filter(|_| !lacks_comma)?, Default::default()));
    }
    with_zeros(bytes.len() + 1, |places| {
        // Every byte writes the place of the next mark, but only a mark keeps it.
        let mut marks = 0;
        for (place, kind) in (0..).zip(kinds) {
            if kind == UNTIDY {
                return None;
            }
            places[marks] = place;
            marks += usize::from(kind != 0);
        }
        places[marks] = bytes.len() as u32;
        read_texts(body, &places[..=marks])
    })
}

/// `places` are those of the marks, and then the end.
fn read_texts(body: &str, places: &[u32]) -> Option<(Tree, [Spans; 2])> {
    let (bytes, marks) = (body.as_bytes(), places.len() - 1);
    // The text after a mark belongs to the node that the walk is at. What an internal node gets
    // after its `(` is nothing, and is replaced after its `)`.
    let spans =
        |wanted| iter::repeat_n(0..0, if wanted { marks + 1 } else { 0 }).collect::<Vec<_>>();
    let (mut labels, mut lengths) = (spans(true), spans(bytes.contains(&b':')));
    let mut is_valid = true;
    let kinds = places[..marks].iter().map(|&place| KINDS[usize::from(bytes[place as usize])]);
    let tree = walk(kinds, |mark, node| {
        let span = places[mark] + 1..places[mark + 1];
        let (before, after) = (bytes[span.start as usize - 1], bytes.get(span.end as usize));
        if before == b':' {
            is_valid &= is_number(&body[span.start as usize..span.end as usize]);
            is_valid &= !matches!(after, Some(b':' | b'('));
            lengths[node] = span;
        } else {
            is_valid &= (after != Some(&b'(')) | (span.is_empty() & (before != b')'));
            labels[node] = span;
        }
    })?;
    is_valid.then_some((tree, [labels, lengths]))
}

/// Follows marks of these kinds, and tells `visit` the index of each and the node that it leads to.
#[inline(always)]
fn walk(
    kinds: impl ExactSizeIterator<Item = u8>,
    mut visit: impl FnMut(usize, usize),
) -> Option<Tree> {
    // The nodes from the root down to the current one, and the parent of each node. Every mark
    // writes the next node into both, but only one that opens a node keeps it.
    with_zeros(2 * kinds.len() + 4, |room| {
        let (path, parents) = room.split_at_mut(kinds.len() + 2);
        let (mut depth, mut nodes, mut root_is_closed) = (0usize, 1, false);
        for (mark, kind) in kinds.enumerate() {
            let opens = kind & OPENS != 0;
            if root_is_closed && kind != MARK {
                return None;
            }
            depth -= usize::from(kind & CLOSES != 0);
            let parent = path[depth];
            (parents[nodes], path[depth + 1]) = (parent, nodes as u32);
            visit(mark, select_unpredictable(opens, nodes, parent as usize));
            (depth, nodes) = (depth + usize::from(opens), nodes + usize::from(opens));
            root_is_closed = depth == 0;
        }
        root_is_closed.then(|| Tree::from_parents(&parents[..nodes]))
    })
}
