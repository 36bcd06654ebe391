//! Listing phylogenies as text.
//!
//! The last taxon moves fastest, so neighbours mostly share the tree without it. That tree's text is
//! kept, and a line is that text with the last taxon spliced in. The kept text comes in the same way
//! from the tree with one taxon less again.

use std::io;
use std::ops::Range;
use std::sync::Arc;

use arborank_core::engine::{Direction, LineFormat, Stepping};

use super::{Phylogenies, Phylogeny, Token, tokens, write_taxon};
use crate::Taxa;

/// Text is copied this many bytes at a time and then cut back, which is faster than a copy of
/// unknown length. Its source is padded to allow that.
const WIDTH: usize = 48;
/// A listing hands over its lines once they have this many bytes.
const EMIT_BYTES: usize = 8 << 10;

/// Writes phylogenies, given a function that appends the name of a taxon.
pub(super) struct Spliced<N> {
    name: N,
    /// Whether the trees are rooted and binary, if that is known.
    kind: Option<Phylogenies>,
    without_one: Partial,
    without_two: Partial,
    /// The places of the last tree that was not kept.
    missed: Vec<u32>,
}

/// The text of a tree on the first taxa, ready to take the next one.
#[derive(Default)]
struct Partial {
    places: Vec<u32>,
    /// The tree with its semicolon, then the `addition`, then padding.
    text: Vec<u8>,
    /// A comma, the name of the next taxon and a closing parenthesis.
    addition: Range<usize>,
    /// Where each node stands in the text: the leaves, and then the internal nodes.
    spans: Vec<Range<usize>>,
}

impl Partial {
    /// Whether this is the tree with these places. For so few, a loop is faster than `memcmp`.
    #[inline]
    fn has(&self, places: &[u32]) -> bool {
        self.places.len() == places.len() && self.places.iter().zip(places).all(|(a, b)| a == b)
    }

    /// Becomes the tree with these places.
    fn lay_out(&mut self, places: &[u32], name: impl Fn(u32, &mut Vec<u8>)) {
        let Self { text, spans, .. } = self;
        text.clear();
        spans.resize(2 * places.len(), 0..0);
        let (mut nodes, mut open) = (0, Vec::new());
        tokens::for_each(places, |node, token| {
            let start = match token {
                Token::Leaf { taxon, opens } => {
                    let start = tokens::write_opening(taxon, opens, text);
                    open.extend(start - opens as usize..start);
                    name(taxon, text);
                    start
                }
                Token::Close => {
                    text.push(b')');
                    open.pop().expect("a node closes after it opens")
                }
            };
            spans[node as usize] = start..text.len();
            nodes += 1;
        });
        spans.truncate(nodes);
        text.push(b';');
        self.finish(places, name);
    }

    /// Becomes the tree with these places, which are those of `smaller` and one more.
    fn grow(&mut self, smaller: &Self, places: &[u32], name: impl Fn(u32, &mut Vec<u8>)) {
        let taxon = smaller.places.len();
        self.text.clear();
        let (opened, added) = smaller.splice(places[taxon], &mut self.text);
        // A taxon that joins a node puts its parenthesis in place of the node's own.
        let length = smaller.addition.len() - usize::from(opened.is_none());
        let moved = |at: usize| {
            at + usize::from(opened.is_some_and(|opened| at >= opened))
                + length * usize::from(at >= added)
        };
        let moved_span = |span: &Range<usize>| moved(span.start)..moved(span.end - 1) + 1;
        let comma = added + usize::from(opened.is_some());
        let closed = comma + smaller.addition.len();

        self.spans.clear();
        self.spans.extend(smaller.spans[..taxon].iter().map(moved_span));
        self.spans.push(comma + 1..closed - 1);
        self.spans.extend(smaller.spans[taxon..].iter().map(moved_span));
        self.spans.extend(opened.map(|opened| opened..closed));
        self.finish(places, name);
    }

    fn finish(&mut self, places: &[u32], name: impl Fn(u32, &mut Vec<u8>)) {
        places.clone_into(&mut self.places);
        let start = self.text.len();
        self.text.push(b',');
        name(places.len() as u32, &mut self.text);
        self.text.push(b')');
        self.addition = start..self.text.len();
        self.text.extend([0; WIDTH]);
    }

    /// Appends the text of the tree with the next taxon at this place. Returns where in this text a
    /// parenthesis was opened, if one was, and where the taxon was added.
    #[inline(always)]
    fn splice(&self, place: u32, out: &mut Vec<u8>) -> (Option<usize>, usize) {
        let (place, end) = (place as usize, self.addition.start);
        if let Some(sibling) = self.spans.get(place) {
            self.copy(0..sibling.start, out);
            out.push(b'(');
            self.copy(sibling.clone(), out);
            self.copy(self.addition.clone(), out);
            self.copy(sibling.end..end, out);
            (Some(sibling.start), sibling.end)
        } else {
            let parent = &self.spans[self.places.len() + place - self.spans.len()];
            self.copy(0..parent.end - 1, out);
            self.copy(self.addition.clone(), out);
            self.copy(parent.end..end, out);
            (None, parent.end - 1)
        }
    }

