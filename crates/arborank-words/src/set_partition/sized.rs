//! Partitions of a set into blocks of given sizes.

use std::sync::Arc;

use arborank_core::engine::{
    Arithmetic, Big, Digits, Direction, Ranking, Rng, Sampling, Stepped, invalid_argument,
    invalid_code, numbers, same_size,
};
use arborank_core::{Error, Family, into_iterator};
use arborank_methods::sequences::{Key, Machine, Sequences, first, untried};
use arborank_methods::walk::{self, Share, Walk};
use arborank_work::checkpoint;

use super::SetPartition;
use super::filling::MOST_IN_TAIL;

/// The choice that opens a block of the smallest size. The next opens one of the next size, and so on.
const OPEN: u32 = 1 << 31;

/// The partitions of `1..=n` into blocks of exactly the given sizes: the ways to split people into teams that have no
/// names.
///
/// Two partitions compare by the first element whose block has another number or another size in each. The lower
/// number comes first, and then the smaller size. So where all sizes are equal, the order is lexicographic. No verb
/// needs a table.
///
/// ```
/// use arborank_words::{Family, SetPartitionsWithSizes};
///
/// let teams = SetPartitionsWithSizes::new(&[3, 3, 2])?;
/// assert_eq!(teams.count::<u64>()?, 280);
/// assert_eq!(teams.unrank(&0_u64)?.to_string(), "1 1 2 2 2 3 3 3");
/// # Ok::<(), arborank_words::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SetPartitionsWithSizes(Sequences<Teams>);

impl SetPartitionsWithSizes {
    /// The partitions whose blocks have these sizes, in any order.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if a size is 0, and [`Error::TooLarge`] if they add up to more than 100,000.
    pub fn new(sizes: &[usize]) -> Result<Self, Error> {
        super::check_bounded(sizes.iter().map(|&size| size as u128).sum())?;
        if sizes.contains(&0) {
            return Err(invalid_argument("blocks", "a block has at least 1 element, not 0"));
        }
        let mut sorted = Vec::from_iter(sizes.iter().map(|&size| size as u32));
        sorted.sort_unstable();
        let runs = || sorted.chunk_by(u32::eq);
        let (sizes, copies) =
            (runs().map(|run| run[0]).collect(), runs().map(|run| run.len() as u32).collect());
        Ok(Self(Sequences::new(Teams { sizes, copies, elements: sorted.iter().sum() })))
    }

    /// The number of elements, n.
    pub fn item_count(&self) -> usize {
        self.0.machine().elements as usize
    }

    /// The size of each block, rising.
    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        let Teams { sizes, copies, .. } = self.0.machine();
        sizes
            .iter()
            .zip(&**copies)
            .flat_map(|(&size, &copies)| std::iter::repeat_n(size as usize, copies as usize))
    }

    fn walk(&self) -> Seating<'_> {
        Seating { teams: self.0.machine(), seats: self.0.machine().empty() }
    }
}

impl Family for SetPartitionsWithSizes {
    type Code = SetPartition;

    fn check(&self, partition: &SetPartition) -> Result<(), Error> {
        same_size("length", partition.0.len(), self.item_count())?;
        let (teams, mut unused) = (self.0.machine(), self.0.machine().copies.to_vec());
        for (start, size) in partition.starts_and_sizes() {
            match teams.sizes.binary_search(&size).map(|kind| &mut unused[kind]) {
                Ok(copies @ 1..) => *copies -= 1,
                Ok(_) => {
                    return Err(invalid_code(
                        start,
                        format!("this is one block too many of the size {size}"),
                    ));
                }
                Err(_) => {
                    return Err(invalid_code(start, format!("no block may have the size {size}")));
                }
            }
        }
        Ok(())
    }
}

into_iterator!(SetPartitionsWithSizes);

impl Stepped for SetPartitionsWithSizes {
    type Member = SetPartition;
    type Stepper = Sequences<Teams>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.0
    }
}

/// Chooses for each element a block that lacks one, or the size of the block that it opens.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Teams {
    /// The distinct sizes, rising, and the blocks of each.
    sizes: Arc<[u32]>,
    copies: Arc<[u32]>,
    elements: u32,
}

/// Where the elements that are left will go.
#[derive(Clone, Debug)]
pub struct Seats {
    /// For each block so far, the elements that it lacks.
    lacking: Vec<u32>,
    /// For each size, the blocks that are still to be opened.
    unopened: Vec<u32>,
    left: u32,
}

impl Teams {
    fn empty(&self) -> Seats {
        Seats { lacking: Vec::new(), unopened: self.copies.to_vec(), left: self.elements }
    }
}

impl Machine for Teams {
    type State = Seats;

    const MOST_ENDINGS: u32 = 1000;

    fn start(&self) -> Option<Seats> {
        Some(self.empty())
    }

    #[inline]
    fn is_whole(&self, seats: &Seats) -> bool {
        seats.left == 0
    }

