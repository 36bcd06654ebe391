//! Trees whose leaves are taxa.

mod completions;
mod family;
mod lines;
mod parents;
mod rank;
mod resolutions;
mod tokens;

use std::fmt;
use std::str::FromStr;

use arborank_core::engine::{LineFormat, invalid_argument, same_size, write_number};
use arborank_core::{Code, Error, serde_as_text};
use arborank_objects::Tree;
use arborank_tree_files::NewickTree;

use crate::text::check_branching;
use crate::{Shape, Taxa, taxa, text};
use lines::Spliced;

pub use family::Phylogenies;
pub(crate) use parents::Parents;
pub use resolutions::Resolutions;
pub(crate) use tokens::Token;

/// A rooted, unordered tree whose leaves are the taxa 1 to n. No node has only one child.
///
/// It parses from Newick with any order of children and any distinct leaf labels, which are
/// [sorted](Taxa::from_newick) to number them. It prints with siblings in the order of their smallest taxa.
/// An unrooted tree is held in one [standard rooting](Self::unrooted).
///
/// ```
/// use arborank_phylo::Phylogeny;
///
/// let tree: Phylogeny = "((4,2),(3,1));".parse()?;
/// assert_eq!(tree.to_string(), "((1,3),(2,4));");
/// assert_eq!(tree, "((b:0.1,d:0.2),(a,c)95);".parse()?);
/// assert_eq!(tree.unrooted().to_string(), "(1,(2,4),3);");
/// # Ok::<(), arborank_phylo::Error>(())
/// ```
///
/// # Symbols
///
/// The tree grows by one taxon at a time, and [`as_slice`](Code::as_slice) gives the *place* of
/// each. In a tree of `t` leaves and `m` internal nodes, both numbered from 0 as they appeared:
///
/// | place | the new taxon |
/// |---|---|
/// | `i < t` | splits the branch above leaf `i` |
/// | `t + j`, `j < m` | splits the branch above internal node `j` |
/// | `t + m + j`, `j < m` | becomes one more child of internal node `j` |
///
/// The place of the first taxon is 0.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Phylogeny {
    places: Vec<u32>,
}

/// What a place means. Nodes are the leaves `0..n`, then the internal nodes as they appear.
#[derive(Clone, Copy)]
enum Insertion {
    /// The new leaf and `sibling` become the children of the new node `parent`.
    Split { sibling: u32, parent: u32 },
    /// The new leaf becomes a child of `parent`.
    Join { parent: u32 },
}

impl Phylogeny {
    /// The tree whose leaves are labelled with each of `taxa` once. Lengths, comments and the labels
    /// of internal nodes are ignored.
    ///
    /// # Errors
    ///
    /// If a node has only one child, or the leaves are not exactly the taxa.
    pub fn from_newick(tree: &NewickTree, taxa: &Taxa) -> Result<Self, Error> {
        check_branching(tree.tree())?;
        Ok(Parents::of(tree.tree(), &taxa.leaves_in(tree)?).encode())
    }

    /// The tree with its leaves named.
    ///
    /// # Errors
    ///
    /// [`Error::WrongSize`] unless there are as many taxa as leaves.
    pub fn to_newick(&self, taxa: &Taxa) -> Result<NewickTree, Error> {
        same_size("leaf count", self.leaf_count(), taxa.len())?;
        let (tree, leaves) = self.ordered();
        let mut named = NewickTree::from(tree);
        for (leaf, name) in leaves.into_iter().zip(taxa.names()) {
            named.set_label(leaf as usize, name);
        }
        Ok(named)
    }

    /// Appends what [`to_newick`](Self::to_newick) prints, without building that tree.
    ///
    /// # Errors
    ///
    /// [`Error::WrongSize`] unless there are as many taxa as leaves.
    pub fn write_named(&self, taxa: &Taxa, out: &mut Vec<u8>) -> Result<(), Error> {
        same_size("leaf count", self.leaf_count(), taxa.len())?;
        self.write_with(out, |taxon, out| out.extend_from_slice(taxa.label(taxon).as_bytes()));
        Ok(())
    }

