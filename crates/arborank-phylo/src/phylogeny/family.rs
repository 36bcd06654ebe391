//! The four families of phylogenies, and their order.

use arborank_core::engine::{Direction, Stepping, same_size};
use arborank_core::{Error, Family, into_iterator};

use super::{Insertion, Phylogeny, insertions};
use crate::check_leaves;
use crate::text::invalid_tree;

/// The phylogenies on n taxa: rooted or unrooted, and binary or with any number of children.
///
/// | n | 1 | 2 | 3 | 4 | 5 | 6 |
/// |---|---|---|---|---|---|---|
/// | rooted | 1 | 1 | 4 | 26 | 236 | 2752 |
/// | rooted, binary | 1 | 1 | 3 | 15 | 105 | 945 |
/// | unrooted | 1 | 1 | 1 | 4 | 26 | 236 |
/// | unrooted, binary | 1 | 1 | 1 | 3 | 15 | 105 |
///
/// The order is lexicographic on the [places](Phylogeny#symbols) of the taxa, so the last taxon
/// moves fastest and the other three families are subsequences of the first. An unrooted tree is a
/// member in its [standard rooting](Phylogeny::unrooted); [`parse`](Family::parse) takes any
/// rooting. There is no tree on 0 taxa.
///
/// ```
/// use arborank_phylo::{Family, Phylogenies};
///
/// let trees: Vec<String> = Phylogenies::rooted(3)?.iter().map(|tree| tree.to_string()).collect();
/// assert_eq!(trees, ["((1,3),2);", "(1,(2,3));", "((1,2),3);", "(1,2,3);"]);
/// # Ok::<(), arborank_phylo::Error>(())
/// ```
///
/// A step takes constant amortised time. Binary trees are sampled in linear time and ranked as
/// mixed-radix numbers. The others are counted, ranked and sampled through a table of O(n²)
/// numbers (Felsenstein 1978), up to [`MAX_RANKED_LEAVES`](Self::MAX_RANKED_LEAVES) taxa.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Phylogenies {
    pub(super) leaves: u32,
    pub(super) rooted: bool,
    pub(super) binary: bool,
}

/// The places open to one taxon, numbered without gaps: those that split a branch come first.
#[derive(Clone, Copy)]
pub(super) struct Choices {
    pub(super) splits: u32,
    pub(super) joins: u32,
    /// The place above the root, if it is closed.
    closed: u32,
}

impl Choices {
    /// The choice that a listing in this direction starts with.
    #[inline]
    pub(super) fn first(self, way: Direction) -> u32 {
        match way {
            Direction::Forward => 0,
            Direction::Backward => self.splits + self.joins - 1,
        }
    }

    #[inline]
    pub(super) fn place(self, choice: u32) -> u32 {
        choice + u32::from(choice >= self.closed)
    }

    #[inline]
    pub(super) fn choice(self, place: u32) -> u32 {
        place - u32::from(place > self.closed)
    }
}

impl Phylogenies {
    /// The most taxa for which a family that is not binary counts, ranks and samples.
    pub const MAX_RANKED_LEAVES: usize = 4000;

    /// The rooted trees on taxa 1 to `leaves`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] past [`MAX_LEAVES`](crate::MAX_LEAVES).
    pub fn rooted(leaves: usize) -> Result<Self, Error> {
        check_leaves(leaves)?;
        Ok(Self { leaves: leaves as u32, rooted: true, binary: false })
    }

    /// The unrooted trees on taxa 1 to `leaves`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] past [`MAX_LEAVES`](crate::MAX_LEAVES).
    pub fn unrooted(leaves: usize) -> Result<Self, Error> {
        Ok(Self { rooted: false, ..Self::rooted(leaves)? })
    }

    /// Keeps only the fully resolved trees.
    #[must_use]
    pub fn binary(self) -> Self {
        Self { binary: true, ..self }
    }

    /// The number of taxa.
    pub fn leaf_count(&self) -> usize {
        self.leaves as usize
    }

    pub(super) fn with_leaves_of(self, tree: &Phylogeny) -> Self {
        Self { leaves: tree.leaf_count() as u32, ..self }
    }

