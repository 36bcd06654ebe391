//! A phylogeny from left to right.

use arborank_objects::{Tree, TreeBuilder};

use super::{Insertion, Phylogeny, insertions};

/// Trees with at most this many leaves are laid out without allocating.
const SMALL: usize = 24;

/// The end of a node in Newick.
#[derive(Clone, Copy)]
pub(crate) enum Token {
    /// A taxon, from 0, after the opening parentheses of the nodes whose leftmost leaf it is.
    Leaf { taxon: u32, opens: u32 },
    /// The closing parenthesis of an internal node.
    Close,
}

/// A node in the ring of tokens, which starts at taxon 0.
#[derive(Clone, Copy, Default)]
struct Link {
    previous: u32,
    next: u32,
    leftmost: u32,
    opens: u32,
}

#[inline]
fn link_after(links: &mut [Link], previous: u32, node: u32, leftmost: u32) {
    let next = std::mem::replace(&mut links[previous as usize].next, node);
    links[next as usize].previous = node;
    links[node as usize] = Link { previous, next, leftmost, opens: 0 };
}

/// Visits the nodes of the tree with these places in postorder. A new taxon is the largest so far,
/// so placing it to the right keeps siblings in the order of their smallest taxa. The internal
/// nodes are numbered after the taxa, as they appear.
#[inline]
pub(super) fn for_each(places: &[u32], mut visit: impl FnMut(u32, Token)) {
    let leaves = places.len();
    let (mut small, mut large);
    let links: &mut [Link] = if leaves <= SMALL {
        small = [Link::default(); 2 * SMALL];
        &mut small
    } else {
        large = vec![Link::default(); 2 * leaves];
        &mut large
    };
    for (taxon, insertion) in insertions(places) {
        match insertion {
            Insertion::Split { sibling, parent } => {
                let leftmost = links[sibling as usize].leftmost;
                links[leftmost as usize].opens += 1;
                link_after(links, sibling, taxon, taxon);
                link_after(links, taxon, parent, leftmost);
            }
            Insertion::Join { parent } => {
                link_after(links, links[parent as usize].previous, taxon, taxon);
            }
        }
    }
    let mut node = 0;
    loop {
        let Link { next, opens, .. } = links[node as usize];
        let is_leaf = (node as usize) < leaves;
        visit(node, if is_leaf { Token::Leaf { taxon: node, opens } } else { Token::Close });
        node = next;
        if node == 0 {
            return;
        }
    }
}

/// Appends what stands between the token before a leaf and its name, and returns where that ends.
#[inline]
pub(super) fn write_opening(taxon: u32, opens: u32, out: &mut Vec<u8>) -> usize {
    // A copy of fixed length, cut back, is faster than a loop of unknown length.
    let end = out.len() + usize::from(taxon != 0) + opens as usize;
    out.extend_from_slice(if taxon == 0 { b"((((((((" } else { b",(((((((" });
    out.resize(end, b'(');
    end
}

impl Phylogeny {
    /// Visits the nodes in postorder.
    #[inline]
    pub(crate) fn for_each_token(&self, mut visit: impl FnMut(Token)) {
        for_each(&self.places, |_, token| visit(token));
    }

    #[inline]
    pub(super) fn write_with(&self, out: &mut Vec<u8>, name: impl Fn(u32, &mut Vec<u8>)) {
        self.for_each_token(|token| match token {
            Token::Leaf { taxon, opens } => {
                write_opening(taxon, opens, out);
                name(taxon, out);
            }
            Token::Close => out.push(b')'),
        });
        out.push(b';');
    }

    /// The ordered tree that is printed, and the node of each taxon in it.
    pub(crate) fn ordered(&self) -> (Tree, Vec<u32>) {
        let mut builder = TreeBuilder::with_capacity(2 * self.leaf_count());
        let mut leaves = vec![0; self.leaf_count()];
        self.for_each_token(|token| {
            if let Token::Leaf { taxon, opens } = token {
                // The builder starts inside the root.
                for _ in u32::from(taxon == 0)..=opens {
                    builder.open();
                }
                leaves[taxon as usize] = builder.current() as u32;
            }
            builder.close();
        });
        (builder.finish(), leaves)
    }
}
