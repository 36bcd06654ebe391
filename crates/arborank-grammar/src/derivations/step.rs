//! From one derivation to its neighbour, by backtracking over its picks.
//!
//! The counts say which picks lead to a derivation, so the search never meets a dead end.

use arborank_core::engine::{Direction, Stepping};
use arborank_methods::shares::Rounded;

use super::Derivations;
use super::branches::of_branch;
use crate::Derivation;
use crate::sizes::walk;
use crate::system::{Goal, Id, Node, System};
use crate::table::Table;

/// What a derivation is written into, step by step. A step is undone by cutting its writing off.
pub(super) trait Output {
    fn len(&self) -> usize;

    fn truncate(&mut self, len: usize);

    /// Writes a node and its pick. Says whether [`leave`](Self::leave) is due after its parts.
    fn enter(&mut self, system: &System, node: Id, pick: usize) -> bool;

    fn leave(&mut self) {}

    /// The number of derivations of a goal, if the output can write each at once. The goal is then a
    /// *block*, whose picks are their ranks.
    fn block(&mut self, _goal: Goal) -> Option<usize> {
        None
    }

    fn enter_block(&mut self, _goal: Goal, _rank: usize) {}
}

/// The recorded picks.
impl Output for Vec<u32> {
    fn len(&self) -> usize {
        self.len()
    }

    fn truncate(&mut self, len: usize) {
        self.truncate(len);
    }

    #[inline]
    fn enter(&mut self, system: &System, node: Id, pick: usize) -> bool {
        self.extend((system.nodes[node].options() > 1).then_some(pick as u32));
        false
    }
}

/// A goal with its pick.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub(super) goal: Goal,
    pub(super) pick: usize,
    /// The number of derivations, if the goal is a block.
    pub(super) block: Option<usize>,
}

/// A move that may have others beside it, and the way back to just before it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fork {
    pub(super) taken: Move,
    /// The length of the output.
    pub(super) written: usize,
    tasks: usize,
    next_task: Option<usize>,
}

/// What is due after the goal at hand: another goal, or else the end of a rule.
#[derive(Clone, Copy, Debug)]
struct Task {
    goal: Option<Goal>,
    next: Option<usize>,
}

/// The way to one derivation.
#[derive(Clone, Debug, Default)]
pub struct Trail {
    size: usize,
    pub(super) forks: Vec<Fork>,
    /// Linked lists that share their tails. A task that is done stays, for the forks before it.
    tasks: Vec<Task>,
    next_task: Option<usize>,
}

/// Where to search, and in which direction.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    family: &'a Derivations,
    system: &'a System,
    counts: &'a Table<Rounded>,
    way: Direction,
}

impl<'a> Search<'a> {
    pub(super) fn new(family: &'a Derivations, way: Direction) -> Self {
        Self { family, system: family.system(), counts: family.rounded(), way }
    }

    /// The first pick that leads to a derivation, or the first past another.
    #[inline]
    fn pick(
        self,
        Goal { node, size }: Goal,
        block: Option<usize>,
        past: Option<usize>,
    ) -> Option<usize> {
        match (&self.system.nodes[node], block) {
            (_, Some(count)) => walk(0..count, past, self.way).next(),
            (Node::Choice(branches), None) => walk(0..branches.len(), past, self.way)
                .find(|&pick| !of_branch(self.counts, &branches[pick], size).is_zero()),
            (&Node::Pair(first, rest), None) => {
                let splits = self.system.splits(first, rest, size);
                let derives = |node, size| !self.counts.get(node, size).is_zero();
                walk(0..splits.len, past.map(|past| splits.index_of(past)), self.way)
                    .map(|index| splits.get(index))
                    .find(|&split| derives(first, split) && derives(rest, size - split))
            }
            (leaf, None) => walk(0..leaf.options(), past, self.way).next(),
        }
    }

    /// The root with the first size that has derivations, or the first past another.
    fn root(self, past: Option<usize>) -> Option<Goal> {
        let size =
            self.family.0.sizes.walk(past, self.way).find(|&size| self.family.has_size(size))?;
        Some(Goal { node: self.system.root, size })
    }
}

