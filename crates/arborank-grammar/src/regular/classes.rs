//! The coarsest partition of all characters in which each of some sets is a union of classes.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use arborank_work::checkpoint;

use crate::characters::Characters;

/// Classes are numbered in the order of their first characters.
pub(crate) struct Classes {
    pub(crate) members: Vec<Characters>,
    /// Consecutive intervals from the first character to the last, each with its class.
    pub(crate) intervals: Vec<(RangeInclusive<char>, usize)>,
    ascii: [u8; 128],
}

impl Classes {
    pub(super) fn new(sets: &[Characters]) -> Self {
        let after = |character: char| (character..=char::MAX).nth(1);
        let cuts = |range: RangeInclusive<char>| [Some(*range.start()), after(*range.end())];
        let ranges = sets.iter().flat_map(Characters::ranges);
        let mut starts: Vec<char> = ranges.flat_map(cuts).flatten().chain([char::MIN]).collect();
        starts.sort_unstable();
        starts.dedup();

        // Each set gives new labels to its intervals: one for each label that they had.
        let (mut labels, mut used) = (vec![0; starts.len()], 0);
        for set in sets {
            let mut renamed = HashMap::new();
            for range in set.ranges() {
                let first = starts.partition_point(|start| start < range.start());
                let end = starts.partition_point(|start| start <= range.end());
                checkpoint(16 * (end - first));
                for label in &mut labels[first..end] {
                    let next = used + renamed.len() + 1;
                    *label = *renamed.entry(*label).or_insert(next);
                }
            }
            used += renamed.len();
        }

        let ends = starts.iter().skip(1).filter_map(|&next| (char::MIN..next).next_back());
        let (mut numbers, mut members, mut intervals) = (HashMap::new(), Vec::new(), Vec::new());
        for ((&start, end), label) in starts.iter().zip(ends.chain([char::MAX])).zip(labels) {
            let class = *numbers.entry(label).or_insert(members.len());
            members.resize(numbers.len(), Vec::new());
            members[class].push(start..=end);
            intervals.push((start..=end, class));
        }
        let members = members.into_iter().map(Characters::new).collect();
        let mut classes = Self { members, intervals, ascii: [0; 128] };
        // No more classes start below a character than there are characters.
        classes.ascii = std::array::from_fn(|point| classes.search(char::from(point as u8)) as u8);
        classes
    }

    fn search(&self, character: char) -> usize {
        self.intervals[self.intervals.partition_point(|(range, _)| *range.end() < character)].1
    }

    /// The class of a code point, unless it is no character.
    #[inline]
    pub(crate) fn of(&self, point: u32) -> Option<usize> {
        match self.ascii.get(point as usize) {
            Some(&class) => Some(class.into()),
            None => char::from_u32(point).map(|character| self.search(character)),
        }
    }
}
