//! Rank and unrank.
//!
//! In A-order, take a node in a row that needs `w` leaves, with `r` internal nodes to come, and let `G`
//! be the product of the series of the rows that wait. Making it a leaf leaves `[x^r] G·F_(w−1)`
//! completions, and giving it `e` leaves `[x^(r−1)] G·F_e·F_(w−e)`. That is symmetric in `e` and
//! `w − e`, so one pass over `G·F_0, G·F_1, …` serves both ends of the range, and ends at
//! `G·F_(w−e)`, which is the `G` of the row below.

use arborank_core::Error;
use arborank_core::engine::leaf_series::{Multiples, check_size, last_of_product, one};
use arborank_core::engine::{Arithmetic, Big, Ranking};
use arborank_methods::lex::Lex;
use arborank_methods::{Earned, Either};

use crate::code::{from_degrees, to_degrees};
use crate::table::Table;
use crate::{ESequence, ESequences, residues};

/// The rows that are open after a prefix.
struct Rows<A> {
    /// The leaves that each needs, and the product of the series of those outside it.
    open: Vec<(u32, Vec<A>)>,
    /// The internal nodes to come.
    internal: usize,
}

/// The choices for one node.
struct Choices<'a, A> {
    needed: u32,
    /// `G`, up to `x^r`.
    outside: &'a [A],
    /// `G·F_d`, up to `x^(r−1)`, once some `d` has been asked for.
    multiples: Option<Multiples<A>>,
}

impl<A: Arithmetic> Choices<'_, A> {
    fn all(&self) -> A {
        last_of_product(self.outside, self.needed)
    }

    fn as_leaf(&self) -> A {
        last_of_product(self.outside, self.needed - 1)
    }

    fn multiples(&mut self) -> &mut Multiples<A> {
        self.multiples
            .get_or_insert_with(|| Multiples::new(self.outside[..self.outside.len() - 1].to_vec()))
    }

    /// The completions if the node has `d` leaves, or all but `d`. Calls must not lower `d`.
    fn with_either(&mut self, d: u32) -> A {
        let rest = self.needed - d;
        last_of_product(self.multiples().at(d), rest)
    }
}

impl<A: Arithmetic> Rows<A> {
    fn below_root(family: &ESequences) -> Self {
        let internal = family.size.internal.saturating_sub(1) as usize;
        Self { open: vec![(family.size.leaves, one(internal))], internal }
    }

    /// Lets `choose` give the next node its number, unless only leaves are left.
    fn next(&mut self, choose: impl FnOnce(&mut Choices<'_, A>) -> u32) -> Option<u32> {
        let (needed, mut outside) = self.open.pop().filter(|_| self.internal > 0)?;
        outside.truncate(self.internal + 1);
        let mut choices = Choices { needed, outside: &outside, multiples: None };
        let number = choose(&mut choices);
        let rest = needed - number.max(1);
        let inside = (number > 0).then(|| (number, choices.multiples().take(rest)));
        self.internal -= usize::from(number > 0);
        self.open.extend((rest > 0).then_some((rest, outside)).into_iter().chain(inside));
        Some(number)
    }
}

fn a_order_rank<A: Arithmetic>(family: &ESequences, numbers: &[u32]) -> A {
    let (mut rows, mut rank) = (Rows::<A>::below_root(family), A::default());
    for &number in &numbers[1..] {
        rows.next(|choices| {
            let rest = choices.needed - number;
            if number > rest + 1 {
                rank += &choices.all();
                (0..=rest).for_each(|d| rank -= &choices.with_either(d));
            } else if number > 0 {
                rank += &choices.as_leaf();
                (1..number).for_each(|d| rank += &choices.with_either(d));
            }
            number
        });
    }
    rank
}

/// Finds a node's number from both ends in turn, and leaves the rank among its completions.
fn choose<A: Arithmetic>(choices: &mut Choices<'_, A>, rank: &mut A) -> u32 {
    let as_leaf = choices.as_leaf();
    if *rank < as_leaf {
        return 0;
    }
    *rank -= &as_leaf;
    let mut undecided = choices.all();
    undecided -= &as_leaf;
    for d in 0.. {
        let completions = choices.with_either(d);
        if d > 0 {
            if *rank < completions {
                return d;
            }
            *rank -= &completions;
            undecided -= &completions;
        }
        undecided -= &completions;
        if *rank >= undecided {
            *rank -= &undecided;
            return choices.needed - d;
        }
    }
    unreachable!("the rank is below the sum of all completions")
}

pub(crate) fn a_order_unrank<A: Arithmetic>(family: &ESequences, mut rank: A) -> Vec<u32> {
    let mut rows = Rows::below_root(family);
    let mut numbers = vec![family.size.leaves * family.size.internal.min(1)];
    numbers.extend(std::iter::from_fn(|| rows.next(|choices| choose(choices, &mut rank))));
    numbers.resize(family.size.nodes(), 0);
    numbers
}

impl ESequences {
    fn earn<'a, A: Arithmetic>(&self, table: &'a Earned<Table<A>>) -> Option<&'a Table<A>> {
        Table::<A>::suits(self.size).then(|| table.get(|| Table::new(self.size)))?
    }
}

impl Ranking<ESequence> for ESequences {
    type Tables<A: Arithmetic> = Earned<Table<A>>;

    fn total(&self) -> Result<Big, Error> {
        Lex(self.size).total()
    }

    fn headroom(&self) -> Result<u64, Error> {
        let Either::A(_) = self.order else { return Ok(0) };
        check_size(self.size.internal.into(), self.size.leaves.into())?;
        Ok(u64::from(self.size.leaves.max(1).ilog2()) + 3)
    }

    fn tables<A: Arithmetic>(&self) -> Result<Self::Tables<A>, Error> {
        Ok(Earned::default())
    }

    fn rank_of<A: Arithmetic>(&self, table: &Self::Tables<A>, count: &A, code: &ESequence) -> A {
        match self.order {
            Either::A(_) if let Some(table) = self.earn(table) => table.rank(&code.0),
            Either::A(_) if A::IS_WORD || self.size.internal == 0 => a_order_rank(self, &code.0),
            Either::A(_) => A::narrow(&residues::rank(self.size, &count.widen(), &code.0)),
            Either::B(_) => Lex(self.size).rank_of(&(), count, &to_degrees(&code.0)),
        }
    }

    fn code_at<A: Arithmetic>(&self, table: &Self::Tables<A>, count: &A, rank: A) -> ESequence {
        ESequence(match self.order {
            Either::A(_) if let Some(table) = self.earn(table) => table.unrank(rank),
            Either::A(_) => a_order_unrank(self, rank),
            Either::B(_) => from_degrees(Lex(self.size).code_at(&(), count, rank)),
        })
    }
}
