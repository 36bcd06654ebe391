//! Tree edit distance, as the best score of matching nodes in a way that keeps ancestors and order.
//!
//! The recurrence is that of Zhang and Shasha (1989). For a *span* of each forest, a table has the best
//! score of the first i nodes of one with the first j of the other, in postorder:
//!
//! ```text
//! S[i][j] = max(S[i − 1][j], S[i][j − 1], S[before i's subtree][before j's subtree] + M[i][j])
//! ```
//!
//! `M[i][j]` is the best score of the two subtrees with their roots matched. It comes from the table
//! whose spans start where the subtrees do.
//!
//! Each cell needs the one to its left, so a row cannot be vectorised. But a row of every table for
//! one span of the first forest can be done at once, with the spans of the second in the lanes of a
//! [`Strip`]. A leaf, which most nodes of an RNA are, then needs nothing but the row above.

mod forest;
mod strip;

use std::mem;
use std::ops::Range;

pub(crate) use forest::Forest;
use strip::{LANES, Strip};

use crate::DistanceError;

const MAX_CELLS: u64 = 1 << 40;
const MAX_BYTES: u64 = 1 << 31;
/// The most vectors of `M` that are kept in the order of a strip. Other rows are made for each table.
const MAX_KEPT: usize = 4 << 20;

/// What a match scores.
#[derive(Clone, Copy)]
pub(crate) struct Scores {
    /// Of any two nodes.
    pub(crate) any: i16,
    /// What it adds if they have one label.
    pub(crate) bonus: i16,
    /// A bound on the whole score, of which each node of the smaller forest takes at least 2.
    pub(crate) most: usize,
}

/// A forest, with its spans and the number of nodes in all of them.
struct Spanned {
    forest: Forest,
    spans: Vec<Range<usize>>,
    nodes: u64,
}

impl From<Forest> for Spanned {
    fn from(forest: Forest) -> Self {
        let spans = forest.spans();
        Self { nodes: spans.iter().map(|span| span.len() as u64).sum(), forest, spans }
    }
}

impl Scores {
    pub(crate) fn best_match(self, mut forests: [Forest; 2]) -> Result<usize, DistanceError> {
        within("the size of the smaller", self.most as u64 / 2, i16::MAX as u64 / 2)?;
        if forests.iter().any(|forest| forest.len() == 0) {
            return Ok(0);
        }
        keep_shared_labels(&mut forests);
        let cells = |[one, other]: &[Spanned; 2]| one.nodes.saturating_mul(other.nodes);
        // Spans follow first children. In a tree that leans right, those of its mirror image are fewer.
        let mirrored = forests.each_ref().map(|forest| Spanned::from(forest.mirrored()));
        let spanned = forests.map(Spanned::from);
        let mut pair = if cells(&mirrored) < cells(&spanned) { mirrored } else { spanned };
        within("the number of steps", cells(&pair), MAX_CELLS)?;
        // The one with more columns fills the lanes better.
        if pair[0].nodes > pair[1].nodes {
            pair.swap(0, 1);
        }
        let [rows, columns] = &pair;
        let mut tables = Tables::new(self, &rows.forest, &columns.forest)?;
        let (mut spans, mut score) = (&columns.spans[..], 0);
        while !spans.is_empty() {
            let strip = Strip::new(&columns.forest, &mut spans, self.any);
            tables.begin(&strip);
            rows.spans.iter().for_each(|span| score = tables.fill(span.clone(), &strip));
        }
        Ok(score as usize)
    }
}

fn within(quantity: &'static str, value: u64, limit: u64) -> Result<(), DistanceError> {
    if value <= limit { Ok(()) } else { Err(DistanceError::TooLarge { quantity, value, limit }) }
}

/// Numbers the labels that both forests have from 1, so that they fit in a lane, and drops the others.
fn keep_shared_labels([one, other]: &mut [Forest; 2]) {
    let largest = one.labels.iter().chain(&other.labels).max().copied().unwrap_or(0);
    let (mut is_in_one, mut numbers) =
        (vec![false; largest as usize + 1], vec![0; largest as usize + 1]);
    one.labels.iter().for_each(|&label| is_in_one[label as usize] = label != Forest::UNLIKE_ANY);
    let mut count = 0;
    for &label in &other.labels {
        if mem::take(&mut is_in_one[label as usize]) {
            count += 1;
            numbers[label as usize] = count;
        }
    }
    one.labels
        .iter_mut()
        .chain(&mut other.labels)
        .for_each(|label| *label = numbers[*label as usize]);
}

/// All that is kept from one table to the next.
struct Tables<'a> {
    scores: Scores,
    rows: &'a Forest,
    columns: &'a Forest,
    /// See [`Forest::ends`].
    ends: Vec<u32>,
    /// For each label, whether an inner node of the columns has it.
    is_inner_label: Vec<bool>,
    /// `M` for each row and each inner column, less the score of the roots' own match. That of a leaf
    /// stays 0.
    below: Vec<i16>,
    row: Vec<strip::Scores>,
    /// The rows before the subtrees that are open, back to back.
    saved: Vec<strip::Scores>,
    /// In each column, the score of all that is before its subtree and the row's. It is that of the
    /// row whose subtree starts at `before_first`, and so serves a whole stem.
    before: Vec<strip::Scores>,
    before_first: usize,
    /// Rows of `M` in the order of the strip, back to back. The first is for any node that has no other.
    matches: Vec<strip::Scores>,
    /// For each node, the index of its row there.
    kept: Vec<u32>,
}