    #[inline]
    fn next(
        &self,
        Seats { lacking, unopened, .. }: &mut Seats,
        passed: Option<u32>,
        way: Direction,
    ) -> Option<u32> {
        let [joining, opening] = [1..lacking.len() as u32 + 1, OPEN..OPEN + unopened.len() as u32]
            .map(|all| untried(all, passed, way));
        first(joining.chain(opening), way, |choice| match choice.checked_sub(OPEN) {
            Some(kind) => unopened[kind as usize] > 0,
            None => lacking[choice as usize - 1] > 0,
        })
    }

    #[inline]
    fn push(&self, seats: &mut Seats, choice: u32) {
        seats.left -= 1;
        let Some(kind) = choice.checked_sub(OPEN) else {
            return seats.lacking[choice as usize - 1] -= 1;
        };
        seats.unopened[kind as usize] -= 1;
        seats.lacking.push(self.sizes[kind as usize] - 1);
    }

    #[inline]
    fn pop(&self, seats: &mut Seats, choice: u32) {
        seats.left += 1;
        let Some(kind) = choice.checked_sub(OPEN) else {
            return seats.lacking[choice as usize - 1] += 1;
        };
        seats.unopened[kind as usize] += 1;
        seats.lacking.pop();
    }

    #[inline]
    fn key(&self, seats: &mut Seats) -> Option<Key> {
        let counts = seats.unopened.iter().chain(&seats.lacking).enumerate();
        (seats.left <= MOST_IN_TAIL).then_some(())?;
        Key::of([])?
            .and_entries(counts.filter_map(|(place, count)| Some((place, count.checked_sub(1)?))))
    }

    fn digits(&self) -> Digits {
        Digits { symbols: self.elements as usize, largest: self.copies.iter().sum() }
    }

    #[inline]
    fn symbol(&self, seats: &Seats, choice: u32) -> u32 {
        choice.min(seats.lacking.len() as u32 + 1)
    }

    fn read(&self, symbols: &mut [u32]) {
        for (start, size) in SetPartition(symbols.to_vec()).starts_and_sizes() {
            symbols[start] = OPEN + self.sizes.partition_point(|&smaller| smaller < size) as u32;
        }
    }
}

/// The next element is as likely to get one free seat as any other, so a choice has a share for each seat that it stands
/// for.
struct Seating<'a> {
    teams: &'a Teams,
    seats: Seats,
}

impl Seating<'_> {
    /// Each choice with its seats.
    fn choices(&self) -> impl Iterator<Item = (u32, u32)> {
        checkpoint(self.seats.lacking.len());
        let unopened =
            self.seats.unopened.iter().zip(&*self.teams.sizes).map(|(copies, size)| copies * size);
        (1..).zip(self.seats.lacking.iter().copied()).chain((OPEN..).zip(unopened))
    }
}

impl Walk for Seating<'_> {
    type Choice = u32;

    fn denominator(&self) -> Option<u64> {
        (self.seats.left > 0).then_some(self.seats.left.into())
    }

    fn share(&self, choice: u32) -> Share {
        let (mut skipped, mut own) = (0, 0);
        for (_, seats) in self.choices().take_while(|&(other, _)| other <= choice) {
            (skipped, own) = (skipped + own, seats);
        }
        Share { skipped: skipped.into(), numerator: own.into(), weight: 1 }
    }

    fn choice_at(&self, point: u128) -> u32 {
        let mut passed = 0;
        let holds = |&(_, seats): &(u32, u32)| {
            passed += seats;
            passed > point as u32
        };
        self.choices().find(holds).expect("the point is below the seats").0
    }

    fn take(&mut self, choice: u32) {
        self.teams.push(&mut self.seats, choice);
    }
}

impl Ranking<SetPartition> for SetPartitionsWithSizes {
    type Tables<A: Arithmetic> = ();

    fn total(&self) -> Result<Big, Error> {
        let named = numbers::multinomial(&Vec::from_iter(self.sizes().map(|size| size as u64)))?;
        Ok(&named
            / &numbers::product(|| self.0.machine().copies.iter().flat_map(|&copies| 1..=copies))?)
    }

    fn tables<A: Arithmetic>(&self) -> Result<(), Error> {
        Ok(())
    }

    fn rank_of<A: Arithmetic>(&self, (): &(), count: &A, partition: &SetPartition) -> A {
        let mut choices = partition.0.clone();
        self.0.machine().read(&mut choices);
        walk::rank(self.walk(), count, choices)
    }

    fn code_at<A: Arithmetic>(&self, (): &(), count: &A, rank: A) -> SetPartition {
        let (mut blocks, mut used) = (Vec::with_capacity(self.item_count()), 0);
        walk::unrank(self.walk(), count, rank, |choice| {
            used += u32::from(choice >= OPEN);
            blocks.push(choice.min(used));
        });
        SetPartition(blocks)
    }
}

impl Sampling<SetPartition> for SetPartitionsWithSizes {
    type DrawTables = Vec<usize>;

    fn draw_tables(&self) -> Result<Vec<usize>, Error> {
        Ok(self.sizes().collect())
    }

    fn draw<R: Rng + ?Sized>(&self, sizes: &Vec<usize>, rng: &mut R) -> SetPartition {
        SetPartition::dealt(sizes, rng)
    }
}
