//! Trees that grow to the right: phylograms and cladograms.
//!
//! Each leaf has a row of its own, and so has each inner node with a label, between those of its
//! children. To the right of such a node its row is empty, so labels never meet anything, however
//! short the branches are.

use arborank_objects::Node;

use super::{StyledTree, inherit};
use crate::svg::{Anchor, Colour, FONT, Outline, SMALL_FONT, Svg, text_width};
use crate::text::Marks;
use crate::tile::Tile;

/// The height of each node by preorder index, and the total, given the height of each kind of row.
fn rows(tree: &StyledTree, leaf: usize, inner: usize) -> (Vec<usize>, usize) {
    let has_row = |node: Node<'_>| node.is_leaf() || tree.label(node).is_some();
    let (mut ys, mut bottom) = (vec![0; tree.shape.node_count()], 0);
    let mut add_row = |ys: &mut [usize], node: Node<'_>, height: usize| {
        ys[node.index()] = bottom + height / 2;
        bottom += height;
    };
    // How many children of each node are done.
    let mut done = vec![0; ys.len()];
    for node in tree.shape.postorder() {
        match node.first_child().zip(node.last_child()) {
            None => add_row(&mut ys, node, leaf),
            Some(_) if has_row(node) => {}
            Some((first, last)) => ys[node.index()] = ys[first.index()].midpoint(ys[last.index()]),
        }
        if let Some(parent) = node.parent().filter(|&parent| has_row(parent)) {
            done[parent.index()] += 1;
            if done[parent.index()] == parent.degree().div_ceil(2) {
                add_row(&mut ys, parent, inner);
            }
        }
    }
    (ys, bottom)
}

/// The distance of each node from the root, by preorder index, and the greatest of them.
/// Without branch lengths the leaves line up, and each node is one step before its tallest child.
fn distances(tree: &StyledTree) -> (Vec<f64>, f64) {
    let distances = if tree.lengths.is_empty() {
        let mut heights = vec![0.0_f64; tree.shape.node_count()];
        for node in tree.shape.preorder().rev() {
            let above = node.children().map(|child| heights[child.index()] + 1.0);
            heights[node.index()] = above.fold(0.0, f64::max);
        }
        heights.iter().map(|height| heights[0] - height).collect()
    } else {
        inherit(&tree.shape, 0.0, |node, parent| parent + tree.lengths[node.index()])
    };
    let farthest = distances.iter().copied().fold(0.0, f64::max);
    (distances, farthest)
}

/// A round length of about a fifth of `farthest`, and its text.
fn scale_bar(farthest: f64) -> (f64, String) {
    let fifth = format!("{:e}", farthest / 5.0);
    let digit = match fifth.as_bytes()[0] {
        b'1' => 1,
        b'2'..=b'4' => 2,
        _ => 5,
    };
    let scientific = format!("{digit}e{}", fifth.split('e').next_back().unwrap_or("0"));
    let length: f64 = scientific.parse().unwrap_or(farthest);
    (length, if (1e-5..1e6).contains(&length) { length.to_string() } else { scientific })
}

/// The top and bottom of the bar that joins an inner node to its children.
fn bar(node: Node<'_>, ys: &[usize]) -> Option<(usize, usize)> {
    let (first, last) = node.first_child().zip(node.last_child())?;
    Some((ys[first.index()], ys[last.index()].max(ys[node.index()])))
}

