//! Partitions of a set.
//!
//! After a prefix that has used m blocks, r elements are left. Each joins one of the m or opens
//! another, so the completions are `T(r, m) = m · T(r − 1, m) + T(r − 1, m + 1)`.

mod blocks;
mod filling;
mod lines;
mod restricted;
mod sized;
mod step;

use arborank_core::engine::{
    Arithmetic, Big, Ranking, Stepped, check_length, invalid_code, same_size, within,
};
use arborank_core::{Error, Family, code, into_iterator, sampled_by_rank};
use arborank_methods::lex::{Lex, Rules};

use self::step::Growth;
use crate::triangle;
use crate::triangle::Triangle;

pub use self::lines::BlockLines;
pub use self::restricted::RestrictedSetPartitions;
pub use self::sized::SetPartitionsWithSizes;

code! {
    /// A partition of `1..=n` into blocks, as the block of each element. Blocks are numbered from 1 as
    /// they appear, so `1 2 3 2` has the blocks {1}, {2, 4} and {3}. This is also called a restricted
    /// growth string.
    SetPartition(u32), validate
}

fn validate(blocks: &[u32]) -> Result<(), Error> {
    let mut next = 1;
    for (position, &block) in blocks.iter().enumerate() {
        if block == 0 || block > next {
            let rule = format!(
                "blocks are numbered from 1 as they appear, so the next new one is {next}, not {block}"
            );
            return Err(invalid_code(position, rule));
        }
        next += u32::from(block == next);
    }
    Ok(())
}

/// Under bounds, placing an element takes a pass over the blocks.
fn check_bounded(elements: u128) -> Result<(), Error> {
    within("the elements of a partition with bounds", elements, 100_000)
}

/// The partitions of `1..=n` into blocks, in the lexicographic order of their codes: from `1 1 … 1` to
/// `1 2 … n`.
///
/// A Bell number counts them, and a Stirling number of the second kind those with k blocks. The empty
/// set has one, with no blocks. A step costs the length of the part that changes, and a rank or a
/// sample `O(nk)` operations at most. Counts, ranks and samples are limited to `n²k ≤ 2.7·10^10`, where
/// k is n unless it is fixed: that is n = 3,000.
///
/// ```
/// use arborank_words::{Family, SetPartitions};
///
/// assert_eq!(SetPartitions::new(4)?.count::<u64>()?, 15);
/// let partition = SetPartitions::new(4)?.with_blocks(3).unrank(&4_u64)?;
/// assert_eq!(partition.to_string(), "1 2 3 2");
/// assert_eq!(partition.blocks(), [vec![1], vec![2, 4], vec![3]]);
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SetPartitions(Lex<Growth>);

impl SetPartitions {
    /// The partitions of `1..=n` into any number of blocks.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be too long.
    pub fn new(n: usize) -> Result<Self, Error> {
        check_length(n as u128)?;
        Ok(Self(Lex(Growth { n, blocks: None })))
    }

    /// Only the partitions with exactly this many blocks.
    #[must_use]
    pub fn with_blocks(self, blocks: usize) -> Self {
        Self(Lex(Growth { blocks: Some(blocks), ..self.rules() }))
    }

    /// The number of elements, n.
    pub fn item_count(&self) -> usize {
        self.rules().n
    }

    /// The number of blocks, if it is fixed.
    pub fn block_count(&self) -> Option<usize> {
        self.rules().blocks
    }

    fn rules(&self) -> Growth {
        let Self(Lex(rules)) = *self;
        rules
    }

    /// T(r, 1) for r from n − 1 down to 0. There is none if the family is empty.
    fn first_column<A: Arithmetic>(&self) -> Result<Vec<A>, Error> {
        let rules @ Growth { n, blocks } = self.rules();
        if rules.is_empty() {
            return Ok(Vec::new());
        }
        let most = rules.most_blocks();
        self.check_limit()?;
        let complete = |m| A::small(blocks.is_none_or(|blocks| blocks == m).into());
        let (mut row, mut column): (Vec<A>, _) = ((1..=most).map(complete).collect(), Vec::new());
        for placed in (1..=n).rev() {
            column.push(row[0].clone());
            for m in 1..=row.len().min(placed - 1) {
                let (up_to_m, after_m) = row.split_at_mut(m);
                up_to_m[m - 1].scale(m as u128, 1);
                if let Some(with_new_block) = after_m.first() {
                    up_to_m[m - 1] += with_new_block;
                }
            }
        }
        column.reverse();
        Ok(column)
    }