    #[inline(always)]
    fn copy(&self, range: Range<usize>, out: &mut Vec<u8>) {
        let length = range.end - range.start;
        if length <= WIDTH {
            out.extend_from_slice(&self.text[range.start..range.start + WIDTH]);
            out.truncate(out.len() - WIDTH + length);
        } else {
            out.extend_from_slice(&self.text[range]);
        }
    }
}

impl Phylogenies {
    /// Newick for the trees of this kind with any number of leaves, perhaps with names for the taxa.
    #[doc(hidden)]
    pub fn line_format(self, taxa: Option<Arc<Taxa>>) -> Box<dyn LineFormat<Phylogeny>> {
        let Some(taxa) = taxa else { return Box::new(Spliced::new(write_taxon, Some(self))) };
        let name =
            move |taxon, out: &mut Vec<u8>| out.extend_from_slice(taxa.label(taxon).as_bytes());
        Box::new(Spliced::new(name, Some(self)))
    }
}

impl<N: Fn(u32, &mut Vec<u8>)> Spliced<N> {
    pub(super) fn new(name: N, kind: Option<Phylogenies>) -> Self {
        let (without_one, without_two, missed) = Default::default();
        Self { name, kind, without_one, without_two, missed }
    }

    /// Keeps the tree with these places, which has at least two taxa.
    #[inline(never)]
    fn keep(&mut self, places: &[u32]) {
        let earlier = &places[..places.len() - 1];
        if !self.without_two.has(earlier) {
            self.without_two.lay_out(earlier, &self.name);
        }
        self.without_one.grow(&self.without_two, places, &self.name);
    }

    /// Keeps it only if it follows a neighbour. Samples share nothing, and are written sooner whole.
    fn keep_if_it_recurs(&mut self, places: &[u32]) -> bool {
        let recurs = self.without_two.has(&places[..places.len() - 1]) || self.missed == places;
        if recurs {
            self.keep(places)
        } else {
            places.clone_into(&mut self.missed)
        }
        recurs
    }

    /// Moves the last taxon through its places by itself, and steps only between those runs. A tree without its
    /// semicolon may stand inside a `frame` of other text. It returns how many of the `members` were not reached.
    #[inline]
    pub(super) fn list(
        &mut self,
        family: Phylogenies,
        mut tree: Phylogeny,
        way: Direction,
        mut members: u64,
        frame: Option<[&[u8]; 2]>,
        emit: &mut dyn FnMut(&[u8]) -> io::Result<()>,
    ) -> io::Result<u64> {
        let (mut found, last, mut text) = (family.state(&tree), tree.leaf_count() - 1, Vec::new());
        let stride = if way == Direction::Forward { 1 } else { -1 };
        while members > 0 {
            self.keep(&tree.places[..last]);
            let choices = family.choices(last as u32, found[last]);
            let (mut choice, end) =
                (choices.choice(tree.places[last]), choices.first(way.reversed()));
            let run = members.min(u64::from(choice.abs_diff(end)) + 1);
            for _ in 0..run {
                if let Some([before, _]) = frame {
                    text.extend_from_slice(before);
                }
                self.without_one.splice(choices.place(choice), &mut text);
                if let Some([_, after]) = frame {
                    text.pop();
                    text.extend_from_slice(after);
                }
                text.push(b'\n');
                choice = choice.wrapping_add_signed(stride);
                if text.len() >= EMIT_BYTES {
                    emit(&text)?;
                    text.clear();
                }
            }
            tree.places[last] = choices.place(end);
            members -= run;
            if !family.step(&mut tree, &mut found, way) {
                break;
            }
        }
        emit(&text).map(|()| members)
    }
}

impl<N: Fn(u32, &mut Vec<u8>) + Send + Sync> LineFormat<Phylogeny> for Spliced<N> {
    fn write(&mut self, tree: &Phylogeny, out: &mut Vec<u8>) -> io::Result<()> {
        match tree.places.split_last() {
            Some((&last, earlier @ [_, _, ..]))
                if self.without_one.has(earlier) || self.keep_if_it_recurs(earlier) =>
            {
                self.without_one.splice(last, out);
            }
            _ => tree.write_with(out, &self.name),
        }
        Ok(())
    }

    fn write_from(
        &mut self,
        first: &Phylogeny,
        way: Direction,
        members: u64,
        emit: &mut dyn FnMut(&[u8]) -> io::Result<()>,
    ) -> Option<io::Result<()>> {
        let family = self.kind?.with_leaves_of(first);
        let moves = family.fixed().len() < first.leaf_count();
        moves.then(|| self.list(family, first.clone(), way, members, None, emit).map(drop))
    }
}
