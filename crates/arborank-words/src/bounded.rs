//! Compositions with a bound on each part.

use std::sync::Arc;

use arborank_core::engine::{
    Arithmetic, Big, Digits, Ranking, Stepped, Stepping, check_length, invalid_code, same_size,
    within,
};
use arborank_core::{Error, Family, Order, code, into_iterator, sampled_by_rank};
use arborank_methods::Either;
use arborank_methods::bounded::Bounded;
use arborank_methods::lex::{Lex, Rules};
use arborank_methods::spelled::{Spelled, Spelling};
use arborank_work::{checkpoint, memory};

use crate::apply;

code! {
    /// Numbers from 0 up in a given order: the parts of their sum.
    BoundedComposition(u32), |_: &[u32]| Ok::<(), Error>(())
}

impl BoundedComposition {
    /// The sum of the parts.
    pub fn sum(&self) -> u64 {
        apply::sum(&self.0)
    }

    /// Consecutive runs of the items, as long as the parts.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there are too few items.
    #[inline]
    pub fn split<'a, T>(
        &self,
        items: &'a [T],
    ) -> Result<impl ExactSizeIterator<Item = &'a [T]>, Error> {
        apply::split(&self.0, items)
    }
}

/// The ways to write n as a sum of parts that each go from 0 to a bound of their own: the choices of
/// n items from a multiset. There is none if the bounds sum to less than n.
///
/// Counts, ranks and samples use a table with a row for each part and a column for each sum. It is
/// limited to 2·10^7 entries, and to 4·10^9 for its entries times its rows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BoundedCompositions {
    bounds: Arc<[u32]>,
    order: Either<Lex<Bounded>, Spelled<Backwards>>,
}

impl BoundedCompositions {
    /// The compositions of `sum` whose i-th part is at most `bounds[i]`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if `sum` is above 4,000,000,000, or the codes would be past the
    /// [limit](arborank_core::limits) on length.
    pub fn new(sum: usize, bounds: &[usize]) -> Result<Self, Error> {
        check_length(bounds.len() as u128)?;
        within("the sum", sum as u128, 4_000_000_000)?;
        let bounds: Arc<[u32]> =
            bounds.iter().map(|&bound| bound.try_into().unwrap_or(u32::MAX)).collect();
        Ok(Self { order: Either::A(Lex(Bounded::new(sum as u32, bounds.iter().copied()))), bounds })
    }

    /// The sum of the parts.
    pub fn sum(&self) -> usize {
        self.rules().sum() as usize
    }

    /// The number of parts.
    pub fn part_count(&self) -> usize {
        self.bounds.len()
    }

    /// The same compositions in another order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        let (sum, bounds) = (self.rules().sum(), self.bounds.iter().copied());
        let order = match order {
            Order::Lex => Either::A(Lex(Bounded::new(sum, bounds))),
            Order::Colex => Either::B(Spelled(Backwards(Lex(Bounded::new(sum, bounds.rev()))))),
        };
        Self { order, ..self }
    }

    /// The rules of the parts in the order in which they are compared.
    fn rules(&self) -> &Bounded {
        match &self.order {
            Either::A(Lex(rules)) | Either::B(Spelled(Backwards(Lex(rules)))) => rules,
        }
    }

    /// Turns parts into the order in which they are compared, or back.
    fn turned(&self, mut parts: Vec<u32>) -> Vec<u32> {
        if let Either::B(_) = self.order {
            parts.reverse();
        }
        parts
    }

    /// About the bytes of this many [`rows`](Self::rows).
    fn bytes_of_rows(&self, rows: usize) -> u64 {
        let (parts, sum) = (self.bounds.len() as u64, self.rules().sum() as u64);
        // The middle row has half of the parts, and each of those is near the mean.
        let bits = parts / 2 * u64::from((sum / parts.max(1) + 2).ilog2());
        Big::bytes_of(rows as u64 * (sum + 2), bits)
    }

    /// For the last 0, 1, 2, … parts, a row whose entry s counts their ways to sum to less than s.
    fn rows<A: Arithmetic>(&self) -> impl Iterator<Item = Vec<A>> {
        let (mut bounds, sum) = (self.rules().bounds().rev(), self.rules().sum() as usize);
        let no_parts = (0..sum + 2).map(|s| A::small((s > 0).into())).collect();
        std::iter::successors(Some(no_parts), move |later: &Vec<A>| {
            let (bound, mut ways) = (bounds.next()? as usize, A::default());
            checkpoint(4 * sum);
            let mut row = Vec::with_capacity(sum + 2);
            for s in 0..=sum {
                row.push(ways.clone());
                ways += &between(later, s.saturating_sub(bound), s + 1);
            }
            row.push(ways);
            Some(row)
        })
    }
}

