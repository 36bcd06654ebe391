//! The flat tree that every format is written from, and how each code gives it.

use std::hint::select_unpredictable;
use std::mem;

use arborank_dyck::{DyckStep, DyckWord};
use arborank_eseq::ESequence;
use arborank_lmr::{LmrCode, Side};
use arborank_objects::Tree;
use arborank_phat::DegreeSequence;
use arborank_sizes::SizeSequence;
use arborank_zaks::XSequence;

use crate::TreeCode;

/// One node of an [`Outline`]. It depends only on the nodes before it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry {
    /// The root has 0.
    pub(super) parent: u32,
    pub(super) depth: u32,
    /// What its parent still needs from later children, in a code that tells.
    room: u32,
    /// The nearest of it and its ancestors that has such room.
    resumes: u32,
}

/// The parent and depth of each node of a tree, in preorder.
///
/// Consecutive members of a listing differ only near their ends, so an outline is brought up to
/// date from the first symbol that changed.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub(super) nodes: Vec<Entry>,
    /// What the root needs from its children.
    root_need: u32,
}

impl Outline {
    pub(super) fn read_tree(&mut self, tree: &Tree) {
        let parent = |node| tree.node(node).and_then(|node| node.parent());
        self.read_parents(0, tree.node_count(), |node| {
            parent(node).map_or(0, |parent| parent.index() as u32)
        });
    }

    /// Keeps the root and up to this many nodes, and returns how many that is.
    fn keep(&mut self, nodes: usize) -> usize {
        self.nodes.truncate(nodes);
        if self.nodes.is_empty() {
            self.nodes.push(Entry::default());
        }
        self.nodes.len()
    }

    /// Reads the nodes from index `from` on, given the index of each one's parent.
    #[inline]
    pub fn read_parents(&mut self, from: usize, nodes: usize, parent_of: impl Fn(usize) -> u32) {
        for node in self.keep(from)..nodes {
            let parent = parent_of(node);
            let depth = self.nodes[parent as usize].depth + 1;
            self.nodes.push(Entry { parent, depth, ..Entry::default() });
        }
    }

    /// Reads the nodes from index `from` on. `room_after` is told a node and the room that its elder
    /// sibling left, if it has one.
    #[inline(always)]
    fn read_rows(
        &mut self,
        from: usize,
        nodes: usize,
        is_first_child: impl Fn(usize) -> bool,
        room_after: impl Fn(usize, Option<u32>) -> u32,
    ) {
        let from = self.keep(from);
        self.nodes.resize(nodes, Entry::default());
        let (entries, mut before) = (&mut self.nodes[..], from - 1);
        for node in from..nodes {
            let (previous, first) = (entries[before], is_first_child(node));
            let elder = entries[previous.resumes as usize];
            let (parent, depth) = select_unpredictable(
                first,
                (before as u32, previous.depth + 1),
                (elder.parent, elder.depth),
            );
            let room = room_after(node, (!first).then_some(elder.room));
            let outer = entries[parent as usize].resumes;
            let resumes = select_unpredictable(room > 0, node as u32, outer);
            (entries[node], before) = (Entry { parent, depth, room, resumes }, node);
        }
    }

    /// Reads the nodes from index `from` on. Each needs some amount from its children, and gives its
    /// parent a share of what that one needs.
    #[inline(always)]
    fn read_needs(
        &mut self,
        from: usize,
        nodes: usize,
        need: impl Fn(usize) -> u32,
        share: impl Fn(usize) -> u32,
    ) {
        // The same symbols mean another tree at another arity.
        let from = if mem::replace(&mut self.root_need, need(0)) == need(0) { from } else { 0 };
        let room_after = |node, room: Option<u32>| room.unwrap_or(need(node - 1)) - share(node);
        self.read_rows(from, nodes, |node| need(node - 1) > 0, room_after);
    }
}

/// What a code's first symbols tell of where the later nodes hang.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    /// Any number of them hang from each node of a path, from the root down to this depth.
    Path(u32),
    /// One subtree hangs from each of some slots.
    Slots,
    /// One or more subtrees hang from each of some nodes.
    Rows,
}

