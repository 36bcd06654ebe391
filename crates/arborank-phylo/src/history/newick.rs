//! Histories as Newick.
//!
//! In a block of a listing, only the last merges vary. They make a small history of their own, whose leaves are gaps for
//! the lineages that the fixed merges leave.

use std::io;
use std::sync::Arc;

use arborank_core::engine::{BlockFormat, LineFormat, Template, Variation, write_number};

use super::History;
use crate::Taxa;

/// A part of a tree's text.
enum Piece {
    Mark(u8),
    /// A lineage at its start, and the height of the merge above it. A root has 0.
    Leaf {
        taxon: u32,
        parent: u32,
    },
    /// The length of the branch above a merge.
    Length(u32),
}

/// For some merges, those in which each lineage takes in another. A merge is known by its height, and 0 is none.
#[derive(Debug, Default)]
pub(super) struct Lineages {
    /// The first for each taxon, and for each merge the next of the same taxon.
    first: Vec<u32>,
    next: Vec<u32>,
    /// The merges whose second child is being written, each with the height above its whole lineage.
    open: Vec<(u32, u32)>,
}

impl Lineages {
    fn prepare(&mut self, merges: &[[u32; 2]], leaves: usize) {
        self.first.clear();
        self.first.resize(leaves + 1, 0);
        self.next.resize(merges.len() + 1, 0);
        for (height, &[kept, _]) in (1..merges.len() + 1).zip(merges).rev() {
            self.next[height] = std::mem::replace(&mut self.first[kept as usize], height as u32);
        }
    }

    /// Shows the pieces of one lineage of the prepared merges, below a merge at the height `parent`.
    #[inline]
    fn visit(
        &mut self,
        merges: &[[u32; 2]],
        mut taxon: u32,
        mut parent: u32,
        mut show: impl FnMut(Piece),
    ) {
        let Self { first, next, open } = self;
        loop {
            let mut merge = first[taxon as usize];
            let own = std::iter::successors(Some(merge), |&merge| Some(next[merge as usize]));
            own.take_while(|&merge| merge != 0).for_each(|_| show(Piece::Mark(b'(')));
            show(Piece::Leaf { taxon, parent: if merge == 0 { parent } else { merge } });
            while merge == 0 {
                let Some((closed, above)) = open.pop() else { return };
                (merge, parent) = (next[closed as usize], above);
                show(Piece::Mark(b')'));
                if let Some(length) = if merge == 0 { parent } else { merge }.checked_sub(closed) {
                    show(Piece::Length(length));
                }
            }
            show(Piece::Mark(b','));
            open.push((merge, parent));
            (taxon, parent) = (merges[merge as usize - 1][1], merge);
        }
    }

    fn write(
        &mut self,
        merges: &[[u32; 2]],
        (taxon, parent): (u32, u32),
        taxa: Option<&Taxa>,
        out: &mut Vec<u8>,
    ) {
        self.visit(merges, taxon, parent, |piece| write_piece(piece, taxa, out));
    }

    pub(super) fn write_whole(
        &mut self,
        history: &History,
        taxa: Option<&Taxa>,
        out: &mut Vec<u8>,
    ) {
        self.prepare(history.merges(), history.leaf_count());
        self.write(history.merges(), (1, 0), taxa, out);
        out.push(b';');
    }
}

#[inline]
fn write_piece(piece: Piece, taxa: Option<&Taxa>, out: &mut Vec<u8>) {
    let length = match piece {
        Piece::Mark(mark) => return out.push(mark),
        Piece::Length(length) => length,
        Piece::Leaf { taxon, parent } => {
            match taxa {
                Some(taxa) => out.extend_from_slice(taxa.label(taxon - 1).as_bytes()),
                None => write_number(taxon, out),
            }
            parent
        }
    };
    if length > 0 {
        out.push(b':');
        write_number(length, out);
    }
}

#[derive(Debug, Default)]
struct Dated {
    taxa: Option<Arc<Taxa>>,
    /// Of the fixed merges of the block at hand, and of any others.
    fixed: Lineages,
    scratch: Lineages,
}

impl History {
    /// The format of [`write_newick`](Self::write_newick), for a listing.
    #[doc(hidden)]
    pub fn newick_line_format(taxa: Option<Arc<Taxa>>) -> Box<dyn LineFormat<Self>> {
        Box::new(Dated { taxa, ..Dated::default() })
    }
}

impl LineFormat<History> for Dated {
    fn write(&mut self, history: &History, out: &mut Vec<u8>) -> io::Result<()> {
        self.scratch.write_whole(history, self.taxa.as_deref(), out);
        Ok(())
    }

    fn by_blocks(&mut self) -> Option<&mut dyn BlockFormat<History>> {
        Some(self)
    }
}

/// A gap is named by its lineage and by the varying merge above it, of which there are fewer than this.
const GAPS_PER_LINEAGE: u32 = 8;

impl BlockFormat<History> for Dated {
    fn enter(&mut self, history: &History, variation: Variation) -> u64 {
        self.fixed.prepare(&history.merges()[..variation.before / 2], history.leaf_count());
        0
    }

    fn ending(&mut self, history: &History, variation: Variation, template: &mut Template) {
        let merges = &history.merges()[variation.before / 2..];
        self.scratch.prepare(merges, history.leaf_count());
        self.scratch.visit(merges, 1, 0, |piece| match piece {
            Piece::Leaf { taxon, parent } => template.gap(taxon * GAPS_PER_LINEAGE + parent),
            piece => write_piece(piece, None, template.text()),
        });
        template.text().push(b';');
    }

    fn fill(&mut self, history: &History, variation: Variation, gap: u32, out: &mut Vec<u8>) {
        let lineage =
            (gap / GAPS_PER_LINEAGE, variation.before as u32 / 2 + gap % GAPS_PER_LINEAGE);
        self.fixed.write(history.merges(), lineage, self.taxa.as_deref(), out);
    }
}
