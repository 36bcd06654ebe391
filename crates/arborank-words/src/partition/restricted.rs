//! Partitions of a number, within bounds.

use arborank_core::engine::{
    Arithmetic, Big, Digits, Direction, Ranking, Stepped, invalid_code, same_size, within,
};
use arborank_core::{Error, Family, into_iterator, sampled_by_rank};
use arborank_methods::sequences::{Key, Machine, Sequences, first, untried};
use arborank_work::memory;

use super::layer::Layer;
use super::{Partition, count};
use crate::Bounds;
use crate::bounds::Parts;

/// The [`Partitions`](crate::Partitions) that keep some [`Bounds`], in the same order.
///
/// Let r be the most parts allowed, or without such a bound the fewest, plus 1. A rank or a sample takes up to
/// `n · r` additions for each allowed size, and they are limited to 10^9 in all. So is a count, unless a formula
/// gives it, as one does for few sizes, few parts, or sizes without a hole.
///
/// ```
/// use arborank_words::{Bounds, Family, RestrictedPartitions};
///
/// let distinct = RestrictedPartitions::distinct(6, &Bounds::new())?;
/// let all: Vec<String> = distinct.iter().map(|code| code.to_string()).collect();
/// assert_eq!(all, ["3 2 1", "4 2", "5 1", "6"]);
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RestrictedPartitions(Sequences<LargestFirst>);

impl RestrictedPartitions {
    /// The partitions of `sum` within the bounds.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be too long. Sizes with a hole need a table even to step. It limits `n · r`
    /// to 5·10^7, and that times the number of sizes to 4·10^9.
    pub fn new(sum: usize, bounds: &Bounds) -> Result<Self, Error> {
        Ok(Self(Sequences::new(LargestFirst(Parts::new(sum, bounds, false)?))))
    }

    /// Only those in which no two parts are equal.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn distinct(sum: usize, bounds: &Bounds) -> Result<Self, Error> {
        Ok(Self(Sequences::new(LargestFirst(Parts::new(sum, bounds, true)?))))
    }

    /// The number that is partitioned.
    pub fn sum(&self) -> usize {
        self.parts().sum as usize
    }

    fn parts(&self) -> &Parts {
        &self.0.machine().0
    }
}

impl Family for RestrictedPartitions {
    type Code = Partition;

    fn check(&self, partition: &Partition) -> Result<(), Error> {
        same_size("sum", partition.sum().try_into().unwrap_or(usize::MAX), self.sum())?;
        if let Some(before) =
            partition.0.array_windows().position(|[a, b]| a - b < self.parts().gap)
        {
            return Err(invalid_code(before + 1, format!("{} is repeated", partition.0[before])));
        }
        self.parts().check("part", partition.0.iter().copied().enumerate())
    }
}

into_iterator!(RestrictedPartitions);

impl Stepped for RestrictedPartitions {
    type Member = Partition;
    type Stepper = Sequences<LargestFirst>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.0
    }
}

/// Chooses the parts from the largest down.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LargestFirst(Parts);

/// The parts so far, and what they leave of the sum.
#[derive(Clone, Debug)]
pub struct Begun {
    parts: Vec<u32>,
    rest: u32,
}

impl LargestFirst {
    /// The most that the next part can be.
    #[inline]
    fn ceiling(&self, Begun { parts, rest }: &Begun) -> u32 {
        parts.last().map_or(*rest, |last| (last - self.0.gap).min(*rest))
    }
}

impl Machine for LargestFirst {
    type State = Begun;

    fn start(&self) -> Option<Begun> {
        (!self.0.is_empty()).then(|| Begun { parts: Vec::new(), rest: self.0.sum })
    }

    #[inline]
    fn is_whole(&self, begun: &Begun) -> bool {
        begun.rest == 0
    }

    #[inline]
    fn forced(&self, begun: &Begun) -> Option<(u32, usize)> {
        let smallest = self.0.smallest;
        (self.ceiling(begun) == smallest).then(|| (smallest, (begun.rest / smallest) as usize))
    }

