//! The columns of several tables, side by side in the lanes of a vector.

use std::array::from_fn;
use std::ops::Range;

use super::forest::Forest;

/// Every 64-bit processor has vectors of this many scores.
pub(super) const LANES: usize = 8;

pub(super) type Scores = [i16; LANES];

/// A column that stands for an inner node. Its places are indices into a row of flattened vectors.
pub(super) struct Inner {
    pub(super) place: u32,
    /// The column before the node's subtree.
    before: u32,
    pub(super) node: u32,
}

/// Some spans of a forest. Each takes a column for the empty forest and one for each node, one after
/// another in one lane.
pub(super) struct Strip {
    /// All ones in the columns of nodes, so that a running maximum ends with its span.
    within: Vec<Scores>,
    /// In the column of a leaf, what any match with it scores, and its label.
    leaf_scores: Vec<Scores>,
    leaf_labels: Vec<Scores>,
    pub(super) inner: Vec<Inner>,
    /// The inner nodes that start where their span does, each with its place.
    pub(super) on_paths: Vec<(u32, u32)>,
    /// The place of the last column of the last span.
    pub(super) last: usize,
}

impl Strip {
    /// Takes from the front of `spans` as many as fit in lanes that just hold the whole forest.
    pub(super) fn new(forest: &Forest, spans: &mut &[Range<usize>], any: i16) -> Self {
        let (mut filled, mut placed) = ([0; LANES], Vec::new());
        while let Some(span) = spans.first()
            && let Some(lane) = filled.iter().position(|&used| used + span.len() <= forest.len())
        {
            placed.push((span, filled[lane] * LANES + lane));
            filled[lane] += span.len() + 1;
            *spans = &spans[1..];
        }
        let zeros = || vec![[0; LANES]; filled.into_iter().max().unwrap_or(0)];
        let (within, leaf_scores, leaf_labels) = (zeros(), zeros(), zeros());
        let (inner, on_paths) = (Vec::with_capacity(2 * forest.len()), Vec::new());
        let mut strip = Self { within, leaf_scores, leaf_labels, inner, on_paths, last: 0 };
        for (span, start) in placed {
            let place_after = |nodes: usize| start + (nodes - span.start) * LANES;
            for node in span.clone() {
                let place = place_after(node + 1);
                strip.within.as_flattened_mut()[place] = !0;
                if forest.is_leaf(node) {
                    strip.leaf_scores.as_flattened_mut()[place] = any;
                    strip.leaf_labels.as_flattened_mut()[place] = forest.labels[node] as i16;
                    continue;
                }
                let (place, before) = (place as u32, place_after(forest.first(node)) as u32);
                strip.inner.push(Inner { place, before, node: node as u32 });
                if forest.first(node) == span.start {
                    strip.on_paths.push((place, node as u32));
                }
            }
            strip.last = place_after(span.end);
        }
        strip
    }

    /// The number of vectors in a row.
    pub(super) fn len(&self) -> usize {
        self.within.len()
    }

    /// Adds a node that is best matched with a leaf, and that nothing in the row is below.
    #[inline(always)]
    pub(super) fn add_leaf(&self, row: &mut [Scores], label: i16, bonus: i16) {
        let (mut left, mut diagonal) = ([0; LANES], [0; LANES]);
        let columns = self.within.iter().zip(&self.leaf_scores).zip(&self.leaf_labels);
        for (cell, ((&within, &score), &labels)) in row.iter_mut().zip(columns) {
            let matched = add(add(diagonal, score), bonuses(labels, label, bonus));
            diagonal = *cell;
            left = best([diagonal, matched, left], within);
            *cell = left;
        }
    }

    /// Sets each leaf's column to the score of its match with a node.
    pub(super) fn match_leaves(&self, matches: &mut [Scores], label: i16, bonus: i16) {
        for (cell, (&score, &labels)) in
            matches.iter_mut().zip(self.leaf_scores.iter().zip(&self.leaf_labels))
        {
            *cell = add(score, bonuses(labels, label, bonus));
        }
    }

    /// Sets each column of `before` to what `row` has just before that column's subtree.
    pub(super) fn look_back(&self, row: &[Scores], before: &mut [Scores]) {
        before[1..].copy_from_slice(&row[..row.len() - 1]);
        let (from, to) = (row.as_flattened(), before.as_flattened_mut());
        self.inner
            .iter()
            .for_each(|column| to[column.place as usize] = from[column.before as usize]);
    }

    /// Adds any node. For each column, `before` has the score of all that is before the two subtrees,
    /// and `matches` that of matching those.
    #[inline(always)]
    pub(super) fn add_node(&self, row: &mut [Scores], before: &[Scores], matches: &[Scores]) {
        let mut left = [0; LANES];
        for ((cell, &within), (&before, &own)) in
            row.iter_mut().zip(&self.within).zip(before.iter().zip(matches))
        {
            left = best([*cell, add(before, own), left], within);
            *cell = left;
        }
    }
}

#[inline(always)]
fn add(a: Scores, b: Scores) -> Scores {
    from_fn(|lane| a[lane].wrapping_add(b[lane]))
}

#[inline(always)]
fn bonuses(labels: Scores, label: i16, bonus: i16) -> Scores {
    from_fn(|lane| if labels[lane] == label { bonus } else { 0 })
}

#[inline(always)]
fn best([a, b, c]: [Scores; 3], within: Scores) -> Scores {
    from_fn(|lane| a[lane].max(b[lane]).max(c[lane]) & within[lane])
}
