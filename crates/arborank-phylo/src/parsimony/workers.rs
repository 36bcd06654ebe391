//! The depth-first search, shared among threads.
//!
//! The small partial trees are tasks in a shuffled order, so the part of them that is done estimates
//! the part of the time. Once none is waiting, a busy thread gives away the shallowest tree on its
//! stack, which is the largest piece of work that it has.

use std::collections::VecDeque;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};
use std::sync::{Mutex, PoisonError, RwLock};

use super::bounds::Bounds;
use super::branch::{Brancher, Child};
use super::consensus::Consensus;
use super::monitor::{Monitor, WHOLE};
use super::problem::Scale;
use super::topology::{Branch, Topology};
use super::{parallel, shuffled};

/// The taxa in the first tasks, of which there are then at most 945.
const TASK_TAXA: usize = 7;
/// A thread looks up from its work after this many blocks of leaves: some tens of microseconds.
const WORK_BETWEEN_LOOKS: usize = 2048;

/// A partial tree, by the branch on which each taxon from the third on entered.
struct Task {
    path: Vec<Branch>,
    length: u32,
    share: u64,
}

/// A tree on a thread's stack. Its parent is the first `depth` steps of the current path.
struct Pending {
    child: Child,
    depth: usize,
    share: u64,
}

/// The shortest trees that a search found.
pub(super) struct Found {
    pub(super) score: u128,
    /// Their paths, back to back.
    pub(super) paths: Vec<Branch>,
    /// Whether more tie than were kept.
    pub(super) overflowed: bool,
    /// Whether part of the search was left undone.
    pub(super) stopped: bool,
}

pub(super) struct Workers<'a, 'm> {
    bounds: &'a Bounds,
    scale: &'a Scale<'a>,
    monitor: &'a Monitor<'m>,
    max_trees: usize,
    found: Mutex<Found>,
    /// If there is one, finished trees narrow it and are not kept.
    consensus: Option<RwLock<Consensus>>,
    /// Trees of this length or more are of no use.
    ceiling: AtomicU32,
    /// Whether it is known that no tree is shorter than those found.
    is_least: bool,
    stopped: AtomicBool,
    waiting: AtomicUsize,
}

impl<'a, 'm> Workers<'a, 'm> {
    /// Prepares to keep up to `max_trees` trees of at most this score.
    pub(super) fn new(
        bounds: &'a Bounds,
        scale: &'a Scale<'a>,
        monitor: &'a Monitor<'m>,
        score: u128,
        max_trees: usize,
    ) -> Self {
        let found = Found { score, paths: Vec::new(), overflowed: false, stopped: false };
        Self {
            bounds,
            scale,
            monitor,
            max_trees,
            found: Mutex::new(found),
            consensus: None,
            ceiling: AtomicU32::new(scale.longest(score) as u32 + 1),
            is_least: false,
            stopped: AtomicBool::new(false),
            waiting: AtomicUsize::new(0),
        }
    }

    /// Searches on all threads. If too many trees tie, which of them are kept is left to chance.
    pub(super) fn find_shortest(self) -> Found {
        self.explore_all();
        self.finish()
    }

    /// Drops from a consensus the splits that any tree of this score lacks, when none is shorter.
    /// Tells whether that ran to its end.
    pub(super) fn narrow(mut self, consensus: Consensus) -> (Consensus, bool) {
        self.consensus = Some(RwLock::new(consensus));
        self.explore_all();
        let consensus = self.consensus.expect("it has just been set").into_inner();
        (consensus.unwrap_or_else(PoisonError::into_inner), !self.stopped.into_inner())
    }

    fn explore_all(&self) {
        let tasks = shuffled(self.first_tasks(), 0);
        self.waiting.store(tasks.len(), Relaxed);
        let is_alone = parallel::threads() == 1;
        parallel::drain(tasks, |task, give| {
            self.waiting.fetch_sub(1, Relaxed);
            self.explore(task, (!is_alone).then_some(give));
        });
    }

    /// Finds the first trees in the order of the search, on one thread, when none is shorter.
    pub(super) fn find_first(mut self) -> Found {
        self.is_least = true;
        self.explore(Task { path: Vec::new(), length: self.bounds.first_length(), share: 0 }, None);
        self.finish()
    }

    fn finish(self) -> Found {
        let found = self.found.into_inner().unwrap_or_else(PoisonError::into_inner);
        Found { stopped: self.stopped.into_inner(), ..found }
    }

    fn first_tasks(&self) -> Vec<Task> {
        let (mut brancher, ceiling) = (Brancher::new(self.bounds), self.ceiling.load(Relaxed));
        let mut trees = vec![(Vec::new(), self.bounds.first_length())];
        for _ in 2..TASK_TAXA.min(self.bounds.taxa - 3) {
            for (path, length) in std::mem::take(&mut trees) {
                let tree = Topology::from_path(&path);
                if self.is_settled(&tree, length) {
                    continue;
                }
                brancher.branch(&tree, length, ceiling, |child| {
                    trees.push(([&path[..], &[child.branch]].concat(), child.length));
                });
            }
        }
        let share = WHOLE / trees.len().max(1) as u64;
        trees.into_iter().map(|(path, length)| Task { path, length, share }).collect()
    }