    /// The ordered tree that is printed, without its labels.
    pub fn to_tree(&self) -> Tree {
        self.ordered().0
    }

    /// The tree without its labels.
    pub fn shape(&self) -> Shape {
        Shape::of(&self.to_tree())
    }

    /// The number of taxa, which is at least 1.
    pub fn leaf_count(&self) -> usize {
        self.places.len()
    }

    /// The same unrooted tree in its standard rooting: at the node where the paths between taxa
    /// 1, 2 and 3 meet. Two trees are one unrooted tree exactly if this makes them equal.
    #[must_use]
    pub fn unrooted(&self) -> Self {
        let Some(&third) = self.places.get(2) else { return self.clone() };
        // Taxon 2 makes the first internal node. Taxon 3 makes the second if it pairs with a leaf.
        let meeting = self.leaf_count() as u32 + u32::from(third < 2);
        Parents::from(self).rooted_at(meeting).encode()
    }

    /// The same unrooted tree, rooted at the node next to the taxon with this index from 0, as
    /// one draws a tree with an outgroup.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless the index is below the number of taxa.
    pub fn rooted_beside(&self, index: usize) -> Result<Self, Error> {
        let leaves = self.leaf_count();
        if index >= leaves {
            return Err(invalid_argument("outgroup", format!("{index} is not below {leaves}")));
        }
        let parents = Parents::from(&self.unrooted());
        Ok(match parents.get(index as u32) {
            Some(neighbour) => parents.rooted_at(neighbour).encode(),
            None => self.clone(),
        })
    }
}

/// Each taxon after the first, from 0, and how it enters the tree with these places.
#[inline]
fn insertions(places: &[u32]) -> impl Iterator<Item = (u32, Insertion)> {
    let (leaves, mut internal) = (places.len() as u32, 0);
    (0..).zip(places).skip(1).map(move |(taxon, &place)| {
        if let Some(node) = place.checked_sub(taxon + internal) {
            return (taxon, Insertion::Join { parent: leaves + node });
        }
        let sibling = if place < taxon { place } else { leaves + place - taxon };
        internal += 1;
        (taxon, Insertion::Split { sibling, parent: leaves + internal - 1 })
    })
}

fn write_taxon(taxon: u32, out: &mut Vec<u8>) {
    write_number(taxon + 1, out);
}

impl Code for Phylogeny {
    type Symbol = u32;

    fn as_slice(&self) -> &[u32] {
        &self.places
    }

    fn write_text(&self, out: &mut Vec<u8>) {
        self.write_with(out, write_taxon);
    }

    fn line_format() -> Box<dyn LineFormat<Self>> {
        Box::new(Spliced::new(write_taxon, None))
    }
}

impl FromStr for Phylogeny {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::try_from(&text::parse(text)?)
    }
}

/// Numbers the leaves by their [sorted](Taxa::from_newick) labels.
impl TryFrom<&NewickTree> for Phylogeny {
    type Error = Error;

    fn try_from(tree: &NewickTree) -> Result<Self, Error> {
        check_branching(tree.tree())?;
        Ok(Parents::of(tree.tree(), &taxa::sorted_leaves(tree)?).encode())
    }
}

serde_as_text!(Phylogeny);

impl fmt::Display for Phylogeny {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::display(self, f)
    }
}

impl fmt::Debug for Phylogeny {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Phylogeny").field(&format_args!("{self}")).finish()
    }
}

impl Taxa {
    /// Reads a Newick tree on these taxa, as [`Phylogeny::from_newick`] takes it.
    ///
    /// # Errors
    ///
    /// If the text is no tree, or no phylogeny that has each of these taxa once.
    pub fn parse(&self, text: &str) -> Result<Phylogeny, Error> {
        Phylogeny::from_newick(&text::parse(text)?, self)
    }
}