    /// The places of the first taxa, which have no choice. They make one internal node, unless
    /// there is only one taxon.
    #[inline]
    pub(super) fn fixed(&self) -> &'static [u32] {
        let places: &[u32] = if self.rooted { &[0, 0] } else { &[0, 0, 3] };
        &places[..places.len().min(self.leaf_count())]
    }

    /// The choices of a taxon that is not fixed, in a tree with `internal` internal nodes.
    #[inline]
    pub(super) fn choices(&self, taxon: u32, internal: u32) -> Choices {
        Choices {
            splits: taxon + internal - u32::from(!self.rooted),
            joins: if self.binary { 0 } else { internal },
            closed: if self.rooted { u32::MAX } else { taxon },
        }
    }

    /// Builds a member from the choice of each taxon that is not fixed.
    #[inline]
    pub(super) fn build(&self, choose: impl FnMut(u32, u32, Choices) -> u32) -> Phylogeny {
        let mut places = Vec::with_capacity(self.leaf_count());
        places.extend_from_slice(self.fixed());
        self.build_on(places, 1, choose)
    }

    /// The same, from the places of some first taxa, which make this many internal nodes.
    #[inline]
    pub(super) fn build_on(
        &self,
        mut places: Vec<u32>,
        mut internal: u32,
        mut choose: impl FnMut(u32, u32, Choices) -> u32,
    ) -> Phylogeny {
        for taxon in places.len() as u32..self.leaves {
            let choices = self.choices(taxon, internal);
            let choice = choose(taxon, internal, choices);
            internal += u32::from(choice < choices.splits);
            places.push(choices.place(choice));
        }
        Phylogeny { places }
    }
}

impl Family for Phylogenies {
    type Code = Phylogeny;

    fn check(&self, tree: &Phylogeny) -> Result<(), Error> {
        same_size("leaf count", tree.leaf_count(), self.leaf_count())?;
        let fixed = self.fixed();
        let mut free = (0..).zip(&tree.places).skip(fixed.len());
        if !self.rooted && (!tree.places.starts_with(fixed) || free.any(|(at, &place)| place == at))
        {
            return Err(invalid_tree("it is not in the standard rooting of `Phylogeny::unrooted`"));
        }
        let mut free = insertions(&tree.places).skip(fixed.len() - 1);
        if self.binary && free.any(|(_, insertion)| matches!(insertion, Insertion::Join { .. })) {
            let rule = if self.rooted { "two children" } else { "three neighbours" };
            return Err(invalid_tree(format!("it is not binary: a node has more than {rule}")));
        }
        Ok(())
    }

    fn parse(&self, text: &str) -> Result<Phylogeny, Error> {
        let tree: Phylogeny = text.parse()?;
        let tree = if self.rooted { tree } else { tree.unrooted() };
        self.check(&tree).map(|()| tree)
    }
}

into_iterator!(Phylogenies);

impl Stepping<Phylogeny> for Phylogenies {
    /// The number of internal nodes that each taxon finds.
    type State = Vec<u32>;

    fn origin(&self, way: Direction) -> Option<Phylogeny> {
        (self.leaves > 0).then(|| self.build(|_, _, choices| choices.first(way)))
    }

    fn state(&self, tree: &Phylogeny) -> Vec<u32> {
        let mut internal = 0;
        let found = (0..).zip(&tree.places).map(|(taxon, &place)| {
            let found = internal;
            internal += u32::from(place < taxon + found);
            found
        });
        found.collect()
    }

    #[inline]
    fn step(&self, tree: &mut Phylogeny, found: &mut Vec<u32>, way: Direction) -> bool {
        self.step_from(self.fixed().len(), tree, found, way)
    }
}

impl Phylogenies {
    /// Steps without moving the taxa before the index `first`.
    #[inline]
    pub(super) fn step_from(
        &self,
        first: usize,
        tree: &mut Phylogeny,
        found: &mut [u32],
        way: Direction,
    ) -> bool {
        let places = &mut tree.places;
        for at in (first..places.len()).rev() {
            let choices = self.choices(at as u32, found[at]);
            let choice = choices.choice(places[at]);
            if choice == choices.first(way.reversed()) {
                continue;
            }
            places[at] =
                choices.place(if way == Direction::Forward { choice + 1 } else { choice - 1 });
            for next in at + 1..places.len() {
                let (taxon, internal) = (next as u32 - 1, found[next - 1]);
                found[next] = internal + u32::from(places[next - 1] < taxon + internal);
                let choices = self.choices(next as u32, found[next]);
                places[next] = choices.place(choices.first(way));
            }
            return true;
        }
        false
    }
}
