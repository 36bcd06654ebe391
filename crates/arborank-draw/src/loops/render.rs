//! The figure as SVG and as text.

use std::collections::HashSet;

use super::geometry::Point;
use super::labels::Label;
use super::{Bond, Loops};
use crate::Error;
use crate::error::check_cells;
use crate::svg::{Anchor, Colour, Outline, Svg};
use crate::text::Marks;
use crate::tile::Tile;

/// The pixels between two bases, unless the figure would then be larger than `MOST_PIXELS`.
const PITCH: f64 = 15.0;
const MOST_PIXELS: f64 = 2400.0;
/// A hundredth of a pixel, to which coordinates are rounded, must stay a small part of a base.
const LEAST_PITCH: f64 = 1.0;
/// The columns and the lines between two bases: enough that no two share a cell.
const CELLS: Point = (3.0, 1.5);

/// The part of a line that is more than `inset` from its ends.
fn shortened(from: Point, to: Point, inset: [f64; 2]) -> [Point; 2] {
    let length = (to.0 - from.0).hypot(to.1 - from.1);
    [inset[0] / length, 1.0 - inset[1] / length]
        .map(|share| (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)))
}

impl Loops {
    /// The top left corner of all that is drawn, and its size.
    fn bounds(&self, labels: &[Label]) -> (Point, Point) {
        let bases = self.points.iter().map(|&point| (point, (0.6, 0.6)));
        let parts =
            bases.chain(labels.iter().map(|label| (label.centre, (label.extent().0 + 0.5, 0.6))));
        let corners =
            parts.map(|((x, y), (across, down))| [x - across, y - down, x + across, y + down]);
        let all =
            corners.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])]);
        let [left, top, right, bottom] = all.unwrap_or([0.0, 0.0, 1.0, 1.0]);
        ((left, top), (right - left, bottom - top))
    }

    pub(crate) fn svg(&self) -> Tile<Svg> {
        let labels = self.labels();
        let (corner, size) = self.bounds(&labels);
        let pitch = (MOST_PIXELS / size.0.max(size.1)).clamp(LEAST_PITCH, PITCH);
        let pixels = |(x, y): Point| ((x - corner.0) * pitch, (y - corner.1) * pitch);
        // A line stops short of a letter.
        let inset = if self.bases.letters().is_some() { 0.4 } else { 0.0 };
        let lines = |ends: &mut dyn Iterator<Item = (usize, usize)>| {
            let mut outline = Outline::default();
            for (i, j) in ends {
                let [from, to] = shortened(self.points[i], self.points[j], [inset; 2]).map(pixels);
                outline.move_to(from).line_to(to);
            }
            outline
        };
        let bonds = |bond| {
            lines(&mut self.pairs.iter().filter(|pair| pair.2 == bond).map(|&(i, j, _)| (i, j)))
        };

        let mut svg = Svg::default();
        svg.stroke(&bonds(Bond::Knot), Colour::Orange, 0.06 * pitch);
        for strand in &self.strands {
            svg.stroke(
                &lines(&mut strand.clone().skip(1).map(|base| (base - 1, base))),
                Colour::Ink,
                0.06 * pitch,
            );
        }
        svg.stroke(&bonds(Bond::Canonical), Colour::Blue, 0.12 * pitch);
        svg.dash(&bonds(Bond::Other), Colour::Purple, 0.13 * pitch);
        for &(i, j, _) in self.pairs.iter().filter(|pair| pair.2 == Bond::Wobble) {
            let (a, b) = (self.points[i], self.points[j]);
            svg.dot(pixels(((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0)), 0.17 * pitch, Colour::Green);
        }
        for (base, &point) in self.points.iter().enumerate() {
            self.bases.draw(base, pixels(point), pitch / PITCH, &mut svg);
        }
        let mut ticks = Outline::default();
        for Label { base, centre, text } in &labels {
            let tick = shortened(self.points[*base], *centre, [0.45, 0.0])[0];
            ticks.move_to(pixels(tick)).line_to(pixels(shortened(tick, *centre, [0.4, 0.0])[0]));
            svg.text(pixels(*centre), Anchor::Middle, 0.66 * pitch, Colour::Ink, text);
        }
        svg.guide(&ticks);
        let [width, height] = [size.0, size.1].map(|units| (units * pitch).ceil() as usize);
        Tile { width, height, baseline: 0, content: svg }
    }

    /// Text has the bases, a mark between the two of each pair, and the labels that fit.
    pub(crate) fn text(&self) -> Result<Tile<Marks>, Error> {
        let labels = self.labels();
        let (corner, size) = self.bounds(&labels);
        let cell = |(x, y): Point| {
            (((x - corner.0) * CELLS.0) as usize, ((y - corner.1) * CELLS.1) as usize)
        };
        let (width, height) = cell((corner.0 + size.0, corner.1 + size.1));
        check_cells(width + 1, height + 1)?;
        let (mut marks, mut taken) = (Marks::default(), HashSet::new());
        let mut write = |(x, y): (usize, usize), text: &str| {
            let cells = (x..x + text.chars().count()).map(|x| (x, y));
            if cells.clone().all(|cell| cell.0 <= width && !taken.contains(&cell)) {
                taken.extend(cells);
                marks.write(x, y, text);
            }
        };
        for (base, &point) in self.points.iter().enumerate() {
            write(cell(point), self.bases.character(base).encode_utf8(&mut [0; 4]));
        }
        for &(i, j, bond) in &self.pairs {
            let (a, b) = (self.points[i], self.points[j]);
            let mark = match bond {
                Bond::Knot => continue,
                Bond::Wobble => "∙",
                Bond::Other => "∘",
                Bond::Canonical => match ((b.1 - a.1) / (b.0 - a.0)).clamp(-9.0, 9.0) {
                    -0.4..0.4 => "─",
                    0.4..2.4 => "╲",
                    -2.4..-0.4 => "╱",
                    _ => "│",
                },
            };
            write(cell(((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0)), mark);
        }
        for Label { centre, text, .. } in &labels {
            let (x, y) = cell(*centre);
            write((x.saturating_sub(text.chars().count() / 2), y), text);
        }
        Ok(Tile { width: width + 1, height: height + 1, baseline: 0, content: marks })
    }
}
