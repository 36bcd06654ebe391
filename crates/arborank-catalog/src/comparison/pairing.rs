//! Which records are compared with which, in jobs for threads.

use std::iter::{self, Peekable};
use std::ops::Range;
use std::sync::Arc;

use arborank_work::memory;

use super::metric::Object;
use crate::{Error, Place, Record, Result};

/// About the steps of work in a job.
const JOB_STEPS: usize = 1 << 20;

/// A record as it is compared.
pub(super) struct Item {
    pub(super) object: Object,
    /// Its place among those of its side, from 0.
    pub(super) index: usize,
    /// Its name, or else its number.
    pub(super) label: String,
    pub(super) place: Option<Place>,
    /// Its nodes or bases.
    pub(super) size: usize,
}

impl Item {
    pub(super) fn new(record: Record, index: usize, place: Option<Place>) -> Result<Self> {
        let label = record
            .name()
            .map_or_else(|| (index + 1).to_string(), |name| name.replace(['\t', '\n', '\r'], " "));
        let size = record.size();
        let object = match record {
            Record::Structure(record) => Object::Structure(record.into_structure()),
            tree => Object::Tree(tree.into_tree()?),
        };
        Ok(Self { object, index, label, place, size })
    }

    /// The record, for a message.
    pub(super) fn described(&self) -> String {
        let place = self.place.as_ref().map(|place| format!(" ({place})")).unwrap_or_default();
        format!("record {}{place}", self.label)
    }
}

pub(super) type Side = Peekable<Box<dyn Iterator<Item = Result<Item>> + Send>>;
pub(super) type Jobs = Box<dyn Iterator<Item = Result<Job>> + Send>;

/// Some records of each side. One that is alone there meets all of the other's, and else they meet in
/// order.
pub(super) struct Job([(Arc<Vec<Item>>, Range<usize>); 2]);

impl Job {
    pub(super) fn pairs(&self) -> impl Iterator<Item = [&Item; 2]> {
        let sides = self.0.each_ref().map(|(items, range)| &items[range.clone()]);
        (0..sides[0].len().max(sides[1].len()))
            .map(move |at| sides.map(|side| &side[at.min(side.len() - 1)]))
    }
}

/// How much a job takes.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// Whether a metric takes the square of a record's size.
    pub(super) is_quadratic: bool,
    /// Whether a record may be slow to come, so that no answer should wait for the next.
    pub(super) may_wait: bool,
}

impl Pace {
    fn steps(self, item: &Item) -> usize {
        item.size.saturating_mul(if self.is_quadratic { item.size } else { 1 }).saturating_add(256)
    }
}

/// Each record with each later one. They are all held in memory.
pub(super) fn all_pairs(side: Side, pace: Pace) -> Result<Jobs> {
    const BYTES_EACH: u64 = 96;
    const STRETCH: u64 = 4 << 20;
    let (mut items, mut unchecked) = (Vec::new(), 0);
    for item in side {
        let item = item?;
        unchecked += BYTES_EACH * item.size as u64;
        if unchecked > STRETCH {
            memory::check_room(STRETCH + std::mem::take(&mut unchecked))?;
        }
        memory::reserve(&mut items, 1)?;
        items.push(item);
    }
    let items = Arc::new(items);
    Ok(Box::new((0..items.len()).flat_map(move |first| {
        let (items, per_job) = (items.clone(), JOB_STEPS.div_ceil(pace.steps(&items[first])));
        (first + 1..items.len()).step_by(per_job).map(move |start| {
            let seconds = start..items.len().min(start + per_job);
            Ok(Job([(items.clone(), first..first + 1), (items.clone(), seconds)]))
        })
    })))
}

/// The records of two sides in order, or the only one of a side with each of the other's.
pub(super) fn in_turn(mut sides: [Side; 2], pace: Pace) -> Result<Jobs> {
    let mut taken = [Vec::new(), Vec::new()];
    let mut only = None;
    for (index, side) in sides.iter_mut().enumerate() {
        taken[index].extend(side.next().transpose()?);
        if only.is_none() && taken[index].len() == 1 && side.peek().is_none() {
            only = Some((index, Arc::new(std::mem::take(&mut taken[index]))));
        }
    }
    let mut turns = Turns { sides, taken, only, pace, failure: None, is_over: false };
    if let Some(error) = turns.uneven() {
        return Err(error);
    }
    Ok(Box::new(iter::from_fn(move || turns.next_job())))
}

struct Turns {
    sides: [Side; 2],
    /// The records for the next job.
    taken: [Vec<Item>; 2],
    /// The side that has just one record, and that record.
    only: Option<(usize, Arc<Vec<Item>>)>,
    pace: Pace,
    /// What ends the comparison, after the records before it.
    failure: Option<Error>,
    is_over: bool,
}

impl Turns {
    fn next_job(&mut self) -> Option<Result<Job>> {
        let mut steps = self
            .taken
            .iter()
            .flatten()
            .map(|item| self.pace.steps(item))
            .fold(0, usize::saturating_add);
        while !self.is_over && (steps == 0 || steps < JOB_STEPS && !self.pace.may_wait) {
            match self.take_turn() {
                Ok(more) => (self.is_over, steps) = (more == 0, steps.saturating_add(more)),
                Err(error) => (self.is_over, self.failure) = (true, Some(error)),
            }
        }
        let mut taken = std::mem::take(&mut self.taken).map(Arc::new);
        let lengths = taken.each_ref().map(|items| items.len());
        let pairs =
            self.only.as_ref().map_or(lengths[0].min(lengths[1]), |(side, _)| lengths[1 - side]);
        if pairs == 0 {
            return self.failure.take().map(Err);
        } else if let Some((side, only)) = &self.only {
            taken[*side] = only.clone();
        }
        Some(Ok(Job(taken.map(|items| (items.clone(), 0..pairs.min(items.len()))))))
    }

    /// Takes a record of each side that has many, and gives their steps, or 0 at the end.
    fn take_turn(&mut self) -> Result<usize> {
        let mut steps = 0_usize;
        for (side, taken) in self.sides.iter_mut().zip(&mut self.taken) {
            if let Some(item) = side.next().transpose()? {
                steps = steps.saturating_add(self.pace.steps(&item));
                taken.push(item);
            }
        }
        if self.only.is_some() { Ok(steps) } else { self.uneven().map_or(Ok(steps), Err) }
    }

    /// The error for a record that has no partner on the other side.
    fn uneven(&self) -> Option<Error> {
        let [first, second] = &self.taken;
        let spare = match &self.only {
            Some((side, only)) => only.first().filter(|_| self.taken[1 - side].is_empty()),
            None => first.get(second.len()).or(second.get(first.len())),
        }?;
        let rule = "the two sides must have as many records, or one of them just one";
        Some(Error::invalid_input(format!(
            "{} has nothing to be compared with: {rule}",
            spare.described()
        )))
    }
}
