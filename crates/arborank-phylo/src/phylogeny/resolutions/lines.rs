//! Listing resolutions as text.
//!
//! The largest polytomy moves fastest, and nothing around it or below its children changes meanwhile. So it is listed as
//! a phylogeny whose taxa have the text of those children for their names.

use std::io;
use std::ops::Range;

use arborank_core::engine::{Direction, LineFormat, Stepping};

use super::Resolutions;
use crate::Phylogeny;
use crate::phylogeny::lines::Spliced;
use crate::phylogeny::{Token, tokens};

struct Framed {
    family: Resolutions,
    /// It writes single members.
    whole: Box<dyn LineFormat<Phylogeny>>,
}

impl Resolutions {
    /// Newick with the names of the taxa, for the members of this family.
    #[doc(hidden)]
    pub fn line_format(&self) -> Box<dyn LineFormat<Phylogeny>> {
        let skeleton = self.skeleton.clone();
        let name = move |taxon, out: &mut Vec<u8>| {
            out.extend_from_slice(skeleton.taxa.label(taxon).as_bytes())
        };
        Box::new(Framed { family: self.clone(), whole: Box::new(Spliced::new(name, None)) })
    }

    /// Writes a member, and gives the place of each of some clades in its text. They are sorted, and each is its first
    /// taxon and its size.
    fn lay_out(
        &self,
        tree: &Phylogeny,
        clades: &[(u32, u32)],
        text: &mut Vec<u8>,
    ) -> Vec<Range<usize>> {
        let (mut spans, mut open, mut leaves) = (vec![0..0; clades.len()], Vec::new(), 0);
        tree.for_each_token(|token| {
            let (start, first, earlier) = match token {
                Token::Leaf { taxon, opens } => {
                    let start = tokens::write_opening(taxon, opens, text);
                    open.extend(
                        (start - opens as usize..start).map(|start| (start, taxon, leaves)),
                    );
                    text.extend_from_slice(self.skeleton.taxa.label(taxon).as_bytes());
                    leaves += 1;
                    (start, taxon, leaves - 1)
                }
                Token::Close => {
                    text.push(b')');
                    open.pop().expect("a node closes after it opens")
                }
            };
            if let Ok(index) = clades.binary_search(&(first, leaves - earlier)) {
                spans[index] = start..text.len();
            }
        });
        text.push(b';');
        spans
    }
}

impl LineFormat<Phylogeny> for Framed {
    fn write(&mut self, tree: &Phylogeny, out: &mut Vec<u8>) -> io::Result<()> {
        self.whole.write(tree, out)
    }

    fn write_from(
        &mut self,
        first: &Phylogeny,
        way: Direction,
        mut members: u64,
        emit: &mut dyn FnMut(&[u8]) -> io::Result<()>,
    ) -> Option<io::Result<()>> {
        let (family, skeleton) = (&self.family, &self.family.skeleton);
        let moves = |trees: crate::Phylogenies| trees.fixed().len() < trees.leaf_count();
        let fastest = skeleton
            .polytomies
            .last()
            .filter(|last| family.free_count() == 0 && moves(last.trees))?;
        let node = &skeleton.nodes[fastest.node as usize];
        let mut clades =
            Vec::from_iter(node.children.iter().map(|&child| skeleton.nodes[child as usize].clade));
        clades.insert(1, node.clade);

        let (mut parts, last) = (family.state(first).parts, skeleton.polytomies.len() - 1);
        let mut list = || loop {
            let mut text = Vec::new();
            let mut spans = family.lay_out(&skeleton.put_together(&parts), &clades, &mut text);
            let whole = spans.remove(1);
            let name = |child: u32, out: &mut Vec<u8>| {
                out.extend_from_slice(&text[spans[child as usize].clone()]);
            };
            let frame = Some([&text[..whole.start], &text[whole.end..]]);
            members = Spliced::new(name, None).list(
                fastest.trees,
                parts[last].clone(),
                way,
                members,
                frame,
                emit,
            )?;
            if members == 0 || !family.step_parts(&mut parts, last, way) {
                return Ok(());
            }
        };
        Some(list())
    }
}