impl Trail {
    /// Writes a member of a family, and gives the way to it.
    pub(super) fn to(system: &System, derivation: &Derivation, out: &mut impl Output) -> Self {
        let picks = system.picks(&derivation.0);
        let mut trail = Self { size: picks[0].0.size, ..Self::default() };
        for (goal, pick) in picks {
            trail.take(system, Move { goal, pick, block: None }, out);
        }
        trail
    }

    /// Writes the first derivation of a goal, and gives the way to it.
    pub(super) fn to_first(search: Search<'_>, goal: Goal, out: &mut impl Output) -> Self {
        let mut trail = Self { size: goal.size, ..Self::default() };
        trail.finish(search, Some(goal), out);
        trail
    }

    /// Makes a move, and gives the next goal.
    #[inline]
    fn take(&mut self, system: &System, taken: Move, out: &mut impl Output) -> Option<Goal> {
        let Move { goal, pick, block } = taken;
        let may_fork = match (&system.nodes[goal.node], block) {
            (_, Some(count)) => count > 1,
            (&Node::Pair(first, rest), None) => system.splits(first, rest, goal.size).len > 1,
            (node, None) => node.options() > 1,
        };
        if may_fork {
            let (tasks, next_task) = (self.tasks.len(), self.next_task);
            self.forks.push(Fork { taken, written: out.len(), tasks, next_task });
        }
        if block.is_some() {
            out.enter_block(goal, pick);
        } else {
            if out.enter(system, goal.node, pick) {
                self.push(None);
            }
            let [first, rest] = system.parts(goal, pick);
            if rest.is_some() {
                self.push(rest);
            }
            if first.is_some() {
                return first;
            }
        }
        loop {
            let Task { goal, next } = self.tasks[self.next_task?];
            self.next_task = next;
            if goal.is_some() {
                return goal;
            }
            out.leave();
        }
    }

    #[inline]
    fn push(&mut self, goal: Option<Goal>) {
        let next = self.next_task.replace(self.tasks.len());
        self.tasks.push(Task { goal, next });
    }

    /// Takes the first pick at this goal and all later ones.
    #[inline]
    fn finish(&mut self, search: Search<'_>, mut next: Option<Goal>, out: &mut impl Output) {
        while let Some(goal) = next {
            let block = out.block(goal);
            let pick = search.pick(goal, block, None).expect("a goal has a derivation");
            next = self.take(search.system, Move { goal, pick, block }, out);
        }
    }

    /// Moves to the next derivation of the same size. If there is none, nothing changes.
    #[inline]
    pub(super) fn step_within_size(&mut self, search: Search<'_>, out: &mut impl Output) -> bool {
        let mut forks = self.forks.iter().enumerate().rev();
        let Some((index, pick)) = forks.find_map(|(index, Fork { taken, .. })| {
            Some((index, search.pick(taken.goal, taken.block, Some(taken.pick))?))
        }) else {
            return false;
        };
        let fork = self.forks[index];
        self.forks.truncate(index);
        self.tasks.truncate(fork.tasks);
        self.next_task = fork.next_task;
        out.truncate(fork.written);
        let next = self.take(search.system, Move { pick, ..fork.taken }, out);
        self.finish(search, next, out);
        true
    }

    /// Moves to the next member of the family. If there is none, nothing changes.
    #[inline]
    pub(super) fn step(&mut self, search: Search<'_>, out: &mut impl Output) -> bool {
        if !self.step_within_size(search, out) {
            let Some(root) = search.root(Some(self.size)) else { return false };
            out.truncate(0);
            *self = Self::to_first(search, root, out);
        }
        true
    }
}

impl Stepping<Derivation> for Derivations {
    type State = Trail;

    fn origin(&self, way: Direction) -> Option<Derivation> {
        let (search, mut choices) = (Search::new(self, way), Vec::new());
        Trail::to_first(search, search.root(None)?, &mut choices);
        Some(Derivation(choices))
    }

    fn state(&self, derivation: &Derivation) -> Trail {
        Trail::to(self.system(), derivation, &mut Vec::new())
    }

    fn step(&self, derivation: &mut Derivation, trail: &mut Trail, way: Direction) -> bool {
        trail.step(Search::new(self, way), &mut derivation.0)
    }
}