/// The ways to sum to something in `from..to`.
fn between<A: Arithmetic>(row: &[A], from: usize, to: usize) -> A {
    let mut ways = row[to].clone();
    ways -= &row[from];
    ways
}

impl Family for BoundedCompositions {
    type Code = BoundedComposition;

    fn check(&self, composition: &BoundedComposition) -> Result<(), Error> {
        same_size("length", composition.0.len(), self.bounds.len())?;
        for (position, (part, bound)) in composition.0.iter().zip(&*self.bounds).enumerate() {
            if part > bound {
                return Err(invalid_code(position, format!("{part} is above its bound, {bound}")));
            }
        }
        same_size(
            "sum",
            composition.sum().try_into().unwrap_or(usize::MAX),
            self.rules().sum() as usize,
        )
    }
}

into_iterator!(BoundedCompositions);

/// Writes the parts from last to first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Backwards(Lex<Bounded>);

impl Spelling for Backwards {
    type Rules = Bounded;
    type Symbol = u32;

    fn rules(&self) -> &Lex<Bounded> {
        &self.0
    }

    fn numbers(&self, parts: &[u32]) -> Vec<u32> {
        parts.iter().rev().copied().collect()
    }

    #[inline]
    fn spell(&self, numbers: &[u32], _: &[(u32, u32)], from: usize, parts: &mut Vec<u32>) {
        parts.resize(numbers.len(), 0);
        parts
            .iter_mut()
            .zip(numbers[from..].iter().rev())
            .for_each(|(part, &number)| *part = number);
    }

    fn digits(&self) -> Option<Digits> {
        Stepping::digits(self.rules())
    }
}

impl Stepped for BoundedCompositions {
    type Member = BoundedComposition;
    type Stepper = Either<Lex<Bounded>, Spelled<Backwards>>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.order
    }
}

impl Ranking<BoundedComposition> for BoundedCompositions {
    type Tables<A: Arithmetic> = Vec<Vec<A>>;

    fn total(&self) -> Result<Big, Error> {
        if self.rules().is_empty() {
            return Ok(Big::default());
        }
        self.headroom()?;
        memory::check_room(self.bytes_of_rows(2))?;
        let sum = self.rules().sum() as usize;
        Ok(self.rows().last().map(|row| between(&row, sum, sum + 1)).unwrap_or_default())
    }

    fn headroom(&self) -> Result<u64, Error> {
        if !self.rules().is_empty() {
            let (parts, sum) = (self.bounds.len() as u128, self.rules().sum() as u128);
            within("parts × sum", parts * sum, 20_000_000)?;
            within("parts² × sum", parts * parts * sum, 4_000_000_000)?;
        }
        Ok(0)
    }

    fn table_bytes(&self) -> u64 {
        if self.rules().is_empty() { 0 } else { self.bytes_of_rows(self.bounds.len()) }
    }

    fn tables<A: Arithmetic>(&self) -> Result<Vec<Vec<A>>, Error> {
        Ok(if self.rules().is_empty() {
            Vec::new()
        } else {
            self.rows().take(self.bounds.len()).collect()
        })
    }

    fn rank_of<A: Arithmetic>(&self, rows: &Vec<Vec<A>>, _: &A, code: &BoundedComposition) -> A {
        let (mut rank, mut end) = (A::default(), self.rules().sum() as usize + 1);
        for (part, later) in self.turned(code.0.clone()).into_iter().zip(rows.iter().rev()) {
            rank += &between(later, end - part as usize, end);
            end -= part as usize;
        }
        rank
    }

    fn code_at<A: Arithmetic>(&self, rows: &Vec<Vec<A>>, _: &A, mut rank: A) -> BoundedComposition {
        let mut end = self.rules().sum() as usize + 1;
        let part = |(bound, later): (u32, &Vec<A>)| {
            // The greatest part that skips at most `rank` completions.
            let (mut part, mut above) = (0, end.min(bound as usize + 1));
            while above - part > 1 {
                let middle = part.midpoint(above);
                *(if between(later, end - middle, end) <= rank { &mut part } else { &mut above }) =
                    middle;
            }
            rank -= &between(later, end - part, end);
            end -= part;
            part as u32
        };
        BoundedComposition(
            self.turned(self.rules().bounds().zip(rows.iter().rev()).map(part).collect()),
        )
    }
}

sampled_by_rank!(BoundedCompositions, BoundedComposition);
