//! Dyck words in the orders of their trees.
//!
//! Both orders are lexicographic on one number a node, in preorder: its descendants in A-order, and
//! its children in B-order.

mod step;

use std::borrow::Cow;

use arborank_core::engine::{Arithmetic, Big, Ranking, Rng, Sampling, Stepped, same_size, within};
use arborank_core::{Error, Family, TreeOrder, into_iterator};
use arborank_methods::bits::Words;
use arborank_methods::lex::Lex;
use arborank_methods::lukasiewicz::Lukasiewicz;
use arborank_methods::nested::Counts;
use arborank_methods::{Either, nested};

use self::step::{Nodes, Siblings};
use crate::DyckWord;

/// All ordered trees with one number of edges, as Dyck words, in A-order unless
/// [`with_order`](Self::with_order) says otherwise.
///
/// A word walks round its tree, with `u` away from the root and `d` back. A-order compares subtrees by
/// all their nodes, as in Definition 1.1 of Seyedi-Tabari (2006), and goes from the star to the chain.
/// B-order compares nodes by their children, and goes from the chain to the star.
///
/// A Catalan number counts them, and no edges give the empty word. A step costs the length of the part
/// that changes, and a sample takes linear time. An A-order rank takes `O(n log n)` products, and is
/// limited to 50,000 edges. A B-order rank costs as much as one of [`DyckWords`](crate::DyckWords).
///
/// ```
/// use arborank_dyck::{DyckTrees, Family, TreeOrder};
///
/// let trees = DyckTrees::new(3)?.with_order(TreeOrder::B);
/// let words: Vec<String> = trees.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["uuuddd", "uududd", "uduudd", "uuddud", "ududud"]);
/// # Ok::<(), arborank_dyck::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DyckTrees {
    words: Words,
    nodes: Nodes,
}

impl DyckTrees {
    /// The trees with this many edges.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the words would be too long.
    pub fn new(edges: usize) -> Result<Self, Error> {
        let words = Words::trees(edges, 2)?;
        Ok(Self { words, nodes: Nodes { edges: edges as u32, order: TreeOrder::A } })
    }

    /// The same trees in another order.
    #[must_use]
    pub fn with_order(self, order: TreeOrder) -> Self {
        Self { nodes: Nodes { order, ..self.nodes }, ..self }
    }

    /// The number of edges, which is the semilength of the words.
    pub fn edge_count(&self) -> usize {
        self.words.ones()
    }

    /// The order.
    pub fn order(&self) -> TreeOrder {
        self.nodes.order
    }

    fn by_degrees(&self) -> Lex<Lukasiewicz> {
        Lex(Lukasiewicz(self.words))
    }
}

impl Family for DyckTrees {
    type Code = DyckWord;

    fn check(&self, word: &DyckWord) -> Result<(), Error> {
        same_size("semilength", word.semilength(), self.edge_count())
    }
}

into_iterator!(DyckTrees);

impl Stepped for DyckTrees {
    type Member = DyckWord;
    type Stepper = Nodes;

    #[inline]
    fn stepper(&self) -> &Nodes {
        &self.nodes
    }
}

/// The Catalan numbers, from C_0 on. The rows of n nodes are the children of a tree with n edges.
#[derive(Debug)]
pub struct Catalans<A>(Vec<A>);

impl<A: Arithmetic> Counts<A> for Catalans<A> {
    type Gap = Siblings;

    fn bounds(&self, row: Siblings) -> (u32, u32) {
        row.descendants()
    }

    fn fillings(&self, row: Siblings) -> Cow<'_, A> {
        Cow::Borrowed(&self.0[row.size as usize - usize::from(row.depth == 0)])
    }
}

impl Ranking<DyckWord> for DyckTrees {
    type Tables<A: Arithmetic> =
        Either<Catalans<A>, <Lex<Lukasiewicz> as Ranking<Vec<u32>>>::Tables<A>>;

    fn total(&self) -> Result<Big, Error> {
        self.by_degrees().total()
    }

    fn headroom(&self) -> Result<u64, Error> {
        if self.order() == TreeOrder::A {
            within("the edges (for A-order ranks)", self.edge_count() as u128, 50_000)?;
        }
        Ok(0)
    }

    fn table_bytes(&self) -> u64 {
        // Each edge adds two bits to a Catalan number.
        let edges = self.edge_count() as u64;
        if self.order() == TreeOrder::A { Big::bytes_of(edges, edges) } else { 0 }
    }

    fn tables<A: Arithmetic>(&self) -> Result<Self::Tables<A>, Error> {
        if self.order() == TreeOrder::B {
            return self.by_degrees().tables().map(Either::B);
        }
        let mut catalans = vec![A::small(1)];
        for n in 0..self.edge_count() {
            catalans.push(catalans[n].scaled(4 * n as u128 + 2, n as u128 + 2));
        }
        Ok(Either::A(Catalans(catalans)))
    }

    fn rank_of<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, word: &DyckWord) -> A {
        let numbers = self.nodes.numbers(&word.0);
        match tables {
            Either::A(catalans) => nested::rank(catalans, self.nodes.root(), &numbers),
            Either::B(tables) => self.by_degrees().rank_of(tables, count, &numbers),
        }
    }

    fn code_at<A: Arithmetic>(&self, tables: &Self::Tables<A>, count: &A, rank: A) -> DyckWord {
        let numbers = match tables {
            Either::A(catalans) => nested::unrank(catalans, self.nodes.root(), rank),
            Either::B(tables) => self.by_degrees().code_at(tables, count, rank),
        };
        DyckWord(self.nodes.word(&numbers))
    }
}

impl Sampling<DyckWord> for DyckTrees {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        Ok(())
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> DyckWord {
        DyckWord(self.words.draw(&(), rng))
    }
}
