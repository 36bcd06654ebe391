//! Arc diagrams as SVG.

use super::{Arc, Arcs, BLOCK_COLOURS, Names};
use crate::svg::{Anchor, Colour, FONT, Outline, SMALL_FONT, Svg, text_width};
use crate::tile::Tile;

/// The distance between two bases of a short structure.
const BASE_PITCH: f64 = 10.0;

impl Arcs {
    pub(crate) fn svg(&self) -> Tile<Svg> {
        // A long structure shrinks, letters and all, to be seen whole and then zoomed into.
        let (pitch, zoom) = match self.names {
            Names::Elements(_) => ((text_width(self.digits(), FONT) + 8.0).max(18.0), 1.0),
            Names::Bases(_) => {
                let zoom = (160.0 / self.extent() as f64).clamp(0.1, 1.0);
                (BASE_PITCH * zoom, zoom)
            }
        };
        let step =
            [10, 20, 50, 100].into_iter().find(|&step| step as f64 * pitch >= 80.0).unwrap_or(100);
        let ruler = self.ruler(step);
        let digits = ruler.iter().map(|(_, number)| number.len().max(self.digits())).max();
        let margin = digits.map_or(1.0, |digits| text_width(digits, SMALL_FONT) / 2.0);
        let x = |place: usize| margin + (place as f64 + 0.5) * pitch;

        // All arcs are flattened alike, so that those which don't cross as semicircles still don't.
        let radius = |arc: &Arc| (arc.right - arc.left) as f64 * pitch / 2.0;
        let [above, below] =
            [&self.above, &self.below].map(|arcs| arcs.iter().map(radius).fold(0.0, f64::max));
        let flatten = (240.0 / above.max(below)).clamp(0.5, 1.0);
        let baseline = (above * flatten).ceil() + 4.0;
        let names_height = match self.names {
            Names::Elements(_) => 20.0,
            Names::Bases(_) if self.has_letters() => 17.0 * zoom,
            Names::Bases(_) => 0.0,
        };
        let foot = baseline + names_height;

        let mut svg = Svg::default();
        let stroke = (1.75 * zoom).max(0.5);
        if !self.has_letters() {
            let mut backbone = Outline::default();
            for strand in self.places.chunk_by(|a, b| a + 1 == *b) {
                let (first, last) = (strand[0], strand[strand.len() - 1]);
                backbone.move_to((x(first), baseline)).line_to((x(last), baseline));
            }
            svg.stroke(&backbone, Colour::Ink, stroke / 2.0);
        }
        for (arcs, y, rise) in [(&self.above, baseline, flatten), (&self.below, foot, -flatten)] {
            for colour in BLOCK_COLOURS {
                let mut outline = Outline::default();
                for arc in arcs.iter().filter(|arc| arc.colour == colour) {
                    outline.arch(x(arc.left), x(arc.right), y, radius(arc) * rise);
                }
                svg.stroke(&outline, colour, stroke);
            }
        }
        for (point, &place) in self.places.iter().enumerate() {
            let x = x(place);
            match &self.names {
                Names::Elements(elements) => {
                    let (name, colour) = &elements[point];
                    svg.dot((x, baseline), 3.5, *colour);

                    svg.text(
                        (x, baseline + 13.0),
                        Anchor::Middle,
                        SMALL_FONT,
                        Colour::Ink,
                        name.text(),
                    );
                }
                Names::Bases(bases) => {
                    bases.draw(point, (x, baseline + names_height / 2.0), zoom, &mut svg)
                }
            }
        }

        let mut bottom = foot + below * flatten + 4.0;
        if !ruler.is_empty() {
            let mut ticks = Outline::default();
            for (place, number) in &ruler {
                ticks.move_to((x(*place), foot)).line_to((x(*place), bottom + 2.0));
                svg.text(
                    (x(*place), bottom + 9.0),
                    Anchor::Middle,
                    SMALL_FONT,
                    Colour::Ink,
                    number,
                );
            }
            svg.guide(&ticks);
            bottom += 16.0;
        }
        Tile {
            width: (self.extent() as f64 * pitch + 2.0 * margin).ceil() as usize,
            height: bottom.ceil() as usize,
            baseline: baseline as usize,
            content: svg,
        }
    }
}