    fn check_limit(&self) -> Result<(), Error> {
        let rules = self.rules();
        let work = if rules.is_empty() {
            0
        } else {
            (rules.n as u128).pow(2) * rules.most_blocks() as u128
        };
        within("elements² × blocks", work, 27_000_000_000)
    }
}

impl Family for SetPartitions {
    type Code = SetPartition;

    fn check(&self, partition: &SetPartition) -> Result<(), Error> {
        same_size("length", partition.0.len(), self.item_count())?;
        match self.block_count() {
            Some(blocks) => same_size("blocks", partition.block_count(), blocks),
            None => Ok(()),
        }
    }
}

into_iterator!(SetPartitions);

impl Stepped for SetPartitions {
    type Member = SetPartition;
    type Stepper = Lex<Growth>;

    #[inline]
    fn stepper(&self) -> &Lex<Growth> {
        &self.0
    }
}

impl Ranking<SetPartition> for SetPartitions {
    /// A row for each element, which has T(r, 1), T(r, 2), … for the r elements after it.
    type Tables<A: Arithmetic> = Triangle<A>;

    fn total(&self) -> Result<Big, Error> {
        let without_elements = Big::small((!self.rules().is_empty()).into());
        Ok(self.first_column()?.into_iter().next().unwrap_or(without_elements))
    }

    fn headroom(&self) -> Result<u64, Error> {
        self.check_limit().map(|()| 0)
    }

    fn table_bytes(&self) -> u64 {
        let rules = self.rules();
        if rules.is_empty() {
            return 0;
        }
        // The first column is kept too.
        let bits = rules.n as u64 * u64::from(rules.most_blocks().max(1).ilog2());
        Big::bytes_of(rules.n as u64, bits / 2) + triangle::bytes(rules.n, rules.most_blocks())
    }

    fn tables<A: Arithmetic>(&self) -> Result<Triangle<A>, Error> {
        let (column, most) = (self.first_column::<A>()?, self.rules().most_blocks());
        let (top, rows) = (column.first().cloned().into_iter().collect(), column.len());
        Ok(Triangle::new(top, rows, move |row, index| {
            // The recurrence, solved for T(r − 1, m + 1), moves each entry one place on.
            row.insert(0, column[index].clone());
            row.truncate(most);
            for m in 1..row.len() {
                let in_old_blocks = row[m - 1].scaled(m as u128, 1);
                row[m] -= &in_old_blocks;
            }
        }))
    }

    fn rank_of<A: Arithmetic>(&self, table: &Triangle<A>, _: &A, partition: &SetPartition) -> A {
        let (mut rows, mut rank, mut used) = (table.rows(), A::default(), 1);
        for &block in &partition.0 {
            rank += &rows.advance()[used as usize - 1].scaled((block - 1).into(), 1);
            used = block.max(used);
        }
        rank
    }

    fn code_at<A: Arithmetic>(&self, table: &Triangle<A>, _: &A, mut rank: A) -> SetPartition {
        let (mut rows, mut used) = (table.rows(), 1);
        let mut blocks = Vec::with_capacity(self.item_count());
        for _ in 0..self.item_count() {
            let each = &rows.advance()[used as usize - 1];
            let in_old_blocks = each.scaled(used.into(), 1);
            if rank < in_old_blocks {
                let skipped;
                (skipped, rank) = rank.div_rem(each);
                blocks.push(skipped.low_bits() as u32 + 1);
            } else {
                rank -= &in_old_blocks;
                used += 1;
                blocks.push(used);
            }
        }
        SetPartition(blocks)
    }
}

sampled_by_rank!(SetPartitions, SetPartition);
