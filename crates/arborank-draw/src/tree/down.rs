//! Trees that hang from their root.

use arborank_objects::Node;

use super::{StyledTree, inherit, node_colour, tidy};
use crate::label::Label;
use crate::svg::{Anchor, Colour, FONT, Outline, Svg, text_width};
use crate::text::Marks;
use crate::tile::Tile;

/// A line of nodes for each depth, and a line of branches between them.
pub(super) fn text(tree: &StyledTree) -> Tile<Marks> {
    let width = |node: Node<'_>| tree.label(node).map_or(1, Label::width);
    let reach = |node: Node<'_>| [(width(node) - 1) / 2, width(node) / 2].map(|half| half as i64);
    let (xs, right) = tidy::layout(&tree.shape, 2, reach);
    let ys = inherit(&tree.shape, 0, |_, y| y + 2);

    let mut marks = Marks::default();
    let column = |node: Node<'_>| xs[node.index()] as usize;
    for node in tree.shape.preorder() {
        let (x, y) = (column(node), ys[node.index()]);
        match tree.label(node) {
            Some(label) => marks.write(x - reach(node)[0] as usize, y, label.text()),
            None => marks.put(x, y, if node.is_leaf() { '○' } else { '●' }),
        }
        if let Some((first, last)) = node.first_child().zip(node.last_child()) {
            marks.down(x, y, y + 1);
            marks.across(y + 1, column(first), column(last));
            node.children().for_each(|child| marks.down(column(child), y + 1, y + 2));
        }
    }
    let height = ys.into_iter().max().unwrap_or(0) + 1;
    Tile { width: right as usize + 1, height, baseline: 0, content: marks }
}

const DOT_RADIUS: f64 = 4.0;
const PILL_HEIGHT: f64 = 20.0;
const MARGIN: f64 = DOT_RADIUS + 1.0;

pub(super) fn svg(tree: &StyledTree) -> Tile<Svg> {
    let width = |node: Node<'_>| match tree.label(node) {
        Some(label) => (text_width(label.width(), FONT) + 10.0).max(PILL_HEIGHT),
        None => 2.0 * DOT_RADIUS,
    };
    // The layout is in quarters of a pixel.
    let (xs, right) =
        tidy::layout(&tree.shape, 4 * 10, |node| [(width(node) * 2.0).ceil() as i64; 2]);
    let x = |node: Node<'_>| 1.0 + xs[node.index()] as f64 / 4.0;

    let depths = inherit(&tree.shape, 0, |_, depth| depth + 1);
    let bands = bands(tree, &depths, x);
    let band = |node: Node<'_>| bands[depths[node.index()]];
    // A bare fork sits at the foot of its band, where its edges start.
    let y = |node: Node<'_>| match node.is_leaf() || tree.label(node).is_some() {
        true => band(node).top.midpoint(band(node).bottom),
        false => band(node).bottom,
    };

    let mut edges = Outline::default();
    for (parent, node) in tree.shape.preorder().filter_map(|node| Some((node.parent()?, node))) {
        edges.move_to((x(parent), band(parent).bottom)).line_to((x(node), band(node).top));
        if tree.label(node).is_none() && y(node) > band(node).top {
            edges.line_to((x(node), y(node)));
        }
    }
    let mut svg = Svg::default();
    svg.stroke(&edges, Colour::Ink, 1.5);
    for node in tree.shape.preorder() {
        let (centre, colour) = ((x(node), y(node)), node_colour(node));
        if let Some(label) = tree.label(node) {
            svg.pill(centre, width(node), PILL_HEIGHT, colour);
            svg.text(centre, Anchor::Middle, FONT, colour, label.text());
        } else {
            svg.dot(centre, DOT_RADIUS, colour);
        }
    }
    let height = (bands[bands.len() - 1].bottom + MARGIN).ceil() as usize;
    Tile { width: (right as usize).div_ceil(4) + 2, height, baseline: 0, content: svg }
}

/// The strip that holds the nodes of one depth. It has no height unless one of them has a label.
/// Edges slant only between bands, so none can touch a label.
#[derive(Clone, Copy)]
struct Band {
    top: f64,
    bottom: f64,
}

fn bands(tree: &StyledTree, depths: &[usize], x: impl Fn(Node<'_>) -> f64) -> Vec<Band> {
    // For each depth: its height, and how far across the longest edge into it goes.
    let mut needs = vec![(0.0, 0.0_f64); depths.iter().max().map_or(1, |deepest| deepest + 1)];
    for node in tree.shape.preorder() {
        let (height, run) = &mut needs[depths[node.index()]];
        if tree.label(node).is_some() {
            *height = PILL_HEIGHT;
        }
        *run = run.max(node.parent().map_or(0.0, |parent| (x(node) - x(parent)).abs()));
    }
    let mut bands: Vec<Band> = Vec::with_capacity(needs.len());
    for (height, run) in needs {
        // Long edges get more room, so that they stay clear of each other.
        let drop = (run / 4.0).clamp(22.0 - height / 4.0, 120.0).round();
        let top = bands.last().map_or(MARGIN, |above| above.bottom + drop);
        bands.push(Band { top, bottom: top + height });
    }
    bands
}
