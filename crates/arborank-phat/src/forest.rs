//! Forests of k-ary trees.

use std::iter;

use arborank_core::engine::{
    Arithmetic, Big, Digits, Direction, Ranking, Rng, Sampling, Stepped, Variation, invalid_code,
    numbers, same_size,
};
use arborank_core::{Error, Family, into_iterator};
use arborank_methods::bits::Words;
use arborank_methods::lex::{Lex, Rules};

use crate::DegreeSequence;

/// The rows of a given number of k-ary trees that have n internal nodes in all, in B-order.
///
/// A forest is written as the tree that has it below its root, so the first degree is the number of
/// trees. B-order is the lexicographic order of the degrees.
///
/// With s trees, Raney's number `s/(kn + s) · binom(kn + s, n)` counts them. Without trees there is
/// only the lone root, for n = 0. A step costs the length of the part that changes, and a sample takes
/// linear time. Ranks need no table.
///
/// ```
/// use arborank_phat::{Family, KaryForests};
///
/// let forests: Vec<String> = KaryForests::new(2, 1, 3)?.iter().map(|f| f.to_string()).collect();
/// assert_eq!(forests, ["2 0 3 0 0 0", "2 3 0 0 0 0"]);
/// # Ok::<(), arborank_phat::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct KaryForests(Lex<Forests>);

impl KaryForests {
    /// The forests of this many `trees`, whose `internal` nodes have `arity` children each.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] for an arity below 2, and [`Error::TooLarge`] for too many nodes.
    pub fn new(trees: usize, internal: usize, arity: usize) -> Result<Self, Error> {
        let words = Words::forests(trees.max(1), internal, arity)?;
        Ok(Self(Lex(Forests { trees: trees as u32, words })))
    }

    /// The number of trees.
    pub fn tree_count(&self) -> usize {
        self.rules().trees as usize
    }

    /// The number of internal nodes in the trees. The root above them is not one.
    pub fn internal_count(&self) -> usize {
        self.rules().words.ones()
    }

    /// The number of children of each internal node.
    pub fn arity(&self) -> usize {
        self.rules().words.stride()
    }

    fn rules(&self) -> &Forests {
        let Self(Lex(rules)) = self;
        rules
    }

    /// The forest whose internal nodes are the ones of this word.
    fn degrees(&self, word: &[bool]) -> DegreeSequence {
        let forests = self.rules();
        let degrees = word.iter().map(|&internal| u32::from(internal) * forests.arity());
        let with_ends = iter::once(forests.trees).chain(degrees).chain([0]);
        DegreeSequence(with_ends.take(forests.nodes() as usize).collect())
    }
}

impl Family for KaryForests {
    type Code = DegreeSequence;

    fn check(&self, forest: &DegreeSequence) -> Result<(), Error> {
        let (degrees, arity) = (&forest.0, self.rules().arity());
        same_size("trees", degrees[0] as usize, self.tree_count())?;
        if let Some(node) = (1..degrees.len()).find(|&node| ![0, arity].contains(&degrees[node])) {
            let rule =
                format!("a node below the root has 0 or {arity} children, not {}", degrees[node]);
            return Err(invalid_code(node, rule));
        }
        let internal = (degrees.len() - 1 - self.tree_count()) / self.arity();
        same_size("internal nodes", internal, self.internal_count())
    }
}

into_iterator!(KaryForests);

/// The rules of the degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Forests {
    trees: u32,
    /// The nodes between the root and the last leaf, with a one for each internal node.
    words: Words,
}

/// The nodes still to come.
#[derive(Clone, Copy, Debug)]
pub struct Rest {
    nodes: u32,
    internal: u32,
}

impl Forests {
    #[inline]
    fn arity(&self) -> u32 {
        self.words.stride() as u32
    }

    /// The number of nodes, with the root.
    #[inline]
    fn nodes(&self) -> u32 {
        1 + self.trees + self.arity() * self.words.ones() as u32
    }
}

impl Rules for Forests {
    type Place = Rest;

    fn is_empty(&self) -> bool {
        self.trees == 0 && self.words.ones() > 0
    }

    fn start(&self) -> Option<Rest> {
        Some(Rest { nodes: self.nodes(), internal: self.words.ones() as u32 })
    }

    #[inline]
    fn bounds(&self, &Rest { nodes, internal }: &Rest) -> (u32, u32) {
        let arity = self.arity();
        match internal {
            _ if nodes == self.nodes() => (self.trees, self.trees),
            0 => (0, 0),
            // A leaf in the last open slot would end the forest.
            _ if nodes == arity * internal + 1 => (arity, arity),
            _ => (0, arity),
        }
    }

    #[inline]
    fn neighbour(&self, _: &Rest, degree: u32, _: Direction) -> u32 {
        self.arity() - degree
    }

    #[inline]
    fn after(
        &self,
        &Rest { nodes, internal }: &Rest,
        degree: u32,
        earlier: &[Rest],
    ) -> Option<Rest> {
        let internal = internal - u32::from(degree > 0 && !earlier.is_empty());
        (nodes > 1).then_some(Rest { nodes: nodes - 1, internal })
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.nodes() as usize, largest: self.trees.max(self.arity()) })
    }

    #[inline]
    fn variation(&self, places: &[Rest]) -> Option<Variation> {
        let start = places.len().saturating_sub(self.words.tail_length() + 1).max(1);
        Some(Variation::suffix(start, places.get(start)?.internal.into()))
    }
}

impl Stepped for KaryForests {
    type Member = DegreeSequence;
    type Stepper = Lex<Forests>;

    #[inline]
    fn stepper(&self) -> &Lex<Forests> {
        &self.0
    }
}

impl Ranking<DegreeSequence> for KaryForests {
    type Tables<A: Arithmetic> = <Words as Ranking<Vec<bool>>>::Tables<A>;

    fn total(&self) -> Result<Big, Error> {
        let [trees, internal, arity] = [self.tree_count(), self.internal_count(), self.arity()];
        numbers::forests(trees as u64, internal as u64, arity as u64)
    }

    fn tables<A: Arithmetic>(&self) -> Result<Self::Tables<A>, Error> {
        Ranking::<Vec<bool>>::tables(&self.rules().words)
    }

    fn rank_of<A: Arithmetic>(
        &self,
        tables: &Self::Tables<A>,
        count: &A,
        code: &DegreeSequence,
    ) -> A {
        let words = &self.rules().words;
        let word: Vec<bool> = code.0[1..=words.length()].iter().map(|&degree| degree > 0).collect();
        words.rank_of(tables, count, &word)
    }

    fn code_at<A: Arithmetic>(
        &self,
        tables: &Self::Tables<A>,
        count: &A,
        rank: A,
    ) -> DegreeSequence {
        let word: Vec<bool> = self.rules().words.code_at(tables, count, rank);
        self.degrees(&word)
    }
}

impl Sampling<DegreeSequence> for KaryForests {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        if self.rules().is_empty() { Err(Error::Empty) } else { Ok(()) }
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> DegreeSequence {
        let word: Vec<bool> = self.rules().words.draw(&(), rng);
        self.degrees(&word)
    }
}
