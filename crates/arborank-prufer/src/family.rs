//! The family of all codes of one length.

use arborank_core::engine::{
    Arithmetic, Big, Digits, Ranking, Rng, Sampling, Stepped, Variation, check_length, numbers,
    random, same_size,
};
use arborank_core::{Error, Family, into_iterator};
use arborank_methods::lex::{Lex, Rules};
use arborank_methods::radix::Radices;
use arborank_work::checkpoint_at;

use crate::{LabelledTree, PruferCode};

/// The Prüfer codes of the `n^(n−2)` trees on `1..=n`, in lexicographic order.
///
/// The trees of one and of two nodes both have the empty code, and no tree has no nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PruferCodes(Lex<Labels>);

impl PruferCodes {
    /// The trees on `1..=nodes`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(nodes: usize) -> Result<Self, Error> {
        check_length(nodes as u128)?;
        Ok(Self(Lex(Labels { nodes: nodes as u32, length: nodes.saturating_sub(2) })))
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.labels().nodes as usize
    }

    /// The tree of a member. Unlike `LabelledTree::from`, this knows the tree of one node.
    ///
    /// # Errors
    ///
    /// [`Error::WrongSize`] if the code is not a member.
    pub fn tree(&self, code: &PruferCode) -> Result<LabelledTree, Error> {
        self.check(code)?;
        if self.node_count() == 1 { LabelledTree::new([]) } else { Ok(code.into()) }
    }

    fn labels(&self) -> &Labels {
        let Lex(labels) = &self.0;
        labels
    }
}

impl Family for PruferCodes {
    type Code = PruferCode;

    fn check(&self, code: &PruferCode) -> Result<(), Error> {
        let nodes = self.node_count();
        same_size(
            "nodes",
            if nodes == 1 && code.0.is_empty() { 1 } else { code.0.len() + 2 },
            nodes,
        )
    }
}

into_iterator!(PruferCodes);

/// Any `length` labels from 1 to `nodes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Labels {
    nodes: u32,
    length: usize,
}

impl Rules for Labels {
    type Place = ();

    fn is_empty(&self) -> bool {
        self.nodes == 0
    }

    fn start(&self) -> Option<()> {
        (self.length > 0).then_some(())
    }

    #[inline]
    fn bounds(&self, (): &()) -> (u32, u32) {
        (1, self.nodes)
    }

    #[inline]
    fn after(&self, (): &(), _: u32, earlier: &[()]) -> Option<()> {
        (earlier.len() + 1 < self.length).then_some(())
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.length, largest: self.nodes })
    }

    fn variation(&self, _: &[()]) -> Option<Variation> {
        let varying = (20_000_u32.checked_ilog(self.nodes)? as usize).min(self.length);
        (varying > 0).then(|| Variation::suffix(self.length - varying, 0))
    }
}

impl Stepped for PruferCodes {
    type Member = PruferCode;
    type Stepper = Lex<Labels>;

    #[inline]
    fn stepper(&self) -> &Lex<Labels> {
        &self.0
    }
}

/// A code is its rank in base n.
impl Ranking<PruferCode> for PruferCodes {
    type Tables<A: Arithmetic> = Radices<A>;

    fn total(&self) -> Result<Big, Error> {
        let Lex(Labels { nodes, length }) = self.0;
        if nodes == 0 { Ok(Big::default()) } else { numbers::power(nodes, length as u64) }
    }

    fn tables<A: Arithmetic>(&self) -> Result<Radices<A>, Error> {
        Ok(Radices::new(std::iter::repeat_n(self.labels().nodes, self.labels().length)))
    }

    fn rank_of<A: Arithmetic>(&self, radices: &Radices<A>, _: &A, code: &PruferCode) -> A {
        radices.value(&code.0.iter().map(|label| label - 1).collect::<Vec<_>>())
    }

    fn code_at<A: Arithmetic>(&self, radices: &Radices<A>, _: &A, rank: A) -> PruferCode {
        PruferCode(radices.digits(rank).into_iter().map(|digit| digit + 1).collect())
    }
}

impl Sampling<PruferCode> for PruferCodes {
    type DrawTables = ();

    fn draw_tables(&self) -> Result<(), Error> {
        if self.labels().is_empty() { Err(Error::Empty) } else { Ok(()) }
    }

    fn draw<R: Rng + ?Sized>(&self, (): &(), rng: &mut R) -> PruferCode {
        let Lex(Labels { nodes, length }) = self.0;
        let label = |at| {
            checkpoint_at(at);
            1 + random::below(nodes, rng)
        };
        PruferCode((0..length).map(label).collect())
    }
}
