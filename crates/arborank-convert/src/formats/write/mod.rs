//! Writing any format from an [`Outline`], without allocating once the buffers have grown.
//!
//! Half of the formats give each node one token ([`tokens`]), and a listing prints those by blocks
//! ([`cut`]). The others are written a tree at a time.

mod cut;
mod lines;
mod outline;
mod partitions;
mod tokens;

use std::cell::Cell;
use std::iter;

use arborank_core::engine::{Letter, Symbol};
use arborank_core::limits::MAX_CODE_LENGTH;
use arborank_lmr::{PathLines, Side};
use arborank_objects::Tree;
use arborank_phat::PaddedLeaf;

use self::partitions::BlockWriter;
use self::tokens::{Measure, Place, Tokens};
use crate::Format;

pub use lines::TreeLines;
pub use outline::{Branching, Joint, Outline, PreorderCode};

/// A thread keeps the room for trees up to this size, which is some megabytes at most.
const MAX_NODES_IN_KEPT_ROOM: usize = 1000;

/// Appends a tree's text and returns `true`, unless the format cannot hold the tree.
pub(super) fn write_tree(format: Format, tree: &Tree, out: &mut Vec<u8>) -> bool {
    thread_local! {
        /// Allocating its room anew would take longer than writing a small tree.
        static ROOM: Cell<Option<Box<(Writer, Outline)>>> = const { Cell::new(None) };
    }
    let mut room = ROOM.try_with(Cell::take).ok().flatten().unwrap_or_default();
    let (writer, outline) = &mut *room;
    outline.read_tree(tree);
    let is_written = writer.write(format, outline, Branching::Any, out);
    if tree.node_count() <= MAX_NODES_IN_KEPT_ROOM {
        _ = ROOM.try_with(|kept| kept.set(Some(room)));
    }
    is_written
}

impl Branching {
    /// Whether a format that asks for some branching holds every tree with this one.
    fn suits(self, format: Format) -> bool {
        match format {
            Format::X | Format::Z | Format::P | Format::Sizes | Format::KPerm => {
                self == Self::Uniform
            }
            Format::Lmr | Format::SchroederPath => self != Self::Any,
            _ => true,
        }
    }

    /// The most that can be said of a tree with these degrees.
    fn of(degrees: &[u32]) -> Self {
        if degrees.contains(&1) {
            Self::Any
        } else if degrees.iter().all(|&degree| degree == 0 || degree == degrees[0]) {
            Self::Uniform
        } else {
            Self::Neuronal
        }
    }
}

/// The room that the formats are worked out in.
#[derive(Debug, Default)]
struct Writer {
    values: Vec<u32>,
    numbers: Vec<u32>,
    steps: Vec<bool>,
    padded: Vec<PaddedLeaf>,
    blocks: BlockWriter,
}

impl Writer {
    /// Appends the text of a tree that has at least the `known` branching, and returns `true`, unless
    /// the format cannot hold the tree.
    fn write(
        &mut self,
        format: Format,
        tree: &Outline,
        known: Branching,
        out: &mut Vec<u8>,
    ) -> bool {
        if !known.suits(format) && !Branching::of(self.measure(Measure::Degree, tree)).suits(format)
        {
            return false;
        }
        if let Some(tokens) = Tokens::of(format) {
            tokens.spell(self.measure(tokens.measure, tree), Place::WHOLE, out);
            return true;
        }
        match format {
            Format::PHat => return self.phat(tree, out),
            Format::Motzkin2 | Format::Motzkin2Rec if tree.nodes.len() == 1 => return false,
            Format::Motzkin2 => {
                let pairs = dyck_word(tree, &mut self.steps)[1..].as_chunks().0;
                out.extend(pairs.iter().map(|&pair| motzkin_letter(pair)));
            }
            Format::Motzkin2Rec => {
                let sides = self.measure(Measure::Side, tree);
                out.extend(
                    (1..sides.len() - 1).map(|node| motzkin_letter(links(tree, sides, node))),
                );
            }
            Format::SchroederPath => {
                let sides = &self.measure(Measure::Side, tree)[1..];
                PathLines::write_steps(sides.iter().map(|&side| Side::at(side as usize)), 0, out);
            }
            Format::Rs => self.rs(tree, out),
            Format::Binary => self.binary(tree, out),
            Format::Matching | Format::Partition | Format::PartitionArcs => {
                self.partition(format, tree, out);
            }
            _ => u32::write(self.numbers(format, tree), false, out),
        }
        true
    }

    fn measure(&mut self, measure: Measure, tree: &Outline) -> &[u32] {
        measure.take(tree, &mut self.values);
        &self.values
    }

    /// The formats that are a list of numbers, but not one for each node.
    fn numbers(&mut self, format: Format, tree: &Outline) -> &[u32] {
        let (nodes, Self { values, numbers, .. }) = (&tree.nodes[..], self);
        numbers.resize(nodes.len(), 0);
        let numbers = &mut numbers[..];
        if let Format::Perm231 | Format::Perm312 = format {
            Measure::Size.take(tree, values);
            for (node, (entry, size)) in (0..).zip(nodes.iter().zip(&*values)).skip(1) {
                let postorder = node + size - entry.depth;
                let (at, number) =
                    if format == Format::Perm231 { (node, postorder) } else { (postorder, node) };
                numbers[at as usize] = number;
            }
            return &numbers[1..];
        }
        Measure::Branches.take(tree, values);
        let mut internal = 0;
        if format == Format::KPerm {
            // A node's value becomes the label of its next child.
            let arity = (nodes.len() as u32 - 1) / values.iter().sum::<u32>().max(1);
            for value in values.iter_mut() {
                internal += *value;
                *value = 1 + arity * internal;
            }
            numbers[0] = 1;
            for (label, entry) in numbers.iter_mut().zip(nodes).skip(1) {
                *label = values[entry.parent as usize];
                values[entry.parent as usize] -= 1;
            }
            return numbers;
        }
        // Every node writes the next number, but only an internal node keeps it in z, and a leaf in p.
        let mut kept = 0;
        for (position, &branches) in (1..).zip(&*values) {
            internal += branches;
            let (number, keeps) =
                if format == Format::Z { (position, branches) } else { (internal, 1 - branches) };
            numbers[kept] = number;
            kept += keeps as usize;
        }
        &numbers[..kept]
    }