impl<'a> Tables<'a> {
    fn new(scores: Scores, rows: &'a Forest, columns: &'a Forest) -> Result<Self, DistanceError> {
        let ends = rows.ends();
        let (mut open, mut deepest) = (Vec::new(), 0);
        for (node, &end) in (0..).zip(&ends).filter(|(_, end)| **end > 0) {
            while open.pop_if(|end| *end <= node).is_some() {}
            open.push(end);
            deepest = deepest.max(open.len());
        }
        // A strip itself takes as much as a dozen rows.
        let width = columns.len() as u64 + 1;
        let kept = (width * rows.len() as u64).min(MAX_KEPT as u64);
        let cells = width * (rows.len() + LANES * (deepest + 12)) as u64 + LANES as u64 * kept;
        within("the number of bytes", 2 * cells, MAX_BYTES)?;
        #[cfg(feature = "_work")]
        arborank_work::memory::check_room(2 * cells)
            .map_err(|shortage| DistanceError::OutOfMemory { bytes: shortage.bytes })?;

        let mut is_inner_label = vec![false; rows.len().min(columns.len()) + 1];
        for node in (0..columns.len()).filter(|&node| !columns.is_leaf(node)) {
            is_inner_label[columns.labels[node] as usize] = true;
        }
        let (below, [row, saved, before, matches]) =
            (vec![0; rows.len() * columns.len()], Default::default());
        let (before_first, kept) = (0, vec![0; rows.len()]);
        Ok(Self {
            scores,
            rows,
            columns,
            ends,
            is_inner_label,
            below,
            row,
            saved,
            before,
            before_first,
            matches,
            kept,
        })
    }

    /// Makes room for the rows of another strip.
    fn begin(&mut self, strip: &Strip) {
        let inner = (0..self.rows.len()).filter(|&node| !self.rows.is_leaf(node));
        let mut count = 0;
        for node in inner {
            let fits = (count + 1) * strip.len() <= MAX_KEPT;
            count += usize::from(fits);
            self.kept[node] = if fits { count as u32 } else { 0 };
        }
        self.matches.clear();
        self.matches.resize((count + 1) * strip.len(), [0; LANES]);
    }

    /// Fills the tables of one span of rows with all the spans of a strip, and returns the last cell.
    fn fill(&mut self, span: Range<usize>, strip: &Strip) -> i16 {
        #[cfg(feature = "_work")]
        arborank_work::checkpoint(4 * span.len() * strip.len());
        for buffer in [&mut self.row, &mut self.saved, &mut self.before] {
            buffer.clear();
            buffer.resize(strip.len(), [0; LANES]);
        }
        self.before_first = span.start;
        for node in span.clone() {
            let (first, label) = (self.rows.first(node), self.rows.labels[node]);
            let bonus = if label == Forest::UNLIKE_ANY { 0 } else { self.scores.bonus };
            // A leaf that is matched with an inner node could as well take a leaf below that, unless
            // the inner one has its label.
            let is_plain = first == node && (bonus == 0 || !self.is_inner_label[label as usize]);
            let is_last = node + 1 == self.ends[first] as usize;
            let needs_before = first > span.start && !(is_plain && is_last);
            if needs_before && first == node {
                self.saved.extend_from_slice(&self.row);
            }
            if is_plain {
                match bonus {
                    0 => strip.add_leaf(&mut self.row, 0, 0),
                    _ => strip.add_leaf(&mut self.row, label as i16, bonus),
                }
            } else {
                self.add_node(node, first == span.start, bonus, strip);
            }
            if needs_before && is_last {
                self.saved.truncate(self.saved.len() - strip.len());
            }
        }
        self.row.as_flattened()[strip.last]
    }

    fn add_node(&mut self, node: usize, is_on_path: bool, bonus: i16, strip: &Strip) {
        let below = &mut self.below[node * self.columns.len()..][..self.columns.len()];
        if is_on_path {
            // The row above has all that is below this node, against all that is below each column.
            let above = self.row.as_flattened();
            for &(place, column) in &strip.on_paths {
                below[column as usize] = above[place as usize - LANES];
            }
        }
        let (label, labels, kept) =
            (self.rows.labels[node], &self.columns.labels, self.kept[node] as usize);
        let matches = &mut self.matches[kept * strip.len()..][..strip.len()];
        // A node is on the path of the first span that it is in.
        if is_on_path || kept == 0 {
            strip.match_leaves(matches, label as i16, bonus);
            for column in &strip.inner {
                let own =
                    self.scores.any + bonus * i16::from(labels[column.node as usize] == label);
                matches.as_flattened_mut()[column.place as usize] =
                    below[column.node as usize] + own;
            }
        }
        if mem::replace(&mut self.before_first, self.rows.first(node)) != self.before_first {
            strip.look_back(&self.saved[self.saved.len() - strip.len()..], &mut self.before);
        }
        strip.add_node(&mut self.row, &self.before, matches);
    }
}
