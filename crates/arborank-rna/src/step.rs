//! Stepping through the tree of choices, and the blocks of the bulk paths.

use std::ops::Range;

use arborank_core::engine::{Direction, Variation};
use arborank_objects::Structure;

use crate::model::{Choice, Fork, Gap, Model};
use crate::reach::{Reach, Run, ZERO};
use crate::{Mark, reach};

/// Stands for a node that does not exist.
const NONE: usize = usize::MAX;

/// So many consecutive options reach past the exceptions at either end that [`search`] describes.
const PROBES: usize = 8;

/// All that is still undecided at some point of a structure.
#[derive(Clone, Copy, Debug)]
struct Point {
    gap: Gap,
    /// The node whose rest is the next gap with room for a pair. Its own link gives the one after.
    link: usize,
    /// The end of the last such gap.
    horizon: usize,
    /// What is left of the budget of pairs.
    left: usize,
}

/// A fork on the way to the current structure, and what was taken there.
#[derive(Clone, Copy, Debug)]
struct Node {
    point: Point,
    option: usize,
    choice: Choice,
}

/// The forks of the current structure, from left to right.
#[derive(Clone, Debug, Default)]
pub struct Path {
    nodes: Vec<Node>,
    /// For each node that is linked to, the reach of its rest and all gaps after it.
    later: Vec<Vec<Run>>,
}

/// Moves along the structures of one space.
pub(crate) struct Stepper<'a> {
    pub(crate) model: &'a Model,
    pub(crate) reach: Option<&'a Reach>,
}