    fn phat(&mut self, tree: &Outline, out: &mut Vec<u8>) -> bool {
        Measure::Degree.take(tree, &mut self.values);
        let degrees = &self.values[..self.values.len() - 1];
        let internal = degrees.iter().filter(|&&degree| degree > 0).count();
        let (leaves, mut level) = (tree.nodes.len() - internal, 0);
        if (leaves == 1 && internal > 0) || internal.saturating_mul(leaves - 1) > MAX_CODE_LENGTH {
            return false;
        }
        self.padded.clear();
        for &degree in degrees {
            level += degree.min(1);
            let copies = if degree == 0 { 1 } else { leaves - degree as usize };
            self.padded.extend(iter::repeat_n(PaddedLeaf::new(level, degree > 0), copies));
        }
        PaddedLeaf::write(&self.padded, false, out);
        true
    }

    fn rs(&mut self, tree: &Outline, out: &mut Vec<u8>) {
        Measure::Degree.take(tree, &mut self.values);
        let degrees = &self.values[..self.values.len() - 1];
        let internal = degrees.iter().filter(|&&degree| degree > 0).count();
        let (leaves, mut level) = ((tree.nodes.len() - internal) as u32, 0);
        self.numbers.clear();
        self.numbers.resize(2 * internal, 0);
        let (all, padding) = self.numbers.split_at_mut(internal);
        for &degree in degrees {
            level += usize::from(degree > 0);
            let added = (leaves - degree) * u32::from(degree > 0);
            all[level - 1] += added + u32::from(degree == 0);
            padding[level - 1] += added;
        }
        u32::write(all, false, out);
        out.extend(b" / ");
        u32::write(padding, false, out);
    }

    /// A node opens a bracket, and a comma follows its descendants. All other bytes close brackets.
    fn binary(&mut self, tree: &Outline, out: &mut Vec<u8>) {
        Measure::Size.take(tree, &mut self.values);
        let start = out.len();
        out.resize(start + 3 * (tree.nodes.len() - 1), b')');
        // A node's value, its size at first, becomes the offset of its next child.
        let (text, values) = (&mut out[start..], &mut self.values[..]);
        values[0] = 0;
        for (node, entry) in tree.nodes.iter().enumerate().skip(1) {
            let open = values[entry.parent as usize];
            let comma = open + 3 * values[node] - 2;
            (text[open as usize], text[comma as usize]) = (b'(', b',');
            (values[node], values[entry.parent as usize]) = (open + 1, comma + 1);
        }
        out.push(b';');
    }

    fn partition(&mut self, format: Format, tree: &Outline, out: &mut Vec<u8>) {
        let Self { values, steps, blocks, .. } = self;
        if format == Format::Matching {
            Measure::Size.take(tree, values);
            let pairs = (0..).zip(tree.nodes.iter().zip(&*values)).skip(1);
            let pair = |(node, (entry, size)): (u32, (&outline::Entry, &u32))| {
                [2 * node - entry.depth, 2 * (node + size) - entry.depth - 1]
            };
            blocks.write_pairs(pairs.map(pair), out);
        } else if format == Format::Partition {
            // A run of `d` leaves a leaf and each ancestor that it climbs to through last children.
            Measure::Side.take(tree, values);
            let mark = |node: usize| {
                let [has_sibling, has_child] = links(tree, values, node);
                [has_sibling | (tree.nodes[node].depth == 1), !has_child]
            };
            blocks.write(tree.nodes.len() - 1, mark, out);
        } else {
            let pairs = dyck_word(tree, steps).as_chunks::<2>().0;
            blocks.write(
                pairs.len(),
                |element| [pairs[element - 1][0], !pairs[element - 1][1]],
                out,
            );
        }
    }
}

/// The tree's Dyck word, with `true` for up.
fn dyck_word<'a>(tree: &Outline, steps: &'a mut Vec<bool>) -> &'a [bool] {
    steps.clear();
    steps.resize(2 * tree.nodes.len() - 2, false);
    for (node, entry) in tree.nodes.iter().enumerate().skip(1) {
        steps[2 * node - 1 - entry.depth as usize] = true;
    }
    steps
}

/// Whether a node other than the root has a next sibling, and whether it has a child.
#[inline]
fn links(tree: &Outline, sides: &[u32], node: usize) -> [bool; 2] {
    let is_first = tree.nodes[node].parent as usize + 1 == node;
    let has_child = tree.nodes.get(node + 1).is_some_and(|next| next.parent as usize == node);
    [sides[node] + u32::from(is_first) == 1, has_child]
}

#[inline]
fn motzkin_letter([first, second]: [bool; 2]) -> u8 {
    b"dbau"[2 * usize::from(first) + usize::from(second)]
}