/// What all trees of a code have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branching {
    /// Nothing.
    Any,
    /// No node has one child. The trees of a family may differ in their numbers of nodes.
    Neuronal,
    /// All internal nodes have the same number of children, at least 2.
    Uniform,
}

/// A code that follows the preorder of its tree, so that any format can be written from it at speed.
#[doc(hidden)]
pub trait PreorderCode: TreeCode {
    /// What all its trees have in common.
    const BRANCHING: Branching = Branching::Any;

    /// Updates the outline of an earlier code, whose first `same` symbols were this one's.
    fn outline(&self, same: usize, outline: &mut Outline);

    /// The nodes that the first `at` symbols place, and how the others hang from them.
    fn joint(&self, at: usize) -> (usize, Joint);
}

fn up_steps(steps: &[DyckStep]) -> usize {
    steps.iter().map(|&step| u32::from(step == DyckStep::Up)).sum::<u32>() as usize
}

impl PreorderCode for DyckWord {
    fn outline(&self, same: usize, outline: &mut Outline) {
        let steps = self.as_slice();
        let (mut next, nodes) = (outline.keep(up_steps(&steps[..same]) + 1), steps.len() / 2 + 1);
        // Every step writes the next node, but only an up step keeps it.
        outline.nodes.resize(nodes + 1, Entry::default());
        let entries = &mut outline.nodes[..];
        let (mut current, mut depth) = (next as u32 - 1, entries[next - 1].depth);
        for &step in &steps[2 * (next - 1) - depth as usize..] {
            let up = step == DyckStep::Up;
            entries[next] = Entry { parent: current, depth: depth + 1, ..Entry::default() };
            current = select_unpredictable(up, next as u32, entries[current as usize].parent);
            (next, depth) = (next + usize::from(up), depth + 2 * u32::from(up) - 1);
        }
        outline.nodes.truncate(nodes);
    }

    fn joint(&self, at: usize) -> (usize, Joint) {
        let ups = up_steps(&self.as_slice()[..at]);
        (ups + 1, Joint::Path((2 * ups - at) as u32))
    }
}

impl PreorderCode for DegreeSequence {
    fn outline(&self, same: usize, outline: &mut Outline) {
        let degrees = self.as_slice();
        outline.read_needs(same, degrees.len(), |node| degrees[node], |_| 1);
    }

    fn joint(&self, at: usize) -> (usize, Joint) {
        (at, Joint::Slots)
    }
}

impl PreorderCode for ESequence {
    fn outline(&self, same: usize, outline: &mut Outline) {
        let leaves = self.as_slice();
        outline.read_needs(same, leaves.len(), |node| leaves[node], |node| leaves[node].max(1));
    }

    fn joint(&self, at: usize) -> (usize, Joint) {
        (at, Joint::Rows)
    }
}

impl PreorderCode for XSequence {
    const BRANCHING: Branching = Branching::Uniform;

    fn outline(&self, same: usize, outline: &mut Outline) {
        let (x, arity) = (self.as_slice(), self.arity().unwrap_or(0) as u32);
        let degree = |node| x.get(node).map_or(0, |&internal| u32::from(internal) * arity);
        outline.read_needs(same, x.len() + 1, degree, |_| 1);
    }

    fn joint(&self, at: usize) -> (usize, Joint) {
        (at, Joint::Slots)
    }
}

impl PreorderCode for SizeSequence {
    const BRANCHING: Branching = Branching::Uniform;

    fn outline(&self, same: usize, outline: &mut Outline) {
        let (sizes, arity) = (self.as_slice(), self.arity().unwrap_or(0) as u32);
        outline.read_needs(same, sizes.len(), |node| u32::from(sizes[node] > 0) * arity, |_| 1);
    }

    fn joint(&self, at: usize) -> (usize, Joint) {
        (at, Joint::Slots)
    }
}

impl PreorderCode for LmrCode {
    const BRANCHING: Branching = Branching::Neuronal;

    fn outline(&self, same: usize, outline: &mut Outline) {
        let sides = self.as_slice();
        let room_after = |node, _| u32::from(sides[node] != Side::Right);
        outline.read_rows(same, sides.len(), |node| sides[node] == Side::Left, room_after);
    }

    fn joint(&self, at: usize) -> (usize, Joint) {
        (at, Joint::Rows)
    }
}
