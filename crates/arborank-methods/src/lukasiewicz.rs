//! All trees with a given number of edges, as their degrees in preorder. The lexicographic order on
//! these is B-order.
//!
//! Write each node as a one for each child and then a zero. Without the last letter, that is a Dyck
//! word, though not the walk round the tree. Those words are in the same order, so they give the ranks.

use std::iter;

use arborank_core::Error;
use arborank_core::engine::{Arithmetic, Big, Digits, Letter, Ranking, Rng, Sampling, Variation};

use crate::bits::{Words, is_one};
use crate::lex::{Lex, Rules};

/// The nodes that vary within a block.
const TAIL: usize = 10;

/// The degrees of the tree that this Dyck word walks round.
pub fn degrees_of_walk<L: Letter>(walk: &[L]) -> Vec<u32> {
    let (mut degrees, mut ancestors, mut node) = (vec![0], Vec::new(), 0);
    for &step in walk {
        if is_one(step) {
            degrees[node] += 1;
            ancestors.push(node);
            node = degrees.len();
            degrees.push(0);
        } else {
            node = ancestors.pop().unwrap_or(0);
        }
    }
    degrees
}

/// The rules of the degrees, given the Dyck words with as many ones as the trees have edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lukasiewicz(pub Words);

/// The nodes after one.
#[derive(Clone, Copy, Debug)]
pub struct Later {
    nodes: u32,
    /// Those that the nodes before it do not claim as children.
    unclaimed: u32,
}

impl Later {
    /// The nodes after the root.
    #[inline]
    pub fn root(edges: u32) -> Self {
        Self { nodes: edges, unclaimed: edges }
    }

    /// The least and the greatest degree of the node. A leaf would end the tree if no later node is
    /// claimed.
    #[inline]
    pub fn degrees(self) -> (u32, u32) {
        (u32::from(self.unclaimed == self.nodes && self.nodes > 0), self.unclaimed)
    }

    /// The nodes after the next one, if there is a next one, once this node has its degree.
    #[inline]
    pub fn after(self, degree: u32) -> Option<Self> {
        Some(Self { nodes: self.nodes.checked_sub(1)?, unclaimed: self.unclaimed - degree })
    }
}

impl Rules for Lukasiewicz {
    type Place = Later;

    fn start(&self) -> Option<Later> {
        Some(Later::root(self.0.ones() as u32))
    }

    #[inline]
    fn bounds(&self, later: &Later) -> (u32, u32) {
        later.degrees()
    }

    #[inline]
    fn after(&self, later: &Later, degree: u32, _: &[Later]) -> Option<Later> {
        later.after(degree)
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.0.ones() + 1, largest: self.0.ones() as u32 })
    }

    #[inline]
    fn variation(&self, places: &[Later]) -> Option<Variation> {
        let start = places.len().saturating_sub(TAIL).max(1);
        Some(Variation::suffix(start, places.get(start)?.unclaimed.into()))
    }
}

impl Ranking<Vec<u32>> for Lex<Lukasiewicz> {
    type Tables<A: Arithmetic> = <Words as Ranking<Vec<bool>>>::Tables<A>;

    fn total(&self) -> Result<Big, Error> {
        let Self(Lukasiewicz(words)) = self;
        Ranking::<Vec<bool>>::total(words)
    }

    fn tables<A: Arithmetic>(&self) -> Result<Self::Tables<A>, Error> {
        let Self(Lukasiewicz(words)) = self;
        Ranking::<Vec<bool>>::tables(words)
    }

    fn rank_of<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, degrees: &Vec<u32>) -> A {
        let Self(Lukasiewicz(words)) = self;
        let letters = |&degree: &u32| iter::repeat_n(true, degree as usize).chain([false]);
        let word: Vec<bool> = degrees.iter().flat_map(letters).take(words.length()).collect();
        words.rank_of(tables, count, &word)
    }

    fn code_at<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, rank: A) -> Vec<u32> {
        let Self(Lukasiewicz(words)) = self;
        let word: Vec<bool> = words.code_at(tables, count, rank);
        word.split(|&one| !one).map(|ones| ones.len() as u32).collect()
    }
}

/// A seed gives the same tree as it does among the Dyck words.
impl Sampling<Vec<u32>> for Lex<Lukasiewicz> {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        Ok(())
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> Vec<u32> {
        let Self(Lukasiewicz(words)) = self;
        let walk: Vec<bool> = words.draw(&(), rng);
        degrees_of_walk(&walk)
    }
}