    fn explore(&self, task: Task, mut give: Option<&mut dyn FnMut(Task)>) {
        let Task { mut path, mut length, mut share } = task;
        let (mut tree, mut brancher) = (Topology::from_path(&path), Brancher::new(self.bounds));
        let (mut stack, mut children) = (VecDeque::<Pending>::new(), Vec::new());
        let (mut work, mut done) = (WORK_BETWEEN_LOOKS, 0);
        // To settle a tree takes long, so it is tried only where the last dead end was no failure.
        let mut is_among_ties = self.consensus.is_some();
        loop {
            if work >= WORK_BETWEEN_LOOKS {
                work = 0;
                self.monitor.note_done(std::mem::take(&mut done));
                if self.monitor.should_stop() {
                    return self.stopped.store(true, Relaxed);
                }
                if let Some(give) = &mut give
                    && self.waiting.load(Relaxed) == 0
                    && let Some(Pending { child, depth, share }) = stack.pop_front()
                {
                    self.waiting.fetch_add(1, Relaxed);
                    let path = [&path[..depth], &[child.branch]].concat();
                    give(Task { path, length: child.length, share });
                }
            }
            work += tree.taxa() * (self.bounds.table.blocks + 1);

            children.clear();
            if !(is_among_ties && self.is_settled(&tree, length)) {
                let ceiling = self.ceiling.load(Relaxed);
                brancher.branch(&tree, length, ceiling, |child| children.push(child));
                is_among_ties &= !children.is_empty();
            }
            if children.is_empty() {
                done += share;
            } else if tree.taxa() + 1 == self.bounds.taxa {
                self.complete(&path, &children);
                is_among_ties = self.consensus.is_some();
                done += share;
            } else {
                children.sort_unstable_by_key(|child| (child.length, child.branch));
                let (depth, share) = (path.len(), share / children.len() as u64);
                stack.extend(children.iter().rev().map(|&child| Pending { child, depth, share }));
            }

            let ceiling = self.ceiling.load(Relaxed);
            while let Some(beaten) = stack.pop_back_if(|next| next.child.bound >= ceiling) {
                done += beaten.share;
            }
            let Some(next) = stack.pop_back() else { return self.monitor.note_done(done) };
            path.drain(next.depth..).for_each(|_| tree.shrink());
            path.push(next.child.branch);
            tree.grow(next.child.branch);
            (length, share) = (next.child.length, next.share);
        }
    }

    /// Whether no tree that grows from this one can narrow the consensus.
    fn is_settled(&self, tree: &Topology, length: u32) -> bool {
        self.consensus.as_ref().is_some_and(|consensus| {
            let consensus = consensus.read().unwrap_or_else(PoisonError::into_inner);
            let slack = (self.ceiling.load(Relaxed) - 1).saturating_sub(length);
            consensus.settles(tree, slack, self.bounds, self.monitor)
        })
    }

    /// Gives finished trees their scores, and keeps them or narrows the consensus by them.
    fn complete(&self, path: &[Branch], trees: &[Child]) {
        let grown = |branch| {
            Topology::from_path(&[path, &[branch]].concat()).to_phylogeny(&self.bounds.order)
        };
        let scored = trees
            .iter()
            .map(|tree| (self.scale.score(tree.length.into(), || grown(tree.branch)), tree.branch));
        let scored = Vec::from_iter(scored);
        let mut found = self.found.lock().unwrap_or_else(PoisonError::into_inner);
        let Some(consensus) = &self.consensus else { return self.keep(&mut found, path, &scored) };
        let least = found.score;
        drop(found);
        for &(_, branch) in scored.iter().filter(|&&(score, _)| score == least) {
            let tree = grown(branch);
            consensus.write().unwrap_or_else(PoisonError::into_inner).add(&tree);
        }
    }

    /// Records finished trees. Once there is no room for a tie, only shorter trees are of use.
    fn keep(&self, found: &mut Found, path: &[Branch], trees: &[(u128, Branch)]) {
        for &(score, branch) in trees {
            if score < found.score {
                (found.score, found.overflowed) = (score, false);
                found.paths.clear();
                self.monitor.note_score(score);
            }
            if score == found.score {
                found.overflowed = found.paths.len() / (path.len() + 1) == self.max_trees;
                if !found.overflowed {
                    found.paths.extend(path.iter().chain([&branch]));
                }
            }
        }
        let ceiling = match (found.overflowed, self.is_least) {
            (false, _) => self.scale.longest(found.score) + 1,
            (true, false) => self.scale.no_better(found.score),
            (true, true) => 0,
        };
        self.ceiling.store(ceiling as u32, Relaxed);
    }
}
