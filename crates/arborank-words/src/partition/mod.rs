//! Partitions of a number.

mod count;
mod layer;
mod restricted;
mod step;

use arborank_core::engine::{
    Arithmetic, Big, Ranking, Stepped, check_length, invalid_code, same_size, within,
};
use arborank_core::{Error, Family, code, into_iterator, sampled_by_rank};

use self::count::Rectangle;
use self::step::Falling;
use crate::apply;

pub use self::restricted::RestrictedPartitions;

code! {
    /// Positive numbers that never rise: the parts of their sum, the largest first.
    Partition(u32), validate
}

fn validate(parts: &[u32]) -> Result<(), Error> {
    let mut before = u32::MAX;
    for (position, &part) in parts.iter().enumerate() {
        if part == 0 {
            return Err(invalid_code(position, "a part is at least 1, not 0"));
        }
        if part > before {
            let rule = format!("the largest part comes first, but {part} follows {before}");
            return Err(invalid_code(position, rule));
        }
        before = part;
    }
    Ok(())
}

impl Partition {
    /// The sum of the parts.
    pub fn sum(&self) -> u64 {
        apply::sum(&self.0)
    }
}

/// The ways to write n as a sum of positive parts, whatever their order. They are in lexicographic
/// order with the largest part first: from `1 1 … 1` to `n`.
///
/// 0 has one partition, with no parts. A step costs the length of the part that changes. A rank or a
/// sample takes n additions for each part and each unit of the largest part.
///
/// Counts are limited to n = 200,000, and ranks and samples to n = 20,000. With k parts these limits
/// are on n − k, and counts also need `k · (n − k) ≤ 2·10^8` unless k ≥ n − k. With up to 100 parts, a
/// formula counts them for any n.
///
/// ```
/// use arborank_words::{Family, Partitions};
///
/// assert_eq!(Partitions::new(100)?.count::<u64>()?, 190_569_292);
/// let in_three = Partitions::new(6)?.with_parts(3);
/// let all: Vec<String> = in_three.iter().map(|code| code.to_string()).collect();
/// assert_eq!(all, ["2 2 2", "3 2 1", "4 1 1"]);
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Partitions(Falling);

impl Partitions {
    /// The partitions of `sum` into any number of parts.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be too long.
    pub fn new(sum: usize) -> Result<Self, Error> {
        check_length(sum as u128)?;
        Ok(Self(Falling { sum: sum as u32, parts: None }))
    }

    /// Only the partitions with exactly this many parts.
    #[must_use]
    pub fn with_parts(self, parts: usize) -> Self {
        Self(Falling { parts: Some(parts), ..self.0 })
    }

    /// The number that is partitioned.
    pub fn sum(&self) -> usize {
        self.0.sum as usize
    }

    /// The number of parts, if it is fixed.
    pub fn part_count(&self) -> Option<usize> {
        self.0.parts
    }

    /// What is taken from each part for counting. Partitions into exactly k parts then become the
    /// partitions of n − k into at most k.
    fn reserved(&self) -> u32 {
        self.part_count().is_some().into()
    }

    /// The sum and the most parts, once the reserved units are gone.
    fn reduced(&self) -> (usize, usize) {
        let sum = self.sum().saturating_sub(self.part_count().unwrap_or(0));
        (sum, self.part_count().map_or(sum, |parts| parts.min(sum)))
    }
}

impl Family for Partitions {
    type Code = Partition;

    /// Endings of many lengths cost more to copy than the successor does.
    const CURSOR_COPIES: bool = false;

    fn check(&self, partition: &Partition) -> Result<(), Error> {
        same_size("sum", partition.sum().try_into().unwrap_or(usize::MAX), self.sum())?;
        same_size("parts", partition.0.len(), self.part_count().unwrap_or(partition.0.len()))
    }
}

into_iterator!(Partitions);

impl Stepped for Partitions {
    type Member = Partition;
    type Stepper = Falling;

    #[inline]
    fn stepper(&self) -> &Falling {
        &self.0
    }
}

/// A part skips the partitions of what is left whose parts are all smaller than it.
impl Ranking<Partition> for Partitions {
    type Tables<A: Arithmetic> = ();

    fn total(&self) -> Result<Big, Error> {
        let (sum, parts) = self.reduced();
        if self.0.is_empty() { Ok(Big::default()) } else { count::partitions(sum, parts) }
    }

    fn headroom(&self) -> Result<u64, Error> {
        let quantity = match self.part_count() {
            None => "the sum (for ranks and samples)",
            Some(_) => "the sum less the number of parts (for ranks and samples)",
        };
        within(quantity, self.reduced().0 as u128, 20_000).map(|()| 0)
    }

    fn tables<A: Arithmetic>(&self) -> Result<(), Error> {
        Ok(())
    }

    fn rank_of<A: Arithmetic>(&self, (): &(), _: &A, partition: &Partition) -> A {
        let (sum, parts) = self.reduced();
        let (mut rest, mut rank) = (Rectangle::new(sum, parts), A::default());
        let parts = partition.0.iter().map(|part| (part - self.reserved()) as usize);
        for part in parts.take_while(|&part| part > 1) {
            while rest.width() < part - 1 {
                rest.widen();
            }
            while rest.width() > part - 1 {
                rest.narrow();
            }
            rank += rest.count();
            rest.remove_part(part);
        }
        rank
    }

    fn code_at<A: Arithmetic>(&self, (): &(), _: &A, mut rank: A) -> Partition {
        let (sum, parts) = self.reduced();
        let (mut rest, mut parts) = (Rectangle::<A>::new(sum, parts), Vec::new());
        while rest.sum() > 0 {
            while *rest.count() <= rank {
                rest.widen();
            }
            while *rest.count() > rank {
                rest.narrow();
            }
            if rest.width() == 0 {
                break;
            }
            rank -= rest.count();
            let part = rest.width() + 1;
            parts.push(part as u32 + self.reserved());
            rest.remove_part(part);
        }
        parts.resize(parts.len() + rest.sum(), 1 + self.reserved());
        parts.resize(self.part_count().unwrap_or(parts.len()), 1);
        Partition(parts)
    }
}

sampled_by_rank!(Partitions, Partition);