impl Stepper<'_> {
    fn root(&self) -> Point {
        let gap = self.model.whole();
        Point { gap, link: NONE, horizon: gap.end, left: self.model.budget() }
    }

    pub(crate) fn origin(&self, way: Direction) -> Option<Vec<Mark>> {
        let root = self.root();
        let reaches =
            |reach: &Reach| reach.of(root.gap).iter().any(|&run| reach::contains(run, root.left));
        self.reach.is_none_or(reaches).then(|| {
            let mut marks = vec![Mark::Unpaired; self.model.len];
            self.enter(&mut marks, &mut Path::default(), root, way);
            marks
        })
    }

    pub(crate) fn path(&self, member: &Structure) -> Path {
        let (mut path, mut marks) = (Path::default(), vec![Mark::Unpaired; self.model.len]);
        self.descend(&mut marks, &mut path, self.root(), |path, point, fork| {
            self.node(path, point, fork, fork.option_of(member))
        });
        path
    }

    #[inline]
    pub(crate) fn step(&self, marks: &mut [Mark], path: &mut Path, way: Direction) -> bool {
        self.turn(marks, path, path.nodes.len(), way)
    }

    /// Takes the next option at the last of the first `depth` forks that has one.
    #[inline]
    fn turn(&self, marks: &mut [Mark], path: &mut Path, depth: usize, way: Direction) -> bool {
        let next = |(at, &Node { point, option, .. }): (usize, &Node)| {
            let fork = Fork { gap: point.gap, partners: self.model.partners(point.gap) };
            let options = match way {
                Direction::Forward => option + 1..fork.options(),
                Direction::Backward => 0..option,
            };
            Some((at, self.first_of(path, point, fork, options, way)?))
        };
        let Some((at, node)) = path.nodes[..depth].iter().enumerate().rev().find_map(next) else {
            return false;
        };
        undo(marks, path, at);
        let point = self.take(marks, path, node);
        self.enter(marks, path, point, way);
        true
    }

    /// Completes the structure in the way that comes first in this direction.
    #[inline]
    fn enter(&self, marks: &mut [Mark], path: &mut Path, point: Point, way: Direction) {
        self.descend(marks, path, point, |path, point, fork| {
            self.first_of(path, point, fork, 0..fork.options(), way)
        });
    }

    #[inline(always)]
    fn descend(
        &self,
        marks: &mut [Mark],
        path: &mut Path,
        mut point: Point,
        pick: impl Fn(&Path, Point, Fork<'_>) -> Option<Node>,
    ) {
        loop {
            if let Some(fork) = self.model.fork(point.gap) {
                let node = pick(path, Point { gap: fork.gap, ..point }, fork);
                point = self.take(
                    marks,
                    path,
                    node.expect("a point is entered only if it can be completed"),
                );
            } else if let Some(linked) = path.nodes.get(point.link) {
                point = Point { gap: linked.choice.rest, left: point.left, ..linked.point };
            } else {
                return;
            }
        }
    }

    #[inline(always)]
    fn first_of(
        &self,
        path: &Path,
        point: Point,
        fork: Fork<'_>,
        mut options: Range<usize>,
        way: Direction,
    ) -> Option<Node> {
        let node = |option| self.node(path, point, fork, option);
        if self.reach.is_some() && options.len() > PROBES && self.model.by_length() {
            return search(options, way, node);
        }
        // With one call for both ways, `node` is inlined once.
        loop {
            let option =
                if way == Direction::Forward { options.next() } else { options.next_back() };
            if let Some(node) = self.node(path, point, fork, option?) {
                return Some(node);
            }
        }
    }

    /// The node of an option, if some structure takes it.
    #[inline(always)]
    fn node(&self, path: &Path, point: Point, fork: Fork<'_>, option: usize) -> Option<Node> {
        let choice = self.model.choice(fork, option)?;
        let left = point.left.checked_sub(self.model.cost(choice))?;
        let completes = |reach: &Reach| reach.completes(choice, path.later(point.link), left);
        self.reach.is_none_or(completes).then_some(Node { point, option, choice })
    }

    /// Adds a node to the path, and returns the point after it.
    #[inline(always)]
    fn take(&self, marks: &mut [Mark], path: &mut Path, node: Node) -> Point {
        let (Node { point, choice, .. }, at) = (node, path.nodes.len());
        let (Choice { inner, rest, .. }, left) = (choice, point.left - self.model.cost(choice));
        path.nodes.push(node);
        if choice.pairs == 0 {
            return Point { gap: rest, left, ..point };
        }
        choice.mark(marks, Mark::Open, Mark::Close);
        if !self.model.has_room(rest) {
            let horizon = if point.link == NONE { inner.end } else { point.horizon };
            return Point { gap: inner, link: point.link, horizon, left };
        }
        if let Some(reach) = self.reach {
            let later = reach::together(reach.of(rest), path.later(point.link), left);
            path.later.resize(at, Vec::new());
            path.later.push(later);
        }
        Point { gap: inner, link: at, horizon: point.horizon, left }
    }

    /// The most bases that vary in a block, so that it has up to some thousands of members.
    fn block_span(&self) -> usize {
        let fewer_pairs = usize::from(!self.model.by_length()) + usize::from(self.model.stem == 2);
        10 + 2 * self.model.min_hairpin.min(3) + 3 * fewer_pairs
    }

    /// The first node from which on all that can vary lies within one block's span.
    #[inline]
    fn block_root(&self, path: &Path) -> usize {
        let span = self.block_span();
        path.nodes.partition_point(|node| node.point.horizon - node.point.gap.start > span)
    }

    /// The endings depend on where they start, on the brackets that earlier pairs put among them,
    /// and on the pairs still to be made.
    #[inline]
    pub(crate) fn variation(&self, marks: &[Mark], path: &Path) -> Option<Variation> {
        let Point { gap, horizon, left, .. } = path.nodes.get(self.block_root(path))?.point;
        let (mut closed, mut depth) = (1, 0);
        for &mark in &marks[gap.end..horizon] {
            let fixed = mark == Mark::Close && depth == 0;
            depth += i32::from(mark == Mark::Open) - i32::from(mark == Mark::Close && !fixed);
            closed = closed << 1 | u64::from(fixed);
        }
        let [start, len, left] = [gap.start, gap.len(), left].map(|number| number as u64);
        let key = start << 35 | len << 30 | left << 25 | u64::from(gap.stacked) << 24 | closed;
        Some(Variation { before: gap.start, after: marks.len() - horizon, key })
    }

    pub(crate) fn rewind(&self, marks: &mut [Mark], path: &mut Path, way: Direction) {
        let root = self.block_root(path);
        let point = path.nodes[root].point;
        undo(marks, path, root);
        self.enter(marks, path, point, way);
    }

    #[inline]
    pub(crate) fn leap(&self, marks: &mut [Mark], path: &mut Path, way: Direction) -> bool {
        self.turn(marks, path, self.block_root(path), way)
    }
}

impl Path {
    fn later(&self, link: usize) -> &[Run] {
        self.later.get(link).map_or(ZERO, Vec::as_slice)
    }
}

/// The first option in this direction that has a node, among many in a space of a length.
///
/// Away from the ends of a gap, how many pairs an option leaves room for depends only on its parity.
/// The nearest partners leave no more room than those, and the farthest leave more the farther they
/// are. So if the first few options in the upward direction fail, the rest fail up to some point and
/// then succeed; and if the first few downward fail, only the unpaired base is left.
#[inline(never)]
fn search(
    options: Range<usize>,
    way: Direction,
    node: impl Fn(usize) -> Option<Node>,
) -> Option<Node> {
    if way == Direction::Backward {
        return options.clone().rev().take(PROBES).chain([options.start]).find_map(node);
    }
    if let Some(found) = options.clone().take(PROBES).find_map(&node) {
        return Some(found);
    }
    let (mut failed, mut found) = (options.start + PROBES - 1, node(options.end - 1)?);
    while found.option - failed > 1 {
        let middle = failed.midpoint(found.option);
        match node(middle) {
            Some(nearer) => found = nearer,
            None => failed = middle,
        }
    }
    Some(found)
}

/// Drops the nodes from `depth` on, with their pairs.
#[inline]
fn undo(marks: &mut [Mark], path: &mut Path, depth: usize) {
    for node in path.nodes.drain(depth..) {
        node.choice.mark(marks, Mark::Unpaired, Mark::Unpaired);
    }
}