pub(super) fn text(tree: &StyledTree) -> Tile<Marks> {
    let (ys, mut height) = rows(tree, 1, 1);
    let (distances, farthest) = distances(tree);
    let scale = if tree.lengths.is_empty() { 2.0 } else { 48.0 / farthest };
    // A branch takes at least one column, or its fork could not be seen.
    let xs = inherit(&tree.shape, 1, |node, parent| {
        let x = 1 + (distances[node.index()] * scale).round() as usize;
        (x - usize::from(node.is_leaf())).max(parent + 1)
    });

    let (mut marks, mut width) = (Marks::default(), 0);
    for node in tree.shape.preorder() {
        let (x, y) = (xs[node.index()], ys[node.index()]);
        marks.across(y, node.parent().map_or(0, |parent| xs[parent.index()]), x);
        if let Some((top, bottom)) = bar(node, &ys) {
            marks.down(x, top, bottom);
        }
        let end = match tree.label(node) {
            Some(label) => {
                marks.write(x + 2, y, label.text());
                x + 2 + label.width()
            }
            None if node.is_leaf() => {
                marks.put(x + 1, y, '○');
                x + 2
            }
            None => {
                // With one child, the node would be a plain piece of line.
                (node.degree() == 1).then(|| marks.put(x, y, '●'));
                x + 1
            }
        };
        width = width.max(end);
    }
    if !tree.lengths.is_empty() {
        let (length, text) = scale_bar(farthest);
        let end = 1 + (length * scale).round() as usize;
        marks.write(1, height + 1, &format!("├{}┤ {text}", "─".repeat(end - 2)));
        (width, height) = (width.max(end + 2 + text.len()), height + 2);
    }
    Tile { width, height, baseline: 0, content: marks }
}

pub(super) fn svg(tree: &StyledTree) -> Tile<Svg> {
    const STEM: f64 = 8.0;
    let (ys, mut height) = rows(tree, 16, 12);
    let (distances, farthest) = distances(tree);
    let scale = match tree.lengths.is_empty() {
        true => (600.0 / farthest).clamp(6.0, 18.0),
        false => (30.0 * tree.shape.leaf_count() as f64).clamp(240.0, 640.0) / farthest,
    };
    let x = |node: Node<'_>| 1.0 + STEM + distances[node.index()] * scale;

    let mut branches = Outline::default();
    for node in tree.shape.preorder() {
        let y = ys[node.index()] as f64;
        branches.move_to((node.parent().map_or(1.0, x), y)).line_to((x(node), y));
        if let Some((top, bottom)) = bar(node, &ys) {
            branches.move_to((x(node), top as f64)).line_to((x(node), bottom as f64));
        }
    }
    let mut svg = Svg::default();
    svg.stroke(&branches, Colour::Blue, 1.5);

    let mut width = 0.0_f64;
    let mut write = |svg: &mut Svg, (x, y): (f64, f64), font, colour, text: &str, columns| {
        svg.text((x, y), Anchor::Start, font, colour, text);
        width = width.max(x + text_width(columns, font));
    };
    for node in tree.shape.preorder() {
        let (x, y) = (x(node), ys[node.index()] as f64);
        if node.is_leaf() {
            svg.dot((x, y), 2.75, Colour::Green);
        } else if node.degree() == 1 {
            svg.dot((x, y), 2.25, Colour::Blue);
        }
        if let Some(label) = tree.label(node) {
            let (gap, font, colour) = match node.is_leaf() {
                true => (7.0, FONT, Colour::Ink),
                false => (4.0, SMALL_FONT, Colour::Orange),
            };
            write(&mut svg, (x + gap, y), font, colour, label.text(), label.width());
        }
    }
    if !tree.lengths.is_empty() {
        let (length, text) = scale_bar(farthest);
        let (left, right, y) = (1.0 + STEM, 1.0 + STEM + length * scale, height as f64 + 14.0);
        let mut rule = Outline::default();
        rule.move_to((left, y)).line_to((right, y));
        [left, right]
            .into_iter()
            .for_each(|x| _ = rule.move_to((x, y - 3.0)).line_to((x, y + 3.0)));
        svg.stroke(&rule, Colour::Ink, 1.0);
        write(&mut svg, (right + 6.0, y), SMALL_FONT, Colour::Ink, &text, text.len());
        height += 22;
    }
    let width = width.max(1.0 + STEM + farthest * scale + 4.0).ceil() as usize;
    Tile { width, height, baseline: 0, content: svg }
}
