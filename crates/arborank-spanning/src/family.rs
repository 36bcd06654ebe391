//! The family.

use arborank_core::engine::{
    Arithmetic, Big, Ranking, Rng, Sampling, Stepped, invalid_code, same_size, within,
};
use arborank_core::{Error, Family, into_iterator};
use arborank_methods::sequences::Sequences;

use crate::components::Components;
use crate::rank::Inverses;
use crate::step::Joining;
use crate::{Graph, SpanningTree, count, sample};

/// The spanning trees of a [`Graph`], in the lexicographic order of the positions of their edges.
///
/// A graph in pieces has none. A loop is in no tree, and parallel edges make different trees.
///
/// | verb | method | limit |
/// |---|---|---|
/// | count | Kirchhoff's determinant, by sparse elimination modulo primes | 10^5 bits and 5·10^10 operations: a grid of about 140 by 140, or 900 nodes with all edges |
/// | rank, unrank | an update of the inverse for each edge (Colbourn, Day and Nel, 1989) | `nodes³ · edges ≤ 2·10^12` |
/// | sample | loop-erased random walks (Wilson, 1996) | none |
///
/// A sample takes about as long as a random walk needs to reach a given node. That is nearly linear in a grid, but
/// quadratic in a long ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpanningTrees(Sequences<Joining>);

impl SpanningTrees {
    /// The spanning trees of a graph.
    pub fn new(graph: Graph) -> Self {
        Self(Sequences::new(Joining::new(graph)))
    }

    /// The graph.
    pub fn graph(&self) -> &Graph {
        &self.0.machine().graph
    }
}

impl Family for SpanningTrees {
    type Code = SpanningTree;

    fn check(&self, tree: &SpanningTree) -> Result<(), Error> {
        let graph = self.graph();
        graph.check_numbers(tree)?;
        let mut components = Components::new(graph.node_count());
        match tree.0.iter().position(|&number| !components.join(graph.edges()[number as usize - 1]))
        {
            Some(position) => Err(invalid_code(
                position,
                format!("{} closes a cycle", graph.edge_text(tree.0[position])),
            )),
            None => same_size("edges", tree.0.len(), graph.node_count() - 1),
        }
    }
}

into_iterator!(SpanningTrees);

impl Stepped for SpanningTrees {
    type Member = SpanningTree;
    type Stepper = Sequences<Joining>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.0
    }
}

impl Ranking<SpanningTree> for SpanningTrees {
    /// A graph in pieces has none.
    type Tables<A: Arithmetic> = Option<Inverses>;

    fn total(&self) -> Result<Big, Error> {
        self.0.machine().shape().map_or(Ok(Big::default()), count::count)
    }

    fn headroom(&self) -> Result<u64, Error> {
        let (nodes, edges) =
            (self.graph().node_count() as u128, self.graph().edges().len() as u128);
        let work = if self.graph().is_connected() { nodes.pow(3) * edges } else { 0 };
        within("the nodes³ × the edges (for ranks)", work, 2_000_000_000_000).map(|()| 0)
    }

    fn table_bytes(&self) -> u64 {
        // A rank works in a copy.
        let entries = |primes: usize| primes as u64 * (self.graph().node_count() as u64).pow(2);
        self.0.machine().shape().map_or(0, |shape| 2 * 4 * entries(shape.primes_needed()))
    }

    fn is_quick_to_unrank(&self) -> bool {
        self.graph().node_count() <= 40
    }

    fn tables<A: Arithmetic>(&self) -> Result<Option<Inverses>, Error> {
        Ok(self.0.machine().shape().map(|shape| Inverses::new(self.graph(), shape.primes_needed())))
    }

    fn rank_of<A: Arithmetic>(
        &self,
        inverses: &Option<Inverses>,
        count: &A,
        tree: &SpanningTree,
    ) -> A {
        A::narrow(&inverses.as_ref().expect("there is a tree").rank(
            self.graph(),
            &count.widen(),
            &tree.0,
        ))
    }

    fn code_at<A: Arithmetic>(
        &self,
        inverses: &Option<Inverses>,
        count: &A,
        rank: A,
    ) -> SpanningTree {
        SpanningTree(inverses.as_ref().expect("there is a tree").unrank(
            self.graph(),
            &count.widen(),
            &rank.widen(),
        ))
    }
}

impl Sampling<SpanningTree> for SpanningTrees {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        self.0.machine().shape().map(drop).ok_or(Error::Empty)
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> SpanningTree {
        SpanningTree(sample::draw(self.0.machine().shape().expect("there is a tree"), rng))
    }
}