    #[inline]
    fn next(&self, begun: &mut Begun, passed: Option<u32>, way: Direction) -> Option<u32> {
        let (parts, used, rest, ceiling) =
            (&self.0, begun.parts.len() as u32, begun.rest, self.ceiling(begun));
        // The two commonest cases need no search.
        let floor = match (passed, way) {
            (Some(passed), Direction::Forward) if passed == ceiling => return None,
            (Some(passed), Direction::Forward) => passed,
            _ if ceiling == parts.smallest => return passed.is_none().then_some(ceiling),
            (None, Direction::Forward) => return parts.least_top(used, rest),
            (_, Direction::Backward) => parts.least_top(used, rest)?,
        };
        let range = floor..parts.next_part(used, rest).end.min(ceiling + 1);
        first(parts.sizes.within(untried(range, passed, way)), way, |part| {
            parts.least_top(used + 1, rest - part).is_some_and(|top| top + parts.gap <= part)
        })
    }

    #[inline]
    fn push(&self, begun: &mut Begun, part: u32) {
        begun.parts.push(part);
        begun.rest -= part;
    }

    #[inline]
    fn pop(&self, begun: &mut Begun, part: u32) {
        begun.parts.pop();
        begun.rest += part;
    }

    #[inline]
    fn key(&self, begun: &mut Begun) -> Option<Key> {
        self.0.key(begun.parts.len() as u32, begun.rest)?.and(self.ceiling(begun))
    }

    fn digits(&self) -> Digits {
        self.0.digits()
    }
}

/// A part skips the ways to make what is left with smaller parts.
impl Ranking<Partition> for RestrictedPartitions {
    type Tables<A: Arithmetic> = ();

    fn total(&self) -> Result<Big, Error> {
        if let Some(count) = count::by_formula(self.parts()) {
            return count;
        }
        self.headroom()?;
        memory::check_room(self.table_bytes())?;
        let mut layer = Layer::<Big>::new(self.parts());
        while layer.widen(u32::MAX) {}
        Ok(layer.count(0, self.parts().sum).clone())
    }

    fn headroom(&self) -> Result<u64, Error> {
        let additions = self.parts().cells() * self.parts().size_count();
        within("the sum × the numbers of parts", self.parts().cells(), 50_000_000)?;
        within("the sum × the sizes × the numbers of parts", additions, 1_000_000_000).map(|()| 0)
    }

    fn table_bytes(&self) -> u64 {
        let parts = self.parts();
        let bits = (3 * u64::from(parts.sum.isqrt())).min(32 * parts.size_count() as u64);
        Big::bytes_of(parts.cells() as u64, bits)
    }

    fn is_quick_to_unrank(&self) -> bool {
        self.parts().cells() * self.parts().size_count() <= 200_000
    }

    fn tables<A: Arithmetic>(&self) -> Result<(), Error> {
        Ok(())
    }

    fn rank_of<A: Arithmetic>(&self, (): &(), _: &A, partition: &Partition) -> A {
        let (mut layer, mut rank, mut rest) = (Layer::new(self.parts()), A::default(), 0);
        for (used, &part) in partition.0.iter().enumerate().rev() {
            while layer.widen(part) {}
            rest += part;
            rank += layer.count(used, rest);
        }
        rank
    }

    fn code_at<A: Arithmetic>(&self, (): &(), _: &A, mut rank: A) -> Partition {
        let (mut layer, mut parts, mut rest) =
            (Layer::<A>::new(self.parts()), Vec::new(), self.parts().sum);
        while *layer.count(0, rest) <= rank && layer.widen(u32::MAX) {}
        let mut part = 0;
        while rest > 0 {
            // If the smaller sizes alone do not reach the rank, the last part is repeated.
            while *layer.count(parts.len(), rest) > rank {
                part = layer.top();
                layer.narrow();
            }
            rank -= layer.count(parts.len(), rest);
            rest -= part;
            parts.push(part);
            layer.keep_up_to(rest);
        }
        Partition(parts)
    }
}

sampled_by_rank!(RestrictedPartitions, Partition);
