//! Both kinds of permutation as the output of a stack.
//!
//! Each 1 of a tree's word pushes the next group of labels, and the permutation is the order in which
//! they are popped. So the positions of the ones tell where each group is inserted.

use std::borrow::Cow;

use arborank_core::Error;
use arborank_core::engine::{Digits, Direction, Recoded, Stepping};
use arborank_methods::bits::{Positions, Words, positions_of, word_of};

/// The permutations of one kind and size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Insertion {
    positions: Positions,
    /// The labels in a group.
    group: u32,
    /// The labels on the stack at the start: 1 if the root has one.
    initial: u32,
}

impl Insertion {
    pub(crate) fn binary(nodes: usize) -> Result<Self, Error> {
        Ok(Self { positions: Positions(Words::trees(nodes, 2)?), group: 1, initial: 0 })
    }

    pub(crate) fn kary(words: Words) -> Self {
        Self { positions: Positions(words), group: words.stride() as u32, initial: 1 }
    }

    pub(crate) fn words(&self) -> &Words {
        &self.positions.0
    }

    /// The labels pushed before the group with this index.
    fn pushed_before(&self, index: usize) -> u32 {
        self.initial + self.group * index as u32
    }

    /// The position of a group's 1, less the labels that are popped before the group is pushed. In
    /// a k-ary tree every letter pops a label; in a binary tree only the zeros do.
    fn lead(&self, index: usize) -> u32 {
        (1 - self.initial) * (index as u32 + 1)
    }

    /// Runs the stack from the group with index `from`. The labels before index `popped` stand, and
    /// the stack, top first, is at the very end of `labels`, where it never meets the output.
    fn run(&self, labels: &mut [u32], positions: &[u32], from: usize, mut popped: usize) {
        let mut top = labels.len() - (self.pushed_before(from) as usize - popped);
        for (index, &position) in positions.iter().enumerate().skip(from) {
            let pops = (position - self.lead(index)) as usize - popped;
            for pop in 0..pops {
                labels[popped + pop] = labels[top + pop];
            }
            (popped, top) = (popped + pops, top + pops);
            for label in self.pushed_before(index) + 1..=self.pushed_before(index + 1) {
                top -= 1;
                labels[top] = label;
            }
        }
    }

    fn labels(&self, positions: &[u32]) -> Vec<u32> {
        let mut labels = vec![1; self.pushed_before(positions.len()) as usize];
        self.run(&mut labels, positions, 0, 0);
        labels
    }

    /// In a permutation of the right length, the first index where the label is not on top of the
    /// stack, and the label that is.
    pub(crate) fn first_fault(&self, labels: &[u32]) -> Option<(usize, u32)> {
        let (mut stack, mut pushed): (Vec<u32>, _) = ((1..=self.initial).collect(), self.initial);
        for (position, &label) in labels.iter().enumerate() {
            // A binary tree may push many groups in a row, a k-ary tree one after each pop.
            if label > pushed && (self.initial == 0 || label == pushed + self.group) {
                stack.extend(pushed + 1..=label);
                pushed = label;
            }
            match stack.pop() {
                Some(top) if top == label => {}
                top => return Some((position, top.unwrap_or(pushed + self.group))),
            }
        }
        None
    }
}

impl Stepping<Vec<u32>> for Insertion {
    /// The positions of the ones.
    type State = Vec<u32>;

    fn origin(&self, way: Direction) -> Option<Vec<u32>> {
        Some(self.labels(&self.positions.origin(way)?))
    }

    fn state(&self, labels: &Vec<u32>) -> Vec<u32> {
        let mut positions = Vec::with_capacity(self.words().ones());
        for (popped, &label) in (0..).zip(labels) {
            while label > self.pushed_before(positions.len()) {
                positions.push(popped + self.lead(positions.len()));
            }
        }
        positions
    }

    #[inline]
    fn step(&self, labels: &mut Vec<u32>, positions: &mut Vec<u32>, way: Direction) -> bool {
        let Some(from) = self.positions.step_from(positions, way) else { return false };
        // The group moved by one place. What was on the stack at the earlier of the two places is the
        // older labels after it, in order.
        let earlier = positions[from] - u32::from(way == Direction::Backward);
        let (popped, mut top) = ((earlier - self.lead(from)) as usize, labels.len());
        for index in (popped..labels.len()).rev() {
            if labels[index] <= self.pushed_before(from) {
                top -= 1;
                labels[top] = labels[index];
            }
        }
        self.run(labels, positions, from, popped);
        true
    }

    fn digits(&self) -> Option<Digits> {
        let largest = self.pushed_before(self.words().ones());
        Some(Digits { symbols: largest as usize, largest })
    }
}

impl Recoded for Insertion {
    type Member = Vec<u32>;
    type Plain = Vec<bool>;
    type Engine = Words;

    fn engine(&self) -> &Words {
        self.words()
    }

    fn decode<'a>(&self, labels: &'a Vec<u32>) -> Cow<'a, Vec<bool>> {
        Cow::Owned(word_of(&self.state(labels), self.words().length()))
    }

    fn encode(&self, word: Vec<bool>) -> Vec<u32> {
        self.labels(&positions_of(&word))
    }
}
