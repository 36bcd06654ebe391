//! Lattice paths.

use std::iter;

use crate::MAX_SIZE;
use crate::svg::{Colour, Outline, Svg};
use crate::text::Marks;
use crate::tile::Tile;

/// One step of a lattice path. Each goes one unit to the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// One unit up.
    Up,
    /// One unit down.
    Down,
    /// Neither up nor down.
    Horizontal,
    /// The second kind of level step, in a 2-Motzkin path: `‗` in text, and dotted in SVG.
    MarkedHorizontal,
}

#[derive(Clone, Debug)]
pub(crate) struct Path {
    steps: Vec<Step>,
}

impl Path {
    /// Stops reading at a length that is already too large to render.
    pub(crate) fn new(steps: impl IntoIterator<Item = Step>) -> Self {
        Self { steps: steps.into_iter().take(MAX_SIZE).collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.steps.len()
    }

    /// How far each vertex lies below the highest one. The first is on the axis.
    fn depths(&self) -> Vec<usize> {
        let climb = |height: &mut isize, step: &Step| {
            *height += isize::from(*step == Step::Up) - isize::from(*step == Step::Down);
            Some(*height)
        };
        let heights = iter::once(0).chain(self.steps.iter().scan(0, climb));
        let top = heights.clone().max().unwrap_or(0);
        heights.map(|height| top.abs_diff(height)).collect()
    }

    /// Row r lies between depths r - 1 and r, so that a level step is the foot of a cell.
    pub(crate) fn text(&self) -> Tile<Marks> {
        let depths = self.depths();
        let axis = depths[0];
        let mut marks = vec![];
        for (x, (step, &depth)) in self.steps.iter().zip(&depths).enumerate() {
            let (row, character) = match step {
                Step::Up => (depth, '╱'),
                Step::Down => (depth + 1, '╲'),
                Step::Horizontal => (depth, '_'),
                Step::MarkedHorizontal => (depth, '‗'),
            };
            marks.push((x, row, character));
            marks.extend((row > axis).then_some((x, axis, '.')));
        }
        marks.extend(self.steps.is_empty().then_some((0, axis, '.')));

        let top = marks.iter().map(|mark| mark.1).min().unwrap_or(0);
        let bottom = marks.iter().map(|mark| mark.1).max().unwrap_or(0);
        let mut content = Marks::default();
        marks.into_iter().for_each(|(x, row, character)| content.put(x, row - top, character));
        Tile { width: self.len().max(1), height: bottom - top + 1, baseline: axis - top, content }
    }

    pub(crate) fn svg(&self) -> Tile<Svg> {
        const MARGIN: f64 = 3.0;
        let depths = self.depths();
        let (len, axis) = (self.len(), depths[0]);
        let lowest = depths.iter().copied().max().unwrap_or(0);
        // A long path is squeezed across, and down only as far as its height needs.
        let across = (1200.0 / len as f64).clamp(0.02, 13.0);
        let down = (600.0 / lowest as f64).clamp(across, 13.0).min(across.max(3.0));
        let at =
            |x: usize, depth: usize| (MARGIN + x as f64 * across, MARGIN + depth as f64 * down);
        let roomy = across >= 8.0;

        let mut svg = Svg::default();
        let mut grid = Outline::default();
        if roomy {
            (0..=len).for_each(|x| _ = grid.move_to(at(x, 0)).line_to(at(x, lowest)));
            (0..=lowest).for_each(|y| _ = grid.move_to(at(0, y)).line_to(at(len, y)));
        }
        svg.guide(&grid);
        svg.stroke(
            Outline::default().move_to(at(0, axis)).line_to(at(len, axis)),
            Colour::Ink,
            1.0,
        );

        let is_flaw = |x: usize| depths[x].max(depths[x + 1]) > axis;
        let width = if roomy { 2.0 } else { 1.0 };
        for (below, colour) in [(false, Colour::Blue), (true, Colour::Orange)] {
            let [mut area, mut solid, mut marked] = <[Outline; 3]>::default();
            let side: Vec<usize> = (0..len).filter(|&x| is_flaw(x) == below).collect();
            for run in side.chunk_by(|a, b| a + 1 == *b) {
                let (start, end) = (run[0], run[0] + run.len());
                area.move_to(at(start, axis));
                (start..=end).for_each(|x| _ = area.line_to(at(x, depths[x])));
                area.line_to(at(end, axis));

                let is_marked = |x: usize| self.steps[x] == Step::MarkedHorizontal;
                for piece in run.chunk_by(|&a, &b| is_marked(a) == is_marked(b)) {
                    let line = if is_marked(piece[0]) { &mut marked } else { &mut solid };
                    line.move_to(at(piece[0], depths[piece[0]]));
                    piece.iter().for_each(|x| _ = line.line_to(at(x + 1, depths[x + 1])));
                }
            }
            svg.shade(&area, colour);
            svg.stroke(&solid, colour, width);
            svg.dash(&marked, Colour::Orange, width * 1.25);
        }
        if roomy {
            for (x, &depth) in depths.iter().enumerate() {
                svg.dot(
                    at(x, depth),
                    2.2,
                    if depth > axis { Colour::Orange } else { Colour::Blue },
                );
            }
        }

        let (right, bottom) = at(len, lowest);
        Tile {
            width: (right + MARGIN).ceil() as usize,
            height: (bottom + MARGIN).ceil() as usize,
            baseline: at(0, axis).1 as usize,
            content: svg,
        }
    }
}
